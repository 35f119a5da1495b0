//! `ouro compare`, `--evaluator` and the REPL's `,compare`.

use serde_json::{Value, json};

use crate::support::{Folder, Ran, ouro, ouro_in, project};

pub const EVALUATOR: &str = "examples/comparing/evaluator.scm";
const FAULTY: &str = "examples/comparing/dynamic-by-mistake.scm";

/// Asserts the exit status, and that the report has all of these.
#[track_caller]
pub fn reports(ran: &Ran, status: i32, mentions: &[&str]) {
    assert_eq!(ran.status, status, "{ran:#?}");
    for mention in mentions {
        assert!(ran.out.contains(mention), "no {mention:?} in:\n{}", ran.out);
    }
}

/// Each form's verdict against an evaluator that is Ouro's `eval`, unless the form is (both a b):
/// then the kernel evaluates `a`, and the evaluator `b`.
fn verdicts(forms: &str) -> Vec<String> {
    let evaluator = "(define (evaluate form)
                       (eval (if (and (pair? form) (eq? (car form) 'both)) (caddr form) form)))";
    let program = format!("(define-syntax both (syntax-rules () ((_ a b) a))) {forms}");
    let folder = Folder::with(&[("two.scm", evaluator)]);
    let ran = folder.ouro(&["compare", "--json", "--evaluator", "two.scm", "-e", &program]);
    let report: Value = serde_json::from_str(&ran.out).unwrap();
    let forms = &report["files"][0]["forms"].as_array().unwrap()[1..];
    forms.iter().map(|form| form["verdict"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_table_shows_both_sides_and_the_first_difference_has_a_place() {
    let ran = ouro(&["compare", "--lang", "dynamic", "examples/comparing/scope.scm"]);
    let difference = "First difference at examples/comparing/scope.scm:8:1\n  (caller 'local)\n  \
                      kernel:  global\n  dynamic: local\n";
    reports(&ran, 1, &[difference, "7 forms: 5 agree, 2 differ\nslowdown: "]);
    let row = ran.out.lines().find(|line| line.contains("(caller 'local)")).unwrap();
    let words: Vec<_> = row.split_whitespace().collect();
    assert_eq!(words, ["8", "(caller", "'local)", "global", "local", "<-", "differs"]);
    assert!(ran.out.lines().count() <= 24);
    reports(&ouro(&["compare", "examples/comparing/scope.scm"]), 0, &["7 forms: 7 agree"]);
}

#[test]
fn both_sides_get_the_same_input_chance_and_time() {
    let program = "(read) (read-line) (read-line) (read) (random 1000000000) (random 1.0)
                   (current-jiffy) (runtime) (current-second) (time (+ 1 2))";
    let ran = ouro_in(project(), &["compare", "-e", program], "(a b) rest\nline two\n");
    reports(&ran, 0, &["10 forms: 10 agree", "(a b)", "\"line two\"", "#!eof"]);
}

#[test]
fn procedures_cycles_records_and_errors_raise_no_false_alarm() {
    let program =
        "(define (f) 1) f (list f car (if #f #f)) (display f) (call/cc values) (values 1 f)
                   (let ((ring (list 1 f))) (set-cdr! (cdr ring) ring) ring) (delay 1)
                   (define-record-type box (make-box in) box? (in in set-in!))
                   (let ((b (make-box 0))) (set-in! b b) b) (interaction-environment)
                   (let ((t (make-equal-hash-table))) (hash-table-set! t t f) t)
                   (car '()) (f 1) (raise 'up) nothing (if) 'after";
    for level in ["1", "2"] {
        let ran = ouro(&["compare", "--depth", level, "-e", program]);
        reports(&ran, 0, &["18 forms: 18 agree"]);
    }
}

#[test]
fn what_scheme_leaves_open_agrees_with_anything() {
    let forms = "(both (if #f #f) 'ok) (both car '(primitive car)) (both (car 0) (raise 1))
                 (both (list 1 car 2) (let ((p (list 'closure))) (set-cdr! p p) (list 1 p 2)))
                 (both (vector car) (vector 0)) (both (display (list car 1)) (display '((p) 1)))";
    assert_eq!(verdicts(forms), ["agree"; 6]);
}

#[test]
fn every_kind_of_difference_is_seen() {
    let forms = r#"(both 1 1.0) (both "a" 'a) (both 1 (if #f #f)) (both (car 0) 1)
        (both car (car 0))
        (both (list car 2) '(0 3)) (both (list car) '(0 0)) (both (values 1 2) (values 1 3))
        (both (display 1) (display 2)) (both (display 1) 0)
        (both (display 1 (current-error-port)) (display 1))
        (both (begin (display 1) (car 0)) (car 0))
        (both (iota 5000) (append (iota 4999) '(0)))
        (both '#0=(1 2 . #0#) '#1=(1 3 . #1#))
        (both (alist->hash-table '((a . 1))) (alist->hash-table '((a . 2))))
        (both (with-output-to-file "f" (lambda () (write 1)))
              (with-output-to-file "f" (lambda () (write 2))))
        (both (delete-file "f") 0) (both (exit 1) (exit 2))"#;
    assert_eq!(verdicts(forms), ["differ"; 18]);
    let deep = "(define-record-type box (box in) box? (in in))
                (both (box (box (box (box 1)))) (box (box (box (box 2)))))";
    assert_eq!(verdicts(deep), ["agree", "differ"]);
}

#[test]
fn files_change_once_and_each_side_sees_its_own_changes() {
    let program = r#"(define (text name) (call-with-input-file name read-line))
        (load "helper.scm") (helper)
        (let ((old (text "count")))
          (with-output-to-file "./count" (lambda () (display old) (display "!")))
          (list old (text "count")))
        (let ((before (file-exists? "doomed"))) (delete-file "doomed")
          (list before (file-exists? "doomed")))
        (delete-file "doomed") (text "doomed") (open-output-file "no/folder") (open-output-file ".")
        (define port (open-output-file "left-open")) (write 'kept port)
        (exit 7) (delete-file "count")"#;
    let helper = "(define (helper) 'helped)";
    let folder = Folder::with(&[
        ("main.scm", program),
        ("helper.scm", helper),
        ("count", "1"),
        ("doomed", ""),
    ]);
    let mentions = ["12 forms: 12 agree", "helped", r#"("1" "1!")"#, "(#t #f)", "exits with 7"];
    reports(&folder.ouro(&["compare", "main.scm"]), 0, &mentions);
    assert_eq!((folder.read("count"), folder.read("left-open")), ("1!".into(), "kept".into()));
    assert!(!folder.path().join("doomed").exists());
}

#[test]
fn a_form_that_never_ends_is_never_agreement() {
    let ran = ouro(&["compare", "--timeout", "0.2", "-e", "(let loop () (display 1) (loop)) 2"]);
    reports(&ran, 1, &["Undecided at <expression>:1:1", "out of time", "1 form: 1 undecided"]);
    let folder = Folder::with(&[("loop.scm", "(define (evaluate form) (evaluate form))")]);
    let ran = folder.ouro(&["compare", "--timeout", "0.2", "--evaluator", "loop.scm", "-e", "1"]);
    reports(&ran, 1, &["kernel:    1\n", "evaluator: out of time"]);
}

#[test]
fn an_edited_prelude_changes_only_the_second_side() {
    let folder = Folder::with(&[]);
    folder.ouro(&["prelude", "mine"]);
    let sound = folder.read("mine/eval.scm");
    let faulty = sound.replace("(cons first (evlist (cdr exps) env))", "(list first)");
    assert_ne!(sound, faulty);
    folder.write("mine/eval.scm", faulty);
    let ran = folder.ouro(&["compare", "--prelude", "mine", "-e", "(+ 1 2)"]);
    reports(&ran, 1, &["kernel:       3\n", "metacircular: 1\n"]);
    reports(
        &folder.ouro(&["check", "--prelude", "mine"]),
        1,
        &["Fault 1: Each operand gives one argument", "\n1 fault\n"],
    );
    folder.write("mine/eval.scm", sound.replace("(cons first (evlist", "(cons frist (evlist"));
    let ran = folder.ouro(&["compare", "--prelude", "mine", "-e", "(+ 1 2)"]);
    reports(&ran, 1, &["unbound variable: frist", "at mine/eval.scm:"]);
}

#[test]
fn a_folder_gets_a_line_for_each_program() {
    let folder = Folder::with(&[
        ("all/a.scm", "1 2"),
        ("all/deep/b.scm", "#lang dynamic\n((let ((x 1)) (lambda () x)))"),
        ("all/c.scm", "1 (oops"),
        ("all/notes.txt", "not a program"),
        ("empty/notes.txt", ""),
    ]);
    let ran = folder.ouro(&["compare", "all"]);
    let lines =
        ["agree      all/a.scm (2 forms", "undecided  all/c.scm", "differ     all/deep/b.scm"];
    reports(&ran, 1, &lines);
    reports(&ran, 1, &["all/deep/b.scm:2:1", "3 files: 1 agrees, 1 differs, 1 undecided"]);
    ran.fails(1, &["all/c.scm:1:3"]);
    let ran = folder.ouro(&["compare", "missing.scm", "all/a.scm"]);
    reports(&ran, 2, &["agree      all/a.scm"]);
    ran.fails(2, &["missing.scm"]);
    folder.ouro(&["compare", "empty"]).fails(2, &["empty holds no programs"]);
    folder.ouro(&["compare", "--bare", "-e", "1"]).fails(2, &["--bare"]);
}

#[test]
fn json_has_each_form_and_what_each_side_did() {
    let program = "(define (f) (display x) x)\n (let ((x 1)) (f))";
    let ran = ouro_in(project(), &["compare", "-", "--json", "--evaluator", FAULTY], program);
    let report: Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!((ran.status, &report["verdict"]), (1, &json!("differ")));
    let expected = json!({
        "line": 2, "column": 2, "source": "(let ((x 1)) (f))", "verdict": "differ",
        "kernel": { "error": "unbound variable: x", "output": "", "error_output": "",
                    "written": {}, "deleted": [] },
        "other": { "value": "1", "output": "1", "error_output": "", "written": {}, "deleted": [] },
    });
    assert_eq!(report["files"][0]["forms"][1], expected);
}

#[test]
fn an_evaluator_runs_programs_and_the_repl() {
    ouro(&["--evaluator", EVALUATOR, "-e", "(define (f x) (* x x)) (f 7)"]).prints("49\n");
    let ran = ouro_in(project(), &["--evaluator", EVALUATOR], "(define x 2)\n(and 1 2)\nx\n");
    assert_eq!(ran.out, "ok\n2\n");
    ran.fails(0, &["unbound variable: and", "evaluator.scm:"]);
    let folder = Folder::with(&[("echo.scm", "(define (evaluate form) form)")]);
    folder.ouro(&["--evaluator", "echo.scm", "-e", "(let loop ())"]).prints("(let loop ())\n");
}

#[test]
fn a_file_that_is_no_evaluator_is_refused() {
    let folder = Folder::with(&[
        ("none.scm", "(define evaluate 5)"),
        ("broken.scm", "(define (evaluate form) form)\n(car 5)"),
        ("exits.scm", "(exit 0)"),
    ]);
    for command in [&["-e", "1"][..], &["compare", "-e", "1"], &["check"]] {
        let run = |file| folder.ouro(&[command, &["--evaluator", file]].concat());
        run("none.scm").fails(2, &["none.scm does not define the procedure (evaluate form)"]);
        run("missing.scm").fails(2, &["missing.scm"]);
        run("broken.scm").fails(1, &["broken.scm:2:1", "loaded as the evaluator"]);
        run("exits.scm").fails(1, &["exits.scm exited"]);
    }
}

#[test]
fn the_repl_shows_both_answers() {
    let input = "(define kept 1)\n,compare\n(define x 1)\n(define (f) x)\n(f)\n(let ((x 2))\n(f))\n\
                 ,compare\nkept\n";
    let ran = ouro_in(project(), &["--lang", "dynamic"], input);
    let answers = "kernel:  1\ndynamic: 1\nkernel:  1\ndynamic: 2\nThey differ.\n";
    reports(&ran, 0, &[answers, "definitions are back.\n1\n"]);
    reports(
        &ouro_in(project(), &["--kernel"], ",compare\n(exit 3)\n4"),
        3,
        &["metacircular: exits"],
    );
}
