//! `ouro exercise`: the book's exercises, and whether an edited evaluator solves one.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser};

use super::options::seconds;
use super::output::{print_warning, say, say_line};
use crate::Error;
use crate::interpreter::edits::Edits;
use crate::tools::exercise::{EXERCISES, Exercise};

#[derive(clap::Args)]
pub struct Arguments {
    /// The exercise to show; with none, they are listed
    #[arg(value_parser = names())]
    name: Option<String>,
    /// Check the evaluator in this folder, which `ouro prelude DIR` wrote
    #[arg(value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    folder: Option<PathBuf>,
    /// Print a solution, to add to the end of eval.scm
    #[arg(long, requires = "name")]
    solution: bool,
    /// The time for each check [default: 15]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

fn names() -> PossibleValuesParser {
    let value = |exercise: &Exercise| PossibleValue::new(exercise.name).aliases(exercise.number());
    PossibleValuesParser::new(EXERCISES.iter().map(value))
}

pub fn exercise(arguments: &Arguments) -> Result<(), Error> {
    let chosen = arguments.name.as_deref().and_then(Exercise::named);
    match (chosen, &arguments.folder) {
        (None, _) => say_line(&listing()),
        (Some(exercise), _) if arguments.solution => say_line(exercise.solution.trim_end()),
        (Some(exercise), Some(folder)) => grade(exercise, folder, arguments.timeout),
        (Some(exercise), None) => {
            say_line(&format!("{}\n\n{}", exercise.statement(), instructions(exercise.name)))
        }
    }
}

fn listing() -> String {
    let line = |exercise: &Exercise| {
        let statement = exercise.statement();
        format!("{:16}{}\n", exercise.name, statement.lines().next().unwrap_or_default())
    };
    let lines: String = EXERCISES.iter().map(line).collect();
    format!("{lines}\n`ouro exercise NAME` states one in full.\n{}", instructions("NAME"))
}

fn instructions(name: &str) -> String {
    format!("Run `ouro prelude DIR`, edit the files in DIR, then run `ouro exercise {name} DIR`.")
}

fn grade(exercise: &Exercise, folder: &Path, time_limit: Option<Duration>) -> Result<(), Error> {
    let grade = exercise.grade(&Edits::Folder(folder.to_owned()), time_limit)?;
    grade.warnings.iter().for_each(print_warning);
    say(&grade.report())?;
    if grade.failure.is_some() { Err(Error::exit(1)) } else { Ok(()) }
}
