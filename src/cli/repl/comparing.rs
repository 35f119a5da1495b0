//! `,compare`: each form runs on both sides of a comparison, and both answers are shown.

use super::Repl;
use crate::tools::compare::report;
use crate::tools::compare::sides::{Ending, Sides};
use crate::tools::compare::times;
use crate::tools::compare::world::World;
use crate::{Error, ErrorKind, Level};

impl Repl {
    pub(super) fn toggle_comparing(&mut self) -> Result<(), Error> {
        if self.sides.take().is_some() {
            return self.say("No longer comparing. Your earlier definitions are back.");
        }
        let mut settings = self.interpreter.settings.clone();
        settings.language = self.dialect.clone().filter(|_| settings.evaluator.is_none());
        if settings.level.depth() == Some(0) {
            settings.level = Level::Metacircular;
        }
        // Standard input is the REPL's, and it may have read ahead.
        let world = World::new(Some(Box::new(std::io::empty())), None);
        let sides = Sides::start(settings, &world)?;
        let words = format!(
            "Comparing kernel and {}. Both start with no definitions; ,compare again stops.",
            sides.name
        );
        self.sides = Some(sides);
        self.say(&words)
    }

    /// Compares the next form on the console; false at the end of the input.
    pub(super) fn compare_next(&mut self, with_times: bool) -> Result<bool, Error> {
        let Some((at, form)) = self.interpreter.take_next_form()? else { return Ok(false) };
        // With blanks before it, the form keeps its line and column in errors.
        let text = "\n".repeat(at.line - 1) + &" ".repeat(at.column - 1) + &form;
        self.compare_text(&at.file, &text, with_times).map(|()| true)
    }

    pub(super) fn compare_text(
        &mut self,
        name: &str,
        text: &str,
        with_times: bool,
    ) -> Result<(), Error> {
        self.sides.as_mut().map(|sides| sides.open(name, text, false)).transpose()?;
        while let Some(sides) = &mut self.sides
            && let Some(row) = sides.next_row()?
        {
            sides.finish()?;
            let mut words = report::answers(&row, ["kernel", &sides.name]);
            if with_times {
                words += &report::timing(times([&row].into_iter()), ["kernel", &sides.name]);
            }
            if row.is_last() {
                self.terminal.iter().for_each(|terminal| _ = terminal.prepare_for_report());
            }
            self.say(&words)?;
            match row.outcomes[0].ending {
                Ending::Exit(status) => return Err(Error::new(ErrorKind::Exit(status), "exit")),
                _ if row.is_last() => break,
                _ => {}
            }
        }
        Ok(())
    }
}
