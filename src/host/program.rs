//! Where a program's text comes from.

use std::path::{Path, PathBuf};

use super::encoding::{Decoded, read_source_from, read_source_within, unify_line_endings};
use super::standard_input::StandardInput;

#[derive(Clone)]
pub enum Program {
    File(PathBuf),
    StandardInput,
    Text { name: String, text: String },
}

impl Program {
    /// What reports call it.
    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::StandardInput => "<stdin>".to_owned(),
            Self::Text { name, .. } => name.clone(),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            _ => None,
        }
    }

    /// Its text, if that has at most `longest` bytes.
    pub fn read(&self, longest: usize) -> Result<Decoded, String> {
        match self {
            Self::File(path) => read_source_within(path, longest),
            Self::StandardInput => read_source_from(Ok(StandardInput), &self.name(), longest),
            Self::Text { text, .. } => {
                Ok(Decoded { text: unify_line_endings(text.clone()), warning: None })
            }
        }
    }
}
