//! Compiles calls: ordinary ones, tail calls, and primitives done in line.

use super::generate::{Generator, Location, Target};
use super::syntax::{Node, NodeId};
use crate::kernel::instruction::{
    ARGUMENTS, INLINED, Instruction, Op, PROCEDURE, Shape, switch_hash,
};
use crate::kernel::primitives::PRIMITIVES;
use crate::kernel::program::{Site, Use};
use crate::kernel::value::Value;

/// How many nodes an optimisation looks at before it assumes the worst.
const LOOKAHEAD: usize = 64;

/// A shorter chain of comparisons is as quick without a table.
const SHORTEST_SWITCH: usize = 4;

/// A call that one instruction can do.
#[derive(Clone, Copy)]
struct Inlined {
    op: Op,
    shape: Shape,
    cell: u32,
}

impl Generator<'_> {
    /// The cell that `operator` names and the primitive that it holds now.
    fn primitive(&self, operator: NodeId) -> Option<(u32, &'static str)> {
        let &Node::Global(cell) = self.node(operator) else { return None };
        let index = self.runtime.heap.slot(cell).as_primitive()?;
        (self.defining != Some(cell)).then_some((cell, PRIMITIVES[index].name))
    }

    fn literal_operand(&self, node: NodeId) -> Option<u32> {
        if let Node::Constant(value) = self.node(node) { value.as_operand() } else { None }
    }

    fn inlined(&self, operator: NodeId, operands: &[NodeId]) -> Option<Inlined> {
        let (cell, primitive) = self.primitive(operator)?;
        let fits = |shape: Shape| {
            shape.argument_count() == operands.len()
                && (!shape.has_literal() || self.literal_operand(operands[1]).is_some())
        };
        let &(op, _, shape) = INLINED.iter().find(|entry| entry.1 == primitive && fits(entry.2))?;
        Some(Inlined { op, shape, cell })
    }

    /// Computes an inlined call's operands, and gives them as `b`, `c` and `a`.
    fn inline_operands(&mut self, shape: Shape, operands: &[NodeId]) -> [u32; 3] {
        let mut fields = [0; 3];
        for (index, &node) in operands.iter().enumerate() {
            let literal = self.literal_operand(node).filter(|_| index == 1 && shape.has_literal());
            fields[index] = literal.unwrap_or_else(|| self.operand(node));
        }
        fields
    }

    /// One conditional jump, taken when `test` is false or, if the flag is set, when it is true.
    pub fn simple_branch(&mut self, mut test: NodeId) -> (Vec<u32>, bool) {
        let mut negation = None;
        if let Node::Call(operator, operands) = self.node(test)
            && let (Some((cell, "not")), &[operand]) = (self.primitive(*operator), &operands[..])
        {
            (negation, test) = (Some(cell), operand);
        }
        let (pc, cell) = self.at(test, |this| {
            if let Node::Call(operator, operands) = this.node(test)
                && let Some(Inlined { op, shape, cell }) = this.inlined(*operator, operands)
                && shape.is_test()
            {
                let [b, c, _] = this.inline_operands(shape, operands);
                return (this.emit(op.with(0, b, c)), Some(cell));
            }
            let register = this.operand(test);
            (this.emit(Op::JumpUnless.with(0, register, 0)), None)
        });
        self.runtime.program.watch(Site { pc, cell, negation, usage: Use::Plain });
        (vec![pc], negation.is_some())
    }

    fn inline(&mut self, Inlined { op, shape, cell }: Inlined, operands: &[NodeId], to: Target) {
        let [b, c, a] = self.inline_operands(shape, operands);
        let mut usage = Use::Plain;
        let pc = match shape {
            Shape::Effect(_) => self.emit(op.with(a, b, c)),
            Shape::Value(_) | Shape::ValueLiteral => self.produce(to, |a| op.with(a, b, c)),
            Shape::Test(_) | Shape::TestLiteral => {
                let target = if let Target::Register(to) = to { to } else { self.reserve(1) };
                let test = self.emit(op.with(0, b, c));
                self.constant(Value::TRUE, Target::Register(target));
                let leave = if to == Target::Return { Op::Return } else { Op::Jump };
                let skip = self.emit(leave.with(target, 0, 0));
                self.land([test]);
                self.constant(Value::FALSE, Target::Register(target));
                self.land((leave == Op::Jump).then_some(skip));
                usage = Use::Stored { target, resume: self.runtime.program.next_pc() };
                self.deliver(target, to);
                test
            }
        };
        if to == Target::Return {
            usage = Use::Returned { mark: self.mark() };
        }
        self.runtime.program.watch(Site { pc, cell: Some(cell), negation: None, usage });
    }

    pub fn call(&mut self, operator: NodeId, operands: &[NodeId], target: Target) {
        if let Some(inlined) = self.inlined(operator, operands)
            && (target == Target::Discard || !matches!(inlined.shape, Shape::Effect(_)))
        {
            return self.inline(inlined, operands, target);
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
        let is_atom =
            |&node: &NodeId| matches!(self.node(node), Node::Constant(_) | Node::Local(_));
        let may_assign = |node: &Node| match node {
            Node::Call(operator, operands) => self.inlined(*operator, operands).is_none(),
            Node::SetGlobal(..) => true,
            _ => false,
        };
        (operands.iter().all(is_atom) || is_bound && !self.any(operands, may_assign))
            .then_some(cell)
    }

    /// Whether `test` may hold for some node in these, leaving aside the bodies of lambdas.
    fn any(&self, nodes: &[NodeId], test: impl Fn(&Node) -> bool) -> bool {
        let mut pending = nodes[..nodes.len().min(LOOKAHEAD)].to_vec();
        for _ in 0..LOOKAHEAD {
            let Some(node) = pending.pop().map(|node| self.node(node)) else { return false };
            if test(node) {
                return true;
            }
            match *node {
                Node::If(a, b, c) => pending.extend([a, b, c]),
                Node::Call(operator, ref operands) => {
                    pending.extend(operands.iter().chain([&operator]))
                }
                Node::Bind(_, ref operands, ref body) => {
                    pending.extend(operands.iter().chain(&body.forms))
                }
                Node::DefineLocal(_, value)
                | Node::DefineGlobal(_, value)
                | Node::SetLocal(_, value)
                | Node::SetGlobal(_, value) => pending.push(value),
                Node::Constant(_) | Node::Local(_) | Node::Global(_) | Node::Lambda(_) => {}
            }
        }
        true
    }

    fn may_read(&self, nodes: &[NodeId], register: u32) -> bool {
        let is_there = |&variable: &usize| self.locations[variable] == Location::Register(register);
        self.any(nodes, |node| match node {
            Node::Local(variable) | Node::SetLocal(variable, _) => is_there(variable),
            Node::Lambda(lambda) => self.tree.lambdas[*lambda].free.iter().any(is_there),
            _ => false,
        })
    }

    /// Each argument is computed straight into its register if nothing later reads what was there.
    fn tail_call(&mut self, operator: NodeId, cell: Option<u32>, operands: &[NodeId]) {
        let count = operands.len() as u32;
        self.reserve((ARGUMENTS + count).saturating_sub(self.top));
        let is_safe = |register: &u32| !(ARGUMENTS..ARGUMENTS + count).contains(register);
        let procedure = cell.or(self.resident(operator).filter(is_safe));
        let procedure = procedure.unwrap_or_else(|| self.push(operator));
        let mut moves = Vec::new();
        for (index, &operand) in operands.iter().enumerate() {
            let register = ARGUMENTS + index as u32;
            if self.resident(operand) == Some(register) {
                continue;
            } else if self.may_read(&operands[index + 1..], register) {
                let kept = self.resident(operand).filter(is_safe);
                moves.push([register, kept.unwrap_or_else(|| self.push(operand))]);
            } else if let (Some(from), true) = (self.resident(operand), index + 1 == operands.len())
            {
                moves.insert(0, [register, from]);
            } else {
                self.compile(operand, Target::Register(register));
            }
        }
        let mark = self.mark();
        let call = match cell {
            Some(cell) => Op::TailCallGlobal.with(mark, count, cell),
            None if procedure == PROCEDURE && count == self.arity => {
                Op::Loop.with(mark, self.entry, 0)
            }
            None => Op::TailCall.with(mark, count, procedure),
        };
        self.emit_call(moves, call);
    }

    /// Emits these moves and the call, which does the last of them itself if it can.
    fn emit_call(&mut self, mut moves: Vec<[u32; 2]>, mut call: Instruction) {
        if let Some(last) = moves.pop_if(|last| last.iter().all(|&register| register <= 0xFF)) {
            call.carry = last.map(|register| register as u8);
        }
        for [to, from] in moves {
            self.emit(Op::Move.with(to, from, 0));
        }
        self.emit(call);
    }

    /// The register and literal that a conditional compares, its `eq?` or `eqv?`, and what follows.
    fn comparison(&self, conditional: NodeId) -> Option<((u32, u32), NodeId)> {
        let &Node::If(test, _, next) = self.node(conditional) else { return None };
        let Node::Call(operator, operands) = self.node(test) else { return None };
        let Inlined { op, cell, .. } = self.inlined(*operator, operands)?;
        let register = self.resident(operands[0])?;
        matches!(op, Op::IsEqLiteral | Op::IsEqvLiteral).then_some(((register, cell), next))
    }

    /// Puts a table in front of a long chain of comparisons, as `case` makes, that
    /// jumps to the first one that could succeed. Then has `compile` do the chain.
    pub fn with_switch(&mut self, conditional: NodeId, compile: impl FnOnce(&mut Self)) {
        let (mut chain, mut node) = (Vec::new(), conditional);
        let subject = self.comparison(node).filter(|_| !self.switched.contains(&node));
        let Some(((register, cell), _)) = subject else { return compile(self) };
        while let Some((_, next)) = self.comparison(node).filter(|link| link.0 == (register, cell))
        {
            chain.push(std::mem::replace(&mut node, next));
        }
        if chain.len() < SHORTEST_SWITCH {
            return compile(self);
        }
        let size = (4 * chain.len() as u32).next_power_of_two();
        let switch = self.emit(Op::Switch.with(0, register, size));
        (0..size).for_each(|_| _ = self.emit(Op::Jump.with(0, 0, 0)));
        self.switched.extend(&chain);
        compile(self);
        let program = &mut self.runtime.program;
        program.watch(Site { pc: switch, cell: Some(cell), negation: None, usage: Use::Plain });
        let (table, tests) = program.code[switch as usize + 1..].split_at_mut(size as usize);
        let first = switch + 1 + size;
        let mut pc = first;
        for _ in chain {
            let test = tests[(pc - first) as usize];
            let jump = &mut table[switch_hash(Value::from_operand(test.c), size) as usize];
            jump.a = if jump.a == 0 { pc } else { jump.a };
            pc = test.a;
        }
        table.iter_mut().filter(|jump| jump.a == 0).for_each(|jump| jump.a = pc);
    }
}
