//! Where the command line puts pictures: in files, on the terminal, or nowhere.

mod braille;

use std::cell::Cell;
use std::io::{IsTerminal, stdout};
use std::path::PathBuf;

use super::output::warn;
use super::output_file::{Kind, OutputFile, create_folder};
use crate::interpreter::Pictures;

/// A picture is this many characters wide, if the terminal has room.
const USUAL_COLUMNS: usize = 72;
const LARGE_COLUMNS: usize = 160;

/// Draws each picture if standard output is a terminal, and otherwise says once how to see them.
pub fn on_terminal() -> Pictures {
    let has_explained = Cell::new(false);
    Pictures::to(move |picture| {
        if stdout().is_terminal() {
            let wanted = if picture.is_large { LARGE_COLUMNS } else { USUAL_COLUMNS };
            let room = console::Term::stdout().size().1.into();
            return Ok(braille::draw(picture, wanted.min(room)));
        }
        if !has_explained.replace(true) {
            warn("pictures are not shown: run this on a terminal, or with --pictures DIR");
        }
        Ok(Vec::new())
    })
}

/// Writes each picture in `folder`, as 1.svg, 2.svg and so on.
pub fn in_folder(folder: PathBuf) -> Pictures {
    let count = Cell::new(0);
    Pictures::to(move |picture| {
        count.set(count.get() + 1);
        create_folder(&folder)?;
        let path = folder.join(format!("{}.svg", count.get()));
        OutputFile::plan(&path, Kind::Picture, &[])?.write(&picture.to_svg())?;
        Ok(Vec::new())
    })
}
