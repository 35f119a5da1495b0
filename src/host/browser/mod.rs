//! A web page as the kernel's [`System`]. It takes the place of `operating_system` in the
//! WebAssembly build, so that every tool sees it.

pub mod disk;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde_json::json;

use crate::kernel::system::{
    Access, Handle, STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT, System,
};
use crate::page::{self, Instant};

/// Reading the page's clock costs far more than the machine's look at its limits.
const LOOKS_PER_READING: u32 = 16;
const TIME_BETWEEN_PAUSES: Duration = Duration::from_millis(50);

thread_local! {
    static TYPED_AHEAD: RefCell<Vec<u8>> = RefCell::default();
    static MAY_WAIT: Cell<bool> = const { Cell::new(true) };
}

/// Makes `text` the next that standard input gives.
pub fn type_ahead(text: &str) {
    TYPED_AHEAD.set(text.into());
}

/// Says whether standard input asks the user for more when it runs out, or ends.
pub fn allow_waiting(may_wait: bool) {
    MAY_WAIT.set(may_wait);
}

enum OpenFile {
    /// What is left to read.
    Reading(Vec<u8>),
    Writing(PathBuf),
}

pub struct OperatingSystem {
    input: Option<Box<dyn Read>>,
    output: Option<Box<dyn Write>>,
    open_files: HashMap<Handle, OpenFile>,
    next_handle: Handle,
    at_line_start: bool,
    started: Instant,
    looks: Cell<u32>,
    last_pause: Cell<Instant>,
    was_stopped_at_input: Cell<bool>,
}

impl Default for OperatingSystem {
    fn default() -> Self {
        Self::new(None, None)
    }
}

impl OperatingSystem {
    /// Uses the page's console for the input and output that are not given.
    pub fn new(input: Option<Box<dyn Read>>, output: Option<Box<dyn Write>>) -> Self {
        Self {
            input,
            output,
            open_files: HashMap::new(),
            next_handle: STANDARD_ERROR + 1,
            at_line_start: true,
            started: Instant::now(),
            looks: Cell::new(0),
            last_pause: Cell::new(Instant::now()),
            was_stopped_at_input: Cell::new(false),
        }
    }

    fn read_input(&mut self) -> io::Result<Vec<u8>> {
        if let Some(input) = &mut self.input {
            let mut bytes = Vec::new();
            return input.read_to_end(&mut bytes).map(|_| bytes);
        }
        let typed = TYPED_AHEAD.take();
        if !typed.is_empty() || !MAY_WAIT.get() {
            return Ok(typed);
        }
        let line = page::await_line();
        self.was_stopped_at_input.set(line.is_none());
        // The console shows what was typed, and the Enter that ended it.
        self.at_line_start = true;
        Ok(line.unwrap_or_default())
    }

    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.at_line_start = bytes.last().map_or(self.at_line_start, |&last| last == b'\n');
        match &mut self.output {
            Some(output) => output.write_all(bytes)?,
            None => page::print(bytes),
        }
        Ok(())
    }
}

impl System for OperatingSystem {
    fn open(&mut self, path: &Path, access: Access) -> io::Result<Handle> {
        let file = if access == Access::Read {
            OpenFile::Reading(disk::read(path)?)
        } else {
            disk::create(path, access == Access::Append)?;
            OpenFile::Writing(path.to_owned())
        };
        let handle = self.next_handle;
        self.next_handle += 1;
        self.open_files.insert(handle, file);
        Ok(handle)
    }

    fn read(&mut self, handle: Handle) -> io::Result<Vec<u8>> {
        match self.open_files.get_mut(&handle) {
            Some(OpenFile::Reading(rest)) => Ok(std::mem::take(rest)),
            _ if handle == STANDARD_INPUT => self.read_input(),
            _ => Err(io::Error::other("the file is not open for reading")),
        }
    }

    fn write(&mut self, handle: Handle, bytes: &[u8]) -> io::Result<()> {
        match handle {
            STANDARD_OUTPUT => self.write_output(bytes),
            STANDARD_ERROR => {
                let text = String::from_utf8_lossy(bytes);
                page::tell(&json!({ "type": "error-output", "text": text }));
                Ok(())
            }
            _ => match self.open_files.get(&handle) {
                Some(OpenFile::Writing(path)) => disk::append(path, bytes),
                _ => Err(io::Error::other("the file is not open for writing")),
            },
        }
    }

    fn flush(&mut self, _: Handle) -> io::Result<()> {
        Ok(())
    }

    fn flush_all(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn at_line_start(&self) -> bool {
        self.at_line_start
    }

    fn close(&mut self, handle: Handle) -> io::Result<()> {
        self.open_files.remove(&handle);
        Ok(())
    }

    fn exists(&mut self, path: &Path) -> bool {
        disk::is_file(path)
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        disk::delete(path)
    }

    fn environment(&mut self) -> Vec<(String, String)> {
        Vec::new()
    }

    fn real_time(&mut self) -> f64 {
        page::now()
    }

    fn run_time(&mut self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    fn random_seed(&mut self) -> u32 {
        page::seed()
    }

    fn is_interrupted(&self) -> bool {
        if self.was_stopped_at_input.take() {
            return true;
        }
        self.looks.set((self.looks.get() + 1) % LOOKS_PER_READING);
        if self.looks.get() != 0 || self.last_pause.get().elapsed() < TIME_BETWEEN_PAUSES {
            return false;
        }
        self.last_pause.set(Instant::now());
        page::pause()
    }
}
