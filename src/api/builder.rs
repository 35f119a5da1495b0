//! The choices that are made before an interpreter starts.

use std::io::{Read, Write};
use std::path::PathBuf;
use std::time::Duration;

use super::{Error, Interpreter};
use crate::host::operating_system::OperatingSystem;
use crate::host::text_stream::TextStream;

/// What runs a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Level {
    /// The kernel with no prelude: five forms and the primitives.
    Bare,
    /// The kernel, after the prelude has expanded the program.
    Kernel,
    /// The evaluator in the prelude's `eval.scm`.
    #[default]
    Metacircular,
    /// This many evaluators, each running the source of the next. 0 is
    /// `Kernel` and 1 is `Metacircular`.
    Tower(u32),
}

impl Level {
    pub(crate) fn depth(self) -> Option<u32> {
        match self {
            Self::Bare => None,
            Self::Kernel => Some(0),
            Self::Metacircular => Some(1),
            Self::Tower(depth) => Some(depth),
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Settings {
    pub level: Level,
    pub prelude: Option<PathBuf>,
    /// The language, whatever a `#lang` line says.
    pub language: Option<String>,
    /// A program that defines `evaluate`, to run forms in place of the prelude's evaluator.
    pub evaluator: Option<PathBuf>,
    pub library_path: Vec<PathBuf>,
    pub fold_case: bool,
    pub command_line: Vec<String>,
    pub timeout: Option<Duration>,
    pub max_memory: Option<usize>,
    /// What a sandboxed program may read source from, besides `library_path`.
    pub sandbox: Option<Vec<PathBuf>>,
    /// Show the prelude's own calls in error reports.
    pub prelude_frames: bool,
    /// What `(help)` shows, if there is a REPL.
    pub repl_help: Option<String>,
    pub hide_warnings: bool,
    /// For tests: ignore the saved image, and collect after every allocation.
    pub boot_from_source: bool,
    pub collect_always: bool,
}

/// Sets up an [`Interpreter`].
#[derive(Default)]
#[must_use]
pub struct Builder {
    pub(crate) settings: Settings,
    input: Option<Box<dyn Read>>,
    output: Option<Box<dyn Write>>,
}

impl Builder {
    /// Chooses what runs programs; [`Level::Metacircular`] by default.
    pub fn level(mut self, level: Level) -> Self {
        self.settings.level = level;
        self
    }

    /// Has the files in `folder` replace the prelude's files of the same name.
    pub fn prelude(mut self, folder: impl Into<PathBuf>) -> Self {
        self.settings.prelude = Some(folder.into());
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
        let input = self.input.or_else(|| Some(Box::new(TextStream::new(std::io::stdin(), false))));
        Interpreter::start(self.settings, Box::new(OperatingSystem::new(input, self.output)))
    }
}
