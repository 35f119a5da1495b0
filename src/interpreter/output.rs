//! What the host writes beside a program's own output: values and warnings. And the last flush.

use std::io::ErrorKind::BrokenPipe;

use super::{Interpreter, Value};
use crate::diagnostics::{Error, ErrorKind};
use crate::kernel::system::{STANDARD_OUTPUT, explain};

impl Interpreter {
    /// Writes a value on standard output, on lines of its own.
    pub(crate) fn show(&mut self, value: &Value) -> Result<(), Error> {
        let _working = self.work();
        let system = &mut self.machine.runtime.system;
        value.lines.iter().try_for_each(|line| {
            let fresh = if system.at_line_start() { "" } else { "\n" };
            system
                .write(STANDARD_OUTPUT, format!("{fresh}{line}\n").as_bytes())
                .map_err(write_failed)
        })
    }

    pub(crate) fn is_at_line_start(&self) -> bool {
        self.machine.runtime.system.at_line_start()
    }

    /// Finishes the line that standard output is on.
    pub(crate) fn end_line(&mut self) {
        if !self.is_at_line_start() {
            // If this fails, so will the last flush, which reports it.
            _ = self.machine.runtime.system.write(STANDARD_OUTPUT, b"\n");
        }
    }

    /// Flushes every open file. A failure to do so outranks success, but not an earlier error.
    pub(crate) fn finish<T>(&mut self, result: Result<T, Error>) -> Result<T, Error> {
        let _working = self.work();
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

    pub(crate) fn warn_of(&mut self, warning: &Error) {
        // If this fails, so will the next write or the last flush, which report it.
        _ = self.machine.runtime.system.flush(STANDARD_OUTPUT);
        self.settings.warnings.give(warning);
    }
}

fn write_failed(error: std::io::Error) -> Error {
    let kind = if error.kind() == BrokenPipe { ErrorKind::Exit(0) } else { ErrorKind::Program };
    Error::new(kind, format!("cannot write: {}", explain(&error)))
}
