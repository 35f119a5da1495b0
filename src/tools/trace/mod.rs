//! Tracing: the evaluator's steps, as text or as a page. The watching is done in Scheme, by the
//! files of prelude/tools/trace.

mod page;
mod recording;

use crate::host::program::Program;
use crate::interpreter::Settings;
use crate::kernel::Value;
use crate::{Builder, Error, ErrorKind, Interpreter};

/// The usual limit. A tree recursion such as `(fib 12)` takes about 20,000 steps.
pub const MAX_STEPS: u32 = 50_000;

const TEXT_FILES: [&str; 10] = [
    "tools/trace/calls.scm",
    "tools/trace/words.scm",
    "tools/trace/source.scm",
    "tools/trace/frames.scm",
    "tools/trace/written.scm",
    "tools/trace/bindings.scm",
    "tools/trace/substitute.scm",
    "tools/trace/waiting.scm",
    "tools/trace/process.scm",
    "tools/trace/text.scm",
];
const PAGE_FILES: [&str; 6] = [
    "tools/trace/clauses.scm",
    "tools/trace/heap.scm",
    "tools/trace/output.scm",
    "tools/trace/places.scm",
    "tools/trace/describe.scm",
    "tools/trace/record.scm",
];
const EXPORTS: [&str; 3] = ["watchable?", "stop-watching!", "limit-message"];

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
    let mut interpreter = open(program, builder)?;
    let evaluator = load_tracer(&mut interpreter, &[], &["print-steps!", "uncalled-names"])?;
    let kinds = symbols(&mut interpreter, &filters.kinds);
    let names = symbols(&mut interpreter, &filters.procedures);
    let details = [evaluator, count(max_steps), kinds, names, count(filters.max_depth)];
    interpreter.call("print-steps!", &details)?;
    run_with_text(interpreter)
}

/// Runs a program, and prints all that is pending at each call and return of these procedures or,
/// if none is named, of any of the program's.
pub fn print_process(
    program: &Program,
    builder: Builder,
    max_steps: Option<u32>,
    procedures: &[String],
) -> Result<(), Error> {
    let mut interpreter = open(program, builder)?;
    let evaluator = load_tracer(&mut interpreter, &[], &["print-process!", "uncalled-names"])?;
    let names = symbols(&mut interpreter, procedures);
    interpreter.call("print-process!", &[evaluator, count(max_steps), names])?;
    run_with_text(interpreter)
}

/// Runs a program, and makes a page to step through it.
pub fn stepper(
    program: &Program,
    builder: Builder,
    max_steps: Option<u32>,
) -> Result<Stepper, Error> {
    let mut interpreter = open(program, builder)?;
    let stepper = record(&mut interpreter, max_steps, |it| it.run_rest().map(drop));
    let Stepper { page, ending } = match stepper {
        Ok(stepper) => stepper,
        Err(error) => return interpreter.finish(Err(error)),
    };
    Ok(Stepper { page, ending: interpreter.finish(ending) })
}

/// Makes a page of the steps that `run` takes, and leaves the interpreter fit for more.
pub fn record(
    interpreter: &mut Interpreter,
    max_steps: Option<u32>,
    run: impl FnOnce(&mut Interpreter) -> Result<(), Error>,
) -> Result<Stepper, Error> {
    check_level(&interpreter.settings)?;
    let exports = ["record-steps!", "recording", "forget-recording!"];
    let evaluator = load_tracer(interpreter, &PAGE_FILES, &exports)?;
    let started = interpreter.call("record-steps!", &[evaluator, count(max_steps)]);
    let result = started.and_then(|_| run(interpreter));
    // The steps may have filled the memory, and it takes a little more to hand them over.
    let limit = interpreter.machine.runtime.memory_limit;
    interpreter.machine.runtime.memory_limit = limit.saturating_mul(2);
    let taken = take_recording(interpreter, result);
    interpreter.machine.runtime.memory_limit = limit;
    let (recorded, ending) = taken?;
    let runtime = &interpreter.machine.runtime;
    let json = recording::to_json(runtime, &interpreter.sources, recorded, ending.as_ref().err());
    interpreter.call("forget-recording!", &[])?;
    Ok(Stepper { page: page::assemble(&json?), ending })
}

type Ending = Result<(), Error>;

fn take_recording(interpreter: &mut Interpreter, result: Ending) -> Result<(Value, Ending), Error> {
    let ending = step_limit(interpreter)?.map_or(result, Err);
    let port = global(interpreter, "program-port");
    let recorded = interpreter.call("recording", &[port]);
    if recorded.is_err() {
        interpreter.call("stop-watching!", &[])?;
    }
    Ok((recorded?, ending))
}

fn open(program: &Program, builder: Builder) -> Result<Interpreter, Error> {
    check_level(&builder.settings)?;
    let mut interpreter = builder.build()?;
    interpreter.open_program(program)?;
    Ok(interpreter)
}

fn check_level(settings: &Settings) -> Result<(), Error> {
    if settings.evaluator.is_some() {
        let help = "to trace an evaluator of your own, edit a copy of Ouro's: ouro prelude DIR";
        let error = Error::wrong_call("the steps of an --evaluator cannot be watched");
        return Err(error.with_help(help));
    }
    if settings.level.depth().is_none_or(|depth| depth == 0) {
        return Err(no_steps("the kernel runs with no evaluator"));
    }
    Ok(())
}

/// Gives the evaluator in use, if it has steps to show.
fn load_tracer(
    interpreter: &mut Interpreter,
    more_files: &[&str],
    more_exports: &[&str],
) -> Result<Value, Error> {
    if interpreter.call("collapsing?", &[])?.is_true() {
        return Err(no_steps("a collapsed program runs with no evaluator"));
    }
    let files = [&TEXT_FILES, more_files].concat();
    interpreter.load_tool(&files, &[&EXPORTS, more_exports].concat())?;
    let evaluator = global(interpreter, "evaluator-in-use");
    if !interpreter.call("watchable?", &[evaluator])?.is_true() {
        return Err(no_steps("this language's evaluator has no apply"));
    }
    interpreter.restart_clock();
    Ok(global(interpreter, "evaluator-in-use"))
}

fn no_steps(reason: &str) -> Error {
    Error::wrong_call(format!("{reason}, so there are no steps to show"))
        .with_help("to follow one procedure, put (trace name) in the program")
}

/// The error to give if it was the limit on steps that ended the program.
fn step_limit(interpreter: &mut Interpreter) -> Result<Option<Error>, Error> {
    // The program may have used up its time; what is left to do is not the program's.
    interpreter.restart_clock();
    let message = interpreter.call("limit-message", &[])?;
    let help = "ouro trace --max-steps N sets another limit, and --max-steps 0 none";
    let message = interpreter.machine.runtime.heap.text(message);
    Ok(message.map(|message| Error::new(ErrorKind::Limit, message).with_help(help)))
}

fn run_with_text(mut interpreter: Interpreter) -> Result<(), Error> {
    let result = interpreter.run_rest().map(drop);
    let result = match step_limit(&mut interpreter) {
        Ok(limit) => limit.map_or(result, Err),
        Err(error) => result.and(Err(error)),
    };
    interpreter.end_line();
    let result = result.and_then(|()| warn_of_uncalled(&mut interpreter));
    interpreter.finish(result)
}

fn warn_of_uncalled(interpreter: &mut Interpreter) -> Result<(), Error> {
    let names = interpreter.call("uncalled-names", &[])?;
    for name in interpreter.texts(names) {
        let message = format!("no procedure named {name} was called");
        interpreter.warn_of(&Error::new(ErrorKind::Program, message));
    }
    Ok(())
}

fn symbols(interpreter: &mut Interpreter, names: &[String]) -> Value {
    let runtime = &mut interpreter.machine.runtime;
    let symbols: Vec<_> = names.iter().map(|name| runtime.intern(name)).collect();
    runtime.heap.list(&symbols)
}

fn count(number: Option<u32>) -> Value {
    number.map_or(Value::FALSE, |number| Value::count(number as usize))
}

fn global(interpreter: &mut Interpreter, name: &str) -> Value {
    interpreter.machine.runtime.global(name).unwrap_or(Value::FALSE)
}
