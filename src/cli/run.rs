//! `ouro FILE`, `ouro -e TEXT` and `ouro` alone.

use std::ffi::OsString;
use std::io::{IsTerminal, Write, stderr, stdin, stdout};
use std::path::{Path, PathBuf};
use std::time::Instant;

use super::options::{Options, any_text, as_text, program};
use super::repl::Repl;
use crate::host::standard_input::StandardInput;
use crate::host::text_stream::TextStream;
use crate::{Builder, Error, ErrorKind::Exit, Interpreter};

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// Run TEXT and write its last value
    #[arg(
        short = 'e',
        value_name = "TEXT",
        allow_hyphen_values = true,
        conflicts_with = "program"
    )]
    #[arg(value_parser = any_text())]
    expression: Option<String>,
    /// Stay in the REPL after running FILE or TEXT, even if it fails
    #[arg(short = 'i', long)]
    interactive: bool,
    /// Write each picture that the program paints in DIR, as 1.svg, 2.svg and so on
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    pictures: Option<PathBuf>,
    #[command(flatten)]
    options: Options,
    /// The program (- for standard input), and the arguments to give it
    #[arg(value_names = ["FILE", "ARG"], num_args = 1.., trailing_var_arg = true)]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    program: Vec<OsString>,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let file = arguments.program.first().map(Path::new);
    let source = program(file, arguments.expression.as_deref());
    let mut builder = Builder::with(arguments.options.settings(Some(&source)));
    builder.settings.command_line = arguments.program.iter().map(|word| as_text(word)).collect();
    if let Some(folder) = &arguments.pictures {
        builder.settings.pictures = super::pictures::in_folder(folder.clone());
    }
    if file.is_none() && arguments.expression.is_none() && !stdin().is_terminal() {
        builder = builder.input(TextStream::new(StandardInput, true));
    }
    let mut interpreter = builder.build()?;
    if let Some(adaptation) = &interpreter.adaptation {
        super::output::print_notes(&adaptation.sentences());
    }
    if file.is_none() && arguments.expression.is_none() {
        return Repl::new(interpreter).run(|_| Ok(()));
    }
    let program = |interpreter: &mut Interpreter| {
        interpreter.open_program(&source)?;
        let shows_last = arguments.expression.is_some() && !interpreter.prints_values()?;
        let last = interpreter.run_rest()?;
        if shows_last {
            interpreter.copy_out(last).and_then(|value| interpreter.show(&value))
        } else if arguments.interactive {
            Ok(())
        } else {
            hint_at_what_was_left_out(interpreter)
        }
    };
    if arguments.interactive {
        return Repl::new(interpreter).run(program);
    }
    let started = Instant::now();
    let result = program(&mut interpreter);
    let result = interpreter.finish(result);
    // On a screen, the report should not run on from the program's last words.
    let is_reported = result.as_ref().is_err_and(|error| !matches!(error.kind(), Exit(_)));
    let is_mid_line = stdout().is_terminal() && !interpreter.is_at_line_start();
    if is_reported && is_mid_line && stderr().is_terminal() {
        _ = stderr().write_all(b"\n");
    }
    let starts_line = is_reported || !is_mid_line;
    super::slow_run::mention_collapse(&mut interpreter, started.elapsed(), starts_line);
    result
}

/// A learner who is used to a REPL or to DrRacket expects to see values, and tests to be run.
fn hint_at_what_was_left_out(interpreter: &mut Interpreter) -> Result<(), Error> {
    if stdout().is_terminal()
        && stderr().is_terminal()
        && let Some(note) = interpreter.closing_note()?
    {
        interpreter.end_line();
        interpreter.finish(Ok(()))?;
        super::output::print_notes(&[note]);
    }
    Ok(())
}
