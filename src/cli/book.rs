//! `ouro book DIR`: writes docs/book and the prelude as linked HTML.

use std::path::{Path, PathBuf};

use super::output::say_line;
use super::output_file::{Kind, OutputFile, create_folder};
use crate::Error;
use crate::tools::book::pages;

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder to write into; only the files of an earlier book are replaced
    #[arg(value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    folder: PathBuf,
    /// A script for each chapter to load, named from DIR
    #[arg(long, value_name = "URL", hide = true)]
    script: Option<String>,
}

pub fn book(Arguments { folder, script }: &Arguments) -> Result<(), Error> {
    // Every file is planned before any is written, so that a refusal leaves no half of a book.
    let mut planned = Vec::new();
    for (name, text) in pages(script.as_deref())? {
        let path = folder.join(name);
        planned.push((OutputFile::plan(&path, kind_of(&path), &[])?, path, text));
    }
    for (file, path, text) in &planned {
        create_folder(path.parent().unwrap_or(folder))?;
        file.write(text)?;
    }
    say_line(&format!("Open {} in a browser.", folder.join("index.html").display()))
}

fn kind_of(path: &Path) -> Kind {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => Kind::Page,
        Some("svg") => Kind::Picture,
        _ => Kind::Style,
    }
}
