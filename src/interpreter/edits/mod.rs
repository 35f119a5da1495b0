//! A user's edits to the prelude: files that take the place of the built-in ones.

mod carry_over;
mod folder;
pub mod manifest;

use std::path::PathBuf;

use crate::host::prelude::{EVALUATOR_FILES, FILES};
use crate::host::sources::{Author, Piece};
use carry_over::{Merger, successor_of};
use folder::Folder;
pub use folder::read_manifest;
use manifest::Original;

/// Where the edited files are.
#[derive(Clone)]
pub enum Edits {
    Folder(PathBuf),
    /// Each file's name within the prelude, and its text.
    Texts(Vec<(String, String)>),
    /// Only those of the edits that are to the evaluator's files.
    EvaluatorOf(Box<Edits>),
}

/// One of the user's files.
struct EditedFile {
    /// Its name within the prelude.
    name: String,
    /// What reports call it.
    path: String,
    text: String,
}

/// What the prelude gets when it asks for the file `name`.
pub struct Replacement {
    pub name: String,
    pub pieces: Vec<Piece>,
}

#[derive(Default)]
pub struct Changes {
    pub replacements: Vec<Replacement>,
    /// What the user should be warned of.
    pub notices: Vec<String>,
}

/// How much of the saved image an edit puts out of date.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outdated {
    Nothing,
    Evaluator,
    Everything,
}

impl Replacement {
    pub fn outdates(&self) -> Outdated {
        let is_in = |folder| self.name.starts_with(folder);
        if ["dialects/", "tools/", "edits/"].into_iter().any(is_in) {
            Outdated::Nothing
        } else if EVALUATOR_FILES.contains(&self.name.as_str()) {
            Outdated::Evaluator
        } else {
            Outdated::Everything
        }
    }
}

impl Changes {
    fn of_evaluator(mut self) -> Self {
        let is_other = |it: &mut Replacement| !EVALUATOR_FILES.contains(&it.name.as_str());
        for Replacement { name, .. } in self.replacements.extract_if(.., is_other) {
            self.notices.push(format!("{name} is left out: only the evaluator is graded"));
        }
        self
    }
}

impl Edits {
    /// How the prelude is to differ from the built-in one. Unless the edits are `trusted`, those
    /// to the files that judge an evaluator are left out.
    pub fn changes(&self, trusted: bool) -> Result<Changes, String> {
        let folder = match self {
            Self::Folder(path) => Folder::read(path)?,
            Self::Texts(texts) => Folder::of_texts(texts),
            Self::EvaluatorOf(edits) => return edits.changes(trusted).map(Changes::of_evaluator),
        };
        let mut changes = Changes::default();
        let mut merger = Merger::default();
        for file in &folder.files {
            let manifest = folder.manifest_of(&file.name);
            let original = manifest.and_then(|manifest| manifest.get(&file.name));
            if built_in_text(&file.name) == Some(&file.text)
                || original.is_some_and(|original| original.is(&file.text))
            {
                continue;
            }
            if is_a_judge(&file.name) && !trusted {
                changes.notices.push(format!(
                    "the edits in {} are not used: what judges an evaluator is always Ouro's own",
                    file.path
                ));
            } else if let Some(manifest) = manifest.filter(|_| has_moved_on(&file.name, original)) {
                merger.add(file, manifest)?;
            } else {
                let moved_to = original.and_then(|_| successor_of(&file.name));
                changes.replacements.push(file.replacing(moved_to.unwrap_or(&file.name)));
            }
        }
        changes.notices.append(&mut merger.notices);
        for merged in merger.replacements() {
            if changes.replacements.iter().any(|whole| whole.name == merged.name) {
                return Err(format!(
                    "the folder has edits of {} under both its old name and its new one; keep one",
                    merged.name
                ));
            }
            changes.replacements.push(merged);
        }
        Ok(changes)
    }
}

impl EditedFile {
    fn replacing(&self, name: &str) -> Replacement {
        let piece = Piece {
            source: self.path.clone(),
            text: self.text.clone(),
            first_line: 1,
            author: Author::Edited,
        };
        Replacement { name: name.to_owned(), pieces: vec![piece] }
    }
}

fn built_in_text(name: &str) -> Option<&'static str> {
    FILES.iter().find(|(known, _)| *known == name).map(|&(_, text)| text)
}

/// The tracer and the help only show things; the other tools give verdicts.
fn is_a_judge(name: &str) -> bool {
    name.starts_with("tools/") && !name.starts_with("tools/trace") && name != "tools/help.scm"
}

/// Whether today's version of a file has other code than the user's copy started with. The
/// evaluator's files never count: they rely only on names that keep their meaning.
fn has_moved_on(name: &str, original: Option<&Original>) -> bool {
    let today = successor_of(name).and_then(built_in_text).map(|text| Original::of(text).forms);
    !EVALUATOR_FILES.contains(&name) && today.as_ref() != original.map(|original| &original.forms)
}
