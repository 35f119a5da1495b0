//! The line that mentions `--collapse` to someone who has just waited for a program.

use std::io::{IsTerminal, Write, stderr};
use std::time::Duration;

use crate::Interpreter;

const LONG_RUN: Duration = Duration::from_secs(5);
const HINT: &str = "note: --collapse gives the same results, and is often much faster";

pub fn mention_collapse(interpreter: &mut Interpreter, elapsed: Duration, starts_line: bool) {
    if elapsed > LONG_RUN && stderr().is_terminal() && interpreter.would_gain_by_collapse() {
        let fresh = if starts_line { "" } else { "\n" };
        // A hint that cannot be shown is no failure.
        _ = writeln!(stderr(), "{fresh}{HINT}");
    }
}
