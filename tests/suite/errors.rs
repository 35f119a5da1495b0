//! What a learner is told about a mistake. Each report must be the same in both modes.

use crate::support::{BOTH_MODES, Folder, KERNEL, evaluate};

/// The report for a program, which is the same with the evaluator and without.
#[track_caller]
fn report(program: &str) -> String {
    let folder = Folder::with(&[("a.scm", program)]);
    let [kernel, evaluated] = BOTH_MODES.map(|mode| folder.ouro(&[mode, &["a.scm"]].concat()));
    assert_eq!(kernel.err, evaluated.err);
    assert_eq!((kernel.status, evaluated.status), (1, 1), "{}", kernel.err);
    kernel.err
}

/// Each case is a program, the place of its error, and something that the report says.
#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for (program, place, words) in cases {
        let report = report(program);
        assert!(report.contains(&format!("--> a.scm:{place}\n")), "not at {place}:\n{report}");
        assert!(report.contains(words), "no {words:?} in:\n{report}");
    }
}

const TOTAL: &str = "\
(define (total items)
  (+ (car items)
     (total (cdr items))))
(display (total '(1 2 3)))
";

#[test]
fn a_report_has_the_cause_the_marked_line_advice_and_folded_calls() {
    let expected = "\
error: car: expected a pair, but got ()
 --> a.scm:2:6
  |
2 |   (+ (car items)
  |      ^^^^^^^^^^^
  |
  = help: the list has run out; should there be a test with null? first?
  = calls: in total, a.scm:2:6
           in total, a.scm:3:6 (3 times)
           at the top level, a.scm:4:10
";
    assert_eq!(report(TOTAL), expected);
    let folder = Folder::with(&[("a.scm", TOTAL)]);
    assert_eq!(folder.ouro(&["--depth", "2", "a.scm"]).err, expected);
    folder.ouro(&["--prelude-frames", "a.scm"]).fails(1, &["in evlist, prelude/eval.scm:"]);
}

#[test]
fn errors_point_at_the_users_code() {
    check(&[
        ("(define (f l) (map car l))\n(display (f '(1)))", "1:15", "top level, a.scm:2:10"),
        ("(map (lambda (x) (car x)) '(1))", "1:18", "in a lambda, a.scm:1:18"),
        ("(define (f x) (cond ((not x) 1) (x oops)))\n(f 1)", "1:36", "in f, a.scm:1:36\n"),
        ("(define (f x) (assert x) 1)\n(f #f)", "1:15", "in f, a.scm:1:15\n"),
        ("(define (f) (do ((i 0)) (#f) (car i)))\n(f)", "1:30", "in a do loop, a.scm:1:30\n"),
        (
            "(define-record-type p (p) p? (x px))\n(+ 1 (px 3))",
            "2:6",
            "record of type p, but got 3",
        ),
        ("(define g (case-lambda ((a) (car a))))\n(+ 1 (g 1))", "1:29", "top level, a.scm:2:6"),
        ("(define-syntax m (syntax-rules () ((_ a) (car a))))\n(list (m 1))", "2:7", "car:"),
        ("(define (f) (error \"no such key:\" 'k \"s\"))\n(f)", "1:13", "no such key: k \"s\""),
        ("(raise 'boom)", "1:1", "uncaught exception: boom"),
    ]);
}

#[test]
fn an_error_in_a_loaded_file_names_both_files() {
    let folder =
        Folder::with(&[("a.scm", "\n(load \"b.scm\")"), ("b.scm", "(define (f) (car 1))\n(f)")]);
    for mode in BOTH_MODES {
        let mentions = ["--> b.scm:1:13", "top level, b.scm:2:1", "top level, a.scm:2:1"];
        folder.ouro(&[mode, &["a.scm"]].concat()).fails(1, &mentions);
    }
}

#[test]
fn an_unbound_name_gets_a_guess_at_what_was_meant() {
    check(&[
        ("(define (area r) r)\n(aera 2)", "2:2", "did you mean area?"),
        ("(lenght '())", "1:2", "did you mean length?"),
        ("(let loop ((items 1)) (list itmes))", "1:29", "did you mean items?"),
        ("(Display 1)", "1:2", "did you mean display? Case matters"),
        ("(defien x 1)", "1:2", "did you mean define?"),
        ("(import (scheme base))\n(display 1)", "2:2", "display is in (scheme write)"),
        ("(let ((n 1)) (list n-1))", "1:20", "did you mean (- n 1)?"),
        ("(– 2 1)", "1:2", "(U+2013) is not a plain -"),
        ("(defun f (x) x)", "1:2", "in place of defun, Scheme has define"),
        ("(define (f x) x)\n(list x)", "2:7", "the x at a.scm:1:12 cannot be seen from here"),
        ("(let ((a 1) (b a)) b)", "1:16", "let* lets each use those before it"),
        ("(list later)\n(define later 1)", "1:7", "defined at a.scm:2:9"),
        ("(let () (define a b) (define b 1) a)", "1:19", "used before its definition: b"),
        ("(define (f x) (define x (+ x 1)) x)\n(f 1)", "1:28", "defined at a.scm:1:23"),
        ("(set! zz 1)", "1:7", "define makes a new one"),
    ]);
    assert!(!report("(+ xyzzy-plugh)").contains("help"));
}

#[test]
fn calls_and_forms_of_the_wrong_shape_are_explained() {
    check(&[
        ("(define (f a b) a)\n(f 1)", "2:1", "it is defined as (f a b)"),
        ("((lambda (x) x))", "1:1", "it is defined as (lambda (x) ...)"),
        ("(display ((+ 1 2)))", "1:10", "a pair too many"),
        ("(1 + 2)", "1:1", "the procedure comes first"),
        ("(define (f list) (list 1))\n(f 2)", "1:18", "list at a.scm:1:12 hides the built-in"),
        ("(let (x 1) x)", "1:6", "expected (let ((name value) ...) body more ...)"),
        ("(let ((y 2)\n  (+ y 1)))", "2:3", "there is no body; is a ) missing?"),
        ("(let* ((a 1) (b 2 3)) b)", "1:14", "one name and one value"),
        ("(cond (#f 1)\n      else 2)", "2:7", "else is not a clause"),
        ("(if 1 (newline) (newline) 2)", "1:1", "use (begin ...)"),
        ("(if 1 ((newline) (newline)))", "1:7", "use (begin ...)"),
        ("(list abs(3))", "1:10", "inside the parentheses: (abs ...)"),
        ("abs(3)", "1:4", "inside the parentheses: (abs ...)"),
        ("(let ((n 1)) (-n 1))", "1:15", "did you mean (- n ...)?"),
        ("(define (f x, y) x)", "1:13", "separated by spaces"),
        ("(apply + '(1, 2))", "1:1", "separated by spaces"),
        ("(define-record-type p (p x y) p? (x px))", "1:23", "y, which is not a field"),
        ("(define-macro (m) (list 'set! 2 3))\n(m)", "2:1", "it was built as (set! 2 3)"),
        ("#reader(lib \"reader.ss\" \"plai\")", "1:1", "DrRacket"),
        ("(list 1, 2)", "1:8", "separated by spaces"),
        ("(+ 1 (if #f #f))", "1:1", "when no branch fits"),
        ("(vector-ref (vector 1 2) 2)", "1:1", "its length is 2"),
        ("(cadr (cons-stream 1 2))", "1:1", "this is a stream"),
    ]);
}

#[test]
fn indentation_finds_the_missing_or_extra_mark() {
    check(&[
        ("(define (f x)\n  (if (= x 0\n      1\n      2))\n(f 1)", "2:7", "before a.scm:3:7"),
        ("(let ((a 1)\n      (b 2)\n  (+ a b))", "1:6", "before a.scm:3:3"),
        ("(define (f)\n  1\n(define (g)\n  (+ 1 2\n", "1:1", "before a.scm:3:1"),
        ("(define (f)\n  (call/cc (lambda (k)\n    1))\n(f)", "1:1", "before a.scm:4:1"),
        ("(define (f x)\n(let ((a 1))\na)\n(f 1)", "1:1", "this ( is never closed"),
        ("(list (list 1", "1:7", "this ( is never closed"),
        ("(display \"a)\n(newline)\n(display \"b\")", "1:10", "this string is never closed"),
        ("(list \"two\nlines\" \"b)", "2:8", "this string is never closed"),
        ("(display \"a”)", "1:10", "” is a typographic quote"),
        ("(display ‘a)", "1:10", "type a plain ' instead"),
        ("(define (f x)\n  (list x))\n  (* x 2))", "3:6", "a ) too many at or before a.scm:2:11"),
    ]);
}

#[test]
fn code_that_never_ends_is_refused_and_circular_data_is_not() {
    check(&[
        ("#0=(display #0#)", "1:1", "this code is circular"),
        ("(and . #0=(1 . #0#))", "1:1", "this code is circular"),
        ("(let ((x (list '+ 1))) (set-cdr! x x) (eval x))", "1:39", "this code is circular"),
    ]);
    evaluate(KERNEL, "(cadr '#0=(1 . #0#))").prints("1\n");
    evaluate(KERNEL, "(define-macro (f) '(f)) (f)").fails(1, &["expansion of f does not end"]);
}

#[test]
fn long_lines_values_and_messages_are_shortened() {
    let long_line = format!("(list {}oops {})", "1 ".repeat(5000), "2 ".repeat(5000));
    check(&[(&long_line, "1:10007", "1 oops 2")]);
    for program in [
        &long_line,
        "(vector-ref (iota 100000) 0)",
        "(vector-ref (circular-list 1 2) 0)",
        "(error (make-string 100000 #\\a))",
        "(apply error \"many\" (iota 10000))",
    ] {
        let report = report(program);
        assert!(report.len() < 1500, "{report}");
    }
}

#[test]
fn only_a_procedure_in_place_of_a_lazy_form_gets_a_warning() {
    let ran = evaluate(KERNEL, "(define (cons-stream a b) (cons a b)) (cons-stream 1 2)");
    ran.fails(0, &["warning: cons-stream is being redefined as a procedure"]);
    assert_eq!(ran.out, "(1 . 2)\n");
    evaluate(KERNEL, "(define delay 5) delay").prints("5\n");
}
