//! Figures: in the Markdown a picture, and in the pages a live stepper for the example before it.
//!
//! `![caption](figures/NAME.svg "view=tree")` has for its title the address within the stepper.

use crate::host::prelude::FILES;
use crate::host::program::Program;
use crate::interpreter::edits::Edits;
use crate::interpreter::{Settings, Warnings};
use crate::tools::trace::{self, MAX_STEPS};
use crate::{Builder, Error, Level};

/// The first line of a block that is to be added to the evaluator.
pub const EDIT_HEADING: &str = ";;; in mine/eval.scm";

/// The path within the book and the text of the stepper for each figure of a chapter.
pub fn steppers(chapter: &str) -> Result<Vec<(String, String)>, Error> {
    let mut pages = Vec::new();
    let mut edit = "";
    for piece in chapter.split("```scheme\n").skip(1) {
        let (block, prose) = piece.split_once("```\n").unwrap_or((piece, ""));
        let (heading, code) = block.split_once('\n').unwrap_or_default();
        if heading == EDIT_HEADING {
            edit = code;
        }
        for link in prose.split("](figures/").skip(1) {
            let name = link.split(".svg").next().unwrap_or_default();
            pages.push((format!("figures/{name}.html"), run(name, heading, code, edit)?));
        }
    }
    Ok(pages)
}

fn run(name: &str, command: &str, code: &str, edit: &str) -> Result<String, Error> {
    let is_code = |line: &&str| !line.starts_with(";=>") && !line.starts_with(";!!");
    let text = code.lines().filter(is_code).map(|line| format!("{line}\n")).collect();
    let program = Program::Text { name: format!("{name}.scm"), text };
    let builder = Builder::with(settings(command, edit)).output(std::io::sink());
    Ok(trace::stepper(&program, builder.input(std::io::empty()), Some(MAX_STEPS))?.page)
}

/// The options of an example's command that bear on its steps.
fn settings(command: &str, edit: &str) -> Settings {
    let option = |name| command.split_whitespace().skip_while(|word| *word != name).nth(1);
    let edited = FILES.iter().filter(|(file, _)| *file == "eval.scm");
    let edited = edited.map(|(file, text)| (file.to_string(), format!("{text}\n{edit}")));
    let depth = option("--depth").and_then(|depth| depth.parse().ok());
    Settings {
        level: depth.map_or(Level::Metacircular, Level::Tower),
        language: option("--lang").map(str::to_owned),
        prelude: option("--prelude").map(|_| Edits::Texts(edited.collect())),
        warnings: Warnings::hidden(),
        ..Settings::default()
    }
}
