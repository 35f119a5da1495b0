//! The interpreter: a machine with the prelude loaded, driven a form at a time
//! through the procedures of the prelude's session.scm.

use std::io::ErrorKind::BrokenPipe;
use std::path::Path;
use std::time::Instant;

use super::advice::Slip;
use super::bare::BareInput;
use super::builder::Settings;
use super::diagnosis::Account;
use super::{Builder, Error, ErrorKind, Level, Value};
use crate::host::boot::boot;
use crate::host::encoding::{Decoded, LONGEST_SOURCE, read_source_within, unify_line_endings};
use crate::host::memory::safe_limit;
use crate::host::prelude::{self, Outdated};
use crate::host::sources::Sources;
use crate::kernel::system::{STANDARD_OUTPUT, Sandbox, System, explain};
use crate::kernel::{self, Machine, Outcome, Runtime, Style};

/// An evaluator is slow to fill all of memory, and a learner should soon hear of an endless
/// recursion.
const EVALUATOR_DEPTH: usize = 1_500_000;

/// A Scheme world. Definitions last from one run to the next, and through errors.
pub struct Interpreter {
    pub(crate) machine: Machine,
    pub(crate) sources: Sources,
    pub(crate) settings: Settings,
    /// What is being read, when there is no prelude to do the reading.
    pub(super) bare: Option<BareInput>,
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
        self.open_file(path.as_ref())?;
        let result = self.run_rest().and_then(|last| self.copy_out(last));
        self.finish(result)
    }
}

impl Default for Interpreter {
    fn default() -> Self {
        Self::new()
    }
}

/// For the command line. A `kernel::Value` is good only until Scheme next runs.
impl Interpreter {
    pub(crate) fn start(settings: Settings, system: Box<dyn System>) -> Result<Self, Error> {
        let mut sources = Sources::new(prelude::FILES);
        let edits =
            settings.prelude.as_ref().map(|folder| prelude::apply_edits(&mut sources, folder));
        let outdated = edits.transpose().map_err(|why| Error::new(ErrorKind::Unreadable, why))?;
        let from_source = settings.boot_from_source || outdated == Some(Outdated::Everything);
        let mut runtime = match from_source || settings.level == Level::Bare {
            true => Runtime::new(system),
            false => Runtime::load(prelude::IMAGE, system),
        };
        let wanted = settings.max_memory.unwrap_or(runtime.memory_limit);
        runtime.memory_limit = wanted.min(safe_limit().unwrap_or(wanted));
        if settings.max_memory.is_none() && settings.level.depth() > Some(0) {
            runtime.depth_limit = Some(EVALUATOR_DEPTH);
        }
        let roots =
            settings.sandbox.as_ref().map(|roots| [&roots[..], &settings.library_path].concat());
        runtime.sandbox = roots.map(|roots| Sandbox { roots });
        let mut this = Self { machine: Machine::new(runtime), sources, settings, bare: None };
        this.restart_clock();
        if let Some(depth) = this.settings.level.depth() {
            if from_source {
                let outcome = boot(&mut this.machine, &this.sources);
                this.settle(outcome)?;
            }
            if outdated >= Some(Outdated::Evaluator) {
                this.call("reload-first-evaluator!", &[])?;
            }
            let heap = &mut this.machine.runtime.heap;
            let folders =
                this.settings.library_path.iter().map(|path| heap.string(&path.to_string_lossy()));
            let folders: Vec<_> = folders.collect();
            let options = [kernel::Value::boolean(this.settings.fold_case), heap.list(&folders)];
            this.call("set-options!", &options)?;
            this.call("use-depth!", &[kernel::Value::count(depth as usize)])?;
            if let Some(name) = &this.settings.language {
                let name = this.machine.runtime.intern(name);
                this.call("fix-language!", &[name])?;
            }
            if let Some(path) = this.settings.evaluator.clone() {
                this.adopt_evaluator(&path)?;
            }
        }
        this.machine.collect_always = this.settings.collect_always;
        Ok(this)
    }

    /// Gives the next piece of work the whole of the time limit.
    pub(crate) fn restart_clock(&mut self) {
        self.machine.runtime.deadline =
            self.settings.timeout.and_then(|limit| Instant::now().checked_add(limit));
    }

    /// Calls one of the prelude's procedures.
    pub(crate) fn call(
        &mut self,
        name: &str,
        arguments: &[kernel::Value],
    ) -> Result<kernel::Value, Error> {
        let missing =
            || Error::new(ErrorKind::Program, format!("the prelude does not define {name}"));
        let procedure = self.machine.runtime.global(name).ok_or_else(missing)?;
        let outcome = self.machine.call(procedure, arguments);
        self.settle(outcome)
    }

    /// Answers the machine's questions until it has a value or an error.
    pub(super) fn settle(&mut self, mut outcome: Outcome) -> Result<kernel::Value, Error> {
        loop {
            match outcome {
                Outcome::Returned(value) => return Ok(value),
                Outcome::Asked(question) => {
                    let answer = self.answer(&question)?;
                    outcome = self.machine.resume(answer);
                }
                Outcome::Stopped { stop, backtrace } => {
                    return Err(self.diagnose_stop(stop, backtrace));
                }
                Outcome::Failed { kind, message, irritants, backtrace } => {
                    let words = irritants.iter().map(|&value| self.machine.runtime.describe(value));
                    let message = [message].into_iter().chain(words).collect::<Vec<_>>().join(" ");
                    let culprit = irritants.first().copied().filter(|_| kind == "unbound");
                    let slip = culprit.map(|_| Slip::Unbound(Vec::new()));
                    let culprit = culprit.unwrap_or(kernel::Value::FALSE);
                    return Err(self.diagnose(
                        ErrorKind::Program,
                        Account { culprit, slip, ..Account::new(message, backtrace) },
                    ));
                }
            }
        }
    }

    /// Makes `text` the source of forms. A whole program's imports limit what it sees.
    pub(crate) fn open(
        &mut self,
        name: &str,
        text: &str,
        whole_program: bool,
    ) -> Result<(), Error> {
        self.restart_clock();
        if self.settings.level == Level::Bare {
            self.open_bare(name, text);
            return Ok(());
        }
        let heap = &mut self.machine.runtime.heap;
        let arguments =
            [heap.string(name), heap.string(text), kernel::Value::boolean(whole_program)];
        self.call("open-program!", &arguments).map(drop)
    }

    pub(crate) fn open_file(&mut self, path: &Path) -> Result<(), Error> {
        let source = read_source_within(path, self.longest_source());
        self.open_decoded(&path.display().to_string(), source)
    }

    /// A text takes four bytes a character on the heap, and is also kept for error reports.
    pub(crate) fn longest_source(&self) -> usize {
        LONGEST_SOURCE.min(self.machine.runtime.memory_limit / 16)
    }

    pub(crate) fn open_decoded(
        &mut self,
        name: &str,
        source: Result<Decoded, String>,
    ) -> Result<(), Error> {
        let Decoded { text, warning } =
            source.map_err(|why| Error::new(ErrorKind::Unreadable, why))?;
        self.warn(warning);
        self.open(name, &text, true)
    }

    /// Makes standard input the source of forms.
    pub(crate) fn open_console(&mut self) -> Result<(), Error> {
        if self.settings.level == Level::Bare {
            self.open_bare_console();
            return Ok(());
        }
        self.call("open-console!", &[]).map(drop)
    }

    /// The next form and its place, or `None` at the end.
    pub(crate) fn next_form(&mut self) -> Result<Option<[kernel::Value; 2]>, Error> {
        let source = self.call("next-form", &[])?;
        Ok(self.machine.runtime.heap.pair(source).map(Into::into))
    }

    /// Runs the next form, if there is one.
    pub(crate) fn run_next(&mut self) -> Result<Option<kernel::Value>, Error> {
        if self.settings.level == Level::Bare {
            return self.run_next_bare();
        }
        self.next_form()?.map(|source| self.call("run-form", &source)).transpose()
    }

    /// Runs the remaining forms, and gives the last value.
    pub(crate) fn run_rest(&mut self) -> Result<kernel::Value, Error> {
        // Reading on may collect garbage, so the value waits in a global.
        const LAST: &str = " last value";
        self.machine.runtime.define(LAST, kernel::Value::UNSPECIFIED);
        while let Some(value) = self.run_next()? {
            self.machine.runtime.define(LAST, value);
        }
        Ok(self.machine.runtime.global(LAST).unwrap_or(kernel::Value::UNSPECIFIED))
    }

    pub(crate) fn copy_out(&mut self, value: kernel::Value) -> Result<Value, Error> {
        let runtime = &self.machine.runtime;
        let (string, float) = (runtime.heap.text(value), runtime.heap.as_float(value));
        let lines = if self.settings.level == Level::Bare {
            let shown = Some(value).filter(|&value| value != kernel::Value::UNSPECIFIED);
            shown
                .map(|value| runtime.to_text(value, Style::Write, usize::MAX))
                .into_iter()
                .collect()
        } else {
            let lines = self.call("result->lines", &[value])?;
            self.texts(lines)
        };
        Ok(Value { lines, string, float })
    }

    /// The strings in a list.
    pub(crate) fn texts(&self, list: kernel::Value) -> Vec<String> {
        let heap = &self.machine.runtime.heap;
        heap.items(list)
            .unwrap_or_default()
            .into_iter()
            .filter_map(|line| heap.text(line))
            .collect()
    }

    /// Writes a value on standard output, on lines of its own.
    pub(crate) fn show(&mut self, value: &Value) -> Result<(), Error> {
        let system = &mut self.machine.runtime.system;
        value.lines.iter().try_for_each(|line| {
            let fresh = if system.at_line_start() { "" } else { "\n" };
            system
                .write(STANDARD_OUTPUT, format!("{fresh}{line}\n").as_bytes())
                .map_err(write_failed)
        })
    }

    /// Flushes every open file. A failure to do so outranks success, but not an earlier error.
    pub(crate) fn finish<T>(&mut self, result: Result<T, Error>) -> Result<T, Error> {
        let flushed = self.machine.runtime.system.flush_all().map_err(write_failed);
        match result {
            Err(error) if !matches!(error.kind(), ErrorKind::Exit(_)) => Err(error),
            Err(exit)
                if flushed.as_ref().is_err_and(|error| error.kind() == ErrorKind::Exit(0)) =>
            {
                Err(exit)
            }
            result => flushed.and(result),
        }
    }

    pub(super) fn warn(&mut self, warning: Option<String>) {
        if let Some(message) = warning {
            self.warn_of(&Error::new(ErrorKind::Program, message));
        }
    }

    pub(super) fn warn_of(&mut self, warning: &Error) {
        if self.settings.hide_warnings {
            return;
        }
        // If this fails, so will the next write or the last flush, which report it.
        _ = self.machine.runtime.system.flush(STANDARD_OUTPUT);
        warning.print_as_warning();
    }
}

fn write_failed(error: std::io::Error) -> Error {
    let kind = if error.kind() == BrokenPipe { ErrorKind::Exit(0) } else { ErrorKind::Program };
    Error::new(kind, format!("cannot write: {}", explain(&error)))
}
