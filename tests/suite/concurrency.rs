//! `parallel-execute` in a run, and under `ouro interleavings`.

use std::collections::BTreeSet;

use serde_json::Value as Json;

use crate::support::{BOTH_MODES, Folder, evaluate, ouro, ouro_in, project};

const SQUARE_AND_ADD: &str = "
    (define x 10)
    (define (square!) (set! x (* x x)))
    (define (add!) (set! x (+ x 1)))";

/// A mutex and a serializer as a reader writes them.
const OWN_LOCKS: &str = "
    (define (make-mutex)
      (define cell (list #f))
      (define (self message)
        (if (eq? message 'acquire) (if (test-and-set! cell) (self message)) (set-car! cell #f)))
      self)
    (define (make-serializer)
      (define mutex (make-mutex))
      (lambda (procedure)
        (lambda arguments
          (mutex 'acquire)
          (let ((result (apply procedure arguments))) (mutex 'release) result))))";

const PLAIN_TEST_AND_SET: &str =
    "(define (test-and-set! cell) (or (car cell) (begin (set-car! cell #t) #f)))";

const ATOMIC_TEST_AND_SET: &str = "
    (define (test-and-set! cell)
      (without-interrupts (lambda () (or (car cell) (begin (set-car! cell #t) #f)))))";

/// Two processes that take two accounts' serializers in opposite orders.
const OPPOSITE_ORDERS: &str = "
    (define (make-account) (let ((guard (make-serializer))) (lambda () guard)))
    (define peter (make-account))
    (define paul (make-account))
    (define (both one other) ((one) ((other) (lambda () (display \"in \")))))
    (parallel-execute (both peter paul) (both paul peter))";

fn each_kind_of_lock() -> [String; 4] {
    [
        "",
        OWN_LOCKS,
        &[OWN_LOCKS, ATOMIC_TEST_AND_SET].concat(),
        &[OWN_LOCKS, PLAIN_TEST_AND_SET].concat(),
    ]
    .map(str::to_owned)
}

fn explore(options: &[&str], program: &str) -> Json {
    let ran =
        ouro(&[&["interleavings", "--json", "--timeout", "120", "-e", program], options].concat());
    let report: Json = serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{ran:?}"));
    let all_finish = field(&report, "ending").iter().all(|&ending| ending == "finished");
    assert_eq!(ran.status, i32::from(!(all_finish && report["complete"] == true)));
    report
}

/// One field of each outcome, sorted.
fn field<'a>(report: &'a Json, name: &str) -> Vec<&'a str> {
    let outcomes = report["outcomes"].as_array().unwrap();
    let mut texts: Vec<_> =
        outcomes.iter().map(|outcome| outcome[name].as_str().unwrap()).collect();
    texts.sort_by_key(|text| (text.len(), *text));
    texts
}

fn schedule_of<'a>(report: &'a Json, name: &str, value: &str) -> Vec<&'a str> {
    let outcomes = report["outcomes"].as_array().unwrap();
    let outcome = outcomes.iter().find(|outcome| outcome[name] == value).unwrap();
    outcome["schedule"].as_array().unwrap().iter().map(|line| line.as_str().unwrap()).collect()
}

/// Every order is tried, and these are the outputs, shortest first.
#[track_caller]
fn has_outputs(program: &str, expected: &str) {
    let report = explore(&[], program);
    assert_eq!(field(&report, "output").join(" "), expected, "{program}");
    assert_eq!(report["complete"], true);
}

#[test]
fn procedures_defined_earlier_race_in_every_way() {
    let trials = "(do ((trial 0 (+ trial 1))) ((= trial 1000))
                    (set! x 10) (parallel-execute square! add!) (write-line x))";
    let ran = ouro_in(project(), &[], &format!("{SQUARE_AND_ADD} {trials}"));
    let results: BTreeSet<_> = ran.out.lines().collect();
    assert_eq!(results, BTreeSet::from(["100", "101", "11", "110", "121"]));
}

#[test]
fn locks_keep_a_count_right_at_every_level() {
    let counting = "(define count 0)
        (define add! ((make-serializer) (lambda () (set! count (+ count 1)))))
        (define (work) (do ((turn 0 (+ turn 1))) ((= turn 50)) (add!)))
        (parallel-execute work work (lambda () (parallel-execute work work)))
        (display count)";
    let modes: [&[&str]; 5] =
        [&[], &["--kernel"], &["--depth", "2"], &["--lang", "analyze"], &["--collapse"]];
    for locks in each_kind_of_lock() {
        for mode in modes {
            evaluate(mode, &format!("{locks} {counting}")).prints("200");
        }
    }
}

#[test]
fn a_process_that_waits_for_a_flag_lets_the_other_set_it() {
    let program = "(define done #f)
        (define (wait) (if done (display 2) (wait)))
        (parallel-execute wait (lambda () (display 1) (set! done #t)))";
    for mode in BOTH_MODES {
        evaluate(&[mode, &["--timeout", "60"]].concat(), program).prints("12");
    }
}

#[test]
fn errors_and_deadlocks_end_the_processes_and_leave_nothing_behind() {
    let session = "(define s (make-serializer))
        (parallel-execute (s (s (lambda () 1))) (lambda () 2))
        (parallel-execute (lambda () (car 1)))
        (parallel-execute 5)
        (guard (caught (#t caught)) (parallel-execute (lambda () (raise 'up))))
        (define p (make-parameter 1))
        (parallel-execute (lambda () (parameterize ((p 2)) (without-interrupts void)))
                          (lambda () (display (p))))";
    for mode in BOTH_MODES {
        let ran = ouro_in(project(), mode, session);
        assert_eq!(ran.out.trim_end(), "up\n1");
        ran.fails(0, &["deadlock", "car: expected a pair", "<stdin>:3:38", "(lambda () ...)"]);
    }
}

#[test]
fn srfi_216_has_what_the_book_needs() {
    let program = "(import (scheme base) (scheme write) (srfi 216))
        (define cell (list false))
        (parallel-execute (lambda () (display (list (test-and-set! cell) (test-and-set! cell)))))
        (display (list (exact-integer? (runtime)) (random 1) nil true
                       (stream-null? the-empty-stream) (car (cons-stream 1 (car nil)))))";
    evaluate(&[], program).prints("(#f #t)(#t 0 () #t #t 1)");
}

#[test]
fn compare_raises_no_false_alarm() {
    let races = "(define (trial) (set! x 10) (parallel-execute square! add!) x)
        (map (lambda (number) (trial)) (iota 50))
        (define s (make-serializer))
        (define (chatter word) (lambda () (for-each (s display) (list word word word))))
        (parallel-execute (chatter 'a) (chatter 'b))";
    for locks in each_kind_of_lock() {
        let folder = Folder::with(&[("a.scm", &format!("{locks} {SQUARE_AND_ADD} {races}"))]);
        let ran = folder.ouro(&["compare", "a.scm"]);
        assert_eq!(ran.status, 0, "{}", ran.out);
    }
}

#[test]
fn the_books_race_has_five_outcomes() {
    let program = format!("{SQUARE_AND_ADD} (parallel-execute square! add!)");
    let report = explore(&[], &format!("{program} (display x)"));
    assert_eq!(field(&report, "output"), ["11", "100", "101", "110", "121"]);
    let expected = [
        "P1 reads x: 10",
        "P2 reads x: 10",
        "P2 writes x: 11",
        "P1 reads x: 11",
        "P1 writes x: 110",
    ];
    assert_eq!(schedule_of(&report, "output", "110"), expected);
    let silent = ouro(&["interleavings", "-e", &program]).out;
    assert!(
        silent.contains(": x is 110\n") && silent.ends_with("5 outcomes; every order was tried\n")
    );
}

#[test]
fn drrackets_files_are_explored_with_their_printed_values() {
    let program = format!("#lang sicp\n{SQUARE_AND_ADD} (parallel-execute square! add!) x");
    has_outputs(&program, "11\n 100\n 101\n 110\n 121\n");
    let report = explore(&[], "#lang lazy\n(parallel-execute void)");
    assert!(report["limits"].to_string().contains("usual evaluator"));
}

#[test]
fn the_exercises_have_their_answers() {
    has_outputs(
        "(define b 100)
         (parallel-execute (lambda () (set! b (+ b 10))) (lambda () (set! b (- b 20)))
                           (lambda () (set! b (- b (/ b 2)))))
         (display b)",
        "25 30 35 40 45 50 55 60 65 70 80 90 110",
    );
    let cube = "(lambda () (set! x (* x x x)))";
    has_outputs(
        &format!("{SQUARE_AND_ADD} (parallel-execute square! {cube}) (display x)"),
        "100 1000 10000 100000 1000000",
    );
    let partly = "(define s (make-serializer))
        (parallel-execute (lambda () (set! x ((s (lambda () (* x x)))))) (s add!)) (display x)";
    has_outputs(&format!("{SQUARE_AND_ADD} {partly}"), "11 100 101 121");
}

#[test]
fn only_a_plain_test_and_set_lets_two_processes_in() {
    let serialized =
        "(define s (make-serializer)) (parallel-execute (s square!) (s add!)) (display x)";
    let answers = ["101 121", "101 121", "101 121", "11 100 101 110 121"];
    for (locks, expected) in each_kind_of_lock().iter().zip(answers) {
        let report = explore(&[], &format!("{locks} {SQUARE_AND_ADD} {serialized}"));
        assert_eq!(field(&report, "output").join(" "), expected);
        assert_eq!(report["complete"], true);
        assert_eq!(report["notes"].to_string().contains("3.46"), expected != "101 121");
    }
}

#[test]
fn a_deadlock_is_found_whether_processes_wait_or_spin() {
    let report = explore(&[], OPPOSITE_ORDERS);
    let expected = [
        "P1 acquires guard of peter",
        "P2 acquires guard of paul",
        "P1 waits for ever for guard of paul",
        "P2 waits for ever for guard of peter",
    ];
    assert_eq!(schedule_of(&report, "ending", "deadlock"), expected);
    let report = explore(&[], &format!("{OWN_LOCKS} {OPPOSITE_ORDERS}"));
    assert_eq!(field(&report, "ending"), ["deadlock", "finished"]);
    assert_eq!(report["complete"], true);
    let schedule = schedule_of(&report, "ending", "deadlock");
    assert!(schedule.len() == 4 && schedule[3].starts_with("P2 spins for ever on (car cell)"));
}

#[test]
fn a_lock_that_is_never_released_may_go_to_either_process() {
    has_outputs(
        "(define m (make-mutex)) (define go #f)
         (define (wait) (unless go (wait)))
         (parallel-execute (lambda () (set! go #t) (m 'acquire) (display 1))
                           (lambda () (wait) (m 'acquire) (display 2)))",
        "1 2",
    );
}

#[test]
fn whatever_is_shared_is_found() {
    let twice = |setup: &str, step: &str, result: &str| {
        let program = format!("{setup} (define (step) {step}) (parallel-execute step step)");
        has_outputs(&format!("{program} (display {result})"), "1 2");
    };
    twice("(define p (list 0 0))", "(set-car! (cdr p) (+ (cadr p) 1))", "(cadr p)");
    twice("(define v (vector 0))", "(vector-set! v 0 (+ (vector-ref v 0) 1))", "(vector-ref v 0)");
    twice("(define p (list 0))", "(set-cdr! (last-pair p) (list 0))", "(length (cdr p))");
    twice("(define n 0)", "(define old n) (define (new) (+ old 1)) (set! n (new))", "n");
    twice(
        "(define t (make-equal-hash-table))",
        "(hash-table-update!/default t 'k (lambda (old) (+ (abs (square old)) 1)) 0)",
        "(hash-table-ref/default t 'k 0)",
    );
    twice(
        "(define-record-type box (make-box n) box? (n n-of set-n!)) (define b (make-box 0))",
        "(set-n! b (+ (n-of b) 1))",
        "(n-of b)",
    );
    has_outputs(
        "(parallel-execute
           (lambda () (let* ((n 0) (step (lambda () (set! n (+ n 1)))))
                        (parallel-execute step step)
                        (display n)))
           (lambda () (display 'a)))",
        "1a 2a a1 a2",
    );
}

#[test]
fn each_call_and_each_error_makes_its_own_outcomes() {
    let pair = "(parallel-execute (lambda () (display 1)) (lambda () (display 2)))";
    has_outputs(&format!("{pair} (display '-) {pair}"), "12-12 12-21 21-12 21-21");
    let report = explore(
        &[],
        "(define x 1) (parallel-execute (lambda () (display (/ 1 x))) (lambda () (set! x 0)))",
    );
    let expected = ["P2 writes x: 0", "P1 reads x: 0", "P1 fails: /: division by zero"];
    assert_eq!(schedule_of(&report, "ending", "error"), expected);
    assert_eq!(field(&report, "ending"), ["error", "finished"]);
}

#[test]
fn a_limit_is_reported_with_the_outcomes_so_far() {
    let counting = "(define done #f) (define tries 0)
        (define (wait) (unless done (set! tries (+ tries 1)) (wait)))
        (parallel-execute wait (lambda () (set! done #t))) (display tries)";
    let report = explore(&["--max-states", "500"], counting);
    assert_eq!((&report["complete"], field(&report, "output")[0]), (&Json::Bool(false), "0"));
    assert!(report["limits"].to_string().contains("--max-states"));
    let report = explore(&[], "(parallel-execute (lambda () (display (random 1))))");
    assert!(report["complete"] == false && report["limits"].to_string().contains("random"));
    let endless = "(parallel-execute (lambda () (let count ((n 0)) (count (+ n 1)))))";
    let ran = ouro(&["interleavings", "--timeout", "0.5", "-e", endless]);
    assert!(ran.status == 1 && ran.out.contains("the time limit is 0.5 s"), "{ran:?}");
}

#[test]
fn a_program_cannot_write_files_or_lines_of_the_report() {
    let program = r#"(define |x\n9 outcomes| 0)
        (define (step) (display "\x1b;[2J\n9 outcomes") (set! |x\n9 outcomes| 1))
        (parallel-execute step step)
        (open-output-file "made.txt")"#;
    let folder = Folder::with(&[("a.scm", program)]);
    let ran = folder.ouro(&["interleavings", "a.scm"]);
    assert!(!ran.out.contains("\n9 outcomes") && !ran.out.contains('\x1b'), "{}", ran.out);
    assert!(ran.status == 1 && !folder.path().join("made.txt").exists());
}

#[test]
fn the_manual_shows_what_the_example_gives() {
    let manual = include_str!("../../docs/concurrency.md");
    let shown = manual.split("examples/race.scm\n").nth(1).unwrap().split("```").next().unwrap();
    let ran = ouro(&["interleavings", "examples/race.scm"]);
    for part in shown.split("...\n") {
        assert!(ran.out.contains(part), "no {part} in\n{}", ran.out);
    }
}
