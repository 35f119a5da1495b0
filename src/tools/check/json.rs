//! A report card for scripts. docs/comparing.md lists the fields.

use serde_json::{Value, json};

use super::card::{Card, Example, Fault};
use crate::tools::compare::json;

impl Card {
    pub fn to_json(&self) -> Value {
        json!({
            "verdict": json::verdict(self.verdict()),
            "reference": self.reference,
            "against": self.against,
            "seed": self.seed,
            "programs": self.tried,
            "undecided": self.undecided,
            "difference": self.difference().map(example),
            "faults": self.faults.iter().map(fault).collect::<Vec<_>>(),
            "missing": self.missing.iter().map(|missing| &missing.name).collect::<Vec<_>>(),
            "present": self.present,
            "untested": self.untested,
            "little_tested": self.little_was_tested,
            "lazy": self.is_lazy,
            "entry": self.entry,
            "notes": self.notes,
        })
    }
}

fn example(example: &Example) -> Value {
    json!({
        "number": example.shrunk_from,
        "program": example.trial.program,
        "atoms": example.atoms,
        "form": json::row(&example.trial.row),
    })
}

fn fault(fault: &Fault) -> Value {
    let mut fields = example(&fault.example);
    fields["rule"] = json!(fault.rule);
    fields
}
