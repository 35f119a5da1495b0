//! Writes the instructions for a tree. Registers are given out like a stack:
//! everything below `top` is in use, and a call's frame starts there.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::nested;
use super::tree::{Body, LambdaId, Node, NodeId, Tree, VariableId};
use crate::kernel::instruction::{ARGUMENTS, Instruction, Op, PROCEDURE};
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
enum Location {
    Register(u32),
    /// An index into the running closure.
    Free(u32),
}

pub struct Generator<'a> {
    pub runtime: &'a mut Runtime,
    tree: &'a Tree,
    /// Lambdas that have been given a function number but no code yet.
    waiting: VecDeque<(LambdaId, usize)>,
    locations: Vec<Location>,
    /// The function that is being written.
    pub function: Function,
    pub top: u32,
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
        function: Function::default(),
        top: 0,
        place: Value::FALSE,
        slots: FxHashMap::default(),
        switched: FxHashSet::default(),
        defining: None,
    };
    let outermost = generator.enqueue(0);
    while let Some((lambda, number)) = generator.waiting.pop_front() {
        generator.runtime.program.functions[number] = generator.write_function(lambda);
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
            self.runtime.program.code[jump as usize].target = self.runtime.program.next_pc();
        }
    }

    pub fn reserve(&mut self, count: u32) -> u32 {
        self.top += count;
        self.function.frame_size = self.function.frame_size.max(self.top);
        self.top - count
    }

    /// Does `work` for `node`, at its place, and then frees the registers that it took.
    pub fn at<T>(&mut self, node: NodeId, work: impl FnOnce(&mut Self) -> T) -> T {
        let (outer_place, outer_top) = (self.place, self.top);
        self.place = self.tree.nodes[node].1;
        let result = nested(|| work(self));
        self.place = outer_place;
        self.top = outer_top;
        result
    }

    fn enqueue(&mut self, lambda: LambdaId) -> u32 {
        let functions = &mut self.runtime.program.functions;
        self.waiting.push_back((lambda, functions.len()));
        functions.push(Function::default());
        functions.len() as u32 - 1
    }

    /// The free variables that a closure holds. A procedure need not hold itself.
    fn captured(&self, lambda: LambdaId) -> Vec<VariableId> {
        let is_held = |&id: &VariableId| {
            let variable = &self.tree.variables[id];
            variable.boxed || variable.procedure != Some(lambda)
        };
        self.tree.lambdas[lambda].free.iter().copied().filter(is_held).collect()
    }

    fn write_function(&mut self, id: LambdaId) -> Function {
        let lambda = &self.tree.lambdas[id];
        self.function = Function {
            entry: self.runtime.program.next_pc(),
            arity: lambda.arity,
            frame_size: 0,
            name: self.slot(lambda.name),
            parameters: self.slot(lambda.parameter_list),
            place: self.slot(lambda.place),
        };
        for &variable in &lambda.free {
            self.locations[variable] = Location::Register(PROCEDURE);
        }
        for (index, variable) in (0..).zip(self.captured(id)) {
            self.locations[variable] = Location::Free(index);
        }
        self.place = lambda.place;
        self.top = ARGUMENTS;
        self.reserve(lambda.body.parameters.len() as u32);
        self.body(&lambda.body, Target::Return);
        let program = &mut self.runtime.program;
        program.largest_frame = program.largest_frame.max(self.function.frame_size);
        self.function
    }

    fn bind(&mut self, variable: VariableId, register: u32) {
        self.locations[variable] = Location::Register(register);
        if self.tree.variables[variable].boxed {
            self.emit(Op::MakeBox.with(register, 0, 0));
        }
    }

    /// The body's parameters are in the registers just below `top`.
    fn body(&mut self, body: &Body, target: Target) {
        let first = self.top - body.parameters.len() as u32;
        for (register, &parameter) in (first..).zip(&body.parameters) {
            self.bind(parameter, register);
        }
        for &variable in &body.defined {
            let register = self.reserve(1);
            if self.tree.variables[variable].boxed {
                self.constant(Value::UNBOUND, Target::Register(register));
            }
            self.bind(variable, register);
        }
        for (index, &form) in body.forms.iter().enumerate() {
            let is_last = index + 1 == body.forms.len();
            self.compile(form, if is_last { target } else { Target::Discard });
        }
    }

    pub fn register_for(&mut self, target: Target) -> u32 {
        if let Target::Register(register) = target { register } else { self.reserve(1) }
    }

    /// Emits the instruction that `load` makes for a register, and sends that to `target`.
    pub fn produce(&mut self, target: Target, load: impl FnOnce(u32) -> Instruction) {
        let register = self.register_for(target);
        self.emit(load(register));
        self.deliver(register, target);
    }

    pub fn deliver(&mut self, register: u32, target: Target) {
        match target {
            Target::Register(to) if to != register => self.emit(Op::Move.with(to, register, 0)),
            Target::Return => self.emit(Op::Return.with(0, register, 0)),
            _ => return,
        };
    }

    pub fn constant(&mut self, value: Value, target: Target) {
        if target != Target::Discard {
            let slot = self.slot(value);
            self.produce(target, |to| Op::Constant.with(to, slot, 0));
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
            Node::Global(cell) => self.produce(target, |to| Op::Global.with(to, 0, cell)),
            Node::If(test, yes, no) => {
                self.with_switch(node, |this| this.conditional(test, yes, no, target));
            }
            Node::Lambda(lambda) => self.closure(lambda, target),
            Node::DefineLocal(variable, value) => self.assign(variable, value, false, target),
            Node::SetLocal(variable, value) => {
                self.assign(variable, value, self.tree.variables[variable].set_early, target);
            }
            Node::DefineGlobal(cell, value) => {
                // Only a lambda is sure not to call the name before it is defined.
                self.defining = matches!(self.node(value), Node::Lambda(_)).then_some(cell);
                self.store(Op::Define, cell, value, target);
            }
            Node::SetGlobal(cell, value) => self.store(Op::SetGlobal, cell, value, target),
            Node::Call(operator, ref operands) => self.call(node, operator, operands, target),
            Node::Bind(ref body, ref operands) => {
                for &operand in operands {
                    self.push(operand);
                }
                self.body(body, target);
            }
        }
    }

    fn assign(&mut self, variable: VariableId, value: NodeId, is_early: bool, target: Target) {
        if self.tree.variables[variable].boxed {
            let value = self.operand(value);
            let storage = self.storage(variable);
            if is_early {
                // Reading the variable is what checks that it has been defined.
                self.local(variable, Target::Discard);
            }
            self.emit(Op::SetBox.with(storage, value, 0));
        } else {
            let register = self.storage(variable);
            self.compile(value, Target::Register(register));
        }
        self.constant(Value::UNSPECIFIED, target);
    }

    fn store(&mut self, op: Op, cell: u32, value: NodeId, target: Target) {
        let value = self.operand(value);
        self.emit(op.with(0, value, cell));
        self.constant(Value::UNSPECIFIED, target);
    }

    fn local(&mut self, variable: VariableId, target: Target) {
        if self.tree.variables[variable].boxed {
            let name = self.slot(self.tree.variables[variable].name);
            let storage = self.storage(variable);
            return self.produce(target, |to| Op::Unbox.with(to, storage, name));
        }
        match self.locations[variable] {
            Location::Register(register) => self.deliver(register, target),
            Location::Free(index) => self.produce(target, |to| Op::Free.with(to, index, 0)),
        }
    }

    fn closure(&mut self, lambda: LambdaId, target: Target) {
        let function = self.enqueue(lambda);
        let captured = self.captured(lambda);
        let register = self.register_for(target);
        self.emit(Op::Closure.with(register, function, captured.len() as u32));
        for variable in captured {
            self.emit(self.load(variable, 0));
        }
        self.deliver(register, target);
    }
}
