//! What `ouro interleavings` found, as data, as JSON and in words.

use serde_json::{Value as Json, json};

use super::runs::Branch;
use crate::Error;

/// The words show this many outcomes, or fewer if they are only some of all that there are.
const OUTCOMES_SHOWN: usize = 200;
const SAMPLES_SHOWN: usize = 10;
/// And this many lines of each one's schedule.
const LINES_SHOWN: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Ending {
    Finished,
    Deadlock,
    Error,
}

pub struct Outcome {
    /// All that the program printed.
    pub output: String,
    /// A shortest order of events that leads here, a line for each.
    pub schedule: Vec<String>,
    pub ending: Ending,
    pub error: Option<Error>,
    /// If it finished in silence: the last value of each variable that processes assign.
    pub variables: Vec<(String, String)>,
}

pub struct Report {
    pub outcomes: Vec<Outcome>,
    /// Why some orders were not tried. If there is no such reason, all were.
    pub gaps: Vec<String>,
    pub notes: Vec<String>,
}

impl Outcome {
    pub(super) fn new(
        path: &[Branch],
        output: String,
        ending: Ending,
        error: Option<Error>,
    ) -> Self {
        let mut schedule = Vec::new();
        for (index, branch) in path.iter().enumerate() {
            if path.len() > 1 {
                schedule.push(format!("call {} of parallel-execute starts", index + 1));
            }
            schedule.extend(branch.schedule.iter().cloned());
        }
        let is_silent = output.is_empty() && ending == Ending::Finished;
        let variables = path.iter().filter(|_| is_silent).flat_map(|branch| &branch.variables);
        Self { output, schedule, ending, error, variables: variables.cloned().collect() }
    }

    fn to_json(&self) -> Json {
        let variable = |(name, value): &(String, String)| json!({"name": name, "value": value});
        json!({
            "output": self.output,
            "schedule": self.schedule,
            "ending": match self.ending {
                Ending::Finished => "finished",
                Ending::Deadlock => "deadlock",
                Ending::Error => "error",
            },
            "error": self.error.as_ref().map(Error::to_string),
            "variables": self.variables.iter().map(variable).collect::<Json>(),
        })
    }

    fn heading(&self) -> String {
        let variables = self.variables.iter().map(|(name, value)| format!("{name} is {value}"));
        let printed = (!self.output.is_empty()).then(|| format!("prints {:?}", self.output));
        let ending = match (&self.error, self.ending) {
            (Some(error), _) => Some(format!("error: {error}")),
            (None, Ending::Deadlock) => Some("deadlock".to_owned()),
            _ => None,
        };
        let parts: Vec<_> = variables.chain(printed).chain(ending).collect();
        if parts.is_empty() { "finishes, and prints nothing".to_owned() } else { parts.join(", ") }
    }
}

impl Report {
    pub fn is_complete(&self) -> bool {
        self.gaps.is_empty()
    }

    /// Whether every order was tried, and all of them finish.
    pub fn is_clean(&self) -> bool {
        self.is_complete() && self.outcomes.iter().all(|outcome| outcome.ending == Ending::Finished)
    }

    pub fn to_json(&self) -> Json {
        json!({
            "complete": self.is_complete(),
            "outcomes": self.outcomes.iter().map(Outcome::to_json).collect::<Json>(),
            "limits": self.gaps,
            "notes": self.notes,
        })
    }

    pub fn to_text(&self) -> String {
        let shown = if self.is_complete() { OUTCOMES_SHOWN } else { SAMPLES_SHOWN };
        let mut lines = Vec::new();
        for (index, outcome) in self.outcomes.iter().take(shown).enumerate() {
            lines.push(format!("outcome {}: {}", index + 1, outcome.heading()));
            lines.extend(outcome.schedule.iter().take(LINES_SHOWN).map(|line| format!("  {line}")));
            lines.extend(
                left_out(outcome.schedule.len(), LINES_SHOWN).map(|line| format!("  {line}")),
            );
            lines.push(String::new());
        }
        lines.extend(left_out(self.outcomes.len(), shown));
        lines.push(self.summary());
        lines.extend(self.gaps.iter().map(|gap| format!("  {gap}")));
        lines.extend(self.notes.iter().map(|note| format!("note: {note}")));
        lines.iter().map(|line| as_plain_text(line) + "\n").collect()
    }

    fn summary(&self) -> String {
        let count = self.outcomes.len();
        let noun = if count == 1 { "outcome" } else { "outcomes" };
        match self.is_complete() {
            true => format!("{count} {noun}; every order was tried"),
            false => format!("{count} {noun} so far; not every order was tried:"),
        }
    }
}

fn left_out(count: usize, shown: usize) -> Option<String> {
    (count > shown).then(|| format!("... and {} more, which --json lists", count - shown))
}

/// A program's names and messages can neither start a line of the report nor command a terminal.
fn as_plain_text(line: &str) -> String {
    let plain = |next: char| match next.is_control() {
        true => next.escape_default().to_string(),
        false => next.to_string(),
    };
    line.chars().map(plain).collect()
}
