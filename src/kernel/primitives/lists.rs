//! Primitives on pairs, lists and tables.

use crate::kernel::failure::{Expect, Failure, Fallible};
use crate::kernel::heap::{Heap, Kind};
use crate::kernel::runtime::Runtime;
use crate::kernel::value::Value;

#[inline(always)]
pub fn path(runtime: &Runtime, pair: Value, letters: &str) -> Fallible {
    let wanted = match letters {
        "aa" | "da" => "a pair whose car is a pair",
        "ad" | "dd" => "a list of at least two elements",
        "add" => "a list of at least three elements",
        _ => "a pair",
    };
    runtime.heap.path(pair, letters).or_expected(wanted, pair)
}

pub fn set(runtime: &mut Runtime, pair: Value, index: usize, value: Value) -> Fallible {
    if !pair.is_pair() {
        return Err(Failure::WrongType { expected: "a pair", value: pair });
    }
    runtime.heap.set_word(pair, index, value);
    Ok(Value::UNSPECIFIED)
}

/// `None` if the list is malformed, or longer than `steps`.
#[inline(always)]
pub fn assq(heap: &Heap, key: Value, mut list: Value, steps: usize) -> Option<Value> {
    for _ in 0..steps {
        let Some((entry, rest)) = heap.pair(list) else { break };
        if heap.car(entry)? == key {
            return Some(entry);
        }
        list = rest;
    }
    (list == Value::NIL).then_some(Value::FALSE)
}

/// A list with more elements than the heap has words is circular.
fn longest_list(heap: &Heap) -> usize {
    heap.words.len()
}

pub fn checked_assq(runtime: &mut Runtime, key: Value, list: Value) -> Fallible {
    let heap = &runtime.heap;
    assq(heap, key, list, longest_list(heap)).or_expected("a list of pairs", list)
}

pub fn memq(runtime: &mut Runtime, key: Value, items: Value) -> Fallible {
    let mut list = items;
    for _ in 0..longest_list(&runtime.heap) {
        match runtime.heap.pair(list) {
            Some((item, _)) if item == key => return Ok(list),
            Some((_, rest)) => list = rest,
            None => break,
        }
    }
    (list == Value::NIL).then_some(Value::FALSE).or_expected("a list", items)
}

/// The element of a vector at a symbol's index, or `#f` past its end.
#[inline(always)]
pub fn table_ref(heap: &Heap, table: Value, symbol: Value) -> Option<Value> {
    let (length, index) = (heap.length(Kind::Vector, table)?, symbol.as_symbol()?);
    Some(if index < length { heap.word(table, 1 + index) } else { Value::FALSE })
}

pub fn checked_table_ref(runtime: &mut Runtime, table: Value, symbol: Value) -> Fallible {
    table_ref(&runtime.heap, table, symbol).or_expected("a vector and a symbol", table)
}
