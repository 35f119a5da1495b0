//! The tools' results, as the page wants them.

use std::io;

use serde_json::{Value as Json, json};

use super::job::Job;
use super::{problem, tell_of};
use crate::diagnostics::report::Severity;
use crate::interpreter::Settings;
use crate::tools::compare::world::World;
use crate::tools::exercise::Exercise;
use crate::tools::{check, compare, expand, interleavings, trace};
use crate::{Builder, Error, Level, page};

pub fn step(job: &Job) -> Result<Json, Error> {
    let builder = Builder::with(job.settings.clone()).input(job.input()).output(io::sink());
    let stepper = trace::stepper(&job.program, builder, Some(trace::MAX_STEPS))?;
    Ok(json!({ "page": stepper.page }))
}

pub fn compare(job: &Job) -> Result<Json, Error> {
    let world = World::new(Some(Box::new(job.input())), None);
    let comparison = compare::compare(&job.program, job.settings.clone(), &world)?;
    let mut result = compare::json::comparison(&comparison);
    result["problem"] = json!(comparison.failure.map(|error| problem(&error, Severity::Error)));
    Ok(result)
}

pub fn check(mut settings: Settings) -> Result<Json, Error> {
    // The tool's own limit is lower, so that an evaluator that recurses for ever soon reaches it.
    settings.max_memory = None;
    let plan = check::Plan::new(page::seed().into(), Vec::new());
    let card = check::check(&plan, settings, &|| {})?;
    let required = card.missing.iter().filter(|missing| missing.is_required);
    let required = required.map(|missing| {
        let probe = missing.example.as_ref().map(|example| compare::json::row(&example.trial.row));
        json!({ "name": missing.name, "probe": probe })
    });
    let mut result = card.to_json();
    result["required"] = required.collect();
    result["summary"] = card.summary().into();
    result["differing"] = card.differing.into();
    result["cut_short"] = card.was_cut_short.into();
    Ok(result)
}

/// Checks the evaluator that the program defines, as `--evaluator` does.
pub fn check_program(job: &Job) -> Result<Json, Error> {
    let evaluator = Some(job.program.name().into());
    check(Settings { evaluator, warnings: job.settings.warnings.clone(), ..Settings::default() })
}

/// The code goes to the page as output.
pub fn expand(job: &Job, collapse: bool) -> Result<Json, Error> {
    let mut settings = Settings { collapse, ..job.settings.clone() };
    if collapse && settings.level.depth() < Some(1) {
        settings.level = Level::Metacircular;
    }
    expand::expand(&job.program, Builder::with(settings).input(job.input()))?;
    Ok(json!({}))
}

pub fn interleave(job: &Job) -> Result<Json, Error> {
    let most_states = interleavings::USUAL_MOST_STATES;
    Ok(interleavings::explore(&job.program, job.settings.clone(), most_states)?.to_json())
}

pub fn grade(job: &Job, name: &str) -> Result<Json, Error> {
    let unknown = || Error::wrong_call(format!("there is no exercise {name}"));
    let exercise = Exercise::named(name).ok_or_else(unknown)?;
    let grade = exercise.grade(&job.edits, None)?;
    let failure = grade.failure.map(|failure| {
        json!({
            "purpose": failure.purpose,
            "program": failure.program,
            "expected": failure.expected,
            "actual": failure.actual,
        })
    });
    for warning in &grade.warnings {
        tell_of(warning, Severity::Warning);
    }
    Ok(json!({ "passed": grade.passed, "failure": failure, "total": grade.total }))
}
