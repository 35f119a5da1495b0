//! `ouro check --evaluator FOLDER`: a line, or a JSON record, for each file of a class.

use std::path::Path;

use serde_json::{Value, json};

use super::Arguments;
use crate::Error;
use crate::cli::compare::find_programs;
use crate::cli::options::Options;
use crate::cli::output::{progress_bar, say, say_line};
use crate::cli::watchdog::{self, Stakes};
use crate::diagnostics::Cause;
use crate::diagnostics::report::printable_name;
use crate::tools::check::{self, Card, Plan};
use crate::tools::compare::sides::Verdict;

pub fn grade(folder: &Path, plan: &Plan, arguments: &Arguments) -> Result<(), Error> {
    if arguments.save.is_some() {
        return Err(Error::wrong_call("--save is for one evaluator, not for a folder of them")
            .with_help("--json has each file's programs"));
    }
    plan.validate(&arguments.options.settings(None))?;
    let files = find_programs(&[folder.to_owned()])?;
    let progress = progress_bar(files.len()).with_finish(indicatif::ProgressFinish::AndClear);
    watchdog::set_stakes(Stakes::Batch);
    let mut records = Vec::new();
    let mut grades = Vec::new();
    for file in &files {
        let name = file.display().to_string();
        progress.set_message(printable_name(&name));
        let options = Options { evaluator: Some(file.clone()), ..arguments.options.clone() };
        let result = match check::check(plan, options.settings(None), &|| {}) {
            Err(error) if error.cause() == Cause::Interrupted => return Err(error),
            result => result,
        };
        grades.push(grade_of(&result));
        if arguments.json {
            records.push(record(&name, &result));
        } else {
            progress.suspend(|| say_line(&line(&name, &result)))?;
        }
        progress.inc(1);
    }
    drop(progress);
    let all_pass = grades.iter().all(|grade| *grade == "passes");
    if arguments.json {
        let verdict = if all_pass { "agree" } else { "differ" };
        say(&format!("{:#}\n", json!({ "verdict": verdict, "files": records })))?;
    } else {
        say(&format!("\n{}\n", tally(&grades)))?;
    }
    if all_pass { Ok(()) } else { Err(Error::exit(1)) }
}

const GRADES: [&str; 5] = ["passes", "faulty", "incomplete", "undecided", "not loaded"];

fn grade_of(result: &Result<Card, Error>) -> &'static str {
    match result.as_ref().map(|card| (card.verdict(), card.faults.is_empty())) {
        Ok((Verdict::Agree, _)) => "passes",
        Ok((Verdict::Differ, false)) => "faulty",
        Ok((Verdict::Differ, true)) => "incomplete",
        Ok((Verdict::Undecided, _)) => "undecided",
        Err(_) => "not loaded",
    }
}

fn line(name: &str, result: &Result<Card, Error>) -> String {
    let summary = result.as_ref().map_or_else(Error::to_string, Card::summary);
    printable_name(&format!("{:10}  {name}: {summary}", grade_of(result)))
}

/// A file that did not load has no faults: nothing is known of it.
fn record(name: &str, result: &Result<Card, Error>) -> Value {
    let mut record = match result {
        Ok(card) => card.to_json(),
        Err(_) => json!({ "verdict": "error", "difference": null, "faults": [], "missing": [] }),
    };
    record["file"] = json!(name);
    record["error"] = json!(result.as_ref().err().map(Error::to_string));
    record
}

/// Such as "3 files: 1 passes, 2 faulty".
fn tally(grades: &[&str]) -> String {
    let parts = GRADES.iter().filter_map(|&kind| {
        match (grades.iter().filter(|&&grade| grade == kind).count(), kind) {
            (0, _) => None,
            (count @ 2.., "passes") => Some(format!("{count} pass")),
            (count, _) => Some(format!("{count} {kind}")),
        }
    });
    let files = if grades.len() == 1 { "file" } else { "files" };
    format!("{} {files}: {}", grades.len(), parts.collect::<Vec<_>>().join(", "))
}
