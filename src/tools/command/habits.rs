//! How a REPL talks: learned from its first replies, and then used to read the rest.

use std::time::{Duration, Instant};

use super::conversation::{Close, Conversation, Manner, Reply, without_fraction};
use super::process::Screen;
use super::tokens::{Spellings, is_one_datum, tokens};
use crate::Error;

/// For a process to start and answer a number.
pub const TIME_TO_START: Duration = Duration::from_secs(8);
const TIME_TO_ANSWER: Duration = Duration::from_secs(2);
const ERROR_WORDS: [&str; 4] = ["error", "exception", "traceback", "unbound variable"];

pub struct Habits {
    pub command: String,
    pub manner: Manner,
    echoes: usize,
    /// Prompts, and labels such as `$1 =`, with `0` for each run of digits.
    furniture: Vec<String>,
    pub spellings: Spellings,
    /// The one word, such as `ERR`, that it gives for a mistake.
    error_word: Option<String>,
    /// It has `true` and `false`, but no `#t` and `#f`.
    pub wants_boolean_words: bool,
}

impl Habits {
    pub fn learn(command: &str) -> Result<Self, Error> {
        let mut habits = Self {
            command: command.to_owned(),
            manner: Manner::AllAtOnce,
            echoes: 1,
            furniture: Vec::new(),
            spellings: Spellings::default(),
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
        let first = self.greet(Manner::AllAtOnce, TIME_TO_START)?;
        let patience = (started.elapsed() * 3 + Duration::from_millis(300)).min(TIME_TO_ANSWER);
        let better =
            [Manner::Brisk(Screen::Pipe), Manner::Brisk(Screen::Terminal), Manner::InTurns];
        for manner in better {
            if self.greet(manner, patience)?.is_ok() {
                return Ok(());
            }
        }
        self.manner = Manner::AllAtOnce;
        let greeting = if first.is_ok() { self.greet(self.manner, TIME_TO_START)? } else { first };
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
                self.furniture.clear();
                for text in reply.text.split(NUMBER) {
                    self.learn_furniture(without_fraction(text));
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

    /// `text` is what the REPL says between two values.
    pub fn learn_furniture(&mut self, text: &str) {
        for piece in text.lines().flat_map(|line| line.split_inclusive("> ")) {
            let piece = blur_digits(piece.trim());
            if piece.chars().any(|letter| letter != '0') && !self.furniture.contains(&piece) {
                self.furniture.push(piece);
            }
        }
        self.furniture.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
    }

    fn learn_spellings(&mut self) -> Result<(), Error> {
        let questions =
            ["(< 0 1)", "(< 1 0)", "(quote ())", "(if #f 1 2)", "(if #t 1 2)", "(zork 1)"];
        let [truth, falsity, empty, if_false, if_true, mistake] = self.answers(questions)?;
        self.spellings = Spellings::learn(truth, falsity, empty);
        self.error_word =
            mistake.filter(|word| tokens(word).len() == 1 && !self.spellings.has(word));
        let is = |answer: &Option<String>, number: &str| {
            answer.as_ref().is_some_and(|text| self.spellings.agree(number, text))
        };
        if !(is(&if_true, "1") && is(&if_false, "2")) {
            let [if_true, if_false] = self.answers(["(if true 1 2)", "(if false 1 2)"])?;
            self.wants_boolean_words = is(&if_true, "1") && is(&if_false, "2");
        }
        Ok(())
    }

    /// What the REPL gives for each form, if that is not an error. One may end the process.
    fn answers<const COUNT: usize>(
        &self,
        forms: [&str; COUNT],
    ) -> Result<[Option<String>; COUNT], Error> {
        let lines = forms.map(str::to_owned);
        let mut answers = [const { None }; COUNT];
        let mut next = 0;
        while next < COUNT {
            let mut conversation = self.start()?;
            conversation.open(&lines[next..], TIME_TO_START);
            while next < COUNT {
                let reply = conversation.ask(Some(&lines[next]), TIME_TO_ANSWER);
                let text = self.bare(&reply.text, &lines[next]);
                let value = self.value_in(&text).filter(|_| reply.close == Close::Answered);
                answers[next] = value.map(str::to_owned);
                next += 1;
                if value.is_none() {
                    break;
                }
            }
        }
        Ok(answers)
    }

    /// A reply to `line`, without the echo of it, and without prompts and labels.
    pub fn bare(&self, reply: &str, line: &str) -> String {
        let reply = if self.echoes > 1 { reply.replacen(line, "", 1) } else { reply.to_owned() };
        self.unfurnished(&reply).to_owned()
    }

    pub fn unfurnished<'a>(&self, text: &'a str) -> &'a str {
        let mut text = text.trim();
        while let Some(rest) = self.furniture.iter().find_map(|piece| {
            let front = length_of_match(piece.chars(), text.chars()).map(|size| &text[size..]);
            let back = length_of_match(piece.chars().rev(), text.chars().rev());
            front.or(back.map(|size| &text[..text.len() - size]))
        }) {
            text = rest.trim();
        }
        text
    }

    /// The value in a bare reply, which may be empty. Lines before the last may be logging.
    pub fn value_in<'a>(&self, text: &'a str) -> Option<&'a str> {
        if has_error_word(text) || self.error_word.as_deref() == Some(text) {
            return None;
        }
        let last_line = self.unfurnished(text.lines().last().unwrap_or_default());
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
    let is_telling = |line: &&str| has_error_word(line) && !line.starts_with("at ");
    let line = lines().rfind(is_telling).or_else(|| lines().next());
    line.unwrap_or_default().chars().take(300).collect()
}

fn blur_digits(text: &str) -> String {
    let mut blurred = String::new();
    for letter in text.chars() {
        if !letter.is_ascii_digit() {
            blurred.push(letter);
        } else if !blurred.ends_with('0') {
            blurred.push('0');
        }
    }
    blurred
}

/// How many bytes at the start of `text` match `pattern`, in which `0` is any run of digits.
fn length_of_match(
    pattern: impl Iterator<Item = char>,
    text: impl Iterator<Item = char>,
) -> Option<usize> {
    let mut text = text.peekable();
    let mut length = 0;
    for wanted in pattern {
        if wanted == '0' {
            text.next_if(char::is_ascii_digit)?;
            length += 1 + std::iter::from_fn(|| text.next_if(char::is_ascii_digit)).count();
        } else {
            length += text.next_if_eq(&wanted)?.len_utf8();
        }
    }
    Some(length)
}
