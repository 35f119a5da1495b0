//! Compiles calls: ordinary ones, tail calls, and primitives done in line.

use super::generate::{Generator, Target};
use super::tree::{Node, NodeId};
use crate::kernel::instruction::{ARGUMENTS, INLINED, Instruction, Op, PROCEDURE, Shape};
use crate::kernel::primitives::PRIMITIVES;
use crate::kernel::program::{Site, Use};
use crate::kernel::value::Value;

/// How many levels of an operand are looked at before the worst is assumed.
const LOOKAHEAD: usize = 4;

/// A call that one instruction can do.
pub struct Inlined<'a> {
    pub op: Op,
    pub shape: Shape,
    pub cell: u32,
    pub operands: &'a [NodeId],
}

/// A copy from one register to another, as `[to, from]`.
type Move = [u32; 2];

impl<'a> Generator<'a> {
    /// The cell that `operator` names and the primitive that it holds now.
    pub fn primitive(&self, operator: NodeId) -> Option<(u32, &'static str)> {
        let &Node::Global(cell) = self.node(operator) else { return None };
        let (name, _) = PRIMITIVES[self.runtime.heap.slot(cell).as_primitive()?];
        (self.defining != Some(cell)).then_some((cell, name))
    }

    fn literal_operand(&self, node: NodeId) -> Option<u32> {
        if let Node::Constant(value) = self.node(node) { value.as_operand() } else { None }
    }

    pub fn inlined(&self, call: NodeId) -> Option<Inlined<'a>> {
        let Node::Call(operator, operands) = self.node(call) else { return None };
        let (cell, primitive) = self.primitive(*operator)?;
        let &(op, _, shape) = INLINED.iter().find(|(_, name, shape)| {
            *name == primitive
                && shape.argument_count() == operands.len()
                && (!shape.has_literal() || self.literal_operand(operands[1]).is_some())
        })?;
        Some(Inlined { op, shape, cell, operands })
    }

    /// Computes an inlined call's operands, and gives the instruction that takes them.
    pub fn load_operands(&mut self, call: &Inlined) -> Instruction {
        let mut fields = [0; 3];
        for (index, &node) in call.operands.iter().enumerate() {
            let is_literal = index == 1 && call.shape.has_literal();
            let literal = self.literal_operand(node).filter(|_| is_literal);
            fields[index] = literal.unwrap_or_else(|| self.operand(node));
        }
        let [left, right, third] = fields;
        call.op.with(third, left, right)
    }

    fn inline(&mut self, call: &Inlined, target: Target) {
        let instruction = self.load_operands(call);
        let pc = self.runtime.program.next_pc();
        let mut usage = Use::Plain;
        if call.shape.is_test() {
            usage = self.store_truth(instruction, target);
        } else if matches!(call.shape, Shape::Effect(_)) {
            self.emit(instruction);
        } else {
            self.produce(target, |register| Instruction { target: register, ..instruction });
        }
        if target == Target::Return {
            usage = Use::Returned { mark: self.mark() };
        }
        self.runtime.program.watch(Site { pc, cell: Some(call.cell), negation: None, usage });
    }

    /// Emits a test whose value is wanted.
    fn store_truth(&mut self, test: Instruction, target: Target) -> Use {
        let register = self.register_for(target);
        let if_false = self.emit(test);
        self.constant(Value::TRUE, Target::Register(register));
        let leave = if target == Target::Return { Op::Return } else { Op::Jump };
        let skip = self.emit(leave.with(0, register, 0));
        self.land([if_false]);
        self.constant(Value::FALSE, Target::Register(register));
        self.land([skip]);
        let resume = self.runtime.program.next_pc();
        self.deliver(register, target);
        Use::Stored { register, resume }
    }

    pub fn call(&mut self, call: NodeId, operator: NodeId, operands: &[NodeId], target: Target) {
        if let Some(inlined) = self.inlined(call)
            && (target == Target::Discard || !matches!(inlined.shape, Shape::Effect(_)))
        {
            return self.inline(&inlined, target);
        }
        let cell = self.late_cell(operator, operands);
        if target == Target::Return {
            return self.tail_call(operator, cell, operands);
        }
        let base = self.reserve(PROCEDURE);
        match cell {
            Some(_) => self.reserve(1),
            None => self.push(operator),
        };
        let mut moves = Vec::new();
        for &operand in operands {
            match self.resident(operand) {
                Some(register) => moves.push([self.reserve(1), register]),
                None => _ = self.push(operand),
            }
        }
        let op = if cell.is_some() { Op::CallGlobal } else { Op::Call };
        self.emit_call(moves, op.with(base, operands.len() as u32, cell.unwrap_or(0)));
        self.deliver(base, target);
    }

    /// The operator's cell, if reading it after the operands cannot be told from reading it first.
    fn late_cell(&self, operator: NodeId, operands: &[NodeId]) -> Option<u32> {
        let &Node::Global(cell) = self.node(operator) else { return None };
        let is_bound =
            self.defining == Some(cell) || self.runtime.heap.slot(cell) != Value::UNBOUND;
        let is_harmless = |&operand: &NodeId| match self.node(operand) {
            Node::Constant(_) | Node::Local(_) => true,
            _ => is_bound && self.assigns_nothing(operand, LOOKAHEAD),
        };
        operands.iter().all(is_harmless).then_some(cell)
    }

    fn assigns_nothing(&self, node: NodeId, levels: usize) -> bool {
        match self.node(node) {
            Node::Constant(_) | Node::Local(_) | Node::Global(_) | Node::Lambda(_) => true,
            Node::Call(_, operands) if levels > 0 && self.inlined(node).is_some() => {
                operands.iter().all(|&operand| self.assigns_nothing(operand, levels - 1))
            }
            _ => false,
        }
    }

    /// The new arguments replace the old, which the operands may still need. So each waits in a
    /// register out of the way, but for the last, which can go straight to its own.
    fn tail_call(&mut self, operator: NodeId, cell: Option<u32>, operands: &[NodeId]) {
        let count = operands.len() as u32;
        let registers = ARGUMENTS..ARGUMENTS + count;
        self.reserve(registers.end.saturating_sub(self.top));
        let out_of_the_way = |this: &mut Self, node| match this.resident(node) {
            Some(register) if !registers.contains(&register) => register,
            _ => this.push(node),
        };
        let procedure = cell.unwrap_or_else(|| out_of_the_way(self, operator));
        let mut moves = Vec::new();
        for (register, &operand) in registers.clone().zip(operands) {
            let is_last = register + 1 == registers.end;
            match self.resident(operand) {
                Some(from) if from == register => {}
                Some(from) if is_last => moves.insert(0, [register, from]),
                None if is_last => self.compile(operand, Target::Register(register)),
                _ => moves.push([register, out_of_the_way(self, operand)]),
            }
        }
        let mark = self.mark();
        let call = match cell {
            Some(cell) => Op::TailCallGlobal.with(mark, count, cell),
            None if procedure == PROCEDURE && count == self.function.arity => {
                Op::Loop.with(mark, self.function.entry, 0)
            }
            None => Op::TailCall.with(mark, count, procedure),
        };
        self.emit_call(moves, call);
    }

    /// Emits these moves and the call, which does the last of them itself if it can.
    fn emit_call(&mut self, mut moves: Vec<Move>, mut call: Instruction) {
        if let Some(last) = moves.pop_if(|last| last.iter().all(|&register| register <= 0xFF)) {
            call.carry = last.map(|register| register as u8);
        }
        for [to, from] in moves {
            self.emit(Op::Move.with(to, from, 0));
        }
        self.emit(call);
    }
}
