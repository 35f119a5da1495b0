//! Calls of every kind of procedure, and what happens when one fails.
//!
//! Nothing here runs the machine again: a call that leads to another (`apply`,
//! a fallback, the error handler) rewrites its frame and goes round the loop.

use super::{Machine, Outcome, Position, STACK_WORDS, Step, pack};
use crate::kernel::compiler::compile;
use crate::kernel::failure::{Cause, Expect, Failure, Fallible};
use crate::kernel::heap::{Heap, Kind};
use crate::kernel::instruction::{ARGUMENTS, MARK, PROCEDURE};
use crate::kernel::primitives::{self, Action, PRIMITIVES, Primitive};
use crate::kernel::program::TAKES_REST;
use crate::kernel::runtime::{ERROR_HANDLER, FALLBACKS};
use crate::kernel::value::Value;

enum Next {
    Go(Step),
    /// The frame at this base now holds another call, with this many arguments.
    Call(usize, usize),
}

impl Machine {
    /// Like `enter`, with a short way for the commonest case: a primitive that
    /// computes a value, called directly or by `apply`.
    #[inline(always)]
    pub(super) fn enter_quickly(&mut self, base: usize, procedure: Value, count: usize) -> Step {
        let first = base + ARGUMENTS as usize;
        let mut spread = [Value::NIL; 2];
        let mut call = Some((procedure, &self.stack[first..first + count]));
        if let (primitives::APPLY, Some((_, &[applied, list]))) = (procedure, call) {
            call = short_list(&self.runtime.heap, list, &mut spread).map(|items| (applied, items));
        }
        if let Some((procedure, arguments)) = call
            && let Some(index) = procedure.as_primitive()
            && let Primitive { action: Action::Compute(compute), arity, .. } = &PRIMITIVES[index]
            && arity.contains(&arguments.len())
            && self.runtime.heap.fuel > 0
        {
            return match compute(&mut self.runtime, arguments) {
                Ok(value) => Ok(self.leave(base, value)),
                Err(failure) => self.recover(base, index, arguments.to_vec(), failure),
            };
        }
        self.enter(base, count)
    }

    #[cold]
    #[inline(never)]
    fn recover(
        &mut self,
        base: usize,
        index: usize,
        arguments: Vec<Value>,
        failure: Failure,
    ) -> Step {
        let count = self.load_frame(base, Value::primitive(index), &arguments);
        match self.fall_back(index, failure, base) {
            Ok(()) => self.enter(base, count),
            Err(failure) => self.fail(base, failure),
        }
    }

    /// Makes the call in the frame at `base`, which has `count` arguments.
    #[inline(never)]
    pub(super) fn enter(&mut self, mut base: usize, mut count: usize) -> Step {
        loop {
            if base > STACK_WORDS {
                self.spill(base, count);
                base = 0;
            }
            self.runtime.heap.fuel -= 1;
            if self.runtime.heap.fuel < 0 {
                if let Err(stop) = self.pause(base + ARGUMENTS as usize + count) {
                    return self.fail(base, stop.into());
                }
                if self.runtime.alarm == 1 {
                    let alarm = self.bad_call("alarm", "alarm:", base, count);
                    count = self.call_handler(base, alarm)?;
                }
                self.runtime.alarm = self.runtime.alarm.saturating_sub(1);
            }
            match self.dispatch(base, count) {
                Ok(Next::Go(step)) => return step,
                Ok(Next::Call(new_base, new_count)) => (base, count) = (new_base, new_count),
                Err(failure) => count = self.call_handler(base, failure)?,
            }
        }
    }

    fn arguments(&self, base: usize, count: usize) -> &[Value] {
        &self.stack[base + ARGUMENTS as usize..][..count]
    }

    #[inline(always)]
    fn dispatch(&mut self, base: usize, count: usize) -> Fallible<Next> {
        let procedure = self.stack[base + PROCEDURE as usize];
        let first = base + ARGUMENTS as usize;
        if procedure.is_closure() {
            let (entry, arity) = self.runtime.signature(procedure);
            let required = (arity & !TAKES_REST) as usize;
            if arity & TAKES_REST != 0 && count >= required {
                let rest = &self.stack[first + required..first + count];
                self.stack[first + required] = self.runtime.heap.list(rest);
            } else if count != required {
                return Err(self.wrong_count(base, count));
            }
            return Ok(Next::Go(Ok(Position { pc: entry as usize, base })));
        }
        if let Some(index) = procedure.as_primitive() {
            return self.primitive(index, base, count);
        }
        match self.runtime.heap.kind(procedure) {
            Some(Kind::Callable) => {
                let arguments = self.runtime.heap.list(&self.stack[first..first + count]);
                let handler = self.runtime.heap.word(procedure, 1);
                self.stack[first - 1..first + 2].copy_from_slice(&[handler, procedure, arguments]);
                Ok(Next::Call(base, 2))
            }
            Some(Kind::Continuation) if count == 1 => {
                // A generator will capture again at once, and copy out whatever came back.
                Ok(Next::Go(self.reinstate(procedure, self.stack[first], 0)))
            }
            Some(Kind::Continuation) => Err(self.wrong_count(base, count)),
            _ => Err(self.bad_call("not-a-procedure", "not a procedure:", base, count)),
        }
    }

    #[inline(always)]
    fn primitive(&mut self, index: usize, base: usize, count: usize) -> Fallible<Next> {
        let primitive = &PRIMITIVES[index];
        if !primitive.arity.contains(&count) {
            return Err(self.wrong_count(base, count));
        }
        let first = base + ARGUMENTS as usize;
        let result = match primitive.action {
            Action::Compute(compute) => {
                compute(&mut self.runtime, &self.stack[first..first + count])
            }
            Action::Apply => match self.spread(base, count) {
                Ok(count) => return Ok(Next::Call(base, count)),
                Err(failure) => Err(failure),
            },
            Action::Capture => {
                let continuation = self.capture(base, count);
                let receiver = self.stack[ARGUMENTS as usize];
                return Ok(Next::Call(0, self.load_frame(0, receiver, &[continuation])));
            }
            Action::Compile => {
                let thunk = compile(&mut self.runtime, self.stack[first], self.stack[first + 1]);
                self.grow_stack(0);
                Ok(thunk?)
            }
            Action::Mark => {
                self.mark_caller(base, self.stack[first]);
                Ok(Value::UNSPECIFIED)
            }
            Action::Backtrace => Ok(self.backtrace(base)),
            Action::AskHost => {
                self.asking = base;
                let question = Outcome::Asked(self.arguments(base, count).to_vec());
                return Ok(Next::Go(Err(Box::new(question))));
            }
        };
        match result {
            Ok(value) => Ok(Next::Go(Ok(self.leave(base, value)))),
            Err(failure) => self.fall_back(index, failure, base).map(|()| Next::Call(base, count)),
        }
    }

    /// Turns the frame of `(apply procedure argument ... list)` into the call that it asks for.
    #[inline(always)]
    fn spread(&mut self, base: usize, count: usize) -> Fallible<usize> {
        let first = base + ARGUMENTS as usize;
        let list = self.stack[first + count - 1];
        for index in first..first + count - 1 {
            self.stack[index - 1] = self.stack[index];
        }
        // Short lists, which are nearly all, need no test for circles.
        let (mut end, mut rest) = (first + count - 2, list);
        while end < first + 8
            && let Some((item, tail)) = self.runtime.heap.pair(rest)
        {
            self.stack[end] = item;
            (end, rest) = (end + 1, tail);
        }
        if rest != Value::NIL {
            let items = self.runtime.heap.items(rest).or_expected("a list of arguments", list)?;
            self.grow_stack(end + items.len() + super::SPARE_WORDS);
            self.stack[end..end + items.len()].copy_from_slice(&items);
            end += items.len();
        }
        Ok(end - first)
    }

    /// Puts the procedure registered for a failed primitive in its place, or names it in the error.
    fn fall_back(&mut self, index: usize, failure: Failure, base: usize) -> Fallible<()> {
        let fallback = self.runtime.heap.slot(FALLBACKS + index as u32);
        let name = PRIMITIVES[index].name;
        Err(match *failure.0 {
            Cause::Stop(_) | Cause::Error { kind: "file", .. } => failure,
            _ if fallback.is_true() => {
                self.stack[base + PROCEDURE as usize] = fallback;
                return Ok(());
            }
            Cause::WrongType { expected, value } => Failure::new(
                "wrong-type",
                format!("{name}: expected {expected}, but got"),
                &[value],
            ),
            Cause::OutOfRange { index, object } => {
                let index = self.runtime.describe(index);
                Failure::new(
                    "out-of-range",
                    format!("{name}: index {index} is out of range for"),
                    &[object],
                )
            }
            Cause::Error { kind, message, irritants } => {
                Failure::new(kind, format!("{name}: {message}"), &irritants)
            }
        })
    }

    #[cold]
    fn wrong_count(&mut self, base: usize, count: usize) -> Failure {
        self.bad_call("wrong-count", "wrong number of arguments:", base, count)
    }

    /// A failure whose irritants are the procedure and the list of arguments.
    #[cold]
    fn bad_call(
        &mut self,
        kind: &'static str,
        message: &str,
        base: usize,
        count: usize,
    ) -> Failure {
        let arguments = self.arguments(base, count).to_vec();
        let irritants = [self.stack[base + PROCEDURE as usize], self.runtime.heap.list(&arguments)];
        Failure::new(kind, message, &irritants)
    }

    /// Makes the frame at `base` a call of `(handler kind message irritants)`, or leaves the machine.
    #[cold]
    fn call_handler(&mut self, base: usize, failure: Failure) -> Result<usize, Box<Outcome>> {
        let handler = self.runtime.heap.slot(ERROR_HANDLER);
        match *failure.0 {
            Cause::Error { kind, message, irritants } if handler.is_true() => {
                let kind = self.runtime.intern(kind);
                let heap = &mut self.runtime.heap;
                let arguments = [kind, heap.string(&message), heap.list(&irritants)];
                Ok(self.load_frame(base, handler, &arguments))
            }
            Cause::Error { kind, message, mut irritants } => {
                if kind == "syntax" {
                    self.stack[base + MARK as usize] = irritants.remove(0);
                }
                Err(Box::new(Outcome::Failed {
                    kind,
                    message,
                    irritants,
                    backtrace: self.backtrace(base),
                }))
            }
            Cause::WrongType { .. } | Cause::OutOfRange { .. } => {
                unreachable!("`fall_back` has put it into words")
            }
            Cause::Stop(stop) => {
                Err(Box::new(Outcome::Stopped { stop, backtrace: self.backtrace(base) }))
            }
        }
    }

    #[cold]
    fn fail(&mut self, base: usize, failure: Failure) -> Step {
        let count = self.call_handler(base, failure)?;
        self.enter(base, count)
    }

    /// Reports a variable without a value, as if the instruction before `at` had made a call.
    #[cold]
    #[inline(never)]
    pub(super) fn missing_value(&mut self, at: Position, kind: &'static str, name: Value) -> Step {
        let distance = self.runtime.program.function_at(at.pc as u32 - 1).frame_size;
        let base = at.base + distance as usize;
        self.stack[base] = pack(at.pc as u32, distance);
        self.stack[base + MARK as usize] = Value::FALSE;
        self.fail(base, Failure::new(kind, format!("{kind} variable:"), &[name]))
    }
}

/// The elements of a list, if it has one or two.
#[inline(always)]
fn short_list<'a>(heap: &Heap, list: Value, items: &'a mut [Value; 2]) -> Option<&'a [Value]> {
    let (first, rest) = heap.pair(list)?;
    let (second, end) = heap.pair(rest).unwrap_or((rest, rest));
    *items = [first, second];
    (end == Value::NIL).then_some(&items[..if rest == Value::NIL { 1 } else { 2 }])
}
