//! `ouro expand`: a program as an evaluator, or the kernel, receives it.

use std::path::PathBuf;

use super::options::{Options, any_text, program};
use crate::{Builder, Error, tools};

#[derive(clap::Args)]
#[command(mut_arg("bare", |bare| bare.hide(true)))]
pub struct Arguments {
    /// The program (- for standard input)
    #[arg(required_unless_present = "expression")]
    file: Option<PathBuf>,
    /// Expand TEXT instead of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "file")]
    #[arg(value_parser = any_text())]
    expression: Option<String>,
    #[command(flatten)]
    options: Options,
}

pub fn expand(arguments: &Arguments) -> Result<(), Error> {
    let program = program(arguments.file.as_deref(), arguments.expression.as_deref());
    let settings = arguments.options.settings(Some(&program));
    tools::expand::expand(&program, Builder::with(settings))
}
