//! Run and the REPL: one interpreter, which lasts from a run to the entries after it. Values and
//! errors are told as they come, in order with the output.

use std::cell::RefCell;

use serde_json::{Value as Json, json};

use super::job::Job;
use super::tell_of;
use crate::diagnostics::Cause;
use crate::diagnostics::report::Severity;
use crate::host::browser::{self, OperatingSystem};
use crate::interpreter::{Entry, Pictures};
use crate::{Error, ErrorKind, Interpreter, Level, Value, page};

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
    let result = run_forms(&mut interpreter, job);
    Ok(conclude(interpreter, result))
}

fn run_forms(interpreter: &mut Interpreter, job: &Job) -> Result<(), Error> {
    interpreter.open_program(&job.program)?;
    // A file of DrRacket's prints its own values, in Racket's way.
    let prints_values = interpreter.prints_values()?;
    while let Some(result) = interpreter.try_next()? {
        let result = result.map(|value| {
            if !prints_values {
                show(interpreter, &value);
            }
        });
        if job.goes_on { recover(result)? } else { result? }
    }
    Ok(())
}

/// Runs an entry in the world of the last run, or else in a new one.
pub fn enter(job: impl FnOnce() -> Result<Job, Error>, entry: &str) -> Result<Json, Error> {
    let mut interpreter = match SESSION.take() {
        Some(interpreter) => interpreter,
        None => start(&job()?)?,
    };
    let result = converse(&mut interpreter, entry);
    browser::allow_waiting(true);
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

/// The entry is standard input, as at a terminal, so a form can `read` what follows it.
fn converse(interpreter: &mut Interpreter, entry: &str) -> Result<(), Error> {
    interpreter.open_console()?;
    interpreter.discard_console_input()?;
    browser::type_ahead(&format!("{entry}\n"));
    // With no prelude, waiting for a form is not told apart from running it.
    let is_bare = interpreter.settings.level == Level::Bare;
    loop {
        browser::allow_waiting(false);
        let next = interpreter.await_entry();
        browser::allow_waiting(!is_bare);
        let result = match next? {
            Entry::End => return Ok(()),
            Entry::Nothing => Ok(()),
            Entry::Command(line) => obey(interpreter, &line),
            Entry::Form => match interpreter.evaluate_next().transpose() {
                Some(result) => result.map(|value| show(interpreter, &value)),
                None => return Ok(()),
            },
        };
        recover(result)?;
    }
}

/// Reports an error, unless it is one that nothing should run after.
fn recover(result: Result<(), Error>) -> Result<(), Error> {
    let Err(error) = result else { return Ok(()) };
    if error.cause() == Cause::Interrupted || matches!(error.kind(), ErrorKind::Exit(_)) {
        return Err(error);
    }
    tell_of(&error, Severity::Error);
    Ok(())
}

fn show(interpreter: &mut Interpreter, value: &Value) {
    if !value.is_unspecified() {
        interpreter.end_line();
        page::tell(&json!({ "type": "value", "text": value.to_string() }));
    }
}

/// Carries out the command that the console is at. `line` is the rest of the console's line.
fn obey(interpreter: &mut Interpreter, line: &str) -> Result<(), Error> {
    let (command, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    if command == ",expand" && !rest.trim().is_empty() {
        interpreter.skip_console_characters(command.len())?;
        return interpreter.show_next_expansion(interpreter.settings.level.depth() == Some(0));
    }
    interpreter.skip_console_line()?;
    match (command, rest.trim()) {
        (",help", "") => interpreter.say(HELP),
        (",doc" | ",help" | ",source", name) if !name.is_empty() => {
            let own = interpreter.own_definition(name)?;
            match own.or(interpreter.documentation(name, command == ",source")?) {
                Some(text) => interpreter.say(&text),
                None => Err(Error::wrong_call(format!("nothing is named {name}"))),
            }
        }
        _ => interpreter.refuse_command(
            "the workbench has no such command",
            "the commands are ,doc NAME ,source NAME ,expand FORM and ,help",
        ),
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
