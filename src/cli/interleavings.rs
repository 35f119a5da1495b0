//! `ouro interleavings`: the arguments, and the report.

use std::path::PathBuf;

use super::options::{Options, any_text, program};
use super::output::{print_error, say, say_line};
use crate::tools::interleavings::{USUAL_MOST_STATES, explore};
use crate::{Error, ErrorKind, Level};

#[derive(clap::Args)]
#[group(skip)]
#[command(mut_args(hide_if_not_taken))]
#[command(mut_arg("timeout", |timeout| timeout.help("Stop after this long in all [default: 10]")))]
pub struct Arguments {
    /// The program (- for standard input)
    #[arg(required_unless_present = "expression", value_hint = clap::ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Try TEXT instead of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "file")]
    #[arg(value_parser = any_text())]
    expression: Option<String>,
    /// Print the outcomes as JSON
    #[arg(long)]
    json: bool,
    /// Stop at this many states of one parallel-execute, or a hundredth as many endings
    #[arg(long, value_name = "N", default_value_t = USUAL_MOST_STATES as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..), help_heading = "Limits")]
    max_states: u32,
    #[command(flatten)]
    options: Options,
}

fn hide_if_not_taken(argument: clap::Arg) -> clap::Arg {
    let names = ["kernel", "bare", "depth", "collapse", "lang", "evaluator", "sandbox"];
    if names.contains(&argument.get_id().as_str()) { argument.hide(true) } else { argument }
}

pub fn interleavings(arguments: &Arguments) -> Result<(), Error> {
    let program = program(arguments.file.as_deref(), arguments.expression.as_deref());
    let options = Options { sandbox: true, ..arguments.options.clone() };
    let settings = options.settings(Some(&program));
    let has_other_evaluator = settings.level != Level::Metacircular
        || settings.collapse
        || settings.language.is_some()
        || settings.evaluator.is_some();
    if has_other_evaluator {
        return Err(Error::wrong_call("interleavings works only with Scheme's usual evaluator")
            .with_help("leave out the options that choose what runs the program"));
    }
    let report = explore(&program, settings, arguments.max_states as usize)?;
    if arguments.json {
        say_line(&format!("{:#}", report.to_json()))?;
    } else {
        say(&report.to_text())?;
        // The first error is also told in full, for its source line and its advice.
        if let Some(error) = report.outcomes.iter().find_map(|outcome| outcome.error.as_ref())
            && !matches!(error.kind(), ErrorKind::Exit(_))
        {
            print_error(error);
        }
    }
    if report.is_clean() { Ok(()) } else { Err(Error::exit(1)) }
}
