//! Every text that code has been read from. Each has a range of offsets to
//! itself, so a place, which is one integer, leads back to a file and a line.

use std::borrow::Cow;
use std::ops::Range;

use crate::kernel::Place;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Author {
    Prelude,
    /// A prelude file that the user has replaced.
    Edited,
    User,
}

pub struct Source {
    pub name: Cow<'static, str>,
    pub text: Cow<'static, str>,
    pub author: Author,
    pub first_line: usize,
    start: usize,
    /// The name that the prelude asks for it by.
    prelude_name: Option<Cow<'static, str>>,
}

pub struct Sources(Vec<Source>);

/// Some bytes of a source.
#[derive(Clone)]
pub struct Span<'a> {
    pub source: &'a Source,
    pub bytes: Range<usize>,
}

/// A position in source text. Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The file's path, or the name that the text was run under.
    pub file: String,
    /// The line.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
}

impl std::fmt::Display for Location {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}:{}:{}", self.file, self.line, self.column)
    }
}

impl Sources {
    /// The prelude's files come first, so their places are the same in every run.
    pub fn new(prelude: &[(&'static str, &'static str)]) -> Self {
        let mut sources = Self(Vec::new());
        for &(name, text) in prelude {
            sources.push(
                format!("prelude/{name}").into(),
                text.into(),
                Author::Prelude,
                1,
                Some(name.into()),
            );
        }
        sources
    }

    fn push(
        &mut self,
        name: Cow<'static, str>,
        text: Cow<'static, str>,
        author: Author,
        first_line: usize,
        prelude_name: Option<Cow<'static, str>>,
    ) -> Place {
        // A text has no more characters than bytes.
        let start = self.0.last().map_or(1, |last| last.start + last.text.len() + 1);
        self.0.push(Source { name, text, author, first_line, start, prelude_name });
        Place { start, length: 0, hidden: author != Author::User }
    }

    /// Adds a text of the user's, and gives its origin.
    pub fn add(&mut self, name: String, text: String, first_line: usize) -> Place {
        self.push(name.into(), text.into(), Author::User, first_line, None)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Forgets all but the first `count` texts.
    pub fn keep_first(&mut self, count: usize) {
        self.0.truncate(count);
    }

    pub fn replace_prelude_file(&mut self, name: String, path: String, text: String) {
        self.push(path.into(), text.into(), Author::Edited, 1, Some(name.into()));
    }

    /// The text and origin of a prelude file, or of the user's replacement for it.
    pub fn prelude_file(&self, name: &str) -> Option<(&str, Place)> {
        let source = self.0.iter().rfind(|source| source.prelude_name.as_deref() == Some(name))?;
        Some((&source.text, Place { start: source.start, length: 0, hidden: true }))
    }

    pub fn span(&self, place: Place) -> Option<Span<'_>> {
        let index = self.0.partition_point(|source| source.start <= place.start).checked_sub(1)?;
        let source = &self.0[index];
        let text = &source.text;
        let skip =
            |text: &str, count| text.char_indices().nth(count).map_or(text.len(), |(at, _)| at);
        let start = skip(text, place.start - source.start);
        Some(Span { source, bytes: start..start + skip(&text[start..], place.length) })
    }
}

impl Span<'_> {
    pub fn text(&self) -> &str {
        &self.source.text[self.bytes.clone()]
    }

    pub fn location(&self) -> Location {
        let before = &self.source.text[..self.bytes.start];
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        Location {
            file: self.source.name.to_string(),
            line: self.source.first_line + before.matches('\n').count(),
            column: 1 + before[line_start..].chars().count(),
        }
    }
}
