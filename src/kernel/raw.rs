//! Unchecked indexing for the machine's inner loop: the only `unsafe` in Ouro.
//! docs/performance.md gives what it gains.
//!
//! Everything here rests on three invariants, which debug builds (and so all
//! tests) check at every access:
//!
//! 1. Bytecode comes only from the compiler. Each jump stays inside the code,
//!    each slot exists, and each register is inside its function's frame.
//! 2. The stack has room for the largest frame at any position where a
//!    procedure starts, and holds only valid values: a collection clears what
//!    it does not update.
//! 3. A pointer value addresses a whole object in the heap. Only the heap makes
//!    pointers, and no Rust code keeps one across a collection.
//!
//! A [`Code`] or [`Frame`] lasts for one run of the inner loop, which moves
//! neither the code nor the stack.
#![allow(unsafe_code)]

use super::instruction::Instruction;
use super::value::Value;

#[inline(always)]
pub fn get<T: Copy>(items: &[T], index: usize) -> T {
    debug_assert!(index < items.len());
    // SAFETY: invariants 1 and 3.
    unsafe { *items.get_unchecked(index) }
}

#[inline(always)]
pub fn set<T>(items: &mut [T], index: usize, item: T) {
    debug_assert!(index < items.len());
    // SAFETY: invariants 1 and 3.
    unsafe { *items.get_unchecked_mut(index) = item }
}

/// A position in the bytecode.
#[derive(Clone, Copy)]
pub struct Code {
    next: *const Instruction,
    start: *const Instruction,
    #[cfg(debug_assertions)]
    length: usize,
}

impl Code {
    #[inline(always)]
    pub fn new(code: &[Instruction], pc: usize) -> Self {
        Self {
            next: code.as_ptr().wrapping_add(pc),
            start: code.as_ptr(),
            #[cfg(debug_assertions)]
            length: code.len(),
        }
    }

    /// The index of the next instruction.
    #[inline(always)]
    pub fn pc(self) -> usize {
        (self.next.addr() - self.start.addr()) / size_of::<Instruction>()
    }

    #[inline(always)]
    pub fn jump(&mut self, pc: u32) {
        self.next = self.start.wrapping_add(pc as usize);
    }

    #[inline(always)]
    pub fn skip(&mut self, count: u32) {
        self.next = self.next.wrapping_add(count as usize);
    }

    #[inline(always)]
    pub fn fetch<'code>(&mut self) -> &'code Instruction {
        #[cfg(debug_assertions)]
        assert!(self.pc() < self.length);
        // SAFETY: invariant 1.
        let instruction = unsafe { &*self.next };
        self.next = self.next.wrapping_add(1);
        instruction
    }
}

/// The registers of the running procedure: a window on the stack.
#[derive(Clone, Copy)]
pub struct Frame {
    registers: *mut Value,
    #[cfg(debug_assertions)]
    stack: (usize, usize),
}

impl Frame {
    #[inline(always)]
    pub fn new(stack: &mut Vec<Value>, base: usize) -> Self {
        let start = stack.as_mut_ptr();
        Self {
            registers: start.wrapping_add(base),
            #[cfg(debug_assertions)]
            stack: (start.addr(), start.wrapping_add(stack.len()).addr()),
        }
    }

    /// Where the frame starts in `stack`.
    #[inline(always)]
    #[allow(clippy::ptr_arg, reason = "a slice would invalidate the frame's pointer")]
    pub fn base(self, stack: &Vec<Value>) -> usize {
        (self.registers.addr() - stack.as_ptr().addr()) / size_of::<Value>()
    }

    #[inline(always)]
    pub fn up(&mut self, words: u32) {
        self.registers = self.registers.wrapping_add(words as usize);
    }

    #[inline(always)]
    pub fn down(&mut self, words: u32) {
        self.registers = self.registers.wrapping_sub(words as usize);
    }

    #[inline(always)]
    fn register(self, index: u32) -> *mut Value {
        let register = self.registers.wrapping_add(index as usize);
        #[cfg(debug_assertions)]
        assert!((self.stack.0..self.stack.1).contains(&register.addr()));
        register
    }

    #[inline(always)]
    pub fn get(self, index: u32) -> Value {
        // SAFETY: invariants 1 and 2.
        unsafe { *self.register(index) }
    }

    #[inline(always)]
    pub fn set(self, index: u32, value: Value) {
        // SAFETY: invariants 1 and 2.
        unsafe { *self.register(index) = value }
    }
}
