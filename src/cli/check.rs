//! `ouro check`: `compare` on generated programs.

use std::path::PathBuf;

use super::compare::report;
use super::options::Options;
use super::output::{progress_bar, say};
use super::output_file::{Kind, OutputFile};
use crate::Error;
use crate::tools::check::{self, Finding, Plan, Results};
use crate::tools::compare::sides::Verdict;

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
    let plan_file =
        |path| OutputFile::plan(path, Kind::Program, options.evaluator.as_deref().as_slice());
    let saved = arguments.save.as_deref().map(plan_file).transpose()?;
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
    if let (Some(finding), Some(file), Some(path)) = (&results.finding, saved, &arguments.save) {
        file.write(&finding.program.text)?;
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
