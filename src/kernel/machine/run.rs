//! The inner loop. Each instruction does its common case here; see
//! `instruction` for what the operands mean.

use super::frames::REFILL_WORDS;
use super::usual::*;
use super::{Machine, Outcome, Position, STACK_WORDS, pack, unpack};
use crate::kernel::heap::Kind;
use crate::kernel::instruction::{
    ARGUMENTS, Instruction, MARK, Op, PROCEDURE, RETURN, switch_hash,
};
use crate::kernel::primitives::lists::{assq, table_ref};
use crate::kernel::program::TAKES_REST;
use crate::kernel::raw::{Code, Frame};
use crate::kernel::value::Value;

impl Machine {
    pub(super) fn run(&mut self, start: Position) -> Box<Outcome> {
        let mut code = Code::new(&self.runtime.program.code, start.pc);
        let mut frame = Frame::new(&mut self.stack, start.base);

        macro_rules! here {
            () => {
                Position { pc: code.pc(), base: frame.base(&self.stack) }
            };
        }
        // Goes on from the result of work that may have moved the code or the stack.
        macro_rules! go {
            ($step:expr) => {{
                let step: super::Step = $step;
                match step {
                    Ok(Position { pc, base }) => {
                        code = Code::new(&self.runtime.program.code, pc);
                        frame = Frame::new(&mut self.stack, base);
                        continue;
                    }
                    Err(outcome) => return outcome,
                }
            }};
        }
        // The value inside an option, or else a detour to the primitive itself.
        macro_rules! usually {
            ($option:expr) => {
                match $option {
                    Some(value) => value,
                    None => {
                        let pc = self.runtime.program.detour(code.pc() as u32 - 1);
                        code = Code::new(&self.runtime.program.code, pc);
                        continue;
                    }
                }
            };
        }
        macro_rules! bound {
            ($cell:expr) => {{
                let (cell, value) = ($cell, self.runtime.heap.slot($cell));
                if value == Value::UNBOUND {
                    go!(self.missing_value(here!(), "unbound", self.runtime.cell_name(cell)));
                }
                value
            }};
        }
        // Whether a call may start with no look at the heap, the clock or the stack's size.
        macro_rules! is_clear {
            () => {{
                self.runtime.heap.fuel -= 1;
                self.runtime.heap.fuel >= 0 && frame.base(&self.stack) <= STACK_WORDS
            }};
        }
        // Starts the call that `frame` now holds.
        macro_rules! enter {
            ($procedure:expr, $count:expr) => {{
                let (procedure, count) = ($procedure, $count);
                frame.set(PROCEDURE, procedure);
                if procedure.is_closure() {
                    let (entry, arity) = self.runtime.signature(procedure);
                    if arity == count && is_clear!() {
                        code.jump(entry);
                        continue;
                    }
                    if arity == count | TAKES_REST && is_clear!() {
                        frame.set(ARGUMENTS + count, Value::NIL);
                        code.jump(entry);
                        continue;
                    }
                }
                go!(self.enter_quickly(frame.base(&self.stack), procedure, count as usize))
            }};
        }

        loop {
            let i: &Instruction = code.fetch();
            let heap = &mut self.runtime.heap;

            macro_rules! compute {
                ($option:expr) => {{
                    let value = usually!($option);
                    frame.set(i.a, value)
                }};
            }
            macro_rules! test {
                ($truth:expr) => {
                    if !$truth {
                        code.jump(i.a)
                    }
                };
            }
            macro_rules! compare {
                ($operator:tt, $right:expr) => {
                    test!(usually!(numbers(frame.get(i.b), $right, |x, y| Some(x $operator y), |x, y| Some(x $operator y))))
                };
            }
            macro_rules! push_frame {
                () => {{
                    frame.set(i.carry[0].into(), frame.get(i.carry[1].into()));
                    frame.up(i.a);
                    frame.set(RETURN, pack(code.pc() as u32, i.a));
                    frame.set(MARK, Value::FALSE);
                }};
            }
            macro_rules! reuse_frame {
                () => {{
                    frame.set(i.carry[0].into(), frame.get(i.carry[1].into()));
                    if i.a != 0 {
                        frame.set(MARK, Value::cell(i.a));
                    }
                }};
            }
            // The procedure in cell c. The first time, links the call and starts it again.
            macro_rules! callee {
                () => {{
                    let procedure = bound!(i.c);
                    if !i.tried {
                        let pc = code.pc() - 1;
                        let signature =
                            procedure.is_closure().then(|| self.runtime.signature(procedure));
                        self.runtime.program.link(pc as u32, signature);
                        go!(Ok(Position { pc, ..here!() }));
                    }
                    procedure
                }};
            }
            macro_rules! enter_linked {
                ($procedure:expr) => {{
                    let procedure = $procedure;
                    frame.set(PROCEDURE, procedure);
                    if is_clear!() {
                        code.jump(i.b);
                        continue;
                    }
                    let count = self.runtime.signature(procedure).1;
                    go!(self.enter(frame.base(&self.stack), count as usize))
                }};
            }

            match i.op {
                Op::Move => frame.set(i.a, frame.get(i.b)),
                Op::Literal => frame.set(i.a, Value((i.c as u64) << 32 | i.b as u64)),
                Op::Constant => frame.set(i.a, heap.slot(i.b)),
                Op::Global => {
                    let value = bound!(i.b);
                    frame.set(i.a, value)
                }
                Op::Define | Op::SetGlobal => {
                    if i.op == Op::SetGlobal {
                        bound!(i.b);
                    }
                    let pc = code.pc();
                    self.runtime.set_cell(i.b, frame.get(i.a));
                    code = Code::new(&self.runtime.program.code, pc);
                }
                Op::Free => frame.set(i.a, captured(heap, frame, i.b)),
                Op::MakeBox => frame.set(i.a, heap.cons(frame.get(i.a), Value::NIL)),
                Op::Unbox => {
                    let value = heap.word(frame.get(i.b), 0);
                    if value == Value::UNBOUND {
                        let name = heap.slot(i.c);
                        go!(self.missing_value(here!(), "unassigned", name));
                    }
                    frame.set(i.a, value)
                }
                Op::SetBox => heap.set_word(frame.get(i.b), 0, frame.get(i.a)),
                Op::Closure => {
                    let closure = self.runtime.blank_closure(i.b, i.c as usize);
                    let heap = &mut self.runtime.heap;
                    for index in 0..i.c as usize {
                        let value = match *code.fetch() {
                            Instruction { op: Op::Move, b, .. } => frame.get(b),
                            Instruction { b, .. } => captured(heap, frame, b),
                        };
                        heap.initialize(closure, CAPTURED + index, value);
                    }
                    frame.set(i.a, closure)
                }
                Op::Jump => code.jump(i.a),
                Op::JumpUnless => test!(frame.get(i.b).is_true()),
                Op::Switch => {
                    code.skip(switch_hash(frame.get(i.b), i.c));
                    let target = code.fetch().a;
                    code.jump(target)
                }
                Op::Call => {
                    push_frame!();
                    enter!(frame.get(PROCEDURE), i.b)
                }
                Op::CallGlobal => {
                    let procedure = callee!();
                    push_frame!();
                    enter!(procedure, i.b)
                }
                Op::CallLinked => {
                    push_frame!();
                    enter_linked!(heap.slot(i.c))
                }
                Op::TailCall => {
                    let procedure = frame.get(i.c);
                    reuse_frame!();
                    enter!(procedure, i.b)
                }
                Op::TailCallGlobal => {
                    let procedure = callee!();
                    reuse_frame!();
                    enter!(procedure, i.b)
                }
                Op::TailCallLinked => {
                    reuse_frame!();
                    enter_linked!(heap.slot(i.c))
                }
                Op::Loop => {
                    reuse_frame!();
                    enter_linked!(frame.get(PROCEDURE))
                }
                Op::Return => {
                    let (pc, distance) = unpack(frame.get(RETURN));
                    frame.set(RETURN, frame.get(i.a));
                    frame.down(distance);
                    code.jump(pc)
                }
                Op::Underflow => go!(self.reinstate(self.below, frame.get(RETURN), REFILL_WORDS)),

                Op::Car => compute!(heap.car(frame.get(i.b))),
                Op::Cdr => compute!(heap.cdr(frame.get(i.b))),
                Op::Caar => compute!(heap.path(frame.get(i.b), "aa")),
                Op::Cadr => compute!(heap.path(frame.get(i.b), "ad")),
                Op::Cdar => compute!(heap.path(frame.get(i.b), "da")),
                Op::Cddr => compute!(heap.path(frame.get(i.b), "dd")),
                Op::Caddr => compute!(heap.path(frame.get(i.b), "add")),
                Op::Cons => frame.set(i.a, heap.cons(frame.get(i.b), frame.get(i.c))),
                Op::Assq => compute!(assq(heap, frame.get(i.b), frame.get(i.c), 256)),
                Op::AddLiteral => compute!(add(frame.get(i.b), Value::from_operand(i.c))),
                Op::Add => compute!(add(frame.get(i.b), frame.get(i.c))),
                Op::SubtractLiteral => compute!(subtract(frame.get(i.b), Value::from_operand(i.c))),
                Op::Subtract => compute!(subtract(frame.get(i.b), frame.get(i.c))),
                Op::Multiply => compute!(multiply(frame.get(i.b), frame.get(i.c))),
                Op::Quotient => compute!(quotient(frame.get(i.b), frame.get(i.c))),
                Op::Remainder => compute!(remainder(frame.get(i.b), frame.get(i.c))),
                Op::Modulo => compute!(modulo(frame.get(i.b), frame.get(i.c))),
                Op::Divide => compute!(divide(frame.get(i.b), frame.get(i.c))),
                Op::CharacterCode => compute!(frame.get(i.b).character_code().map(Value::count)),
                Op::StringLength => {
                    compute!(heap.length(Kind::String, frame.get(i.b)).map(Value::count))
                }
                Op::VectorLength => {
                    compute!(heap.length(Kind::Vector, frame.get(i.b)).map(Value::count))
                }
                Op::VectorRef => {
                    let vector = frame.get(i.b);
                    let index = usually!(below(frame.get(i.c), heap.length(Kind::Vector, vector)));
                    frame.set(i.a, heap.word(vector, 1 + index))
                }
                Op::StringRef => {
                    let string = frame.get(i.b);
                    let index = usually!(below(frame.get(i.c), heap.length(Kind::String, string)));
                    frame.set(i.a, heap.character_at(string, index))
                }
                Op::RecordRefLiteral => {
                    compute!(field(heap, frame.get(i.b), Value::from_operand(i.c)))
                }
                Op::RecordRef => compute!(field(heap, frame.get(i.b), frame.get(i.c))),
                Op::TableRef => compute!(table_ref(heap, frame.get(i.b), frame.get(i.c))),
                Op::CellRef => {
                    let value = heap.slot(usually!(frame.get(i.b).as_cell()));
                    frame.set(
                        i.a,
                        if value == Value::UNBOUND { Value::from_operand(i.c) } else { value },
                    )
                }

                Op::IsPair => test!(frame.get(i.b).is_pair()),
                Op::IsNull => test!(frame.get(i.b) == Value::NIL),
                Op::IsSymbol => test!(frame.get(i.b).is_symbol()),
                Op::IsCharacter => test!(frame.get(i.b).character_code().is_some()),
                Op::IsInteger => test!(heap.is_integer(frame.get(i.b))),
                Op::IsString => test!(heap.length(Kind::String, frame.get(i.b)).is_some()),
                Op::IsVector => test!(heap.length(Kind::Vector, frame.get(i.b)).is_some()),
                Op::IsRecordOf => test!(heap.is_record_of(frame.get(i.b), frame.get(i.c))),
                Op::IsEqLiteral | Op::IsEqvLiteral => {
                    test!(frame.get(i.b) == Value::from_operand(i.c))
                }
                Op::IsEq => test!(frame.get(i.b) == frame.get(i.c)),
                Op::IsEqv => test!(usually!(plainly_eqv(frame.get(i.b), frame.get(i.c)))),
                Op::EqualLiteral => compare!(==, Value::from_operand(i.c)),
                Op::Equal => compare!(==, frame.get(i.c)),
                Op::LessLiteral => compare!(<, Value::from_operand(i.c)),
                Op::Less => compare!(<, frame.get(i.c)),
                Op::GreaterLiteral => compare!(>, Value::from_operand(i.c)),
                Op::Greater => compare!(>, frame.get(i.c)),
                Op::AtMost => compare!(<=, frame.get(i.c)),
                Op::AtLeast => compare!(>=, frame.get(i.c)),

                Op::SetCar => {
                    let pair = usually!(pair(frame.get(i.b)));
                    heap.set_word(pair, 0, frame.get(i.c))
                }
                Op::SetCdr => {
                    let pair = usually!(pair(frame.get(i.b)));
                    heap.set_word(pair, 1, frame.get(i.c))
                }
                Op::VectorSet => {
                    let vector = frame.get(i.b);
                    let index = usually!(below(frame.get(i.c), heap.length(Kind::Vector, vector)));
                    heap.set_word(vector, 1 + index, frame.get(i.a))
                }
                Op::MarkPlace => {
                    if let Some(place) = heap.place(frame.get(i.b))
                        && place.is_visible_place()
                    {
                        frame.set(MARK, place)
                    }
                }
            }
        }
    }
}
