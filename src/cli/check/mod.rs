//! `ouro check`: a report card for an evaluator, or for each in a folder.

mod class;

use std::path::PathBuf;

use super::options::{Options, OtherProgram};
use super::output::{progress_bar, say};
use super::output_file::{Kind, OutputFile};
use crate::Error;
use crate::tools::check::{self, Plan};

#[derive(clap::Args)]
#[command(mut_arg("bare", |bare| bare.hide(true)), mut_arg("kernel", |kernel| kernel.hide(true)))]
#[command(mut_arg("timeout", |limit| limit.help("The time for each form [default: 0.5]")))]
#[command(mut_arg("max_memory", |limit| limit.help("The memory for a side [default: 128M]")))]
#[command(mut_arg("evaluator", |file| file.help("Check your own evaluator, or each in a folder")))]
pub struct Arguments {
    /// The same seed gives the same programs
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many programs to generate [default: 150; up to 200 for a file, or 60 for a command]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    programs: Option<u32>,
    /// Store the program that shows the first fault, for `ouro compare`
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Keep to the course subset, and excuse these features, such as let,set!
    #[arg(long, value_name = "FEATURES", value_delimiter = ',', allow_hyphen_values = true)]
    without: Vec<String>,
    /// Print the generated programs instead of running them
    #[arg(long, conflicts_with_all = ["save", "json"])]
    list: bool,
    /// Report in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    other: OtherProgram,
}

pub fn check(arguments: &Arguments) -> Result<(), Error> {
    let plan = Plan {
        programs: arguments.programs.map(|count| count as usize),
        command: arguments.other.command.clone(),
        ..Plan::new(arguments.seed, arguments.without.clone())
    };
    match &arguments.options.evaluator {
        _ if arguments.list => list(&plan, &arguments.options),
        Some(folder) if folder.is_dir() => class::grade(folder, &plan, arguments),
        _ => check_one(&plan, arguments),
    }
}

fn list(plan: &Plan, options: &Options) -> Result<(), Error> {
    for (text, number) in plan.texts(&options.settings(None))?.zip(1..) {
        say(&format!(";;; Program {number}\n{}\n", text?))?;
    }
    Ok(())
}

fn check_one(plan: &Plan, arguments: &Arguments) -> Result<(), Error> {
    let settings = arguments.options.settings(None);
    let inputs = settings.evaluator.as_deref();
    let plan_file = |path| OutputFile::plan(path, Kind::Program, inputs.as_slice());
    let saved = arguments.save.as_deref().map(plan_file).transpose()?;
    let progress = progress_bar(plan.most_programs(&settings));
    let card = check::check(plan, settings, &|| progress.inc(1));
    progress.finish_and_clear();
    let card = card?;
    say(&if arguments.json { format!("{:#}\n", card.to_json()) } else { card.to_text() })?;
    if let (Some(example), Some(saved), Some(path)) = (card.difference(), saved, &arguments.save) {
        saved.write(&example.trial.program)?;
        if !arguments.json {
            let file = path.display();
            say(&format!("\nSaved in {file}, for `ouro compare` with the same options.\n"))?;
        }
    }
    if card.passes() { Ok(()) } else { Err(Error::exit(1)) }
}
