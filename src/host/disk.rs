//! Looking at files from outside a program's own [`System`](crate::kernel::system::System).
//! In a web page, `browser::disk` takes this module's place.

use std::fs::File;
use std::io;
use std::path::Path;

pub fn exists(path: &Path) -> bool {
    path.exists()
}

pub fn is_file(path: &Path) -> bool {
    path.is_file()
}

pub fn is_folder(path: &Path) -> bool {
    path.is_dir()
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    std::fs::read(path)
}

pub fn open(path: &Path) -> io::Result<File> {
    File::open(path)
}

/// The system's own error, in its own words: `ENOENT`, or Windows's `ERROR_FILE_NOT_FOUND`.
pub fn not_found() -> io::Error {
    io::Error::from_raw_os_error(2)
}
