//! Continuations, deep recursion and backtraces: one mechanism for all three.
//!
//! To capture a continuation, or when the stack is full, its frames move to a
//! segment on the heap. Returning copies a few back at a time, so each costs
//! time in proportion to the frames that are new (Hieb, Dybvig and Bruggeman).
//!
//! A segment holds the continuation below it, that continuation's size, then frames.
//! A continuation is a segment, a height in it, and the return word of the frame
//! that was above.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Call, Machine, Outcome, Position, Step, pack, unpack};
use crate::kernel::failure::Stop;
use crate::kernel::heap::Kind;
use crate::kernel::instruction::{ARGUMENTS, MARK, RETURN};
use crate::kernel::program::UNDERFLOW_PC;
use crate::kernel::value::Value;

/// The return word of the stack's lowest frame. Others hold an instruction
/// and the distance down to the caller's frame.
pub const BOTTOM: Value = pack(UNDERFLOW_PC as u32, 0);

/// Roughly how many words come back from a segment when a procedure returns into it.
pub const REFILL_WORDS: usize = 32;
/// The word of a segment where its frames start.
const FRAMES: usize = 3;

impl Machine {
    /// Returns `value` from the frame at `base`.
    #[inline(always)]
    pub(super) fn leave(&mut self, base: usize, value: Value) -> Position {
        let (pc, distance) = unpack(std::mem::replace(&mut self.stack[base], value));
        Position { pc: pc as usize, base: base - distance as usize }
    }

    /// Moves all frames below a call to the heap, and the call to the bottom.
    pub(super) fn spill(&mut self, call @ Call { base, .. }: Call) {
        if base == 0 {
            return;
        }
        let words_below = Value::count(self.words_below());
        let heap = &mut self.runtime.heap;
        let segment = heap.blank(Kind::Segment, FRAMES - 1 + base);
        heap.initialize(segment, 1, self.below);
        heap.initialize(segment, 2, words_below);
        for (word, value) in heap.contents_mut(segment)[FRAMES - 1..].iter_mut().zip(&self.stack) {
            *word = value.0;
        }
        self.below =
            heap.object(Kind::Continuation, &[segment, Value::count(base), self.stack[base]]);
        self.stack.copy_within(base..call.arguments().end, 0);
        self.stack[RETURN as usize] = BOTTOM;
    }

    /// The size of all the frames that have moved to the heap.
    fn words_below(&self) -> usize {
        self.continuation_parts(self.below).map_or(0, |(segment, height, _)| {
            height + self.runtime.heap.word(segment, 2).as_count().unwrap_or(0)
        })
    }

    /// Counting calls takes time, so it is done only when they might have passed the limit.
    /// The threshold never falls, or a deep generator would be counted each time that it resumed.
    pub(super) fn check_depth(&mut self) -> Result<(), Stop> {
        let Some(limit) = self.runtime.depth_limit else { return Ok(()) };
        let words = self.words_below();
        let fewest_words = limit.saturating_mul(ARGUMENTS as usize);
        if words >= self.next_count.max(fewest_words) {
            let calls = self.pending_calls(None);
            let visible = calls.iter().filter(|(place, _)| place.is_visible_place());
            let depth = visible.map(|(_, &(_, count))| count).max().unwrap_or(0);
            if depth > limit {
                return Err(Stop::TooDeep);
            }
            let forecast = words as u64 * limit as u64 / depth.max(1) as u64;
            self.next_count = forecast.min(3 * words as u64) as usize + words / 32;
        }
        Ok(())
    }

    /// The segment, height and return word of a continuation; `None` for the outermost.
    fn continuation_parts(&self, continuation: Value) -> Option<(Value, usize, Value)> {
        let heap = &self.runtime.heap;
        heap.length(Kind::Continuation, continuation).filter(|&length| length > 0)?;
        let height = heap.word(continuation, 2).as_count()?;
        Some((heap.word(continuation, 1), height, heap.word(continuation, 3)))
    }

    /// The continuation of a call, which moves to the bottom of the stack.
    pub(super) fn capture(&mut self, call: Call) -> Value {
        self.spill(call);
        if self.below == Value::FALSE {
            self.below = self.runtime.heap.object(Kind::Continuation, &[]);
        }
        self.below
    }

    /// Discards the stack and returns `value` to `continuation`, whose top frame comes
    /// back, and more until there are `wanted` words.
    pub(super) fn reinstate(&mut self, continuation: Value, value: Value, wanted: usize) -> Step {
        let Some((segment, height, return_word)) = self.continuation_parts(continuation) else {
            self.below = Value::FALSE;
            return Err(Box::new(Outcome::Returned(value)));
        };
        let heap = &mut self.runtime.heap;
        let mut base = height - unpack(return_word).1 as usize;
        while base > 0 && height - base < wanted {
            base -= unpack(heap.word(segment, FRAMES + base)).1 as usize;
        }
        self.below = match base {
            0 => heap.word(segment, 1),
            _ => {
                let rest = [segment, Value::count(base), heap.word(segment, FRAMES + base)];
                heap.object(Kind::Continuation, &rest)
            }
        };
        let frames = &heap.contents(segment)[FRAMES - 1..][base..height];
        for (register, &word) in self.stack.iter_mut().zip(frames) {
            *register = Value(word);
        }
        self.stack[RETURN as usize] = BOTTOM;
        self.stack[height - base] = return_word;
        Ok(self.leave(height - base, value))
    }

    /// Marks the frame that the call at `base` returns to.
    pub(super) fn mark_caller(&mut self, base: usize, form: Value) {
        if let Some(place) = self.runtime.heap.place(form).filter(|place| place.is_visible_place())
        {
            let caller = base - unpack(self.stack[base]).1 as usize;
            self.stack[caller + MARK as usize] = place;
        }
    }

    /// For each place with calls pending, innermost first: an instruction there, and how many.
    /// The frames on the stack count too if `top` says where they end.
    fn pending_calls(&self, top: Option<usize>) -> IndexMap<Value, (u32, usize), FxBuildHasher> {
        let (heap, program) = (&self.runtime.heap, &self.runtime.program);
        let mut entries = IndexMap::<_, (u32, usize), _>::default();
        let mut visit = |pc: u32, mark: Value| {
            let place = heap.slot(program.places[pc as usize]);
            // A tail call's mark is the slot of its place.
            let mark = mark.as_cell().map_or(mark, |slot| heap.slot(slot));
            let mark = if place.is_visible_place() { Value::FALSE } else { mark };
            for (place, pc) in [(place, pc), (mark, 0)] {
                if place.is_true() {
                    entries.entry(place).or_insert((pc, 0)).1 += 1;
                }
            }
        };
        if let Some(base) = top {
            visit(0, self.stack[base + MARK as usize]);
            walk(base, self.stack[base], |index| self.stack[index], &mut visit);
        }
        let mut continuation = self.below;
        while let Some((segment, height, return_word)) = self.continuation_parts(continuation) {
            walk(height, return_word, |index| heap.word(segment, FRAMES + index), &mut visit);
            continuation = heap.word(segment, 1);
        }
        entries
    }

    /// The calls pending at `base`, as lists of a place, a procedure's name and a count.
    pub(super) fn backtrace(&mut self, base: usize) -> Value {
        let entries = self.pending_calls(Some(base));
        let (heap, program) = (&mut self.runtime.heap, &self.runtime.program);
        entries.into_iter().rfold(Value::NIL, |rest, (place, (pc, count))| {
            let name = heap.slot(program.function_at(pc).name);
            let entry = heap.list(&[place, name, Value::count(count)]);
            heap.cons(entry, rest)
        })
    }
}

/// Visits the instruction and mark of each frame below `base`.
fn walk(
    mut base: usize,
    mut return_word: Value,
    word: impl Fn(usize) -> Value,
    visit: &mut impl FnMut(u32, Value),
) {
    while return_word != BOTTOM {
        let (pc, distance) = unpack(return_word);
        base -= distance as usize;
        visit(pc - 1, word(base + MARK as usize));
        return_word = word(base);
    }
}
