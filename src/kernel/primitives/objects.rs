//! Primitives on identity, records, cells and procedures.

use super::sequences::index;
use super::{MANY, PRIMITIVES, answer, symbol};
use crate::kernel::failure::{Expect, Fallible};
use crate::kernel::heap::{Heap, Kind};
use crate::kernel::program::Function;
use crate::kernel::runtime::{ERROR_HANDLER, FALLBACKS, Runtime, VALUE_TYPES};
use crate::kernel::value::Value;

/// How far `eqv?` looks into records: enough for a complex number made of ratios.
const FIELD_DEPTH: u8 = 2;

/// The fields of a record that is known by them, as a prelude's numbers are.
fn value_fields(heap: &Heap, record: Value) -> Option<Vec<Value>> {
    heap.length(Kind::Record, record)?;
    let mut types = heap.slot(VALUE_TYPES);
    while heap.car(types)? != heap.word(record, 1) {
        types = heap.cdr(types)?;
    }
    Some(heap.contents(record).iter().map(|&word| Value(word)).collect())
}

pub fn compare_by_fields(runtime: &mut Runtime, record_type: Value) -> Fallible {
    let types = runtime.heap.cons(record_type, runtime.heap.slot(VALUE_TYPES));
    runtime.heap.set_slot(VALUE_TYPES, types);
    Ok(Value::UNSPECIFIED)
}

pub fn eqv(runtime: &mut Runtime, left: Value, right: Value) -> Fallible {
    answer(is_eqv(&runtime.heap, left, right, FIELD_DEPTH))
}

fn is_eqv(heap: &Heap, left: Value, right: Value, depth: u8) -> bool {
    if left == right || heap.kind(left) != heap.kind(right) {
        return left == right;
    }
    match heap.kind(left) {
        Some(Kind::Float) => heap.word(left, 1) == heap.word(right, 1),
        Some(Kind::Bignum) => heap.contents::<u32>(left) == heap.contents::<u32>(right),
        Some(Kind::Record) if depth > 0 => {
            let Some(lefts) = value_fields(heap, left) else { return false };
            let Some(rights) = value_fields(heap, right) else { return false };
            let are_eqv = |(&left, &right)| is_eqv(heap, left, right, depth - 1);
            lefts.len() == rights.len() && lefts.iter().zip(&rights).all(are_eqv)
        }
        _ => false,
    }
}

/// The same for values that are `eqv?`, and different for any two other objects on the heap.
pub fn identity_hash(runtime: &mut Runtime, value: Value) -> Fallible {
    Ok(Value::count(hash(&mut runtime.heap, value, FIELD_DEPTH)))
}

fn hash(heap: &mut Heap, value: Value, depth: u8) -> usize {
    match (heap.kind(value), value_fields(heap, value)) {
        (Some(Kind::Float), _) => hash_words(heap.contents::<u64>(value)),
        (Some(Kind::Bignum), _) => hash_words(heap.contents::<u32>(value)),
        (_, Some(fields)) if depth > 0 => {
            let hashes = fields.iter().map(|&field| hash(heap, field, depth - 1) as u64);
            hash_words(&hashes.collect::<Vec<_>>())
        }
        _ if value.is_pointer() => heap.identity(value),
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

/// The word that holds a record's field; field 0 is the type.
fn word_of(heap: &Heap, record: Value, field: Value) -> Fallible<usize> {
    let length = heap.record_length(record).or_expected("a record", record)?;
    Ok(1 + index(heap, field, length, record)?)
}

pub fn record_ref(runtime: &mut Runtime, record: Value, field: Value) -> Fallible {
    Ok(runtime.heap.word(record, word_of(&runtime.heap, record, field)?))
}

pub fn record_set(runtime: &mut Runtime, record: Value, field: Value, value: Value) -> Fallible {
    runtime.heap.set_word(record, word_of(&runtime.heap, record, field)?, value);
    Ok(Value::UNSPECIFIED)
}

/// The cell of one of the kernel's own globals, or `#f` if there is none and none is to be made.
pub fn kernel_cell(runtime: &mut Runtime, name: Value, create: Value) -> Fallible {
    symbol(name)?;
    let exists = create.is_true() || runtime.globals.contains_key(&name);
    Ok(if exists { Value::cell(runtime.global_cell(name)) } else { Value::FALSE })
}

pub fn cell_ref(runtime: &mut Runtime, cell: Value, default: Value) -> Fallible {
    let value = runtime.heap.slot(cell.as_cell().or_expected("a cell", cell)?);
    Ok(value.if_bound().unwrap_or(default))
}

/// `(cell-set! cell [value])`; with no value, the variable becomes unbound.
pub fn cell_set(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let cell = arguments[0].as_cell().or_expected("a cell", arguments[0])?;
    runtime.set_cell(cell, arguments.get(1).copied().unwrap_or(Value::UNBOUND));
    Ok(Value::UNSPECIFIED)
}

/// Has `procedure` take over the calls that `primitive` fails.
/// With `#f` for the primitive, it receives all other errors.
pub fn on_failure(runtime: &mut Runtime, primitive: Value, procedure: Value) -> Fallible {
    let slot = match primitive {
        Value::FALSE => ERROR_HANDLER,
        _ => FALLBACKS + primitive.as_primitive().or_expected("a primitive", primitive)? as u32,
    };
    runtime.heap.set_slot(slot, procedure);
    Ok(Value::UNSPECIFIED)
}

/// `(name least most)` for a primitive, `(name parameters place captured-records)` for a closure,
/// and otherwise `#f`.
pub fn procedure_facts(runtime: &mut Runtime, procedure: Value) -> Fallible {
    if let Some(index) = procedure.as_primitive() {
        let (name, action) = PRIMITIVES[index];
        let (least, most) = action.arity().into_inner();
        let most = if most == MANY { Value::FALSE } else { Value::count(most) };
        return Ok(runtime.tagged_list(name, &[Value::count(least), most]));
    }
    if !procedure.is_closure() {
        return Ok(Value::FALSE);
    }
    let (entry, _) = runtime.signature(procedure);
    let Function { name, parameters, place, .. } = runtime.program.function_at(entry);
    let heap = &mut runtime.heap;
    // Only records are given out: a variable's box could lead to a value that is not there yet.
    let captured = heap.contents(procedure)[1..].iter().map(|&word| Value(word));
    let records: Vec<_> =
        captured.filter(|&value| heap.kind(value) == Some(Kind::Record)).collect();
    let records = heap.list(&records);
    Ok(heap.list(&[heap.slot(name), heap.slot(parameters), heap.slot(place), records]))
}
