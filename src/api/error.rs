//! Errors, and how they look in a report.

use std::borrow::Cow;
use std::fmt;
use std::io::IsTerminal;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::Location;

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

/// An error. It displays as one line; [`Error::report`] tells the whole story.
#[derive(Clone, Debug)]
pub struct Error(pub(crate) Box<Details>);

#[derive(Clone, Debug)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub message: String,
    pub excerpt: Option<Excerpt>,
    pub help: Vec<String>,
    /// A line for each pending call, innermost first.
    pub calls: Vec<String>,
}

/// Whole lines of source, and the bytes of them to mark.
#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    pub location: Location,
    pub lines: String,
    pub marked: Range<usize>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let (excerpt, help, calls) = Default::default();
        Self(Box::new(Details { kind, message: message.into(), excerpt, help, calls }))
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
        self.render(Level::ERROR, false)
    }

    /// Writes the report on standard error.
    pub(crate) fn print(&self) {
        self.print_as(Level::ERROR);
    }

    pub(crate) fn print_as_warning(&self) {
        self.print_as(Level::WARNING);
    }

    fn print_as(&self, level: Level) {
        let no_colour = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let report = self.render(level, std::io::stderr().is_terminal() && !no_colour) + "\n";
        // There is nowhere left to report a failure to.
        _ = std::io::Write::write_all(&mut std::io::stderr(), report.as_bytes());
    }

    fn render(&self, level: Level, colour: bool) -> String {
        let Details { message, excerpt, help, calls, .. } = &*self.0;
        let mut group = Group::with_title(level.primary_title(shorten(message)));
        if let Some(Excerpt { location, lines, marked }) = excerpt {
            let snippet = Snippet::source(lines).line_start(location.line).path(&location.file);
            group = group.element(snippet.annotation(AnnotationKind::Primary.span(marked.clone())));
        }
        group = group.elements(help.iter().map(|line| Level::HELP.message(shorten(line))));
        if !calls.is_empty() {
            group = group.element(Level::NOTE.with_name("calls").message(calls.join("\n")));
        }
        (if colour { Renderer::styled() } else { Renderer::plain() }).render(&[group])
    }
}

/// The two ends of a text that would fill the screen.
fn shorten(text: &str) -> Cow<'_, str> {
    const KEPT: usize = 400;
    if text.len() < 3 * KEPT {
        return text.into();
    }
    let (start, end) = (text.floor_char_boundary(KEPT), text.ceil_char_boundary(text.len() - KEPT));
    let left_out = text[start..end].chars().count();
    format!("{} ... ({left_out} more characters) ... {}", &text[..start], &text[end..]).into()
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
