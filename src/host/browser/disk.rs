//! A web page's files: one folder, in memory. This takes the place of `host::disk`.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::io::{self, Cursor};
use std::path::{Component, Path, PathBuf};

/// The most that a program may write.
const MOST_BYTES: usize = 64 << 20;

thread_local! {
    static FILES: RefCell<HashMap<PathBuf, Vec<u8>>> = RefCell::default();
    static BYTES_WRITTEN: Cell<usize> = const { Cell::new(0) };
}

/// Makes these the only files, by name and text.
pub fn set_files(files: Vec<(String, String)>) {
    FILES.set(files.into_iter().map(|(name, text)| (name.into(), text.into_bytes())).collect());
    BYTES_WRITTEN.set(0);
}

fn plain(path: &Path) -> PathBuf {
    path.components().filter(|&step| step != Component::CurDir).collect()
}

pub fn exists(path: &Path) -> bool {
    is_file(path) || is_folder(path)
}

pub fn is_file(path: &Path) -> bool {
    FILES.with_borrow(|files| files.contains_key(&plain(path)))
}

pub fn is_folder(path: &Path) -> bool {
    plain(path).as_os_str().is_empty()
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    FILES.with_borrow(|files| files.get(&plain(path)).cloned()).ok_or_else(not_found)
}

pub fn open(path: &Path) -> io::Result<Cursor<Vec<u8>>> {
    read(path).map(Cursor::new)
}

pub fn not_found() -> io::Error {
    io::Error::new(io::ErrorKind::NotFound, "no such file or directory")
}

/// Makes the file if it is not there, and empties it unless it is to be `kept`.
pub fn create(path: &Path, kept: bool) -> io::Result<()> {
    if !plain(path).parent().is_some_and(is_folder) {
        return Err(not_found());
    }
    spend(path.as_os_str().len())?;
    FILES.with_borrow_mut(|files| {
        let file = files.entry(plain(path)).or_default();
        if !kept {
            file.clear();
        }
    });
    Ok(())
}

pub fn append(path: &Path, bytes: &[u8]) -> io::Result<()> {
    spend(bytes.len())?;
    FILES.with_borrow_mut(|files| {
        // As elsewhere, what is written to a deleted file goes nowhere.
        if let Some(file) = files.get_mut(&plain(path)) {
            file.extend(bytes);
        }
    });
    Ok(())
}

pub fn delete(path: &Path) -> io::Result<()> {
    FILES.with_borrow_mut(|files| files.remove(&plain(path))).map(drop).ok_or_else(not_found)
}

fn spend(bytes: usize) -> io::Result<()> {
    BYTES_WRITTEN.set(BYTES_WRITTEN.get().saturating_add(bytes));
    if BYTES_WRITTEN.get() > MOST_BYTES {
        return Err(io::Error::other(format!("the limit for files is {} MB", MOST_BYTES >> 20)));
    }
    Ok(())
}
