//! The workbench's side of the WebAssembly build: a front end, like `cli`, that turns the page's
//! requests into calls of the interpreter and the tools. web/workbench/engine/protocol.js describes
//! the JSON.

mod job;
mod reference;
mod session;
mod tools;

use serde_json::{Value as Json, json};

use crate::diagnostics::report::{self, Colour, Severity};
use crate::{Error, page};
use job::Job;

/// The module's one export. The page has a request of `size` bytes ready.
#[allow(unsafe_code, reason = "the page finds it by name")]
#[unsafe(no_mangle)]
extern "C" fn serve(size: usize) {
    std::panic::set_hook(Box::new(|panic| page::fail(&panic.to_string())));
    let request = serde_json::from_slice(&page::take(size))
        .map_err(|why| Error::wrong_call(format!("the request is not JSON: {why}")));
    page::reply(&match request.and_then(|request| answer(&request)) {
        Ok(result) => json!({ "result": result }),
        Err(error) => json!({ "problem": problem(&error, Severity::Error) }),
    });
}

fn answer(request: &Json) -> Result<Json, Error> {
    let job = || Job::from_json(&request["job"]);
    let name = text(&request["name"]);
    match text(&request["do"]) {
        "run" => session::run(&job()?),
        "enter" => session::enter(job, text(&request["text"])),
        "step" => tools::step(&job()?),
        "compare" => tools::compare(&job()?),
        "check" => tools::check(job()?.settings),
        "check-program" => tools::check_program(&job()?),
        "expand" => tools::expand(&job()?, false),
        "collapse" => tools::expand(&job()?, true),
        "interleavings" => tools::interleave(&job()?),
        "exercise" => tools::grade(&job()?, name),
        "catalogue" => reference::catalogue(),
        "describe" => reference::describe(name),
        "decode" => reference::decode(name, &request["bytes"]),
        other => Err(Error::wrong_call(format!("there is no request {other}"))),
    }
}

fn text(json: &Json) -> &str {
    json.as_str().unwrap_or_default()
}

fn problem(error: &Error, severity: Severity) -> Json {
    let place = error.0.excerpt.as_ref().map(|excerpt| {
        json!({
            "file": excerpt.location.file,
            "line": excerpt.location.line,
            "column": excerpt.location.column,
            "length": excerpt.lines[excerpt.marked.clone()].chars().count(),
        })
    });
    json!({
        "severity": if matches!(severity, Severity::Error) { "error" } else { "warning" },
        "message": error.message(),
        "help": error.0.help,
        "report": report::render(error, severity, Colour::Plain),
        "place": place,
    })
}

fn tell_of(error: &Error, severity: Severity) {
    page::tell(&json!({ "type": "problem", "problem": problem(error, severity) }));
}
