//! Running an exercise's checks on an answer.
//!
//! A check is `(check expression ... => result)`, under a comment that says what it shows. Before
//! its expressions, or on their own for every check, may come the directives that
//! prelude/tools/exercise.scm describes. `(no-common-checks)` leaves out common-checks.scm.
//!
//! The answer has no say in the verdict: only the evaluator's files are taken from it, it can
//! neither print nor touch a file, and its results are compared here.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use super::nowhere::Nowhere;
use crate::diagnostics::Cause;
use crate::diagnostics::outline::{Form, Outline};
use crate::interpreter::edits::Edits;
use crate::interpreter::{Settings, Warnings};
use crate::{Error, ErrorKind, Interpreter, Value};

/// What every solution must leave working.
const COMMON_CHECKS: &str = include_str!("../../../exercises/common-checks.scm");

/// Small enough that a long loop runs out of it unless its tail calls are proper.
const MEMORY_LIMIT: usize = 16 << 20;

/// How far an answer got. The checks stop at the first failure, since later ones build on it.
pub struct Grade {
    name: &'static str,
    /// What each check that passed shows.
    pub passed: Vec<String>,
    pub failure: Option<Failure>,
    pub total: usize,
    /// What was noticed about the answer as it loaded.
    pub warnings: Vec<Error>,
}

pub struct Failure {
    pub purpose: String,
    pub program: String,
    pub expected: String,
    pub actual: String,
}

impl Grade {
    /// A line for each check that ran, then the verdict. The answer's own words are indented.
    pub fn report(&self) -> String {
        let Self { name, total, .. } = self;
        let mut text: String = self.passed.iter().map(|it| format!("ok      {it}\n")).collect();
        let Some(Failure { purpose, program, expected, actual }) = &self.failure else {
            return text + &format!("\nSolved: all {total} checks of {name} pass.\n");
        };
        text += &format!("FAILED  {purpose}\n\n");
        let account = format!("{program}\n\nexpected: {expected}\n but got: {actual}");
        for line in account.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']) {
            text += format!("    {line}").trim_end();
            text.push('\n');
        }
        text + &format!("\nNot yet: check {} of {total} failed.\n", self.passed.len() + 1)
    }
}

pub fn grade(
    name: &'static str,
    checks: &str,
    edits: &Edits,
    time_limit: Duration,
) -> Result<Grade, Error> {
    let own = Outline::new(checks);
    let common = Outline::new(COMMON_CHECKS);
    let directives: Vec<_> = own.forms().filter(is_directive).collect();
    let mut checks: Vec<_> = own.forms().filter(|form| form.head() == Some("check")).collect();
    if own.forms().all(|form| form.head() != Some("no-common-checks")) {
        checks.extend(common.forms());
    }
    let mut grade = Grade {
        name,
        passed: Vec::new(),
        failure: None,
        total: checks.len(),
        warnings: Vec::new(),
    };
    let edits = Edits::EvaluatorOf(Box::new(edits.clone()));
    for check in checks {
        let (interpreter, warnings) = start(&edits, time_limit)?;
        if grade.passed.is_empty() {
            grade.warnings = warnings;
        }
        grade.failure = failure(check, &directives, interpreter)?;
        if grade.failure.is_some() {
            break;
        }
        grade.passed.push(purpose(check));
    }
    Ok(grade)
}

fn is_directive(form: &Form) -> bool {
    matches!(form.head(), Some("needs-clauses" | "in-evaluator"))
}

fn purpose(check: Form) -> String {
    check.documentation().join(" ")
}

/// A fresh interpreter with the learner's evaluator, and the warnings that loading it gave.
fn start(edits: &Edits, time_limit: Duration) -> Result<(Interpreter, Vec<Error>), Error> {
    const MOST_WARNINGS: usize = 10;
    let warnings = Rc::new(RefCell::new(Vec::new()));
    let collected = Rc::clone(&warnings);
    let settings = Settings {
        prelude: Some(edits.clone()),
        sandbox: Some(Vec::new()),
        timeout: Some(time_limit),
        max_memory: Some(MEMORY_LIMIT),
        warnings: Warnings::to(move |warning| {
            if collected.borrow().len() < MOST_WARNINGS {
                collected.borrow_mut().push(warning.clone());
            }
        }),
        ..Settings::default()
    };
    match Interpreter::start(settings, Box::new(Nowhere)) {
        Ok(interpreter) => Ok((interpreter, warnings.take())),
        Err(error) if matches!(error.kind(), ErrorKind::Exit(_)) => {
            Err(Error::new(ErrorKind::Program, "the evaluator exits as it loads"))
        }
        Err(error) => Err(error),
    }
}

fn failure(
    check: Form,
    shared_directives: &[Form],
    mut interpreter: Interpreter,
) -> Result<Option<Failure>, Error> {
    let parts: Vec<_> = check.parts().collect();
    let [_, ref forms @ .., _, result] = parts[..] else { unreachable!("a test runs every check") };
    let wants_error = result.written() == "error";
    let expected = if wants_error { "an error" } else { result.written() };
    let actual = match run(&mut interpreter, &[shared_directives, forms].concat()) {
        Ok(value) if !wants_error && value.to_string() == expected => return Ok(None),
        Ok(value) if value.is_unspecified() => "no value".to_owned(),
        Ok(value) => value.to_string(),
        Err(error) if error.cause() == Cause::Interrupted => return Err(error),
        Err(error) if error.kind() != ErrorKind::Program => error.message().to_owned(),
        Err(_) if wants_error => return Ok(None),
        Err(error) => format!("an error\n\n{}", error.report()),
    };
    let expected = expected.to_owned();
    Ok(Some(Failure { purpose: purpose(check), program: text_of(forms), expected, actual }))
}

/// Carries out the directives among `forms`, then runs the rest. Gives the last value.
fn run(interpreter: &mut Interpreter, forms: &[Form]) -> Result<Value, Error> {
    let (directives, program): (Vec<_>, Vec<_>) = forms.iter().copied().partition(is_directive);
    if !directives.is_empty() {
        interpreter.load_tool(&["tools/exercise.scm"], &["obey-directives"])?;
        let text = interpreter.machine.runtime.heap.string(&text_of(&directives));
        let value = interpreter.call("obey-directives", &[text])?;
        if program.is_empty() {
            return interpreter.copy_out(value);
        }
    }
    interpreter.run("<check>", &text_of(&program))
}

/// The forms on lines of their own, without the indentation that they have in a check.
fn text_of(forms: &[Form]) -> String {
    let texts: Vec<_> = forms.iter().map(|form| form.written()).collect();
    texts.join("\n").replace(&format!("\n{}", " ".repeat("(check ".len())), "\n")
}
