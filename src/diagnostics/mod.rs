//! What Ouro says about source text and about failures: outlines, advice, errors and reports.

pub mod advice;
mod blame;
mod calls;
pub mod diagnosis;
pub mod documentation;
mod error;
pub mod outline;
pub mod report;

pub use error::{Cause, Error, ErrorKind};
