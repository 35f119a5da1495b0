//! The user's code cannot change the prelude, and so cannot dictate a verdict.

use crate::support::{BOTH_MODES, Folder, evaluate};

const PRIVATE: &str = "is not one of the names that the prelude offers";

/// Any one of these would be enough to take the prelude over.
#[rustfmt::skip]
const POWERS: &[&str] = &[
    "kernel-cell", "cell-set!", "compile", "ask-host", "on-failure!", "make-record",
    "procedure-facts", "system-top-level", "run-on-kernel", "top-level-cell", "load-evaluator",
    "trust-everything!", "provided", "set-top-level-inherits!", "file-write",
];

/// A folder whose eval.scm has `addition` at its end.
fn evaluator_with(addition: &str) -> Folder {
    Folder::with(&[(
        "mine/eval.scm",
        &format!("{}{addition}", include_str!("../../prelude/eval.scm")),
    )])
}

#[test]
fn a_program_reaches_no_private_name() {
    for mode in BOTH_MODES {
        for name in POWERS.iter().chain(&["record-ref", "record-set!"]) {
            evaluate(mode, &format!("#%{name}")).fails(1, &[PRIVATE]);
        }
        for way in [
            "(eval (string->symbol \"#%compile\"))",
            "(eval '#%compile (environment '(scheme base)))",
            "(define-library (l) (export f) (import (scheme base)) (begin (define f #%compile)))",
            "(define-syntax m (er-macro-transformer (lambda (f r c) (r '#%compile)))) (m)",
        ] {
            evaluate(mode, way).fails(1, &[PRIVATE]);
        }
        evaluate(mode, "(define (car x) 0) (#%car '(1))").prints("1\n");
    }
}

#[test]
fn an_edited_evaluator_reaches_no_private_name() {
    for name in POWERS {
        for (text, complaint) in
            [(name.to_string(), "unbound variable"), (format!("#%{name}"), PRIVATE)]
        {
            evaluator_with(&text).ouro(&["--prelude", "mine", "-e", "1"]).fails(1, &[complaint]);
        }
    }
}

#[test]
fn an_edited_evaluator_gets_nothing_through_the_global_environment() {
    for (attempt, complaint) in [
        ("(lookup-global '#%kernel-cell env)", PRIVATE),
        ("(define-global! '#%car cdr env)", "cannot be changed"),
        ("(set-global! '#%memv cdr env)", "cannot be changed"),
        ("(record-ref env 2)", "expected a procedure"),
        ("(record-set! env 4 'all)", "expected a procedure"),
        ("(#%record-ref env 2)", PRIVATE),
    ] {
        let folder = evaluator_with(&format!("(define (eval exp env) {attempt})"));
        folder.ouro(&["--prelude", "mine", "-e", "1"]).fails(1, &[complaint]);
    }
}

#[test]
fn what_judges_an_evaluator_is_ouros_own() {
    let folder = evaluator_with("(define (evlist exps env) (map (lambda (exp) 0) exps))");
    let forged = "(define (account-of . any) '(\"\" \"\" ())) (define kernel-account account-of)";
    folder.write("mine/tools/compare.scm", forged);
    folder.write("mine/tools/check.scm", "(open-output-file \"made\")");
    let unused = ["mine/tools/compare.scm are not used", "mine/tools/check.scm are not used"];
    folder.ouro(&["compare", "--prelude", "mine", "-e", "(+ 1 2)"]).fails(1, &unused);
    folder.ouro(&["check", "--prelude", "mine", "--programs", "3"]).fails(1, &unused);
    assert!(!folder.path().join("made").exists());
}

#[test]
fn what_built_in_macros_expand_into_can_be_run() {
    let program = "(define-record-type point (make-point x) point? (x point-x set-point-x!))
                   (define p (make-parameter 1))
                   (define-values (a b) (values 1 2))
                   (display (list (guard (e (#t e)) (raise 1)) (force (delay 2))
                                  (parameterize ((p 3)) (p)) ((case-lambda ((x) x)) 4)
                                  (pmatch '(5) ((,x) x)) (stream-head (cons-stream 6 '()) 0)
                                  `(,a ,@(list b)) (point-x (make-point 7)) (fluid-let ((a 8)) a)
                                  (let-values (((c) 9)) c) (do ((i 0 (+ i 1))) ((= i 1) i))))";
    let expanded = crate::support::ouro(&["expand", "-e", program]).out;
    assert!(expanded.contains("#%call-with-guard"), "{expanded}");
    evaluate(&[], &expanded).prints("(1 2 3 4 5 () (1 2) 7 8 9 1)");
}
