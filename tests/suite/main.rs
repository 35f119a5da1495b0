//! Tests of the `ouro` binary and library, as one program so that they link once.

mod book;
mod check;
mod command_line;
mod compare;
mod dialects;
mod exercises;
mod language;
mod machine;
mod metacircular;
mod programs;
mod repl;
mod support;
#[cfg(unix)]
mod terminal;
mod trace;
