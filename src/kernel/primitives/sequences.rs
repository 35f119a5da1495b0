//! Vectors, strings and bytevectors: one set of primitives for three kinds of sequence.

use super::{character, count};
use crate::kernel::failure::{Expect, Failure, Fallible, Stop};
use crate::kernel::heap::{Heap, Kind};
use crate::kernel::runtime::Runtime;
use crate::kernel::value::Value;

/// What such a sequence is called, and what its elements are.
fn names(kind: Kind) -> (&'static str, &'static str) {
    match kind {
        Kind::String => ("a string", "characters"),
        Kind::Bytevector => ("a bytevector", "bytes"),
        _ => ("a vector", "elements"),
    }
}

fn byte(value: Value) -> Fallible<u8> {
    let byte = value.as_fixnum().and_then(|number| number.try_into().ok());
    byte.or_expected("a byte, from 0 to 255", value)
}

#[inline(always)]
pub fn size(heap: &Heap, kind: Kind, sequence: Value) -> Fallible<usize> {
    heap.length(kind, sequence).or_expected(names(kind).0, sequence)
}

/// An index into `sequence` that is below `bound`.
pub fn index(heap: &Heap, index: Value, bound: usize, sequence: Value) -> Fallible<usize> {
    match index.as_count() {
        Some(index) if index < bound => Ok(index),
        _ if heap.is_integer(index) => Err(Failure::OutOfRange { index, object: sequence }),
        _ => Err(Failure::WrongType { expected: "an exact integer as the index", value: index }),
    }
}

/// Refuses, before any work is done, a sequence that could never fit.
pub fn make_room(runtime: &Runtime, kind: Kind, length: usize) -> Fallible<()> {
    if kind.words(length) <= runtime.memory_limit / 2 / size_of::<Value>() {
        return Ok(());
    }
    let (sequence, elements) = names(kind);
    Err(Stop::TooLarge(format!("{sequence} of {length} {elements}")).into())
}

/// `(make-vector length [fill])` and its kin.
#[inline(always)]
pub fn make(runtime: &mut Runtime, kind: Kind, arguments: &[Value]) -> Fallible {
    let (length, fill) = (arguments[0], arguments.get(1).copied());
    if length.as_count().is_none() && runtime.heap.as_integer(length) > Some(0.into()) {
        let what = format!("{} of length {}", names(kind).0, runtime.describe(length));
        return Err(Stop::TooLarge(what).into());
    }
    make_room(runtime, kind, count(length)?)?;
    let heap = &mut runtime.heap;
    let new = heap.blank(kind, count(length)?);
    match kind {
        Kind::String => heap.contents_mut(new).fill(fill.map_or(Ok(' '), character)? as u32),
        Kind::Bytevector => heap.contents_mut(new).fill(fill.map_or(Ok(0), byte)?),
        _ => heap.contents_mut(new).fill(fill.unwrap_or(Value::FALSE).0),
    }
    Ok(new)
}

#[inline(always)]
pub fn length(runtime: &Runtime, kind: Kind, sequence: Value) -> Fallible {
    size(&runtime.heap, kind, sequence).map(Value::count)
}

#[inline(always)]
pub fn get(runtime: &Runtime, kind: Kind, sequence: Value, at: Value) -> Fallible {
    let heap = &runtime.heap;
    let index = index(heap, at, size(heap, kind, sequence)?, sequence)?;
    Ok(match kind {
        Kind::String => heap.character_at(sequence, index),
        Kind::Bytevector => Value::count(heap.contents::<u8>(sequence)[index].into()),
        _ => heap.word(sequence, 1 + index),
    })
}

#[inline(always)]
pub fn set(runtime: &mut Runtime, kind: Kind, sequence: Value, at: Value, new: Value) -> Fallible {
    let heap = &mut runtime.heap;
    let index = index(heap, at, size(heap, kind, sequence)?, sequence)?;
    match kind {
        Kind::String => heap.contents_mut(sequence)[index] = character(new)? as u32,
        Kind::Bytevector => heap.contents_mut(sequence)[index] = byte(new)?,
        _ => heap.set_word(sequence, 1 + index, new),
    }
    Ok(Value::UNSPECIFIED)
}

/// `(copy-range! to at from start end)`
pub fn copy_range(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let heap = &mut runtime.heap;
    let (to, from) = (arguments[0], arguments[2]);
    let (kind, width) = match heap.kind(to) {
        Some(Kind::String) => (Kind::String, size_of::<char>()),
        Some(Kind::Bytevector) => (Kind::Bytevector, 1),
        _ => (Kind::Vector, size_of::<Value>()),
    };
    let end = index(heap, arguments[4], size(heap, kind, from)? + 1, from)?;
    let start = index(heap, arguments[3], end + 1, from)?;
    let room = (size(heap, kind, to)? + 1).saturating_sub(end - start);
    let at = index(heap, arguments[1], room, to)?;
    if kind == Kind::Vector {
        // One at a time, so that the collector hears of each.
        let items = heap.contents(from)[start..end].to_vec();
        for (offset, item) in items.into_iter().enumerate() {
            heap.set_word(to, 1 + at + offset, Value(item));
        }
    } else {
        let byte_of = |sequence: Value, index| 8 * (sequence.address() + 1) + width * index;
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut heap.words);
        bytes.copy_within(byte_of(from, start)..byte_of(from, end), byte_of(to, at));
    }
    Ok(Value::UNSPECIFIED)
}
