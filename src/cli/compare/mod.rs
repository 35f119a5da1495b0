//! `ouro compare`: each form of a program, on the kernel and on an evaluator.

pub mod report;

use std::path::PathBuf;

use indicatif::ProgressBar;
use walkdir::WalkDir;

use super::options::{Options, program};
use super::output::{print_error, progress_bar, say};
use crate::tools::compare::sides::Verdict;
use crate::tools::compare::world::World;
use crate::tools::compare::{self, Comparison, json, times};
use crate::{Error, ErrorKind};

/// What counts as a program in a folder.
const EXTENSIONS: [&str; 4] = ["scm", "ss", "sch", "rkt"];

#[derive(clap::Args)]
#[command(mut_arg("bare", |bare| bare.hide(true)), mut_arg("kernel", |kernel| kernel.hide(true)))]
#[command(mut_arg("timeout", |limit| limit.help("The time for each form [default: 10]")))]
pub struct Arguments {
    /// Programs, or folders of them (- for standard input)
    #[arg(value_name = "FILE", required_unless_present = "expression")]
    files: Vec<PathBuf>,
    /// Compare TEXT instead of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "files")]
    expression: Option<String>,
    /// Report in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: Options,
}

/// A comparison in words.
impl Comparison {
    /// The first difference, and the form that was cut short, if there are such.
    fn details(&self) -> impl Iterator<Item = String> {
        let first = |verdict| self.rows.iter().find(|row| row.verdict == verdict);
        let rows = [Verdict::Differ, Verdict::Undecided].map(first);
        rows.into_iter().flatten().map(|row| report::detail(row, &self.against))
    }

    fn tally(&self) -> String {
        let tally = report::tally("form", self.rows.iter().map(|row| row.verdict));
        match self.rows.last() {
            _ if self.failure.is_some() => tally + "; stopped by an error",
            Some(row) if row.verdict == Verdict::Undecided => {
                tally + "; stopped at a limit (see --timeout and --max-memory)"
            }
            _ => tally,
        }
    }

    fn in_full(&self) -> String {
        let mut parts = vec![report::table(&self.rows, &self.against)];
        parts.extend(self.details());
        let timing = report::timing(times(self.rows.iter()), &self.against);
        parts.push(format!("{}\n{timing}", self.tally()));
        parts.join("\n")
    }

    fn in_brief(&self) -> String {
        let (verdict, details) =
            (json::verdict(self.verdict()), self.details().collect::<String>());
        format!("{verdict:9}  {} ({})\n{}", self.file, self.tally(), report::indent(&details))
    }
}

pub fn compare(arguments: &Arguments) -> Result<(), Error> {
    let is_many = arguments.files.len() > 1 || arguments.files.iter().any(|path| path.is_dir());
    let programs: Vec<_> = match &arguments.expression {
        Some(text) => vec![program(None, Some(text))],
        None => {
            find_programs(&arguments.files)?.iter().map(|path| program(Some(path), None)).collect()
        }
    };
    let progress = if is_many { progress_bar(programs.len()) } else { ProgressBar::hidden() };
    let world = World::new(None, None);
    let mut comparisons = Vec::new();
    for program in &programs {
        progress.set_message(program.name());
        let settings = arguments.options.settings(Some(program));
        let comparison = compare::compare(program, settings, &world);
        let comparison = comparison.inspect_err(|_| progress.finish_and_clear())?;
        progress.suspend(|| tell(&comparison, arguments.json, is_many))?;
        progress.inc(1);
        comparisons.push(comparison);
    }
    progress.finish_and_clear();
    conclude(&comparisons, arguments.json, is_many)
}

fn tell(comparison: &Comparison, in_json: bool, is_many: bool) -> Result<(), Error> {
    let has_results = comparison.failure.is_none() || !comparison.rows.is_empty();
    if !in_json && is_many {
        say(&comparison.in_brief())?;
    } else if !in_json && has_results {
        say(&comparison.in_full())?;
    }
    comparison.failure.iter().for_each(print_error);
    Ok(())
}

/// Sums up, and gives the exit status as an error unless everything agrees.
fn conclude(comparisons: &[Comparison], in_json: bool, is_many: bool) -> Result<(), Error> {
    let verdicts = comparisons.iter().map(Comparison::verdict);
    let verdict = verdicts.clone().max().unwrap_or(Verdict::Agree);
    if in_json {
        let files: Vec<_> = comparisons.iter().map(json::comparison).collect();
        let whole = serde_json::json!({ "verdict": json::verdict(verdict), "files": files });
        say(&format!("{whole:#}\n"))?;
    } else if let (true, [first, ..]) = (is_many, comparisons) {
        let times = times(comparisons.iter().flat_map(|comparison| &comparison.rows));
        let timing = report::timing(times, &first.against);
        say(&format!("\n{}\n{timing}", report::tally("file", verdicts)))?;
    }
    let mut failures = comparisons.iter().filter_map(|comparison| comparison.failure.as_ref());
    match verdict {
        _ if failures.any(|error| error.kind() == ErrorKind::Unreadable) => Err(Error::exit(2)),
        Verdict::Agree => Ok(()),
        _ => Err(Error::exit(1)),
    }
}

/// The files that are named, with each folder replaced by the programs under it.
fn find_programs(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let mut programs = Vec::new();
    for path in paths {
        if !path.is_dir() {
            programs.push(path.clone());
            continue;
        }
        let count = programs.len();
        let entries = WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(|entry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        });
        for entry in entries {
            let entry =
                entry.map_err(|error| Error::wrong_call(format!("cannot read a folder: {error}")));
            let file = entry?.into_path();
            let has = |extension: &&str| file.extension() == Some(extension.as_ref());
            if EXTENSIONS.iter().any(has) && !file.is_dir() {
                programs.push(file);
            }
        }
        if programs.len() == count {
            let (folder, extensions) = (path.display(), EXTENSIONS.join(" ."));
            return Err(Error::wrong_call(format!("{folder} holds no programs (.{extensions})")));
        }
    }
    Ok(programs)
}
