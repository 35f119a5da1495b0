//! Turns the machine's backtrace into the user's pending calls, the same at every level.

use super::advice;
use super::diagnosis::Scene;
use crate::host::sources::Span;
use crate::kernel::{Place, Value};

/// How many pending calls are shown from each end of a long list.
const CALLS_SHOWN: usize = 8;
/// How many distinct places are looked at, from each end of a backtrace.
const PLACES_CONSIDERED: usize = 200;

/// Frames that wait at one place.
#[derive(Clone)]
pub(super) struct Call {
    pub place: Place,
    /// The procedure that the place is in; `None` at the top level.
    pub owner: Option<String>,
    pub count: usize,
    /// An evaluator's frame for a call is replaced by the frame for the procedure's body, so
    /// what remains is the place of the expression that waits for the call.
    awaits_part: bool,
}

impl Scene<'_> {
    /// A site is a place, or a place paired with the procedure that owns it.
    pub(super) fn site(&self, site: Value) -> Option<(Place, Value)> {
        let (place, owner) = self.runtime.heap.pair(site).unwrap_or((site, Value::FALSE));
        Some((Place::unpack(place)?, owner))
    }

    /// Puts the expander's name for a procedure into words.
    fn owner(&self, owner: Value) -> Option<String> {
        let runtime = self.runtime;
        let (kinds, owner) = runtime.heap.elements(owner)?;
        let is_anonymous = kinds.iter().any(|&kind| runtime.symbol_name(kind) == Some("lambda"));
        let name = runtime.symbol_name(owner).map(|name| match name {
            "do" => "a do loop",
            name => name,
        });
        match (name, is_anonymous) {
            (Some(name), true) => Some(format!("a lambda in {name}")),
            (None, true) => Some("a lambda".to_owned()),
            (name, false) => name.map(str::to_owned),
        }
    }

    /// Every frame's place, the prelude's too, innermost first.
    pub(super) fn frames(&self, backtrace: Value) -> Vec<Call> {
        let heap = &self.runtime.heap;
        let mut entries = heap.items(backtrace).unwrap_or_default();
        keep_ends(&mut entries, PLACES_CONSIDERED);
        // Whether the frames just inside belong to the user's code, not to `map` or the like.
        let mut follows_user = false;
        let call = |entry: Value| {
            let [site, name, count] = heap.items(entry)?.try_into().ok()?;
            let (place, owner) = self.site(site)?;
            let owner = self.owner(if site.is_pair() { owner } else { name });
            let awaits_part = self.has_evaluator && follows_user && !place.hidden;
            follows_user = !place.hidden || follows_user && !self.is_in_library(place);
            Some(Call { place, owner, count: count.as_count()?, awaits_part })
        };
        entries.into_iter().filter_map(call).collect()
    }

    fn is_in_library(&self, place: Place) -> bool {
        let folders = ["prelude/lib/", "prelude/expander/"];
        let is_inside = |span: Span| folders.iter().any(|path| span.source.name.starts_with(path));
        self.sources.span(place).is_some_and(is_inside)
    }

    /// The calls that a report shows: one for each time that a procedure was entered.
    pub(super) fn pending_calls(&self, frames: &[Call]) -> Vec<Call> {
        let mut kept: Vec<Call> = Vec::new();
        // An evaluator has a frame for each expression that it is inside, where the kernel has
        // one for each procedure. Only the innermost counts.
        for frame in frames.iter().filter(|call| self.shows_prelude_frames || !call.place.hidden) {
            let (start, end) = (frame.place.start, frame.place.start + frame.place.length);
            let is_inside = |inner: &&Call| {
                inner.owner == frame.owner
                    && start <= inner.place.start
                    && inner.place.start + inner.place.length <= end
            };
            let counted = kept.iter().filter(is_inside).map(|inner| inner.count).sum();
            if frame.count > counted {
                kept.push(Call { count: frame.count - counted, ..frame.clone() });
            }
        }
        kept
    }

    /// The text of a call. `callee` is the call that came next.
    pub(super) fn call_span(&self, call: &Call, callee: Option<&Call>) -> Option<Span<'_>> {
        let span = self.sources.span(call.place)?;
        let name = callee.and_then(|callee| callee.owner.as_deref());
        Some(if call.awaits_part { advice::awaited_call(span, name) } else { span })
    }

    /// A line for each call. `fault` is the exact part of the innermost one that failed.
    pub(super) fn describe_calls(&self, calls: &[Call], fault: Option<&Span>) -> Vec<String> {
        if matches!(calls, [Call { owner: None, count: 1, .. }]) {
            return Vec::new();
        }
        let innermost = calls.iter().position(|call| !call.place.hidden);
        let describe = |index: usize| {
            let call @ Call { owner, count, .. } = &calls[index];
            let location = match fault.filter(|_| Some(index) == innermost) {
                Some(fault) => fault.location(),
                None => self.call_span(call, calls[..index].last())?.location(),
            };
            let who = owner.as_ref().map_or("at the top level".into(), |name| format!("in {name}"));
            let times = if *count > 1 { format!(" ({count} times)") } else { String::new() };
            Some(format!("{who}, {location}{times}"))
        };
        let mut shown: Vec<_> = (0..calls.len()).collect();
        let is_cut = !self.shows_prelude_frames && keep_ends(&mut shown, CALLS_SHOWN);
        let mut lines: Vec<_> = shown.into_iter().filter_map(describe).collect();
        if is_cut {
            lines.insert(CALLS_SHOWN.min(lines.len()), "...".to_owned());
        }
        lines
    }
}

/// Removes all but `count` items at each end, and says whether any went.
fn keep_ends<T>(items: &mut Vec<T>, count: usize) -> bool {
    let is_long = items.len() > 2 * count;
    if is_long {
        items.drain(count..items.len() - count);
    }
    is_long
}
