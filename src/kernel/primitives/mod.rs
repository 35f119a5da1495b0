//! The table of primitives. A primitive exists only where Lisp cannot express
//! it, or where a benchmark shows that it pays. None runs the machine again.

mod arithmetic;
mod files;
pub mod lists;
mod objects;
mod sequences;
pub mod small_numbers;
mod text;

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::failure::{Expect, Failure, Fallible};
use super::heap::Heap;
use super::heap::Kind::{Bytevector as Bytes, Callable, Record, String as Text, Vector};
use super::printer::repeated;
use super::runtime::Runtime;
use super::value::Value;
use Action::*;
use arithmetic::{chain, fold};
use sequences::{get, length, make, set};
use small_numbers::Operator::{Add, Divide, Modulo, Multiply, Quotient, Remainder, Subtract};

const MANY: usize = usize::MAX;

#[derive(Clone, Copy)]
pub enum Action {
    Predicate(fn(&Heap, Value) -> bool),
    Unary(fn(&mut Runtime, Value) -> Fallible),
    Binary(fn(&mut Runtime, Value, Value) -> Fallible),
    Ternary(fn(&mut Runtime, Value, Value, Value) -> Fallible),
    /// The least and the most arguments that it takes.
    Between(usize, usize, fn(&mut Runtime, &[Value]) -> Fallible),
    // The rest need the stack, so the machine does them.
    Apply,
    Capture,
    Compile,
    Mark,
    Backtrace,
    AskHost,
}

impl Action {
    pub fn arity(self) -> RangeInclusive<usize> {
        match self {
            Backtrace => 0..=0,
            Predicate(_) | Unary(_) | Capture | Mark => 1..=1,
            Binary(_) | Compile => 2..=2,
            Ternary(_) => 3..=3,
            Between(least, most, _) => least..=most,
            AskHost => 1..=MANY,
            Apply => 2..=MANY,
        }
    }

    /// `None` if this is the machine's to do, or the number of arguments is wrong.
    #[inline(always)]
    pub fn compute(&self, runtime: &mut Runtime, arguments: &[Value]) -> Option<Fallible> {
        Some(match (self, arguments) {
            (Predicate(holds), &[only]) => answer(holds(&runtime.heap, only)),
            (Unary(run), &[only]) => run(runtime, only),
            (Binary(run), &[first, second]) => run(runtime, first, second),
            (Ternary(run), &[first, second, third]) => run(runtime, first, second, third),
            (Between(.., run), all) if self.arity().contains(&all.len()) => run(runtime, all),
            _ => return None,
        })
    }
}

/// Where `apply` is in the table.
pub const APPLY: usize = 0;

#[rustfmt::skip]
pub static PRIMITIVES: &[(&str, Action)] = &[
    // Control.
    ("apply", Apply),
    ("capture-continuation", Capture),
    ("compile", Compile),
    ("mark-place!", Mark),
    ("backtrace", Backtrace),
    ("ask-host", AskHost),
    ("on-failure!", Binary(objects::on_failure)),
    ("procedure-facts", Unary(objects::procedure_facts)),

    // Pairs.
    ("cons", Binary(|runtime, car, cdr| Ok(runtime.heap.cons(car, cdr)))),
    ("car", Unary(|runtime, pair| lists::path(runtime, pair, "a"))),
    ("cdr", Unary(|runtime, pair| lists::path(runtime, pair, "d"))),
    ("caar", Unary(|runtime, pair| lists::path(runtime, pair, "aa"))),
    ("cadr", Unary(|runtime, pair| lists::path(runtime, pair, "ad"))),
    ("cdar", Unary(|runtime, pair| lists::path(runtime, pair, "da"))),
    ("cddr", Unary(|runtime, pair| lists::path(runtime, pair, "dd"))),
    ("caddr", Unary(|runtime, pair| lists::path(runtime, pair, "add"))),
    ("set-car!", Binary(|runtime, pair, value| lists::set(runtime, pair, 0, value))),
    ("set-cdr!", Binary(|runtime, pair, value| lists::set(runtime, pair, 1, value))),
    ("list", Between(0, MANY, |runtime, items| Ok(runtime.heap.list(items)))),
    ("assq", Binary(lists::checked_assq)),
    ("memq", Binary(lists::memq)),
    ("cons-at", Ternary(|runtime, place, car, cdr| Ok(runtime.heap.cons_at(place, car, cdr)))),
    ("place-of", Unary(|runtime, value| Ok(runtime.heap.place(value).unwrap_or(Value::FALSE)))),

    // Types and identity.
    ("eq?", Binary(|_, left, right| answer(left == right))),
    ("eqv?", Binary(objects::eqv)),
    ("identity-hash", Unary(objects::identity_hash)),
    ("not", Predicate(|_, value| !value.is_true())),
    ("null?", Predicate(|_, value| value == Value::NIL)),
    ("pair?", Predicate(|_, value| value.is_pair())),
    ("symbol?", Predicate(|_, value| value.is_symbol())),
    ("char?", Predicate(|_, value| value.as_character().is_some())),
    ("string?", Predicate(|heap, value| heap.length(Text, value).is_some())),
    ("vector?", Predicate(|heap, value| heap.length(Vector, value).is_some())),
    ("bytevector?", Predicate(|heap, value| heap.bytes(value).is_some())),
    ("procedure?", Predicate(Heap::is_procedure)),
    ("exact-integer?", Predicate(Heap::is_integer)),
    ("flonum?", Predicate(|heap, value| heap.as_float(value).is_some())),

    // Integers and floats.
    ("+", Between(0, MANY, |runtime, numbers| fold(runtime, numbers, Add))),
    ("-", Between(1, MANY, |runtime, numbers| fold(runtime, numbers, Subtract))),
    ("*", Between(0, MANY, |runtime, numbers| fold(runtime, numbers, Multiply))),
    ("/", Between(1, MANY, |runtime, numbers| fold(runtime, numbers, Divide))),
    ("quotient", Between(2, 2, |runtime, numbers| fold(runtime, numbers, Quotient))),
    ("remainder", Between(2, 2, |runtime, numbers| fold(runtime, numbers, Remainder))),
    ("modulo", Between(2, 2, |runtime, numbers| fold(runtime, numbers, Modulo))),
    ("=", Between(1, MANY, |runtime, numbers| chain(runtime, numbers, Ordering::is_eq))),
    ("<", Between(1, MANY, |runtime, numbers| chain(runtime, numbers, Ordering::is_lt))),
    (">", Between(1, MANY, |runtime, numbers| chain(runtime, numbers, Ordering::is_gt))),
    ("<=", Between(1, MANY, |runtime, numbers| chain(runtime, numbers, Ordering::is_le))),
    (">=", Between(1, MANY, |runtime, numbers| chain(runtime, numbers, Ordering::is_ge))),
    ("integer->flonum", Unary(arithmetic::integer_to_float)),
    ("flonum->integer", Unary(arithmetic::float_to_integer)),
    ("integer-function", Between(2, 3, arithmetic::integer_function)),
    ("flonum-function", Between(2, 3, arithmetic::float_function)),

    // Vectors, strings and bytevectors.
    ("vector", Between(0, MANY, |runtime, items| Ok(runtime.heap.object(Vector, items)))),
    ("make-vector", Between(1, 2, |runtime, all| make(runtime, Vector, all))),
    ("vector-length", Unary(|runtime, vector| length(runtime, Vector, vector))),
    ("vector-ref", Binary(|runtime, vector, at| get(runtime, Vector, vector, at))),
    ("vector-set!", Ternary(|runtime, vector, at, new| set(runtime, Vector, vector, at, new))),
    ("make-string", Between(1, 2, |runtime, all| make(runtime, Text, all))),
    ("string-length", Unary(|runtime, text| length(runtime, Text, text))),
    ("string-ref", Binary(|runtime, text, at| get(runtime, Text, text, at))),
    ("string-set!", Ternary(|runtime, text, at, new| set(runtime, Text, text, at, new))),
    ("make-bytevector", Between(1, 2, |runtime, all| make(runtime, Bytes, all))),
    ("bytevector-length", Unary(|runtime, bytes| length(runtime, Bytes, bytes))),
    ("bytevector-u8-ref", Binary(|runtime, bytes, at| get(runtime, Bytes, bytes, at))),
    ("bytevector-u8-set!", Ternary(|runtime, bytes, at, new| set(runtime, Bytes, bytes, at, new))),
    ("copy-range!", Between(5, 5, sequences::copy_range)),

    // Characters, symbols and text.
    ("char->integer", Unary(|_, value| Ok(Value::count(character(value)? as usize)))),
    ("integer->char", Unary(text::integer_to_character)),
    ("char-is?", Binary(text::character_is)),
    ("convert-case", Binary(text::convert_case)),
    ("string-compare", Binary(text::compare)),
    ("string-hash-code", Unary(text::hash)),
    ("encode-utf8", Unary(text::encode)),
    ("decode-utf8", Unary(text::decode)),
    ("string->symbol", Unary(|runtime, name| Ok(runtime.intern(&string(runtime, name)?)))),
    ("symbol->string", Unary(text::symbol_to_string)),
    ("symbol-index", Unary(|_, name| symbol(name).map(Value::count))),
    ("table-ref", Binary(lists::checked_table_ref)),
    ("parse-number", Binary(text::parse_number)),
    ("format-number", Binary(text::format_number)),
    ("read-datum", Between(5, 5, text::read_datum)),
    ("print-datum", Ternary(text::print_datum)),
    ("cyclic?", Predicate(|heap, value| !repeated(heap, value, false).is_empty())),

    // Records, and the cells that hold global variables.
    ("make-record", Between(1, MANY, |runtime, all| Ok(runtime.heap.object(Record, all)))),
    ("make-callable", Between(1, MANY, |runtime, all| Ok(runtime.heap.object(Callable, all)))),
    ("record?", Predicate(|heap, value| heap.record_length(value).is_some())),
    ("record-of?", Binary(|runtime, value, kind| answer(runtime.heap.is_record_of(value, kind)))),
    ("record-ref", Binary(objects::record_ref)),
    ("record-set!", Ternary(objects::record_set)),
    ("compare-by-fields!", Unary(objects::compare_by_fields)),
    ("make-cell", Unary(|runtime, name| Ok(Value::cell(runtime.new_cell(name))))),
    ("kernel-cell", Binary(objects::kernel_cell)),
    ("cell-ref", Binary(objects::cell_ref)),
    ("cell-set!", Between(1, 2, objects::cell_set)),

    // The world outside. `display` serves programs that run with no prelude.
    ("display", Unary(files::display)),
    ("file-open", Binary(files::open)),
    ("file-read", Unary(files::read)),
    ("file-write", Binary(files::write)),
    ("file-flush", Unary(files::flush)),
    ("file-close", Unary(files::close)),
    ("file-exists?", Unary(files::exists)),
    ("delete-file", Unary(files::delete)),
    ("get-environment-variables", Between(0, 0, files::environment)),
    ("clock", Unary(files::clock)),
    ("random-seed", Between(0, 0, files::random_seed)),
];

pub fn named(name: &str) -> Value {
    let index = PRIMITIVES.iter().position(|&(known, _)| known == name);
    Value::primitive(index.expect("every inlined operation names a primitive"))
}

fn answer(truth: bool) -> Fallible {
    Ok(Value::boolean(truth))
}

fn symbol(value: Value) -> Fallible<usize> {
    value.as_symbol().or_expected("a symbol", value)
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
    Err(Failure::WrongType { expected: "the name of one of its operations", value })
}
