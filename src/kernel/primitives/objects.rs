//! Primitives on identity, records, cells and procedures.

use super::PRIMITIVES;
use super::sequences::index;
use crate::kernel::failure::{Expect, Fallible};
use crate::kernel::heap::Kind;
use crate::kernel::runtime::{ERROR_HANDLER, FALLBACKS, Runtime, VALUE_TYPES};
use crate::kernel::value::Value;

impl Runtime {
    pub fn is_procedure(&self, value: Value) -> bool {
        value.is_closure()
            || value.as_primitive().is_some()
            || matches!(self.heap.kind(value), Some(Kind::Callable | Kind::Continuation))
    }

    /// The fields of a record that is known by them, as a prelude's numbers are.
    fn value_fields(&self, record: Value) -> Option<Vec<Value>> {
        self.heap.length(Kind::Record, record)?;
        let mut types = self.heap.slot(VALUE_TYPES);
        while self.heap.car(types)? != self.heap.word(record, 1) {
            types = self.heap.cdr(types)?;
        }
        Some(self.heap.contents(record).iter().map(|&word| Value(word)).collect())
    }
}

pub fn compare_by_fields(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let types = runtime.heap.cons(arguments[0], runtime.heap.slot(VALUE_TYPES));
    runtime.heap.set_slot(VALUE_TYPES, types);
    Ok(Value::UNSPECIFIED)
}

/// How far `eqv?` looks into records: enough for a complex number made of ratios.
pub const FIELD_DEPTH: u8 = 2;

pub fn is_eqv(runtime: &Runtime, x: Value, y: Value, depth: u8) -> bool {
    let heap = &runtime.heap;
    x == y
        || heap.kind(x) == heap.kind(y)
            && match heap.kind(x) {
                Some(Kind::Float) => heap.word(x, 1) == heap.word(y, 1),
                Some(Kind::Bignum) => heap.contents::<u32>(x) == heap.contents::<u32>(y),
                Some(Kind::Record) if depth > 0 => {
                    runtime.value_fields(x).zip(runtime.value_fields(y)).is_some_and(|(xs, ys)| {
                        xs.len() == ys.len()
                            && xs.iter().zip(ys).all(|(&x, y)| is_eqv(runtime, x, y, depth - 1))
                    })
                }
                _ => false,
            }
}

/// The same for values that are `eqv?`, and different for any two other objects on the heap.
pub fn hash(runtime: &mut Runtime, value: Value, depth: u8) -> usize {
    match (runtime.heap.kind(value), runtime.value_fields(value)) {
        (Some(Kind::Float), _) => hash_words(runtime.heap.contents::<u64>(value)),
        (Some(Kind::Bignum), _) => hash_words(runtime.heap.contents::<u32>(value)),
        (_, Some(fields)) if depth > 0 => {
            let hashes = fields.iter().map(|&field| hash(runtime, field, depth - 1) as u64);
            hash_words(&hashes.collect::<Vec<_>>())
        }
        _ if value.is_pointer() => runtime.heap.identity(value),
        _ => hash_words(&[value.0]),
    }
}

/// A table in an image must find its keys on any target, and a library's hash differs by target.
pub fn hash_words<T: Copy + Into<u64>>(words: &[T]) -> usize {
    const ODD_MULTIPLIER: u64 = 0xf135_7aea_2e62_a9c5;
    let mix = |hash: u64, &word: &T| {
        hash.wrapping_add(word.into()).wrapping_mul(ODD_MULTIPLIER).rotate_left(26)
    };
    words.iter().fold(0, mix) as u32 as usize
}

/// The word of field `(record index)`; field 0 is the type.
fn field(runtime: &Runtime, arguments: &[Value]) -> Fallible<usize> {
    let length = runtime.heap.record_length(arguments[0]).or_expected("a record", arguments[0])?;
    Ok(1 + index(&runtime.heap, arguments[1], length, arguments[0])?)
}

pub fn record_ref(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    Ok(runtime.heap.word(arguments[0], field(runtime, arguments)?))
}

pub fn record_set(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let word = field(runtime, arguments)?;
    runtime.heap.set_word(arguments[0], word, arguments[2]);
    Ok(Value::UNSPECIFIED)
}

/// `(kernel-cell name create?)` is the cell of one of the kernel's own globals, or `#f`.
pub fn kernel_cell(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let name = arguments[0];
    name.as_symbol().or_expected("a symbol", name)?;
    let exists = arguments[1].is_true() || runtime.globals.contains_key(&name);
    Ok(if exists { Value::cell(runtime.global_cell(name)) } else { Value::FALSE })
}

/// `(cell-ref cell default)` gives `default` if the variable has no value.
pub fn cell_ref(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let value = runtime.heap.slot(arguments[0].as_cell().or_expected("a cell", arguments[0])?);
    Ok(if value == Value::UNBOUND { arguments[1] } else { value })
}

pub fn cell_set(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    runtime.set_cell(arguments[0].as_cell().or_expected("a cell", arguments[0])?, arguments[1]);
    Ok(Value::UNSPECIFIED)
}

/// `(on-failure! primitive procedure)` has `procedure` take over the calls that
/// `primitive` fails. With `#f` for the primitive, it receives all other errors.
pub fn on_failure(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let slot = match arguments[0] {
        Value::FALSE => ERROR_HANDLER,
        other => FALLBACKS + other.as_primitive().or_expected("a primitive", other)? as u32,
    };
    runtime.heap.set_slot(slot, arguments[1]);
    Ok(Value::UNSPECIFIED)
}

/// `(name parameters place captured-records)` for a closure, `(name least most)` for a primitive, or `#f`.
pub fn procedure_facts(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let facts = if let Some(index) = arguments[0].as_primitive() {
        let (least, most) = PRIMITIVES[index].arity.clone().into_inner();
        let most = if most == usize::MAX { Value::FALSE } else { Value::count(most) };
        vec![runtime.intern(PRIMITIVES[index].name), Value::count(least), most]
    } else if arguments[0].is_closure() {
        let function = runtime.program.function_at(runtime.signature(arguments[0]).0);
        let heap = &mut runtime.heap;
        let mut facts = [function.name, function.parameters, function.place]
            .map(|slot| heap.slot(slot))
            .to_vec();
        // Only records are given out: a variable's box could lead to a value that is not there yet.
        let captured = heap.contents(arguments[0])[1..].iter().map(|&word| Value(word));
        let records: Vec<_> =
            captured.filter(|&value| heap.kind(value) == Some(Kind::Record)).collect();
        facts.push(heap.list(&records));
        facts
    } else {
        return Ok(Value::FALSE);
    };
    Ok(runtime.heap.list(&facts))
}
