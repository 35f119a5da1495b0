//! Every command against every guard, as a teacher needs them when running what students hand in.

use std::fs::{self, File};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Output, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::support::{Folder, Ran, ouro};

/// Where a command finds the user's code.
#[derive(Clone, Copy)]
enum Code {
    /// In work/a.scm.
    Program,
    /// In work/a.scm, run by a macro.
    Macro,
    /// In work/a.scm, run by its `evaluate`.
    OwnEvaluator,
    /// In work/eval.scm, run by its `eval`.
    EditedEvaluator,
    /// It runs none.
    Nowhere,
}

const COMMANDS: &[(&str, Code)] = &[
    ("--sandbox LIMITS work/a.scm", Code::Program),
    ("--sandbox LIMITS --kernel work/a.scm", Code::Program),
    ("--sandbox LIMITS --collapse work/a.scm", Code::Program),
    ("--sandbox LIMITS --prelude work -e 1", Code::EditedEvaluator),
    ("--sandbox LIMITS --evaluator work/a.scm -e 1", Code::OwnEvaluator),
    ("expand --sandbox LIMITS work/a.scm", Code::Macro),
    ("compare --sandbox LIMITS --json work", Code::Program),
    ("compare --sandbox LIMITS --prelude work -e 1", Code::EditedEvaluator),
    ("check --sandbox LIMITS --programs 1 --prelude work", Code::EditedEvaluator),
    ("check --sandbox LIMITS --programs 1 --evaluator work/a.scm", Code::OwnEvaluator),
    ("trace --sandbox LIMITS --max-steps 0 --max-depth 0 --only evcon work/a.scm", Code::Program),
    ("trace --sandbox LIMITS --html /dev/stdout --prelude work -e 1", Code::EditedEvaluator),
    ("interleavings LIMITS work/a.scm", Code::Program),
    ("exercise while work --timeout TIME", Code::EditedEvaluator),
    ("book site", Code::Nowhere),
    ("prelude mine", Code::Nowhere),
    ("completions bash", Code::Nowhere),
    ("help", Code::Nowhere),
];

/// Limits on time, in seconds.
const ROOMY: &str = "40";
const BRIEF: &str = "0.5";
const LOOP: &str = "(let spin () (spin))";

/// A folder with `expression` where this kind of command will run it.
fn submission(code: Code, expression: &str) -> Folder {
    let (name, text) = match code {
        Code::Program | Code::Nowhere => ("work/a.scm", expression.to_owned()),
        Code::Macro => ("work/a.scm", format!("(define-macro (m) {expression} 1) (m)")),
        Code::OwnEvaluator => ("work/a.scm", format!("(define (evaluate form) {expression} 1)")),
        Code::EditedEvaluator => {
            let wrapper = format!("(lambda (exp env) {expression} (plain exp env))");
            let plain = include_str!("../../prelude/eval.scm");
            ("work/eval.scm", format!("{plain}(set! eval (let ((plain eval)) {wrapper}))"))
        }
    };
    Folder::with(&[(name, &text), ("answers.txt", "forty-two")])
}

/// The command, with a standard input that stays open and says nothing.
fn command(line: &str, time: &str, folder: &Folder) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ouro"));
    let line = line.replace("LIMITS", "--max-memory 32M --timeout TIME").replace("TIME", time);
    command.args(line.split(' ')).current_dir(folder.path());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(mut child: Child) -> Output {
    let _input = child.stdin.take();
    child.wait_with_output().unwrap()
}

fn commands_that_run_code() -> impl Iterator<Item = (&'static str, Code)> {
    COMMANDS.iter().copied().filter(|(_, code)| !matches!(code, Code::Nowhere))
}

/// Has every command run `expression` at once, and requires each to say one of `words`.
fn every_command_says(words: &[&str], time: &str, expression: &str) -> Vec<(Ran, Folder)> {
    let start = |(line, code)| {
        let folder = submission(code, expression);
        (line, command(line, time, &folder).spawn().unwrap(), folder)
    };
    let running: Vec<_> = commands_that_run_code().map(start).collect();
    let mut results = Vec::new();
    for (line, child, folder) in running {
        let ran = Ran::from(finish(child));
        let said = format!("{}{}", ran.out, ran.err);
        assert!(words.iter().any(|word| said.contains(word)), "ouro {line}:\n{said:.3000}");
        results.push((ran, folder));
    }
    results
}

fn wait_until(is_ready: impl Fn() -> bool) {
    // The count is only so that a broken command fails its test rather than hangs it.
    for _ in 0..12_000 {
        if is_ready() {
            return;
        }
        sleep(Duration::from_millis(10));
    }
    panic!("it never got ready");
}

fn send(signal: &str, child: &Child) {
    let line = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &line]).status().unwrap().success());
}

#[test]
fn the_table_has_every_command() {
    let help = ouro(&["--help"]).out;
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names: Vec<_> = lines.map_while(|line| line.split_whitespace().next()).collect();
    assert!(names.contains(&"compare"), "{help}");
    for name in names {
        assert!(COMMANDS.iter().any(|(line, _)| line.starts_with(name)), "{name} has no row");
    }
}

#[test]
fn none_writes_a_file() {
    let expression = "(open-output-file \"work/made.scm\")";
    for (_, folder) in every_command_says(&["the sandbox does not allow it"], ROOMY, expression) {
        assert!(!folder.path().join("work/made.scm").exists());
    }
}

#[test]
fn none_reads_outside() {
    let expression = "(error (call-with-input-file \"answers.txt\" read-line))";
    for (ran, _) in every_command_says(&["the sandbox does not allow it"], ROOMY, expression) {
        assert!(!(ran.out + &ran.err).contains("forty-two"));
    }
}

#[test]
fn each_ends_a_loop() {
    for (ran, _) in every_command_says(&["out of time", "time limit"], BRIEF, LOOP) {
        assert_ne!(ran.status, 0, "{ran:?}");
    }
}

/// Some commands give the program no input at all.
#[test]
fn each_ends_a_blocked_read() {
    let expression = "(if (eof-object? (read-line)) (error \"there is no input\"))";
    every_command_says(&["out of time", "time limit", "there is no input"], BRIEF, expression);
}

#[test]
fn each_stops_at_the_limit_on_memory() {
    let expression = "(let grow ((all '())) (grow (cons (make-vector 10000) all)))";
    for (ran, _) in every_command_says(&["out of memory"], ROOMY, expression) {
        assert_ne!(ran.status, 0, "{ran:?}");
    }
}

#[test]
fn each_reports_a_full_disk() {
    for &(line, code) in COMMANDS {
        let folder = submission(code, "(display 1)");
        let mut command = command(line, ROOMY, &folder);
        let child = command.stdout(File::create("/dev/full").unwrap()).spawn().unwrap();
        let ran = Ran::from(finish(child));
        assert!(ran.status != 0 && ran.err.contains("no space left"), "ouro {line}: {ran:?}");
    }
}

#[test]
fn each_heeds_a_signal() {
    let catches_signals = |child: &Child| {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & (1 << (15 - 1)) != 0
    };
    for (line, code) in commands_that_run_code() {
        let folder = submission(code, LOOP);
        let child = command(line, ROOMY, &folder).spawn().unwrap();
        wait_until(|| catches_signals(&child));
        send("INT", &child);
        let ran = Ran::from(finish(child));
        assert!(ran.status == 1 && ran.err.contains("interrupted"), "ouro {line}: {ran:?}");
    }
}

#[test]
fn a_signal_loses_no_output() {
    let program = format!(
        "(display \"said\") (write 'kept (open-output-file \"log\"))
         (begin (open-output-file \"ready\") {LOOP})"
    );
    let quiet_trace = "trace --max-steps 0 --only evcon --max-depth 0 a.scm";
    for line in ["a.scm", "--kernel", "-i a.scm", quiet_trace, "compare --timeout 100 a.scm"] {
        for (signal, ending) in [("INT", None), ("TERM", Some(15)), ("HUP", Some(1))] {
            let folder = Folder::with(&[("a.scm", &program)]);
            let input = File::open(folder.path().join("a.scm")).unwrap();
            let child = command(line, "", &folder).stdin(input).spawn().unwrap();
            wait_until(|| folder.path().join("ready").exists());
            send(signal, &child);
            let output = finish(child);
            assert_eq!(output.status.signal(), ending, "{signal} to ouro {line}");
            assert_eq!(folder.read("log"), "kept", "{signal} to ouro {line}");
            let has_spoken = String::from_utf8_lossy(&output.stdout).contains("said");
            assert!(has_spoken || line.starts_with("compare"), "{signal} to ouro {line}");
        }
    }
}

#[test]
fn one_file_of_a_batch_costs_only_its_own_result() {
    let flood = "(display (make-string 1000000 #\\x))\n".repeat(300);
    let folder = Folder::with(&[
        ("class/a.scm", &flood),
        ("class/b.scm", "(read-line)"),
        ("class/c.scm", "("),
        ("class/d\x1b[2J\nagree.scm", "(+ 1 2)"),
    ]);
    let ran = Ran::from(finish(command("compare LIMITS class", "3", &folder).spawn().unwrap()));
    assert!(ran.out.contains("out of memory") && ran.out.contains("out of time"), "{ran:?}");
    assert!(ran.out.contains("agree      class/d\\u001b[2J\\u000aagree.scm"), "{ran:?}");
    assert!(ran.out.contains("4 files: 1 agrees, 3 undecided"), "{ran:?}");
}

#[test]
fn source_texts_count_against_the_limit_on_memory() {
    let folder = Folder::with(&[("big.scm", &format!("1 #|{}|#", "x".repeat(500_000)))]);
    let program = "(let again () (load \"big.scm\") (again))";
    folder.ouro(&["--kernel", "--max-memory", "24M", "-e", program]).fails(1, &["out of memory"]);
}
