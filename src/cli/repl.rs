//! The REPL on a pipe: each value on a line, errors on standard error, and on it goes.

use crate::{Error, ErrorKind, Interpreter};

pub fn repl(interpreter: &mut Interpreter) -> Result<(), Error> {
    interpreter.open_console()?;
    loop {
        match step(interpreter) {
            Ok(true) => {}
            Ok(false) => return interpreter.finish(Ok(())),
            Err(exit) if matches!(exit.kind(), ErrorKind::Exit(_)) => {
                return interpreter.finish(Err(exit));
            }
            Err(error) => {
                interpreter.finish(Ok(()))?;
                error.print();
            }
        }
    }
}

/// Runs one form and shows its value; false at the end of the input.
fn step(interpreter: &mut Interpreter) -> Result<bool, Error> {
    interpreter.restart_clock();
    let Some(value) = interpreter.run_next()? else { return Ok(false) };
    let value = interpreter.copy_out(value)?;
    interpreter.show(&value).map(|()| true)
}
