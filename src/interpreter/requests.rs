//! Answers to the prelude's `(ask-host topic detail ...)`. None of them reads
//! or changes a file's contents: that is for primitives, under the sandbox.

use std::path::{Component, Path, PathBuf};

use super::Interpreter;
use crate::diagnostics::diagnosis::Account;
use crate::diagnostics::documentation::describe;
use crate::diagnostics::{Cause, Error, ErrorKind};
use crate::host::boot::serve_prelude_file;
use crate::host::encoding::{decode, decode_source};
use crate::host::picture::Picture;
use crate::kernel::system::STANDARD_OUTPUT;
use crate::kernel::{Place, Value};

impl Interpreter {
    pub(super) fn answer(&mut self, question: &[Value]) -> Result<Value, Error> {
        let topic = self.machine.runtime.symbol_name(question[0]).unwrap_or_default().to_owned();
        if let Some(ending) = self.ending(&topic, &question[1..]) {
            return Err(ending);
        }
        if let ("picture", &[shapes, size]) = (topic.as_str(), &question[1..])
            && let Some(picture) =
                Picture::from_scheme(&self.machine.runtime, shapes, size.is_true())
        {
            return self.show_picture(&picture).map(|()| Value::UNSPECIFIED);
        }
        let file = serve_prelude_file(&mut self.machine.runtime, &self.sources, question);
        file.or_else(|| self.reply(&topic, &question[1..])).ok_or_else(|| {
            let question = self.machine.runtime.heap.list(question);
            let question = self.machine.runtime.describe(question);
            Error::new(ErrorKind::Program, format!("ask-host: there is no answer to {question}"))
        })
    }

    fn show_picture(&mut self, picture: &Picture) -> Result<(), Error> {
        // If this fails, so will the next write or the last flush, which report it.
        _ = self.machine.runtime.system.flush(STANDARD_OUTPUT);
        let lines = self.settings.pictures.give(picture)?;
        self.show(&super::Value { lines, string: None, float: None })
    }

    /// The requests that end a run.
    fn ending(&self, topic: &str, details: &[Value]) -> Option<Error> {
        let heap = &self.machine.runtime.heap;
        let account = match (topic, details) {
            ("exit", &[status]) => {
                let status = u8::try_from(status.as_count()?).ok()?;
                return Some(Error::exit(status));
            }
            ("error", &[kind, message, place, culprit, help, backtrace]) => Account {
                cause: self.cause(kind),
                message: heap.text(message)?,
                place,
                culprit,
                help: self.texts(help),
                slip: self.scene().slip(help),
                whose: self.scene().whose(help),
                backtrace,
            },
            // A prelude file that does not parse, met before the prelude can say so itself.
            ("unreadable", &[origin, kind, fault]) => {
                let [message, start, end, _] = heap.items(fault)?.try_into().ok()?;
                let (start, end) = (start.as_count()?, end.as_count()?);
                let place = Place::unpack(origin)?.within(start, end.max(start)).pack();
                let account = Account::new(heap.text(message)?, Value::NIL);
                Account { place, cause: self.cause(kind), ..account }
            }
            _ => return None,
        };
        Some(self.scene().diagnose(ErrorKind::Program, account))
    }

    fn cause(&self, kind: Value) -> Cause {
        Cause::of_kind(self.machine.runtime.symbol_name(kind).unwrap_or_default())
    }

    fn reply(&mut self, topic: &str, details: &[Value]) -> Option<Value> {
        let heap = &mut self.machine.runtime.heap;
        Some(match (topic, details) {
            ("warning", &[message, place, help, ref name @ ..]) => {
                let account = Account::new(heap.text(message)?, Value::NIL);
                let culprit = name.first().copied().unwrap_or(Value::FALSE);
                let account = Account { place, culprit, help: self.texts(help), ..account };
                self.warn_of(&self.scene().diagnose(ErrorKind::Program, account));
                Value::UNSPECIFIED
            }
            ("add-source", &[name, text, line]) => {
                let (name, text) = (heap.text(name)?, heap.text(text)?);
                self.add_source(name, text, line.as_count()?).pack()
            }
            ("source-name", &[place]) => {
                match Place::unpack(place).and_then(|place| self.sources.span(place)) {
                    Some(span) => heap.string(&span.source.name),
                    None => Value::FALSE,
                }
            }
            ("source-text", &[place]) => {
                match Place::unpack(place).and_then(|place| self.sources.span(place)) {
                    Some(span) => heap.string(span.text()),
                    None => Value::FALSE,
                }
            }
            // The file, the line and the column.
            ("location", &[place]) => {
                match Place::unpack(place).and_then(|place| self.sources.span(place)) {
                    Some(span) => {
                        let location = span.location();
                        let file = heap.string(&location.file);
                        heap.list(&[
                            file,
                            Value::count(location.line),
                            Value::count(location.column),
                        ])
                    }
                    None => Value::FALSE,
                }
            }
            // A sandboxed program is not told which folder it is in.
            ("full-path", &[path]) => {
                let full = std::path::absolute(heap.text(path)?).ok();
                match full.filter(|_| self.settings.sandbox.is_none()) {
                    Some(full) => heap.string(&full.to_string_lossy()),
                    None => path,
                }
            }
            // With #f for the name there is no warning, since one has been given.
            ("decode", &[bytes, name]) => {
                let decoded = decode(heap.bytes(bytes)?, &heap.text(name).unwrap_or_default());
                self.warn(decoded.warning.filter(|_| name.is_true()));
                self.machine.runtime.heap.string(&decoded.text)
            }
            // The text, or a list of the reason why there is none.
            ("decode-source", &[bytes, name]) => {
                match decode_source(heap.bytes(bytes)?, &heap.text(name)?) {
                    Ok(decoded) => {
                        self.warn(decoded.warning);
                        self.machine.runtime.heap.string(&decoded.text)
                    }
                    Err(reason) => {
                        let reason = heap.string(&reason);
                        heap.list(&[reason])
                    }
                }
            }
            // The path of a file named relative to another's folder; the other may be #f.
            ("beside", &[neighbour, name]) => {
                let neighbour = heap.text(neighbour).unwrap_or_default();
                let folder = Path::new(&neighbour).parent().unwrap_or(Path::new(""));
                heap.string(&folder.join(heap.text(name)?).to_string_lossy())
            }
            ("plain-path", &[path]) => {
                let path = plain_path(Path::new(&heap.text(path)?));
                heap.string(&path.to_string_lossy())
            }
            ("folder?", &[path]) => {
                let path = heap.text(path)?;
                Value::boolean(self.settings.sandbox.is_none() && Path::new(&path).is_dir())
            }
            ("help", &[name, files]) => {
                let elsewhere = || "Run ouro with no file for a REPL, or try (help 'map).\n".into();
                let text = match self.machine.runtime.symbol_name(name) {
                    Some(name) => describe(&self.sources, &self.texts(files), name),
                    None => Some(self.settings.repl_help.clone().unwrap_or_else(elsewhere)),
                };
                text.map_or(Value::FALSE, |text| self.machine.runtime.heap.string(&text))
            }
            ("same-order?", []) => Value::boolean(self.settings.same_order),
            ("set-alarm", &[pauses]) => {
                self.machine.runtime.alarm = pauses.as_count()?;
                Value::UNSPECIFIED
            }
            ("at-line-start?", []) => Value::boolean(self.machine.runtime.system.at_line_start()),
            ("command-line", []) => {
                let words = Some(&self.settings.command_line[..]).filter(|words| !words.is_empty());
                let words: Vec<_> = match words {
                    Some(words) => words.iter().map(|word| heap.string(word)).collect(),
                    None => vec![heap.string("ouro")],
                };
                heap.list(&words)
            }
            _ => return None,
        })
    }
}

/// The path without its `.` and `folder/..` steps.
fn plain_path(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for step in path.components() {
        match step {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            step => plain.push(step),
        }
    }
    plain
}
