//! The sandbox: a [`System`] that lets a program read nearby source files, and touch nothing else.
//! It stands below the kernel's primitives, so nothing that Scheme code does can get round it.

use std::io;
use std::path::{Path, PathBuf};

use crate::kernel::system::{Access, Handle, System};

const SOURCE_EXTENSIONS: [&str; 8] = ["scm", "sld", "sls", "ss", "sch", "rkt", "lisp", "lsp"];

pub struct Sandbox {
    pub system: Box<dyn System>,
    /// The files that may be read, and the folders whose source files may.
    pub roots: Vec<PathBuf>,
}

impl Sandbox {
    /// Links and `..` are resolved first, so neither leads outside. A missing file may be
    /// looked for where it could have been read, so that the error says what is wrong.
    fn may_read(&self, path: &Path) -> bool {
        // A web page's only files are its user's programs.
        if cfg!(all(feature = "workbench", target_family = "wasm")) {
            return true;
        }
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

fn refused<T>() -> io::Result<T> {
    Err(io::Error::other("the sandbox does not allow it"))
}

impl System for Sandbox {
    fn open(&mut self, path: &Path, access: Access) -> io::Result<Handle> {
        if access == Access::Read && self.may_read(path) {
            self.system.open(path, access)
        } else {
            refused()
        }
    }

    fn exists(&mut self, path: &Path) -> bool {
        self.may_read(path) && self.system.exists(path)
    }

    fn delete(&mut self, _: &Path) -> io::Result<()> {
        refused()
    }

    fn environment(&mut self) -> Vec<(String, String)> {
        Vec::new()
    }

    // The rest is as it is outside.

    fn read(&mut self, handle: Handle) -> io::Result<Vec<u8>> {
        self.system.read(handle)
    }

    fn write(&mut self, handle: Handle, bytes: &[u8]) -> io::Result<()> {
        self.system.write(handle, bytes)
    }

    fn flush(&mut self, handle: Handle) -> io::Result<()> {
        self.system.flush(handle)
    }

    fn flush_all(&mut self) -> io::Result<()> {
        self.system.flush_all()
    }

    fn at_line_start(&self) -> bool {
        self.system.at_line_start()
    }

    fn close(&mut self, handle: Handle) -> io::Result<()> {
        self.system.close(handle)
    }

    fn real_time(&mut self) -> f64 {
        self.system.real_time()
    }

    fn run_time(&mut self) -> f64 {
        self.system.run_time()
    }

    fn random_seed(&mut self) -> u32 {
        self.system.random_seed()
    }

    fn is_interrupted(&self) -> bool {
        self.system.is_interrupted()
    }
}
