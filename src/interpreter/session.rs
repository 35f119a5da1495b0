//! Driving an interpreter a form at a time, through the procedures of the prelude's session.scm.

use super::{Interpreter, Level, Value};
use crate::diagnostics::advice::Slip;
use crate::diagnostics::diagnosis::{Account, Scene};
use crate::diagnostics::{Cause, Error, ErrorKind};
use crate::host::encoding::{Decoded, LONGEST_SOURCE};
use crate::host::program::Program;
use crate::host::watch::{self, Watch};
use crate::kernel::{self, Outcome, Style};

/// A `kernel::Value` is good only until Scheme next runs.
impl Interpreter {
    /// The world as an error report needs to see it.
    pub(crate) fn scene(&self) -> Scene<'_> {
        Scene {
            runtime: &self.machine.runtime,
            sources: &self.sources,
            has_evaluator: self.settings.level.depth() > Some(0) && !self.settings.collapse,
            shows_prelude_frames: self.settings.prelude_frames,
            time_limit: self.settings.timeout,
        }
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
        let _working = self.work();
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
                    let error = self.scene().diagnose_stop(stop, backtrace);
                    if watch::current().is_some_and(Watch::take_starved) {
                        return Err(error.with_help("the program was waiting for standard input"));
                    }
                    return Err(error);
                }
                Outcome::Failed { kind, message, irritants, backtrace } => {
                    return Err(self.unhandled(kind, message, &irritants, backtrace));
                }
            }
        }
    }

    /// The error for a failure that came before there was a prelude to handle it.
    fn unhandled(
        &self,
        kind: &str,
        message: String,
        irritants: &[kernel::Value],
        backtrace: kernel::Value,
    ) -> Error {
        let mut account = Account::new(message, backtrace);
        account.cause = Cause::of_kind(kind);
        for &irritant in irritants {
            account.message += &format!(" {}", self.machine.runtime.describe(irritant));
        }
        if let ("unbound", &[name]) = (kind, irritants) {
            account.culprit = name;
            account.slip = Some(Slip::Unbound(Vec::new()));
        }
        self.scene().diagnose(ErrorKind::Program, account)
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

    /// Makes a whole program the source of forms.
    pub(crate) fn open_program(&mut self, program: &Program) -> Result<(), Error> {
        let text = self.read_program(program)?;
        self.open(&program.name(), &text, true)
    }

    pub(crate) fn read_program(&mut self, program: &Program) -> Result<String, Error> {
        // A text takes four bytes a character on the heap, and is also kept for error reports.
        let longest = LONGEST_SOURCE.min(self.machine.runtime.memory_limit / 16);
        let _working = self.work();
        let Decoded { text, warning } = program.read(longest).map_err(|why| {
            // The wait for standard input may have been cut short.
            match self.machine.runtime.check_limits() {
                Ok(()) => Error::wrong_call(why),
                Err(stop) => self.scene().diagnose_stop(stop, kernel::Value::NIL),
            }
        })?;
        self.warn(warning);
        Ok(text)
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
            let _working = self.work();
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

    /// Prints the code of the remaining forms, in place of running it.
    pub(crate) fn expand_rest(&mut self, to_five_forms: bool) -> Result<(), Error> {
        while let Some([form, place]) = self.next_form()? {
            self.call("expand-form", &[form, place, kernel::Value::boolean(to_five_forms)])?;
        }
        Ok(())
    }

    pub(crate) fn copy_out(&mut self, value: kernel::Value) -> Result<Value, Error> {
        let runtime = &self.machine.runtime;
        let string = runtime.heap.text(value);
        let float = runtime.heap.as_float(value);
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

    /// Whether the program's values are printed as its forms run.
    pub(crate) fn prints_values(&mut self) -> Result<bool, Error> {
        Ok(self.bare.is_none() && self.call("program-prints-values?", &[])?.is_true())
    }

    /// A line about what the program had to show or to run, and did not.
    pub(crate) fn closing_note(&mut self) -> Result<Option<String>, Error> {
        if self.bare.is_some() {
            return Ok(None);
        }
        let note = self.call("closing-note", &[])?;
        Ok(self.machine.runtime.heap.text(note))
    }
}
