//! `ouro trace --substitution`: the shape of a process, from the evaluator that ran it.

use crate::support::{evaluate, ouro};
use crate::trace::{BACKWARDS, FACTORIAL, lines, trace, with_evaluator};

const FIB: &str = "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))";
const ID: &str = "(define (id x) x)";

fn process(program: &str) -> String {
    let ran = trace(&["--substitution"], program);
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    ran.out
}

#[track_caller]
fn assert_has_lines(text: &str, expected: &[&str]) {
    for line in expected {
        assert!(text.lines().any(|found| found == *line), "no line {line} in\n{text}");
    }
}

#[test]
fn a_recursion_grows_and_shrinks_and_an_iteration_is_flat() {
    let iteration = "(define (go total n) (if (= n 0) total (go (* total n) (- n 1))))";
    let expected = lines(&[
        "(fact 2)",
        "(* 2 (fact 1))",
        "(* 2 (* 1 (fact 0)))",
        "(* 2 (* 1 1))",
        "(* 2 1)",
        "2",
        "",
        "(go 1 2)",
        "(go 2 1)",
        "(go 2 0)",
        "2",
    ]);
    for options in [&[][..], &["--depth", "2"]] {
        let options = [options, &["--substitution"]].concat();
        trace(&options, &format!("{FACTORIAL} {iteration} (fact 2) (go 1 2)")).prints(&expected);
    }
}

#[test]
fn operands_are_finished_in_the_evaluators_order() {
    let program = format!("{FIB} (fib 4)");
    assert_has_lines(&process(&program), &["(+ (fib 3) (fib (- 4 2)))", "(+ 2 (fib 2))"]);
    let backwards = with_evaluator(BACKWARDS);
    let ran = backwards.ouro(&["trace", "--prelude", "mine", "--substitution", "-e", &program]);
    assert_has_lines(&ran.out, &["(+ (fib (- 4 1)) (fib 2))", "(+ (fib 3) 1)"]);
}

#[test]
fn a_lazy_evaluator_shows_normal_order() {
    let program = "(define (twice x) (+ x x)) (define (f y) (twice (* y 2))) (f (- 3 1))";
    let ran = trace(&["--lang", "lazy", "--substitution"], program);
    ran.prints(&lines(&["(f (- 3 1))", "(twice (* (- 3 1) 2))", "8"]));
}

#[test]
fn nothing_is_put_into_a_procedure_under_dynamic_scope() {
    let program = "(define (adder n) (lambda (x) (+ x n))) (list (adder 1))";
    let ran = trace(&["--lang", "dynamic", "--substitution"], program);
    assert!(ran.out.starts_with("; scope is dynamic here"), "{}", ran.out);
    assert_has_lines(&ran.out, &["(list (lambda (x) (+ x n)))"]);
    assert_has_lines(&process(program), &["(list (lambda (x) (+ x 1)))"]);
}

const FORMS: &str = "
    (define-syntax either (syntax-rules () ((_ a b) (let ((t a)) (if t t b)))))
    (define (adder n) (lambda (x) (+ x n)))
    (define (f t)
      (define (inner z) (* z t))
      (list (or (id #f) (and (id t) (id 2)) 'never)
            (let* ((a (id t)) (t (id 5))) (when (id t) (id a) (+ a t)))
            (let loop ((i (id 0))) (cond ((id (= i t)) `(i ,i)) (else (loop (+ i 1)))))
            (case (id t) ((1) 'one) (else t))
            (either (id #f) t)
            ((adder t) (id 3))))
    (f 1)";

#[test]
fn forms_are_shown_as_they_were_written() {
    let text = process(&format!("{ID} {FORMS}"));
    for part in [
        "(or (id #f) (and (id 1) (id 2)) 'never)",
        "(let* ((a (id 1)) (t (id 5))) (when (id t) (id a) (+ a t)))",
        "(begin (id 1) (+ 1 5))",
        "(let loop ((i (id 0))) (cond ((id (= i 1)) `(i ,i)) (else (loop (+ i 1)))))",
        "(case (id 1) ((1) 'one) (else 1))",
        "(either (id #f) 1)",
        "((lambda (x) (+ x 1)) (id 3))",
    ] {
        assert!(text.contains(part), "no {part} in\n{text}");
    }
    assert!(!text.contains("#%") && !text.contains("t#"), "{text}");
}

#[test]
fn every_line_is_an_expression_with_the_same_value() {
    let definitions = format!("{ID} {}", FORMS.trim_end_matches("(f 1)"));
    let text = process(&format!("{definitions} (f 1)"));
    // A local procedure's name means nothing outside it.
    let whole = text.lines().filter(|line| !line.contains("(loop ") || line.contains("let loop"));
    let whole: Vec<_> = whole.collect();
    assert!(whole.len() > 20, "{text}");
    let program = format!("{definitions} (delete-duplicates (list {}))", whole.join("\n"));
    evaluate(&["--kernel"], &program).prints("((2 6 (i 1) one 1 4))\n");
}

#[test]
fn an_assigned_variable_is_kept_and_no_other() {
    let text = process(&format!(
        "{ID} (define (counter n step) (lambda () (set! n (+ (id step) n)) n))
         (define tick (counter 0 5)) (tick) {FACTORIAL} (fact 1)"
    ));
    let remark = "; set! changes n, so substitution does not hold for it: it is kept as a variable";
    let expected = [remark, "(tick)", "(begin (set! n (+ (id 5) n)) n)", "(* 1 (fact 0))"];
    assert_has_lines(&text, &expected);
    assert_eq!(text.matches("; set!").count(), 1);
}

#[test]
fn data_is_shown_as_it_is_after_a_change() {
    let text = process(
        "(define (bump! p) (set-car! p 2) 0) (define (f p) (+ (bump! p) (car p))) (f (list 1))",
    );
    assert_has_lines(&text, &["(+ (bump! '(1)) (car '(1)))", "(+ 0 (car '(2)))"]);
    assert!(text.contains("; set-car! changes data in place"), "{text}");
}

#[test]
fn built_ins_and_continuations_show_what_waits() {
    let text = process(&format!(
        "{ID} (- (car (map id '(4))))
         (define k #f) (+ (id 1) (call/cc (lambda (c) (set! k c) 2)) (id 3)) (k 5)"
    ));
    assert_has_lines(&text, &["(- (car <map: (id 4)>))", "(+ 1 2 (id 3))", "(+ 1 5 (id 3))", "9"]);
    assert!(text.contains("#<continuation (+ 1 _ (id 3))>"), "{text}");
}

#[test]
fn one_procedure_can_be_chosen_and_limits_hold() {
    let program = format!("{ID} (define (f n) (if (id (= n 0)) 0 (f (- n 1)))) (id 7) (f 1)");
    trace(&["--substitution", "--procedure", "f"], &program).prints("(f 1)\n(f 0)\n0\n");
    let endless = trace(&["--substitution", "--max-steps", "9000"], "(define (f) (- (f))) (f)");
    endless.fails(1, &["limit of 9000 steps"]);
    assert!(endless.out.lines().all(|line| line.len() < 1000));
    ouro(&["trace", "--substitution", "--html", "a.html", "-e", "1"]).fails(2, &["--html"]);
}
