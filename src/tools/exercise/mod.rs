//! The book's exercises, and whether an edited evaluator solves one.
//!
//! A chapter of the book states each. exercises/NAME has its solution and its checks.

mod grading;
mod nowhere;

use std::time::Duration;

use super::book::chapters;
use crate::Error;
use crate::interpreter::edits::Edits;
pub use grading::Grade;

/// For each check.
const TIME_LIMIT: Duration = Duration::from_secs(15);

pub struct Exercise {
    pub name: &'static str,
    checks: &'static str,
    /// To be added to the end of eval.scm.
    pub solution: &'static str,
}

macro_rules! exercises {
    ($($name:literal)*) => {
        &[$(Exercise {
            name: $name,
            checks: include_str!(concat!("../../../exercises/", $name, "/checks.scm")),
            solution: include_str!(concat!("../../../exercises/", $name, "/solution.scm")),
        }),*]
    };
}

pub const EXERCISES: &[Exercise] = exercises![
    "right-to-left" "implies" "old-value" "empty-is-false" "while" "where" "count-steps" "forget"
    "by-name" "curry" "dynamic-scope" "catch"
    "sicp-4.1" "sicp-4.2" "sicp-4.3" "sicp-4.4" "sicp-4.5" "sicp-4.6" "sicp-4.7" "sicp-4.8"
    "sicp-4.9" "sicp-4.10" "sicp-4.11" "sicp-4.12" "sicp-4.13" "sicp-4.16" "sicp-4.20" "sicp-4.26"
    "sicp-4.31"
];

impl Exercise {
    pub fn named(name: &str) -> Option<&'static Self> {
        EXERCISES.iter().find(|it| it.name == name || it.number() == Some(name))
    }

    /// Its number in SICP, such as 4.4, which will do for its name.
    pub fn number(&self) -> Option<&'static str> {
        self.name.strip_prefix("sicp-")
    }

    /// Its section of the book, without the marks of emphasis. The first line is a summary.
    pub fn statement(&self) -> String {
        let heading = format!("## {}", self.name);
        let lines = chapters::CHAPTERS.iter().flat_map(|chapter| chapter.text.lines());
        let lines = lines.skip_while(|line| *line != heading).skip(1);
        let is_heading = |line: &str| line.starts_with("# ") || line.starts_with("## ");
        let lines: Vec<_> = lines.take_while(|line| !is_heading(line)).collect();
        lines.join("\n").trim().replace("**", "")
    }

    /// Runs the checks on these edits. An evaluator that does not load is an error.
    pub fn grade(&self, edits: &Edits, time_limit: Option<Duration>) -> Result<Grade, Error> {
        grading::grade(self.name, self.checks, edits, time_limit.unwrap_or(TIME_LIMIT))
    }
}
