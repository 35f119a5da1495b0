//! `,step FORM`: the stepper's page for one form, with the session's definitions.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::Repl;
use crate::kernel::system::explain;
use crate::tools::trace::{self, MAX_STEPS, Stepper};
use crate::{Error, Interpreter};

impl Repl {
    pub(super) fn step(&mut self) -> Result<(), Error> {
        if self.sides.is_some() {
            return self.refuse_to_step(",step does not work while comparing", "type ,compare");
        }
        if self.interpreter.settings.sandbox.is_some() {
            let advice = "use ouro trace --sandbox FILE --html OUT";
            return self.refuse_to_step(",step writes a file, which the sandbox forbids", advice);
        }
        let mut has_run = false;
        let recorded = trace::record(&mut self.interpreter, Some(MAX_STEPS), |interpreter| {
            has_run = true;
            run_and_show(interpreter)
        });
        let Stepper { page, ending } = match recorded {
            Err(error) if !has_run => {
                return self
                    .refuse_to_step(error.message(), "try ,level metacircular, uncollapsed");
            }
            recorded => recorded?,
        };
        let path = save(&page)
            .map_err(|error| Error::wrong_call(format!("cannot write: {}", explain(&error))))?;
        self.say(&format!("The steps are in {}", path.display()))?;
        if self.terminal.is_some() && open_in_browser(&path).is_err() {
            self.say("No browser could be started, so open that file yourself.")?;
        }
        ending
    }

    /// The form is read first, or it would run as the next entry.
    fn refuse_to_step(&mut self, message: &str, advice: &str) -> Result<(), Error> {
        self.interpreter.take_next_form()?;
        self.refuse(message, advice)
    }
}

fn run_and_show(interpreter: &mut Interpreter) -> Result<(), Error> {
    interpreter.evaluate_next()?.map_or(Ok(()), |value| interpreter.show(&value))
}

/// A new file each time, so that an earlier page can still be reloaded.
fn save(page: &str) -> std::io::Result<PathBuf> {
    let mut file = tempfile::Builder::new().prefix("ouro-steps-").suffix(".html").tempfile()?;
    file.write_all(page.as_bytes())?;
    Ok(file.keep()?.1)
}

fn open_in_browser(path: &Path) -> std::io::Result<()> {
    match std::env::var("BROWSER") {
        Ok(browser) if !browser.is_empty() => open::with_detached(path, browser),
        _ => open::that_detached(path),
    }
}
