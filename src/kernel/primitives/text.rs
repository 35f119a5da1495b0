//! Primitives on characters and text, and the doors to the reader and printer.

use super::objects::hash_words;
use super::sequences::{index, make_room, size};
use super::{answer, character, choice, count, string, symbol, unknown_choice};
use crate::kernel::failure::{Expect, Fallible};
use crate::kernel::heap::Kind;
use crate::kernel::printer::{Piece, Style};
use crate::kernel::reader::{self, Reading, Request, numerals};
use crate::kernel::runtime::Runtime;
use crate::kernel::value::{Place, Value};

pub fn integer_to_character(_: &mut Runtime, code: Value) -> Fallible {
    let character = code.as_count().and_then(|code| char::from_u32(code.try_into().ok()?));
    character.map(Value::character).or_expected("a Unicode scalar value", code)
}

pub fn character_is(runtime: &mut Runtime, property: Value, value: Value) -> Fallible {
    let character = character(value)?;
    answer(match choice(runtime, property) {
        "alphabetic" => character.is_alphabetic(),
        "numeric" => pest::unicode::DECIMAL_NUMBER(character),
        "whitespace" => character.is_whitespace(),
        "upper-case" => character.is_uppercase(),
        "lower-case" => character.is_lowercase(),
        _ => return unknown_choice(property),
    })
}

pub fn convert_case(runtime: &mut Runtime, how: Value, text: Value) -> Fallible {
    let text = string(runtime, text)?;
    let converted = match choice(runtime, how) {
        "upcase" => text.to_uppercase(),
        "downcase" => text.to_lowercase(),
        "foldcase" => reader::fold_case(&text),
        _ => return unknown_choice(how),
    };
    Ok(runtime.heap.string(&converted))
}

fn codes(runtime: &Runtime, text: Value) -> Fallible<&[u32]> {
    size(&runtime.heap, Kind::String, text).map(|_| runtime.heap.contents(text))
}

pub fn compare(runtime: &mut Runtime, left: Value, right: Value) -> Fallible {
    let order = codes(runtime, left)?.cmp(codes(runtime, right)?);
    Ok(Value::fixnum(order as i64).unwrap_or(Value::ZERO))
}

pub fn hash(runtime: &mut Runtime, text: Value) -> Fallible {
    Ok(Value::count(hash_words(codes(runtime, text)?)))
}

pub fn encode(runtime: &mut Runtime, text: Value) -> Fallible {
    let text = string(runtime, text)?;
    Ok(runtime.heap.bytevector(text.as_bytes()))
}

/// Gives `#f` for bytes that are not UTF-8.
pub fn decode(runtime: &mut Runtime, bytes: Value) -> Fallible {
    let bytes = runtime.heap.bytes(bytes).or_expected("a bytevector", bytes)?;
    make_room(runtime, Kind::String, bytes.len())?;
    Ok(String::from_utf8(bytes.to_vec()).map_or(Value::FALSE, |text| runtime.heap.string(&text)))
}

pub fn symbol_to_string(runtime: &mut Runtime, name: Value) -> Fallible {
    Ok(runtime.heap.string(&runtime.symbols[symbol(name)?]))
}

fn radix(value: Value) -> Fallible<u32> {
    let radix = value.as_count().filter(|radix| (2..=36).contains(radix));
    Ok(radix.or_expected("a radix from 2 to 36", value)? as u32)
}

/// Gives a number, a recipe for one, or `#f`.
pub fn parse_number(runtime: &mut Runtime, text: Value, base: Value) -> Fallible {
    let number = numerals::parse(runtime, &string(runtime, text)?, radix(base)?);
    runtime.check_limits()?;
    Ok(number.unwrap_or(Value::FALSE))
}

pub fn format_number(runtime: &mut Runtime, number: Value, base: Value) -> Fallible {
    let text = runtime.format_number(number, radix(base)?)?;
    Ok(runtime.heap.string(&text.or_expected("a number", number)?))
}

/// `(read-datum text start origin fold-case? numbers)` gives one of these, where
/// `origin` is the place of a source text, or `#f` for data:
///
/// ```text
/// (datum value start end fold-case?)   (end fold-case?)   (numerals recipe ...)
/// (fault message start end resume)     (unfinished message start end resume)
/// ```
pub fn read_datum(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let (heap, text) = (&runtime.heap, arguments[0]);
    let start = index(heap, arguments[1], size(heap, Kind::String, text)? + 1, text)?;
    let request = Request {
        text,
        start,
        origin: Place::unpack(arguments[2]),
        fold_case: arguments[3].is_true(),
        numbers: heap.items(arguments[4]).or_expected("a list", arguments[4])?,
    };
    let (name, parts) = match reader::read(runtime, request) {
        Reading::Datum { value, start, end, fold_case } => {
            let (start, end) = (Value::count(start), Value::count(end));
            ("datum", vec![value, start, end, Value::boolean(fold_case)])
        }
        Reading::End { fold_case } => ("end", vec![Value::boolean(fold_case)]),
        Reading::Numerals(recipes) => ("numerals", recipes),
        Reading::Fault(fault) => {
            runtime.check_limits()?;
            let resume = reader::end_of_faulty(&runtime.heap, text, start, &fault);
            let places = [fault.start, fault.end, resume.unwrap_or(fault.end)].map(Value::count);
            let parts = [&[runtime.heap.string(&fault.message)], &places[..]].concat();
            (if fault.unfinished { "unfinished" } else { "fault" }, parts)
        }
        Reading::Stopped(stop) => return Err(stop.into()),
    };
    Ok(runtime.tagged_list(name, &parts))
}

/// Gives strings, alternating with the objects that the kernel cannot print.
/// `limit` is a length or `#f`.
pub fn print_datum(runtime: &mut Runtime, value: Value, how: Value, limit: Value) -> Fallible {
    let style = match choice(runtime, how) {
        "display" => Style::Display,
        "write" => Style::Write,
        "write-shared" => Style::Shared,
        _ => return unknown_choice(how),
    };
    let limit = if limit.is_true() { count(limit)? } else { usize::MAX };
    let pieces = runtime.print(value, style, limit)?;
    Ok(pieces.into_iter().rfold(Value::NIL, |rest, piece| {
        let item = match piece {
            Piece::Text(text) => runtime.heap.string(&text),
            Piece::Opaque(value) => value,
        };
        runtime.heap.cons(item, rest)
    }))
}
