//! The library's public face, and the one way to start a Scheme world.

mod bare;
mod builder;
mod collapse;
mod console;
pub mod edits;
mod limits;
mod output;
mod own_evaluator;
mod requests;
mod session;
mod settings;
mod start;
mod tools;
mod value;

use std::path::Path;

use crate::diagnostics::Error;
use crate::host::encoding::unify_line_endings;
use crate::host::program::Program;
use crate::host::sources::Sources;
use crate::kernel::Machine;
use bare::BareInput;

pub use builder::Builder;
pub use console::{Entry, LevelChoice};
pub use own_evaluator::Adaptation;
pub use settings::{Level, Pictures, Settings, ValuesPrinted, Warnings};
pub use tools::Snapshot;
pub use value::Value;

/// A Scheme world. Definitions last from one run to the next, and through errors.
pub struct Interpreter {
    pub(crate) machine: Machine,
    pub(crate) sources: Sources,
    pub(crate) settings: Settings,
    /// What it took to use the evaluator in `settings`, if there is one.
    pub(crate) adaptation: Option<Adaptation>,
    /// What is being read, when there is no prelude to do the reading.
    bare: Option<BareInput>,
}

impl Interpreter {
    /// An interpreter that runs programs through the metacircular evaluator.
    pub fn new() -> Self {
        Self::builder().build().expect("the built-in prelude booted when it was built")
    }

    /// Starts setting up an interpreter with other choices.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// Runs the forms in `text` and gives the last value. Errors call the text `name`.
    pub fn run(&mut self, name: &str, text: &str) -> Result<Value, Error> {
        self.open(name, &unify_line_endings(text.to_owned()), false)?;
        let result = self.run_rest().and_then(|last| self.copy_out(last));
        self.finish(result)
    }

    /// Runs a file as a program, and gives the last value.
    pub fn run_file(&mut self, path: impl AsRef<Path>) -> Result<Value, Error> {
        self.open_program(&Program::File(path.as_ref().to_owned()))?;
        let result = self.run_rest().and_then(|last| self.copy_out(last));
        self.finish(result)
    }
}

impl Default for Interpreter {
    fn default() -> Self {
        Self::new()
    }
}
