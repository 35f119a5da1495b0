//! What the kernel needs from the world outside.

use std::io;
use std::path::Path;

/// The clock that all of Ouro reads, so that a target without this one can supply its own.
#[cfg(not(all(feature = "workbench", target_family = "wasm")))]
pub use std::time::Instant;

#[cfg(all(feature = "workbench", target_family = "wasm"))]
pub use crate::page::Instant;

/// An open file. The first three are standard input, output and error.
pub type Handle = usize;
pub const STANDARD_INPUT: Handle = 0;
pub const STANDARD_OUTPUT: Handle = 1;
pub const STANDARD_ERROR: Handle = 2;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Access {
    Read,
    Write,
    Append,
}

/// Files, clocks and the environment: all that a program can observe or change.
pub trait System {
    fn open(&mut self, path: &Path, access: Access) -> io::Result<Handle>;
    /// The next bytes, or none at the end. Standard input comes in whole lines.
    fn read(&mut self, handle: Handle) -> io::Result<Vec<u8>>;
    fn write(&mut self, handle: Handle, bytes: &[u8]) -> io::Result<()>;
    fn flush(&mut self, handle: Handle) -> io::Result<()>;
    /// Flushes every file that is open for writing.
    fn flush_all(&mut self) -> io::Result<()>;
    /// Whether standard output is at the start of a line.
    fn at_line_start(&self) -> bool;
    fn close(&mut self, handle: Handle) -> io::Result<()>;
    fn exists(&mut self, path: &Path) -> bool;
    fn delete(&mut self, path: &Path) -> io::Result<()>;
    fn environment(&mut self) -> Vec<(String, String)>;
    /// Seconds since 1970.
    fn real_time(&mut self) -> f64;
    /// Seconds since the interpreter started.
    fn run_time(&mut self) -> f64;
    fn random_seed(&mut self) -> u32;
    /// Asked at every look at the limits, for a host that has no second thread to interrupt from.
    fn is_interrupted(&self) -> bool {
        false
    }
}

/// An operating system's complaint, without its error number.
pub fn explain(error: &io::Error) -> String {
    let text = error.to_string();
    let words = text.split(" (os error").next().unwrap_or_default();
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}
