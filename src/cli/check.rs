//! `ouro check`: `compare` on generated programs.

use std::path::{Path, PathBuf};

use super::compare::report;
use super::options::Options;
use super::output::{progress_bar, say};
use super::trace::is_same_file;
use crate::kernel::system::explain;
use crate::tools::check::{self, Finding, Plan, Results};
use crate::tools::compare::sides::Verdict;
use crate::{Error, ErrorKind};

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
    let settings = options.settings(None);
    let mut plan = Plan::new(*seed, without.clone(), &settings);
    if let Some(programs) = arguments.programs {
        plan.programs = programs as usize;
    }
    if arguments.list {
        for (text, number) in plan.texts()?.zip(1..) {
            say(&format!(";;; Program {number}\n{}\n", text?))?;
        }
        return Ok(());
    }
    if let (Some(save), Some(evaluator)) = (&arguments.save, &options.evaluator)
        && is_same_file(save, evaluator)
    {
        return Err(Error::new(ErrorKind::Unreadable, "--save would overwrite the evaluator"));
    }
    let progress = progress_bar(plan.programs);
    let results = check::check(&plan, settings, &|| progress.inc(1));
    progress.finish_and_clear();
    let results = results?;
    let name = &results.against;
    say(&match &results.finding {
        _ if arguments.json => format!("{:#}\n", check::to_json(&results, *seed)),
        Some(finding) => describe(finding, *seed, name),
        None => summary(&results, *seed, name),
    })?;
    if let (Some(finding), Some(path)) = (&results.finding, &arguments.save) {
        save(finding, path)?;
        if !arguments.json {
            say(&format!(
                "\nSaved in {}, for `ouro compare` with the same options.\n",
                path.display()
            ))?;
        }
    }
    if results.verdict() == Verdict::Agree { Ok(()) } else { Err(Error::exit(1)) }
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

fn save(finding: &Finding, path: &Path) -> Result<(), Error> {
    std::fs::write(path, &finding.program.text).map_err(|error| {
        let message = format!("cannot write {}: {}", path.display(), explain(&error));
        Error::new(ErrorKind::Unreadable, message)
    })
}
