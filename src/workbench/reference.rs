//! The requests that run nothing of the user's.

use serde_json::{Value as Json, json};

use crate::diagnostics::documentation::evaluator_names;
use crate::host::encoding::decode_source;
use crate::host::prelude::{EVALUATOR_FILES, FILES, languages};
use crate::interpreter::edits::manifest::{self, Manifest};
use crate::tools::exercise::EXERCISES;
use crate::{Error, Interpreter};

/// What the page's menus and editors are filled from.
pub fn catalogue() -> Result<Json, Error> {
    let mut evaluator = Vec::new();
    let mut record = Manifest::default();
    for wanted in EVALUATOR_FILES {
        for (name, text) in FILES.iter().filter(|(name, _)| *name == wanted) {
            evaluator.push(json!({ "name": name, "text": text }));
            record.record(name, text);
        }
    }
    let exercises = EXERCISES.iter().map(|exercise| {
        json!({
            "name": exercise.name,
            "statement": exercise.statement(),
            "solution": exercise.solution,
        })
    });
    let mut names = Interpreter::new().bound_names()?;
    names.sort();
    names.dedup();
    Ok(json!({
        "evaluator": evaluator,
        "manifest": { "name": manifest::FILE_NAME, "text": record.to_string() },
        "languages": languages().collect::<Vec<_>>(),
        "names": names,
        "evaluatorNames": evaluator_names(),
        "exercises": exercises.collect::<Vec<_>>(),
    }))
}

pub fn describe(name: &str) -> Result<Json, Error> {
    Ok(json!(Interpreter::new().documentation(name, false)?))
}

/// The text of a file, in whatever encoding it was saved.
pub fn decode(name: &str, bytes: &Json) -> Result<Json, Error> {
    let bytes: Vec<u8> = serde_json::from_value(bytes.clone())
        .map_err(|why| Error::wrong_call(format!("the request has no bytes: {why}")))?;
    let decoded = decode_source(&bytes, name).map_err(Error::wrong_call)?;
    Ok(json!({ "text": decoded.text, "warning": decoded.warning }))
}
