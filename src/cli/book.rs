//! `ouro book DIR`: writes docs/book and the prelude as linked HTML.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::kernel::system::explain;
use crate::tools::book::{SIGNATURE, pages};
use crate::{Error, ErrorKind};

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder to write into; only the files of an earlier book are replaced
    #[arg(value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    folder: PathBuf,
}

pub fn book(Arguments { folder }: &Arguments) -> Result<(), Error> {
    let files: Vec<_> = pages().into_iter().map(|(name, text)| (folder.join(name), text)).collect();
    let cannot_write = |path: &Path, reason: &str| {
        Error::new(ErrorKind::Unreadable, format!("cannot write {}: {reason}", path.display()))
    };
    if let Some((path, _)) = files.iter().find(|(path, _)| is_someone_elses(path)) {
        let reason = "it exists and is not part of a book; move it or choose another folder";
        return Err(cannot_write(path, reason));
    }
    for (path, text) in &files {
        let made = path.parent().map_or(Ok(()), fs::create_dir_all);
        made.and_then(|()| fs::write(path, text))
            .map_err(|error| cannot_write(path, &explain(&error)))?;
    }
    // The files are what was asked for; it is no failure if nobody reads this.
    _ = writeln!(io::stdout(), "Open {} in a browser.", folder.join("index.html").display());
    Ok(())
}

fn is_someone_elses(path: &Path) -> bool {
    let is_signed = |text: String| text.lines().take(2).any(|line| line.contains(SIGNATURE));
    let is_ours =
        |file: fs::Metadata| file.is_file() && fs::read_to_string(path).is_ok_and(is_signed);
    fs::symlink_metadata(path).is_ok_and(|file| !is_ours(file))
}
