//! `ouro prelude DIR`: writes the prelude's files out for editing.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::host::prelude::{EVALUATOR_FILES, FILES};
use crate::kernel::system::explain;
use crate::{Error, ErrorKind};

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder to write into; files that are already there are kept
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Write the whole prelude, not only the evaluator
    #[arg(long)]
    all: bool,
}

pub fn export(arguments: &Arguments) -> Result<(), Error> {
    let mut account = String::new();
    for (name, text) in
        FILES.iter().filter(|(name, _)| arguments.all || EVALUATOR_FILES.contains(name))
    {
        let path = arguments.folder.join(name);
        let shown = path.display();
        account += &match write_new(&path, text) {
            Ok(true) => format!("wrote {shown}\n"),
            Ok(false) => format!("kept {shown}, which was already there\n"),
            Err(error) => {
                let message = format!("cannot write {shown}: {}", explain(&error));
                return Err(Error::new(ErrorKind::Unreadable, message));
            }
        };
    }
    account +=
        &format!("Edit them, then run: ouro --prelude {} FILE\n", arguments.folder.display());
    // The files are what was asked for; it is no failure if nobody reads this.
    _ = io::stdout().write_all(account.as_bytes());
    Ok(())
}

/// Writes a file unless it exists, and says whether it did.
fn write_new(path: &Path, text: &str) -> io::Result<bool> {
    path.parent().map(fs::create_dir_all).transpose()?;
    match File::create_new(path) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => Ok(false),
        file => file?.write_all(text.as_bytes()).map(|()| true),
    }
}
