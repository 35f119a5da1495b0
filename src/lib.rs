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
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports, reason = "no front end"))]

// The layers, from the top. Each uses only those below it.
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "workbench")]
mod workbench;

mod tools;

mod interpreter;

mod diagnostics;

mod host;

mod kernel;

#[cfg(feature = "workbench")]
mod page;

pub use diagnostics::{Error, ErrorKind};
pub use host::sources::Location;
pub use interpreter::{Builder, Interpreter, Level, Value};

/// The `ouro` command. It lives here so that it can share the library's
/// private parts, and is not part of the API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as command_line;
