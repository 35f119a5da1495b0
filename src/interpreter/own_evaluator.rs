//! `--evaluator FILE`: a program of the user's takes the place of the prelude's evaluator.

use std::path::Path;

use super::Interpreter;
use crate::diagnostics::{Error, ErrorKind};
use crate::host::program::Program;

impl Interpreter {
    /// Runs the file on the kernel, and has its `evaluate` run all later forms.
    pub(super) fn adopt_evaluator(&mut self, path: &Path) -> Result<(), Error> {
        let file = path.display();
        self.call("use-depth!", &[crate::kernel::Value::count(0)])?;
        self.open_program(&Program::File(path.to_owned()))?;
        if let Err(mut error) = self.run_rest() {
            if let ErrorKind::Exit(_) = error.kind() {
                error = Error::new(ErrorKind::Program, format!("{file} exited as it was loaded"));
            }
            let advice = "it should define (evaluate form) and end, with no driver loop";
            error.0.help.push(format!("{file} was being loaded as the evaluator; {advice}"));
            return Err(error);
        }
        if self.call("use-own-evaluator!", &[])?.is_true() {
            return Ok(());
        }
        let message = format!("{file} does not define the procedure (evaluate form)");
        let mut error = Error::new(ErrorKind::Unreadable, message);
        let example = "(define (evaluate form) (eval form the-global-environment))";
        error.0.help.push(format!("for an evaluator like SICP's, add {example}"));
        Err(error)
    }
}
