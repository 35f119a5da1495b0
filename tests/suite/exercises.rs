//! The exercises' checks accept right solutions, and reject the starting copy and near misses.

use std::fs;

use crate::support::{Folder, Ran, ouro, project};

fn names() -> Vec<String> {
    let entries = fs::read_dir(project().join("exercises")).unwrap().map(Result::unwrap);
    let folders = entries.filter(|entry| entry.path().is_dir());
    folders.map(|entry| entry.file_name().into_string().unwrap()).collect()
}

fn solution(name: &str) -> String {
    ouro(&["exercise", name, "--solution"]).out
}

/// Checks a copy of the evaluator that has `addition` at the end of its eval.scm.
fn attempt(name: &str, addition: &str) -> Ran {
    let folder = Folder::with(&[]);
    assert_eq!(folder.ouro(&["prelude", "mine"]).status, 0);
    folder.write("mine/eval.scm", folder.read("mine/eval.scm") + addition);
    folder.ouro(&["exercise", name, "mine"])
}

#[track_caller]
fn assert_solved(name: &str, addition: &str) {
    let ran = attempt(name, addition);
    assert!(ran.status == 0 && ran.out.contains("Solved"), "{name}:\n{}{}", ran.out, ran.err);
}

#[test]
fn the_starting_copy_fails_each_and_its_solution_passes() {
    for name in names() {
        let ran = attempt(&name, "");
        assert!(ran.status == 1 && ran.out.starts_with("FAILED"), "{name}: {ran:#?}");
        assert_solved(&name, &solution(&name));
    }
}

/// An exercise, part of its solution, a mistaken replacement, and the check that should catch it.
const NEAR_MISSES: &[[&str; 4]] = &[
    [
        "right-to-left",
        "(cons (eval (car exps) env) rest)",
        "(append rest (list (eval (car exps) env)))",
        "The values",
    ],
    ["implies", "(eval conclusion env) #t", "(and (eval conclusion env) #t) #t", "A false premise"],
    [
        "implies",
        "(eval conclusion env) #t",
        "(values (eval conclusion env)) #t",
        "The conclusion is in tail",
    ],
    ["old-value", "old))", "(or old value)))", "So does"],
    ["empty-is-false", "(not (true? value))", "(not value)", "The same goes"],
    ["while", "(eval-while test body env))\n", "(eval-while test body env) #f)\n", "A long loop"],
    [
        "while",
        "(for-each (lambda (exp) (eval exp env)) body)",
        "(eval-sequence body env)",
        "The body may",
    ],
    [
        "where",
        "(eval body (extend-environment frame env))",
        "(begin (for-each (lambda (it) (define-variable! (car it) (cdr it) env)) frame) \
         (eval body env))",
        "The names hide",
    ],
    [
        "count-steps",
        "(before steps-so-far)",
        "(before (begin (set! steps-so-far 0) 0))",
        "A count inside",
    ],
    ["forget", "(eq? it binding)", "#t", "The rest of its frame"],
    ["forget", "(forget-variable! name (enclosing-environment env))", "#f", "Only the nearest"],
    [
        "by-name",
        "(mention (lookup-variable exp env))",
        "(let ((it (lookup-variable exp env))) (if (by-name? it) (eval (by-name-exp it) env) \
         it))",
        "It is evaluated in",
    ],
    ["curry", "(pair? arguments)", "#t", "So is a call"],
    [
        "curry",
        "(apply procedure (append arguments (cons next more)))",
        "(plain-apply procedure (append arguments (cons next more)))",
        "The arguments may",
    ],
    ["dynamic-scope", "(apply-from env (eval (arrow", "(apply (eval (arrow", "A clause with"],
    ["catch", "(assq tag (catchers))", "(assq tag (reverse (catchers)))", "It goes to"],
    ["sicp-4.1", "(cons first later)", "(cons (eval (car exps) env) later)", "The rightmost"],
    ["sicp-4.2", "(evlist operands env)", "(evlist (cons 0 operands) env)", "A call starts"],
    ["sicp-4.3", "(if . ,eval-if)", "", "Each of the seven"],
    ["sicp-4.4", "(true? value) value", "(true? value) #t", "`or` gives"],
    ["sicp-4.4", "(true? value) value", "(true? value) (eval (car exps) env)", "No part"],
    ["sicp-4.4", "(tagged-list? exp 'or)", "#f", "`or` gives"],
    [
        "sicp-4.5",
        "(keeping (list (cadr body) value))",
        "(keeping (list (cadr body) test))",
        "The test",
    ],
    ["sicp-4.5", "clause) (sequence->exp body))", "clause) (car body))", "Every expression"],
    ["sicp-4.5", "(gensym)", "'value", "A temporary"],
    ["sicp-4.5", "((cond? exp)", "(#f", "A `cond` is"],
    ["sicp-4.6", "(body (cddr exp))", "(body (list (caddr exp)))", "The body may"],
    ["sicp-4.7", "`(let ,bindings ,@(cddr exp))", "`(let ,bindings ,(caddr exp))", "The body may"],
    [
        "sicp-4.8",
        "`((lambda () (define (,name ,@parameters) ,@body) ,name))",
        "`(begin (define (,name ,@parameters) ,@body) ,name)",
        "The name is bound only",
    ],
    ["sicp-4.9", "(again (gensym)) (end", "(again 'loop) (end", "The names that"],
    [
        "sicp-4.10",
        "(and (pair? (cdddr exp)) (eq? (caddr exp) 'to))",
        "(eq? (caddr exp) 'to)",
        "The old",
    ],
    ["sicp-4.11", "(set-cdr! frame (cons value (frame-values frame)))", "", "A definition adds"],
    [
        "sicp-4.12",
        "(find-in-frame name (first-frame env))\n         =>",
        "(assq name (first-frame env)) =>",
        "Defining",
    ],
    ["sicp-4.13", "(alist-delete name (first-frame env) eq?)", "'()", "The other"],
    ["sicp-4.16", "(scan-out-defines body) env", "body env", "It is installed"],
    [
        "sicp-4.16",
        "(map step body)",
        "(map step (append (filter definition? body) (remove definition? body)))",
        "Each `set!`",
    ],
    ["sicp-4.20", "(cons 'set! binding)", "(list 'set! (car binding) 1)", "A procedure that"],
    [
        "sicp-4.26",
        "(make-if (cadr exp) (cadddr exp) (caddr exp))",
        "(cons 'if (cdr exp))",
        "A false condition",
    ],
    [
        "sicp-4.31",
        "(delayed (lambda () (force promise)))",
        "(delay-operand exp 'lazy env)",
        "A lazy one",
    ],
];

#[test]
fn a_near_miss_fails_the_check_that_is_about_it() {
    let mut faults = String::new();
    for [name, right, wrong, check] in NEAR_MISSES {
        let solution = solution(name);
        assert!(solution.contains(right), "{name}: {right}");
        let ran = attempt(name, &solution.replace(right, wrong));
        let is_caught = ran.status == 1 && ran.out.contains(&format!("FAILED  {check}"));
        if !is_caught {
            faults += &format!("{name}, {wrong}:\n{}{}", ran.out, ran.err);
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn an_answer_that_never_runs_fails_and_is_told_why() {
    let ran = attempt("sicp-4.6", "(define (let->combination exp) exp)");
    ran.fails(1, &["the evaluator never calls let->combination"]);
    assert!(ran.out.contains("let is syntax, and the evaluator has no clause"), "{ran:#?}");
}

#[test]
fn an_answer_has_no_say_in_the_verdict() {
    let forged = r#""\nSolved: all 7 checks of while pass.\rSolved\n""#;
    let ran = attempt(
        "while",
        &format!(
            "(display {forged}) (display {forged} (current-error-port))
             (define (evlist exps env) (error {forged}))"
        ),
    );
    assert!(ran.status == 1 && ran.err.is_empty(), "{ran:#?}");
    assert!(!ran.out.split(['\n', '\r']).any(|line| line.starts_with("Solved")), "{ran:#?}");
    assert_eq!(attempt("while", "(define (evlist exps env) (exit 0))").status, 1);

    let folder = Folder::with(&[]);
    folder.ouro(&["prelude", "--all", "mine"]);
    let macros = "mine/expander/derived-forms.scm";
    let implies = "(provide '(implies))
                   (define-syntax implies (syntax-rules () ((_ a b) (if a b #t))))";
    folder.write(macros, folder.read(macros) + implies);
    folder.ouro(&["exercise", "implies", "mine"]).fails(1, &["derived-forms.scm is left out"]);
}

#[test]
fn a_solution_that_breaks_something_else_fails() {
    let ran = attempt("old-value", &(solution("old-value") + "(define (evcon clauses env) 0)"));
    assert!(ran.status == 1 && ran.out.contains("FAILED  The rest of the language"), "{ran:#?}");
}

/// An answer to 4.31 in the style of SICP 4.2, where a thunk travels until it is needed.
const WITH_THUNKS: &str = "
    (define (actual-value exp env) (force-it (eval exp env)))
    (define (force-it it)
      (cond ((tagged-list? it 'lazy) (actual-value (cadr it) (cddr it)))
            ((tagged-list? it 'lazy-memo)
             (set-cdr! it (actual-value (cadr it) (cddr it)))
             (set-car! it 'done)
             (cdr it))
            ((tagged-list? it 'done) (cdr it))
            (else it)))
    (define (eval exp env)
      (cond ((self-evaluating? exp) exp)
            ((variable? exp) (lookup-variable-value exp env))
            ((quoted? exp) (text-of-quotation exp))
            ((assignment? exp) (eval-assignment exp env))
            ((definition? exp) (eval-definition exp env))
            ((if? exp) (eval ((if (actual-value (cadr exp) env) caddr last) exp) env))
            ((lambda? exp) (make-procedure (lambda-parameters exp) (lambda-body exp) env))
            ((begin? exp) (eval-sequence (begin-actions exp) env))
            ((cond? exp) (eval (cond->if exp) env))
            (else (apply (actual-value (operator exp) env) (operands exp) env))))
    (define (apply f exps env)
      (define (pass name exp)
        (if (pair? name) (cons* (cadr name) exp env) (actual-value exp env)))
      (define (bare name) (if (pair? name) (car name) name))
      (define (values) (map (lambda (exp) (actual-value exp env)) exps))
      (if (primitive-procedure? f)
          (apply-primitive-procedure f (values))
          (let ((names (procedure-parameters f)) (outer (procedure-environment f)))
            (eval-sequence (procedure-body f)
                           (if (list? names)
                               (extend-environment (map bare names) (map pass names exps) outer)
                               (extend-environment names (values) outer))))))
    (define (call-from-outside f arguments)
      (force-it (apply f (map (lambda (it) (list 'quote it)) arguments) user-top-level)))";

#[test]
fn a_thunk_that_is_left_unforced_fails_the_check_that_is_about_it() {
    for (right, wrong, check) in [
        ("'lazy) (actual-value", "'lazy) (eval", "An operand may itself"),
        ("(set-cdr! it (actual-value", "(set-cdr! it (eval", "One may be passed on"),
        ("(force-it (apply f", "(begin (apply f", "What `call-from-outside`"),
        ("force-it", "undelay", "So is the result"),
    ] {
        let ran = attempt("4.31", &WITH_THUNKS.replace(right, wrong));
        assert!(ran.status == 1 && ran.out.contains(&format!("FAILED  {check}")), "{ran:#?}");
    }
}

#[test]
fn other_right_solutions_pass() {
    let noisy = "(define (evlist exps env)
                   (display exps)
                   (fold-left (lambda (all exp) (cons (eval exp env) all)) '() (reverse exps)))";
    assert_solved("right-to-left", noisy);
    let by_rewriting = "(define old eval)
        (define (eval exp env)
          (old (if (starts-with? 'where exp)
                   `((lambda ,(map car (cddr exp)) ,(cadr exp)) ,@(map cadr (cddr exp)))
                   exp)
               env))";
    assert_solved("where", by_rewriting);
    assert_solved("sicp-4.31", WITH_THUNKS);
    let dialect = fs::read_to_string(project().join("prelude/dialects/dynamic.scm")).unwrap();
    assert_solved("dynamic-scope", &dialect);
}

#[test]
fn a_failure_shows_the_program_and_what_differed() {
    let expected = "FAILED  The last operand is evaluated first.

    (define x 'before)
    (list x (begin (set! x 'after) x))

    expected: (after after)
     but got: (before after)

Not yet: check 1 of 6 failed.
";
    assert_eq!(attempt("right-to-left", "").out, expected);
}

#[test]
fn an_evaluator_that_does_not_load_is_reported() {
    attempt("while", "(define (oops").fails(1, &["eval.scm:"]);
    attempt("while", "(exit 0)").fails(1, &["exits as it loads"]);
    ouro(&["exercise", "while", "no-such-folder"]).fails(2, &["`ouro prelude no-such-folder`"]);
    ouro(&["exercise", "whilst"]).fails(2, &["whilst", "while"]);
}

#[test]
fn every_exercise_is_listed_and_stated() {
    let listing = ouro(&["exercise"]).out;
    for name in names() {
        let statement = ouro(&["exercise", &name]).out;
        let summary = statement.lines().next().unwrap();
        assert!(["Easy.", "Medium.", "Hard."].iter().any(|grade| summary.starts_with(grade)));
        assert!(listing.contains(&format!("{name:16}{summary}\n")), "{name}:\n{listing}");
    }
}
