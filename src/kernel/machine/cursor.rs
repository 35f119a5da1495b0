//! Where the inner loop is, and the steps by which it starts calls and makes closures.
//! All that takes a cursor is inlined, so that the cursor stays in the processor's registers.

use super::{Machine, STACK_WORDS, pack};
use crate::kernel::instruction::{ARGUMENTS, Instruction, MARK, Op, PROCEDURE, RETURN};
use crate::kernel::program::TAKES_REST;
use crate::kernel::raw::{Code, Frame};
use crate::kernel::value::Value;

/// The word of a closure where its variables start.
const CAPTURED: usize = 2;

/// A `Position` as raw pointers.
pub struct Cursor {
    pub code: Code,
    pub frame: Frame,
}

impl Cursor {
    /// Goes on if the test holds, and otherwise to its target.
    #[inline(always)]
    pub fn test(&mut self, test: &Instruction, holds: bool) {
        if !holds {
            self.code.jump(test.target);
        }
    }

    /// Moves the argument that a call carries, and makes a frame for the call.
    #[inline(always)]
    pub fn push_frame(&mut self, call: &Instruction) {
        self.frame.set(call.carry[0].into(), self.frame.get(call.carry[1].into()));
        self.frame.up(call.target);
        self.frame.set(RETURN, pack(self.code.pc() as u32, call.target));
        self.frame.set(MARK, Value::FALSE);
    }

    /// The same for a tail call, which keeps the frame and marks it.
    #[inline(always)]
    pub fn reuse_frame(&mut self, call: &Instruction) {
        self.frame.set(call.carry[0].into(), self.frame.get(call.carry[1].into()));
        if call.target != 0 {
            self.frame.set(MARK, Value::cell(call.target));
        }
    }
}

impl Machine {
    #[inline(always)]
    pub(super) fn captured(&self, frame: Frame, index: u32) -> Value {
        self.runtime.heap.word(frame.get(PROCEDURE), CAPTURED + index as usize)
    }

    /// A closure over what the next `count` instructions would load.
    #[inline(always)]
    pub(super) fn close(&mut self, cursor: &mut Cursor, function: u32, count: usize) -> Value {
        let closure = self.runtime.blank_closure(function, count);
        for index in 0..count {
            let load = cursor.code.fetch();
            let value = match load.op {
                Op::Move => cursor.frame.get(load.left),
                _ => self.captured(cursor.frame, load.left),
            };
            self.runtime.heap.initialize(closure, CAPTURED + index, value);
        }
        closure
    }

    /// Starts a closure that takes just these `count` arguments, and perhaps a rest that is empty.
    #[inline(always)]
    pub(super) fn start(&mut self, cursor: &mut Cursor, callee: Value, count: u32) -> Option<()> {
        cursor.frame.set(PROCEDURE, callee);
        let (entry, arity) = callee.is_closure().then(|| self.runtime.signature(callee))?;
        if arity == count | TAKES_REST {
            cursor.frame.set(ARGUMENTS + count, Value::NIL);
        } else if arity != count {
            return None;
        }
        self.enter_at(cursor, callee, entry)
    }

    /// Goes to a closure's entry, unless the heap, the clock or the stack needs looking at.
    #[inline(always)]
    pub(super) fn enter_at(&mut self, cursor: &mut Cursor, callee: Value, pc: u32) -> Option<()> {
        cursor.frame.set(PROCEDURE, callee);
        self.runtime.heap.fuel -= 1;
        let is_clear = self.runtime.heap.fuel >= 0 && cursor.frame.base(&self.stack) <= STACK_WORDS;
        is_clear.then(|| cursor.code.jump(pc))
    }
}
