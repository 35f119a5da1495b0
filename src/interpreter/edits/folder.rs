//! Reading a folder that `ouro prelude` wrote, in this release or in any before it.

use std::path::{Component, Path};

use super::manifest::{FILE_NAME, Manifest};
use super::{EditedFile, built_in_text};
use crate::host::encoding::read_source;
use crate::host::prelude::FILES;

pub(super) struct Folder {
    pub(super) files: Vec<EditedFile>,
    recorded: Manifest,
    /// What a file that is not recorded started out as.
    assumed: Manifest,
}

impl Folder {
    pub fn read(folder: &Path) -> Result<Self, String> {
        let recorded = read_manifest(folder)?;
        let first_release = Manifest::of_first_release();
        let today = FILES.iter().map(|(name, _)| *name);
        let mut names: Vec<_> =
            today.chain(first_release.names()).chain(recorded.names()).collect();
        names.sort_unstable();
        names.dedup();
        let files = read_files(folder, names.into_iter().map(str::to_owned).collect())?;
        if files.is_empty() {
            let shown = folder.display();
            let problem =
                if folder.is_dir() { "holds no prelude files" } else { "is not a folder" };
            return Err(format!("{shown} {problem}; `ouro prelude {shown}` writes them"));
        }
        // With no record and today's names, it is a copy of today's source.
        let is_new =
            |name: &str| built_in_text(name).is_some() && first_release.get(name).is_none();
        let is_source =
            recorded.names().next().is_none() && files.iter().any(|file| is_new(&file.name));
        let assumed = if is_source { Manifest::default() } else { first_release };
        Ok(Self { files, recorded, assumed })
    }

    /// Files that were never on a disk, which reports call by their names in the prelude.
    pub fn of_texts(texts: &[(String, String)]) -> Self {
        let file = |(name, text): &(String, String)| EditedFile {
            name: name.clone(),
            path: name.clone(),
            text: text.clone(),
        };
        let files = texts.iter().map(file).collect();
        Self { files, recorded: Manifest::default(), assumed: Manifest::default() }
    }

    /// The manifest that says what this file started out as, if any does.
    pub fn manifest_of(&self, name: &str) -> Option<&Manifest> {
        [&self.recorded, &self.assumed].into_iter().find(|manifest| manifest.get(name).is_some())
    }
}

/// The folder's manifest; an empty one if it has none.
pub fn read_manifest(folder: &Path) -> Result<Manifest, String> {
    let path = folder.join(FILE_NAME);
    if !path.is_file() {
        return Ok(Manifest::default());
    }
    Manifest::parse(&read_source(&path)?.text).map_err(|why| {
        format!("cannot use {}, the record of what was written there: {why}", path.display())
    })
}

/// Those of the named files that are there, and any new ones that those name.
fn read_files(folder: &Path, mut names: Vec<String>) -> Result<Vec<EditedFile>, String> {
    let mut files = Vec::new();
    let mut index = 0;
    while let Some(name) = names.get(index).cloned() {
        index += 1;
        let path = folder.join(&name);
        if !is_within_folder(&name) || !path.exists() {
            continue;
        }
        if !path.is_file() {
            return Err(format!("{} is not a file", path.display()));
        }
        let text = read_source(&path)?.text;
        for mentioned in text.split('"').filter(|piece| piece.ends_with(".scm")) {
            if !names.iter().any(|known| known == mentioned) {
                names.push(mentioned.to_owned());
            }
        }
        files.push(EditedFile { name, path: path.display().to_string(), text });
    }
    Ok(files)
}

fn is_within_folder(name: &str) -> bool {
    Path::new(name).components().all(|step| matches!(step, Component::Normal(_)))
}
