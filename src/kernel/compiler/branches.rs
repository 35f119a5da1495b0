//! Compiles `if`. A test becomes jumps, with no boolean made in between.

use super::generate::{Generator, Target};
use super::tree::{Node, NodeId};
use crate::kernel::instruction::{Op, switch_hash};
use crate::kernel::program::{Site, Use};
use crate::kernel::value::Value;

/// A shorter chain of comparisons is as quick without a table.
const SHORTEST_SWITCH: usize = 4;

/// Jumps that have nowhere to land yet, and the value of the test that takes them.
struct Branch {
    jumps: Vec<u32>,
    taken_when: bool,
}

/// The register that a chain of tests compares with literals, and the cell of their `eq?`.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Subject {
    register: u32,
    cell: u32,
}

impl Generator<'_> {
    pub fn conditional(&mut self, test: NodeId, yes: NodeId, no: NodeId, target: Target) {
        let Branch { jumps, taken_when } = self.branch(test);
        let (first, second) = if taken_when { (no, yes) } else { (yes, no) };
        self.compile(first, target);
        let skip = (target != Target::Return).then(|| self.jump());
        self.land(jumps);
        self.compile(second, target);
        self.land(skip);
    }

    fn jump(&mut self) -> u32 {
        self.emit(Op::Jump.with(0, 0, 0))
    }

    /// A test that is itself an `if`, as `and` and `or` make, jumps straight out of both.
    fn branch(&mut self, test: NodeId) -> Branch {
        self.at(test, |this| {
            let &Node::If(inner, yes, no) = this.node(test) else {
                return this.single_branch(test);
            };
            let to_no = this.jumps_unless(inner);
            let mut jumps = this.jumps_unless(yes);
            if matches!(this.node(no), Node::Constant(Value::FALSE)) {
                jumps.extend(to_no);
            } else {
                let skip = this.jump();
                this.land(to_no);
                jumps.extend(this.jumps_unless(no));
                this.land([skip]);
            }
            Branch { jumps, taken_when: false }
        })
    }

    fn jumps_unless(&mut self, test: NodeId) -> Vec<u32> {
        let Branch { jumps, taken_when } = self.branch(test);
        if !taken_when {
            return jumps;
        }
        let jump = self.jump();
        self.land(jumps);
        vec![jump]
    }

    /// One conditional jump. A `not` around the test costs nothing: it swaps the branches.
    fn single_branch(&mut self, mut test: NodeId) -> Branch {
        let mut negation = None;
        if let Node::Call(operator, operands) = self.node(test)
            && let Some((cell, "not")) = self.primitive(*operator)
            && let [operand] = operands[..]
        {
            negation = Some(cell);
            test = operand;
        }
        let inlined = self.inlined(test).filter(|inlined| inlined.shape.is_test());
        let pc = self.at(test, |this| {
            let jump = match &inlined {
                Some(inlined) => this.load_operands(inlined),
                None => Op::JumpUnless.with(0, this.operand(test), 0),
            };
            this.emit(jump)
        });
        let cell = inlined.map(|inlined| inlined.cell);
        self.runtime.program.watch(Site { pc, cell, negation, usage: Use::Plain });
        Branch { jumps: vec![pc], taken_when: negation.is_some() }
    }

    /// What a conditional compares with a literal, if it does, and its alternative.
    fn comparison(&self, conditional: NodeId) -> Option<(Subject, NodeId)> {
        let &Node::If(test, _, alternative) = self.node(conditional) else { return None };
        let call = self.inlined(test)?;
        let subject = Subject { register: self.resident(call.operands[0])?, cell: call.cell };
        matches!(call.op, Op::IsEqLiteral | Op::IsEqvLiteral).then_some((subject, alternative))
    }

    /// Puts a table in front of a long chain of comparisons, as `case` makes, that
    /// jumps to the first one that could succeed. Then has `compile` do the chain.
    pub fn with_switch(&mut self, conditional: NodeId, compile: impl FnOnce(&mut Self)) {
        let first = self.comparison(conditional).filter(|_| !self.switched.contains(&conditional));
        let Some((subject, _)) = first else { return compile(self) };
        let mut chain = Vec::new();
        let mut link = conditional;
        while let Some((_, next)) = self.comparison(link).filter(|&(other, _)| other == subject) {
            chain.push(link);
            link = next;
        }
        if chain.len() < SHORTEST_SWITCH {
            return compile(self);
        }
        let size = (4 * chain.len() as u32).next_power_of_two();
        let pc = self.emit(Op::Switch.with(0, subject.register, size));
        let table: Vec<u32> = (0..size).map(|_| self.jump()).collect();
        self.switched.extend(&chain);
        compile(self);

        let program = &mut self.runtime.program;
        program.watch(Site { pc, cell: Some(subject.cell), negation: None, usage: Use::Plain });
        // Each test jumps to the next when it fails, and the last to what follows the chain.
        let mut landings = vec![None; table.len()];
        let mut next_test = pc + 1 + size;
        for _ in chain {
            let test = program.code[next_test as usize];
            let index = switch_hash(Value::from_operand(test.right), size);
            landings[index as usize].get_or_insert(next_test);
            next_test = test.target;
        }
        for (jump, landing) in table.into_iter().zip(landings) {
            program.code[jump as usize].target = landing.unwrap_or(next_test);
        }
    }
}
