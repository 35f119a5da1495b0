//! A recording as JSON, with its places turned into stretches of the sources.
//!
//! It comes from Scheme, so nothing about it is taken on trust: it may have the wrong shape, be
//! circular, or share its parts so much that its text would not fit in memory.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use serde_json::{Value as Json, json};

use crate::host::sources::{Source, Sources};
use crate::kernel::{Place, Runtime, Value};
use crate::{Error, ErrorKind};

/// A recording is a record of lists of records of lists, whatever the program's data is.
const DEEPEST: usize = 4;
/// The fields that the page cannot do without.
const REQUIRED: [&str; 6] = ["program", "steps", "lines", "objects", "changes", "output"];
const MOST_FIELDS: usize = 32;
const PLACE_FIELDS: [&str; 2] = ["place", "clause"];

/// `recorded` is from trace/record.scm; `ending` is what stopped the program early.
pub fn to_json(
    runtime: &Runtime,
    sources: &Sources,
    recorded: Value,
    ending: Option<&Error>,
) -> Result<String, Error> {
    let mut writer = Writer {
        runtime,
        sources,
        text: "{".to_owned(),
        shown_sources: IndexMap::new(),
        places: FxHashMap::default(),
    };
    let fields = writer.fields(recorded).ok_or_else(|| malformed("it is not a list of fields"))?;
    let is_missing = |name| !fields.iter().any(|field| field.0 == name && field.1.is_true());
    if let Some(name) = REQUIRED.into_iter().find(|&name| is_missing(name)) {
        return Err(malformed(&format!("it has no {name}")));
    }
    writer.write_fields(&fields, 1)?;
    let describe =
        |it: &&Source| json!({ "name": it.name, "text": it.text, "firstLine": it.first_line });
    let shown_sources: Json = writer.shown_sources.values().map(describe).collect();
    let ending = describe_ending(ending);
    writer.write(&format!(",\"sources\":{shown_sources},\"ending\":{ending}}}"))?;
    Ok(writer.text)
}

fn malformed(fault: &str) -> Error {
    Error::new(ErrorKind::Program, format!("the recording of the steps cannot be used: {fault}"))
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

struct Writer<'a> {
    runtime: &'a Runtime,
    sources: &'a Sources,
    text: String,
    /// The sources that places have led to, by address, since two may share a name.
    shown_sources: IndexMap<*const Source, &'a Source>,
    places: FxHashMap<Value, String>,
}

impl<'a> Writer<'a> {
    /// With no `<`, nothing in a program can end the script element or open a comment in it.
    fn write(&mut self, json: &str) -> Result<(), Error> {
        // The text is copied once more, into the page.
        if self.text.len() + json.len() > self.runtime.memory_limit / 4 {
            let megabytes = self.runtime.memory_limit >> 20;
            let message = format!("the page is too large for the memory limit of {megabytes} MB");
            let help = "record fewer steps with --max-steps, or raise --max-memory";
            return Err(Error::new(ErrorKind::Limit, message).with_help(help));
        }
        self.text += &json.replace('<', "\\u003c");
        Ok(())
    }

    /// The entries of an association list whose keys are symbols.
    fn fields(&self, list: Value) -> Option<Vec<(&'a str, Value)>> {
        let runtime = self.runtime;
        let field = |item| {
            let (key, value) = runtime.heap.pair(item)?;
            Some((runtime.symbol_name(key)?, value))
        };
        runtime.heap.items(list).filter(|items| !items.is_empty())?.into_iter().map(field).collect()
    }

    /// Association lists become objects, and other lists arrays.
    fn write_value(&mut self, value: Value, depth: usize) -> Result<(), Error> {
        let runtime = self.runtime;
        if let Some(number) = value.as_fixnum() {
            self.write(&number.to_string())
        } else if let Some(text) = runtime.heap.text(value) {
            self.write(&json!(text).to_string())
        } else if let Some(name) = runtime.symbol_name(value) {
            self.write(&json!(name).to_string())
        } else if value == Value::boolean(value.is_true()) {
            self.write(&value.is_true().to_string())
        } else if depth >= DEEPEST {
            Err(malformed("it is circular, or nested too deeply"))
        } else if let Some(fields) = self.fields(value) {
            self.write("{")?;
            self.write_fields(&fields, depth + 1)?;
            self.write("}")
        } else {
            let items = runtime.heap.items(value);
            self.write_items(&items.ok_or_else(|| malformed("a part is no list or atom"))?, depth)
        }
    }

    fn write_items(&mut self, items: &[Value], depth: usize) -> Result<(), Error> {
        self.write("[")?;
        for (index, &item) in items.iter().enumerate() {
            self.write(if index == 0 { "" } else { "," })?;
            self.write_value(item, depth + 1)?;
        }
        self.write("]")
    }

    /// A field that is `#f` is left out, but it is still work that the limit has to bound.
    fn write_fields(&mut self, fields: &[(&str, Value)], depth: usize) -> Result<(), Error> {
        if fields.len() > MOST_FIELDS {
            return Err(malformed("a record has too many fields"));
        }
        for (index, &(key, value)) in fields.iter().filter(|field| field.1.is_true()).enumerate() {
            self.write(&format!("{}{}:", if index == 0 { "" } else { "," }, json!(key)))?;
            if PLACE_FIELDS.contains(&key) {
                self.write_place(value)?;
            } else {
                self.write_value(value, depth)?;
            }
        }
        Ok(())
    }

    fn write_place(&mut self, place: Value) -> Result<(), Error> {
        if !self.places.contains_key(&place) {
            let stretch = self.stretch(place);
            self.places.insert(place, json!(stretch).to_string());
        }
        self.write(&self.places[&place].clone())
    }

    /// A source's number, then a start and an end in UTF-16 units, as JavaScript counts.
    fn stretch(&mut self, place: Value) -> Option<[usize; 3]> {
        let span = self.sources.span(Place::unpack(place)?)?;
        let (number, _) = self.shown_sources.insert_full(span.source, span.source);
        let start = span.source.text[..span.bytes.start].encode_utf16().count();
        Some([number, start, start + span.text().encode_utf16().count()])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Builder, Level};

    /// The JSON of a recording whose steps are the value of this expression.
    fn with_steps(steps: &str) -> Result<String, Error> {
        let rest = "'((program) (lines) (objects) (changes) (output))";
        converted(&format!("(cons (cons 'steps {steps}) {rest})"))
    }

    fn converted(expression: &str) -> Result<String, Error> {
        let mut interpreter = Builder::default().level(Level::Kernel).build().unwrap();
        interpreter.open("test", expression, true).unwrap();
        let value = interpreter.run_rest().unwrap();
        interpreter.machine.runtime.memory_limit = 4 << 20;
        to_json(&interpreter.machine.runtime, &interpreter.sources, value, None)
    }

    #[test]
    fn a_recording_becomes_json_that_cannot_end_its_element() {
        let text = with_steps("'(((kind . eval) (tail . #f) (text . \"</\") (values 1 2)))");
        let steps = r#"{"steps":[{"kind":"eval","text":"\u003c/","values":[1,2]}],"#;
        assert!(text.unwrap().starts_with(steps));
    }

    #[test]
    fn wrong_shapes_and_cycles_are_errors() {
        let message = |result: Result<String, Error>| result.unwrap_err().message().to_owned();
        assert!(message(converted("5")).ends_with("not a list of fields"));
        assert!(message(converted("'((steps))")).ends_with("it has no program"));
        assert!(message(with_steps("(circular-list 1 2)")).ends_with("no list or atom"));
        assert!(message(with_steps("(list car)")).ends_with("no list or atom"));
        let knot = "(let ((knot (list 1))) (set-car! knot knot) knot)";
        assert!(message(with_steps(knot)).contains("circular"));
    }

    #[test]
    fn shared_parts_count_against_the_memory_limit_each_time() {
        let error = with_steps("(make-list 10000 (make-list 10000 \"step\"))").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}
