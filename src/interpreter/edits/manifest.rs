//! The record of what `ouro prelude` wrote in a folder, by which a later Ouro tells the user's
//! edits from what has merely grown old.
//!
//! After a heading, each line is a file's name, its fingerprint, and one for each top-level form.

use std::collections::BTreeMap;
use std::fmt;

use crate::diagnostics::outline::Outline;
use crate::host::fingerprint::fingerprint;

pub const FILE_NAME: &str = ".ouro-prelude";
const HEADING: &str = "ouro prelude folder";
const VERSION: u32 = 2;

/// Folders of version 1 have no manifest. This is the one that they would have had.
const FIRST_RELEASE: &str = include_str!("first-release.txt");

#[derive(Default)]
pub struct Manifest(BTreeMap<String, Original>);

/// A file as it was written out.
pub struct Original {
    whole: Mark,
    pub forms: Vec<Mark>,
}

/// A short fingerprint.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mark(u32);

impl Mark {
    pub fn of(text: &str) -> Self {
        let long = fingerprint(text);
        Self((long ^ (long >> 32)) as u32)
    }
}

impl Original {
    pub fn of(text: &str) -> Self {
        let forms = Outline::new(text).forms().map(|form| Mark::of(form.written())).collect();
        Self { whole: Mark::of(text), forms }
    }

    pub fn is(&self, text: &str) -> bool {
        self.whole == Mark::of(text)
    }
}

impl Manifest {
    pub fn of_first_release() -> Self {
        Self::parse(FIRST_RELEASE).expect("a test reads it")
    }

    pub fn parse(text: &str) -> Result<Self, String> {
        let mut lines = text.lines();
        let version = lines.next().and_then(|line| line.strip_prefix(HEADING)?.trim().parse().ok());
        match version {
            Some(1..=VERSION) => {}
            Some(_) => return Err("a later version of Ouro wrote it".to_owned()),
            None => return Err("it is damaged at line 1".to_owned()),
        }
        let entries = lines.zip(2..).filter(|(line, _)| !line.trim().is_empty());
        let parse =
            |(line, number)| parse_entry(line).ok_or(format!("it is damaged at line {number}"));
        entries.map(parse).collect::<Result<_, _>>().map(Self)
    }

    pub fn get(&self, name: &str) -> Option<&Original> {
        self.0.get(name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn record(&mut self, name: &str, text: &str) {
        self.0.insert(name.to_owned(), Original::of(text));
    }
}

fn parse_entry(line: &str) -> Option<(String, Original)> {
    let mut words = line.split_whitespace();
    let name = words.next()?.to_owned();
    let mut marks = words.map(|word| u32::from_str_radix(word, 16).ok().map(Mark));
    let whole = marks.next()??;
    Some((name, Original { whole, forms: marks.collect::<Option<_>>()? }))
}

impl fmt::Display for Manifest {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{HEADING} {VERSION}")?;
        for (name, original) in &self.0 {
            write!(out, "{name}")?;
            for Mark(mark) in [&original.whole].into_iter().chain(&original.forms) {
                write!(out, " {mark:08x}")?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}
