//! Expanding: a program as an evaluator, or the kernel, receives it.

use crate::host::program::Program;
use crate::{Builder, Error, Level};

/// Prints the code of each form on the builder's output. With no evaluator, that is five forms.
pub fn expand(program: &Program, mut builder: Builder) -> Result<(), Error> {
    let to_five_forms = builder.settings.level.depth().is_none_or(|depth| depth == 0);
    if to_five_forms {
        builder = builder.level(Level::Kernel);
    }
    let mut interpreter = builder.build()?;
    interpreter.open_program(program)?;
    let result = interpreter.expand_rest(to_five_forms);
    interpreter.finish(result)
}
