//! `ouro compare`: each form of a program, on the kernel and on an evaluator.
//!
//! `sides` runs and judges a form, `world` lets both sides share input and
//! files, `effects` holds what they wrote, and `report` and `json` tell of it.

mod effects;
pub mod json;
pub mod report;
pub mod sides;
pub mod world;

use std::cell::RefCell;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use indicatif::{ProgressBar, ProgressStyle};
use walkdir::WalkDir;

use super::arguments::Options;
use super::run::{name_of, read_program};
use crate::host::encoding::{Decoded, LONGEST_SOURCE};
use crate::{Error, ErrorKind};
use sides::{Row, Sides, Verdict};
use world::World;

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

/// What came of one program.
struct Comparison {
    file: String,
    against: String,
    rows: Vec<Row>,
    /// Why the rest of the program could not be compared.
    failure: Option<Error>,
}

impl Comparison {
    fn verdict(&self) -> Verdict {
        let unfinished = self.failure.as_ref().map(|_| Verdict::Undecided);
        self.rows.iter().map(|row| row.verdict).chain(unfinished).max().unwrap_or(Verdict::Agree)
    }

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
        let timing = report::timing(report::times(self.rows.iter()), &self.against);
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
    let programs: Vec<_> = match arguments.expression {
        Some(_) => vec![None],
        None => find_programs(&arguments.files)?.into_iter().map(Some).collect(),
    };
    let progress = if is_many { progress_bar(programs.len()) } else { ProgressBar::hidden() };
    let world = World::new(None, None);
    let mut comparisons = Vec::new();
    for program in &programs {
        progress.set_message(name_of(program.as_deref()));
        let comparison = compare_one(arguments, program.as_deref(), &world);
        let comparison = comparison.inspect_err(|_| progress.finish_and_clear())?;
        progress.suspend(|| {
            match (arguments.json, is_many) {
                (false, true) => say(&comparison.in_brief()),
                (false, false) if comparison.failure.is_none() || !comparison.rows.is_empty() => {
                    say(&comparison.in_full());
                }
                _ => {}
            }
            comparison.failure.iter().for_each(Error::print);
        });
        progress.inc(1);
        comparisons.push(comparison);
    }
    progress.finish_and_clear();
    conclude(&comparisons, arguments.json, is_many)
}

/// Sums up, and gives the exit status as an error unless everything agrees.
fn conclude(comparisons: &[Comparison], in_json: bool, is_many: bool) -> Result<(), Error> {
    let verdicts = comparisons.iter().map(Comparison::verdict);
    let verdict = verdicts.clone().max().unwrap_or(Verdict::Agree);
    if in_json {
        let files: Vec<_> = comparisons.iter().map(json::comparison).collect();
        let whole = serde_json::json!({ "verdict": json::verdict(verdict), "files": files });
        say(&format!("{whole:#}\n"));
    } else if let (true, [first, ..]) = (is_many, comparisons) {
        let times = report::times(comparisons.iter().flat_map(|comparison| &comparison.rows));
        let timing = report::timing(times, &first.against);
        say(&format!("\n{}\n{timing}", report::tally("file", verdicts)));
    }
    let mut failures = comparisons.iter().filter_map(|comparison| comparison.failure.as_ref());
    match verdict {
        _ if failures.any(|error| error.kind() == ErrorKind::Unreadable) => Err(exit(2)),
        Verdict::Agree => Ok(()),
        _ => Err(exit(1)),
    }
}

/// It is an error only if a side cannot start, since then no program can be compared.
fn compare_one(
    arguments: &Arguments,
    program: Option<&Path>,
    world: &Rc<RefCell<World>>,
) -> Result<Comparison, Error> {
    world.borrow_mut().settle();
    let mut sides = Sides::start(arguments.options.builder(program).settings, world)?;
    let (file, mut rows) = (name_of(program), Vec::new());
    let mut run = || {
        let text = read_program(program, arguments.expression.as_deref(), LONGEST_SOURCE);
        let Decoded { text, warning } =
            text.map_err(|why| Error::new(ErrorKind::Unreadable, why))?;
        warning.inspect(|words| Error::new(ErrorKind::Program, words).print_as_warning());
        sides.open(&file, &text, true)?;
        while !rows.last().is_some_and(Row::is_last)
            && let Some(row) = sides.next_row()?
        {
            rows.push(row);
        }
        Ok(())
    };
    let failure = run().and(sides.finish()).err();
    Ok(Comparison { file, against: sides.name, rows, failure })
}

/// The files that are named, with each folder replaced by the programs under it.
fn find_programs(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let unreadable = |message: String| Error::new(ErrorKind::Unreadable, message);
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
            let entry = entry.map_err(|error| unreadable(format!("cannot read a folder: {error}")));
            let file = entry?.into_path();
            let has = |extension: &&str| file.extension() == Some(extension.as_ref());
            if EXTENSIONS.iter().any(has) && !file.is_dir() {
                programs.push(file);
            }
        }
        if programs.len() == count {
            let (folder, extensions) = (path.display(), EXTENSIONS.join(" ."));
            return Err(unreadable(format!("{folder} holds no programs (.{extensions})")));
        }
    }
    Ok(programs)
}

/// It is drawn only if standard error is a terminal.
pub fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}");
    ProgressBar::new(length as u64).with_style(style.expect("the template is well formed"))
}

/// The exit status tells the verdict even if nobody reads the report.
pub fn say(text: &str) {
    _ = std::io::stdout().write_all(text.as_bytes());
}

/// Ends the command with a status, when all has been said.
pub fn exit(status: u8) -> Error {
    Error::new(ErrorKind::Exit(status), format!("exit with status {status}"))
}
