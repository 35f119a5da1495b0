//! What the page wants run, as a program and settings.

use std::io::Cursor;

use serde_json::Value as Json;

use super::{tell_of, text};
use crate::diagnostics::report::Severity;
use crate::host::browser::disk;
use crate::host::program::Program;
use crate::interpreter::edits::Edits;
use crate::interpreter::{Settings, Warnings};
use crate::{Error, Level};

pub struct Job {
    pub program: Program,
    pub edits: Edits,
    pub settings: Settings,
    /// Whether a run goes on to the next form after an error.
    pub goes_on: bool,
    input: String,
}

impl Job {
    /// Also puts the job's files where programs will find them.
    pub fn from_json(job: &Json) -> Result<Self, Error> {
        disk::set_files(named_texts(&job["files"]));
        let name = text(&job["name"]).to_owned();
        let edited = named_texts(&job["edits"]);
        let is_edited = !edited.is_empty();
        let edits = Edits::Texts(edited);
        // With no language chosen, a `#lang` line decides.
        let language = Some(text(&job["language"])).filter(|&language| language != "scheme");
        let settings = Settings {
            level: level(text(&job["depth"]))?,
            prelude: is_edited.then(|| edits.clone()),
            language: language.map(str::to_owned),
            collapse: job["collapse"] == true,
            command_line: vec![name.clone()],
            max_memory: text(&job["memory"]).parse().ok().map(|megabytes: usize| megabytes << 20),
            warnings: Warnings::to(|warning| tell_of(warning, Severity::Warning)),
            ..Settings::default()
        };
        let program = Program::Text { name, text: text(&job["program"]).to_owned() };
        let input = text(&job["input"]).to_owned();
        Ok(Self { program, edits, settings, goes_on: job["onward"] == true, input })
    }

    /// Standard input for a tool, which cannot stop to ask.
    pub fn input(&self) -> Cursor<String> {
        Cursor::new(self.input.clone())
    }
}

fn level(depth: &str) -> Result<Level, Error> {
    match (depth, depth.parse()) {
        ("bare", _) => Ok(Level::Bare),
        (_, Ok(depth)) => Ok(Level::Tower(depth)),
        _ => Err(Error::wrong_call(format!("there is no depth {depth}"))),
    }
}

fn named_texts(object: &Json) -> Vec<(String, String)> {
    let fields = object.as_object().into_iter().flatten();
    fields.map(|(name, contents)| (name.clone(), text(contents).to_owned())).collect()
}
