//! `ouro prelude DIR`: writes the prelude's files out for editing.

use std::path::{Path, PathBuf};

use super::output::say_line;
use super::output_file::{create_folder, write_whole};
use crate::Error;
use crate::host::prelude::{EVALUATOR_FILES, FILES};
use crate::interpreter::edits::{manifest, read_manifest};
use crate::kernel::system::explain;

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder to write into; files that are already there are kept
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Write the whole prelude, not only the evaluator
    #[arg(long)]
    all: bool,
}

pub fn export(Arguments { folder, all }: &Arguments) -> Result<(), Error> {
    let mut manifest = read_manifest(folder).map_err(Error::wrong_call)?;
    let mut missing = Vec::new();
    for (name, text) in FILES.iter().filter(|(name, _)| *all || EVALUATOR_FILES.contains(name)) {
        let path = folder.join(name);
        if path.symlink_metadata().is_ok() {
            say_line(&format!("kept {}, which was already there", path.display()))?;
        } else {
            manifest.record(name, text);
            missing.push((path, text));
        }
    }
    // The record comes first, so that no file is ever there without it.
    if !missing.is_empty() {
        write(&folder.join(manifest::FILE_NAME), &manifest.to_string())?;
    }
    for (path, text) in missing {
        write(&path, text)?;
        say_line(&format!("wrote {}", path.display()))?;
    }
    say_line(&format!("Edit them, then run: ouro --prelude {} FILE", folder.display()))
}

fn write(path: &Path, text: &str) -> Result<(), Error> {
    path.parent().map(create_folder).transpose()?;
    write_whole(path, text).map_err(|error| {
        Error::wrong_call(format!("cannot write {}: {}", path.display(), explain(&error)))
    })
}
