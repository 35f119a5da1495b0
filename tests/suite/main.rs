//! Tests of the `ouro` binary and library, as one program so that they link once.

mod advice;
mod book;
mod check;
mod collapse;
mod command_line;
mod compare;
mod concurrency;
mod dialects;
mod drracket;
mod edits;
mod errors;
mod exercises;
mod fuzz;
#[cfg(target_os = "linux")]
mod guards;
mod homework;
mod language;
mod layers;
mod limits;
mod machine;
mod metacircular;
#[cfg(unix)]
mod other_programs;
mod output_files;
mod pictures;
mod privacy;
mod process;
mod programs;
mod readme;
mod repl;
mod saved_files;
mod stepper;
mod stored_folders;
mod support;
#[cfg(unix)]
mod terminal;
mod trace;
