//! A user's edits to the prelude: files that take the place of the built-in ones.

use std::path::{Component, Path, PathBuf};

use super::encoding::read_source;
use super::prelude::{EVALUATOR_FILES, FILES};

/// Where the edited files are.
#[derive(Clone)]
pub enum Edits {
    Folder(PathBuf),
    /// Each file's name within the prelude, and its text.
    #[allow(dead_code, reason = "only a front end with no files has these")]
    Texts(Vec<(String, String)>),
}

pub struct EditedFile {
    /// The name that the prelude asks for it by.
    pub name: String,
    /// What reports call it.
    pub path: String,
    pub text: String,
}

/// How much of the saved image an edit puts out of date.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outdated {
    Nothing,
    Evaluator,
    Everything,
}

impl EditedFile {
    pub fn outdates(&self) -> Outdated {
        match self.name.as_str() {
            name if name.starts_with("dialects/") || name.starts_with("tools/") => {
                Outdated::Nothing
            }
            name if EVALUATOR_FILES.contains(&name) => Outdated::Evaluator,
            _ => Outdated::Everything,
        }
    }

    fn is_built_in(&self) -> bool {
        FILES.contains(&(&self.name, &self.text))
    }
}

impl Edits {
    /// The files that differ from the built-in ones.
    pub fn files(&self) -> Result<Vec<EditedFile>, String> {
        let in_memory = |(name, text): &(String, String)| EditedFile {
            name: name.clone(),
            path: name.clone(),
            text: text.clone(),
        };
        let mut files = match self {
            Self::Folder(folder) => read_folder(folder)?,
            Self::Texts(texts) => texts.iter().map(in_memory).collect(),
        };
        files.retain(|file| !file.is_built_in());
        Ok(files)
    }
}

/// The files with the prelude's names, and any new ones that those name.
fn read_folder(folder: &Path) -> Result<Vec<EditedFile>, String> {
    let mut names: Vec<_> = FILES.iter().map(|(name, _)| name.to_string()).collect();
    let mut files = Vec::new();
    let mut index = 0;
    while let Some(name) = names.get(index).cloned() {
        index += 1;
        let path = folder.join(&name);
        if !path.exists() {
            continue;
        }
        let text = read_source(&path)?.text;
        for mentioned in files_named_in(&text) {
            if !names.iter().any(|known| known == mentioned) {
                names.push(mentioned.to_owned());
            }
        }
        files.push(EditedFile { name, path: path.display().to_string(), text });
    }
    if files.is_empty() {
        let shown = folder.display();
        let problem = if folder.is_dir() { "holds no prelude files" } else { "is not a folder" };
        return Err(format!("{shown} {problem}; `ouro prelude {shown}` writes them"));
    }
    Ok(files)
}

/// The strings in a text that could be the names of prelude files.
fn files_named_in(text: &str) -> impl Iterator<Item = &str> {
    let is_step = |component: Component| matches!(component, Component::Normal(_));
    let names = text.split('"').filter(|piece| piece.ends_with(".scm"));
    names.filter(move |name| Path::new(name).components().all(is_step))
}
