//! `ouro trace`: the evaluator's steps, as text or as a page.

use std::path::PathBuf;

use super::options::{Options, any_text, program};
use super::output_file::{Kind, OutputFile};
use crate::tools::trace::{self, Filters, Stepper};
use crate::{Builder, Error};

#[derive(clap::Args)]
#[group(skip)]
#[command(mut_arg("bare", |bare| bare.hide(true)), mut_arg("kernel", |kernel| kernel.hide(true)))]
#[command(mut_arg("evaluator", |evaluator| evaluator.hide(true)))]
#[command(mut_arg("collapse", |collapse| collapse.hide(true)))]
pub struct Arguments {
    /// The program (- for standard input)
    #[arg(required_unless_present = "expression", value_hint = clap::ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Trace TEXT instead of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "file")]
    #[arg(value_parser = any_text())]
    expression: Option<String>,
    /// Write a page to step through, in place of the text
    #[arg(long, value_name = "OUT", conflicts_with_all = ["only", "procedure", "max_depth"])]
    html: Option<PathBuf>,
    /// Print all that is pending as one expression, at each call and return
    #[arg(long, conflicts_with_all = ["html", "only", "max_depth"])]
    substitution: bool,
    /// Stop the program after this many steps; 0 means never
    #[arg(long, value_name = "N", default_value_t = trace::MAX_STEPS)]
    max_steps: u32,

    /// Show only these of the evaluator's procedures, such as eval,apply
    #[arg(long, value_name = "NAMES", value_delimiter = ',', help_heading = "Filters")]
    #[arg(value_parser = ["eval", "apply", "evcon", "evlist"])]
    only: Vec<String>,
    /// Show only the steps within calls of the program's procedure NAME; may be repeated
    #[arg(long, value_name = "NAME", help_heading = "Filters")]
    procedure: Vec<String>,
    /// Show only the lines that are indented at most N times
    #[arg(long, value_name = "N", help_heading = "Filters")]
    max_depth: Option<u32>,

    #[command(flatten)]
    options: Options,
}

pub fn trace(arguments: &Arguments) -> Result<(), Error> {
    let program = program(arguments.file.as_deref(), arguments.expression.as_deref());
    let builder = Builder::with(arguments.options.settings(Some(&program)));
    let max_steps = Some(arguments.max_steps).filter(|&limit| limit > 0);
    if arguments.substitution {
        return trace::print_process(&program, builder, max_steps, &arguments.procedure);
    }
    let Some(out) = &arguments.html else {
        let filters = Filters {
            kinds: arguments.only.clone(),
            procedures: arguments.procedure.clone(),
            max_depth: arguments.max_depth,
        };
        return trace::print_steps(&program, builder, max_steps, &filters);
    };
    let out = OutputFile::plan(out, Kind::Page, program.path().as_slice())?;
    let Stepper { page, ending } = trace::stepper(&program, builder, max_steps)?;
    out.write(&page).and(ending)
}
