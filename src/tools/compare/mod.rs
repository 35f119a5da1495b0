//! Comparing: each form of a program, on the kernel and on an evaluator.
//!
//! `sides` runs and judges a form, `world` lets both sides share input and
//! files, each through its `view`, `effects` holds what they wrote, and `report` and `json` tell
//! of the results.

pub mod effects;
pub mod json;
#[cfg(feature = "cli")]
pub mod reference;
pub mod report;
pub mod sides;
mod view;
pub mod world;

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use crate::Error;
use crate::diagnostics::Cause;
use crate::host::program::Program;
use crate::interpreter::{Adaptation, Settings};
use sides::{Row, Sides, Verdict};
use world::World;

/// What came of one program.
pub struct Comparison {
    pub file: String,
    pub reference: String,
    pub against: String,
    /// What it took to use the other side, in sentences.
    pub notes: Vec<String>,
    pub rows: Vec<Row>,
    /// Why the rest of the program could not be compared.
    pub failure: Option<Error>,
}

impl Comparison {
    pub fn names(&self) -> [&str; 2] {
        [&self.reference, &self.against]
    }

    pub fn verdict(&self) -> Verdict {
        let unfinished = self.failure.as_ref().map(|_| Verdict::Undecided);
        self.rows.iter().map(|row| row.verdict).chain(unfinished).max().unwrap_or(Verdict::Agree)
    }
}

/// It is an error only if a side cannot start or the user interrupts: then no program can be
/// compared.
pub fn compare(
    program: &Program,
    settings: Settings,
    world: &Rc<RefCell<World>>,
) -> Result<Comparison, Error> {
    world.borrow_mut().settle();
    let mut sides = Sides::start(settings, world)?;
    let mut rows = Vec::new();
    let failure = compare_forms(&mut sides, program, &mut rows).and(sides.finish()).err();
    if let Some(interruption) = failure.clone().filter(|error| error.cause() == Cause::Interrupted)
    {
        return Err(interruption);
    }
    let notes = sides.adaptation().map(Adaptation::sentences).unwrap_or_default();
    let reference = "kernel".to_owned();
    Ok(Comparison { file: program.name(), reference, against: sides.name, notes, rows, failure })
}

fn compare_forms(sides: &mut Sides, program: &Program, rows: &mut Vec<Row>) -> Result<(), Error> {
    sides.open_program(program)?;
    while !rows.last().is_some_and(Row::is_last)
        && let Some(row) = sides.next_row()?
    {
        rows.push(row);
    }
    Ok(())
}

/// The time that each side took, over the forms that both finished.
pub fn times<'a>(rows: impl Iterator<Item = &'a Row> + Clone) -> [Duration; 2] {
    let finished = rows.filter(|row| row.verdict != Verdict::Undecided);
    [0, 1].map(|side| finished.clone().map(|row| row.outcomes[side].time).sum())
}

pub fn slowdown([kernel, other]: [Duration; 2]) -> Option<f64> {
    (!kernel.is_zero()).then(|| other.as_secs_f64() / kernel.as_secs_f64())
}
