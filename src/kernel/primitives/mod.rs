//! The table of primitives. A primitive exists only where Lisp cannot express
//! it, or where a benchmark shows that it pays. None runs the machine again.

mod arithmetic;
mod files;
pub mod lists;
mod objects;
mod sequences;
mod text;

use std::ops::RangeInclusive;

use super::failure::{Expect, Failure, Fallible};
use super::heap::Kind;
use super::runtime::Runtime;
use super::value::Value;
use arithmetic::Operator;

pub struct Primitive {
    pub name: &'static str,
    pub arity: RangeInclusive<usize>,
    pub action: Action,
}

/// All but the first need the stack, so the machine does them.
#[derive(Clone, Copy)]
pub enum Action {
    Compute(fn(&mut Runtime, &[Value]) -> Fallible),
    Apply,
    Capture,
    Compile,
    Mark,
    Backtrace,
    AskHost,
}

const MANY: usize = usize::MAX;

const fn control(name: &'static str, arity: RangeInclusive<usize>, action: Action) -> Primitive {
    Primitive { name, arity, action }
}

const fn primitive(
    name: &'static str,
    arity: RangeInclusive<usize>,
    compute: fn(&mut Runtime, &[Value]) -> Fallible,
) -> Primitive {
    Primitive { name, arity, action: Action::Compute(compute) }
}

fn answer(truth: bool) -> Fallible {
    Ok(Value::boolean(truth))
}

/// The table's first entry.
pub const APPLY: Value = Value::primitive(0);

/// In the closures, `r` is the runtime and `a` the arguments.
#[rustfmt::skip]
pub static PRIMITIVES: &[Primitive] = &[
    // Control.
    control("apply", 2..=MANY, Action::Apply),
    control("capture-continuation", 1..=1, Action::Capture),
    control("compile", 2..=2, Action::Compile),
    control("mark-place!", 1..=1, Action::Mark),
    control("backtrace", 0..=0, Action::Backtrace),
    control("ask-host", 1..=MANY, Action::AskHost),
    primitive("on-failure!", 2..=2, objects::on_failure),
    primitive("procedure-facts", 1..=1, objects::procedure_facts),

    // Pairs. `not`, `list`, the compositions, `assq` and `memq` are here for speed.
    primitive("cons", 2..=2, |r, a| Ok(r.heap.cons(a[0], a[1]))),
    primitive("car", 1..=1, |r, a| lists::path(r, a[0], "a")),
    primitive("cdr", 1..=1, |r, a| lists::path(r, a[0], "d")),
    primitive("caar", 1..=1, |r, a| lists::path(r, a[0], "aa")),
    primitive("cadr", 1..=1, |r, a| lists::path(r, a[0], "ad")),
    primitive("cdar", 1..=1, |r, a| lists::path(r, a[0], "da")),
    primitive("cddr", 1..=1, |r, a| lists::path(r, a[0], "dd")),
    primitive("caddr", 1..=1, |r, a| lists::path(r, a[0], "add")),
    primitive("set-car!", 2..=2, |r, a| lists::set(r, a[0], 0, a[1])),
    primitive("set-cdr!", 2..=2, |r, a| lists::set(r, a[0], 1, a[1])),
    primitive("list", 0..=MANY, |r, a| Ok(r.heap.list(a))),
    primitive("assq", 2..=2, lists::checked_assq),
    primitive("memq", 2..=2, lists::memq),
    primitive("cons-at", 3..=3, |r, a| Ok(r.heap.cons_at(a[0], a[1], a[2]))),
    primitive("place-of", 1..=1, |r, a| Ok(r.heap.place(a[0]).unwrap_or(Value::FALSE))),

    // Types and identity.
    primitive("eq?", 2..=2, |_, a| answer(a[0] == a[1])),
    primitive("eqv?", 2..=2, |r, a| answer(objects::is_eqv(r, a[0], a[1], objects::FIELD_DEPTH))),
    primitive("identity-hash", 1..=1, |r, a| Ok(Value::count(objects::hash(r, a[0], objects::FIELD_DEPTH)))),
    primitive("not", 1..=1, |_, a| answer(!a[0].is_true())),
    primitive("null?", 1..=1, |_, a| answer(a[0] == Value::NIL)),
    primitive("pair?", 1..=1, |_, a| answer(a[0].is_pair())),
    primitive("symbol?", 1..=1, |_, a| answer(a[0].is_symbol())),
    primitive("char?", 1..=1, |_, a| answer(a[0].as_character().is_some())),
    primitive("string?", 1..=1, |r, a| answer(r.heap.length(Kind::String, a[0]).is_some())),
    primitive("vector?", 1..=1, |r, a| answer(r.heap.length(Kind::Vector, a[0]).is_some())),
    primitive("bytevector?", 1..=1, |r, a| answer(r.heap.bytes(a[0]).is_some())),
    primitive("procedure?", 1..=1, |r, a| answer(r.is_procedure(a[0]))),
    primitive("exact-integer?", 1..=1, |r, a| answer(r.heap.is_integer(a[0]))),
    primitive("flonum?", 1..=1, |r, a| answer(r.heap.as_float(a[0]).is_some())),

    // Integers and floats.
    primitive("+", 0..=MANY, |r, a| arithmetic::fold(r, a, Operator::Add)),
    primitive("-", 1..=MANY, |r, a| arithmetic::fold(r, a, Operator::Subtract)),
    primitive("*", 0..=MANY, |r, a| arithmetic::fold(r, a, Operator::Multiply)),
    primitive("/", 1..=MANY, |r, a| arithmetic::fold(r, a, Operator::Divide)),
    primitive("quotient", 2..=2, |r, a| arithmetic::fold(r, a, Operator::Quotient)),
    primitive("remainder", 2..=2, |r, a| arithmetic::fold(r, a, Operator::Remainder)),
    primitive("modulo", 2..=2, |r, a| arithmetic::fold(r, a, Operator::Modulo)),
    primitive("=", 1..=MANY, |r, a| arithmetic::chain(r, a, |order| order.is_eq())),
    primitive("<", 1..=MANY, |r, a| arithmetic::chain(r, a, |order| order.is_lt())),
    primitive(">", 1..=MANY, |r, a| arithmetic::chain(r, a, |order| order.is_gt())),
    primitive("<=", 1..=MANY, |r, a| arithmetic::chain(r, a, |order| order.is_le())),
    primitive(">=", 1..=MANY, |r, a| arithmetic::chain(r, a, |order| order.is_ge())),
    primitive("integer->flonum", 1..=1, arithmetic::integer_to_float),
    primitive("flonum->integer", 1..=1, arithmetic::float_to_integer),
    primitive("integer-function", 2..=3, arithmetic::integer_function),
    primitive("flonum-function", 2..=3, arithmetic::float_function),

    // Vectors, strings and bytevectors.
    primitive("vector", 0..=MANY, |r, a| Ok(r.heap.object(Kind::Vector, a))),
    primitive("make-vector", 1..=2, sequences::make::<u64>),
    primitive("vector-length", 1..=1, sequences::length::<u64>),
    primitive("vector-ref", 2..=2, sequences::get::<u64>),
    primitive("vector-set!", 3..=3, sequences::set::<u64>),
    primitive("make-string", 1..=2, sequences::make::<u32>),
    primitive("string-length", 1..=1, sequences::length::<u32>),
    primitive("string-ref", 2..=2, sequences::get::<u32>),
    primitive("string-set!", 3..=3, sequences::set::<u32>),
    primitive("make-bytevector", 1..=2, sequences::make::<u8>),
    primitive("bytevector-length", 1..=1, sequences::length::<u8>),
    primitive("bytevector-u8-ref", 2..=2, sequences::get::<u8>),
    primitive("bytevector-u8-set!", 3..=3, sequences::set::<u8>),
    primitive("copy-range!", 5..=5, sequences::copy_range),

    // Characters, symbols and text.
    primitive("char->integer", 1..=1, |_, a| Ok(Value::count(character(a[0])? as usize))),
    primitive("integer->char", 1..=1, text::integer_to_character),
    primitive("char-is?", 2..=2, text::character_is),
    primitive("convert-case", 2..=2, text::convert_case),
    primitive("string-compare", 2..=2, text::compare),
    primitive("string-hash-code", 1..=1, text::hash),
    primitive("encode-utf8", 1..=1, text::encode),
    primitive("decode-utf8", 1..=1, text::decode),
    primitive("string->symbol", 1..=1, |r, a| Ok(r.intern(&string(r, a[0])?))),
    primitive("symbol->string", 1..=1, text::symbol_to_string),
    primitive("symbol-index", 1..=1, |_, a| a[0].as_symbol().map(Value::count).or_expected("a symbol", a[0])),
    primitive("table-ref", 2..=2, |r, a| lists::table_ref(&r.heap, a[0], a[1]).or_expected("a vector and a symbol", a[0])),
    primitive("parse-number", 2..=2, text::parse_number),
    primitive("format-number", 2..=2, text::format_number),
    primitive("read-datum", 5..=5, text::read_datum),
    primitive("print-datum", 3..=3, text::print_datum),
    primitive("cyclic?", 1..=1, text::is_cyclic),

    // Records, and the cells that hold global variables.
    primitive("make-record", 1..=MANY, |r, a| Ok(r.heap.object(Kind::Record, a))),
    primitive("make-callable", 1..=MANY, |r, a| Ok(r.heap.object(Kind::Callable, a))),
    primitive("record?", 1..=1, |r, a| answer(r.heap.record_length(a[0]).is_some())),
    primitive("record-of?", 2..=2, |r, a| answer(r.heap.is_record_of(a[0], a[1]))),
    primitive("record-ref", 2..=2, objects::record_ref),
    primitive("record-set!", 3..=3, objects::record_set),
    primitive("compare-by-fields!", 1..=1, objects::compare_by_fields),
    primitive("make-cell", 1..=1, |r, a| Ok(Value::cell(r.new_cell(a[0])))),
    primitive("kernel-cell", 2..=2, objects::kernel_cell),
    primitive("cell-ref", 2..=2, objects::cell_ref),
    primitive("cell-set!", 2..=2, objects::cell_set),

    // The world outside. `display` serves programs that run with no prelude.
    primitive("display", 1..=1, files::display),
    primitive("file-open", 2..=2, files::open),
    primitive("file-read", 1..=1, files::read),
    primitive("file-write", 2..=2, files::write),
    primitive("file-flush", 1..=1, files::flush),
    primitive("file-close", 1..=1, files::close),
    primitive("file-exists?", 1..=1, files::exists),
    primitive("delete-file", 1..=1, files::delete),
    primitive("get-environment-variables", 0..=0, files::environment),
    primitive("clock", 1..=1, files::clock),
    primitive("random-seed", 0..=0, |r, _| Ok(Value::count(r.system.random_seed() as usize))),
];

pub fn named(name: &str) -> Value {
    let index = PRIMITIVES.iter().position(|primitive| primitive.name == name);
    Value::primitive(index.expect("every inlined operation names a primitive"))
}

fn character(value: Value) -> Fallible<char> {
    value.as_character().or_expected("a character", value)
}

fn count(value: Value) -> Fallible<usize> {
    value.as_count().or_expected("a non-negative exact integer", value)
}

fn string(runtime: &Runtime, value: Value) -> Fallible<String> {
    runtime.heap.text(value).or_expected("a string", value)
}

/// The name of a symbol that chooses what a primitive does.
fn choice(runtime: &Runtime, value: Value) -> &str {
    runtime.symbol_name(value).unwrap_or_default()
}

fn unknown_choice<T>(value: Value) -> Fallible<T> {
    Err(Failure::wrong_type("the name of one of its operations", value))
}
