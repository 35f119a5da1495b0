//! `ouro trace` as text, and `(trace f)`.

use crate::support::{BOTH_MODES, Folder, Ran, evaluate, ouro};

pub const FACTORIAL: &str = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1)))))";
pub const BACKWARDS: &str = "
    (define (evlist exps env)
      (if (null? exps) '()
          (let ((rest (evlist (cdr exps) env))) (cons (eval (car exps) env) rest))))";
const LOOP: &str = "(define (loop n) (cond ((= n 0) 'done) (else (loop (- n 1)))))";

pub fn trace(options: &[&str], program: &str) -> Ran {
    ouro(&[&["trace"], options, &["-e", program]].concat())
}

pub fn lines(lines: &[&str]) -> String {
    lines.iter().map(|line| format!("{line}\n")).collect()
}

/// A folder whose `mine` has the evaluator, with `change` added to its eval.scm.
pub fn with_evaluator(change: &str) -> Folder {
    let folder = Folder::with(&[]);
    folder.ouro(&["prelude", "mine"]);
    folder.write("mine/eval.scm", folder.read("mine/eval.scm") + change);
    folder
}

#[test]
fn each_of_the_four_is_shown_with_its_result() {
    let expected = lines(&[
        "eval (cond (#f 1) (else (- 2)))",
        "evcon ((#f 1) (else (- 2)))",
        "| eval #f => #f",
        "evcon ((else (- 2)))",
        "eval (- 2)",
        "| eval - => #<procedure ->",
        "| evlist (2)",
        "| | eval 2 => 2",
        "| | evlist () => ()",
        "| => (2)",
        "apply - to (2)",
        "=> -2",
    ]);
    for options in [&[][..], &["--depth", "2"], &["--collect-always"]] {
        trace(options, "(cond (#f 1) (else (- 2)))").prints(&expected);
    }
}

#[test]
fn tail_calls_neither_indent_nor_take_space() {
    let ran = trace(&["--only", "apply", "--max-depth", "0"], &format!("{LOOP} (loop 2)"));
    ran.prints("apply loop to (2)\napply loop to (1)\napply loop to (0)\n=> done\n");
    let options = ["--max-memory", "20M", "--max-steps", "0", "--procedure", "last"];
    let ran = trace(&options, &format!("{LOOP} (define (last x) x) (last (loop 20000))"));
    ran.prints("apply last to (done)\neval x\n=> done\n");
}

#[test]
fn filters_combine() {
    let options = ["--procedure", "fact", "--only", "apply", "--max-depth", "1"];
    trace(&options, &format!("{FACTORIAL} (- (fact 1))")).prints(&lines(&[
        "apply fact to (1)",
        "| apply = to (1 0)",
        "| => #f",
        "| apply - to (1 1)",
        "| => 0",
        "| apply fact to (0)",
        "| => 1",
        "apply * to (1 1)",
        "=> 1",
    ]));
    trace(&["--procedure", "fcat"], FACTORIAL).fails(0, &["no procedure named fcat was called"]);
}

#[test]
fn names_are_the_users_own() {
    let program = "(define-syntax swap!
                     (syntax-rules () ((_ a b) (let ((t a)) (set! a b) (set! b t)))))
                   (define (memv t u) (swap! t u) (case t ((1 2) 'low)))
                   (memv 1 2)";
    let ran = trace(&[], program);
    assert!(ran.out.contains("eval (set! u t)") && ran.out.ends_with("=> low\n"), "{}", ran.out);
    assert!(!ran.out.contains("#%") && !ran.out.contains("t#"), "{}", ran.out);
}

#[test]
fn jumps_put_the_indentation_back() {
    let only_apply = |program| trace(&["--only", "apply"], program).out;
    let escape = only_apply("(- (call/cc (lambda (k) (map k '(5)))))");
    assert!(escape.ends_with("=> 5\napply - to (5)\n=> -5\n"), "{escape}");
    let caught = only_apply("(guard (e (#t (- 1))) (map (lambda (x) (raise x)) '(1)))");
    assert!(caught.contains("| | apply raise to (1)\n"), "{caught}");
    assert!(caught.ends_with("\napply - to (1)\n=> -1\n"), "{caught}");
    let again = only_apply("(let ((k (call/cc values))) (if (procedure? k) (k 4) (- k)))");
    assert!(again.ends_with("\napply - to (4)\n=> -4\n"), "{again}");
}

#[test]
fn the_limit_stops_an_endless_program_and_keeps_its_output() {
    let endless = "(display \"kept\") (let again () (guard (e (#t #f)) (again)))";
    let ran = trace(&[], endless);
    ran.fails(1, &["limit of 50000 steps", "--max-steps"]);
    assert!(ran.out.contains("\nkept\n"));
    assert_eq!(ran.out.lines().count(), 50_001);
    assert!(ran.out.lines().all(|line| line.len() < 200));
    let hidden = trace(&["--max-steps", "9", "--only", "evcon"], "(let again () (again))");
    hidden.fails(1, &["900 steps that the filters hid"]);
}

#[test]
fn errors_and_exits_are_as_in_a_plain_run() {
    for program in ["(define (f x) (+ 1 (car x))) (- (f 5))", "(list oops)", "(exit 7)", "(if)"] {
        let (traced, plain) = (trace(&[], program), evaluate(&[], program));
        assert_ne!(plain.status, 0);
        assert_eq!((traced.status, traced.err), (plain.status, plain.err));
    }
}

#[test]
fn large_and_circular_values_are_cut_short() {
    let ran = trace(&[], "(define c (list 1)) (set-cdr! c c) (car c) (length (iota 100000))");
    assert!(ran.out.contains("eval c => #0=(1 . #0#)") && ran.out.ends_with("=> 100000\n"));
    assert!(ran.out.lines().all(|line| line.len() < 100), "{}", ran.out);
}

#[test]
fn an_edited_evaluator_is_traced_as_it_runs() {
    let backwards = with_evaluator(BACKWARDS);
    let ran = backwards.ouro(&["trace", "--prelude", "mine", "--only", "eval", "-e", "(- 1 2)"]);
    ran.prints("eval (- 1 2)\n| eval - => #<procedure ->\n| eval 2 => 2\n| eval 1 => 1\n=> -1\n");

    let twice = with_evaluator(
        "(define usual-eval eval)
         (define (eval exp env)
           (cond ((and (pair? exp) (eq? (car exp) 'twice))
                  (eval (cadr exp) env)
                  (eval (cadr exp) env))
                 (else (usual-eval exp env))))",
    );
    let ran = twice.ouro(&["trace", "--prelude", "mine", "-e", "(twice 1)"]);
    ran.prints("eval (twice 1)\n| eval 1 => 1\neval 1\n=> 1\n");
}

#[test]
fn dialects_are_traced_by_their_own_evaluators() {
    let lazy = trace(&["--lang", "lazy", "--only", "eval"], "((lambda (x) 1) (car 5))");
    assert!(lazy.out.ends_with("eval 1\n=> 1\n") && !lazy.out.contains("eval (car 5)"));
    let scope = "#lang dynamic\n(define (g) x) (define (f x) (g)) (f 7)";
    assert!(trace(&[], scope).out.ends_with("eval x\n=> 7\n"));
    trace(&["--lang", "analyze"], "1").fails(2, &["no apply"]);
}

#[test]
fn wrong_calls_are_refused() {
    trace(&["--kernel"], "1").fails(2, &["no evaluator", "(trace name)"]);
    trace(&["--collapse"], "1").fails(2, &["no evaluator"]);
    trace(&["--evaluator", "mine.scm"], "1").fails(2, &["cannot be watched", "ouro prelude"]);
    trace(&["--only", "evil"], "1").fails(2, &["evlist"]);
    let folder = Folder::with(&[("a.scm", "1")]);
    folder.ouro(&["trace", "a.scm", "--html", "./a.scm"]).fails(2, &["would overwrite"]);
    assert_eq!(folder.read("a.scm"), "1");
    folder.ouro(&["trace", "a.scm", "--html", "no/a.html"]).fails(2, &["cannot write no/a.html"]);
    folder.ouro(&["trace", "b.scm", "--html", "b.html"]).fails(2, &["b.scm"]);
    assert!(!folder.path().join("b.html").exists());
}

#[test]
fn trace_follows_one_procedure_until_untrace() {
    let program = format!(
        "{FACTORIAL} {LOOP} (trace fact loop) (trace fact)
         (display \"x\") (fact 1) (loop 2) (untrace fact) (fact 5) (loop 0) (untrace) (loop 1)"
    );
    let expected = "x\n(fact 1)\n| (fact 0)\n| => 1\n=> 1\n(loop 2)\n(loop 1)\n(loop 0)\n=> done\n\
                    (loop 0)\n=> done\ndone\n";
    for mode in BOTH_MODES {
        evaluate(mode, &program).prints(expected);
    }
}

#[test]
fn trace_survives_errors_and_gives_way_to_the_programs_own() {
    let caught = "(define (f x) (if x (raise x) (values 1 2))) (trace f)
                  (guard (e (#t e)) (f 1)) (call-with-values (lambda () (f #f)) +)";
    let own = "(define (twice m) (* 2 (trace m))) (define (trace m) (car m)) (twice '(4))";
    for mode in BOTH_MODES {
        evaluate(mode, caught).prints("(f 1)\n(f #f)\n=> 1 2\n3\n");
        evaluate(mode, "(define (f x) (car x)) (trace car) (f '(1))")
            .prints("(car (1))\n=> 1\n1\n");
        evaluate(mode, own).prints("8\n");
        evaluate(mode, "(trace 5)").fails(1, &["trace: expected a procedure"]);
        evaluate(mode, "(trace (lambda () 1))").fails(1, &["global variables"]);
    }
}
