//! Limits on memory, time and nesting, the sandbox, and output that cannot be written.

use std::io::Read;
use std::process::{Child, Command, Stdio};

use crate::support::{BOTH_MODES, Folder, KERNEL, Ran, evaluate};

const SMALL: &[&str] = &["--kernel", "--max-memory", "32M"];

/// Starts a program whose standard input stays open and empty.
fn start(folder: &Folder, arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ouro"));
    command.args(arguments).current_dir(folder.path());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child) -> Ran {
    let _input = child.stdin.take();
    child.wait_with_output().unwrap().into()
}

/// Runs a line of shell, in which `$0` is the binary.
#[cfg(target_os = "linux")]
fn shell(line: &str) -> Ran {
    Command::new("sh").args(["-c", line, env!("CARGO_BIN_EXE_ouro")]).output().unwrap().into()
}

#[test]
fn endless_recursion_is_named_and_no_guard_catches_it() {
    let program = "(define (f n) (+ 1 (f n))) (guard (e (#t 'caught)) (f 1))";
    for mode in BOTH_MODES {
        let mentions = ["recursion too deep", "calls of f", "--> <expression>:1:20"];
        evaluate(&[mode, &["--max-memory", "32M"]].concat(), program).fails(1, &mentions);
    }
}

#[test]
fn an_evaluator_reports_endless_recursion_before_memory_is_full() {
    let program = |depth| format!("(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f {depth})");
    evaluate(&[], &program(-1)).fails(1, &["recursion too deep", "calls of f are pending"]);
    evaluate(&["--max-memory", "2G"], &program(1_700_000)).prints("1700000\n");
}

#[test]
fn every_way_of_filling_memory_is_stopped() {
    for program in [
        "(let loop ((items '())) (loop (cons 1 items)))",
        "(let loop ((text \"x\")) (loop (string-append text text)))",
        "(read (open-input-string (make-string 1000000 #\\()))",
        "(define-macro (f) '(list (f))) (f)",
    ] {
        evaluate(SMALL, &format!("(guard (e (#t 'caught)) {program})"))
            .fails(1, &["out of memory"]);
    }
    for absurd in
        ["(make-vector 100000000000)", "(make-string 99999999999)", "(expt 7 (expt 10 12))"]
    {
        evaluate(KERNEL, absurd).fails(1, &["is too large"]);
    }
    let folder = Folder::with(&[("a.scm", &"1 ".repeat(2 << 20))]);
    folder.ouro(&[SMALL, &["a.scm"]].concat()).fails(2, &["a.scm is too long"]);
}

#[cfg(target_os = "linux")]
#[test]
fn the_limit_stays_under_the_systems_cap() {
    let ran = shell("ulimit -v 400000; exec \"$0\" --kernel -e '(define (f) (+ 1 (f))) (f)'");
    ran.fails(1, &["recursion too deep"]);
}

#[test]
fn the_time_limit_covers_running_expansion_and_big_numbers() {
    for program in [
        "(let loop () (guard (e (#t (loop))) (let spin () (spin))))",
        "(define-macro (f) (let spin () (spin))) (f)",
        "(expt 7 80000000)",
    ] {
        evaluate(&["--timeout", "0.2"], program).fails(1, &["out of time: the limit is 0.2 s"]);
    }
}

#[test]
fn the_time_limit_covers_a_blocked_read_and_keeps_what_was_written() {
    let folder = Folder::with(&[]);
    let program = "(write 'kept (open-output-file \"log\")) (read)";
    let ran = finish(start(&folder, &["--timeout", "1", "-e", program]));
    ran.fails(1, &["out of time", "waiting for standard input"]);
    assert_eq!(folder.read("log"), "kept");
}

#[cfg(unix)]
#[test]
fn an_interrupt_says_where_the_program_was() {
    let folder = Folder::with(&[]);
    let program = "(define (spin) (spin)) (write 'kept (open-output-file \"log\")) \
                   (begin (display 1) (flush-output) (spin))";
    let mut child = start(&folder, &["--timeout", "60", "-e", program]);
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    finish(child).fails(1, &["error: interrupted"]);
    assert_eq!(folder.read("log"), "kept");
}

#[test]
fn files_are_flushed_on_every_exit() {
    for ending in ["1", "(exit 3)", "(emergency-exit)", "(car 1)", "(make-vector 100000000000)"] {
        let folder = Folder::with(&[]);
        folder.ouro(&["-e", &format!("(write 'kept (open-output-file \"log\")) {ending}")]);
        assert_eq!(folder.read("log"), "kept", "after {ending}");
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let program = "(let loop () (guard (e (#t #f)) (display \"y\n\")) (loop))";
    let mut child = start(&Folder::with(&[]), &["--timeout", "60", "-e", program]);
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    finish(child).prints("");
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_read_or_write_is_reported_and_ends_the_repl() {
    shell("\"$0\" -e '(display 1)' > /dev/full").fails(1, &["cannot write: no space"]);
    shell("yes 1 | \"$0\" > /dev/full").fails(1, &["cannot write: no space"]);
    shell("\"$0\" < /").fails(2, &["cannot read: is a directory"]);
    shell("\"$0\" --bare < /").fails(2, &["cannot read: is a directory"]);
    let unclosed = "(write 1 (open-output-file \"/dev/full\"))";
    evaluate(KERNEL, unclosed).fails(1, &["cannot write: no space"]);
}

#[test]
fn source_may_nest_10000_deep_and_data_without_limit() {
    let nested = |open: &str, close: &str, depth| {
        format!("(display {}7{})", open.repeat(depth), close.repeat(depth))
    };
    let folder = Folder::with(&[
        ("calls.scm", &nested("(+ 0 ", ")", 10_000)),
        ("scopes.scm", &nested("(let ((x 1)) ", ")", 10_000)),
        ("deeper.scm", &nested("(+ 0 ", ")", 100_000)),
    ]);
    for mode in BOTH_MODES {
        folder.ouro(&[mode, &["calls.scm"]].concat()).prints("7");
        folder.ouro(&[mode, &["scopes.scm"]].concat()).prints("7");
    }
    folder.ouro(&["deeper.scm"]).fails(1, &["nested at most 20000 deep"]);
    let round_trip = "(define deep (fold (lambda (n inner) (list inner)) '() (iota 100000)))
                      (define text (with-output-to-string (lambda () (write deep))))
                      (equal? deep (read (open-input-string text)))";
    evaluate(KERNEL, round_trip).prints("#t\n");
}

#[test]
fn the_sandbox_reads_nearby_sources_and_nothing_else() {
    let folder = Folder::with(&[
        ("work/helper.scm", "(define helped 1)"),
        ("work/grades.txt", "1"),
        ("course/tools.sld", "(define-library (tools) (import (scheme base)) (export car))"),
        ("answers.scm", "1"),
    ]);
    let run = |program: &str| {
        folder.write("work/a.scm", program);
        folder.ouro(&["--sandbox", "-I", "course", "work/a.scm"])
    };
    run("(import (tools)) (load \"helper.scm\") (display helped)").prints("1");
    run("(write (list (get-environment-variables) (file-exists? \"answers.scm\")))")
        .prints("(() #f)");
    run("(open-input-file \"work/missing.scm\")").fails(1, &["cannot read work/missing.scm: no"]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("../answers.scm", folder.path().join("work/link.scm")).unwrap();
    for forbidden in [
        "(load \"answers.scm\")",
        "(open-input-file \"missing.scm\")",
        "(open-input-file \"work/../answers.scm\")",
        "(open-input-file \"work/grades.txt\")",
        #[cfg(unix)]
        "(open-input-file \"work/link.scm\")",
        "(open-output-file \"work/new.scm\")",
        "(delete-file \"work/helper.scm\")",
        "(eval '(#%open-output-file \"work/helper.scm\" 'append))",
    ] {
        run(forbidden).fails(1, &["the sandbox does not allow it"]);
    }
    assert_eq!(folder.read("work/helper.scm"), "(define helped 1)");
    assert!(!folder.path().join("work/new.scm").exists());
}
