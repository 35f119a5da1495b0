//! The choices that are made before an interpreter starts.

use std::io::Write;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::Duration;

use crate::diagnostics::Error;
use crate::diagnostics::report::{self, Colour, Severity};
use crate::host::edits::Edits;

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
pub struct Settings {
    pub level: Level,
    pub prelude: Option<Edits>,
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
    pub warnings: Warnings,
    /// For tests: ignore the saved image, and collect after every allocation.
    pub boot_from_source: bool,
    pub collect_always: bool,
}

/// Where warnings go: by default to standard error, as plain text.
#[derive(Clone)]
pub struct Warnings(Rc<dyn Fn(&Error)>);

impl Warnings {
    pub fn to(receive: impl Fn(&Error) + 'static) -> Self {
        Self(Rc::new(receive))
    }

    pub fn hidden() -> Self {
        Self::to(|_| {})
    }

    pub fn give(&self, warning: &Error) {
        (self.0)(warning);
    }
}

impl Default for Warnings {
    fn default() -> Self {
        Self::to(|warning| {
            let report = report::render(warning, Severity::Warning, Colour::Plain);
            // There is nowhere left to report a failure to.
            _ = writeln!(std::io::stderr(), "{report}");
        })
    }
}
