//! `ouro expand`: a program as an evaluator, or the kernel, receives it.

use std::path::PathBuf;

use super::options::{Options, program};
use crate::{Builder, Error, Level};

#[derive(clap::Args)]
#[command(mut_arg("bare", |bare| bare.hide(true)))]
pub struct Arguments {
    /// The program (- for standard input)
    #[arg(required_unless_present = "expression")]
    file: Option<PathBuf>,
    /// Expand TEXT instead of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "file")]
    expression: Option<String>,
    #[command(flatten)]
    options: Options,
}

pub fn expand(arguments: &Arguments) -> Result<(), Error> {
    let program = program(arguments.file.as_deref(), arguments.expression.as_deref());
    let mut settings = arguments.options.settings(Some(&program));
    let to_five_forms = settings.level.depth().is_none_or(|depth| depth == 0);
    if to_five_forms {
        settings.level = Level::Kernel;
    }
    let mut interpreter = Builder::with(settings).build()?;
    interpreter.open_program(&program)?;
    let result = interpreter.expand_rest(to_five_forms);
    interpreter.finish(result)
}
