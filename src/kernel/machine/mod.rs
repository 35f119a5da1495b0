//! The machine: runs bytecode on a stack of its own.
//!
//! `run` is the inner loop, which `cursor` helps. What it cannot do goes to `unusual`, and on to
//! `calls` and `errors`. `frames` moves frames between stack and heap.

mod calls;
mod cursor;
mod errors;
mod frames;
mod run;
mod unusual;

use std::ops::Range;

use super::failure::Stop;
use super::heap::Kind;
use super::instruction::{ARGUMENTS, MARK, PROCEDURE, RETURN};
use super::primitives;
use super::runtime::Runtime;
use super::value::Value;

/// Once the stack has about this many words, a call first moves it to the heap.
const STACK_WORDS: usize = 1 << 14;
/// Room past the largest frame, for detours and the error handler's arguments.
const SPARE_WORDS: usize = 16;
/// Calls between looks at the clock and the interrupt flag.
const FUEL: i32 = 512;
/// The old generation may grow by at least this many bytes between major collections.
const LEAST_GROWTH: usize = 16 << 20;

/// Why the machine has come back to its caller. Values are good until it runs again.
pub enum Outcome {
    Returned(Value),
    /// The program called `ask-host` with these arguments and awaits [`Machine::resume`].
    Asked(Vec<Value>),
    /// An error, with no handler registered.
    Failed {
        kind: &'static str,
        message: String,
        irritants: Vec<Value>,
        backtrace: Value,
    },
    Stopped {
        stop: Stop,
        backtrace: Value,
    },
}

/// Where to go on: an instruction, and the start of its frame.
#[derive(Clone, Copy)]
struct Position {
    pc: usize,
    base: usize,
}

/// A call that is about to be made: the start of its frame, and how many arguments are in it.
#[derive(Clone, Copy)]
struct Call {
    base: usize,
    count: usize,
}

impl Call {
    /// Where its arguments are on the stack. The procedure is just before them.
    fn arguments(self) -> Range<usize> {
        let first = self.base + ARGUMENTS as usize;
        first..first + self.count
    }
}

type Step<T = Position> = Result<T, Box<Outcome>>;

pub struct Machine {
    pub runtime: Runtime,
    stack: Vec<Value>,
    /// The continuation of the stack's bottom frame, or `#f` to leave the machine.
    below: Value,
    /// The frame of the call of `ask-host` that awaits an answer.
    asking: usize,
    /// Memory use at which the next collection is a major one.
    major_threshold: usize,
    /// Collect after every allocation, to shake out bugs.
    pub collect_always: bool,
    collections: usize,
    /// The words of frames at which pending calls are next counted.
    next_count: usize,
}

impl Machine {
    pub fn new(runtime: Runtime) -> Self {
        Self {
            major_threshold: runtime.bytes_used() + LEAST_GROWTH,
            runtime,
            stack: Vec::new(),
            below: Value::FALSE,
            asking: 0,
            collect_always: false,
            collections: 0,
            next_count: 0,
        }
    }

    /// Calls a procedure, abandoning any earlier work.
    pub fn call(&mut self, procedure: Value, arguments: &[Value]) -> Outcome {
        self.below = Value::FALSE;
        self.next_count = 0;
        let call = self.load_frame(0, procedure, arguments);
        self.stack[RETURN as usize] = frames::BOTTOM;
        self.stack[MARK as usize] = Value::FALSE;
        self.runtime.heap.fuel = 0;
        let step = self.enter(call);
        self.proceed(step)
    }

    /// Compiles and runs one of the five forms.
    pub fn evaluate(&mut self, form: Value, place: Value) -> Outcome {
        match self.call(primitives::named("compile"), &[form, place]) {
            Outcome::Returned(thunk) => self.call(thunk, &[]),
            failed => failed,
        }
    }

    /// Answers [`Outcome::Asked`].
    pub fn resume(&mut self, answer: Value) -> Outcome {
        let position = self.leave(self.asking, answer);
        self.proceed(Ok(position))
    }

    /// Commits all code so far to the primitives that it has inlined.
    pub fn seal(&mut self) {
        self.runtime.program.seal();
    }

    fn proceed(&mut self, mut step: Step) -> Outcome {
        loop {
            let stopped_at = match step {
                Ok(position) => self.run(position),
                Err(outcome) => return *outcome,
            };
            step = self.finish(stopped_at);
        }
    }

    /// Where the last call may start. One frame alone never passes this, or each call that a very
    /// long body made would move all its variables to the heap and back.
    fn highest_base(&self) -> usize {
        STACK_WORDS + self.runtime.program.largest_frame as usize
    }

    fn usual_stack_size(&self) -> usize {
        self.highest_base() + self.runtime.program.largest_frame as usize + SPARE_WORDS
    }

    fn grow_stack(&mut self, least: usize) {
        let size = least.max(self.usual_stack_size());
        if self.stack.len() < size {
            self.stack.resize(size, Value::ZERO);
        }
    }

    /// Makes the frame at `base` a call of `procedure`.
    fn load_frame(&mut self, base: usize, procedure: Value, arguments: &[Value]) -> Call {
        let call = Call { base, count: arguments.len() };
        self.grow_stack(call.arguments().end + SPARE_WORDS);
        self.stack[base + PROCEDURE as usize] = procedure;
        self.stack[call.arguments()].copy_from_slice(arguments);
        call
    }

    /// The safe point: with `top` words on the stack, collects if need be and checks the limits.
    fn pause(&mut self, top: usize) -> Result<(), Stop> {
        self.runtime.heap.fuel = if self.collect_always { 0 } else { FUEL };
        let allowance = self.runtime.bytes_allowed() / 2;
        let heap = &self.runtime.heap;
        if heap.wants_collection() || self.collect_always && heap.next > 0 {
            let major = self.runtime.bytes_used() > self.major_threshold.min(allowance)
                || self.collect_always && self.collections.is_multiple_of(1024);
            self.collect(top, major);
            // With less than this to spare, the collector would do nearly all the running.
            if major && self.runtime.bytes_used() > allowance / 8 * 7 {
                return Err(Stop::OutOfMemory);
            }
        }
        self.check_depth().and_then(|()| self.runtime.check_limits())
    }

    pub(super) fn collect(&mut self, top: usize, major: bool) {
        self.collections += 1;
        self.stack.truncate(self.usual_stack_size().max(top + SPARE_WORDS));
        let (live, dead) = self.stack.split_at_mut(top);
        dead.fill(Value::ZERO);
        let roots = [live, std::slice::from_mut(&mut self.below)];
        if major {
            let before = self.runtime.bytes_used();
            self.runtime.heap.collect_all(roots);
            let used = self.runtime.bytes_used();
            // If nearly all survived, the data is still growing, and copying it again can wait.
            let growth = if used > before / 4 * 3 { used.saturating_mul(3) } else { used };
            self.major_threshold = used.saturating_add(growth.max(LEAST_GROWTH));
        } else {
            self.runtime.heap.collect_young(roots);
        }
    }
}

impl Runtime {
    /// A closure is its entry and arity in one word, then `count` variables for the caller to fill.
    #[inline(always)]
    pub(super) fn blank_closure(&mut self, function: u32, count: usize) -> Value {
        let function = &self.program.functions[function as usize];
        let signature = pack(function.entry, function.arity);
        let closure = self.heap.blank(Kind::Closure, 1 + count);
        self.heap.initialize(closure, 1, signature);
        closure
    }

    /// The entry and arity of a closure.
    #[inline(always)]
    pub(super) fn signature(&self, closure: Value) -> (u32, u32) {
        unpack(self.heap.word(closure, 1))
    }
}

/// An instruction's index and a count, in a word that the collector takes for an integer.
#[inline(always)]
const fn pack(pc: u32, count: u32) -> Value {
    Value((pc as u64) << 32 | (count << 2) as u64)
}

#[inline(always)]
fn unpack(word: Value) -> (u32, u32) {
    ((word.0 >> 32) as u32, word.0 as u32 >> 2)
}
