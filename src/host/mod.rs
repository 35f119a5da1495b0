//! What the kernel and the prelude need from Rust: booting, source texts, files.

pub mod boot;
#[cfg(feature = "workbench")]
pub mod browser;
#[cfg(not(all(feature = "workbench", target_family = "wasm")))]
pub mod disk;
pub mod encoding;
pub mod fingerprint;
pub mod memory;
#[cfg(not(all(feature = "workbench", target_family = "wasm")))]
pub mod operating_system;
pub mod picture;
pub mod prelude;
pub mod program;
pub mod sandbox;
pub mod sources;
pub mod standard_input;
pub mod text_stream;
pub mod watch;

#[cfg(all(feature = "workbench", target_family = "wasm"))]
pub use browser::{self as operating_system, disk};
