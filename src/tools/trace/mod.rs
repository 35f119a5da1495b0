//! Tracing: the evaluator's steps, as text or as a page. The watching is done in Scheme, by
//! prelude/tools/trace-*.scm.

mod page;
mod recording;

use crate::host::program::Program;
use crate::kernel::Value;
use crate::{Builder, Error, ErrorKind, Interpreter};

/// Which steps the text shows. An empty list lets all through.
pub struct Filters {
    /// Some of `eval`, `apply`, `evcon` and `evlist`.
    pub kinds: Vec<String>,
    /// The program's procedures, within whose calls steps are shown.
    pub procedures: Vec<String>,
    pub max_depth: Option<u32>,
}

pub struct Stepper {
    /// A whole HTML document.
    pub page: String,
    /// How the program ended. There is a page even if it failed.
    pub ending: Result<(), Error>,
}

/// Runs a program, with a line for each step among its own output.
pub fn print_steps(
    program: &Program,
    builder: Builder,
    max_steps: Option<u32>,
    filters: &Filters,
) -> Result<(), Error> {
    let mut interpreter = start(program, builder)?;
    let evaluator = global(&mut interpreter, "evaluator-in-use");
    let runtime = &mut interpreter.machine.runtime;
    let [kinds, names] = [&filters.kinds, &filters.procedures].map(|names| {
        let symbols: Vec<_> = names.iter().map(|name| runtime.intern(name)).collect();
        runtime.heap.list(&symbols)
    });
    let details = [evaluator, count(max_steps), kinds, names, count(filters.max_depth)];
    call_tracer(&mut interpreter, "print-steps!", &details)?;
    let result = run(&mut interpreter);
    let ended = end_text(&mut interpreter, result.is_ok());
    interpreter.finish(ended.and(result))
}

/// Runs a program, and makes a page to step through it.
pub fn stepper(
    program: &Program,
    builder: Builder,
    max_steps: Option<u32>,
) -> Result<Stepper, Error> {
    let mut interpreter = start(program, builder)?;
    let evaluator = global(&mut interpreter, "evaluator-in-use");
    call_tracer(&mut interpreter, "record-steps!", &[evaluator, count(max_steps)])?;
    let result = run(&mut interpreter);
    let port = global(&mut interpreter, "program-port");
    let recorded = call_tracer(&mut interpreter, "recording", &[port])?;
    let page = page::assemble(&recording::to_json(&interpreter, recorded, result.as_ref().err()));
    Ok(Stepper { page, ending: interpreter.finish(result) })
}

/// An interpreter with the program open, if its evaluator has steps to show.
fn start(program: &Program, builder: Builder) -> Result<Interpreter, Error> {
    if builder.settings.evaluator.is_some() {
        let help = "to trace an evaluator of your own, edit a copy of Ouro's: ouro prelude DIR";
        let error = Error::wrong_call("the steps of an --evaluator cannot be watched");
        return Err(error.with_help(help));
    }
    if builder.settings.level.depth().is_none_or(|depth| depth == 0) {
        return Err(no_steps("the kernel runs with no evaluator"));
    }
    let mut interpreter = builder.build()?;
    interpreter.open_program(program)?;
    let evaluator = global(&mut interpreter, "evaluator-in-use");
    if !call_tracer(&mut interpreter, "watchable?", &[evaluator])?.is_true() {
        return Err(no_steps("this language's evaluator has no apply"));
    }
    Ok(interpreter)
}

fn no_steps(reason: &str) -> Error {
    Error::wrong_call(format!("{reason}, so there are no steps to show"))
        .with_help("to follow one procedure, put (trace name) in the program")
}

fn run(interpreter: &mut Interpreter) -> Result<(), Error> {
    let result = interpreter.run_rest().map(drop);
    // The program may have used up its time; what is left to do is not the program's.
    interpreter.restart_clock();
    let message = call_tracer(interpreter, "limit-message", &[])?;
    let Some(message) = interpreter.machine.runtime.heap.text(message) else { return result };
    let help = "--max-steps N sets another limit, and --max-steps 0 none";
    Err(Error::new(ErrorKind::Limit, message).with_help(help))
}

fn end_text(interpreter: &mut Interpreter, ran_to_end: bool) -> Result<(), Error> {
    interpreter.end_line();
    if ran_to_end {
        let names = call_tracer(interpreter, "uncalled-names", &[])?;
        for name in interpreter.texts(names) {
            let message = format!("no procedure named {name} was called");
            interpreter.warn_of(&Error::new(ErrorKind::Program, message));
        }
    }
    Ok(())
}

fn count(number: Option<u32>) -> Value {
    number.map_or(Value::FALSE, |number| Value::count(number as usize))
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
