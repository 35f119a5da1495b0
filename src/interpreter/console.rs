//! What a REPL asks of an interpreter between one form and the next. The answers come from the
//! prelude's console.scm.

use super::{Interpreter, Level, Value};
use crate::diagnostics::{Error, documentation};
use crate::host::sources::Location;
use crate::kernel::system::{STANDARD_OUTPUT, System};
use crate::kernel::{self, Place};

/// What comes next on the console.
pub enum Entry {
    Form,
    /// A line that starts with a comma. It has not been consumed.
    Command(String),
    /// A comment or a `#lang` line, which has been dealt with.
    Nothing,
    End,
}

pub enum LevelChoice<'a> {
    Depth(u32),
    Dialect(&'a str),
}

impl Interpreter {
    /// Calls the prelude on the REPL's own behalf, however much time the last form took.
    pub(crate) fn attend(
        &mut self,
        name: &str,
        arguments: &[kernel::Value],
    ) -> Result<kernel::Value, Error> {
        self.restart_clock();
        self.call(name, arguments)
    }

    /// Has the program see the outside through `system`, and gives back what it used before.
    pub(crate) fn replace_system(&mut self, system: Box<dyn System>) -> Box<dyn System> {
        std::mem::replace(&mut self.machine.runtime.system, system)
    }

    /// Waits, with no time limit, until something has been entered.
    pub(crate) fn await_entry(&mut self) -> Result<Entry, Error> {
        self.machine.runtime.deadline = None;
        // With no prelude there are no commands, and the waiting is done by `run_next`.
        if self.settings.level == Level::Bare {
            return Ok(Entry::Form);
        }
        let next = self.call("await-entry", &[])?;
        Ok(match self.machine.runtime.heap.text(next) {
            Some(line) => Entry::Command(line),
            None if next == kernel::Value::FALSE => Entry::End,
            None if next == kernel::Value::NIL => Entry::Nothing,
            None => Entry::Form,
        })
    }

    /// Runs the next form and gives its value, or `None` at the end.
    pub(crate) fn evaluate_next(&mut self) -> Result<Option<Value>, Error> {
        self.run_next()?.map(|value| self.copy_out(value)).transpose()
    }

    /// Like `evaluate_next`, but the outer error is from reading, after which a file has no more
    /// forms to give.
    #[cfg(feature = "workbench")]
    pub(crate) fn try_next(&mut self) -> Result<Option<Result<Value, Error>>, Error> {
        if self.settings.level == Level::Bare {
            return Ok(self.evaluate_next().transpose());
        }
        let Some(source) = self.next_form()? else { return Ok(None) };
        Ok(Some(self.call("run-form", &source).and_then(|value| self.copy_out(value))))
    }

    /// Reads the next form without running it, and gives its place and its text.
    pub(crate) fn take_next_form(&mut self) -> Result<Option<(Location, String)>, Error> {
        let Some([_, place]) = self.next_form()? else { return Ok(None) };
        let span = Place::unpack(place).and_then(|place| self.sources.span(place));
        Ok(span.map(|span| (span.location(), span.text().to_owned())))
    }

    /// Prints the code of the next form, and leaves no trace of it.
    pub(crate) fn show_next_expansion(&mut self, to_five_forms: bool) -> Result<(), Error> {
        let Some([form, place]) = self.next_form()? else { return Ok(()) };
        let arguments = [form, place, kernel::Value::boolean(to_five_forms)];
        let result = self.call("show-expansion", &arguments);
        self.attend("undo-expansion!", &[])?;
        result.map(drop)
    }

    pub(crate) fn skip_console_characters(&mut self, count: usize) -> Result<(), Error> {
        self.attend("skip-console-input!", &[kernel::Value::count(count)]).map(drop)
    }

    pub(crate) fn skip_console_line(&mut self) -> Result<(), Error> {
        self.attend("skip-console-line!", &[]).map(drop)
    }

    /// Gives up whatever has been entered and not yet read.
    pub(crate) fn discard_console_input(&mut self) -> Result<(), Error> {
        if self.settings.level == Level::Bare {
            return self.open_console();
        }
        self.attend("discard-console-input!", &[]).map(drop)
    }

    /// Gives an error that points at the latest command.
    pub(crate) fn refuse_command(&mut self, message: &str, advice: &str) -> Result<(), Error> {
        let heap = &mut self.machine.runtime.heap;
        let arguments = [heap.string(message), heap.string(advice)];
        self.attend("refuse-command", &arguments).map(drop)
    }

    /// The path and text of the file that `load` would run. The prelude finds and reads it, so
    /// the sandbox holds.
    pub(crate) fn file_to_load(&mut self, name: &str) -> Result<[String; 2], Error> {
        let name = self.machine.runtime.heap.string(name);
        let file = self.attend("file-to-load", &[name])?;
        Ok(self.texts(file).try_into().unwrap_or_default())
    }

    pub(crate) fn switch_level(&mut self, choice: LevelChoice) -> Result<(), Error> {
        match choice {
            LevelChoice::Depth(depth) => {
                self.attend("switch-level!", &[kernel::Value::count(depth as usize)])?;
                self.settings.level = Level::Tower(depth);
            }
            LevelChoice::Dialect(name) => {
                let name = self.machine.runtime.intern(name);
                self.attend("switch-level!", &[name])?;
            }
        }
        Ok(())
    }

    /// The language in use, if it is not Scheme. A `#lang` line can change it at any time.
    pub(crate) fn dialect(&mut self) -> Result<Option<String>, Error> {
        if self.settings.level == Level::Bare {
            return Ok(None);
        }
        let name = self.attend("language-in-use", &[])?;
        Ok(self.machine.runtime.heap.text(name).filter(|name| name != "scheme"))
    }

    /// The names that mean something to the user's program.
    pub(crate) fn bound_names(&mut self) -> Result<Vec<String>, Error> {
        if self.settings.level == Level::Bare {
            return Ok(Vec::new());
        }
        let names = self.attend("bound-names", &[])?;
        Ok(self.texts(names))
    }

    /// What the user's program has made of `name`, unless it has left it alone.
    pub(crate) fn own_definition(&mut self, name: &str) -> Result<Option<String>, Error> {
        let name = self.machine.runtime.intern(name);
        let text = self.attend("own-definition", &[name])?;
        Ok(self.machine.runtime.heap.text(text))
    }

    /// What the prelude says of `name`, or its source.
    pub(crate) fn documentation(
        &mut self,
        name: &str,
        wants_source: bool,
    ) -> Result<Option<String>, Error> {
        let evaluator = self.attend("evaluator-files-in-use", &[])?;
        let evaluator = self.texts(evaluator);
        let look_up = if wants_source { documentation::source } else { documentation::describe };
        Ok(look_up(&self.sources, &evaluator, name))
    }

    /// Writes text on lines of its own, at once.
    pub(crate) fn say(&mut self, text: &str) -> Result<(), Error> {
        let lines = text.lines().map(str::to_owned).collect();
        self.show(&Value { lines, ..Value::default() })?;
        // A failure shows at the next write, or at the last flush.
        _ = self.machine.runtime.system.flush(STANDARD_OUTPUT);
        Ok(())
    }
}
