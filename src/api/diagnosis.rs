//! Turns the machine's raw account of a failure into an error in the user's terms.

use super::error::{Error, ErrorKind, Excerpt};
use super::interpreter::Interpreter;
use crate::host::sources::{Author, Span};
use crate::kernel::{Place, Stop, Value, reader};

/// How many pending calls are shown from each end of a long list.
const CALLS_SHOWN: usize = 8;
/// How many distinct places are looked at, from each end of a backtrace.
const PLACES_CONSIDERED: usize = 200;

/// What is known about a failure. Any of the values may be `#f`.
pub struct Account {
    pub message: String,
    /// Where it happened, if not at the innermost pending call.
    pub place: Value,
    /// A name to point at within that place.
    pub culprit: Value,
    pub help: Vec<String>,
    pub backtrace: Value,
}

impl Account {
    pub fn new(message: String, backtrace: Value) -> Self {
        Self { message, place: Value::FALSE, culprit: Value::FALSE, help: Vec::new(), backtrace }
    }
}

/// Frames that wait at one place.
struct Call {
    place: Place,
    /// The procedure that the place is in; `None` at the top level.
    owner: Option<String>,
    count: usize,
}

impl Interpreter {
    pub(super) fn diagnose(&self, kind: ErrorKind, account: Account) -> Error {
        let mut error = Error::new(kind, account.message);
        let all_calls = self.calls(account.backtrace);
        let author = |call: &Call| self.sources.span(call.place).map(|span| span.source.author);
        let stated = self.site(account.place).map(|(place, _)| place);
        let users = all_calls.iter().find(|call| !call.place.hidden);
        let edited = all_calls.iter().find(|call| author(call) == Some(Author::Edited));
        let place = stated.or(users.or(edited).or(all_calls.first()).map(|call| call.place));
        let culprit = self.machine.runtime.symbol_name(account.culprit);
        let span = place.and_then(|place| self.sources.span(place));
        error.0.excerpt = span.map(|span| excerpt(narrow(span, culprit)));
        error.0.help = account.help;
        if let (Some(_), Some(edited), None) = (users, edited, stated)
            && let Some(span) = self.sources.span(edited.place)
        {
            let location = narrow(span, culprit).location();
            error.0.help.push(format!("the edited prelude was at {location}"));
        }
        if stated.is_none() {
            error.0.calls = self.list_calls(all_calls);
        }
        error
    }

    pub(super) fn diagnose_stop(&self, stop: Stop, backtrace: Value) -> Error {
        let limit = self.machine.runtime.memory_limit >> 20;
        let mut help = Vec::new();
        let message = match stop {
            Stop::ClosedPipe => return Error::new(ErrorKind::Exit(0), "the output was closed"),
            Stop::Interrupted => "interrupted".to_owned(),
            Stop::Timeout => {
                let seconds = self.settings.timeout.unwrap_or_default().as_secs_f64();
                format!("out of time: the limit is {seconds} s")
            }
            Stop::TooLarge(what) => {
                format!("out of memory: {what} is too large (the limit is {limit} MB)")
            }
            Stop::OutOfMemory => {
                let calls = self.calls(backtrace).into_iter().filter(|call| !call.place.hidden);
                match calls.max_by_key(|call| call.count).filter(|call| call.count > 10_000) {
                    Some(Call { owner: Some(owner), count, .. }) => {
                        help.push(format!(
                            "does {owner} have a base case, and does every call get closer to it?"
                        ));
                        format!(
                            "recursion too deep: {count} calls of {owner} ran out of memory (the limit is {limit} MB)"
                        )
                    }
                    _ => format!("out of memory: the limit is {limit} MB"),
                }
            }
        };
        self.diagnose(ErrorKind::Limit, Account { help, ..Account::new(message, backtrace) })
    }

    /// A site is a place, or a place paired with the procedure that owns it.
    fn site(&self, site: Value) -> Option<(Place, Value)> {
        let (place, owner) = self.machine.runtime.heap.pair(site).unwrap_or((site, Value::FALSE));
        Some((Place::unpack(place)?, owner))
    }

    /// Puts the expander's name for a procedure into words.
    fn owner(&self, mut owner: Value) -> Option<String> {
        let runtime = &self.machine.runtime;
        let mut is_anonymous = false;
        while let Some((kind, outer)) = runtime.heap.pair(owner) {
            is_anonymous |= runtime.symbol_name(kind) == Some("lambda");
            owner = outer;
        }
        match (runtime.symbol_name(owner), is_anonymous) {
            (Some(name), true) => Some(format!("a lambda in {name}")),
            (None, true) => Some("a lambda".to_owned()),
            (name, false) => name.map(str::to_owned),
        }
    }

    fn calls(&self, backtrace: Value) -> Vec<Call> {
        let heap = &self.machine.runtime.heap;
        let call = |entry: Value| {
            let [site, name, count] = heap.items(entry)?.try_into().ok()?;
            let (place, owner) = self.site(site)?;
            let owner = self.owner(if site.is_pair() { owner } else { name });
            Some(Call { place, owner, count: count.as_count()? })
        };
        heap.items(backtrace).unwrap_or_default().into_iter().filter_map(call).collect()
    }

    fn list_calls(&self, mut calls: Vec<Call>) -> Vec<String> {
        calls.retain(|call| self.settings.prelude_frames || !call.place.hidden);
        keep_ends(&mut calls, PLACES_CONSIDERED);
        let mut calls = one_for_each_activation(calls);
        if matches!(calls[..], [Call { owner: None, .. }]) {
            return Vec::new();
        }
        let is_cut = keep_ends(&mut calls, CALLS_SHOWN);
        let describe = |Call { place, owner, count }| {
            let location = self.sources.span(place)?.location();
            let who = owner.map_or("at the top level".to_owned(), |owner| format!("in {owner}"));
            let times = if count > 1 { format!(" ({count} times)") } else { String::new() };
            Some(format!("{who}, {location}{times}"))
        };
        let mut lines: Vec<_> = calls.into_iter().filter_map(describe).collect();
        if is_cut {
            lines.insert(CALLS_SHOWN.min(lines.len()), "...".to_owned());
        }
        lines
    }
}

/// Removes all but `count` calls at each end, and says whether any went.
fn keep_ends(calls: &mut Vec<Call>, count: usize) -> bool {
    let is_long = calls.len() > 2 * count;
    if is_long {
        calls.drain(count..calls.len() - count);
    }
    is_long
}

/// An evaluator has a frame for each expression that it is inside, where the
/// kernel has one for each procedure. This counts only the innermost of each.
fn one_for_each_activation(calls: Vec<Call>) -> Vec<Call> {
    let mut kept: Vec<Call> = Vec::new();
    for mut call in calls {
        let (start, end) = (call.place.start, call.place.start + call.place.length);
        let is_inside = |inner: &&Call| {
            inner.owner == call.owner
                && start <= inner.place.start
                && inner.place.start + inner.place.length <= end
        };
        call.count =
            call.count.saturating_sub(kept.iter().filter(is_inside).map(|inner| inner.count).sum());
        if call.count > 0 {
            kept.push(call);
        }
    }
    kept
}

/// The least deeply nested mention of `name` in the span, or else the span.
fn narrow<'a>(span: Span<'a>, name: Option<&str>) -> Span<'a> {
    let Some(found) = name.and_then(|name| reader::find_symbol(span.text(), name)) else {
        return span;
    };
    Span { bytes: span.bytes.start + found.start..span.bytes.start + found.end, ..span }
}

/// The span's first line: marking the whole of a long form would bury the point.
fn excerpt(span: Span) -> Excerpt {
    let (text, start) = (&span.source.text, span.bytes.start);
    let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
    let marked = start - line_start..span.bytes.end.min(line_end) - line_start;
    Excerpt { location: span.location(), lines: text[line_start..line_end].to_owned(), marked }
}
