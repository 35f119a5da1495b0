//! The one way to write an output file. Nothing of the user's is lost, and no file is left half
//! written.
//!
//! Each file ends with a stamp: a comment with the fingerprint of the rest. So a later run can
//! tell Ouro's own output, which it may replace, from anything that someone has changed or written.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use same_file::is_same_file;

use super::output::warn;
use crate::Error;
use crate::host::encoding::decode;
use crate::host::fingerprint::fingerprint;
use crate::host::watch;
use crate::kernel::system::explain;

/// The first release marked the book's files with these words, and no stamp.
const FIRST_BOOKS_MARK: &str = "Written by `ouro book`, which will replace this file.";

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Page,
    Picture,
    /// A style sheet, or a page's script.
    Style,
    Program,
}

impl Kind {
    fn stamp(self, text: &str) -> String {
        let (open, close) = match self {
            Self::Page | Self::Picture => ("<!--", " -->"),
            Self::Style => ("/*", " */"),
            Self::Program => (";", ""),
        };
        format!("{open} Written by ouro: {:016x}{close}\n", fingerprint(text))
    }

    fn is_stamped(self, text: &str) -> bool {
        let last_line = text.trim_end_matches('\n').rfind('\n').map_or(0, |end| end + 1);
        let (contents, stamp) = text.split_at(last_line);
        stamp == self.stamp(contents)
    }
}

pub struct OutputFile {
    path: PathBuf,
    kind: Kind,
}

impl OutputFile {
    /// Refuses, before any work is done, a path that is one of `inputs` or is no place for a page.
    pub fn plan(path: &Path, kind: Kind, inputs: &[&Path]) -> Result<Self, Error> {
        let file = Self { path: path.to_owned(), kind };
        file.refuse_if_among(inputs)?;
        if kind == Kind::Page && is_ordinary_file(path) && !is_page_or_empty(path) {
            let refusal = file.failure("it exists, and is not a page");
            return Err(refusal.with_help("choose another name, such as one that ends in .html"));
        }
        Ok(file)
    }

    pub fn write(&self, text: &str) -> Result<(), Error> {
        self.refuse_if_among(&watch::begin().files_read())?;
        let text = if text.ends_with('\n') { text.to_owned() } else { format!("{text}\n") };
        let stamp = self.kind.stamp(&text);
        match self.put(&(text + &stamp)) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(self.failure(&explain(&error)))
            }
            _ => Ok(()),
        }
    }

    fn put(&self, text: &str) -> io::Result<()> {
        if !is_ordinary_file(&self.path) && self.path.exists() {
            // A device or a pipe, such as /dev/stdout, holds nothing to keep.
            return File::options().append(true).open(&self.path)?.write_all(text.as_bytes());
        }
        // Through a link, it is the file at the other end that is written.
        let path = self.path.canonicalize().unwrap_or_else(|_| self.path.clone());
        if path.exists() && !self.may_replace(&path)? {
            let kept = keep_beside(&path)?;
            warn(format!(
                "{} was there already, and is kept as {}",
                self.path.display(),
                kept.display()
            ));
        }
        write_whole(&path, text)
    }

    fn may_replace(&self, path: &Path) -> io::Result<bool> {
        if fs::metadata(path)?.permissions().readonly() {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        let Ok(old) = String::from_utf8(fs::read(path)?) else { return Ok(false) };
        let is_first_book = old.lines().take(2).any(|line| line.contains(FIRST_BOOKS_MARK));
        Ok(old.is_empty() || self.kind.is_stamped(&old) || is_first_book)
    }

    fn refuse_if_among(&self, inputs: &[impl AsRef<Path>]) -> Result<(), Error> {
        let is_this =
            |input: &Path| input.is_file() && is_same_file(input, &self.path).unwrap_or(false);
        if is_ordinary_file(&self.path) && inputs.iter().any(|input| is_this(input.as_ref())) {
            let refusal = self.failure("that would overwrite a file that this run reads");
            return Err(refusal.with_help("choose another name"));
        }
        Ok(())
    }

    fn failure(&self, reason: &str) -> Error {
        Error::wrong_call(format!("cannot write {}: {reason}", self.path.display()))
    }
}

/// /dev/stdout may lead to a file, but that one is open, and is the shell's to empty.
fn is_ordinary_file(path: &Path) -> bool {
    let is_stream = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|start| path.starts_with(start));
    path.is_file() && !is_stream
}

fn is_page_or_empty(path: &Path) -> bool {
    let mut start = Vec::new();
    // A file that cannot be read is reported when it is to be written.
    _ = File::open(path).and_then(|file| file.take(1024).read_to_end(&mut start));
    let start = decode(&start, "").text;
    start.trim_start().starts_with('<') || start.trim().is_empty()
}

/// Copies a file to a name that is free, and gives that.
fn keep_beside(path: &Path) -> io::Result<PathBuf> {
    let (kept, mut copy) = create_beside(path, "kept")?;
    let copied = File::open(path).and_then(|mut old| {
        copy.set_permissions(old.metadata()?.permissions())?;
        io::copy(&mut old, &mut copy)
    });
    copied.inspect_err(|_| _ = fs::remove_file(&kept)).map(|_| kept)
}

/// Writes under another name first, so that `path` has either all of the text or none of it.
pub fn write_whole(path: &Path, text: &str) -> io::Result<()> {
    let (draft, mut file) = create_beside(path, "partial")?;
    let mut finish = || {
        file.write_all(text.as_bytes())?;
        if let Ok(old) = fs::metadata(path) {
            file.set_permissions(old.permissions())?;
        }
        fs::rename(&draft, path)
    };
    finish().inspect_err(|_| _ = fs::remove_file(&draft))
}

/// Makes a new file with a name such as `path.kept-1`.
fn create_beside(path: &Path, ending: &str) -> io::Result<(PathBuf, File)> {
    let mut number = 1;
    loop {
        let candidate = path.with_added_extension(format!("{ending}-{number}"));
        match File::create_new(&candidate) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            created => return Ok((candidate, created?)),
        }
    }
}

/// Makes a folder for output files, and those around it.
pub fn create_folder(folder: &Path) -> Result<(), Error> {
    fs::create_dir_all(folder).map_err(|error| {
        Error::wrong_call(format!("cannot write {}: {}", folder.display(), explain(&error)))
    })
}
