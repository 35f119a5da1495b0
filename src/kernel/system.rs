//! What the kernel needs from the world outside, and what a sandbox withholds.

use std::io;
use std::path::{Path, PathBuf};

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

/// Lets a program read source files under these paths, and touch nothing else.
pub struct Sandbox {
    pub roots: Vec<PathBuf>,
}

const SOURCE_EXTENSIONS: [&str; 8] = ["scm", "sld", "sls", "ss", "sch", "rkt", "lisp", "lsp"];

impl Sandbox {
    /// Links and `..` are resolved first, so neither leads outside. A missing file may be
    /// looked for where it could have been read, so that the error says what is wrong.
    pub fn may_read(&self, path: &Path) -> bool {
        let is_missing = path.symlink_metadata().is_err();
        let resolved = match (is_missing, path.parent(), path.file_name()) {
            (true, Some(folder), Some(name)) => {
                Path::new(".").join(folder).canonicalize().map(|folder| folder.join(name))
            }
            _ => path.canonicalize(),
        };
        let Ok(path) = resolved else { return false };
        let is_source =
            SOURCE_EXTENSIONS.iter().any(|source| path.extension() == Some(source.as_ref()));
        let mut roots = self.roots.iter().filter_map(|root| root.canonicalize().ok());
        (is_missing || path.is_file())
            && roots.any(|root| path == root || is_source && path.starts_with(root))
    }
}

/// An operating system's complaint, without its error number.
pub fn explain(error: &io::Error) -> String {
    let text = error.to_string();
    let words = text.split(" (os error").next().unwrap_or_default();
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}
