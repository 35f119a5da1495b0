//! Errors: what went wrong, where, and what might mend it.

use std::fmt;
use std::ops::Range;

use super::report::{self, Colour, Severity};
use crate::host::sources::Location;

/// Why a run ended without a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The program has a mistake, or raised something that it did not handle.
    Program,
    /// The program ran out of time or memory, or was interrupted.
    Limit,
    /// A file that was needed to start could not be read.
    Unreadable,
    /// The program called `exit` with this status, or nobody reads its output any more.
    Exit(u8),
}

/// What the rest of Ouro needs to know of an error, whatever its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The text ended inside a list, a string or a comment.
    Unclosed,
    /// Any other text that cannot be read, or a form of the wrong shape.
    Syntax,
    /// A file or a standard stream could not be read or written.
    File,
    /// A variable has no binding.
    Unbound,
    Interrupted,
    Other,
}

impl Cause {
    /// The cause for one of the kinds of error that the kernel and the prelude raise.
    pub fn of_kind(kind: &str) -> Self {
        match kind {
            "read" | "syntax" => Self::Syntax,
            "unfinished" => Self::Unclosed,
            "unbound" => Self::Unbound,
            "file" => Self::File,
            _ => Self::Other,
        }
    }
}

/// An error. It displays as one line; [`Error::report`] tells the whole story.
#[derive(Clone, Debug)]
pub struct Error(pub(crate) Box<Details>);

#[derive(Clone, Debug)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub cause: Cause,
    pub message: String,
    pub excerpt: Option<Excerpt>,
    pub help: Vec<String>,
    /// A line for each pending call, innermost first.
    pub calls: Vec<String>,
}

/// Whole lines of source, and the bytes of them to mark.
#[derive(Clone, Debug)]
pub struct Excerpt {
    pub location: Location,
    pub lines: String,
    pub marked: Range<usize>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            cause: Cause::Other,
            message: message.into(),
            excerpt: None,
            help: Vec::new(),
            calls: Vec::new(),
        }))
    }

    /// A command that cannot start, for a wrong argument or a file that cannot be read.
    pub(crate) fn wrong_call(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unreadable, message)
    }

    /// Ends a run or a command with a status, when all has been said.
    pub(crate) fn exit(status: u8) -> Self {
        Self::new(ErrorKind::Exit(status), format!("exit with status {status}"))
    }

    pub(crate) fn with_help(mut self, line: impl Into<String>) -> Self {
        self.0.help.push(line.into());
        self
    }

    pub(crate) fn with_cause(mut self, cause: Cause) -> Self {
        self.0.cause = cause;
        self
    }

    /// Roughly how many bytes it holds.
    pub(crate) fn size(&self) -> usize {
        let excerpt = self.0.excerpt.iter().map(|excerpt| &excerpt.lines);
        let texts = excerpt.chain([&self.0.message]).chain(&self.0.help).chain(&self.0.calls);
        texts.map(String::len).sum()
    }

    pub(crate) fn cause(&self) -> Cause {
        self.0.cause
    }

    /// What sort of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, in words.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where in the program it happened, if that is known.
    pub fn location(&self) -> Option<&Location> {
        self.0.excerpt.as_ref().map(|excerpt| &excerpt.location)
    }

    /// The cause, the marked source, advice and the pending calls, on several lines.
    pub fn report(&self) -> String {
        report::render(self, Severity::Error, Colour::Plain)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.location() {
            Some(location) => write!(out, "{location}: {}", self.message()),
            None => out.write_str(self.message()),
        }
    }
}

impl std::error::Error for Error {}
