//! How a REPL talks: learned from its first replies, and then used to read the rest.

use std::time::{Duration, Instant};

use super::conversation::{Close, Conversation, Manner, Reply, without_fraction};
use super::furniture::Furniture;
use super::process::Screen;
use super::tokens::{Spellings, is_one_datum, tokens};
use crate::Error;

/// For a process to start and answer a number, unless the limit for a form is longer.
const TIME_TO_START: Duration = Duration::from_secs(6);
const TIME_TO_ANSWER: Duration = Duration::from_secs(2);
const ERROR_WORDS: [&str; 4] = ["error", "exception", "traceback", "unbound variable"];

pub struct Habits {
    pub command: String,
    pub time_to_start: Duration,
    pub manner: Manner,
    echoes: usize,
    pub furniture: Furniture,
    pub spellings: Spellings,
    /// What it prints before and after a symbol's name, as in `Symbol("a")`.
    around_symbols: Option<[String; 2]>,
    /// The one word, such as `ERR`, that it gives for a mistake.
    error_word: Option<String>,
    /// It has `true` and `false`, but no `#t` and `#f`.
    pub wants_boolean_words: bool,
}

impl Habits {
    pub fn learn(command: &str, limit: Option<Duration>) -> Result<Self, Error> {
        let mut habits = Self {
            command: command.to_owned(),
            time_to_start: limit.unwrap_or_default().max(TIME_TO_START),
            manner: Manner::AllAtOnce,
            echoes: 1,
            furniture: Furniture::default(),
            spellings: Spellings::default(),
            around_symbols: None,
            error_word: None,
            wants_boolean_words: false,
        };
        habits.learn_manner()?;
        habits.learn_spellings()?;
        Ok(habits)
    }

    pub fn start(&self) -> Result<Conversation, Error> {
        Conversation::start(&self.command, self.manner, self.echoes)
    }

    /// Nearly every REPL answers or ends once its input has. How long that takes says how long to
    /// wait for the better manners, which can be told only by silence.
    fn learn_manner(&mut self) -> Result<(), Error> {
        let started = Instant::now();
        let first = self.greet(Manner::AllAtOnce, self.time_to_start)?;
        let patience = (started.elapsed() * 3 + Duration::from_millis(300)).min(TIME_TO_ANSWER);
        for manner in [Screen::Pipe, Screen::Terminal].map(Manner::InTurns) {
            if self.greet(manner, patience)?.is_ok() {
                return Ok(());
            }
        }
        self.manner = Manner::AllAtOnce;
        let greeting =
            if first.is_ok() { self.greet(self.manner, self.time_to_start)? } else { first };
        greeting.map_err(|reply| self.no_repl(&reply))
    }

    /// Sends some numbers, and learns from what comes between them. Gives the reply that failed.
    fn greet(&mut self, manner: Manner, patience: Duration) -> Result<Result<(), Reply>, Error> {
        const NUMBER: &str = "424242";
        let lines = [NUMBER.to_owned()];
        self.manner = manner;
        self.echoes = 1;
        loop {
            let mut conversation = self.start()?;
            let banner = conversation.open(&lines, patience);
            if banner.close != Close::Answered {
                return Ok(Err(banner));
            }
            let reply = conversation.ask(Some(NUMBER), patience);
            let echoes = reply.text.matches(NUMBER).count();
            // A complaint may quote the number too.
            if reply.close != Close::Answered || echoes == 0 || has_error_word(&reply.text) {
                return Ok(Err(reply));
            }
            if echoes <= self.echoes {
                self.furniture = Furniture::default();
                for text in reply.text.split(NUMBER) {
                    self.furniture.learn(without_fraction(text));
                }
                return Ok(Ok(()));
            }
            if self.echoes > 1 {
                return Ok(Err(reply));
            }
            self.echoes = echoes;
        }
    }

    pub fn no_repl(&self, reply: &Reply) -> Error {
        let what = match reply.close {
            Close::Answered => "it does not give a number as its own value",
            Close::Ended => "it ended without answering",
            Close::OutOfTime => "it did not answer, and was ended",
            Close::Flooded => "it printed without end, and was ended",
        };
        let mut error = Error::wrong_call(format!("cannot talk to {}: {what}", self.command));
        if !reply.text.trim().is_empty() {
            error = error.with_help(format!("it said: {}", telling_line(&reply.text)));
        }
        error.with_help("the command must read forms from standard input, and print each value")
    }

    fn learn_spellings(&mut self) -> Result<(), Error> {
        let [truth, falsity, empty, symbol, if_false, if_true, mistake] = self.replies([
            "(< 0 1)",
            "(< 1 0)",
            "(quote ())",
            "(quote zebra)",
            "(if #f 1 2)",
            "(if #t 1 2)",
            "(zork zebra)",
        ])?;
        let value = |reply: &str| self.value_in(reply).map(str::to_owned);
        let spellings = Spellings::learn(value(&truth), value(&falsity), value(&empty));
        let error_word = value(&mistake).filter(|word| tokens(word).len() == 1);
        self.error_word = error_word.filter(|word| !spellings.has(word));
        self.spellings = spellings;
        // A list around the name is no way of printing it, but a fault in `quote`.
        if symbol != mistake && !has_error_word(&symbol) && !symbol.starts_with(['(', '[']) {
            let parts = symbol.split_once("zebra").filter(|(before, _)| before.len() > 1);
            self.around_symbols = parts.map(|(before, after)| [before, after].map(str::to_owned));
        }
        let chooses = |first: &str, second: &str| {
            let gives = |number, reply| self.spellings.agree(number, reply);
            [("1", first), ("2", second)]
                .iter()
                .all(|(number, reply)| self.value_in(reply).is_some_and(|it| gives(number, it)))
        };
        if !chooses(&if_true, &if_false) {
            let [if_true, if_false] = self.replies(["(if true 1 2)", "(if false 1 2)"])?;
            self.wants_boolean_words = chooses(&if_true, &if_false);
        }
        Ok(())
    }

    /// The bare reply to each form. After one that is not a value, a new process takes over.
    fn replies<const COUNT: usize>(&self, forms: [&str; COUNT]) -> Result<[String; COUNT], Error> {
        let lines = forms.map(str::to_owned);
        let mut replies = [const { String::new() }; COUNT];
        let mut running = None;
        for (index, line) in lines.iter().enumerate() {
            let mut conversation = match running.take() {
                Some(conversation) => conversation,
                None => {
                    let mut conversation = self.start()?;
                    conversation.open(&lines[index..], self.time_to_start);
                    conversation
                }
            };
            let reply = conversation.ask(Some(line), TIME_TO_ANSWER);
            replies[index] = match reply.close {
                Close::Answered => self.bare(&reply.text, line),
                _ => "an error, with no reply".to_owned(),
            };
            if self.value_in(&replies[index]).is_some() {
                running = Some(conversation);
            }
        }
        Ok(replies)
    }

    /// A reply to `line`, without the echo of it, and without prompts and labels.
    pub fn bare(&self, reply: &str, line: &str) -> String {
        let reply = if self.echoes > 1 { reply.replacen(line, "", 1) } else { reply.to_owned() };
        let text = self.furniture.strip(&reply);
        let Some([before, after]) = &self.around_symbols else { return text.to_owned() };
        let mut pieces = text.split(before.as_str());
        let start = pieces.next().unwrap_or_default().to_owned();
        pieces.fold(start, |text, piece| text + &piece.replacen(after.as_str(), "", 1))
    }

    /// The value in a bare reply, which may be empty. Lines before the last may be logging.
    pub fn value_in<'a>(&self, text: &'a str) -> Option<&'a str> {
        if has_error_word(text) || self.error_word.as_deref() == Some(text) {
            return None;
        }
        let last_line = self.furniture.strip(text.lines().last().unwrap_or_default());
        [text, last_line].into_iter().find(|text| text.is_empty() || is_one_datum(text))
    }

    /// Whether a bare reply to a form with no value is a complaint, and not an echo.
    pub fn is_complaint(&self, text: &str, line: &str) -> bool {
        (has_error_word(text) && !has_error_word(line)) || self.error_word.as_deref() == Some(text)
    }
}

fn has_error_word(text: &str) -> bool {
    text.to_lowercase()
        .lines()
        .any(|line| !line.contains("warning") && ERROR_WORDS.iter().any(|word| line.contains(word)))
}

/// The line of a complaint that says most: a backtrace has many.
pub fn telling_line(text: &str) -> String {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let names_error = |line: &&str| line.contains("Error:") || line.contains("Error)");
    let is_telling = |line: &&str| has_error_word(line) && !line.starts_with("at ");
    let line = lines().rfind(names_error).or(lines().rfind(is_telling)).or(lines().next());
    line.unwrap_or_default().chars().take(300).collect()
}
