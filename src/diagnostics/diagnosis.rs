//! Turns the machine's raw account of a failure into an error in the user's terms.

use std::time::Duration;

use super::advice::{self, Slip};
use super::blame::{self, Whose};
use super::calls::Call;
use super::error::{Cause, Error, ErrorKind, Excerpt};
use crate::host::sources::{Author, Sources, Span};
use crate::kernel::{Runtime, Stop, Value};

/// This many calls at one place, when memory runs out, are taken for the cause.
pub(super) const RUNAWAY_CALLS: usize = 1000;

/// A world in which something has failed, and how much a report should show of it.
pub struct Scene<'a> {
    pub runtime: &'a Runtime,
    pub sources: &'a Sources,
    /// Whether the program's calls are an evaluator's frames, rather than the kernel's own.
    pub has_evaluator: bool,
    pub shows_prelude_frames: bool,
    pub time_limit: Option<Duration>,
}

/// What is known about a failure. Any of the values may be `#f`.
pub struct Account {
    pub cause: Cause,
    pub message: String,
    /// Where it happened, if not at the innermost pending call.
    pub place: Value,
    /// A name to point at within that place.
    pub culprit: Value,
    pub help: Vec<String>,
    pub slip: Option<Slip>,
    pub whose: Option<Whose>,
    pub backtrace: Value,
}

impl Account {
    pub fn new(message: String, backtrace: Value) -> Self {
        Self {
            cause: Cause::Other,
            message,
            place: Value::FALSE,
            culprit: Value::FALSE,
            help: Vec::new(),
            slip: None,
            whose: None,
            backtrace,
        }
    }
}

impl Scene<'_> {
    pub fn diagnose(&self, kind: ErrorKind, mut account: Account) -> Error {
        let frames = self.frames(account.backtrace);
        let stated = self.site(account.place).map(|(place, _)| place);
        let users = frames.iter().find(|call| !call.place.hidden);
        let in_edit = self.fault_in_edit(kind, &account, &frames);
        let is_in_edit = in_edit.is_some();
        let edited = frames.iter().find(|call| {
            self.sources.span(call.place).is_some_and(|span| span.source.author == Author::Edited)
        });
        let place = stated.or(users.or(edited).or(frames.first()).map(|call| call.place));
        let culprit = self.runtime.symbol_name(account.culprit);
        let span = in_edit.or_else(|| self.sources.span(place?));
        let span = span.map(|span| advice::study(&mut account, span, culprit));
        if is_in_edit && let Some(form) = users.and_then(|call| self.sources.span(call.place)) {
            account.help.push(blame::context(&form));
        }
        let mut error = Error::new(kind, account.message).with_cause(account.cause);
        if stated.is_none() {
            let fault = span.as_ref().filter(|_| !is_in_edit);
            error.0.calls = self.describe_calls(&self.pending_calls(&frames), fault);
        }
        error.0.excerpt = span.map(excerpt);
        error.0.help = account.help;
        error
    }

    /// The prelude's help is a list of lines, among which may be `(slip name ...)`.
    pub fn slip(&self, help: Value) -> Option<Slip> {
        let runtime = self.runtime;
        let slip = runtime.heap.items(help)?.into_iter().find(|item| item.is_pair())?;
        let items = runtime.heap.items(slip)?;
        let mut names = items.iter().filter_map(|&item| runtime.symbol_name(item)).map(From::from);
        match names.next().as_deref() {
            Some("unbound") => Some(Slip::Unbound(names.collect::<Vec<String>>())),
            Some("operator") => Some(Slip::Operator(names.collect())),
            _ => None,
        }
    }

    pub fn diagnose_stop(&self, stop: Stop, backtrace: Value) -> Error {
        let limit = format!("the limit is {} MB", self.runtime.memory_limit >> 20);
        let message = match stop {
            Stop::ClosedPipe => return Error::new(ErrorKind::Exit(0), "the output was closed"),
            Stop::Interrupted => {
                let account = Account::new("interrupted".to_owned(), backtrace);
                return self.diagnose(ErrorKind::Limit, account).with_cause(Cause::Interrupted);
            }
            Stop::Timeout => out_of_time(self.time_limit.unwrap_or_default()),
            Stop::TooLarge(what) => format!("out of memory: {what} is too large ({limit})"),
            Stop::OutOfMemory | Stop::TooDeep => {
                let depth = self.runtime.depth_limit.unwrap_or_default();
                let reason = match stop {
                    Stop::TooDeep => {
                        format!("are pending (the limit is {depth}; --max-memory lifts it)")
                    }
                    _ => format!("ran out of memory ({limit})"),
                };
                match self.diagnose_recursion(backtrace, &reason) {
                    Some(error) => return error,
                    None => format!("out of memory: {limit}"),
                }
            }
        };
        self.diagnose(ErrorKind::Limit, Account::new(message, backtrace))
    }

    /// Blames the call that repeats most, rather than whatever took the last of the memory.
    fn diagnose_recursion(&self, backtrace: Value, reason: &str) -> Option<Error> {
        let calls = self.pending_calls(&self.frames(backtrace));
        let is_runaway = |call: &Call| call.count > RUNAWAY_CALLS && !call.place.hidden;
        let calls = &calls[calls.iter().position(is_runaway)?..];
        let cycle: Vec<_> = calls.iter().filter(|call| is_runaway(call)).collect();
        let deepest = cycle.iter().max_by_key(|call| call.count)?;
        let owner = deepest.owner.as_deref().unwrap_or("a top-level form");
        let count: usize =
            cycle.iter().filter(|call| call.owner == deepest.owner).map(|call| call.count).sum();
        let message = format!("recursion too deep: {count} calls of {owner} {reason}");
        let mut error = Error::new(ErrorKind::Limit, message);
        let span = self.call_span(&calls[0], cycle.last().copied());
        error.0.calls = self.describe_calls(calls, span.as_ref());
        error.0.excerpt = span.map(excerpt);
        error.0.help =
            vec![format!("does {owner} have a base case, and does every call get closer to it?")];
        Some(error)
    }
}

pub fn out_of_time(limit: Duration) -> String {
    format!("out of time: the limit is {} s", limit.as_secs_f64())
}

/// The span's first line: marking the whole of a long form would bury the point.
fn excerpt(span: Span) -> Excerpt {
    let (text, start) = (&span.source.text, span.bytes.start);
    let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
    let marked = start - line_start..span.bytes.end.min(line_end) - line_start;
    Excerpt { location: span.location(), lines: text[line_start..line_end].to_owned(), marked }
}
