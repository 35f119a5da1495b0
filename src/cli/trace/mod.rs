//! `ouro trace`: the evaluator's steps, as text or as a page. The watching is
//! done in Scheme, by prelude/tools/trace-*.scm.

mod page;
mod recording;

use std::path::{Path, PathBuf};

use super::arguments::Options;
use super::run::open;
use crate::kernel::Value;
use crate::kernel::system::{STANDARD_OUTPUT, explain};
use crate::{Error, ErrorKind, Interpreter};

#[derive(clap::Args)]
#[group(skip)]
#[command(mut_arg("bare", |bare| bare.hide(true)), mut_arg("kernel", |kernel| kernel.hide(true)))]
#[command(mut_arg("evaluator", |evaluator| evaluator.hide(true)))]
pub struct Arguments {
    /// The program (- for standard input)
    #[arg(required_unless_present = "expression", value_hint = clap::ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Trace TEXT instead of a file
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "file")]
    expression: Option<String>,
    /// Write a page to step through, in place of the text
    #[arg(long, value_name = "OUT", conflicts_with_all = ["only", "procedure", "max_depth"])]
    html: Option<PathBuf>,
    /// Stop the program after this many steps; 0 means never
    #[arg(long, value_name = "N", default_value_t = 10_000)]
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
    let file = arguments.file.as_deref();
    if arguments.options.evaluator.is_some() {
        let help = "to trace an evaluator of your own, edit a copy of Ouro's: ouro prelude DIR";
        return Err(wrong_call("the steps of an --evaluator cannot be watched", help));
    }
    if arguments.options.level().depth().is_none_or(|depth| depth == 0) {
        return Err(no_steps("the kernel runs with no evaluator"));
    }
    if arguments.options.evaluator.is_some() {
        return Err(no_steps("only the prelude's evaluators can be watched"));
    }
    if let Some(out) = &arguments.html
        && file.is_some_and(|file| is_same_file(file, out))
    {
        let message = format!("the page would overwrite the program, {}", out.display());
        return Err(wrong_call(&message, "give --html another name, such as steps.html"));
    }
    let mut interpreter = arguments.options.builder(file).build()?;
    open(&mut interpreter, file, arguments.expression.as_deref())?;
    start_watching(&mut interpreter, arguments)?;
    let result = interpreter.run_rest().map(drop);
    // The program may have used up its time; what is left to do is not the program's.
    interpreter.machine.runtime.deadline = None;
    let result = step_limit(&mut interpreter).and(result);
    let concluded = match &arguments.html {
        Some(out) => write_page(&mut interpreter, out, result.as_ref().err()),
        None => end_text(&mut interpreter, result.is_ok()),
    };
    interpreter.finish(concluded.and(result))
}

fn wrong_call(message: &str, help: &str) -> Error {
    let mut error = Error::new(ErrorKind::Unreadable, message);
    error.0.help.push(help.to_owned());
    error
}

fn no_steps(reason: &str) -> Error {
    let message = format!("{reason}, so there are no steps to show");
    wrong_call(&message, "to follow one procedure, put (trace name) in the program")
}

pub(super) fn is_same_file(first: &Path, second: &Path) -> bool {
    first.canonicalize().is_ok_and(|first| second.canonicalize().is_ok_and(|other| first == other))
}

fn global(interpreter: &mut Interpreter, name: &str) -> Value {
    interpreter.machine.runtime.global(name).unwrap_or(Value::FALSE)
}

/// Calls a procedure of prelude/tools/trace-*.scm.
fn call_tracer(
    interpreter: &mut Interpreter,
    name: &str,
    arguments: &[Value],
) -> Result<Value, Error> {
    let name = interpreter.machine.runtime.intern(name);
    interpreter.call("call-tracer", &[&[name], arguments].concat())
}

fn start_watching(interpreter: &mut Interpreter, arguments: &Arguments) -> Result<(), Error> {
    let evaluator = global(interpreter, "evaluator-in-use");
    if !call_tracer(interpreter, "watchable?", &[evaluator])?.is_true() {
        return Err(no_steps("this language's evaluator has no apply"));
    }
    let evaluator = global(interpreter, "evaluator-in-use");
    let runtime = &mut interpreter.machine.runtime;
    let count = |number: Option<u32>| number.map_or(Value::FALSE, |n| Value::count(n as usize));
    let limit = count(Some(arguments.max_steps).filter(|&limit| limit > 0));
    if arguments.html.is_some() {
        return call_tracer(interpreter, "record-steps!", &[evaluator, limit]).map(drop);
    }
    let [kinds, names] = [&arguments.only, &arguments.procedure].map(|names| {
        let symbols: Vec<_> = names.iter().map(|name| runtime.intern(name)).collect();
        runtime.heap.list(&symbols)
    });
    let details = [evaluator, limit, kinds, names, count(arguments.max_depth)];
    call_tracer(interpreter, "print-steps!", &details).map(drop)
}

/// Fails if it was the step limit that ended the program.
fn step_limit(interpreter: &mut Interpreter) -> Result<(), Error> {
    let message = call_tracer(interpreter, "limit-message", &[])?;
    let Some(message) = interpreter.machine.runtime.heap.text(message) else { return Ok(()) };
    let mut error = Error::new(ErrorKind::Limit, message);
    error.0.help.push("--max-steps N sets another limit, and --max-steps 0 none".to_owned());
    Err(error)
}

fn end_text(interpreter: &mut Interpreter, ran_to_end: bool) -> Result<(), Error> {
    let system = &mut interpreter.machine.runtime.system;
    if !system.at_line_start() {
        // If this fails, so will the last flush, which reports it.
        _ = system.write(STANDARD_OUTPUT, b"\n");
    }
    if ran_to_end {
        let names = call_tracer(interpreter, "uncalled-names", &[])?;
        for name in interpreter.texts(names) {
            let message = format!("no procedure named {name} was called");
            Error::new(ErrorKind::Program, message).print_as_warning();
        }
    }
    Ok(())
}

fn write_page(
    interpreter: &mut Interpreter,
    out: &Path,
    ending: Option<&Error>,
) -> Result<(), Error> {
    let port = global(interpreter, "program-port");
    let recorded = call_tracer(interpreter, "recording", &[port])?;
    let page = page::assemble(&recording::to_json(interpreter, recorded, ending));
    std::fs::write(out, page).map_err(|error| {
        let message = format!("cannot write {}: {}", out.display(), explain(&error));
        Error::new(ErrorKind::Unreadable, message)
    })
}
