//! A reference and another program's REPL, and the verdict on each form.

use std::time::{Duration, Instant};

use super::conversation::{Close, Conversation, Manner, Reply};
use super::habits::{Habits, telling_line};
use super::tokens::with_boolean_words;
use crate::host::program::Program;
use crate::interpreter::Settings;
use crate::tools::compare::effects::{Effects, Target};
use crate::tools::compare::reference::{Expected, Reference};
use crate::tools::compare::sides::{Ending, Outcome, Row, Verdict};
use crate::{Error, ErrorKind};

/// When a program may go to a process that has run others, which saves starting one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reuse {
    Never,
    /// If neither it nor they define anything.
    WithoutState,
    /// The same, for a program whose definitions do not count, since no other uses its names.
    WithOwnNames,
    /// Always, but a difference counts only if it comes again in a fresh process.
    UntilFailure,
}

pub struct CommandSides {
    reference: Reference,
    habits: Habits,
    /// A process that is starting while the last is at work.
    spare: Option<Conversation>,
    /// The last process, if it is still answering.
    used: Option<Conversation>,
    /// Whether `used` has been given a definition.
    used_has_state: bool,
}

impl CommandSides {
    pub fn start(command: &str, settings: Settings) -> Result<Self, Error> {
        if settings.sandbox.is_some() {
            let message = "--sandbox cannot bind another program, so it cannot go with --command";
            return Err(Error::wrong_call(message));
        }
        let habits = Habits::learn(command, settings.timeout)?;
        let reference = Reference::start(settings)?;
        Ok(Self { reference, habits, spare: None, used: None, used_has_state: false })
    }

    pub fn reference_name(&self) -> &str {
        self.reference.name()
    }

    pub fn notes(&self) -> Vec<String> {
        let note = "It has no #t or #f, so it gets true and false.";
        self.habits.wants_boolean_words.then(|| note.to_owned()).into_iter().collect()
    }

    /// Compares each form, going on after a difference for as long as the process does.
    pub(super) fn compare_program(
        &mut self,
        program: &Program,
        rows: &mut Vec<Row>,
    ) -> Result<(), Error> {
        let (forms, failure) = self.reference.run_program(program);
        let limit = self.reference.time_limit();
        let count = forms.len();
        let mut conversation = self.open(&forms)?;
        for expected in forms {
            let (row, close) = self.put(&mut conversation, expected, limit);
            let is_last = row.is_last();
            let erred = matches!(row.outcomes[1].ending, Ending::Error(_));
            rows.push(row);
            if is_last {
                return Ok(());
            } else if close == Close::Ended && rows.len() < count {
                let message = format!("{} ended before the last form", self.habits.command);
                return Err(Error::new(ErrorKind::Program, message));
            } else if erred && self.habits.manner != Manner::AllAtOnce {
                // A debugger may have taken over, with a prompt of its own.
                let reply = conversation.ask(None, limit);
                self.habits.furniture.learn(&reply.text);
            }
        }
        failure.map_or(Ok(()), Err)
    }

    /// The rows of a generated program, up to the first that does not agree.
    pub fn attempt(
        &mut self,
        text: &str,
        limit: Duration,
        reuse: Reuse,
    ) -> Result<Vec<Row>, Error> {
        let has_state = reuse != Reuse::WithOwnNames && text.contains("(define ");
        let may_reuse = match reuse {
            Reuse::Never => false,
            Reuse::WithoutState | Reuse::WithOwnNames => !has_state && !self.used_has_state,
            Reuse::UntilFailure => true,
        };
        if let Some(conversation) = self.used.take().filter(|_| may_reuse) {
            let forms = self.reference.run_afresh(text)?;
            let rows = self.put_all(conversation, forms, limit);
            let differs = rows.last().is_some_and(|row| row.verdict == Verdict::Differ);
            if !differs || reuse != Reuse::UntilFailure {
                self.used_has_state |= has_state;
                return Ok(rows);
            }
        }
        let forms = self.reference.run_afresh(text)?;
        let conversation = self.open(&forms)?;
        if self.habits.manner != Manner::AllAtOnce {
            self.spare = Some(self.habits.start()?);
        }
        self.used_has_state = has_state;
        Ok(self.put_all(conversation, forms, limit))
    }

    fn put_all(
        &mut self,
        mut conversation: Conversation,
        forms: Vec<Expected>,
        limit: Duration,
    ) -> Vec<Row> {
        let mut rows = Vec::new();
        let mut is_usable = self.habits.manner != Manner::AllAtOnce;
        for expected in forms {
            let (row, close) = self.put(&mut conversation, expected, limit);
            let gave_value = matches!(row.outcomes[1].ending, Ending::Value { .. });
            let goes_on = row.verdict == Verdict::Agree && gave_value;
            rows.push(row);
            if !goes_on {
                is_usable &= close == Close::Answered;
                is_usable = is_usable && self.has_usual_prompt(&mut conversation, limit);
                break;
            }
        }
        self.used = is_usable.then_some(conversation);
        rows
    }

    fn has_usual_prompt(&self, conversation: &mut Conversation, limit: Duration) -> bool {
        let reply = conversation.ask(None, limit);
        reply.close == Close::Answered && self.habits.furniture.strip(&reply.text).is_empty()
    }

    fn open(&mut self, forms: &[Expected]) -> Result<Conversation, Error> {
        let lines: Vec<_> = forms.iter().map(|form| self.line_for(form)).collect();
        let mut conversation = self.spare.take().map_or_else(|| self.habits.start(), Ok)?;
        let banner = conversation.open(&lines, self.habits.time_to_start);
        // One that reads all of its input first may fail on a form before it has said anything.
        if banner.close != Close::Answered && self.habits.manner != Manner::AllAtOnce {
            return Err(self.habits.no_repl(&banner));
        }
        Ok(conversation)
    }

    fn line_for(&self, form: &Expected) -> String {
        if self.habits.wants_boolean_words {
            with_boolean_words(&form.written)
        } else {
            form.written.clone()
        }
    }

    fn put(
        &self,
        conversation: &mut Conversation,
        expected: Expected,
        limit: Duration,
    ) -> (Row, Close) {
        let line = self.line_for(&expected);
        let started = Instant::now();
        let reply = conversation.ask(Some(&line), limit);
        let time = started.elapsed();
        let mut effects = Effects::default();
        let (ending, verdict) = self.judge(&expected.outcome, &line, &reply, limit, &mut effects);
        let Expected { location, source, outcome, .. } = expected;
        let outcomes = [outcome, Outcome { ending, effects, time }];
        (Row { location, source, outcomes, verdict }, reply.close)
    }

    /// Records in `effects` the part of the reply that is the output which was expected.
    fn judge(
        &self,
        expected: &Outcome,
        line: &str,
        reply: &Reply,
        limit: Duration,
        effects: &mut Effects,
    ) -> (Ending, Verdict) {
        let stopped = |why| (Ending::Limit(Error::new(ErrorKind::Limit, why)), Verdict::Undecided);
        match reply.close {
            Close::OutOfTime => return stopped(format!("out of time after {limit:?}")),
            Close::Flooded => return stopped("printed without end".to_owned()),
            Close::Answered | Close::Ended => {}
        }
        let whole = self.habits.bare(&reply.text, line);
        let output = expected.effects.text(&Target::Output);
        let after_output =
            after_text(&whole, &output).map(|rest| self.habits.furniture.strip(rest));
        if after_output.is_some() {
            effects.record(Target::Output, output.as_bytes());
        }
        let text = after_output.unwrap_or(&whole);
        let (ending, agrees) = match (&expected.ending, reply.close) {
            (Ending::Exit(status), Close::Ended) => (Ending::Exit(*status), true),
            (ending, Close::Ended) => (complaint(text), matches!(ending, Ending::Error(_))),
            (Ending::Value { shown, compared }, _) => self.judge_value(shown, compared, text, line),
            (ending, _) => match self.habits.value_in(text) {
                Some(value) => (value_ending(value), false),
                None => (complaint(text), matches!(ending, Ending::Error(_))),
            },
        };
        let verdict = match expected.ending {
            Ending::Limit(_) => Verdict::Undecided,
            _ if agrees && after_output.is_some() => Verdict::Agree,
            _ => Verdict::Differ,
        };
        (ending, verdict)
    }

    fn judge_value(&self, shown: &str, compared: &str, text: &str, line: &str) -> (Ending, bool) {
        let spellings = &self.habits.spellings;
        // A definition may echo anything, and a procedure may look like anything.
        if shown.is_empty() || shown.starts_with("#<procedure") {
            let complains = self.habits.is_complaint(text, line);
            return (if complains { complaint(text) } else { value_ending(text) }, !complains);
        }
        match self.habits.value_in(text) {
            _ if spellings.agree(compared, text) => (value_ending(text), true),
            Some(value) => (value_ending(value), spellings.agree(compared, value)),
            None => (complaint(text), false),
        }
    }
}

fn value_ending(text: &str) -> Ending {
    let shown: String = text.chars().take(2000).collect();
    Ending::Value { compared: shown.clone(), shown }
}

fn complaint(text: &str) -> Ending {
    let message = if text.is_empty() { "the process ended".to_owned() } else { telling_line(text) };
    Ending::Error(Error::new(ErrorKind::Program, message))
}

/// What follows `start` in `text`. White space does not count, since a REPL adds its own.
fn after_text<'a>(text: &'a str, start: &str) -> Option<&'a str> {
    let mut letters = start.chars().filter(|letter| !letter.is_whitespace());
    letters.try_fold(text, |rest, letter| rest.trim_start().strip_prefix(letter))
}
