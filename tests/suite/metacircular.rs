//! The evaluator that a reader studies is the one that runs.

use crate::support::{BOTH_MODES, Folder, evaluate};

const FIB: &str = "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 5)";

/// A folder with the evaluator exported to `mine`, and `edit` applied to its eval.scm.
fn edited(edit: impl Fn(String) -> String) -> Folder {
    let folder = Folder::with(&[]);
    assert_eq!(folder.ouro(&["prelude", "mine"]).status, 0);
    let original = folder.read("mine/eval.scm");
    let changed = edit(original.clone());
    assert_ne!(changed, original);
    folder.write("mine/eval.scm", changed);
    folder
}

/// Appending `change` gives `changed` in the default mode, and leaves the kernel with `usual`.
fn changes_only_the_default_mode(change: &str, program: &str, changed: &str, usual: &str) {
    let folder = edited(|text| text + change);
    folder.ouro(&["--prelude", "mine", "-e", program]).prints(changed);
    folder.ouro(&["--prelude", "mine", "--kernel", "-e", program]).prints(usual);
}

#[test]
fn bare_runs_the_five_forms() {
    let program = "(define n 1) (set! n ((lambda (x) (if x (cons n (quote (b))))) #t)) n";
    evaluate(&["--bare"], program).prints("(1 b)\n");
    evaluate(&["--bare"], "(if)").fails(1, &["expected (if test", "<expression>:1:1"]);
}

#[test]
fn bare_knows_nothing_else() {
    for (program, name) in [
        ("(let ((x 1)) x)", "let"),
        ("(cond (#t 1))", "cond"),
        ("(begin 1 2)", "begin"),
        ("(map car '())", "map"),
    ] {
        evaluate(&["--bare"], program).fails(1, &[&format!("unbound variable: {name}")]);
    }
    evaluate(&["--bare"], "(define (f) 1)").fails(1, &["expected (define name value)"]);
}

#[test]
fn every_expression_goes_through_eval() {
    let change = "(set! eval (let ((old eval)) (lambda (e env) (if (eqv? e 1) 100 (old e env)))))";
    let program = "(define-library (l) (export one) (import (scheme base)) (begin (define one 1)))
                   (import (l))
                   (list 1 one (eval 1 (interaction-environment)) (map (lambda (x) 1) '(0)))";
    changes_only_the_default_mode(change, program, "(100 100 100 (100))\n", "(1 1 1 (1))\n");
}

#[test]
fn every_call_goes_through_apply() {
    let change = "(set! apply (let ((old apply)) (lambda (f args) (old f (reverse args)))))";
    let program = "(vector (- 5 1) (fold-left (lambda (a b) a) 0 '(7)))";
    let folder = edited(|text| text + change);
    folder.ouro(&["--prelude", "mine", "-e", "(- 5 1)"]).prints("-4\n");
    let from_map = "(fold-left '(7) 0 (lambda (a b) a))";
    folder.ouro(&["--prelude", "mine", "-e", from_map]).prints("7\n");
    folder.ouro(&["--prelude", "mine", "--kernel", "-e", program]).prints("#(4 0)\n");
}

#[test]
fn every_cond_goes_through_evcon() {
    let change = "(set! evcon (lambda (clauses env) 'changed))";
    changes_only_the_default_mode(change, "(cond (else 1))", "changed\n", "1\n");
}

#[test]
fn every_operand_list_goes_through_evlist() {
    let change = "(set! evlist (lambda (exps env) (map (lambda (e) (eval e env)) (reverse exps))))";
    changes_only_the_default_mode(change, "(list 1 2 3)", "(3 2 1)\n", "(1 2 3)\n");
}

#[test]
fn each_level_of_the_tower_runs_the_source_of_the_next() {
    evaluate(&["--depth", "3"], FIB).prints("5\n");
    // `height` is one more than it is in the evaluator below, where the kernel has no such name.
    let folder = edited(|text| {
        text + "(set! eval (let ((old eval))
                  (lambda (e env) (if (eq? e 'height) (+ 1 (or (below) 0)) (old e env)))))
                (define (below) (guard (unbound (#t #f)) height))"
    });
    for depth in ["1", "2", "3"] {
        let ran = folder.ouro(&["--prelude", "mine", "--depth", depth, "-e", "height"]);
        ran.prints(&format!("{depth}\n"));
    }
}

#[test]
fn a_learner_adds_while_by_editing_eval_alone() {
    let folder = edited(|text| {
        text.replacen("((begin)", "((while) (eval-while exp env))\n ((begin)", 1)
            + "(define (eval-while exp env)
                 (when (eval (cadr exp) env)
                   (eval-sequence (cddr exp) env)
                   (eval-while exp env)))"
    });
    let program = "(let ((i 0)) (while (< i 3) (unless (= i 1) (display i)) (set! i (+ i 1))) i)";
    folder.ouro(&["--prelude", "mine", "-e", program]).prints("02\n3\n");
    for mode in BOTH_MODES {
        evaluate(mode, program).fails(1, &["unbound variable: while"]);
    }
}

#[test]
fn a_learner_takes_over_a_macro() {
    let clause = "((let) (eval (cons (cons 'lambda (cons (map car (cadr exp)) (cddr exp)))
                                     (map (lambda (b) (list '- (cadr b))) (cadr exp)))
                               env))\n ((begin)";
    let folder = edited(|text| {
        let text = text.replacen("((begin)", clause, 1);
        text.replace("extra-special-forms '()", "extra-special-forms '(let)")
    });
    folder.ouro(&["--prelude", "mine", "-e", "(let () (let ((x 2)) (and x x)))"]).prints("-2\n");
}

/// An evaluator with one more clause, and these names in `extra-special-forms`.
fn with_clause(clause: &str, listed: &str) -> Folder {
    edited(|text| {
        let text = text.replacen("((begin)", &format!("{clause}\n((begin)"), 1);
        text.replace("extra-special-forms '()", &format!("extra-special-forms '({listed})"))
    })
}

#[test]
fn a_let_that_is_taken_over_keeps_scope_and_hygiene() {
    let clause = "((let) (eval `((lambda ,(map car (cadr exp)) ,@(cddr exp))
                                 ,@(map cadr (cadr exp))) env))";
    let program =
        "(define-syntax swap! (syntax-rules () ((_ a b) (let ((t a)) (set! a b) (set! b t)))))
                   (define t 1) (define u 2) (swap! t u)
                   (let ((time 5) (t u)) (define (twice) (* 2 time)) (list t (twice)))";
    with_clause(clause, "let").ouro(&["--prelude", "mine", "-e", program]).prints("(1 10)\n");
}

#[test]
fn a_new_form_need_not_look_like_a_call() {
    let folder = with_clause(
        "((fn) (make-procedure (cadr exp) (cddr exp) env)) ((last-of) (car (last exp)))",
        "",
    );
    let program = "(list ((fn () 1)) ((fn (a . b) (define (f) (when a b)) (f)) 1 2)
                         (last-of (1 2) (else 3)))";
    folder.ouro(&["--prelude", "mine", "-e", program]).prints("(1 (2) else)\n");
    let hidden = "(define (f while) (while 1)) (list (f -) (while 1))";
    let folder = with_clause("((while) 'form)", "while");
    folder.ouro(&["--prelude", "mine", "-e", hidden]).prints("(-1 form)\n");
}

#[test]
fn code_that_an_evaluator_builds_can_use_macros() {
    let code = "`(let loop () (when ,(cadr exp) ,@(cddr exp) (loop)))";
    let program = "(define (f time) (while (< time 3) (case time ((0 2) (display time)))
                                                      (set! time (+ time 1)))) (f 0)";
    let folder = with_clause(&format!("((while) (eval (expand-derived {code} env) env))"), "");
    folder.ouro(&["--prelude", "mine", "-e", program]).prints("02");
    let folder = with_clause(&format!("((while) (eval {code} env))"), "");
    folder.ouro(&["--prelude", "mine", "-e", program]).prints("02");
}

#[test]
fn a_mistake_in_an_edited_evaluator_is_located_there() {
    let folder = edited(|text| text + "(define (evlist exps env)\n  (car oops))");
    let line = folder.read("mine/eval.scm").lines().count();
    let ran = folder.ouro(&["--prelude", "mine", "-e", "(+ 1 2)"]);
    ran.fails(1, &["unbound variable: oops", &format!("eval.scm:{line}:8")]);
}

#[test]
fn an_edited_evaluator_is_ordinary_scheme() {
    // `pop!` is also one of the prelude's private macros.
    let change = "(set! evcon (lambda (clauses env) (pop! 1/2 +i))) (define (pop! a b) (+ a b))";
    changes_only_the_default_mode(change, "(cond (else 1))", "1/2+i\n", "1\n");
}

#[test]
fn any_prelude_file_can_be_replaced() {
    let folder = Folder::with(&[]);
    folder.ouro(&["prelude", "--all", "mine"]);
    folder.write(
        "mine/lib/textbook/textbook.scm",
        folder.read("mine/lib/textbook/textbook.scm") + "(set! nil 'none)",
    );
    folder.ouro(&["--prelude", "mine", "-e", "nil"]).prints("none\n");
}

#[test]
fn exporting_overwrites_nothing() {
    let folder = Folder::with(&[("mine/eval.scm", "my work")]);
    assert!(folder.ouro(&["prelude", "mine"]).out.contains("kept"));
    assert_eq!(folder.read("mine/eval.scm"), "my work");
    assert!(folder.read("mine/environments.scm").contains("lookup-variable"));
}
