//! A report card in words.

use super::card::{Card, Fault, Missing};
use crate::tools::compare::report::{self, indent};
use crate::tools::compare::sides::Verdict;

const WIDTH: usize = 100;
const LONGEST_NOTE: usize = 300;

impl Card {
    pub fn to_text(&self) -> String {
        let mut parts = Vec::new();
        if self.little_was_tested {
            parts.push(self.warning_of_little());
        }
        parts.push(
            self.notes
                .iter()
                .map(|note| format!("{}\n", report::cut(note, LONGEST_NOTE)))
                .collect(),
        );
        parts.extend(self.faults.iter().zip(1..).map(|(fault, number)| self.fault(fault, number)));
        parts.push(self.lacks());
        parts.push(format!("{}{}\n{}\n", self.coverage(), self.tally(), self.summary()));
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }

    fn warning_of_little(&self) -> String {
        let count = self.present.len();
        format!(
            "Little could be tested: it has only {count} of the features that programs use.\n\
             What follows says nothing of the rest.\n"
        )
    }

    fn fault(&self, Fault { rule, example }: &Fault, number: usize) -> String {
        let heading = rule.clone().unwrap_or_else(|| {
            let (program, seed) = (example.shrunk_from, self.seed);
            format!("Program {program} of seed {seed} shows a difference. Shrunk, it is:")
        });
        let row = &example.trial.row;
        let line = row.location.as_ref().map_or(1, |at| at.line);
        let is_whole = row.source.trim() == example.trial.program.trim();
        let place = if is_whole { String::new() } else { format!("Line {line} gives:\n") };
        let results = report::results(row, [&self.reference, &self.against]);
        format!(
            "{}\n{}\n{}",
            wrapped(&format!("Fault {number}:"), heading.split(' ')),
            indent(&indent(&example.trial.program)),
            indent(&(place + &results)),
        )
    }

    /// A line for each missing feature of the course subset, and one for those of the exercises.
    fn lacks(&self) -> String {
        let (required, optional): (Vec<_>, Vec<_>) =
            self.missing.iter().partition(|missing| missing.is_required);
        let mut text = String::new();
        if !required.is_empty() {
            let width = required.iter().map(|missing| missing.name.len()).max().unwrap_or(0);
            text += "Missing from the course subset (--without NAME,... excuses these):\n";
            for missing in required {
                let line = format!("  {:width$}  {}", missing.name, evidence(missing));
                text += &format!("{}\n", report::cut(line.trim_end(), WIDTH));
            }
        }
        let names = optional.iter().map(|missing| missing.name.as_str());
        text + &wrapped("Missing, but only asked for by exercises:", names)
    }

    fn coverage(&self) -> String {
        let untested = wrapped("Not tested:", self.untested.iter().map(String::as_str));
        let cut_short = "It is so slow that some tests were left out.\n";
        untested + if self.was_cut_short { cut_short } else { "" }
    }

    fn tally(&self) -> String {
        let agreeing = self.tried - self.differing - self.undecided;
        let verdicts = std::iter::repeat_n(Verdict::Agree, agreeing)
            .chain(std::iter::repeat_n(Verdict::Differ, self.differing))
            .chain(std::iter::repeat_n(Verdict::Undecided, self.undecided));
        let Self { reference, against, seed, .. } = self;
        let tally = report::tally("program", verdicts);
        let advice =
            if self.undecided > 0 { "; a longer --timeout may decide the rest" } else { "" };
        format!("{tally} ({reference} against {against}, seed {seed}){advice}")
    }

    /// One line, such as "2 faults; lacks let".
    pub fn summary(&self) -> String {
        let mut parts = Vec::new();
        if self.little_was_tested {
            parts.push("little could be tested".to_owned());
        }
        parts.push(match self.faults.len() {
            0 => "no fault found".to_owned(),
            1 => "1 fault".to_owned(),
            count => format!("{count} faults"),
        });
        let required = self.missing.iter().filter(|missing| missing.is_required);
        let names: Vec<_> = required.map(|missing| missing.name.as_str()).collect();
        match names.len() {
            0 => {}
            1..=4 => parts.push(format!("lacks {}", names.join(" "))),
            count => parts.push(format!("lacks {count} features")),
        }
        parts.join("; ")
    }
}

/// The probe that failed, and what came of it.
fn evidence(missing: &Missing) -> String {
    missing.example.as_ref().map_or(String::new(), |example| {
        let row = &example.trial.row;
        let mut phrases = report::phrases(&row.outcomes[1], None);
        if phrases.is_empty() {
            phrases.push("no value".to_owned());
        }
        format!("{} -> {}", row.source, phrases.join(", "))
    })
}

/// The heading and the words, on as many lines as they need. With no words there is nothing.
fn wrapped<'a>(heading: &str, words: impl Iterator<Item = &'a str>) -> String {
    let mut text = String::new();
    let mut line = heading.to_owned();
    for word in words {
        if line.len() + 1 + word.len() > WIDTH {
            text += &(std::mem::replace(&mut line, " ".to_owned()) + "\n");
        }
        line += &format!(" {word}");
    }
    if line == heading { text } else { text + &line + "\n" }
}
