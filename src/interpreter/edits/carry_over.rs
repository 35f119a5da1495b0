//! Carries a user's edits of an older prelude file over to today's prelude, form by form.
//!
//! The old file cannot simply stand in for today's, whose neighbours have moved on. So the forms
//! that the user left alone give way to today's, and the rest go where they stood.

use std::collections::BTreeMap;

use super::manifest::{Manifest, Mark};
use super::{EditedFile, Replacement, built_in_text};
use crate::diagnostics::outline::{Form, Outline};
use crate::host::prelude::FILES;
use crate::host::sources::{Author, Piece};

/// Today's files that old edits have gone into, each as its top-level forms.
#[derive(Default)]
pub struct Merger {
    files: BTreeMap<&'static str, Vec<Entry>>,
    /// What the user should know about the result.
    pub notices: Vec<String>,
}

struct Entry {
    piece: Piece,
    mark: Mark,
    /// The first name that the form defines.
    name: Option<String>,
}

/// A file, and an index among its forms.
type Position = (&'static str, usize);

impl Merger {
    /// `manifest` is of the release that `file` came from.
    pub(super) fn add(&mut self, file: &EditedFile, manifest: &Manifest) -> Result<(), String> {
        let original = manifest.get(&file.name).map_or(&[][..], |original| &original.forms);
        let entries = entries_of(&file.path, &file.text, Author::Edited);
        let mut removed = original.to_vec();
        removed.retain(|&mark| entries.iter().all(|entry| entry.mark != mark));
        if removed.is_empty() && entries.len() == original.len() {
            return Ok(()); // Only its comments or its layout have changed.
        }
        let homes = self.open_homes(file, manifest, !removed.is_empty())?;
        let last_original = entries.iter().rposition(|entry| original.contains(&entry.mark));
        let mut next: Position = (homes[0], 0);
        for (index, entry) in entries.into_iter().enumerate() {
            let is_original = original.contains(&entry.mark);
            let twin = self.find(&homes, &entry);
            if let Some((home, index)) = twin {
                next = (home, index + 1);
            }
            match twin {
                _ if is_original => {}
                // A second definition of a name may build on the first, so it replaces nothing.
                Some(twin) if Some(index) < last_original || self.is_among(twin, &removed) => {
                    self.replace(twin, entry, original, &file.path);
                }
                _ if Some(index) > last_original => self.forms(homes[0]).push(entry),
                _ => {
                    self.forms(next.0).insert(next.1, entry);
                    next.1 += 1;
                }
            }
        }
        for home in homes {
            self.forms(home).retain(|entry| !removed.contains(&entry.mark));
        }
        Ok(())
    }

    /// Today's file of the old one's name, and then the new files that its forms may have moved to.
    fn open_homes(
        &mut self,
        file: &EditedFile,
        manifest: &Manifest,
        has_lost_forms: bool,
    ) -> Result<Vec<&'static str>, String> {
        let cannot = |why: &str| {
            format!(
                "{} was edited for an earlier Ouro, and can no longer be used: {why}. Write a \
                 fresh copy with `ouro prelude --all DIR`, and make the edit there",
                file.path
            )
        };
        if file.name == "load-order.scm" && has_lost_forms {
            return Err(cannot("it lists the prelude's files as they were then"));
        }
        let successor = successor_of(&file.name).ok_or_else(|| cannot("the file is gone"))?;
        let original = manifest.get(&file.name).map_or(&[][..], |original| &original.forms);
        let mut homes = vec![successor];
        for &(name, text) in FILES {
            let is_new = || manifest.names().all(|old| successor_of(old) != Some(name));
            let has_part = || {
                Outline::new(text).forms().any(|form| original.contains(&Mark::of(form.written())))
            };
            if has_lost_forms && is_new() && has_part() {
                homes.push(name);
            }
        }
        for &home in &homes {
            let text = built_in_text(home).unwrap_or_default();
            let entries = || entries_of(&format!("prelude/{home}"), text, Author::Prelude);
            self.files.entry(home).or_insert_with(entries);
        }
        Ok(homes)
    }

    fn forms(&mut self, home: &'static str) -> &mut Vec<Entry> {
        self.files.entry(home).or_default()
    }

    /// Today's form that is the same as this one, or defines the same name.
    fn find(&self, homes: &[&'static str], entry: &Entry) -> Option<Position> {
        let is_twin = |other: &Entry| {
            other.piece.author == Author::Prelude
                && (other.mark == entry.mark || other.name.is_some() && other.name == entry.name)
        };
        homes.iter().find_map(|&home| Some((home, self.files[home].iter().position(is_twin)?)))
    }

    fn is_among(&self, (home, index): Position, marks: &[Mark]) -> bool {
        marks.contains(&self.files[home][index].mark)
    }

    fn replace(&mut self, twin: Position, entry: Entry, original: &[Mark], path: &str) {
        if !self.is_among(twin, original) && self.files[twin.0][twin.1].mark != entry.mark {
            self.notices.push(format!(
                "{path} was edited for an earlier Ouro; its {} is used in place of today's, in \
                 prelude/{}, which has changed since",
                entry.name.as_deref().unwrap_or_default(),
                twin.0
            ));
        }
        self.forms(twin.0)[twin.1] = entry;
    }

    /// The files that now have forms of the user's, or lack some of their own.
    pub fn replacements(self) -> impl Iterator<Item = Replacement> {
        self.files.into_iter().map(|(name, entries)| Replacement {
            name: name.to_owned(),
            pieces: entries.into_iter().map(|entry| entry.piece).collect(),
        })
    }
}

/// Today's name for a file, which may have moved to another folder.
pub fn successor_of(old: &str) -> Option<&'static str> {
    let last_part = |name: &str| name.rsplit('/').next().unwrap_or_default().to_owned();
    let area = |name: &str| ["dialects/", "tools/"].into_iter().find(|area| name.starts_with(area));
    let names = || FILES.iter().map(|&(name, _)| name);
    names().find(|name| *name == old || name.replace('/', "-") == old.replace('/', "-")).or_else(
        || names().find(|name| last_part(name) == last_part(old) && area(name) == area(old)),
    )
}

fn entries_of(source: &str, text: &str, author: Author) -> Vec<Entry> {
    let entry = |form: Form| Entry {
        piece: Piece {
            source: source.to_owned(),
            text: form.with_comment().to_owned(),
            first_line: form.line() - form.comment().lines().count(),
            author,
        },
        mark: Mark::of(form.written()),
        name: form.top_level_definitions().first().map(|definition| definition.name.to_owned()),
    };
    Outline::new(text).forms().map(entry).collect()
}
