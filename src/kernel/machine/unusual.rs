//! The cases that the inner loop stops at. Only from here on may the code or the stack move.

use super::frames::REFILL_WORDS;
use super::{Call, Machine, Position, Step, pack};
use crate::kernel::failure::Failure;
use crate::kernel::instruction::{Instruction, MARK, Op, PROCEDURE, RETURN};
use crate::kernel::value::Value;

impl Machine {
    /// Finishes the instruction just before `at`. A call that is sound has its frame ready.
    #[inline(always)]
    pub(super) fn finish(&mut self, at: Position) -> Step {
        let pc = at.pc - 1;
        let Instruction { op, left, right, tried, .. } = self.runtime.program.code[pc];
        let register = |index: u32| self.stack[at.base + index as usize];
        let runtime = &mut self.runtime;
        match op {
            Op::Global | Op::SetGlobal | Op::CallGlobal | Op::TailCallGlobal
                if runtime.heap.slot(right) == Value::UNBOUND =>
            {
                self.lacks_value(at, "unbound", self.runtime.cell_name(right))
            }
            Op::Unbox => self.lacks_value(at, "unassigned", self.runtime.heap.slot(right)),
            Op::Define | Op::SetGlobal => {
                runtime.set_cell(right, register(left));
                Ok(at)
            }
            Op::CallGlobal | Op::TailCallGlobal if !tried => {
                let callee = runtime.heap.slot(right);
                let signature = callee.is_closure().then(|| runtime.signature(callee));
                runtime.program.link(pc as u32, signature);
                Ok(Position { pc, ..at })
            }
            Op::Call | Op::CallGlobal | Op::TailCall | Op::TailCallGlobal => {
                self.enter_quickly(Call { base: at.base, count: left as usize })
            }
            Op::CallLinked | Op::TailCallLinked | Op::Loop => {
                let (_, count) = runtime.signature(register(PROCEDURE));
                self.enter(Call { base: at.base, count: count as usize })
            }
            Op::Underflow => self.reinstate(self.below, register(RETURN), REFILL_WORDS),
            _ => Ok(Position { pc: runtime.program.detour(&mut runtime.heap, pc as u32), ..at }),
        }
    }

    /// Reports a variable without a value, as if the instruction before `at` had made a call.
    #[cold]
    fn lacks_value(&mut self, at: Position, kind: &'static str, name: Value) -> Step {
        let distance = self.runtime.program.function_at(at.pc as u32 - 1).frame_size;
        let base = at.base + distance as usize;
        self.stack[base] = pack(at.pc as u32, distance);
        self.stack[base + MARK as usize] = Value::FALSE;
        self.fail(base, Failure::new(kind, format!("{kind} variable:"), &[name]))
    }
}
