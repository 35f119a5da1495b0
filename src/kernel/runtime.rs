//! The state that primitives and the compiler work on: everything but the stack.

use std::borrow::Cow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::failure::Stop;
use super::heap::Heap;
use super::primitives::PRIMITIVES;
use super::program::Program;
use super::system::{Instant, System};
use super::value::Value;

/// The first slots, after slot 0, hold what a program has registered with the machine.
pub(super) const ERROR_HANDLER: u32 = 1;
/// A list of the record types whose instances `eqv?` compares by their fields.
pub(super) const VALUE_TYPES: u32 = 2;
/// A slot for each primitive: the procedure to call when it fails, or `#f`.
pub(super) const FALLBACKS: u32 = 3;

/// With 32-bit addresses no vector may pass 2 GB, and a collection needs two.
const USUAL_MEMORY_LIMIT: usize = if usize::BITS > 32 { 2 << 30 } else { 1 << 30 };

pub struct Runtime {
    pub heap: Heap,
    pub(super) program: Program,
    pub(super) symbols: IndexSet<Cow<'static, str>, FxBuildHasher>,
    pub(super) symbol_bytes: usize,
    /// The cell of each global variable, by name.
    pub(super) globals: IndexMap<Value, u32, FxBuildHasher>,
    pub system: Box<dyn System>,
    /// In bytes. Half of what is left to the heap is kept free for the collector to copy into.
    pub memory_limit: usize,
    /// Bytes that others hold for the program, such as source texts. They count against the limit.
    pub outside_bytes: Arc<AtomicUsize>,
    /// How many calls may be pending at one place in the program.
    pub depth_limit: Option<usize>,
    pub deadline: Option<Instant>,
    /// After this many more pauses, a call goes to the error handler instead. 0 means never.
    pub alarm: usize,
    /// Set from any thread to stop the machine.
    pub interrupt: Arc<AtomicBool>,
}

impl Runtime {
    pub(super) fn empty(heap: Heap, system: Box<dyn System>) -> Self {
        Self {
            heap,
            program: Program::default(),
            symbols: IndexSet::default(),
            symbol_bytes: 0,
            globals: IndexMap::default(),
            system,
            memory_limit: USUAL_MEMORY_LIMIT,
            outside_bytes: Arc::default(),
            depth_limit: None,
            deadline: None,
            alarm: 0,
            interrupt: Arc::default(),
        }
    }

    /// A runtime whose only globals are the primitives.
    pub fn new(system: Box<dyn System>) -> Self {
        let mut runtime = Self::empty(Heap::new(&[]), system);
        runtime.program = Program::new();
        runtime.heap.slots.resize(FALLBACKS as usize + PRIMITIVES.len(), Value::FALSE);
        runtime.heap.set_slot(VALUE_TYPES, Value::NIL);
        for (index, (name, _)) in PRIMITIVES.iter().enumerate() {
            runtime.define(name, Value::primitive(index));
        }
        runtime
    }

    pub fn intern(&mut self, name: &str) -> Value {
        Value::symbol(self.symbols.get_index_of(name).unwrap_or_else(|| {
            self.symbol_bytes += name.len() + 64;
            self.symbols.insert_full(name.to_owned().into()).0
        }))
    }

    pub fn symbol_name(&self, symbol: Value) -> Option<&str> {
        Some(&self.symbols[symbol.as_symbol()?])
    }

    /// A list that starts with the symbol `tag`.
    pub(super) fn tagged_list(&mut self, tag: &str, items: &[Value]) -> Value {
        let (tag, items) = (self.intern(tag), self.heap.list(items));
        self.heap.cons(tag, items)
    }

    /// A cell is two slots: a variable's value, then its name.
    pub(super) fn new_cell(&mut self, name: Value) -> u32 {
        let cell = self.heap.new_slot(Value::UNBOUND);
        self.heap.new_slot(name);
        cell
    }

    pub(super) fn cell_name(&self, cell: u32) -> Value {
        self.heap.slot(cell + 1)
    }

    pub(super) fn global_cell(&mut self, name: Value) -> u32 {
        self.globals.get(&name).copied().unwrap_or_else(|| {
            let cell = self.new_cell(name);
            self.globals.insert(name, cell);
            cell
        })
    }

    pub(super) fn set_cell(&mut self, cell: u32, value: Value) {
        let old = self.heap.slot(cell);
        if old.is_closure() {
            self.program.unlink(cell);
        } else if old.as_primitive().is_some() && old != value {
            self.program.stop_inlining(&mut self.heap, cell);
        }
        self.heap.set_slot(cell, value);
    }

    pub fn define(&mut self, name: &str, value: Value) {
        let name = self.intern(name);
        let cell = self.global_cell(name);
        self.set_cell(cell, value);
    }

    pub fn global(&mut self, name: &str) -> Option<Value> {
        let name = self.intern(name);
        self.heap.slot(*self.globals.get(&name)?).if_bound()
    }

    pub(super) fn bytes_used(&self) -> usize {
        self.heap.bytes_used() + self.program.bytes_used() + self.symbol_bytes
    }

    /// The part of the limit that is left for `bytes_used`.
    pub(super) fn bytes_allowed(&self) -> usize {
        self.memory_limit.saturating_sub(self.outside_bytes.load(Ordering::Relaxed))
    }

    /// Whether work may go on. Primitives that can run long ask as they go.
    pub fn check_limits(&self) -> Result<(), Stop> {
        self.check_limits_holding(0)
    }

    /// The same, for work that holds this many bytes of its own.
    pub(super) fn check_limits_holding(&self, bytes: usize) -> Result<(), Stop> {
        if self.interrupt.load(Ordering::Relaxed) || self.system.is_interrupted() {
            self.interrupt.store(false, Ordering::Relaxed);
            Err(Stop::Interrupted)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Timeout)
        } else if self.bytes_used().saturating_add(bytes) > self.bytes_allowed() {
            Err(Stop::OutOfMemory)
        } else {
            Ok(())
        }
    }
}
