//! Every text that code has been read from. Each has a range of offsets to
//! itself, so a place, which is one integer, leads back to a file and a line.

use std::borrow::Cow;
use std::cell::OnceCell;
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
    /// Made when a place in the text is first looked up.
    milestones: OnceCell<Vec<Milestone>>,
}

/// Every this many characters, a text has a milestone.
const STRIDE: usize = 256;

/// How far into a text a character is, so that finding another need not start from the top.
/// Lines and columns count from 0.
#[derive(Clone, Copy, Default)]
struct Milestone {
    byte: usize,
    line: usize,
    column: usize,
}

impl Milestone {
    fn after(self, character: char) -> Self {
        let byte = self.byte + character.len_utf8();
        match character {
            '\n' => Self { byte, line: self.line + 1, column: 0 },
            _ => Self { byte, line: self.line, column: self.column + 1 },
        }
    }
}

impl Source {
    fn milestones(&self) -> &[Milestone] {
        self.milestones.get_or_init(|| {
            let mut here = Milestone::default();
            let mut milestones = vec![here];
            for (character, count) in self.text.chars().zip(1..) {
                here = here.after(character);
                if count % STRIDE == 0 {
                    milestones.push(here);
                }
            }
            milestones
        })
    }

    /// The offset of the character with this number, or of the end.
    fn byte_of(&self, number: usize) -> usize {
        let Some(&near) = self.milestones().get(number / STRIDE) else { return self.text.len() };
        self.text[near.byte..].chars().take(number % STRIDE).fold(near, Milestone::after).byte
    }

    fn milestone_at(&self, byte: usize) -> Milestone {
        let milestones = self.milestones();
        let near = milestones[milestones.partition_point(|passed| passed.byte <= byte) - 1];
        self.text[near.byte..byte].chars().fold(near, Milestone::after)
    }

    /// The memory that it takes, with its milestones.
    fn size(&self) -> usize {
        size_of::<Self>() + self.name.len() + self.text.len() + self.text.len() / 8
    }
}

pub struct Sources {
    texts: Vec<Source>,
    /// Each prelude file that has been replaced: its name, its text and that text's origin.
    replaced: Vec<(String, String, Place)>,
}

/// Whole lines of some file.
pub struct Piece {
    /// What reports call the file.
    pub source: String,
    pub text: String,
    pub first_line: usize,
    pub author: Author,
}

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
        let mut sources = Self { texts: Vec::new(), replaced: Vec::new() };
        for &(name, text) in prelude {
            sources.push(format!("prelude/{name}").into(), text.into(), Author::Prelude, 1);
        }
        sources
    }

    fn next_start(&self) -> usize {
        // A text has no more characters than bytes.
        self.texts.last().map_or(1, |last| last.start + last.text.len() + 1)
    }

    fn push(
        &mut self,
        name: Cow<'static, str>,
        text: Cow<'static, str>,
        author: Author,
        first_line: usize,
    ) -> Place {
        let start = self.next_start();
        self.texts.push(Source {
            name,
            text,
            author,
            first_line,
            start,
            milestones: OnceCell::new(),
        });
        Place { start, length: 0, hidden: author != Author::User }
    }

    /// Adds a text of the user's, and gives its origin.
    pub fn add(&mut self, name: String, text: String, first_line: usize) -> Place {
        self.push(name.into(), text.into(), Author::User, first_line)
    }

    /// The memory that the texts after the first `count` take.
    pub fn size_after(&self, count: usize) -> usize {
        self.texts[count..].iter().map(Source::size).sum()
    }

    pub fn count(&self) -> usize {
        self.texts.len()
    }

    /// Forgets all but the first `count` texts.
    pub fn keep_first(&mut self, count: usize) {
        self.texts.truncate(count);
    }

    /// Has the prelude get these pieces, as one text, when it asks for the file `name`.
    pub fn replace_prelude_file(&mut self, name: String, pieces: Vec<Piece>) {
        let origin = Place { start: self.next_start(), length: 0, hidden: true };
        let mut whole = String::new();
        for Piece { source, text, first_line, author } in pieces {
            // Each piece must start at its own offset, which allows a character for every byte.
            let padding = " ".repeat(text.len() - text.chars().count());
            whole += &format!("{text}{padding}\n");
            self.push(source.into(), text.into(), author, first_line);
        }
        self.replaced.push((name, whole, origin));
    }

    /// The text and origin of a prelude file, or of the user's replacement for it. `built-in:`
    /// before the name passes over a replacement.
    pub fn prelude_file(&self, name: &str) -> Option<(&str, Place)> {
        if let Some((_, text, origin)) = self.replaced.iter().find(|(file, ..)| file == name) {
            return Some((text, *origin));
        }
        let name = name.strip_prefix("built-in:").unwrap_or(name);
        let is_it = |source: &&Source| source.name.strip_prefix("prelude/") == Some(name);
        let mut built_in = self.texts.iter().take_while(|source| source.author == Author::Prelude);
        let source = built_in.find(is_it)?;
        Some((&source.text, Place { start: source.start, length: 0, hidden: true }))
    }

    pub fn span(&self, place: Place) -> Option<Span<'_>> {
        let index =
            self.texts.partition_point(|source| source.start <= place.start).checked_sub(1)?;
        let source = &self.texts[index];
        let start = place.start - source.start;
        let end = start.saturating_add(place.length);
        Some(Span { source, bytes: source.byte_of(start)..source.byte_of(end) })
    }
}

impl Span<'_> {
    pub fn text(&self) -> &str {
        &self.source.text[self.bytes.clone()]
    }

    pub fn location(&self) -> Location {
        let Milestone { line, column, .. } = self.source.milestone_at(self.bytes.start);
        Location {
            file: self.source.name.to_string(),
            line: self.source.first_line.saturating_add(line),
            column: 1 + column,
        }
    }
}
