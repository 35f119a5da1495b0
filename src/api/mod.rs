//! The library's public face: an interpreter, its values and its errors.

mod advice;
mod bare;
mod builder;
mod calls;
mod diagnosis;
mod error;
mod interpreter;
mod own_evaluator;
mod requests;
mod tools;
mod value;

pub use crate::host::sources::Location;
pub use builder::{Builder, Level};
pub(crate) use diagnosis::{EDITED_AT, INTERRUPTED, out_of_time};
pub use error::{Error, ErrorKind};
pub use interpreter::Interpreter;
pub use value::Value;

pub(crate) use builder::Settings;
pub(crate) use tools::Snapshot;
