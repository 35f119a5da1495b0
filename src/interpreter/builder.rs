//! The public way to choose an interpreter's settings.

use std::io::{Read, Write};
use std::path::PathBuf;
use std::time::Duration;

use super::{Interpreter, Level, Settings};
use crate::diagnostics::Error;
use crate::host::operating_system::OperatingSystem;
use crate::host::standard_input::StandardInput;
use crate::host::text_stream::TextStream;
use crate::interpreter::edits::Edits;

/// Sets up an [`Interpreter`].
#[derive(Default)]
#[must_use]
pub struct Builder {
    pub(crate) settings: Settings,
    input: Option<Box<dyn Read>>,
    output: Option<Box<dyn Write>>,
}

impl Builder {
    pub(crate) fn with(settings: Settings) -> Self {
        Self { settings, input: None, output: None }
    }

    /// Chooses what runs programs; [`Level::Metacircular`] by default.
    pub fn level(mut self, level: Level) -> Self {
        self.settings.level = level;
        self
    }

    /// Has the files in `folder` replace the prelude's files of the same name.
    pub fn prelude(mut self, folder: impl Into<PathBuf>) -> Self {
        self.settings.prelude = Some(Edits::Folder(folder.into()));
        self
    }

    /// Stops each run that takes longer than this.
    pub fn timeout(mut self, limit: Duration) -> Self {
        self.settings.timeout = Some(limit);
        self
    }

    /// Stops a program that needs more than this many bytes; 2 GiB by default.
    /// Setting it also lifts an evaluator's limit on the depth of recursion.
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.settings.max_memory = Some(bytes);
        self
    }

    /// Gives programs this in place of standard input.
    pub fn input(mut self, reader: impl Read + 'static) -> Self {
        self.input = Some(Box::new(reader));
        self
    }

    /// Gives programs this in place of standard output.
    pub fn output(mut self, writer: impl Write + 'static) -> Self {
        self.output = Some(Box::new(writer));
        self
    }

    /// Starts the interpreter. This can fail only if the prelude was replaced
    /// or a limit is too tight to start within.
    pub fn build(self) -> Result<Interpreter, Error> {
        let input = self.input.or_else(|| Some(Box::new(TextStream::new(StandardInput, false))));
        Interpreter::start(self.settings, Box::new(OperatingSystem::new(input, self.output)))
    }
}
