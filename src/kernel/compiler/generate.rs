//! Writes the instructions for a tree. Registers are given out like a stack:
//! everything below `top` is in use, and a call's frame starts there.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::nested;
use super::syntax::{Body, LambdaId, Node, NodeId, Tree, VariableId};
use crate::kernel::instruction::{ARGUMENTS, Instruction, Op, PROCEDURE, literal};
use crate::kernel::program::Function;
use crate::kernel::runtime::Runtime;
use crate::kernel::value::Value;

/// Where an expression's value goes. A target register is written last, so
/// the expression may still read what it held.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Register(u32),
    Return,
    Discard,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Location {
    Register(u32),
    /// An index into the running closure.
    Free(u32),
}

pub struct Generator<'a> {
    pub runtime: &'a mut Runtime,
    pub tree: &'a Tree,
    /// Lambdas that have been given a function number but no code yet.
    waiting: VecDeque<(LambdaId, usize)>,
    pub locations: Vec<Location>,
    /// Of the function that is being written.
    pub entry: u32,
    pub arity: u32,
    pub top: u32,
    frame_size: u32,
    place: Value,
    slots: FxHashMap<Value, u32>,
    /// Conditionals that already have a switch in front of them.
    pub switched: FxHashSet<NodeId>,
    /// The cell that the whole form defines.
    pub defining: Option<u32>,
}

/// Compiles every lambda in `tree`, and gives the function number of the outermost.
pub fn generate(runtime: &mut Runtime, tree: &Tree) -> u32 {
    let mut generator = Generator {
        runtime,
        tree,
        waiting: VecDeque::new(),
        locations: vec![Location::Free(0); tree.variables.len()],
        entry: 0,
        arity: 0,
        top: 0,
        frame_size: 0,
        place: Value::FALSE,
        slots: FxHashMap::default(),
        switched: FxHashSet::default(),
        defining: None,
    };
    let outermost = generator.enqueue(0);
    while let Some((lambda, number)) = generator.waiting.pop_front() {
        generator.function(lambda, number);
    }
    outermost
}

impl<'a> Generator<'a> {
    pub fn node(&self, node: NodeId) -> &'a Node {
        &self.tree.nodes[node].0
    }

    fn slot(&mut self, value: Value) -> u32 {
        *self.slots.entry(value).or_insert_with(|| self.runtime.heap.new_slot(value))
    }

    pub fn emit(&mut self, instruction: Instruction) -> u32 {
        let place = self.slot(self.place);
        self.runtime.program.emit(instruction, place)
    }

    /// The slot for a tail call to leave in its frame, or 0 to leave the mark alone.
    pub fn mark(&mut self) -> u32 {
        if self.place.is_visible_place() { self.slot(self.place) } else { 0 }
    }

    /// Makes these jumps land on the next instruction.
    pub fn land(&mut self, jumps: impl IntoIterator<Item = u32>) {
        for jump in jumps {
            self.runtime.program.code[jump as usize].a = self.runtime.program.next_pc();
        }
    }

    pub fn reserve(&mut self, count: u32) -> u32 {
        self.top += count;
        self.frame_size = self.frame_size.max(self.top);
        self.top - count
    }

    /// Does `work` for `node`, at its place, and then frees the registers that it took.
    pub fn at<T>(&mut self, node: NodeId, work: impl FnOnce(&mut Self) -> T) -> T {
        let saved = (self.place, self.top);
        self.place = self.tree.nodes[node].1;
        let result = nested(|| work(self));
        (self.place, self.top) = saved;
        result
    }

    fn enqueue(&mut self, lambda: LambdaId) -> u32 {
        let functions = &mut self.runtime.program.functions;
        self.waiting.push_back((lambda, functions.len()));
        functions.push(Function::default());
        functions.len() as u32 - 1
    }

    /// Whether `lambda` finds `variable` in its own procedure register.
    fn is_itself(&self, lambda: LambdaId, variable: VariableId) -> bool {
        let variable = &self.tree.variables[variable];
        variable.procedure == Some(lambda) && !variable.boxed
    }

    fn captured(&self, lambda: LambdaId) -> Vec<VariableId> {
        let free = self.tree.lambdas[lambda].free.iter().copied();
        free.filter(|&variable| !self.is_itself(lambda, variable)).collect()
    }

    fn function(&mut self, id: LambdaId, number: usize) {
        let lambda = &self.tree.lambdas[id];
        (self.entry, self.arity) = (self.runtime.program.next_pc(), lambda.arity);
        (self.top, self.frame_size, self.place) = (ARGUMENTS, ARGUMENTS, lambda.place);
        for &variable in &lambda.free {
            self.locations[variable] = Location::Register(PROCEDURE);
        }
        for (index, variable) in (0..).zip(self.captured(id)) {
            self.locations[variable] = Location::Free(index);
        }
        for &parameter in &lambda.parameters {
            let register = self.reserve(1);
            self.bind(parameter, register);
        }
        self.body(&lambda.body, Target::Return);
        let [name, parameters, place] =
            [lambda.name, lambda.parameter_list, lambda.place].map(|value| self.slot(value));
        let Self { entry, arity, frame_size, .. } = *self;
        let program = &mut self.runtime.program;
        program.functions[number] = Function { entry, arity, frame_size, name, parameters, place };
        program.largest_frame = program.largest_frame.max(frame_size);
    }

    fn bind(&mut self, variable: VariableId, register: u32) {
        self.locations[variable] = Location::Register(register);
        if self.tree.variables[variable].boxed {
            self.emit(Op::MakeBox.with(register, 0, 0));
        }
    }

    fn body(&mut self, body: &Body, target: Target) {
        for &variable in &body.defined {
            let register = self.reserve(1);
            if self.tree.variables[variable].boxed {
                self.emit(literal(register, Value::UNBOUND));
            }
            self.bind(variable, register);
        }
        for (index, &form) in body.forms.iter().enumerate() {
            self.compile(
                form,
                if index + 1 == body.forms.len() { target } else { Target::Discard },
            );
        }
    }

    /// Emits the instruction that `load` makes for a register, and sends that to `target`.
    pub fn produce(&mut self, target: Target, load: impl FnOnce(u32) -> Instruction) -> u32 {
        let register = match target {
            Target::Register(register) => register,
            _ => self.reserve(1),
        };
        let pc = self.emit(load(register));
        self.deliver(register, target);
        pc
    }

    pub fn deliver(&mut self, register: u32, target: Target) {
        match target {
            Target::Register(to) if to != register => self.emit(Op::Move.with(to, register, 0)),
            Target::Return => self.emit(Op::Return.with(register, 0, 0)),
            _ => return,
        };
    }

    pub fn constant(&mut self, value: Value, target: Target) {
        if value.is_pointer() {
            let slot = self.slot(value);
            self.produce(target, |to| Op::Constant.with(to, slot, 0));
        } else if target != Target::Discard {
            self.produce(target, |to| literal(to, value));
        }
    }

    /// The register of a plain local variable, which can be used where it lies.
    pub fn resident(&self, node: NodeId) -> Option<u32> {
        let &Node::Local(variable) = self.node(node) else { return None };
        match self.locations[variable] {
            Location::Register(register) if !self.tree.variables[variable].boxed => Some(register),
            _ => None,
        }
    }

    /// A register that holds the value of `node`.
    pub fn operand(&mut self, node: NodeId) -> u32 {
        self.resident(node).unwrap_or_else(|| self.push(node))
    }

    /// Computes `node` into the next free register, which may start a call's frame meanwhile.
    pub fn push(&mut self, node: NodeId) -> u32 {
        self.compile(node, Target::Register(self.top));
        self.reserve(1)
    }

    fn load(&self, variable: VariableId, to: u32) -> Instruction {
        match self.locations[variable] {
            Location::Register(register) => Op::Move.with(to, register, 0),
            Location::Free(index) => Op::Free.with(to, index, 0),
        }
    }

    /// A register that holds the variable, or its box.
    fn storage(&mut self, variable: VariableId) -> u32 {
        if let Location::Register(register) = self.locations[variable] {
            return register;
        }
        let register = self.reserve(1);
        self.emit(self.load(variable, register));
        register
    }

    pub fn compile(&mut self, node: NodeId, target: Target) {
        self.at(node, |this| this.expression(node, target));
    }

    fn expression(&mut self, node: NodeId, target: Target) {
        match *self.node(node) {
            Node::Constant(value) => self.constant(value, target),
            Node::Local(variable) => self.local(variable, target),
            Node::Global(cell) => _ = self.produce(target, |to| Op::Global.with(to, cell, 0)),
            Node::If(test, consequent, alternative) => self
                .with_switch(node, |this| this.conditional(test, consequent, alternative, target)),
            Node::Lambda(lambda) => self.closure(lambda, target),
            Node::DefineLocal(variable, value) | Node::SetLocal(variable, value) => {
                if self.tree.variables[variable].boxed {
                    let (value, storage) = (self.operand(value), self.storage(variable));
                    if self.tree.variables[variable].set_early
                        && matches!(self.node(node), Node::SetLocal(..))
                    {
                        // Reading the variable is what checks that it has been defined.
                        self.local(variable, Target::Discard);
                    }
                    self.emit(Op::SetBox.with(value, storage, 0));
                } else {
                    let register = self.storage(variable);
                    self.compile(value, Target::Register(register));
                }
                self.constant(Value::UNSPECIFIED, target);
            }
            Node::DefineGlobal(cell, value) => {
                // Only a lambda is sure not to call the name before it is defined.
                self.defining = matches!(self.node(value), Node::Lambda(_)).then_some(cell);
                self.store(Op::Define, cell, value, target);
            }
            Node::SetGlobal(cell, value) => self.store(Op::SetGlobal, cell, value, target),
            Node::Call(operator, ref operands) => self.call(operator, operands, target),
            Node::Bind(ref variables, ref operands, ref body) => {
                let registers: Vec<_> = operands.iter().map(|&node| self.push(node)).collect();
                for (&variable, register) in variables.iter().zip(registers) {
                    self.bind(variable, register);
                }
                self.body(body, target);
            }
        }
    }

    fn store(&mut self, op: Op, cell: u32, value: NodeId, target: Target) {
        let value = self.operand(value);
        self.emit(op.with(value, cell, 0));
        self.constant(Value::UNSPECIFIED, target);
    }

    fn local(&mut self, variable: VariableId, target: Target) {
        if self.tree.variables[variable].boxed {
            let name = self.slot(self.tree.variables[variable].name);
            let storage = self.storage(variable);
            self.produce(target, |to| Op::Unbox.with(to, storage, name));
            return;
        }
        match self.locations[variable] {
            Location::Register(register) => self.deliver(register, target),
            Location::Free(index) => _ = self.produce(target, |to| Op::Free.with(to, index, 0)),
        }
    }

    fn closure(&mut self, lambda: LambdaId, target: Target) {
        let (function, captured) = (self.enqueue(lambda), self.captured(lambda));
        let register = if let Target::Register(to) = target { to } else { self.reserve(1) };
        self.emit(Op::Closure.with(register, function, captured.len() as u32));
        for variable in captured {
            self.emit(self.load(variable, 0));
        }
        self.deliver(register, target);
    }

    fn conditional(&mut self, test: NodeId, consequent: NodeId, otherwise: NodeId, to: Target) {
        let (jumps, swapped) = self.branch(test);
        let (first, second) =
            if swapped { (otherwise, consequent) } else { (consequent, otherwise) };
        self.compile(first, to);
        let skip = (to != Target::Return).then(|| self.emit(Op::Jump.with(0, 0, 0)));
        self.land(jumps);
        self.compile(second, to);
        self.land(skip);
    }

    /// Emits jumps that are taken when `test` is false or, if the flag is set, when it is true.
    fn branch(&mut self, test: NodeId) -> (Vec<u32>, bool) {
        self.at(test, |this| match *this.node(test) {
            Node::Constant(value) if value.is_true() => (Vec::new(), false),
            Node::Constant(_) => (Vec::new(), true),
            Node::If(inner, consequent, alternative) => {
                let to_alternative = this.branch_unless(inner);
                let mut jumps = this.branch_unless(consequent);
                if matches!(this.node(alternative), Node::Constant(Value::FALSE)) {
                    jumps.extend(to_alternative);
                } else {
                    let skip = this.emit(Op::Jump.with(0, 0, 0));
                    this.land(to_alternative);
                    jumps.extend(this.branch_unless(alternative));
                    this.land([skip]);
                }
                (jumps, false)
            }
            _ => this.simple_branch(test),
        })
    }

    fn branch_unless(&mut self, test: NodeId) -> Vec<u32> {
        let (jumps, swapped) = self.branch(test);
        if !swapped {
            return jumps;
        }
        let jump = self.emit(Op::Jump.with(0, 0, 0));
        self.land(jumps);
        vec![jump]
    }
}
