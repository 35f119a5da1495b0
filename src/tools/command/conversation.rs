//! Talking to a REPL: a form on a line, and then a number. When the number comes back, all that
//! came before it is the reply to the form.

use std::time::{Duration, Instant};

use super::process::{Heard, Process, Screen};
use crate::Error;
use crate::kernel::system::explain;

/// Larger than any number in a generated program, and short enough for C's `%g`.
const FIRST_MARKER: usize = 907_001;
/// More than this in reply to one form is a flood.
const LONGEST_REPLY: usize = 4 << 20;

/// The ways in which REPLs need to be fed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    /// A form and its marker, and no more until the reply has come.
    InTurns(Screen),
    /// Every line, and then the end of input, for one that says nothing until then.
    AllAtOnce,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Close {
    Answered,
    Ended,
    OutOfTime,
    Flooded,
}

pub struct Reply {
    pub text: String,
    pub close: Close,
}

pub struct Conversation {
    process: Process,
    manner: Manner,
    /// How often a marker comes back: more than once if the REPL echoes or logs its input.
    echoes: usize,
    markers_sent: usize,
    markers_heard: usize,
    unread: Vec<u8>,
}

impl Conversation {
    pub fn start(command: &str, manner: Manner, echoes: usize) -> Result<Self, Error> {
        let screen = if let Manner::InTurns(screen) = manner { screen } else { Screen::Pipe };
        let process = Process::start(command, screen).map_err(|error| {
            Error::wrong_call(format!("cannot start {command}: {}", explain(&error)))
        })?;
        Ok(Self { process, manner, echoes, markers_sent: 0, markers_heard: 0, unread: Vec::new() })
    }

    fn marker(index: usize) -> String {
        (FIRST_MARKER + index).to_string()
    }

    /// Waits for the REPL to start, and gives its banner. `lines` are all that will be asked.
    pub fn open(&mut self, lines: &[String], patience: Duration) -> Reply {
        match self.manner {
            Manner::AllAtOnce => {
                self.send_marker();
                for line in lines {
                    self.process.send(format!("{line}\n"));
                    self.send_marker();
                }
                self.process.close_input();
            }
            Manner::InTurns(_) => self.send_marker(),
        }
        self.await_marker(patience)
    }

    /// The reply to a line. With no line, it is what the REPL says between two numbers.
    pub fn ask(&mut self, line: Option<&str>, patience: Duration) -> Reply {
        if self.manner != Manner::AllAtOnce {
            if let Some(line) = line {
                self.process.send(format!("{line}\n"));
            }
            self.send_marker();
        }
        self.await_marker(patience)
    }

    fn send_marker(&mut self) {
        self.process.send(format!("{}\n", Self::marker(self.markers_sent)));
        self.markers_sent += 1;
    }

    fn await_marker(&mut self, patience: Duration) -> Reply {
        let started = Instant::now();
        let marker = Self::marker(self.markers_heard);
        self.markers_heard += 1;
        let mut searched = 0;
        let mut awaited = self.echoes;
        let (end, close) = loop {
            let mut windows = self.unread[searched..].windows(marker.len());
            if let Some(offset) = windows.position(|window| window == marker.as_bytes()) {
                searched += offset + marker.len();
                awaited -= 1;
                if awaited == 0 {
                    break (searched, Close::Answered);
                }
                continue;
            }
            searched = searched.max(self.unread.len().saturating_sub(marker.len()));
            if let Err(close) = self.hear_more(started, patience) {
                break (self.unread.len(), close);
            }
        };
        let bytes: Vec<_> = self.unread.drain(..end).collect();
        Reply { text: plain(&String::from_utf8_lossy(&bytes)).replace(&marker, ""), close }
    }

    fn hear_more(&mut self, started: Instant, patience: Duration) -> Result<(), Close> {
        if self.unread.len() > LONGEST_REPLY {
            return Err(Close::Flooded);
        }
        let left = patience.checked_sub(started.elapsed()).ok_or(Close::OutOfTime)?;
        match self.process.listen(left) {
            Heard::Bytes(bytes) => self.unread.extend(bytes),
            Heard::Nothing => return Err(Close::OutOfTime),
            Heard::End => return Err(Close::Ended),
        }
        Ok(())
    }
}

/// Without colours, and without what is left of the last marker.
fn plain(text: &str) -> String {
    anstream::adapter::strip_str(without_fraction(text)).to_string()
}

/// The text after an integer, less the `.0` that it has if it came back as a float.
pub fn without_fraction(text: &str) -> &str {
    text.strip_prefix(".0").map_or(text, |rest| rest.trim_start_matches('0'))
}
