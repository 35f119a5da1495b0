//! Reading from a terminal that cannot move its cursor, such as Emacs's. The terminal does the
//! editing, and Ctrl-C comes as a signal.

use std::io::{self, Read, Write};
use std::sync::atomic::Ordering::Relaxed;

use rustyline::error::ReadlineError;

use super::entry::is_complete;
use crate::host::encoding::decode;
use crate::host::standard_input::StandardInput;
use crate::host::watch;

pub fn is_dumb() -> bool {
    let kind = std::env::var("TERM").unwrap_or_default().to_lowercase();
    matches!(kind.as_str(), "dumb" | "emacs" | "cons25")
}

/// Reads whole forms, over as many lines as they take.
pub fn read_entry(prompt: &str) -> rustyline::Result<String> {
    io::stderr().write_all(prompt.as_bytes())?;
    let entry = read_until_complete();
    if matches!(entry, Err(ReadlineError::Interrupted)) {
        // Nothing is running, so the signal has done its work.
        watch::begin().interrupt.store(false, Relaxed);
    }
    if entry.is_err() {
        io::stderr().write_all(b"\n")?;
    }
    entry
}

fn read_until_complete() -> rustyline::Result<String> {
    let mut entry = read_line()?;
    while !is_complete(&entry) {
        match read_line() {
            Ok(line) => entry += &format!("\n{line}"),
            // Ctrl-D gives up an unfinished entry, as Ctrl-C does.
            Err(ReadlineError::Eof) => return Err(ReadlineError::Interrupted),
            Err(error) => return Err(error),
        }
    }
    Ok(entry)
}

pub fn read_line() -> rustyline::Result<String> {
    let mut line = Vec::new();
    while !line.ends_with(b"\n") {
        let mut byte = [0];
        match StandardInput.read(&mut byte) {
            Ok(0) if line.is_empty() => return Err(ReadlineError::Eof),
            Ok(0) => break,
            Ok(_) => line.extend(byte),
            Err(_) if watch::begin().interrupt.load(Relaxed) => {
                watch::begin().take_starved();
                return Err(ReadlineError::Interrupted);
            }
            Err(error) => return Err(error.into()),
        }
    }
    Ok(decode(&line, "").text.trim_end_matches(['\n', '\r']).to_owned())
}
