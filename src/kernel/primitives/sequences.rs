//! Vectors, strings and bytevectors: one set of primitives for three sizes of element.

use super::{character, count};
use crate::kernel::failure::{Expect, Failure, Fallible, Stop};
use crate::kernel::heap::{Heap, Kind};
use crate::kernel::runtime::Runtime;
use crate::kernel::value::Value;

pub trait Element: bytemuck::Pod {
    const KIND: Kind;
    const SEQUENCE: &'static str;
    const BLANK: Self;

    fn from_value(value: Value) -> Fallible<Self>;
    fn to_value(self) -> Value;

    fn store(self, heap: &mut Heap, sequence: Value, index: usize) {
        heap.contents_mut(sequence)[index] = self;
    }
}

impl Element for u64 {
    const KIND: Kind = Kind::Vector;
    const SEQUENCE: &str = "a vector";
    const BLANK: Self = Value::FALSE.0;

    fn from_value(value: Value) -> Fallible<Self> {
        Ok(value.0)
    }

    fn to_value(self) -> Value {
        Value(self)
    }

    fn store(self, heap: &mut Heap, vector: Value, index: usize) {
        heap.set_word(vector, 1 + index, Value(self));
    }
}

impl Element for u32 {
    const KIND: Kind = Kind::String;
    const SEQUENCE: &str = "a string";
    const BLANK: Self = ' ' as u32;

    fn from_value(value: Value) -> Fallible<Self> {
        character(value).map(u32::from)
    }

    fn to_value(self) -> Value {
        Value::from_character_code(self)
    }
}

impl Element for u8 {
    const KIND: Kind = Kind::Bytevector;
    const SEQUENCE: &str = "a bytevector";
    const BLANK: Self = 0;

    fn from_value(value: Value) -> Fallible<Self> {
        let byte = value.as_fixnum().and_then(|number| number.try_into().ok());
        byte.or_expected("a byte, from 0 to 255", value)
    }

    fn to_value(self) -> Value {
        Value::count(self.into())
    }
}

pub fn elements<T: Element>(heap: &Heap, sequence: Value) -> Fallible<&[T]> {
    heap.length(T::KIND, sequence)
        .map(|_| heap.contents(sequence))
        .or_expected(T::SEQUENCE, sequence)
}

/// An index into `sequence` that is below `bound`.
pub fn index(heap: &Heap, index: Value, bound: usize, sequence: Value) -> Fallible<usize> {
    match index.as_count() {
        Some(index) if index < bound => Ok(index),
        _ if heap.is_integer(index) => Err(Failure::out_of_range(index, sequence)),
        _ => Err(Failure::wrong_type("an exact integer as the index", index)),
    }
}

pub fn make<T: Element>(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let fill = arguments.get(1).map_or(Ok(T::BLANK), |&fill| T::from_value(fill))?;
    let size = arguments[0];
    if size.as_count().is_none()
        && runtime.heap.as_integer(size).is_some_and(|size| size > 0.into())
    {
        return Err(Stop::TooLarge(format!(
            "{} of length {}",
            T::SEQUENCE,
            runtime.describe(size)
        ))
        .into());
    }
    runtime.make_room(T::KIND, count(size)?)?;
    let sequence = runtime.heap.blank(T::KIND, count(size)?);
    runtime.heap.contents_mut(sequence).fill(fill);
    Ok(sequence)
}

pub fn length<T: Element>(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    Ok(Value::count(elements::<T>(&runtime.heap, arguments[0])?.len()))
}

pub fn get<T: Element>(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let items = elements::<T>(&runtime.heap, arguments[0])?;
    Ok(items[index(&runtime.heap, arguments[1], items.len(), arguments[0])?].to_value())
}

pub fn set<T: Element>(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let (heap, sequence) = (&mut runtime.heap, arguments[0]);
    let index = index(heap, arguments[1], elements::<T>(heap, sequence)?.len(), sequence)?;
    T::from_value(arguments[2])?.store(heap, sequence, index);
    Ok(Value::UNSPECIFIED)
}

/// `(copy-range! to at from start end)`
pub fn copy_range(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    match runtime.heap.kind(arguments[0]) {
        Some(Kind::String) => copy::<u32>(&mut runtime.heap, arguments),
        Some(Kind::Bytevector) => copy::<u8>(&mut runtime.heap, arguments),
        _ => copy::<u64>(&mut runtime.heap, arguments),
    }
}

fn copy<T: Element>(heap: &mut Heap, arguments: &[Value]) -> Fallible {
    let (to, from) = (arguments[0], arguments[2]);
    let end = index(heap, arguments[4], elements::<T>(heap, from)?.len() + 1, from)?;
    let start = index(heap, arguments[3], end + 1, from)?;
    let room = (elements::<T>(heap, to)?.len() + 1).saturating_sub(end - start);
    let at = index(heap, arguments[1], room, to)?;
    if T::KIND == Kind::Vector {
        // One at a time, so that the collector hears of each.
        let items = heap.contents::<T>(from)[start..end].to_vec();
        for (offset, item) in items.into_iter().enumerate() {
            item.store(heap, to, at + offset);
        }
    } else {
        let first =
            |sequence: Value| (sequence.address() + 1) * size_of::<Value>() / size_of::<T>();
        let all: &mut [T] = bytemuck::cast_slice_mut(&mut heap.words);
        all.copy_within(first(from) + start..first(from) + end, first(to) + at);
    }
    Ok(Value::UNSPECIFIED)
}
