//! Run and the REPL: one interpreter, which lasts from a run to the entries after it. Values and
//! errors are told as they come, in order with the output.

use std::cell::RefCell;

use serde_json::{Value as Json, json};

use super::job::Job;
use super::tell_of;
use crate::diagnostics::Cause;
use crate::diagnostics::report::Severity;
use crate::host::operating_system::OperatingSystem;
use crate::interpreter::Pictures;
use crate::{Error, ErrorKind, Interpreter, page};

const ENTRY_NAME: &str = "<repl>";
const HELP: &str = "\
Type an expression, such as (+ 1 2), to see its value.

  ,doc NAME       say what a name is for
  ,source NAME    show a name's definition; try ,source map
  ,expand FORM    show a form with its macros expanded, and do not run it

An entry goes on until its brackets close. Tab completes; Up recalls.
";

thread_local! {
    static SESSION: RefCell<Option<Interpreter>> = RefCell::default();
}

/// Runs the program in a new world.
pub fn run(job: &Job) -> Result<Json, Error> {
    SESSION.take();
    let mut interpreter = start(job)?;
    let result = interpreter.open_program(&job.program).and_then(|()| {
        if job.goes_on {
            return show_all_despite_errors(&mut interpreter);
        }
        while show_next(&mut interpreter)? {}
        Ok(())
    });
    Ok(conclude(interpreter, result))
}

/// Runs an entry in the world of the last run, or else in a new one.
pub fn enter(job: impl FnOnce() -> Result<Job, Error>, entry: &str) -> Result<Json, Error> {
    let mut interpreter = match SESSION.take() {
        Some(interpreter) => interpreter,
        None => start(&job()?)?,
    };
    let result = match entry.trim().strip_prefix(',') {
        Some(command) => obey(&mut interpreter, command),
        None => interpreter
            .open(ENTRY_NAME, entry, false)
            .and_then(|()| show_all_despite_errors(&mut interpreter)),
    };
    Ok(conclude(interpreter, result))
}

fn start(job: &Job) -> Result<Interpreter, Error> {
    let mut settings = job.settings.clone();
    settings.repl_help = Some(HELP.to_owned());
    settings.pictures = Pictures::to(|picture| {
        page::tell(&json!({ "type": "picture", "svg": picture.to_svg() }));
        Ok(Vec::new())
    });
    Interpreter::start(settings, Box::<OperatingSystem>::default())
}

/// As in a terminal's REPL, a mistake in one form does not keep the next from running.
fn show_all_despite_errors(interpreter: &mut Interpreter) -> Result<(), Error> {
    let mut last_failure = None;
    loop {
        match show_next(interpreter) {
            Ok(true) => {}
            Ok(false) => return Ok(()),
            Err(error) if ends_all(&error) => return Err(error),
            // Text that cannot be read may fail in the same place for ever.
            Err(error) if last_failure == Some(error.to_string()) => return Ok(()),
            Err(error) => {
                interpreter.end_line();
                tell_of(&error, Severity::Error);
                last_failure = Some(error.to_string());
            }
        }
    }
}

fn ends_all(error: &Error) -> bool {
    error.cause() == Cause::Interrupted || matches!(error.kind(), ErrorKind::Exit(_))
}

/// Runs the next form and shows its value; false if there is none.
fn show_next(interpreter: &mut Interpreter) -> Result<bool, Error> {
    let Some(value) = interpreter.evaluate_next()? else { return Ok(false) };
    if !value.is_unspecified() {
        interpreter.end_line();
        page::tell(&json!({ "type": "value", "text": value.to_string() }));
    }
    Ok(true)
}

fn obey(interpreter: &mut Interpreter, command: &str) -> Result<(), Error> {
    let (word, rest) = command.split_once(char::is_whitespace).unwrap_or((command, ""));
    match (word, rest.trim()) {
        ("help", "") => interpreter.say(HELP),
        ("expand", form) if !form.is_empty() => {
            interpreter.open(ENTRY_NAME, form, false)?;
            interpreter.show_next_expansion(interpreter.settings.level.depth() == Some(0))
        }
        ("doc" | "help" | "source", name) if !name.is_empty() => {
            let own = interpreter.own_definition(name)?;
            match own.or(interpreter.documentation(name, word == "source")?) {
                Some(text) => interpreter.say(&text),
                None => Err(Error::wrong_call(format!("nothing is named {name}"))),
            }
        }
        _ => Err(Error::wrong_call(format!(",{word} is not a whole command of the workbench"))
            .with_help("the commands are ,doc NAME ,source NAME ,expand FORM and ,help")),
    }
}

/// Keeps the interpreter for the next entry, and says whether all went well.
fn conclude(mut interpreter: Interpreter, result: Result<(), Error>) -> Json {
    interpreter.end_line();
    let result = interpreter.finish(result);
    match &result {
        Ok(()) => {}
        Err(exit) if matches!(exit.kind(), ErrorKind::Exit(_)) => {
            page::tell(&json!({ "type": "note", "text": exit.message() }));
        }
        Err(error) => tell_of(error, Severity::Error),
    }
    SESSION.set(Some(interpreter));
    json!({ "finished": result.is_ok() })
}
