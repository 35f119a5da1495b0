//! Calls of every kind of procedure.
//!
//! Nothing here runs the machine again: a call that leads to another (`apply`,
//! a fallback, the error handler) rewrites its frame and goes round the loop.

use std::ops::Range;

use super::{Call, Machine, Outcome, Position, SPARE_WORDS, Step};
use crate::kernel::compiler::compile;
use crate::kernel::failure::{Expect, Fallible};
use crate::kernel::heap::Kind;
use crate::kernel::instruction::PROCEDURE;
use crate::kernel::primitives::{APPLY, Action, PRIMITIVES};
use crate::kernel::program::TAKES_REST;
use crate::kernel::value::Value;

/// `apply` takes this many elements of a list with no test for a circle, or for room.
const SHORT_LIST: usize = 8;

enum Next {
    Go(Step),
    /// The frame now holds another call.
    Call(Call),
}

impl Machine {
    /// Like `enter`, with a short way for the commonest case: a primitive that
    /// computes a value, called directly or by `apply`.
    #[inline(always)]
    pub(super) fn enter_quickly(&mut self, mut call: Call) -> Step {
        if self.callee(call) == Value::primitive(APPLY) && call.count == 2 {
            call = match self.spread(call) {
                Ok(call) => call,
                Err(failure) => return self.recover(call, APPLY, failure),
            };
        }
        if self.runtime.heap.fuel > 0
            && let Some(index) = self.callee(call).as_primitive()
            && let (_, action) = &PRIMITIVES[index]
            && let Some(result) = action.compute(&mut self.runtime, &self.stack[call.arguments()])
        {
            return match result {
                Ok(value) => Ok(self.leave(call.base, value)),
                Err(failure) => self.recover(call, index, failure),
            };
        }
        self.enter(call)
    }

    #[inline(never)]
    pub(super) fn enter(&mut self, mut call: Call) -> Step {
        loop {
            if call.base > self.highest_base() {
                self.spill(call);
                call.base = 0;
            }
            self.runtime.heap.fuel -= 1;
            if self.runtime.heap.fuel < 0 {
                if let Err(stop) = self.pause(call.arguments().end) {
                    return self.fail(call.base, stop.into());
                }
                if self.runtime.alarm == 1 {
                    let alarm = self.bad_call("alarm", "alarm:", call);
                    call = self.call_handler(call.base, alarm)?;
                }
                self.runtime.alarm = self.runtime.alarm.saturating_sub(1);
            }
            call = match self.dispatch(call) {
                Ok(Next::Go(step)) => return step,
                Ok(Next::Call(next)) => next,
                Err(failure) => self.call_handler(call.base, failure)?,
            };
        }
    }

    pub(super) fn callee(&self, call: Call) -> Value {
        self.stack[call.base + PROCEDURE as usize]
    }

    #[inline(always)]
    fn dispatch(&mut self, call: Call) -> Fallible<Next> {
        let procedure = self.callee(call);
        let Range { start: first, end } = call.arguments();
        if procedure.is_closure() {
            let (entry, arity) = self.runtime.signature(procedure);
            let rest = first + (arity & !TAKES_REST) as usize;
            if arity & TAKES_REST != 0 && rest <= end {
                self.stack[rest] = self.runtime.heap.list(&self.stack[rest..end]);
            } else if rest != end {
                return Err(self.wrong_count(call));
            }
            return Ok(Next::Go(Ok(Position { pc: entry as usize, base: call.base })));
        }
        if let Some(index) = procedure.as_primitive() {
            let (_, action) = &PRIMITIVES[index];
            if !action.arity().contains(&call.count) {
                return Err(self.wrong_count(call));
            }
            return self.primitive(action, call).or_else(|failure| {
                self.fall_back(call.base, index, failure).map(|()| Next::Call(call))
            });
        }
        match self.runtime.heap.kind(procedure) {
            Some(Kind::Callable) => {
                let arguments = self.runtime.heap.list(&self.stack[first..end]);
                let handler = self.runtime.heap.word(procedure, 1);
                self.stack[first - 1..first + 2].copy_from_slice(&[handler, procedure, arguments]);
                Ok(Next::Call(Call { count: 2, ..call }))
            }
            Some(Kind::Continuation) if call.count == 1 => {
                // A generator will capture again at once, and copy out whatever came back.
                Ok(Next::Go(self.reinstate(procedure, self.stack[first], 0)))
            }
            Some(Kind::Continuation) => Err(self.wrong_count(call)),
            _ => Err(self.bad_call("not-a-procedure", "not a procedure:", call)),
        }
    }

    #[inline(always)]
    fn primitive(&mut self, action: &Action, call: Call) -> Fallible<Next> {
        let arguments = &self.stack[call.arguments()];
        let value = match action {
            Action::Apply => return Ok(Next::Call(self.spread(call)?)),
            Action::Capture => {
                let receiver = arguments[0];
                let continuation = self.capture(call);
                return Ok(Next::Call(self.load_frame(0, receiver, &[continuation])));
            }
            Action::AskHost => {
                self.asking = call.base;
                return Ok(Next::Go(Err(Box::new(Outcome::Asked(arguments.to_vec())))));
            }
            Action::Compile => {
                let thunk = compile(&mut self.runtime, arguments[0], arguments[1])?;
                self.grow_stack(0);
                thunk
            }
            Action::Mark => {
                self.mark_caller(call.base, arguments[0]);
                Value::UNSPECIFIED
            }
            Action::Backtrace => self.backtrace(call.base),
            _ => action.compute(&mut self.runtime, arguments).expect("its arity was checked")?,
        };
        Ok(Next::Go(Ok(self.leave(call.base, value))))
    }

    /// Turns the frame of `(apply procedure argument ... list)` into the call that it asks for.
    #[inline(always)]
    fn spread(&mut self, call: Call) -> Fallible<Call> {
        let Range { start: first, end } = call.arguments();
        let list = self.stack[end - 1];
        for index in first..end - 1 {
            self.stack[index - 1] = self.stack[index];
        }
        let mut end = end - 2;
        let mut rest = list;
        while end < first + SHORT_LIST
            && let Some((item, tail)) = self.runtime.heap.pair(rest)
        {
            self.stack[end] = item;
            end += 1;
            rest = tail;
        }
        if rest != Value::NIL {
            let items = self.runtime.heap.items(rest).or_expected("a list of arguments", list)?;
            self.grow_stack(end + items.len() + SPARE_WORDS);
            self.stack[end..end + items.len()].copy_from_slice(&items);
            end += items.len();
        }
        Ok(Call { count: end - first, ..call })
    }
}
