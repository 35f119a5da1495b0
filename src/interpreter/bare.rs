//! Reading forms when there is no prelude to do the reading.

use super::Interpreter;
use crate::diagnostics::{Error, ErrorKind};
use crate::host::boot::BareForms;
use crate::host::encoding::decode;
use crate::kernel::Value;
use crate::kernel::system::{STANDARD_INPUT, explain};

const CONSOLE: &str = "<stdin>";

pub(super) struct BareInput {
    forms: BareForms,
    /// For standard input: the number of the next line to arrive.
    next_line: Option<usize>,
}

impl Interpreter {
    pub(super) fn open_bare(&mut self, name: &str, text: &str) {
        self.read_from(name, text, 1, None);
    }

    pub(super) fn open_bare_console(&mut self) {
        self.read_from(CONSOLE, "", 1, Some(1));
    }

    fn read_from(&mut self, name: &str, text: &str, line: usize, next_line: Option<usize>) {
        let origin = self.add_source(name.to_owned(), text.to_owned(), line);
        let mut forms = BareForms::new(text, origin);
        forms.fold_case = self.settings.fold_case;
        self.bare = Some(BareInput { forms, next_line });
    }

    /// Runs the next form, if there is one, taking more of standard input as needed.
    pub(super) fn run_next_bare(&mut self) -> Result<Option<Value>, Error> {
        while let Some(BareInput { forms, next_line }) = &mut self.bare {
            let outcome = forms.run_next(&mut self.machine);
            if let Some(line) = next_line.filter(|_| outcome.is_none() || forms.unfinished) {
                let rest = forms.rest();
                let more = self.read_console()?;
                if !more.is_empty() {
                    let lines = |text: &str| text.matches('\n').count();
                    let (first_line, next_line) = (line - lines(&rest), line + lines(&more));
                    self.read_from(CONSOLE, &(rest + &more), first_line, Some(next_line));
                    continue;
                }
            }
            return outcome.map(|outcome| self.settle(outcome)).transpose();
        }
        Ok(None)
    }

    fn read_console(&mut self) -> Result<String, Error> {
        let bytes = self.machine.runtime.system.read(STANDARD_INPUT).map_err(|error| {
            Error::new(ErrorKind::Unreadable, format!("cannot read: {}", explain(&error)))
        })?;
        self.restart_clock();
        let decoded = decode(&bytes, CONSOLE);
        self.warn(decoded.warning);
        Ok(decoded.text)
    }
}
