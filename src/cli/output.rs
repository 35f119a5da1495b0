//! The command line's own words, on standard output and standard error.

use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressStyle};

use crate::diagnostics::report::{self, Colour, Severity};
use crate::kernel::system::explain;
use crate::{Error, ErrorKind};

/// Writes on standard output. A closed pipe is no failure: the exit status still tells the result.
pub fn say(text: &str) -> Result<(), Error> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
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
