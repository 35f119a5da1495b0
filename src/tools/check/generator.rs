//! The programs come from prelude/tools/check.scm, in an interpreter of its own.

use crate::host::operating_system::OperatingSystem;
use crate::interpreter::Settings;
use crate::kernel::Value;
use crate::{Error, ErrorKind, Interpreter, Level};

const FILES: [&str; 10] = [
    "tools/check/subset.scm",
    "tools/check/referee.scm",
    "tools/check/choices.scm",
    "tools/check/generate.scm",
    "tools/check/puzzles.scm",
    "tools/check/scenes.scm",
    "tools/check/beyond.scm",
    "tools/check/programs.scm",
    "tools/check/shrink.scm",
    "tools/check.scm",
];

const EXPORTS: [&str; 7] = [
    "feature-names",
    "start-generating!",
    "next-program!",
    "start-shrinking!",
    "continue-shrinking!",
    "shrunk-text",
    "shrunk-size",
];

pub struct Generator(Interpreter);

/// A program that no edit makes smaller.
pub struct Shrunk {
    pub text: String,
    pub atoms: usize,
}

impl Generator {
    /// It is always Ouro's own: edits to the prelude are what is under test.
    pub fn start(seed: u32, course_only: bool, without: &[String]) -> Result<Self, Error> {
        let settings = Settings { level: Level::Kernel, ..Settings::default() };
        let mut scheme = Interpreter::start(settings, Box::<OperatingSystem>::default())?;
        scheme.load_tool(&FILES, &EXPORTS)?;
        let features = scheme.call("feature-names", &[])?;
        let features = scheme.texts(features);
        if let Some(name) = without.iter().find(|name| !features.contains(name)) {
            let mut error =
                Error::new(ErrorKind::Unreadable, format!("--without: {name} is not a feature"));
            error.0.help.push(format!("the features are: {}", features.join(" ")));
            return Err(error);
        }
        let heap = &mut scheme.machine.runtime.heap;
        let names: Vec<_> = without.iter().map(|name| heap.string(name)).collect();
        let arguments =
            [Value::count(seed as usize), Value::boolean(course_only), heap.list(&names)];
        scheme.call("start-generating!", &arguments)?;
        Ok(Self(scheme))
    }

    pub fn next_program(&mut self) -> Result<String, Error> {
        self.text_from("next-program!", &[]).map(Option::unwrap_or_default)
    }

    /// Shrinks the last program, asking `fails` about each smaller one.
    pub fn shrink(
        &mut self,
        mut fails: impl FnMut(&str) -> Result<bool, Error>,
    ) -> Result<Shrunk, Error> {
        let mut candidate = self.text_from("start-shrinking!", &[])?;
        while let Some(text) = candidate {
            candidate = self.text_from("continue-shrinking!", &[Value::boolean(fails(&text)?)])?;
        }
        let text = self.text_from("shrunk-text", &[])?.unwrap_or_default();
        Ok(Shrunk { text, atoms: self.0.call("shrunk-size", &[])?.as_count().unwrap_or(0) })
    }

    fn text_from(&mut self, name: &str, arguments: &[Value]) -> Result<Option<String>, Error> {
        let value = self.0.call(name, arguments)?;
        Ok(self.0.machine.runtime.heap.text(value))
    }
}
