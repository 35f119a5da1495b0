//! Tests of the `ouro` binary and library, as one program so that they link once.

mod advice;
mod book;
mod check;
mod command_line;
mod compare;
mod concurrency;
mod dialects;
mod drracket;
mod errors;
mod exercises;
mod fuzz;
mod language;
mod limits;
mod machine;
mod metacircular;
mod pictures;
mod programs;
mod readme;
mod repl;
mod saved_files;
mod support;
#[cfg(unix)]
mod terminal;
mod trace;
