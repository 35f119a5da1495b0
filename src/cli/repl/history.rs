//! The history file: one JSON string to a line, oldest first. It is only ever
//! appended to, an entry at a time, so REPLs that run at once lose nothing.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;

use directories::ProjectDirs;

/// How many of the latest entries a session can go back through.
pub const ENTRIES_RECALLED: usize = 10_000;

pub struct History {
    pub path: PathBuf,
}

impl History {
    /// The history in the platform's usual folder, if the user has one.
    pub fn usual() -> Option<Self> {
        let folders = ProjectDirs::from("", "", "ouro")?;
        let folder = folders.state_dir().unwrap_or(folders.data_local_dir());
        Some(Self { path: folder.join("history.jsonl") })
    }

    /// The latest entries, oldest first. A line that is not a JSON string is passed over.
    pub fn entries(&self) -> Vec<String> {
        let bytes = fs::read(&self.path).unwrap_or_default();
        let lines = bytes.rsplit(|&byte| byte == b'\n');
        let entries = lines.filter_map(|line| serde_json::from_slice(line).ok());
        let mut entries: Vec<_> = entries.take(ENTRIES_RECALLED).collect();
        entries.reverse();
        entries
    }

    pub fn append(&self, entry: &str) -> io::Result<()> {
        self.path.parent().map(fs::create_dir_all).transpose()?;
        let mut options = File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let mut file = options.read(true).append(true).create(true).open(&self.path)?;
        // Where there are no locks, a single appending write is still safe enough.
        _ = file.lock();
        // A line that a full disk cut short must not take this one with it.
        let mut last = *b"\n";
        _ = file.seek(SeekFrom::End(-1)).and_then(|_| file.read_exact(&mut last));
        let fresh = if last == *b"\n" { "" } else { "\n" };
        file.write_all(format!("{fresh}{}\n", serde_json::to_string(entry)?).as_bytes())
    }
}
