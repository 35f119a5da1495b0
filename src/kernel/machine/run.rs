//! The inner loop. It does the usual case of each instruction, and stops at any other for
//! `unusual` to deal with. `instruction` says what each operation does with its operands.

use std::cmp::Ordering;

use super::cursor::Cursor;
use super::{Machine, Position, unpack};
use crate::kernel::heap::{Heap, Kind};
use crate::kernel::instruction::{Instruction, MARK, Op, PROCEDURE, RETURN, switch_hash};
use crate::kernel::primitives::lists::{assq, table_ref};
use crate::kernel::primitives::small_numbers::{Operator, combine, compare};
use crate::kernel::raw::{Code, Frame};
use crate::kernel::value::Value;

/// A longer search is left to the primitive, which knows a circular list when it meets one.
const LONGEST_SEARCH: usize = 256;

impl Machine {
    /// Runs from `start`, and gives the position just past the instruction that it stopped at.
    /// A browser optimises a function only for its later calls, so there this must be one.
    #[cfg_attr(target_family = "wasm", inline(never))]
    pub(super) fn run(&mut self, start: Position) -> Position {
        let code = Code::new(&self.runtime.program.code, start.pc);
        let mut cursor = Cursor { code, frame: Frame::new(&mut self.stack, start.base) };
        while self.execute(&mut cursor).is_some() {}
        Position { pc: cursor.code.pc(), base: cursor.frame.base(&self.stack) }
    }

    /// This is a single `match` because two would take a tenth more instructions.
    #[inline(always)]
    fn execute(&mut self, cursor: &mut Cursor) -> Option<()> {
        let instruction = cursor.code.fetch();
        let frame = cursor.frame;
        let heap = &mut self.runtime.heap;
        let left = || frame.get(instruction.left);
        let right = || frame.get(instruction.right);
        let literal = || Value::from_operand(instruction.right);
        let store = |value| frame.set(instruction.target, value);
        match instruction.op {
            Op::Move => store(left()),
            Op::Constant => store(heap.slot(instruction.left)),
            Op::Global => store(heap.slot(instruction.right).if_bound()?),
            Op::Free => store(self.captured(frame, instruction.left)),
            Op::MakeBox => store(heap.cons(frame.get(instruction.target), Value::NIL)),
            Op::Unbox => store(heap.word(left(), 0).if_bound()?),
            Op::SetBox => heap.set_word(frame.get(instruction.target), 0, left()),
            Op::Closure => store(self.close(cursor, instruction.left, instruction.right as usize)),

            Op::Jump => cursor.code.jump(instruction.target),
            Op::JumpUnless => cursor.test(instruction, left().is_true()),
            Op::Switch => {
                cursor.code.skip(switch_hash(left(), instruction.right));
                let jump = cursor.code.fetch();
                cursor.code.jump(jump.target);
            }

            Op::Call => {
                cursor.push_frame(instruction);
                self.start(cursor, cursor.frame.get(PROCEDURE), instruction.left)?;
            }
            Op::CallGlobal => {
                let procedure = callee(heap, instruction)?;
                cursor.push_frame(instruction);
                self.start(cursor, procedure, instruction.left)?;
            }
            Op::CallLinked => {
                cursor.push_frame(instruction);
                self.enter_at(cursor, self.runtime.heap.slot(instruction.right), instruction.left)?;
            }
            Op::TailCall => {
                let procedure = right();
                cursor.reuse_frame(instruction);
                self.start(cursor, procedure, instruction.left)?;
            }
            Op::TailCallGlobal => {
                let procedure = callee(heap, instruction)?;
                cursor.reuse_frame(instruction);
                self.start(cursor, procedure, instruction.left)?;
            }
            Op::TailCallLinked => {
                cursor.reuse_frame(instruction);
                self.enter_at(cursor, self.runtime.heap.slot(instruction.right), instruction.left)?;
            }
            Op::Loop => {
                cursor.reuse_frame(instruction);
                self.enter_at(cursor, frame.get(PROCEDURE), instruction.left)?;
            }
            Op::Return => {
                let (pc, distance) = unpack(frame.get(RETURN));
                frame.set(RETURN, left());
                cursor.frame.down(distance);
                cursor.code.jump(pc);
            }
            Op::Define | Op::SetGlobal | Op::Underflow => return None,

            Op::Car => store(heap.car(left())?),
            Op::Cdr => store(heap.cdr(left())?),
            Op::Cadr => store(heap.car(heap.cdr(left())?)?),
            Op::Cddr => store(heap.cdr(heap.cdr(left())?)?),
            Op::Cons => store(heap.cons(left(), right())),
            Op::Assq => store(assq(heap, left(), right(), LONGEST_SEARCH)?),
            Op::AddLiteral => store(combine(Operator::Add, left(), literal())?),
            Op::Add => store(combine(Operator::Add, left(), right())?),
            Op::SubtractLiteral => store(combine(Operator::Subtract, left(), literal())?),
            Op::Subtract => store(combine(Operator::Subtract, left(), right())?),
            Op::Multiply => store(combine(Operator::Multiply, left(), right())?),
            Op::Divide => store(combine(Operator::Divide, left(), right())?),
            Op::Quotient => store(combine(Operator::Quotient, left(), right())?),
            Op::Remainder => store(combine(Operator::Remainder, left(), right())?),
            Op::Modulo => store(combine(Operator::Modulo, left(), right())?),
            Op::CharacterCode => store(Value::count(left().character_code()?)),
            Op::StringLength => store(Value::count(heap.length(Kind::String, left())?)),
            Op::VectorLength => store(Value::count(heap.length(Kind::Vector, left())?)),
            Op::VectorRef => {
                let index = index_below(right(), heap.length(Kind::Vector, left())?)?;
                store(heap.word(left(), 1 + index));
            }
            Op::StringRef => {
                let index = index_below(right(), heap.length(Kind::String, left())?)?;
                store(heap.character_at(left(), index));
            }
            Op::RecordRef => {
                let index = index_below(right(), heap.record_length(left())?)?;
                store(heap.word(left(), 1 + index));
            }
            Op::TableRef => store(table_ref(heap, left(), right())?),
            Op::CellRef => store(heap.slot(left().as_cell()?).if_bound().unwrap_or_else(literal)),

            Op::IsPair => cursor.test(instruction, left().is_pair()),
            Op::IsNull => cursor.test(instruction, left() == Value::NIL),
            Op::IsSymbol => cursor.test(instruction, left().is_symbol()),
            Op::IsCharacter => cursor.test(instruction, left().character_code().is_some()),
            Op::IsInteger => cursor.test(instruction, heap.is_integer(left())),
            Op::IsString => cursor.test(instruction, heap.length(Kind::String, left()).is_some()),
            Op::IsVector => cursor.test(instruction, heap.length(Kind::Vector, left()).is_some()),
            Op::IsRecordOf => cursor.test(instruction, heap.is_record_of(left(), right())),
            Op::IsEqLiteral | Op::IsEqvLiteral => cursor.test(instruction, left() == literal()),
            Op::IsEq => cursor.test(instruction, left() == right()),
            Op::EqualLiteral => {
                cursor.test(instruction, compare(Ordering::is_eq, left(), literal())?)
            }
            Op::Equal => cursor.test(instruction, compare(Ordering::is_eq, left(), right())?),
            Op::LessLiteral => {
                cursor.test(instruction, compare(Ordering::is_lt, left(), literal())?)
            }
            Op::Less => cursor.test(instruction, compare(Ordering::is_lt, left(), right())?),
            Op::Greater => cursor.test(instruction, compare(Ordering::is_gt, left(), right())?),
            Op::AtMost => cursor.test(instruction, compare(Ordering::is_le, left(), right())?),
            Op::AtLeast => cursor.test(instruction, compare(Ordering::is_ge, left(), right())?),

            Op::SetCar => heap.set_word(pair(left())?, 0, right()),
            Op::SetCdr => heap.set_word(pair(left())?, 1, right()),
            Op::VectorSet => {
                let index = index_below(right(), heap.length(Kind::Vector, left())?)?;
                heap.set_word(left(), 1 + index, frame.get(instruction.target));
            }
            Op::MarkPlace => {
                if let Some(place) = heap.place(left()).filter(|place| place.is_visible_place()) {
                    frame.set(MARK, place);
                }
            }
        }
        Some(())
    }
}

/// The procedure in a call's cell, once linking has had its chance.
#[inline(always)]
fn callee(heap: &Heap, call: &Instruction) -> Option<Value> {
    heap.slot(call.right).if_bound().filter(|_| call.tried)
}

#[inline(always)]
fn pair(value: Value) -> Option<Value> {
    value.is_pair().then_some(value)
}

/// A negative index, taken as unsigned, is too large, so one comparison serves for both ends.
#[inline(always)]
fn index_below(index: Value, length: usize) -> Option<usize> {
    let index = index.as_fixnum()? as u64;
    (index < length as u64).then_some(index as usize)
}
