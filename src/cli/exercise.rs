//! `ouro exercise`: the book's exercises, and whether an edited evaluator solves one.
//!
//! The book's last chapter states each. exercises/NAME has its solution and its checks, which are
//! forms `(check expression ... => result)`, each under a comment that says what it shows.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::PossibleValuesParser;

use super::book::chapters::EXERCISES as CHAPTER;
use crate::host::definitions::{Form, forms};
use crate::{Error, ErrorKind, Interpreter};

#[derive(clap::Args)]
pub struct Arguments {
    /// The exercise to show; with none, they are listed
    #[arg(value_parser = PossibleValuesParser::new(EXERCISES.map(|exercise| exercise.name)))]
    name: Option<String>,
    /// Check the evaluator in this folder, which `ouro prelude DIR` wrote
    #[arg(value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    folder: Option<PathBuf>,
    /// Print a solution, to add to the end of eval.scm
    #[arg(long, requires = "name")]
    solution: bool,
}

struct Exercise {
    name: &'static str,
    checks: &'static str,
    solution: &'static str,
}

macro_rules! exercises {
    ($($name:literal)*) => {
        [$(Exercise {
            name: $name,
            checks: include_str!(concat!("../../exercises/", $name, "/checks.scm")),
            solution: include_str!(concat!("../../exercises/", $name, "/solution.scm")),
        }),*]
    };
}

const EXERCISES: [Exercise; 12] = exercises![
    "right-to-left" "implies" "old-value" "empty-is-false" "while" "where" "count-steps" "forget"
    "by-name" "curry" "dynamic-scope" "catch"
];

/// What every solution must leave working.
const COMMON_CHECKS: &str = include_str!("../../exercises/common-checks.scm");

/// Small enough that a long loop runs out of it unless its tail calls are proper.
const MEMORY_LIMIT: usize = 16 << 20;
const TIME_LIMIT: Duration = Duration::from_secs(15);

pub fn exercise(arguments: &Arguments) -> Result<(), Error> {
    let chosen = EXERCISES.iter().find(|it| Some(it.name) == arguments.name.as_deref());
    match (chosen, &arguments.folder) {
        (None, _) => say(&listing()),
        (Some(exercise), _) if arguments.solution => say(exercise.solution.trim_end()),
        (Some(exercise), Some(folder)) => return exercise.grade(folder),
        (Some(exercise), None) => {
            say(&format!("{}\n\n{}", exercise.statement(), instructions(exercise.name)));
        }
    }
    Ok(())
}

/// The exit status tells the result, so it is no failure if nobody reads this.
fn say(text: &str) {
    _ = writeln!(io::stdout(), "{text}");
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

impl Exercise {
    /// Its section of the book, without the marks of emphasis.
    fn statement(&self) -> String {
        let heading = format!("## {}", self.name);
        let lines = CHAPTER.text.lines().skip_while(|line| *line != heading).skip(1);
        let lines: Vec<_> = lines.take_while(|line| !line.starts_with("## ")).collect();
        lines.join("\n").trim().replace("**", "")
    }

    /// Stops at the first check that fails, since the later ones build on it.
    fn grade(&self, folder: &Path) -> Result<(), Error> {
        let checks = [forms(self.checks), forms(COMMON_CHECKS)].concat();
        for (passed, check) in checks.iter().enumerate() {
            let purpose = check.documentation().join(" ");
            if let Some(difference) = difference(check, start(folder)?) {
                let tally = format!("check {} of {} failed", passed + 1, checks.len());
                say(&format!("FAILED  {purpose}\n\n{difference}\nNot yet: {tally}."));
                return Err(Error::new(ErrorKind::Exit(1), tally));
            }
            say(&format!("ok      {purpose}"));
        }
        say(&format!("\nSolved: all {} checks of {} pass.", checks.len(), self.name));
        Ok(())
    }
}

/// A fresh interpreter with the learner's evaluator. What that prints for debugging is dropped.
fn start(folder: &Path) -> Result<Interpreter, Error> {
    let builder = Interpreter::builder().prelude(folder).input(io::empty()).output(io::sink());
    builder.timeout(TIME_LIMIT).max_memory(MEMORY_LIMIT).build().map_err(|error| {
        let message = format!("the evaluator in {} exits as it loads", folder.display());
        match error.kind() {
            ErrorKind::Exit(_) => Error::new(ErrorKind::Program, message),
            _ => error,
        }
    })
}

/// The check's program, what it should give and what it gave, if those differ.
fn difference(check: &Form, mut interpreter: Interpreter) -> Option<String> {
    let parts = check.parts();
    let [_, expressions @ .., _, result] = &parts[..] else { return Some(check.text().to_owned()) };
    let program = expressions.iter().map(Form::text).collect::<Vec<_>>().join("\n");
    let program = program.replace(&format!("\n{}", " ".repeat("(check ".len())), "\n");
    let expected = if result.text() == "error" { "an error" } else { result.text() };
    let actual = match interpreter.run("<check>", &program) {
        Ok(value) if value.to_string() == expected => return None,
        Ok(value) if value.is_unspecified() => "no value".to_owned(),
        Ok(value) => value.to_string(),
        Err(error) => match error.kind() {
            ErrorKind::Program if expected == "an error" => return None,
            ErrorKind::Program => format!("an error\n\n{}", error.report()),
            _ => error.message().to_owned(),
        },
    };
    let account = format!("{program}\n\nexpected: {expected}\n but got: {actual}");
    Some(account.lines().map(|line| format!("    {line}").trim_end().to_owned() + "\n").collect())
}
