//! The command line's own words, on standard output and standard error.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::sync::Mutex;

use indicatif::{ProgressBar, ProgressStyle};

use crate::diagnostics::report::{self, Colour, Severity};
use crate::host::fingerprint::fingerprint;
use crate::host::watch::lock;
use crate::kernel::system::explain;
use crate::{Error, ErrorKind};

/// Writes on standard output. Nothing in the text can act on a terminal.
pub fn say(text: &str) -> Result<(), Error> {
    let mut out = io::stdout().lock();
    check_write(out.write_all(report::printable(text).as_bytes()).and_then(|()| out.flush()))
}

/// A closed pipe is no failure: the exit status still tells the result.
pub fn check_write(result: io::Result<()>) -> Result<(), Error> {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(ErrorKind::Program, format!("cannot write: {}", explain(&error))))
        }
        _ => Ok(()),
    }
}

pub fn say_line(text: &str) -> Result<(), Error> {
    say(&format!("{text}\n"))
}

pub fn print_error(error: &Error) {
    print_report(error, Severity::Error);
}

pub fn print_warning(warning: &Error) {
    print_report(warning, Severity::Warning);
}

/// For the warnings of interpreters, of which a command may start many alike.
pub fn print_new_warning(warning: &Error) {
    static GIVEN: Mutex<BTreeSet<u64>> = Mutex::new(BTreeSet::new());
    if lock(&GIVEN).insert(fingerprint(&warning.report())) {
        print_warning(warning);
    }
}

/// What was guessed or supplied on the user's behalf.
pub fn print_notes(notes: &[String]) {
    for note in notes {
        // There is nowhere left to report a failure to.
        _ = writeln!(io::stderr(), "note: {}", report::printable_name(note));
    }
}

pub fn warn(message: impl Into<String>) {
    print_warning(&Error::new(ErrorKind::Program, message));
}

/// `anstream` drops the colour unless standard error is a terminal that can show it.
fn print_report(error: &Error, severity: Severity) {
    let report = report::render(error, severity, Colour::Styled) + "\n";
    // There is nowhere left to report a failure to.
    _ = anstream::stderr().write_all(report.as_bytes());
}

/// It is drawn only if standard error is a terminal.
pub fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
    ProgressBar::new(length as u64).with_style(style.expect("the template is well formed"))
}
