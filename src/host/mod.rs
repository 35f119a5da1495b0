//! What the kernel and the prelude need from Rust: booting, source texts, files.

pub mod boot;
pub mod edits;
pub mod encoding;
pub mod memory;
pub mod operating_system;
pub mod picture;
pub mod prelude;
pub mod program;
pub mod sources;
pub mod text_stream;
