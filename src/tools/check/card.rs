//! The report card: what an evaluator lacks, and what it gets wrong.

use super::examiner::Findings;
use super::subject::Subject;
use crate::tools::compare::sides::{Row, Verdict};

/// A program, and the form of it that went wrong.
pub struct Trial {
    pub program: String,
    pub row: Row,
}

pub struct Example {
    pub trial: Trial,
    pub atoms: usize,
    /// Which generated program it was shrunk from, counting from 1, or 0 for a fixed one.
    pub shrunk_from: usize,
}

pub struct Fault {
    /// The rule that it breaks, if that can be told.
    pub rule: Option<String>,
    pub example: Example,
}

pub struct Missing {
    pub name: String,
    /// Whether it is in the course subset, and not from the exercises.
    pub is_required: bool,
    /// The probe that failed. There is none if this is part of another missing feature.
    pub example: Option<Example>,
}

#[derive(Default)]
pub struct Card {
    pub reference: String,
    pub against: String,
    pub seed: u64,
    pub entry: Option<String>,
    pub notes: Vec<String>,
    pub faults: Vec<Fault>,
    pub missing: Vec<Missing>,
    pub present: Vec<String>,
    /// Features that could not be probed, for want of others or after a fault.
    pub untested: Vec<String>,
    pub is_lazy: bool,
    pub little_was_tested: bool,
    /// The evaluator was so slow that some probes, laws or shrinking were left out.
    pub was_cut_short: bool,
    /// How many generated programs were run, how many failed, and how many the reference did not
    /// finish, which say nothing either way.
    pub tried: usize,
    pub differing: usize,
    pub undecided: usize,
}

impl Card {
    pub(super) fn blank(seed: u64, subject: &Subject) -> Self {
        let [reference, against] = subject.names();
        let entry = subject.adaptation().map(|adaptation| adaptation.entry.clone());
        Self { reference, against, seed, entry, notes: subject.notes(), ..Self::default() }
    }

    pub(super) fn count(&mut self, verdict: &str) {
        self.tried += 1;
        self.differing += usize::from(matches!(verdict, "differ" | "loop"));
        self.undecided += usize::from(verdict == "undecided");
    }

    pub(super) fn with(mut self, findings: Findings, mut trials: Vec<Option<Trial>>) -> Self {
        let mut example = |number: usize, atoms, shrunk_from| {
            Some(Example { trial: trials.get_mut(number)?.take()?, atoms, shrunk_from })
        };
        for fault in findings.faults {
            let example = example(fault.trial, fault.atoms, fault.shrunk_from);
            self.faults.extend(example.map(|example| Fault { rule: fault.rule, example }));
        }
        for missing in findings.missing {
            self.missing.push(Missing {
                name: missing.name,
                is_required: missing.is_required,
                example: missing.trial.and_then(|number| example(number, missing.atoms, 0)),
            });
        }
        // A failure that did not come back says nothing either way.
        if self.faults.is_empty() {
            self.undecided += std::mem::take(&mut self.differing);
        }
        self.notes.extend(findings.notes);
        self.present = findings.present;
        self.untested = findings.untested;
        self.is_lazy = findings.is_lazy;
        self.little_was_tested = findings.little_was_tested;
        self
    }

    /// The first fault, or else the probe for the first feature that it must have and lacks.
    pub fn difference(&self) -> Option<&Example> {
        let required = self.missing.iter().filter(|missing| missing.is_required);
        let probes = required.filter_map(|missing| missing.example.as_ref());
        self.faults.iter().map(|fault| &fault.example).chain(probes).next()
    }

    pub fn verdict(&self) -> Verdict {
        match self.difference() {
            Some(_) => Verdict::Differ,
            None if self.undecided > 0 || self.was_cut_short => Verdict::Undecided,
            None => Verdict::Agree,
        }
    }

    pub fn passes(&self) -> bool {
        self.verdict() == Verdict::Agree
    }
}
