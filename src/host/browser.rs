//! A web page as the kernel's [`System`]. It takes the place of `operating_system` in the
//! WebAssembly build, so that every tool sees it. Files are in memory, in one folder.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::time::Duration;

use serde_json::json;

use crate::kernel::system::{
    Access, Handle, STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT, System,
};
use crate::page::{self, Instant};

/// The most that a program may write to files.
const DISK_BYTES: usize = 64 << 20;
/// Reading the page's clock costs far more than the machine's look at its limits.
const LOOKS_PER_READING: u32 = 16;
const TIME_BETWEEN_PAUSES: Duration = Duration::from_millis(50);

#[derive(Default)]
struct Disk {
    files: HashMap<PathBuf, Vec<u8>>,
    bytes_written: usize,
}

thread_local! {
    static DISK: RefCell<Disk> = RefCell::default();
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

/// Makes these the only files, by name and text.
pub fn set_files(files: Vec<(String, String)>) {
    let files = files.into_iter().map(|(name, text)| (name.into(), text.into_bytes())).collect();
    DISK.set(Disk { files, bytes_written: 0 });
}

fn plain(path: &Path) -> PathBuf {
    path.components().filter(|&step| step != Component::CurDir).collect()
}

fn not_found() -> io::Error {
    io::Error::new(io::ErrorKind::NotFound, "no such file or directory")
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

    fn write_file(&mut self, handle: Handle, bytes: &[u8]) -> io::Result<()> {
        let Some(OpenFile::Writing(path)) = self.open_files.get(&handle) else {
            return Err(io::Error::other("the file is not open for writing"));
        };
        DISK.with_borrow_mut(|disk| {
            disk.spend(bytes.len())?;
            if let Some(file) = disk.files.get_mut(path) {
                file.extend(bytes);
            }
            Ok(())
        })
    }
}

impl Disk {
    fn spend(&mut self, bytes: usize) -> io::Result<()> {
        self.bytes_written = self.bytes_written.saturating_add(bytes);
        if self.bytes_written > DISK_BYTES {
            return Err(io::Error::other(format!(
                "the limit for files is {} MB",
                DISK_BYTES >> 20
            )));
        }
        Ok(())
    }

    fn open(&mut self, path: PathBuf, access: Access) -> io::Result<OpenFile> {
        if access == Access::Read {
            return self.files.get(&path).cloned().map(OpenFile::Reading).ok_or_else(not_found);
        }
        if path.file_name() != Some(path.as_os_str()) {
            return Err(not_found());
        }
        self.spend(path.as_os_str().len())?;
        let file = self.files.entry(path.clone()).or_default();
        if access == Access::Write {
            file.clear();
        }
        Ok(OpenFile::Writing(path))
    }
}

impl System for OperatingSystem {
    fn open(&mut self, path: &Path, access: Access) -> io::Result<Handle> {
        let file = DISK.with_borrow_mut(|disk| disk.open(plain(path), access))?;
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
            _ => self.write_file(handle, bytes),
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
        DISK.with_borrow(|disk| disk.files.contains_key(&plain(path)))
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        DISK.with_borrow_mut(|disk| disk.files.remove(&plain(path)).map(drop).ok_or_else(not_found))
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
