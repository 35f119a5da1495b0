//! All compiled code, and the detours that keep inlined primitives honest.
//!
//! An inlined primitive handles only its common case. For anything else (a big
//! integer, a wrong type, a program that has redefined `car`) the machine takes
//! a detour: a few instructions, written on first need, that make the real call
//! and jump back. Likewise a call is linked straight to a global's closure only
//! until that variable changes.

use rustc_hash::FxHashMap;

use super::heap::Heap;
use super::instruction::{ARGUMENTS, Instruction, Op, PROCEDURE, Shape};
use super::primitives;
use super::value::Value;

/// Every program starts with the instruction that the bottom frame returns to.
pub const UNDERFLOW_PC: usize = 0;

/// Set in a function's arity if further arguments go in a list.
pub const TAKES_REST: u32 = 1 << 29;

/// The compiled form of one `lambda`. Names and places are slots.
#[derive(Clone, Copy, Default)]
pub struct Function {
    pub entry: u32,
    pub arity: u32,
    pub frame_size: u32,
    pub name: u32,
    pub parameters: u32,
    pub place: u32,
}

/// What is done with the value of an inlined call.
#[derive(Clone, Copy)]
pub enum Use {
    /// What the instruction's shape says.
    Plain,
    /// A test whose value is wanted: it goes in a register, and work resumes here.
    Stored { register: u32, resume: u32 },
    /// It is returned; the slot is the call's mark.
    Returned { mark: u32 },
}

/// An instruction that is right only while some cells hold primitives.
#[derive(Clone, Copy)]
pub struct Site {
    pub pc: u32,
    /// The cell of the inlined primitive; none for a plain conditional jump.
    pub cell: Option<u32>,
    /// The cell of a `not` around the call, compiled by swapping branches.
    pub negation: Option<u32>,
    pub usage: Use,
}

#[derive(Default)]
pub struct Program {
    pub code: Vec<Instruction>,
    /// The slot of each instruction's source place.
    pub places: Vec<u32>,
    /// In the order of their code.
    pub functions: Vec<Function>,
    pub largest_frame: u32,
    /// For each cell, the instructions that count on its primitive.
    sites: FxHashMap<u32, Vec<Site>>,
    sites_watched: usize,
    /// Where the detour of each instruction starts.
    detours: FxHashMap<u32, u32>,
    /// For each cell, the linked calls of its closure, as they were before.
    links: FxHashMap<u32, Vec<(u32, Instruction)>>,
}

impl Program {
    pub fn new() -> Self {
        let mut program = Self::default();
        program.functions.push(Function::default());
        program.emit(Op::Underflow.with(0, 0, 0), 0);
        program
    }

    pub fn next_pc(&self) -> u32 {
        self.code.len() as u32
    }

    pub fn emit(&mut self, instruction: Instruction, place: u32) -> u32 {
        self.code.push(instruction);
        self.places.push(place);
        self.next_pc() - 1
    }

    pub fn function_at(&self, pc: u32) -> Function {
        self.functions[self.functions.partition_point(|function| function.entry <= pc) - 1]
    }

    pub fn bytes_used(&self) -> usize {
        self.code.len() * (size_of::<Instruction>() + size_of::<u32>())
            + self.functions.len() * size_of::<Function>()
            + self.sites_watched * size_of::<Site>()
    }

    pub fn watch(&mut self, site: Site) {
        for cell in [site.cell, site.negation].into_iter().flatten() {
            self.sites.entry(cell).or_default().push(site);
            self.sites_watched += 1;
        }
    }

    /// Commits the code so far to the primitives that it has inlined.
    pub fn seal(&mut self) {
        self.sites.clear();
        self.sites_watched = 0;
        for (pc, original) in self.links.drain().flat_map(|(_, calls)| calls) {
            self.code[pc as usize] = original;
        }
        self.code.iter_mut().for_each(|instruction| instruction.tried = false);
    }

    /// Has the call at `pc` go straight to its procedure, given that closure's entry
    /// and arity. Each call gets one try, so a variable that keeps changing costs little.
    #[cold]
    pub fn link(&mut self, pc: u32, signature: Option<(u32, u32)>) {
        let call = &mut self.code[pc as usize];
        call.tried = true;
        if let Some((entry, _)) = signature.filter(|&(_, arity)| arity == call.left) {
            self.links.entry(call.right).or_default().push((pc, *call));
            call.op = if call.op == Op::CallGlobal { Op::CallLinked } else { Op::TailCallLinked };
            call.left = entry;
        }
    }

    /// Has every call of `cell` look in it again.
    pub fn unlink(&mut self, cell: u32) {
        for (pc, original) in self.links.remove(&cell).unwrap_or_default() {
            self.code[pc as usize] = original;
        }
    }

    /// Makes every inlined use of `cell` a real call.
    pub fn stop_inlining(&mut self, heap: &mut Heap, cell: u32) {
        for site in self.sites.remove(&cell).unwrap_or_default() {
            let target = match self.code[site.pc as usize] {
                Instruction { op: Op::Jump, .. } => continue,
                Instruction { op: Op::Switch, right: size, .. } => site.pc + 1 + size,
                _ => self.write_detour(heap, site),
            };
            self.code[site.pc as usize] = Op::Jump.with(target, 0, 0);
        }
    }

    /// Where to go when the instruction at `pc` meets an uncommon case.
    #[inline(never)]
    pub fn detour(&mut self, heap: &mut Heap, pc: u32) -> usize {
        self.detours.get(&pc).copied().unwrap_or_else(|| {
            let site = Site { pc, cell: None, negation: None, usage: Use::Plain };
            let detour = self.write_detour(heap, site);
            self.detours.insert(pc, detour);
            detour
        }) as usize
    }

    fn write_detour(&mut self, heap: &mut Heap, site: Site) -> u32 {
        let function = self.function_at(site.pc);
        let entry = self.next_pc();
        self.functions.push(Function { entry, ..function });
        let original = self.code[site.pc as usize];
        for instruction in detour(heap, original, site, function.frame_size) {
            self.emit(instruction, self.places[site.pc as usize]);
        }
        entry
    }
}

/// The instructions that do `original`'s work by a call whose frame is at `base`.
fn detour(heap: &mut Heap, original: Instruction, site: Site, base: u32) -> Vec<Instruction> {
    let Instruction { op, target, left, right, .. } = original;
    let copy = |to, from| Op::Move.with(to, from, 0);
    let mut load = |to, value| Op::Constant.with(to, heap.new_slot(value), 0);
    let jump = |pc| Op::Jump.with(pc, 0, 0);
    let first = base + ARGUMENTS;
    let next = site.pc + 1;

    // First the call, which leaves its value at `base`. A plain conditional jump has none to make.
    let mut code = Vec::new();
    let mut shape = Shape::Test(1);
    if let Some((name, inlined)) = op.inlines() {
        shape = inlined;
        let count = shape.argument_count() as u32;
        code.extend((0..count).zip([left, right, target]).map(|(index, operand)| match index {
            1 if shape.has_literal() => load(first + index, Value::from_operand(operand)),
            _ => copy(first + index, operand),
        }));
        match (site.cell, site.usage) {
            (Some(cell), Use::Returned { mark }) => {
                code.extend((0..count).map(|index| copy(ARGUMENTS + index, first + index)));
                code.push(Op::TailCallGlobal.with(mark, count, cell));
                return code;
            }
            (Some(cell), _) => code.push(Op::CallGlobal.with(base, count, cell)),
            (None, _) => {
                code.push(load(base + PROCEDURE, primitives::named(name)));
                code.push(Op::Call.with(base, count, 0));
            }
        }
    } else {
        code.push(copy(base, left));
    }

    // Then what the instruction would have done with that value.
    if let Some(not) = site.negation {
        code.extend([copy(first, base), Op::CallGlobal.with(base, 1, not)]);
        code.extend([Op::JumpUnless.with(next, base, 0), jump(target)]);
    } else if let Use::Stored { register, resume } = site.usage {
        code.extend([copy(register, base), jump(resume)]);
    } else if shape.is_test() {
        code.extend([Op::JumpUnless.with(target, base, 0), jump(next)]);
    } else if matches!(shape, Shape::Effect(_)) {
        code.push(jump(next));
    } else {
        code.extend([copy(target, base), jump(next)]);
    }
    code
}
