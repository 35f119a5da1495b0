//! `--command`: check and compare against another program's REPL. Here that is a second `ouro`.

use std::fs::read_to_string;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::json;

use crate::check::{card, rules};
use crate::compare::{EVALUATOR, reports};
use crate::support::{Folder, project};

const OURO: &str = env!("CARGO_BIN_EXE_ouro");

fn folder() -> Folder {
    let parts = [EVALUATOR, "tests/evaluators/repl.scm"];
    let text = parts.map(|file| read_to_string(project().join(file)).unwrap()).concat();
    Folder::with(&[("repl.scm", &text)])
}

fn repl(habits: &str) -> String {
    format!("'{OURO}' --kernel repl.scm {habits}")
}

#[test]
fn a_repls_habits_are_learned() {
    let program = "(define (f x) ; a comment\n (list x 'a '() (< x 1))) (f 0) 'b f (car 1)";
    for habits in ["", "python", "labels echoes", "dies", "reads-first"] {
        let ran = folder().ouro(&["compare", "--command", &repl(habits), "-e", program]);
        reports(&ran, 0, &["5 forms: 5 agree"]);
    }
}

#[test]
fn compare_goes_on_after_a_difference_and_minds_output() {
    let program = "(if 0 1 2) (begin (display 'hi) 3) (when 1 2) (if 0 (display 1) 2)";
    let ran = folder().ouro(&["compare", "--command", &repl("zero-is-false"), "-e", program]);
    let first = "  kernel:  1\n  command: 2\n";
    reports(&ran, 1, &[first, "4 forms: 1 agrees, 3 differ"]);
    let ran = folder().ouro(&["compare", "--command", &repl("dies"), "-e", "(when 1 2) 3"]);
    ran.fails(1, &["ended before the last form"]);
}

#[test]
fn what_is_missing_is_told_from_what_is_wrong() {
    let command = repl("python dies zero-is-false");
    let (status, card) = card(&folder(), &["check", "--command", &command, "--programs", "6"]);
    assert_eq!((status, rules(&card)), (1, vec!["Every value but #f counts as true."]));
    let missing = card["missing"].as_array().unwrap();
    assert_eq!(missing[..2], [json!("dotted-pairs"), json!("and")]);
}

#[test]
fn lispy_can_be_the_reference() {
    let check = ["check", "--command", &repl("lispy"), "--programs", "6", "--lang", "lispy"];
    let (status, card) = card(&folder(), &check);
    assert_eq!((status, &card["reference"]), (0, &json!("lispy")), "{card:#}");
    let ran =
        folder().ouro(&["compare", "--lang", "lispy", "--command", &repl(""), "-e", "(not 0)"]);
    reports(&ran, 1, &["  lispy:   #t\n  command: #f\n"]);
}

#[test]
fn a_command_that_cannot_be_used_is_a_wrong_call() {
    let check = |more: &[&str]| folder().ouro(&[&["check", "--command"], more].concat());
    check(&["no-such-program-here"]).fails(2, &["ended without answering", "not found"]);
    check(&["yes"]).fails(2, &["printed without end"]);
    check(&["touch ran", "--sandbox"]).fails(2, &["--sandbox cannot bind another program"]);
    check(&["true", "--evaluator", "repl.scm"]).fails(2, &["cannot be used with"]);
}

/// Waits until each process whose number is in the file `children` has gone.
fn assert_children_end(folder: &Folder) {
    let is_running = |number: &str| {
        let state = Command::new("ps").args(["-o", "state=", "-p", number]).output().unwrap();
        state.stdout.first().is_some_and(|&state| state != b'Z')
    };
    let children = folder.read("children");
    assert!(!children.is_empty());
    let started = Instant::now();
    while children.lines().any(is_running) {
        assert!(started.elapsed() < Duration::from_secs(10), "a child is still running");
        std::thread::sleep(Duration::from_millis(20));
    }
}

fn with_a_child(habits: &str) -> String {
    format!("sleep 60 >&- 2>&- & echo $! >> children; {}", repl(habits))
}

#[test]
fn a_process_that_hangs_or_floods_is_ended_with_its_children() {
    for (habit, limit, words) in [("hangs", "0.5", "out of time"), ("floods", "60", "without end")]
    {
        let folder = folder();
        let command = with_a_child(habit);
        let ran = folder.ouro(&[
            "compare",
            "--command",
            &command,
            "--timeout",
            limit,
            "-e",
            "(car '(1))",
        ]);
        reports(&ran, 1, &["1 undecided", words]);
        assert_children_end(&folder);
    }
}

#[test]
fn the_process_does_not_outlive_ouro() {
    let folder = folder();
    let mut ouro = Command::new(OURO)
        .args(["check", "--command", "echo $$ > next; mv next children; exec sleep 60"])
        .current_dir(folder.path())
        .stdin(Stdio::null())
        .spawn()
        .unwrap();
    while !folder.path().join("children").exists() {
        assert!(ouro.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(10));
    }
    ouro.kill().unwrap();
    ouro.wait().unwrap();
    assert_children_end(&folder);
}
