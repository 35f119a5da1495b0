//! The real world, as the kernel's [`System`].

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, BufReader, BufWriter, IsTerminal, Read, Write};
use std::path::Path;
use std::sync::{Arc, Mutex, Weak};
use std::time::{Instant, SystemTime};

use super::standard_input::StandardInput;
use super::watch::{lock, note_reading};
use crate::kernel::system::{
    Access, Handle, STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT, System,
};

const CHUNK: usize = 1 << 16;
/// Standard input comes in whole lines up to this length, and then in whole words.
const LONG_LINE: u64 = 1 << 20;

enum Stream {
    Input(BufReader<Box<dyn Read>>),
    Output(Box<dyn Write>),
    Closed,
}

type Buffer = Mutex<BufWriter<Box<dyn Write + Send>>>;

/// The buffers of the process's own files, for another thread to flush if this one is stuck.
static BUFFERS: Mutex<Vec<Weak<Buffer>>> = Mutex::new(Vec::new());

/// Writes out what every file holds back. It waits for any write that is under way.
pub fn flush_from_outside() {
    let buffers = lock(&BUFFERS).clone();
    // Standard output comes last, since a full pipe would hold up the rest.
    for buffer in buffers.iter().rev().filter_map(Weak::upgrade) {
        _ = lock(&buffer).flush();
    }
}

struct SharedWriter(Arc<Buffer>);

impl SharedWriter {
    fn stream(writer: impl Write + Send + 'static) -> Stream {
        let buffer: Arc<Buffer> = Arc::new(Mutex::new(BufWriter::new(Box::new(writer))));
        let mut buffers = lock(&BUFFERS);
        buffers.retain(|buffer| buffer.strong_count() > 0);
        buffers.push(Arc::downgrade(&buffer));
        Stream::Output(Box::new(Self(buffer)))
    }
}

impl Write for SharedWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        lock(&self.0).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        lock(&self.0).flush()
    }
}

pub struct OperatingSystem {
    streams: Vec<Stream>,
    /// Someone is watching standard output, so nothing is held back.
    is_watched: bool,
    at_line_start: bool,
    started: Instant,
}

impl Default for OperatingSystem {
    fn default() -> Self {
        Self::new(None, None)
    }
}

impl OperatingSystem {
    /// Uses the process's own standard input and output where none is given.
    pub fn new(input: Option<Box<dyn Read>>, output: Option<Box<dyn Write>>) -> Self {
        Self {
            is_watched: output.is_none() && io::stdout().is_terminal(),
            streams: vec![
                Stream::Input(BufReader::with_capacity(
                    CHUNK,
                    input.unwrap_or_else(|| Box::new(StandardInput)),
                )),
                match output {
                    Some(writer) => Stream::Output(Box::new(BufWriter::new(writer))),
                    None => SharedWriter::stream(io::stdout()),
                },
                Stream::Output(Box::new(io::stderr())),
            ],
            at_line_start: true,
            started: Instant::now(),
        }
    }

    fn output(&mut self, handle: Handle) -> io::Result<&mut impl Write> {
        match self.streams.get_mut(handle) {
            Some(Stream::Output(writer)) => Ok(writer),
            _ => Err(io::Error::other("the file is not open for writing")),
        }
    }
}

fn read_chunk(reader: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let bytes = reader.fill_buf()?.to_vec();
    reader.consume(bytes.len());
    Ok(bytes)
}

fn read_lines(reader: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let mut bytes = read_chunk(reader)?;
    if bytes.last().is_some_and(|&last| last != b'\n')
        && reader.take(LONG_LINE).read_until(b'\n', &mut bytes)? as u64 == LONG_LINE
    {
        reader.take(4 * LONG_LINE).read_until(b' ', &mut bytes)?;
    }
    Ok(bytes)
}

impl System for OperatingSystem {
    fn open(&mut self, path: &Path, access: Access) -> io::Result<Handle> {
        if path.is_dir() {
            return Err(io::Error::other("it is a folder, not a file"));
        }
        let output = SharedWriter::stream;
        let stream = match access {
            Access::Read => {
                // What the program has written so far should be there to read. A failure is
                // not this file's, and shows at the next write or the last flush.
                _ = self.flush_all();
                note_reading(path);
                Stream::Input(BufReader::with_capacity(CHUNK, Box::new(File::open(path)?)))
            }
            Access::Write => output(File::create(path)?),
            Access::Append => output(File::options().append(true).create(true).open(path)?),
        };
        let free = self.streams.iter().position(|stream| matches!(stream, Stream::Closed));
        let handle = free.unwrap_or(self.streams.len());
        self.streams.resize_with(self.streams.len().max(handle + 1), || Stream::Closed);
        self.streams[handle] = stream;
        Ok(handle)
    }

    fn read(&mut self, handle: Handle) -> io::Result<Vec<u8>> {
        if handle == STANDARD_INPUT {
            // A prompt must be seen before it can be answered. A failure shows at the next write.
            _ = self.flush(STANDARD_OUTPUT);
        }
        let Some(Stream::Input(reader)) = self.streams.get_mut(handle) else {
            return Err(io::Error::other("the file is not open for reading"));
        };
        if handle == STANDARD_INPUT { read_lines(reader) } else { read_chunk(reader) }
    }

    fn write(&mut self, handle: Handle, bytes: &[u8]) -> io::Result<()> {
        if handle == STANDARD_ERROR {
            self.flush(STANDARD_OUTPUT)?;
        }
        self.output(handle)?.write_all(bytes)?;
        if handle == STANDARD_OUTPUT {
            self.at_line_start = bytes.last().map_or(self.at_line_start, |&last| last == b'\n');
            if self.is_watched {
                self.flush(handle)?;
            }
        }
        Ok(())
    }

    fn flush(&mut self, handle: Handle) -> io::Result<()> {
        self.output(handle)?.flush()
    }

    fn flush_all(&mut self) -> io::Result<()> {
        let results = self.streams.iter_mut().map(|stream| match stream {
            Stream::Output(writer) => writer.flush(),
            _ => Ok(()),
        });
        // Every file is tried, whatever happens to one.
        results.collect::<Vec<_>>().into_iter().collect()
    }

    fn at_line_start(&self) -> bool {
        self.at_line_start
    }

    fn close(&mut self, handle: Handle) -> io::Result<()> {
        let stream = self.streams.get_mut(handle).filter(|_| handle > STANDARD_ERROR);
        match stream.map(|stream| std::mem::replace(stream, Stream::Closed)) {
            Some(Stream::Output(mut writer)) => writer.flush(),
            _ => Ok(()),
        }
    }

    fn exists(&mut self, path: &Path) -> bool {
        path.exists()
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn environment(&mut self) -> Vec<(String, String)> {
        let text = |text: std::ffi::OsString| text.to_string_lossy().into_owned();
        std::env::vars_os().map(|(name, value)| (text(name), text(value))).collect()
    }

    fn real_time(&mut self) -> f64 {
        SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64()
    }

    fn run_time(&mut self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    fn random_seed(&mut self) -> u32 {
        RandomState::new().hash_one(()) as u32
    }
}
