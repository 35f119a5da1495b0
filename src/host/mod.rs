//! What the kernel and the prelude need from Rust: booting, source texts, files.

pub mod boot;
pub mod definitions;
pub mod documentation;
pub mod encoding;
pub mod memory;
pub mod operating_system;
pub mod prelude;
pub mod sources;
pub mod text_stream;
