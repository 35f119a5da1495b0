//! Ouro is a Scheme whose evaluator is written in Scheme.
//!
//! Make an [`Interpreter`], give it text, and get a [`Value`] or an [`Error`]:
//!
//! ```
//! use ouro::{Interpreter, Level};
//!
//! let mut scheme = Interpreter::builder().level(Level::Kernel).build()?;
//! scheme.run("square.scm", "(define (square x) (* x x))")?;
//! assert_eq!(scheme.run("main.scm", "(square 12)")?.as_integer(), Some(144));
//!
//! let error = scheme.run("main.scm", "(square 'twelve)").unwrap_err();
//! assert_eq!(error.to_string(), "square.scm:1:20: *: expected a number, but got twelve");
//! # Ok::<(), ouro::Error>(())
//! ```
#![warn(missing_docs)]

mod api;
mod cli;
mod host;
mod kernel;

pub use api::{Builder, Error, ErrorKind, Interpreter, Level, Location, Value};

/// The `ouro` command. It lives here so that it can share the library's
/// private parts, and is not part of the API.
#[doc(hidden)]
pub use cli::main as command_line;
