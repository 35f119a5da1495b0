//! The `ouro` command: `arguments` says what it takes, and each job has a file.

mod arguments;
mod book;
mod check;
mod compare;
mod completions;
mod exercise;
mod expand;
mod export;
mod interleavings;
mod options;
mod output;
mod output_file;
mod pictures;
mod repl;
mod run;
mod slow_run;
mod trace;
mod watchdog;

use std::process::ExitCode;

use clap::Parser;

use crate::{Error, ErrorKind};
use arguments::{Arguments, Command};

/// Runs the command that the process's arguments ask for.
pub fn main() -> ExitCode {
    let arguments = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(words) => return ExitCode::from(explain_usage(&words)),
    };
    watchdog::start();
    let result = match arguments.command {
        None => run::run(&arguments.run),
        Some(Command::Compare(arguments)) => compare::compare(&arguments),
        Some(Command::Check(arguments)) => check::check(&arguments),
        Some(Command::Expand(arguments)) => expand::expand(&arguments),
        Some(Command::Prelude(arguments)) => export::export(&arguments),
        Some(Command::Book(arguments)) => book::book(&arguments),
        Some(Command::Exercise(arguments)) => exercise::exercise(&arguments),
        Some(Command::Completions(arguments)) => completions::completions(&arguments),
        Some(Command::Interleavings(arguments)) => interleavings::interleavings(&arguments),
        Some(Command::Trace(arguments)) => trace::trace(&arguments),
    };
    ExitCode::from(result.map_or_else(|error| conclude(&error), |()| 0))
}

/// Prints the help, the version or what is wrong with the call, and gives the exit status.
fn explain_usage(words: &clap::Error) -> u8 {
    match output::check_write(words.print()) {
        _ if words.use_stderr() => 2,
        Ok(()) => 0,
        Err(error) => conclude(&error),
    }
}

/// Reports an error, and gives the exit status that it calls for.
fn conclude(error: &Error) -> u8 {
    if let ErrorKind::Exit(status) = error.kind() {
        return status;
    }
    output::print_error(error);
    if error.kind() == ErrorKind::Unreadable { 2 } else { 1 }
}
