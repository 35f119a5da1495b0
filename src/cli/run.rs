//! `ouro FILE`, `ouro -e TEXT` and `ouro` alone.

use std::io::{IsTerminal, Write, stderr, stdin, stdout};
use std::path::Path;

use super::arguments::Options;
use super::repl::Repl;
use super::watchdog::Watchdog;
use crate::host::encoding::{Decoded, read_source_from, read_source_within, unify_line_endings};
use crate::host::text_stream::TextStream;
use crate::{Error, ErrorKind::Exit, Interpreter};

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
    expression: Option<String>,
    /// Stay in the REPL after running FILE or TEXT, even if it fails
    #[arg(short = 'i', long)]
    interactive: bool,
    #[command(flatten)]
    options: Options,
    /// The program (- for standard input), and the arguments to give it
    #[arg(value_names = ["FILE", "ARG"], num_args = 1.., trailing_var_arg = true)]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    program: Vec<String>,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let file = arguments.program.first().map(Path::new);
    let mut builder = arguments.options.builder(file);
    builder.settings.command_line = arguments.program.clone();
    if file.is_none() && arguments.expression.is_none() && !stdin().is_terminal() {
        builder = builder.input(TextStream::new(stdin(), true));
    }
    let mut interpreter = builder.build()?;
    if file.is_none() && arguments.expression.is_none() {
        return Repl::new(interpreter).run(|_| Ok(()));
    }
    let program = |interpreter: &mut Interpreter| {
        open(interpreter, file, arguments.expression.as_deref())?;
        interpreter.run_rest().and_then(|last| match arguments.expression {
            Some(_) => interpreter.copy_out(last).and_then(|value| interpreter.show(&value)),
            None => Ok(()),
        })
    };
    if arguments.interactive {
        return Repl::new(interpreter).run(program);
    }
    let _watchdog = Watchdog::start(&interpreter);
    let result = program(&mut interpreter);
    let result = interpreter.finish(result);
    // On a screen, the report should not run on from the program's last words.
    let is_reported = result.as_ref().is_err_and(|error| !matches!(error.kind(), Exit(_)));
    let is_mid_line = stdout().is_terminal() && !interpreter.machine.runtime.system.at_line_start();
    if is_reported && is_mid_line && stderr().is_terminal() {
        _ = stderr().write_all(b"\n");
    }
    result
}

/// Opens the program that a command was given: a file, `-`, or else the text after `-e`.
pub fn open(
    interpreter: &mut Interpreter,
    file: Option<&Path>,
    text: Option<&str>,
) -> Result<(), Error> {
    let source = read_program(file, text, interpreter.longest_source());
    interpreter.open_decoded(&name_of(file), source)
}

/// What reports call the program.
pub fn name_of(program: Option<&Path>) -> String {
    match program {
        Some(path) if path == "-" => "<stdin>".to_owned(),
        Some(path) => path.display().to_string(),
        None => "<expression>".to_owned(),
    }
}

/// Reads a program of at most `longest` bytes.
pub fn read_program(
    program: Option<&Path>,
    expression: Option<&str>,
    longest: usize,
) -> Result<Decoded, String> {
    match program {
        Some(path) if path == "-" => read_source_from(Ok(stdin()), "<stdin>", longest),
        Some(path) => read_source_within(path, longest),
        None => {
            let text = unify_line_endings(expression.unwrap_or_default().to_owned());
            Ok(Decoded { text, warning: None })
        }
    }
}
