//! Advice for the slips that learners make, and warnings for code that is legal but surely wrong.

use crate::support::{BOTH_MODES, evaluate, ouro_in, project};

/// Each case is a program that fails, and something that its report says in both modes.
#[track_caller]
fn advises(cases: &[(&str, &str)]) {
    for (program, words) in cases {
        for mode in BOTH_MODES {
            evaluate(mode, program).fails(1, &[words]);
        }
    }
}

#[track_caller]
fn never_says(program: &str, words: &str) {
    let report = evaluate(&[], program).err;
    assert!(report.starts_with("error") && !report.contains(words), "{report}");
}

#[test]
fn a_value_that_is_no_procedure_is_traced_to_its_source() {
    advises(&[
        ("((get 'a 'b) 1)", "came from (get 'a 'b), whose result is not a procedure"),
        ("(define l '(1 2)) (l 0)", "from the variable l, at <expression>:1:9; it is not a proc"),
        ("(define l '(1 2)) (l 0)", "list-ref"),
        ("(define (f op) (op 1 2)) (f '+)", "from the parameter op, at <expression>:1:12"),
        ("((car '(+ -)) 1 2)", "the symbol + is only a name"),
        ("('+ 1 2)", "the quote makes '+ data"),
        ("(1 2 3)", "a list is written '(1 2 3)"),
        ("((+ 1 2))", "is there a pair too many?"),
    ]);
    never_says("((get 'a 'b) 1)", "always make a call");
    never_says("(define l '(1 2)) (l)", "always make a call");
    never_says("(map 5 '(1))", "variable map");
    never_says("(define each map) (each 5 '(1))", "variable each");
}

#[test]
fn arguments_that_would_do_elsewhere_are_noticed() {
    advises(&[
        ("(map '(1 2) square)", "swapped? The order is (map procedure list)"),
        ("(fold-left '(1 2) 0 +)", "(fold-left procedure initial list)"),
        ("(list-ref 0 '(1 2))", "(list-ref list index)"),
        ("(assq '((a . 1)) 'a)", "(assq item list)"),
        ("(define (each f l) (f (car l))) (each '(1) -)", "arguments of some call swapped"),
        ("(= 'a 'a)", "compared with eq?"),
        ("(= '(1) '(1))", "equal?"),
        ("(< \"a\" \"b\")", "string<?"),
        ("(+ \"a\" \"b\")", "string-append"),
    ]);
    never_says("(map square 5)", "swapped");
}

#[test]
fn habits_from_other_languages_are_put_right() {
    advises(&[
        ("(define p (list 1)) (set! (car p) 3)", "use set-car!"),
        ("(define p (list 1 2)) (set! (cadr p) 3)", "(set-car! (cdr ...) value)"),
        ("(set! (vector-ref v 0) 3)", "use vector-set!"),
        ("(if #t then 1 else 2)", "drop the words"),
        ("(if #t then 1)", "drop the words"),
        ("(if #t 1 else 2)", "drop the words"),
        ("(list a b)", "a quote is missing: 'a"),
        ("(eq? 'x apple)", "a quote is missing: 'apple"),
        ("(car (a b))", "quote it: '(a b)"),
        ("(define x + 1 2)", "parentheses of a call missing"),
        ("(define (f l) (if null? l 0 1))", "A call is written (null? ...)"),
    ]);
    never_says("(if #t then 1 else 2)", "begin");
    never_says("(+ a 1)", "quote");
}

#[test]
fn amb_and_eval_are_explained() {
    advises(&[
        ("(amb 1 2)", "--lang amb"),
        ("try-again", "--lang amb"),
        ("(define (f x) (eval 'x (interaction-environment))) (f 1)", "eval sees only global"),
        ("(let ((x 1)) (eval '(+ x 1) system-global-environment))", "eval sees only global"),
        ("(define (f x) (eval (list '- 'x))) (f 1)", "eval sees only global"),
        ("(define code '(+ x 1)) (define (f x) (eval code)) (f 1)", "eval sees only global"),
    ]);
}

#[test]
fn another_schemes_form_is_blamed_as_a_whole() {
    advises(&[
        (
            "(module m (lib \"eopl.ss\" \"eopl\") (define x 1))",
            "module is Racket's, and Ouro lacks",
        ),
        ("(library (a) (export b) (import (rnrs)) (define b 1))", "library is R6RS's"),
        ("(import (rnrs))", "the library (rnrs) is R6RS's"),
        ("(import (only (rnrs base (6)) car))", "the library (rnrs base (6)) is R6RS's"),
        ("(use-modules (ice-9 format))", "use-modules is Guile's"),
        ("(define-syntax m (lambda (x) (syntax-case x () ((_ a) #'a))))", "syntax-case is R6RS's"),
        ("(define-syntax m (lambda (x) (syntax-case x () (_ 1))))", "syntax-case is R6RS's"),
        ("(define-syntax m (sc-macro-transformer (lambda (f e) 1)))", "is MIT Scheme's, and Ouro"),
        ("(define-record-type point (fields x y))", "is R6RS's"),
    ]);
    never_says("(define (library books) books) (library (if))", "R6RS");
}

#[test]
fn a_call_without_its_parentheses_is_warned_of() {
    for (program, name, column) in [
        ("(define (half x) / x 2)", "/", 18),
        ("(define (sq x) x * x)", "*", 18),
        ("(define (f l) (cond (null? l 0) (else 1)))", "null?", 22),
        ("(define (f n) (cond ((= n 0) 1) (* n 2)))", "*", 34),
        ("(define (f n) (cond ((= n 0) 1) (else f 0)))", "f", 39),
        ("(define (f l) (if null? l 0))", "null?", 19),
        ("(define (f) (define (iter n) n) iter 1)", "iter", 33),
        ("(define (f x) (display x) newline)", "newline", 27),
    ] {
        for mode in BOTH_MODES {
            let warning = format!("warning: parentheses are missing: {name} is not called");
            evaluate(mode, program).fails(0, &[&warning, &format!(":1:{column}\n")]);
        }
    }
}

#[test]
fn sound_code_is_not_warned_of() {
    let program = "
        (define (hook) 1)
        (define (make) (define (dispatch m) m) (hook) dispatch)
        (define (run list null?) list (cond (null? 1) (hook (hook)) (else car)))
        (define (pick same?) (if same? 1 (or odd? (and even? (even? 2)))))
        (define-syntax ignoring (syntax-rules () ((_ value) (begin value #t))))
        (ignoring car)
        (define data '(begin car 1))
        (display (eval '(cond (car 1))))";
    evaluate(&[], program).prints("1");
}

#[test]
fn the_repl_says_what_to_type() {
    let ran = ouro_in(project(), &[], "help\nexit\n(list exit)\n:q\n,doc zzz\n");
    let lines: Vec<_> = ran.out.lines().collect();
    assert!(lines[0].contains("type (help)") && lines[1].contains("type (exit)"), "{ran:?}");
    assert_eq!(lines[2], "(#<procedure exit>)");
    ran.fails(0, &["type (exit)", "zzz is unknown"]);
    assert!(!ran.err.contains("give one name"));
}
