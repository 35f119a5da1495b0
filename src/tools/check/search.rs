//! Tries generated programs on both sides until one fails, and shrinks it.

use std::collections::HashMap;
use std::time::Duration;

use super::generator::{Generator, Shrunk};
use crate::Error;
use crate::interpreter::{Settings, Snapshot, Warnings};
use crate::tools::compare::sides::{Ending, Row, Sides, Verdict};
use crate::tools::compare::world::World;

/// Shrinking can get stuck. If it does so above this size, a few more failures are tried.
const ATOMS_AT_A_GLANCE: usize = 18;
const FAILURES_SHRUNK: usize = 4;
/// An evaluator that loops would make shrinking slow, so candidates get this share of the limit.
const HURRY: u32 = 32;

pub struct Finding {
    /// Which program it was shrunk from, counting from 1.
    pub number: usize,
    pub program: Shrunk,
    pub row: Row,
}

pub struct Results {
    /// What the other side is called.
    pub against: String,
    pub tried: usize,
    /// Programs that the kernel did not finish, which say nothing either way.
    pub undecided: usize,
    pub finding: Option<Finding>,
}

enum Trial {
    Passed,
    Undecided,
    /// The first form that went wrong. Generated programs end, so running on is wrong too.
    Failed(Box<Row>),
}

pub struct Search {
    pub sides: Sides,
    fresh: [Snapshot; 2],
    limit: Duration,
}

impl Search {
    pub fn start(settings: Settings, seed: u32) -> Result<Self, Error> {
        let limit = settings.timeout.unwrap_or_default();
        let world = World::new(Some(Box::new(std::io::empty())), Some(seed));
        let mut sides = Sides::start(settings, &world)?;
        sides
            .interpreters()
            .into_iter()
            .for_each(|side| side.settings.warnings = Warnings::hidden());
        Ok(Self { fresh: sides.snapshot(), sides, limit })
    }

    pub fn run(
        &mut self,
        generator: &mut Generator,
        programs: usize,
        on_program: &dyn Fn(),
    ) -> Result<Results, Error> {
        let against = self.sides.name.clone();
        let mut results = Results { against, tried: 0, undecided: 0, finding: None };
        let mut failures = 0;
        while results.tried < programs && failures < FAILURES_SHRUNK {
            results.tried += 1;
            on_program();
            match self.attempt(&generator.next_program()?, self.limit)? {
                Trial::Passed => {}
                Trial::Undecided => results.undecided += 1,
                Trial::Failed(row) => {
                    failures += 1;
                    let Some((program, row)) = self.shrink(generator, &row)? else {
                        results.undecided += 1;
                        continue;
                    };
                    let is_enough = program.atoms <= ATOMS_AT_A_GLANCE;
                    if results.finding.as_ref().is_none_or(|old| program.atoms < old.program.atoms)
                    {
                        results.finding = Some(Finding { number: results.tried, program, row });
                    }
                    if is_enough {
                        break;
                    }
                }
            }
        }
        Ok(results)
    }

    /// The last program, shrunk, and how it fails. `None` if the failure does not happen again.
    fn shrink(
        &mut self,
        generator: &mut Generator,
        failure: &Row,
    ) -> Result<Option<(Shrunk, Row)>, Error> {
        // A busy machine can make a hurried candidate seem to loop, so the result is tried again.
        for limit in [self.limit / HURRY, self.limit / 4, self.limit] {
            let mut known = HashMap::new();
            let program = generator.shrink(|text| {
                if !known.contains_key(text) {
                    let trial = self.attempt(text, limit)?;
                    known.insert(
                        text.to_owned(),
                        matches!(trial, Trial::Failed(row) if is_as_plain(&row, failure)),
                    );
                }
                Ok(known[text])
            })?;
            if let Trial::Failed(row) = self.attempt(&program.text, self.limit)? {
                return Ok(Some((program, *row)));
            }
        }
        Ok(None)
    }

    /// Runs a program from a fresh state, with `limit` for each form.
    fn attempt(&mut self, text: &str, limit: Duration) -> Result<Trial, Error> {
        self.sides.restore(&self.fresh);
        self.set_limit(None);
        self.sides.open("<program>", text, true)?;
        self.set_limit(Some(limit));
        loop {
            let row = match self.sides.next_row() {
                Err(error) if error.kind() == crate::ErrorKind::Limit => {
                    return Ok(Trial::Undecided);
                }
                row => row?,
            };
            match row {
                None => return Ok(Trial::Passed),
                Some(row) if row.verdict == Verdict::Agree => {}
                Some(row) if matches!(row.outcomes[0].ending, Ending::Limit(_)) => {
                    return Ok(Trial::Undecided);
                }
                Some(row) => return Ok(Trial::Failed(Box::new(row))),
            }
        }
    }

    fn set_limit(&mut self, limit: Option<Duration>) {
        self.sides.interpreters().into_iter().for_each(|side| side.settings.timeout = limit);
    }
}

/// Shrinking must not trade a wrong answer for a loop, or a right program for a mistaken one.
fn is_as_plain(row: &Row, original: &Row) -> bool {
    let is_mistaken = |row: &Row| matches!(row.outcomes[0].ending, Ending::Error(_));
    row.verdict >= original.verdict && (is_mistaken(original) || !is_mistaken(row))
}
