//! The book: docs/book and the prelude as linked HTML.

pub mod chapters;
mod excerpts;
mod figures;
mod highlight;
mod names;
mod pages;
mod roles;

pub use pages::all as pages;

/// Near the top of every page, so that a later run knows its own.
pub const SIGNATURE: &str = "Written by `ouro book`, which will replace this file.";
