//! The choices that are made before an interpreter starts.

use std::io::Write;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::Duration;

use crate::diagnostics::Error;
use crate::diagnostics::report::{self, Colour, Severity};
use crate::host::picture::Picture;
use crate::interpreter::edits::Edits;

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
    /// Run each form by specialising the evaluator to it.
    pub collapse: bool,
    pub prelude: Option<Edits>,
    /// The language, whatever a `#lang` line says.
    pub language: Option<String>,
    /// A program whose evaluator is to run forms in place of the prelude's evaluator.
    pub evaluator: Option<PathBuf>,
    /// An expression that says how to call that evaluator, if it is not to be guessed.
    pub entry: Option<String>,
    pub library_path: Vec<PathBuf>,
    pub fold_case: bool,
    pub values: ValuesPrinted,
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
    pub pictures: Pictures,
    /// Have `parallel-execute` take the order of events that it takes on the kernel.
    pub same_order: bool,
    /// For tests: ignore the saved image, and collect after every allocation.
    pub boot_from_source: bool,
    pub collect_always: bool,
    /// For work on Ouro itself: use edits to the judging tools, and keep no name private.
    pub trusts_everything: bool,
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

/// What becomes of the pictures that a program paints: by default, nothing.
#[derive(Clone, Default)]
pub struct Pictures(Option<Rc<PictureReceiver>>);

/// Gives the lines to put on standard output in the picture's place.
type PictureReceiver = dyn Fn(&Picture) -> Result<Vec<String>, Error>;

impl Pictures {
    pub fn to(receive: impl Fn(&Picture) -> Result<Vec<String>, Error> + 'static) -> Self {
        Self(Some(Rc::new(receive)))
    }

    /// Each is a line of the output, for tools that compare outputs.
    pub fn summarised() -> Self {
        Self::to(|picture| Ok(vec![picture.summary()]))
    }

    pub fn give(&self, picture: &Picture) -> Result<Vec<String>, Error> {
        self.0.as_ref().map_or(Ok(Vec::new()), |receive| receive(picture))
    }
}

/// Whose top-level values are printed. A module is a file in one of Racket's languages.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum ValuesPrinted {
    #[default]
    Modules,
    /// The program's too, whatever its language.
    All,
    /// For a tool that shows the program's own values itself.
    RequiredModules,
    None,
}

impl ValuesPrinted {
    /// What the prelude's session/files.scm calls it.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Modules => "modules",
            Self::All => "all",
            Self::RequiredModules => "required",
            Self::None => "none",
        }
    }
}
