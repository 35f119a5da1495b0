//! The tools' results, as the page wants them.

use std::io;

use serde_json::{Value as Json, json};

use super::job::Job;
use super::problem;
use crate::diagnostics::report::Severity;
use crate::tools::compare::world::World;
use crate::tools::exercise::EXERCISES;
use crate::tools::{check, compare, interleavings, trace};
use crate::{Builder, Error, Level, page};

pub fn step(job: &Job) -> Result<Json, Error> {
    let builder = Builder::with(job.settings.clone()).input(job.input()).output(io::sink());
    let stepper = trace::stepper(&job.program, builder, Some(10_000))?;
    Ok(json!({ "page": stepper.page }))
}

pub fn compare(job: &Job) -> Result<Json, Error> {
    let world = World::new(Some(Box::new(job.input())), None);
    let comparison = compare::compare(&job.program, job.settings.clone(), &world)?;
    let mut result = compare::json::comparison(&comparison);
    result["problem"] = json!(comparison.failure.map(|error| problem(&error, Severity::Error)));
    Ok(result)
}

pub fn check(job: &Job) -> Result<Json, Error> {
    let plan = check::Plan::new(page::seed().into(), Vec::new(), &job.settings);
    let results = check::check(&plan, job.settings.clone(), &|| {})?;
    Ok(check::to_json(&results, plan.seed))
}

/// Prints the program as its evaluator, or the kernel, would get it.
pub fn expand(job: &Job) -> Result<Json, Error> {
    let mut settings = job.settings.clone();
    let to_five_forms = settings.level.depth().is_none_or(|depth| depth == 0);
    if to_five_forms {
        settings.level = Level::Kernel;
    }
    let mut interpreter = Builder::with(settings).input(job.input()).build()?;
    interpreter.open_program(&job.program)?;
    interpreter.expand_rest(to_five_forms)?;
    Ok(json!({ "toFiveForms": to_five_forms }))
}

pub fn interleave(job: &Job) -> Result<Json, Error> {
    let most_states = interleavings::USUAL_MOST_STATES;
    Ok(interleavings::explore(&job.program, job.settings.clone(), most_states)?.to_json())
}

pub fn grade(job: &Job, name: &str) -> Result<Json, Error> {
    let exercise = EXERCISES.iter().find(|exercise| exercise.name == name);
    let exercise =
        exercise.ok_or_else(|| Error::wrong_call(format!("there is no exercise {name}")))?;
    let grade = exercise.grade(&job.edits)?;
    let failure = grade.failure.map(|failure| {
        json!({
            "purpose": failure.purpose,
            "program": failure.program,
            "expected": failure.expected,
            "actual": failure.actual,
        })
    });
    Ok(json!({ "passed": grade.passed, "failure": failure, "total": grade.total }))
}
