//! `ouro check`: `compare` on generated programs.

mod generator;
mod search;

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::arguments::Options;
use super::compare::sides::Verdict;
use super::compare::{exit, json, report, say};
use super::trace::is_same_file;
use crate::kernel::system::explain;
use crate::{Error, ErrorKind};
use generator::Generator;
use search::{Finding, Results, Search};

/// For a form at depth 1, where a generated program takes about a millisecond.
const TIME_LIMIT: Duration = Duration::from_millis(500);
/// Plenty for any generated program, and soon reached by an evaluator that recurses for ever.
const MEMORY_LIMIT: usize = 128 << 20;
/// Roughly how much slower each further evaluator in a tower is.
const SLOWDOWN_PER_LEVEL: u32 = 20;

#[derive(clap::Args)]
#[command(mut_arg("bare", |bare| bare.hide(true)), mut_arg("kernel", |kernel| kernel.hide(true)))]
#[command(mut_arg("timeout", |limit| limit.help("The time for each form [default: 0.5]")))]
#[command(mut_arg("max_memory", |limit| limit.help("The memory for a side [default: 128M]")))]
pub struct Arguments {
    /// The same seed gives the same programs
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many programs to try [default: 150, or 200 in the course subset]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    programs: Option<u32>,
    /// Store the shrunk program, for `ouro compare`
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Keep to the course subset, less these forms and primitives, such as let,set!
    #[arg(long, value_name = "FEATURES", value_delimiter = ',', allow_hyphen_values = true)]
    without: Vec<String>,
    /// Print the programs instead of running them
    #[arg(long, conflicts_with_all = ["save", "json"])]
    list: bool,
    /// Report in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: Options,
}

pub fn check(arguments: &Arguments) -> Result<(), Error> {
    let Arguments { options, without, seed, .. } = arguments;
    let course_only = options.evaluator.is_some() || !without.is_empty();
    // Programs that use the whole language take twice as long to expand.
    let programs = arguments.programs.unwrap_or(if course_only { 200 } else { 150 });
    let short_seed = (seed ^ (seed >> 32)) as u32;
    let mut generator =
        Generator::start(short_seed, course_only, without, options.prelude.as_deref())?;
    if arguments.list {
        for number in 1..=programs {
            say(&format!(";;; Program {number}\n{}\n", generator.next_program()?));
        }
        return Ok(());
    }
    if let (Some(save), Some(evaluator)) = (&arguments.save, &options.evaluator)
        && is_same_file(save, evaluator)
    {
        return Err(Error::new(ErrorKind::Unreadable, "--save would overwrite the evaluator"));
    }
    let extra_levels = options.level().depth().unwrap_or(0).saturating_sub(1);
    let limit = TIME_LIMIT * SLOWDOWN_PER_LEVEL.saturating_pow(extra_levels);
    let mut settings = options.builder(None).settings;
    settings.timeout.get_or_insert(limit);
    settings.max_memory.get_or_insert(MEMORY_LIMIT);
    let mut search = Search::start(settings, short_seed)?;
    let results = search.run(&mut generator, programs as usize)?;
    let verdict = match results.finding {
        Some(_) => Verdict::Differ,
        None if results.undecided > 0 => Verdict::Undecided,
        None => Verdict::Agree,
    };
    let name = &search.sides.name;
    say(&match &results.finding {
        _ if arguments.json => in_json(&results, verdict, *seed, name),
        Some(finding) => describe(finding, *seed, name),
        None => summary(&results, *seed, name),
    });
    if let (Some(finding), Some(path)) = (&results.finding, &arguments.save) {
        save(finding, path)?;
        if !arguments.json {
            say(&format!(
                "\nSaved in {}, for `ouro compare` with the same options.\n",
                path.display()
            ));
        }
    }
    if verdict == Verdict::Agree { Ok(()) } else { Err(exit(1)) }
}

fn summary(&Results { tried, undecided, .. }: &Results, seed: u64, name: &str) -> String {
    let verdicts = std::iter::repeat_n(Verdict::Agree, tried - undecided)
        .chain(std::iter::repeat_n(Verdict::Undecided, undecided));
    let advice = if undecided > 0 { "; a longer --timeout may decide the rest" } else { "" };
    format!("{} (kernel against {name}, seed {seed}){advice}\n", report::tally("program", verdicts))
}

fn describe(Finding { number, program, row }: &Finding, seed: u64, name: &str) -> String {
    let atoms =
        if program.atoms == 1 { "1 atom".into() } else { format!("{} atoms", program.atoms) };
    let line = row.location.as_ref().map_or(1, |at| at.line);
    format!(
        "Program {number} of seed {seed} shows a difference. Shrunk to {atoms}:\n\n{}\n\
         The form on line {line} gives:\n\n{}",
        report::indent(&program.text),
        report::indent(&report::results(row, name)),
    )
}

fn in_json(results: &Results, verdict: Verdict, seed: u64, name: &str) -> String {
    let difference = results.finding.as_ref().map(|Finding { number, program, row }| {
        serde_json::json!({
            "number": number,
            "program": program.text,
            "atoms": program.atoms,
            "form": json::row(row),
        })
    });
    let whole = serde_json::json!({
        "verdict": json::verdict(verdict),
        "against": name,
        "seed": seed,
        "programs": results.tried,
        "undecided": results.undecided,
        "difference": difference,
    });
    format!("{whole:#}\n")
}

fn save(finding: &Finding, path: &Path) -> Result<(), Error> {
    std::fs::write(path, &finding.program.text).map_err(|error| {
        let message = format!("cannot write {}: {}", path.display(), explain(&error));
        Error::new(ErrorKind::Unreadable, message)
    })
}
