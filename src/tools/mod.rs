//! The engines of the commands. Each takes texts and settings and gives data, for a front end to
//! show in its own way.

pub mod book;
pub mod check;
/// It starts processes, which a browser cannot.
#[cfg(feature = "cli")]
pub mod command;
pub mod compare;
pub mod exercise;
pub mod expand;
pub mod interleavings;
pub mod trace;
