//! The world that an answer is graded in: it has no files, and nobody hears what is printed.

use std::io;
use std::path::Path;

use crate::kernel::system::{Access, Handle, System};

pub struct Nowhere;

fn no_files() -> io::Error {
    io::Error::new(io::ErrorKind::PermissionDenied, "an exercise runs in a sandbox, with no files")
}

impl System for Nowhere {
    fn open(&mut self, _: &Path, _: Access) -> io::Result<Handle> {
        Err(no_files())
    }

    fn read(&mut self, _: Handle) -> io::Result<Vec<u8>> {
        Ok(Vec::new())
    }

    fn write(&mut self, _: Handle, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn flush(&mut self, _: Handle) -> io::Result<()> {
        Ok(())
    }

    fn flush_all(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn at_line_start(&self) -> bool {
        true
    }

    fn close(&mut self, _: Handle) -> io::Result<()> {
        Ok(())
    }

    fn exists(&mut self, _: &Path) -> bool {
        false
    }

    fn delete(&mut self, _: &Path) -> io::Result<()> {
        Err(no_files())
    }

    fn environment(&mut self) -> Vec<(String, String)> {
        Vec::new()
    }

    fn real_time(&mut self) -> f64 {
        0.0
    }

    fn run_time(&mut self) -> f64 {
        0.0
    }

    fn random_seed(&mut self) -> u32 {
        1
    }
}
