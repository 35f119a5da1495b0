//! `--command`: an interpreter in any language, as the other side of a comparison.
//!
//! `process` starts and ends it, `conversation` sends it a form and a marker, `habits` learns how
//! it talks, `furniture` strips its prompts, `tokens` compares what is left, and `sides` judges it
//! against a reference.

mod conversation;
mod furniture;
mod habits;
mod process;
mod sides;
mod tokens;

pub use sides::{CommandSides, Reuse};

use super::compare::Comparison;
use super::compare::sides::Row;
use crate::Error;
use crate::diagnostics::Cause;
use crate::host::program::Program;
use crate::interpreter::Settings;

/// Compares one program. It is an error only if a side cannot start.
pub fn compare(program: &Program, command: &str, settings: Settings) -> Result<Comparison, Error> {
    let mut sides = CommandSides::start(command, settings)?;
    let mut rows: Vec<Row> = Vec::new();
    let failure = sides.compare_program(program, &mut rows).err();
    if let Some(interruption) = failure.clone().filter(|error| error.cause() == Cause::Interrupted)
    {
        return Err(interruption);
    }
    Ok(Comparison {
        file: program.name(),
        reference: sides.reference_name().to_owned(),
        against: "command".to_owned(),
        notes: sides.notes(),
        rows,
        failure,
    })
}
