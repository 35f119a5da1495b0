//! The book's exercises, and whether an edited evaluator solves one.
//!
//! The book's last chapter states each. exercises/NAME has its solution and its checks, which are
//! forms `(check expression ... => result)`, each under a comment that says what it shows.

use std::io;
use std::time::Duration;

use super::book::chapters::EXERCISES as CHAPTER;
use crate::diagnostics::outline::{Form, Outline};
use crate::interpreter::edits::Edits;
use crate::{Error, ErrorKind, Interpreter};

pub struct Exercise {
    pub name: &'static str,
    checks: &'static str,
    pub solution: &'static str,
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

pub const EXERCISES: [Exercise; 12] = exercises![
    "right-to-left" "implies" "old-value" "empty-is-false" "while" "where" "count-steps" "forget"
    "by-name" "curry" "dynamic-scope" "catch"
];

/// What every solution must leave working.
const COMMON_CHECKS: &str = include_str!("../../exercises/common-checks.scm");

/// Small enough that a long loop runs out of it unless its tail calls are proper.
const MEMORY_LIMIT: usize = 16 << 20;
const TIME_LIMIT: Duration = Duration::from_secs(15);

/// How far an answer got. The checks stop at the first failure, since later ones build on it.
pub struct Grade {
    /// What each check that passed shows.
    pub passed: Vec<String>,
    pub failure: Option<Failure>,
    pub total: usize,
}

pub struct Failure {
    pub purpose: String,
    pub program: String,
    pub expected: String,
    pub actual: String,
}

impl Exercise {
    /// Its section of the book, without the marks of emphasis.
    pub fn statement(&self) -> String {
        let heading = format!("## {}", self.name);
        let lines = CHAPTER.text.lines().skip_while(|line| *line != heading).skip(1);
        let lines: Vec<_> = lines.take_while(|line| !line.starts_with("## ")).collect();
        lines.join("\n").trim().replace("**", "")
    }

    pub fn grade(&self, edits: &Edits) -> Result<Grade, Error> {
        let outlines = [self.checks, COMMON_CHECKS].map(Outline::new);
        let checks: Vec<_> = outlines.iter().flat_map(Outline::forms).collect();
        let mut grade = Grade { passed: Vec::new(), failure: None, total: checks.len() };
        for check in checks {
            grade.failure = failure(check, start(edits)?);
            if grade.failure.is_some() {
                break;
            }
            grade.passed.push(purpose(check));
        }
        Ok(grade)
    }
}

fn purpose(check: Form) -> String {
    check.documentation().join(" ")
}

/// A fresh interpreter with the learner's evaluator. What that prints for debugging is dropped.
fn start(edits: &Edits) -> Result<Interpreter, Error> {
    let mut builder = Interpreter::builder().input(io::empty()).output(io::sink());
    builder.settings.prelude = Some(edits.clone());
    builder.settings.sandbox = Some(Vec::new());
    let started = builder.timeout(TIME_LIMIT).max_memory(MEMORY_LIMIT).build();
    started.map_err(|error| match error.kind() {
        ErrorKind::Exit(_) => Error::new(ErrorKind::Program, "the evaluator exits as it loads"),
        _ => error,
    })
}

fn failure(check: Form, mut interpreter: Interpreter) -> Option<Failure> {
    let parts: Vec<_> = check.parts().map(Form::written).collect();
    let [_, ref expressions @ .., _, result] = parts[..] else {
        unreachable!("a test runs every check")
    };
    let program = expressions.join("\n");
    let program = program.replace(&format!("\n{}", " ".repeat("(check ".len())), "\n");
    let expected = if result == "error" { "an error" } else { result };
    let actual = match interpreter.run("<check>", &program) {
        Ok(value) if value.to_string() == expected => return None,
        Ok(value) if value.is_unspecified() => "no value".to_owned(),
        Ok(value) => value.to_string(),
        Err(error) => match error.kind() {
            ErrorKind::Program if result == "error" => return None,
            ErrorKind::Program => format!("an error\n\n{}", error.report()),
            _ => error.message().to_owned(),
        },
    };
    Some(Failure { purpose: purpose(check), program, expected: expected.to_owned(), actual })
}
