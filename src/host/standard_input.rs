//! The process's standard input, read in such a way that a time limit or Ctrl-C ends the wait.
//!
//! A read cannot be taken back once the operating system has it, so another thread does the
//! reading, and only when it is asked. What arrives too late is kept for the next read.

use std::io::{self, Cursor, Read};
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::Duration;

use super::watch::{self, Watch, lock};

const CHUNK: usize = 1 << 16;
const TIME_BETWEEN_LOOKS: Duration = Duration::from_millis(20);

static READER: Mutex<Option<Reader>> = Mutex::new(None);

pub struct StandardInput;

impl Read for StandardInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(watch) = watch::current() else { return io::stdin().read(buffer) };
        let mut reader = lock(&READER);
        if reader.is_none() {
            *reader = Reader::start().ok();
        }
        match &mut *reader {
            Some(reader) => reader.read(buffer, watch),
            // With no thread to be had, the watchdog still ends a wait that is too long.
            None => io::stdin().read(buffer),
        }
    }
}

struct Reader {
    requests: Sender<()>,
    chunks: Receiver<io::Result<Vec<u8>>>,
    has_asked: bool,
    ready: Cursor<Vec<u8>>,
}

impl Reader {
    fn start() -> io::Result<Self> {
        let (requests, asked) = channel();
        let (answer, chunks) = channel();
        let serve = move || asked.iter().try_for_each(|()| answer.send(read_chunk()));
        thread::Builder::new().stack_size(256 << 10).spawn(serve)?;
        Ok(Self { requests, chunks, has_asked: false, ready: Cursor::default() })
    }

    fn read(&mut self, buffer: &mut [u8], watch: &Watch) -> io::Result<usize> {
        let size = self.ready.read(buffer)?;
        if size > 0 {
            return Ok(size);
        }
        self.ready = Cursor::new(self.next_chunk(watch)?);
        self.ready.read(buffer)
    }

    fn next_chunk(&mut self, watch: &Watch) -> io::Result<Vec<u8>> {
        if !self.has_asked {
            self.requests.send(()).map_err(io::Error::other)?;
            self.has_asked = true;
        }
        loop {
            match self.chunks.recv_timeout(TIME_BETWEEN_LOOKS) {
                Err(RecvTimeoutError::Timeout) if watch.should_stop_waiting() => {
                    return Err(io::Error::new(io::ErrorKind::TimedOut, "stopped waiting for it"));
                }
                Err(RecvTimeoutError::Timeout) => {}
                received => {
                    self.has_asked = false;
                    return received.map_err(io::Error::other)?;
                }
            }
        }
    }
}

fn read_chunk() -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; CHUNK];
    let size = io::stdin().read(&mut bytes)?;
    bytes.truncate(size);
    Ok(bytes)
}
