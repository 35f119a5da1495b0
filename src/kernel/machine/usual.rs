//! The usual cases of inlined primitives. `None` sends the machine on a detour.

use crate::kernel::heap::Heap;
use crate::kernel::instruction::PROCEDURE;
use crate::kernel::raw::Frame;
use crate::kernel::value::{OBJECT, Value};

/// The word of a closure where its variables start.
pub const CAPTURED: usize = 2;

#[inline(always)]
pub fn captured(heap: &Heap, frame: Frame, index: u32) -> Value {
    heap.word(frame.get(PROCEDURE), CAPTURED + index as usize)
}

#[inline(always)]
pub fn pair(value: Value) -> Option<Value> {
    value.is_pair().then_some(value)
}

#[inline(always)]
pub fn below(index: Value, length: Option<usize>) -> Option<usize> {
    let index = index.as_fixnum()? as u64;
    (index < length? as u64).then_some(index as usize)
}

#[inline(always)]
pub fn field(heap: &Heap, record: Value, index: Value) -> Option<Value> {
    Some(heap.word(record, 1 + below(index, heap.record_length(record))?))
}

/// Applies `small` to two small integers, which it gets still multiplied by
/// four, or `floats` to two numbers that floats represent exactly.
#[inline(always)]
pub fn numbers<T>(
    x: Value,
    y: Value,
    small: impl Fn(i64, i64) -> Option<T>,
    floats: impl Fn(f64, f64) -> Option<T>,
) -> Option<T> {
    if (x.0 | y.0) & 0b11 == 0 {
        return small(x.0 as i64, y.0 as i64);
    }
    let float = |value: Value| {
        value.as_small_float().or_else(|| i32::try_from(value.as_fixnum()?).ok().map(f64::from))
    };
    floats(float(x)?, float(y)?)
}

#[inline(always)]
fn word(bits: Option<i64>) -> Option<Value> {
    bits.map(|bits| Value(bits as u64))
}

#[inline(always)]
pub fn add(x: Value, y: Value) -> Option<Value> {
    numbers(x, y, |x, y| word(x.checked_add(y)), |x, y| Value::small_float(x + y))
}

#[inline(always)]
pub fn subtract(x: Value, y: Value) -> Option<Value> {
    numbers(x, y, |x, y| word(x.checked_sub(y)), |x, y| Value::small_float(x - y))
}

#[inline(always)]
pub fn multiply(x: Value, y: Value) -> Option<Value> {
    numbers(x, y, |x, y| word(x.checked_mul(y >> 2)), |x, y| Value::small_float(x * y))
}

#[inline(always)]
pub fn quotient(x: Value, y: Value) -> Option<Value> {
    numbers(x, y, |x, y| Value::fixnum(x.checked_div(y)?), |_, _| None)
}

#[inline(always)]
pub fn remainder(x: Value, y: Value) -> Option<Value> {
    numbers(x, y, |x, y| word(x.checked_rem(y)), |_, _| None)
}

#[inline(always)]
pub fn modulo(x: Value, y: Value) -> Option<Value> {
    numbers(x, y, |x, y| word((y > 0).then(|| x.rem_euclid(y))), |_, _| None)
}

#[inline(always)]
pub fn divide(x: Value, y: Value) -> Option<Value> {
    let whole = |x: i64, y| Value::fixnum(x.checked_div(y).filter(|quotient| quotient * y == x)?);
    numbers(x, y, whole, |x, y| Value::small_float(x / y).filter(|_| y != 0.0))
}

/// Only two different objects with headers need a closer look.
#[inline(always)]
pub fn plainly_eqv(x: Value, y: Value) -> Option<bool> {
    (x == y || x.tag() != OBJECT || y.tag() != OBJECT).then_some(x == y)
}
