//! `ouro compare`: each form of a program, on the kernel and on an evaluator.

use std::path::PathBuf;
use std::time::Duration;

use indicatif::ProgressBar;
use walkdir::WalkDir;

use super::options::{Options, OtherProgram, any_text, program};
use super::output::{print_error, print_notes, progress_bar, say};
use super::watchdog::{self, Stakes};
use crate::diagnostics::report::printable_name;
use crate::tools::command;
use crate::tools::compare::sides::Verdict;
use crate::tools::compare::world::World;
use crate::tools::compare::{self, Comparison, json, report, times};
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
    #[arg(value_parser = any_text())]
    expression: Option<String>,
    /// Report in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    other: OtherProgram,
}

/// A comparison in words.
impl Comparison {
    /// The first difference, and the form that was cut short, if there are such.
    fn details(&self) -> impl Iterator<Item = String> {
        let first = |verdict| self.rows.iter().find(|row| row.verdict == verdict);
        let rows = [Verdict::Differ, Verdict::Undecided].map(first);
        rows.into_iter().flatten().map(|row| report::detail(row, self.names()))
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
        let mut parts = vec![report::table(&self.rows, self.names())];
        parts.extend(self.details());
        let timing = report::timing(times(self.rows.iter()), self.names());
        parts.push(format!("{}\n{timing}", self.tally()));
        parts.join("\n")
    }

    fn in_brief(&self) -> String {
        let (verdict, details) =
            (json::verdict(self.verdict()), self.details().collect::<String>());
        format!(
            "{verdict:9}  {} ({})\n{}",
            printable_name(&self.file),
            self.tally(),
            report::indent(&details)
        )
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
    if is_many {
        watchdog::set_stakes(Stakes::Batch);
    }
    let world = World::new(None, None);
    let mut totals = Totals::default();
    for program in &programs {
        progress.set_message(printable_name(&program.name()));
        let settings = arguments.options.settings(Some(program));
        let comparison = match &arguments.other.command {
            Some(line) => command::compare(program, line, settings),
            None => compare::compare(program, settings, &world),
        };
        let comparison = comparison.inspect_err(|_| progress.finish_and_clear())?;
        progress.suspend(|| tell(&comparison, &totals, arguments.json, is_many))?;
        progress.inc(1);
        totals.add(&comparison);
    }
    progress.finish_and_clear();
    totals.conclude(arguments.json, is_many)
}

/// Each program's results are told as soon as they are known, so that none has to be kept.
fn tell(
    comparison: &Comparison,
    earlier: &Totals,
    in_json: bool,
    is_many: bool,
) -> Result<(), Error> {
    if !in_json && earlier.verdicts.is_empty() {
        print_notes(&comparison.notes);
    }
    if in_json {
        let opening = if earlier.verdicts.is_empty() { "{\n  \"files\": [\n" } else { ",\n" };
        let record = format!("{:#}", json::comparison(comparison)).replace('\n', "\n    ");
        say(&format!("{opening}    {record}"))?;
    } else if is_many {
        say(&comparison.in_brief())?;
    } else if comparison.failure.is_none() || !comparison.rows.is_empty() {
        say(&comparison.in_full())?;
    }
    comparison.failure.iter().for_each(print_error);
    Ok(())
}

/// What is remembered of the programs that have been compared.
#[derive(Default)]
struct Totals {
    verdicts: Vec<Verdict>,
    times: [Duration; 2],
    names: Option<[String; 2]>,
    has_unreadable: bool,
}

impl Totals {
    fn add(&mut self, comparison: &Comparison) {
        let [kernel, other] = times(comparison.rows.iter());
        self.times = [self.times[0] + kernel, self.times[1] + other];
        self.verdicts.push(comparison.verdict());
        self.names.get_or_insert_with(|| comparison.names().map(str::to_owned));
        self.has_unreadable |=
            comparison.failure.as_ref().is_some_and(|error| error.kind() == ErrorKind::Unreadable);
    }

    /// Sums up, and gives the exit status as an error unless everything agrees.
    fn conclude(self, in_json: bool, is_many: bool) -> Result<(), Error> {
        let verdict = self.verdicts.iter().copied().max().unwrap_or(Verdict::Agree);
        if in_json {
            say(&format!("\n  ],\n  \"verdict\": \"{}\"\n}}\n", json::verdict(verdict)))?;
        } else if is_many {
            let [reference, against] = self.names.unwrap_or_default();
            let timing = report::timing(self.times, [&reference, &against]);
            say(&format!("\n{}\n{timing}", report::tally("file", self.verdicts.iter().copied())))?;
        }
        match verdict {
            _ if self.has_unreadable => Err(Error::exit(2)),
            Verdict::Agree => Ok(()),
            _ => Err(Error::exit(1)),
        }
    }
}

/// The files that are named, with each folder replaced by the programs under it.
pub fn find_programs(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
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
            // What cannot be read is reported in its turn, and costs no other program its result.
            let (file, is_readable) = match entry {
                Ok(entry) => (entry.into_path(), true),
                Err(error) => (error.path().unwrap_or(path).to_owned(), false),
            };
            let has = |extension: &&str| file.extension() == Some(extension.as_ref());
            // Opening a named pipe could wait for ever.
            let is_special = file.exists() && !file.is_file();
            if !is_readable || EXTENSIONS.iter().any(has) && !is_special {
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
