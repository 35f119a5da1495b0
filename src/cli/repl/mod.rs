//! The REPL: one loop for terminals and pipes. It reads through the prelude's
//! console port, as programs do; a terminal only changes where that port's
//! lines come from.

mod commands;
mod comparing;
mod dumb;
mod editor;
mod entry;
mod history;
mod stepping;
mod terminal;

use std::io::IsTerminal;

use super::output::print_error;
use crate::diagnostics::Cause;
use crate::interpreter::Entry;
use crate::tools::compare::sides::Sides;
use crate::{Error, ErrorKind, Interpreter, Level};
use terminal::Terminal;

pub struct Repl {
    interpreter: Interpreter,
    /// `None` on a pipe.
    terminal: Option<Terminal>,
    /// The language, if it is not Scheme.
    dialect: Option<String>,
    /// While `,compare` is on, forms run here and `interpreter` only reads them.
    sides: Option<Sides>,
}

impl Repl {
    pub fn new(mut interpreter: Interpreter) -> Self {
        interpreter.settings.repl_help = Some(commands::overview());
        let terminal = std::io::stdin().is_terminal().then(|| Terminal::attach(&mut interpreter));
        Self { interpreter, terminal: terminal.flatten(), dialect: None, sides: None }
    }

    /// Runs `first`, such as the program after `-i`, and then whatever is entered.
    pub fn run(
        mut self,
        first: impl FnOnce(&mut Interpreter) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let result = self.converse(first);
        self.interpreter.finish(result)
    }

    fn converse(
        &mut self,
        first: impl FnOnce(&mut Interpreter) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if self.terminal.is_some() {
            self.note_dialect()?;
            self.say(&self.banner())?;
        }
        match first(&mut self.interpreter) {
            Err(error) if error.kind() == ErrorKind::Unreadable => return Err(error),
            result => self.recover(result)?,
        }
        self.open_console()?;
        let mut last_failure = None;
        loop {
            let next = self.wait();
            // Input that fails twice in the same place will never get any further.
            let failure = next.as_ref().err().map(Error::to_string);
            if failure.is_some() && failure == last_failure {
                return next.map(drop);
            }
            last_failure = failure;
            self.interpreter.restart_clock();
            let result = match next {
                Ok(Entry::End) => return Ok(()),
                Ok(Entry::Nothing) => Ok(()),
                Ok(Entry::Command(line)) => self.obey(&line),
                Ok(Entry::Form) => match self.evaluate_next() {
                    Ok(false) => return Ok(()),
                    Err(error) if self.is_bare() && error.kind() == ErrorKind::Unreadable => {
                        return Err(error);
                    }
                    result => result.map(drop),
                },
                Err(error) if error.cause() == Cause::File => {
                    return Err(Error::new(ErrorKind::Unreadable, error.message()));
                }
                Err(error) => Err(error),
            };
            self.recover(result)?;
        }
    }

    /// Runs the next form and shows its value; false at the end of the input.
    fn evaluate_next(&mut self) -> Result<bool, Error> {
        if self.sides.is_some() {
            return self.compare_next(false);
        }
        let Some(value) = self.interpreter.evaluate_next()? else { return Ok(false) };
        self.interpreter.show(&value).map(|()| true)
    }

    /// Waits, with no time limit, until something has been entered.
    fn wait(&mut self) -> Result<Entry, Error> {
        self.note_dialect()?;
        if let Some(terminal) = &self.terminal {
            terminal.expect_entry(&self.prompt(), self.interpreter.bound_names()?);
        }
        let next = self.interpreter.await_entry();
        if let Some(terminal) = self.terminal.as_ref().filter(|_| !self.is_bare()) {
            terminal.expect_program_input();
        }
        next
    }

    /// Reports an error and goes on, unless it is the end of the session.
    fn recover(&mut self, result: Result<(), Error>) -> Result<(), Error> {
        let Err(error) = result else { return Ok(()) };
        // With nobody at a keyboard, Ctrl-C means all of the input.
        let is_abandoned = error.cause() == Cause::Interrupted && self.terminal.is_none();
        if is_abandoned || matches!(error.kind(), ErrorKind::Exit(_)) {
            return Err(error);
        }
        self.interpreter.finish(Ok(()))?;
        let was_interrupted = self.terminal.as_ref().is_some_and(Terminal::prepare_for_report);
        print_error(&error);
        // Ctrl-C also gives up the forms that were pasted after the one that it stopped.
        if was_interrupted { self.interpreter.discard_console_input() } else { Ok(()) }
    }

    fn open_console(&mut self) -> Result<(), Error> {
        self.interpreter.restart_clock();
        self.interpreter.open_console()
    }

    fn say(&mut self, text: &str) -> Result<(), Error> {
        self.interpreter.say(text)
    }

    fn is_bare(&self) -> bool {
        self.interpreter.settings.level == Level::Bare
    }

    /// A `#lang` line, typed or loaded, can change the language at any time.
    fn note_dialect(&mut self) -> Result<(), Error> {
        self.dialect = self.interpreter.dialect()?;
        Ok(())
    }

    fn prompt(&self) -> String {
        if self.sides.is_some() {
            return "compare> ".to_owned();
        }
        if let Some(dialect) = &self.dialect {
            return format!("{dialect}> ");
        }
        match self.interpreter.settings.level.depth() {
            None => "bare> ".to_owned(),
            Some(0) => "kernel> ".to_owned(),
            Some(1) => "> ".to_owned(),
            Some(depth) => format!("depth {depth}> "),
        }
    }

    /// What runs the forms, in words.
    fn level(&self) -> String {
        if let Some(path) = &self.interpreter.settings.evaluator {
            return format!("the evaluator in {}", path.display());
        }
        let manner = if self.interpreter.settings.collapse { ", collapsed" } else { "" };
        if let Some(dialect) = &self.dialect {
            return format!("the {dialect} evaluator{manner}");
        }
        match self.interpreter.settings.level.depth() {
            None => "the kernel, with no prelude".to_owned(),
            Some(0) => "the kernel".to_owned(),
            Some(1) => format!("the metacircular evaluator{manner}"),
            Some(depth) => format!("a tower of {depth} evaluators{manner}"),
        }
    }

    fn banner(&self) -> String {
        let advice = match self.is_bare() {
            true => "There are five forms and the primitives. Ctrl-D leaves.",
            false if self.dialect.is_some() => "Type ,help for help, and ,quit or Ctrl-D to leave.",
            false => "Type (help) for help, and (exit) or Ctrl-D to leave.",
        };
        format!("Ouro {}, running on {}.\n{advice}", env!("CARGO_PKG_VERSION"), self.level())
    }
}
