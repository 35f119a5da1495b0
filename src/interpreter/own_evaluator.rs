//! `--evaluator FILE`: a program of the user's takes the place of the prelude's evaluator.
//!
//! The prelude's tools/adapt.scm loads the file and finds the way into it. The host's part is to
//! stop a form that runs on, and to keep the errors for the report.

use std::path::Path;
use std::time::Duration;

use super::{Interpreter, Warnings};
use crate::diagnostics::{Cause, Error, ErrorKind};
use crate::host::program::Program;
use crate::kernel::Value;

const FILES: [&str; 8] = [
    "tools/turns.scm",
    "tools/adapt/attempts.scm",
    "tools/adapt/loading.scm",
    "tools/adapt/samples.scm",
    "tools/adapt/calls.scm",
    "tools/adapt/entry.scm",
    "tools/adapt/primitives.scm",
    "tools/adapt.scm",
];

/// For a form that may be one of the author's trials, and for a sample form.
const TIME_FOR_A_TRIAL: Duration = Duration::from_secs(1);
/// A file that reaches a limit more often than this is given up.
const MOST_OVERRUNS: usize = 4;
const FAILURES_TOLD: usize = 3;

/// What it took to use an evaluator.
#[derive(Clone, Default)]
pub struct Adaptation {
    /// The call that evaluates a form, such as `(eval form the-global-environment)`.
    pub entry: String,
    /// What was passed over or supplied, in sentences.
    pub notes: Vec<String>,
    /// Why a file that it wanted was not loaded, which may leave it without some of its names.
    pub lost_file: Option<Error>,
    /// The symbols that its source quotes or defines.
    pub words: Vec<String>,
}

impl Adaptation {
    /// The entry point and the notes. There is nothing to say of a file that needed no guess.
    pub fn sentences(&self) -> Vec<String> {
        if self.entry == "(evaluate form)" && self.notes.is_empty() {
            return Vec::new();
        }
        [vec![format!("Entry point: {}", self.entry)], self.notes.clone()].concat()
    }
}

impl Interpreter {
    /// Runs the file on the kernel, and has its evaluator run all later forms.
    pub(super) fn adopt_evaluator(&mut self, path: &Path) -> Result<(), Error> {
        self.call("use-depth!", &[Value::count(0)])?;
        self.load_tool(&FILES, &["start-adapting!", "continue-adapting!"])?;
        self.open_program(&Program::File(path.to_owned()))?;
        let limit = self.settings.timeout;
        // The samples make mistakes on purpose, and the file is not the program.
        let warnings = std::mem::replace(&mut self.settings.warnings, Warnings::hidden());
        let mut failures = Vec::new();
        let result = self.take_turns(limit, &mut failures);
        self.settings.timeout = limit;
        self.settings.warnings = warnings;
        self.restart_clock();
        let result = result.map_err(|error| as_load_failure(error, path))?;
        self.adaptation = Some(self.read_adaptation(result, &failures, path)?);
        Ok(())
    }

    /// Calls the adapter until it has a result. It knows a failure by its index in `failures`.
    fn take_turns(
        &mut self,
        limit: Option<Duration>,
        failures: &mut Vec<Error>,
    ) -> Result<Value, Error> {
        let heap = &mut self.machine.runtime.heap;
        let entry = self.settings.entry.as_ref().map_or(Value::FALSE, |text| heap.string(text));
        let mut request = self.call("start-adapting!", &[entry])?;
        let mut overruns = 0;
        while let Some(pace) = self.machine.runtime.heap.text(request) {
            self.settings.timeout = if pace == "quick" { Some(TIME_FOR_A_TRIAL) } else { limit };
            self.restart_clock();
            request = match self.call("continue-adapting!", &[Value::FALSE]) {
                Ok(next) => next,
                Err(error) => {
                    overruns += usize::from(error.kind() == ErrorKind::Limit);
                    if error.cause() == Cause::Interrupted || overruns > MOST_OVERRUNS {
                        return Err(error);
                    }
                    failures.push(error);
                    self.settings.timeout = limit;
                    self.restart_clock();
                    self.call("continue-adapting!", &[Value::count(failures.len() - 1)])?
                }
            };
        }
        Ok(request)
    }

    /// tools/adapt.scm has the shapes of `result`.
    fn read_adaptation(
        &self,
        result: Value,
        failures: &[Error],
        path: &Path,
    ) -> Result<Adaptation, Error> {
        let heap = &self.machine.runtime.heap;
        let parts = heap.items(result).unwrap_or_default();
        let part = |index: usize| parts.get(index).copied().unwrap_or(Value::FALSE);
        let failure = |number: Value| failures.get(number.as_count()?).cloned();
        match (heap.text(part(0)).as_deref(), failure(part(1))) {
            (Some("adapted"), _) => {
                let skipped = heap.items(part(3)).unwrap_or_default();
                let skipped: Vec<_> = skipped.into_iter().filter_map(failure).collect();
                Ok(Adaptation {
                    entry: heap.text(part(1)).unwrap_or_default(),
                    notes: [notes_on(&skipped), self.texts(part(2))].concat(),
                    lost_file: failure(part(4)).map(|error| as_load_failure(error, path)),
                    words: self.texts(part(5)),
                })
            }
            (Some("failed"), Some(error)) => Err(as_load_failure(error, path)),
            (Some("misread"), _) => Err(Error::wrong_call("--entry must be one whole expression")),
            (_, error) => Err(refusal(path, heap.text(part(2)), error)),
        }
    }
}

fn notes_on(skipped: &[Error]) -> Vec<String> {
    let mut notes: Vec<_> = skipped
        .iter()
        .take(FAILURES_TOLD)
        .map(|error| format!("A form failed as it loaded, and was passed over: {error}"))
        .collect();
    if skipped.len() > FAILURES_TOLD {
        notes.push(format!("So were {} more.", skipped.len() - FAILURES_TOLD));
    }
    notes
}

fn as_load_failure(error: Error, path: &Path) -> Error {
    let file = path.display();
    let error = match error.kind() {
        ErrorKind::Exit(_) => {
            Error::new(ErrorKind::Program, format!("{file} exited as it was loaded"))
        }
        _ => error,
    };
    error.with_help(format!("{file} was being loaded as the evaluator, and is no use without this"))
}

/// The file loaded, but `attempt` says what was tried as its entry point in vain.
fn refusal(path: &Path, attempt: Option<String>, cause: Option<Error>) -> Error {
    let file = path.display();
    let error = match (attempt, cause) {
        (Some(attempt), Some(mut cause)) => {
            cause.0.kind = ErrorKind::Unreadable;
            cause.0.message = format!("cannot use {file}: {attempt}: {}", cause.message());
            cause
        }
        (Some(attempt), None) => Error::wrong_call(format!(
            "cannot use {file}: {attempt}: it gives wrong answers for the simplest forms"
        )),
        (None, _) => Error::wrong_call(format!(
            "{file} does not define the procedure (evaluate form), or any other that evaluates"
        )),
    };
    error.with_help("say how to call it, as in --entry '(my-eval form my-environment)'")
}
