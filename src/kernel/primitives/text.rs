//! Primitives on characters and text, and the doors to the reader and printer.

use super::objects::hash_words;
use super::sequences::{elements, index};
use super::{answer, character, choice, count, string, unknown_choice};
use crate::kernel::failure::{Expect, Fallible};
use crate::kernel::heap::Kind;
use crate::kernel::printer::{Piece, Style, repeated};
use crate::kernel::reader::{self, Reading, Request, numerals};
use crate::kernel::runtime::Runtime;
use crate::kernel::value::{Place, Value};

pub fn integer_to_character(_: &mut Runtime, arguments: &[Value]) -> Fallible {
    let character = arguments[0].as_count().and_then(|code| char::from_u32(code.try_into().ok()?));
    character.map(Value::character).or_expected("a Unicode scalar value", arguments[0])
}

/// `(char-is? property char)`
pub fn character_is(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let character = character(arguments[1])?;
    answer(match choice(runtime, arguments[0]) {
        "alphabetic" => character.is_alphabetic(),
        "numeric" => pest::unicode::DECIMAL_NUMBER(character),
        "whitespace" => character.is_whitespace(),
        "upper-case" => character.is_uppercase(),
        "lower-case" => character.is_lowercase(),
        _ => return unknown_choice(arguments[0]),
    })
}

/// `(convert-case how string)`
pub fn convert_case(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let text = string(runtime, arguments[1])?;
    let converted = match choice(runtime, arguments[0]) {
        "upcase" => text.to_uppercase(),
        "downcase" => text.to_lowercase(),
        "foldcase" => reader::fold_case(&text),
        _ => return unknown_choice(arguments[0]),
    };
    Ok(runtime.heap.string(&converted))
}

pub fn compare(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let text = |string| elements::<u32>(&runtime.heap, string);
    let order = text(arguments[0])?.cmp(text(arguments[1])?);
    Ok(Value::fixnum(order as i64).unwrap_or(Value::ZERO))
}

pub fn hash(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    Ok(Value::count(hash_words(elements::<u32>(&runtime.heap, arguments[0])?)))
}

pub fn encode(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let text = string(runtime, arguments[0])?;
    Ok(runtime.heap.bytevector(text.as_bytes()))
}

/// Gives `#f` for bytes that are not UTF-8.
pub fn decode(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let bytes = elements::<u8>(&runtime.heap, arguments[0])?;
    runtime.make_room(Kind::String, bytes.len())?;
    Ok(String::from_utf8(bytes.to_vec()).map_or(Value::FALSE, |text| runtime.heap.string(&text)))
}

pub fn symbol_to_string(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let index = arguments[0].as_symbol().or_expected("a symbol", arguments[0])?;
    Ok(runtime.heap.string(&runtime.symbols[index]))
}

fn radix(value: Value) -> Fallible<u32> {
    let radix = value.as_count().filter(|radix| (2..=36).contains(radix));
    Ok(radix.or_expected("a radix from 2 to 36", value)? as u32)
}

/// `(parse-number text radix)` gives a number, a recipe for one, or `#f`.
pub fn parse_number(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let number = numerals::parse(runtime, &string(runtime, arguments[0])?, radix(arguments[1])?);
    runtime.check_limits()?;
    Ok(number.unwrap_or(Value::FALSE))
}

pub fn format_number(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let text = runtime.format_number(arguments[0], radix(arguments[1])?)?;
    Ok(runtime.heap.string(&text.or_expected("a number", arguments[0])?))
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
    let start = index(heap, arguments[1], elements::<u32>(heap, text)?.len() + 1, text)?;
    let request = Request {
        text,
        start,
        origin: Place::unpack(arguments[2]),
        fold_case: arguments[3].is_true(),
        numbers: heap.items(arguments[4]).or_expected("a list", arguments[4])?,
    };
    let (name, parts) = match reader::read(runtime, request) {
        Reading::Datum { value, start, end, fold_case } => (
            "datum",
            vec![value, Value::count(start), Value::count(end), Value::boolean(fold_case)],
        ),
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
    let (name, parts) = (runtime.intern(name), runtime.heap.list(&parts));
    Ok(runtime.heap.cons(name, parts))
}

/// `(print-datum value style limit)` gives strings, alternating with the
/// objects that the kernel cannot print. `limit` is a length or `#f`.
pub fn print_datum(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let style = match choice(runtime, arguments[1]) {
        "display" => Style::Display,
        "write" => Style::Write,
        "write-shared" => Style::Shared,
        _ => return unknown_choice(arguments[1]),
    };
    let limit = if arguments[2].is_true() { count(arguments[2])? } else { usize::MAX };
    let pieces = runtime.print(arguments[0], style, limit)?;
    Ok(pieces.into_iter().rfold(Value::NIL, |rest, piece| {
        let item = match piece {
            Piece::Text(text) => runtime.heap.string(&text),
            Piece::Opaque(value) => value,
        };
        runtime.heap.cons(item, rest)
    }))
}

pub fn is_cyclic(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    answer(!repeated(&runtime.heap, arguments[0], false).is_empty())
}
