//! `ouro expand`: a program as an evaluator, or the kernel, receives it.

use std::path::PathBuf;

use super::arguments::Options;
use super::run::open;
use super::watchdog::Watchdog;
use crate::kernel::Value;
use crate::{Error, Interpreter, Level};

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
    let level = arguments.options.level();
    let to_five_forms = level.depth().is_none_or(|depth| depth == 0);
    let builder = arguments.options.builder(arguments.file.as_deref());
    let mut interpreter =
        builder.level(if to_five_forms { Level::Kernel } else { level }).build()?;
    let _watchdog = Watchdog::start(&interpreter);
    open(&mut interpreter, arguments.file.as_deref(), arguments.expression.as_deref())?;
    let result = expand_forms(&mut interpreter, to_five_forms);
    interpreter.finish(result)
}

pub fn expand_forms(interpreter: &mut Interpreter, to_five_forms: bool) -> Result<(), Error> {
    while let Some([form, place]) = interpreter.next_form()? {
        interpreter.call("expand-form", &[form, place, Value::boolean(to_five_forms)])?;
    }
    Ok(())
}
