//! Calls of every kind of procedure.
//!
//! Nothing here runs the machine again: a call that leads to another (`apply`,
//! a fallback, the error handler) rewrites its frame and goes round the loop.

use super::{Machine, Outcome, Position, SPARE_WORDS, Step};
use crate::kernel::compiler::compile;
use crate::kernel::failure::{Expect, Fallible};
use crate::kernel::heap::Kind;
use crate::kernel::instruction::{ARGUMENTS, PROCEDURE};
use crate::kernel::primitives::{APPLY, Action, PRIMITIVES};
use crate::kernel::program::TAKES_REST;
use crate::kernel::value::Value;

/// `apply` takes this many elements of a list with no test for a circle, or for room.
const SHORT_LIST: usize = 8;

enum Next {
    Go(Step),
    /// The frame at this base now holds another call, with this many arguments.
    Call(usize, usize),
}

impl Machine {
    /// Like `enter`, with a short way for the commonest case: a primitive that
    /// computes a value, called directly or by `apply`.
    #[inline(always)]
    pub(super) fn enter_quickly(&mut self, base: usize, mut count: usize) -> Step {
        let first = base + ARGUMENTS as usize;
        if self.stack[first - 1] == Value::primitive(APPLY) && count == 2 {
            count = match self.spread(base, count) {
                Ok(count) => count,
                Err(failure) => return self.recover(base, count, APPLY, failure),
            };
        }
        let procedure = self.stack[first - 1];
        if self.runtime.heap.fuel > 0
            && let Some(index) = procedure.as_primitive()
            && let arguments = &self.stack[first..first + count]
            && let Some(result) = PRIMITIVES[index].1.compute(&mut self.runtime, arguments)
        {
            return match result {
                Ok(value) => Ok(self.leave(base, value)),
                Err(failure) => self.recover(base, count, index, failure),
            };
        }
        self.enter(base, count)
    }

    /// Makes the call in the frame at `base`, which has `count` arguments.
    #[inline(never)]
    pub(super) fn enter(&mut self, mut base: usize, mut count: usize) -> Step {
        loop {
            if base > self.highest_base() {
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

    pub(super) fn arguments(&self, base: usize, count: usize) -> &[Value] {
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
            if !PRIMITIVES[index].1.arity().contains(&count) {
                return Err(self.wrong_count(base, count));
            }
            return self.primitive(index, base, count).or_else(|failure| {
                self.fall_back(base, index, failure).map(|()| Next::Call(base, count))
            });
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
        let first = base + ARGUMENTS as usize;
        let value = match PRIMITIVES[index].1 {
            Action::Apply => return Ok(Next::Call(base, self.spread(base, count)?)),
            Action::Capture => {
                let continuation = self.capture(base, count);
                let receiver = self.stack[ARGUMENTS as usize];
                return Ok(Next::Call(0, self.load_frame(0, receiver, &[continuation])));
            }
            Action::AskHost => {
                self.asking = base;
                let question = Outcome::Asked(self.arguments(base, count).to_vec());
                return Ok(Next::Go(Err(Box::new(question))));
            }
            Action::Compile => {
                let thunk = compile(&mut self.runtime, self.stack[first], self.stack[first + 1])?;
                self.grow_stack(0);
                thunk
            }
            Action::Mark => {
                self.mark_caller(base, self.stack[first]);
                Value::UNSPECIFIED
            }
            Action::Backtrace => self.backtrace(base),
            action => {
                let result = action.compute(&mut self.runtime, &self.stack[first..first + count]);
                result.expect("the number of arguments has been checked")?
            }
        };
        Ok(Next::Go(Ok(self.leave(base, value))))
    }

    /// Turns the frame of `(apply procedure argument ... list)` into the call that it asks for.
    #[inline(always)]
    fn spread(&mut self, base: usize, count: usize) -> Fallible<usize> {
        let first = base + ARGUMENTS as usize;
        let list = self.stack[first + count - 1];
        for index in first..first + count - 1 {
            self.stack[index - 1] = self.stack[index];
        }
        let mut end = first + count - 2;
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
        Ok(end - first)
    }
}
