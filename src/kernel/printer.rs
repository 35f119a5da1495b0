//! The printer: data to text, safe on circular and very deep data. Records and
//! procedures are left in the output as they are, for the prelude to name.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::failure::{Fallible, Stop};
use super::heap::{Heap, Kind, decode};
use super::integers::interruptible;
use super::reader::{CHARACTER_NAMES, STRING_ESCAPES, is_plain_symbol};
use super::runtime::Runtime;
use super::value::Value;

const CONSTANT_NAMES: [(Value, &str); 5] = [
    (Value::TRUE, "#t"),
    (Value::FALSE, "#f"),
    (Value::NIL, "()"),
    (Value::EOF, "#!eof"),
    (Value::UNSPECIFIED, "#!unspecific"),
];

/// A guess at how long the prelude's name for an object will be.
const OPAQUE_LENGTH: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Display,
    /// Reads back, with labels only where there is a cycle.
    Write,
    /// Labels everything that is shared.
    Shared,
}

/// Text, or an object that the kernel has no words for.
pub enum Piece {
    Text(String),
    Opaque(Value),
}

enum Task {
    Datum(Value),
    /// What follows an element of a list, or the first `index` elements of a vector.
    Tail(Value),
    Elements(Value, usize),
}

/// The pairs and vectors that are met again: while inside them or, if `shared`, at all.
pub fn repeated(heap: &Heap, root: Value, shared: bool) -> FxHashMap<Value, Option<usize>> {
    let mut repeated = FxHashMap::default();
    if !shared && is_small_tree(heap, root) {
        return repeated;
    }
    let mut is_inside = FxHashMap::default();
    let mut pending = vec![(root, true)];
    while let Some((value, entering)) = pending.pop() {
        let Some(children) = heap.children(value) else { continue };
        match is_inside.get(&value) {
            Some(&inside) if entering => {
                repeated.extend((inside || shared).then_some((value, None)))
            }
            Some(_) => _ = is_inside.insert(value, false),
            None => {
                is_inside.insert(value, true);
                pending.push((value, false));
                pending.extend(children.rev().map(|index| (heap.word(value, index), true)));
            }
        }
    }
    repeated
}

/// Most data is small, and a walk that ends proves it free of cycles with no table.
fn is_small_tree(heap: &Heap, root: Value) -> bool {
    let (mut pending, mut budget) = (vec![root], 10_000_usize);
    while let Some(value) = pending.pop() {
        let children = heap.children(value).unwrap_or(0..0);
        let Some(left) = budget.checked_sub(children.len()) else { return false };
        budget = left;
        pending.extend(children.map(|index| heap.word(value, index)));
    }
    true
}

struct Printer<'a> {
    runtime: &'a Runtime,
    style: Style,
    tasks: Vec<Task>,
    /// What needs a label, with its number once it has been met.
    labels: FxHashMap<Value, Option<usize>>,
    labels_given: usize,
    pieces: Vec<Piece>,
    /// About how long the pieces are, and the text that comes after them.
    printed: usize,
    text: String,
}

impl Printer<'_> {
    fn perform(&mut self, task: Task) -> Fallible<()> {
        let heap = &self.runtime.heap;
        match task {
            Task::Datum(value) => self.datum(value)?,
            Task::Tail(Value::NIL) => self.text.push(')'),
            Task::Tail(tail) => match heap.pair(tail) {
                Some((item, rest)) if !self.labels.contains_key(&tail) => {
                    self.write_then(" ", item, Task::Tail(rest));
                }
                _ => self.write_then(" . ", tail, Task::Tail(Value::NIL)),
            },
            Task::Elements(vector, index) => match heap.contents(vector).get(index) {
                Some(&item) => {
                    let gap = if index > 0 { " " } else { "" };
                    self.write_then(gap, Value(item), Task::Elements(vector, index + 1));
                }
                None => self.text.push(')'),
            },
        }
        Ok(())
    }

    fn write_then(&mut self, text: &str, item: Value, afterwards: Task) {
        self.text += text;
        self.tasks.extend([afterwards, Task::Datum(item)]);
    }

    fn datum(&mut self, value: Value) -> Fallible<()> {
        match self.labels.get_mut(&value) {
            Some(Some(label)) => {
                self.text += &format!("#{label}#");
                return Ok(());
            }
            Some(label) => {
                self.text += &format!("#{}=", label.insert(self.labels_given));
                self.labels_given += 1;
            }
            None => {}
        }
        let heap = &self.runtime.heap;
        let is_plain = self.style == Style::Display;
        if let Some((item, rest)) = heap.pair(value) {
            self.write_then("(", item, Task::Tail(rest));
        } else if heap.kind(value) == Some(Kind::Vector) {
            self.text += "#(";
            self.tasks.push(Task::Elements(value, 0));
        } else if let Some(name) = self.runtime.symbol_name(value) {
            match is_plain || is_plain_symbol(name) {
                true => self.text += name,
                false => quote(name.chars(), '|', &mut self.text),
            }
        } else if let Some(character) = value.as_character() {
            match is_plain {
                true => self.text.push(character),
                false => self.text += &character_name(character),
            }
        } else if heap.kind(value) == Some(Kind::String) {
            match is_plain {
                true => self.text.extend(decode(heap.contents(value))),
                false => quote(decode(heap.contents(value)), '"', &mut self.text),
            }
        } else if let Some(bytes) = heap.bytes(value) {
            self.text += "#u8(";
            for (index, byte) in bytes.iter().enumerate() {
                _ = write!(self.text, "{}{byte}", if index > 0 { " " } else { "" });
            }
            self.text.push(')');
        } else if let Some(number) = self.runtime.format_number(value, 10)? {
            self.text += &number;
        } else if let Some((_, name)) = CONSTANT_NAMES.iter().find(|entry| entry.0 == value) {
            self.text += name;
        } else {
            self.printed += self.text.len() + OPAQUE_LENGTH;
            self.pieces.extend([Piece::Text(std::mem::take(&mut self.text)), Piece::Opaque(value)]);
        }
        Ok(())
    }
}

impl Runtime {
    /// Prints `root`, cutting it short with `...` after about `limit` bytes.
    pub(super) fn print(&self, root: Value, style: Style, limit: usize) -> Fallible<Vec<Piece>> {
        let mut printer = Printer {
            runtime: self,
            style,
            tasks: vec![Task::Datum(root)],
            labels: repeated(&self.heap, root, style == Style::Shared),
            labels_given: 0,
            pieces: Vec::new(),
            printed: 0,
            text: String::new(),
        };
        for step in 1_usize.. {
            let Some(task) = printer.tasks.pop() else { break };
            printer.perform(task)?;
            let Printer { printed, ref mut text, .. } = printer;
            if printed + text.len() > limit {
                text.truncate(text.floor_char_boundary(limit.saturating_sub(printed)));
                *text += "...";
                break;
            }
            if printed + text.len() > self.memory_limit / 8 && !printer.tasks.is_empty() {
                return Err(Stop::OutOfMemory.into());
            }
            if step % 4096 == 0 {
                self.check_limits()?;
            }
        }
        printer.pieces.push(Piece::Text(printer.text));
        Ok(printer.pieces)
    }

    pub(super) fn format_number(&self, value: Value, radix: u32) -> Fallible<Option<String>> {
        let Some(integer) = self.heap.as_integer(value) else {
            return Ok(self.heap.as_float(value).map(format_float));
        };
        interruptible(self, integer.bits(), move || Some(integer.to_str_radix(radix)))
    }

    /// The text of a value with no help from the prelude.
    pub fn to_text(&self, value: Value, style: Style, limit: usize) -> String {
        let word = |piece| match piece {
            Piece::Text(text) => text,
            Piece::Opaque(value) if self.heap.is_procedure(value) => "#<procedure>".to_owned(),
            Piece::Opaque(_) => "#<object>".to_owned(),
        };
        let pieces = self.print(value, style, limit);
        pieces.map_or_else(|_| "...".to_owned(), |pieces| pieces.into_iter().map(word).collect())
    }

    /// A short form of a value, for a message.
    pub fn describe(&self, value: Value) -> String {
        self.to_text(value, Style::Write, 100)
    }
}

/// The shortest digits that read back as `number`, always with a point.
fn format_float(number: f64) -> String {
    if !number.is_finite() {
        return if number.is_nan() { "+nan.0".to_owned() } else { format!("{number:+}.0") };
    }
    let with_point =
        |digits: &str| format!("{digits}{}", if digits.contains('.') { "" } else { ".0" });
    if number == 0.0 || (1e-7..1e21).contains(&number.abs()) {
        return with_point(&number.to_string());
    }
    let scientific = format!("{number:e}");
    let (digits, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    format!("{}e{}{exponent}", with_point(digits), if number.abs() > 1.0 { "+" } else { "" })
}

fn is_unseen(character: char) -> bool {
    character.is_control()
        || character != ' ' && character.is_whitespace()
        || "\u{feff}\u{200b}".contains(character)
}

fn character_name(character: char) -> String {
    match CHARACTER_NAMES[..9].iter().find(|entry| entry.1 == character) {
        Some((name, _)) => format!("#\\{name}"),
        None if is_unseen(character) => format!("#\\x{:x}", character as u32),
        None => format!("#\\{character}"),
    }
}

fn quote(characters: impl Iterator<Item = char>, mark: char, text: &mut String) {
    text.push(mark);
    for character in characters {
        match STRING_ESCAPES.iter().find(|entry| entry.1 == character) {
            Some(&(letter, _)) => text.extend(['\\', letter]),
            None if character == mark || character == '\\' => text.extend(['\\', character]),
            None if is_unseen(character) => _ = write!(text, "\\x{:x};", character as u32),
            None => text.push(character),
        }
    }
    text.push(mark);
}
