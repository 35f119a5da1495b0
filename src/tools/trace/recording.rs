//! A recording as JSON, with its places turned into stretches of the sources.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use serde_json::{Map, Value as Json, json};

use crate::host::sources::Source;
use crate::kernel::{Place, Value};
use crate::{Error, ErrorKind, Interpreter};

/// `recorded` is from trace-record.scm; `ending` is what stopped the program early.
pub fn to_json(interpreter: &Interpreter, recorded: Value, ending: Option<&Error>) -> Json {
    let mut converter =
        Converter { interpreter, sources: IndexMap::new(), places: FxHashMap::default() };
    let mut recording = converter.convert(recorded);
    let sources = converter.sources.values();
    recording["sources"] =
        sources.map(|source| json!({ "name": source.name, "text": source.text })).collect();
    recording["ending"] = describe_ending(ending);
    recording
}

fn describe_ending(ending: Option<&Error>) -> Json {
    let Some(error) = ending else { return json!({ "kind": "end", "message": "" }) };
    let kind = match error.kind() {
        ErrorKind::Exit(_) => "exit",
        ErrorKind::Limit => "limit",
        _ => "error",
    };
    let location =
        error.location().map(|at| json!({ "file": at.file, "line": at.line, "column": at.column }));
    let help = &error.0.help;
    json!({ "kind": kind, "message": error.message(), "help": help, "location": location })
}

struct Converter<'a> {
    interpreter: &'a Interpreter,
    /// The sources that places have led to, by address, since two may share a name.
    sources: IndexMap<*const Source, &'a Source>,
    places: FxHashMap<Value, Json>,
}

impl Converter<'_> {
    /// Association lists become objects, and other lists arrays. A recording is only a few
    /// levels deep, whatever the program's data is.
    fn convert(&mut self, value: Value) -> Json {
        let runtime = &self.interpreter.machine.runtime;
        if let Some(number) = value.as_fixnum() {
            number.into()
        } else if let Some(text) = runtime.heap.text(value) {
            text.into()
        } else if let Some(name) = runtime.symbol_name(value) {
            name.into()
        } else if let Some(items) = runtime.heap.items(value) {
            let is_field = |item| runtime.heap.car(item).is_some_and(Value::is_symbol);
            match items.first() {
                Some(&first) if is_field(first) => self.object(&items),
                _ => items.into_iter().map(|item| self.convert(item)).collect(),
            }
        } else {
            value.is_true().into()
        }
    }

    fn object(&mut self, fields: &[Value]) -> Json {
        let runtime = &self.interpreter.machine.runtime;
        let mut object = Map::new();
        for (key, value) in fields.iter().filter_map(|&field| runtime.heap.pair(field)) {
            let key = runtime.symbol_name(key).unwrap_or_default();
            if value.is_true() {
                let value = if key == "place" { self.place(value) } else { self.convert(value) };
                object.insert(key.to_owned(), value);
            }
        }
        object.into()
    }

    fn place(&mut self, place: Value) -> Json {
        if !self.places.contains_key(&place) {
            let stretch = self.stretch(place);
            self.places.insert(place, json!(stretch));
        }
        self.places[&place].clone()
    }

    /// A source's number, then a start and an end in UTF-16 units, as JavaScript counts.
    fn stretch(&mut self, place: Value) -> Option<[usize; 3]> {
        let span = self.interpreter.sources.span(Place::unpack(place)?)?;
        let (number, _) = self.sources.insert_full(span.source, span.source);
        let start = span.source.text[..span.bytes.start].encode_utf16().count();
        Some([number, start, start + span.text().encode_utf16().count()])
    }
}
