//! `--collapse` changes nothing but the time, whatever the evaluator says.

use std::fs;
use std::path::Path;

use crate::programs::check;
use crate::support::{Folder, evaluate, ouro, ouro_in, project, scheme_files};

const COLLAPSE: &[&str] = &["--collapse"];
const NEW_FORMS: &str = "tests/evaluators/new-forms.scm";

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(project().join(path)).unwrap()
}

/// A folder whose `mine` is the evaluator with `addition` at the end of its eval.scm.
fn edited(addition: &str) -> Folder {
    Folder::with(&[("mine/eval.scm", &(read("prelude/eval.scm") + addition))])
}

fn solution(name: &str) -> Folder {
    edited(&read(format!("exercises/{name}/solution.scm")))
}

fn residue(folder: &Folder, text: &str) -> String {
    let ran = folder.ouro(&["expand", "--collapse", "--prelude", "mine", "-e", text]);
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    ran.out.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_scheme_tests_pass() {
    for folder in ["core", "library", "dialects", "collapse"] {
        check(folder, COLLAPSE);
    }
}

#[test]
fn the_hard_cases_are_what_the_evaluator_gives() {
    check("collapse", &[]);
}

#[test]
fn a_tower_collapses() {
    check("collapse", &["--collapse", "--depth", "3"]);
    let text = "(define (f n) (if (= n 0) 1 (* n (f (- n 1)))))";
    ouro(&["expand", "--collapse", "--depth", "3", "-e", text]).prints(&format!("{text}\n"));
}

#[test]
fn no_form_of_the_benchmark_is_left_to_the_evaluator() {
    let files = ["classic", "larger"].map(|name| scheme_files(format!("benches/programs/{name}")));
    let text: String = files.concat().iter().map(read).collect();
    let ran = ouro_in(project(), &["expand", "--collapse", "-"], &text);
    assert!(ran.status == 0 && ran.out.contains("(define (tak x y z)"), "{ran:#?}");
    assert!(!ran.out.contains("evaluator"), "{}", ran.out);
}

/// What a run shows of its values, effects and errors. Pending calls may be the kernel's, and a
/// recursion that an edit has made endless need not be stopped at the same depth.
fn results(folder: &Folder, options: &[&str], text: &str) -> (String, Vec<String>) {
    let limits = ["--timeout", "60", "--max-memory", "24M"];
    let ran = ouro_in(folder.path(), &[options, &limits].concat(), text);
    let summary = |report: &str| match report.split_once(':') {
        Some(("recursion too deep" | "out of memory", _)) => "endless".to_owned(),
        _ => report.lines().take(2).collect(),
    };
    (ran.out, ran.err.split("error: ").skip(1).map(summary).collect())
}

#[track_caller]
fn assert_same(name: &str, folder: &Folder, options: &[&str], text: &str) {
    let plain = results(folder, options, text);
    let collapsed = results(folder, &[options, COLLAPSE].concat(), text);
    assert!(plain.0.lines().count() > 10, "{name} runs too little: {plain:?}");
    assert_eq!(plain, collapsed, "with {name}");
}

fn generated(seed: usize, programs: usize) -> String {
    let (seed, programs) = (seed.to_string(), programs.to_string());
    let ran = ouro(&["check", "--list", "--seed", &seed, "--programs", &programs]);
    assert_eq!(ran.status, 0, "{ran:#?}");
    ran.out
}

#[test]
fn every_solution_gives_the_same_results() {
    let text = read(NEW_FORMS) + &generated(1, 3);
    let solutions = scheme_files("exercises");
    for path in solutions.iter().filter(|path| path.ends_with("solution.scm")) {
        let name = path.display().to_string();
        assert_same(&name, &edited(&read(path)), &["--prelude", "mine"], &text);
    }
}

#[test]
fn other_edits_give_the_same_results() {
    let definitions = read("tests/programs/collapse/definitions.scm");
    let text = read(NEW_FORMS) + &definitions + &generated(2, 4);
    for path in scheme_files("tests/evaluators/edits") {
        let name = path.display().to_string();
        assert_same(&name, &edited(&read(path)), &["--prelude", "mine"], &text);
    }
}

#[test]
fn every_dialect_gives_the_same_results() {
    let text = generated(3, 5);
    for name in ["scheme", "amb", "analyze", "dynamic", "lazy", "lispy", "mccarthy"] {
        let own = format!("tests/programs/dialects/{name}.scm");
        let text = if name == "mccarthy" { read(own) } else { text.clone() };
        assert_same(name, &Folder::with(&[]), &["--lang", name], &text);
    }
}

#[test]
fn an_edit_applies_to_the_evaluator_above_it_too() {
    // This goes against the order of the level below, so a second level turns it back.
    let folder = edited(
        "(define (evlist exps env)
           (define (join rest first) (cons first rest))
           (if (null? exps) '() (join (evlist (cdr exps) env) (eval (car exps) env))))",
    );
    let text = "(begin (list (display 1) (display 2)) (newline))";
    for (depth, order) in [("1", "21\n"), ("2", "12\n"), ("3", "21\n")] {
        folder
            .ouro(&["--collapse", "--prelude", "mine", "--depth", depth, "-e", text])
            .prints(order);
    }
}

#[test]
fn the_residue_says_what_an_edit_means() {
    let cases = [
        ("while", "(while (more?) (step))", "(let loop () (if (more?) (begin (step) (loop)) #f))"),
        ("right-to-left", "(cons (a) (b))", "(let ((value#1 (b))) (cons (a) value#1))"),
        ("where", "(where (* x x) (x (f)))", "(let ((x (f))) (* x x))"),
        ("implies", "(implies a b)", "(if a b #t)"),
        ("sicp-4.11", "(lambda (x) (set! y (f x)))", "(lambda (x) (set! y (f x)))"),
        (
            "sicp-4.6",
            "(lambda (x) (let ((y (f))) (g y x y)))",
            "(lambda (x) (let ((y (f))) (g y x y)))",
        ),
    ];
    for (name, text, expected) in cases {
        assert_eq!(residue(&solution(name), text), expected);
    }
}

#[test]
fn frames_and_tables_vanish_whatever_they_are_made_of() {
    let text = "(define (f x) (let ((y (g x))) (lambda () (if x y (list y)))))";
    for name in ["records", "dispatch-table"] {
        let folder = edited(&read(format!("tests/evaluators/edits/{name}.scm")));
        assert_eq!(residue(&folder, text), text, "{name}");
    }
}

#[test]
fn expand_says_what_is_left_to_the_evaluator_and_why() {
    let looks_inside = edited(
        "(define plain-eval eval)
         (define (eval exp env)
           (if (starts-with? 'inside exp)
               (eval (caddr exp) (procedure-environment (eval (cadr exp) env)))
               (plain-eval exp env)))",
    );
    let text = "(define (make x) (lambda () x))";
    let shown = residue(&looks_inside, text);
    assert!(shown.contains("runs on the evaluator, because the evaluator looks inside"), "{shown}");
    let text = format!("{text} (define f (make 1)) (inside f (set! x 2)) (f)");
    looks_inside.ouro(&["--collapse", "--prelude", "mine", "-e", &text]).prints("2\n");

    let shown = residue(&solution("by-name"), "(lambda (x) x)");
    assert!(shown.contains("left to the evaluator's mention"), "{shown}");
    let shown = residue(&solution("sicp-4.3"), "(if a b c)");
    assert!(shown.contains("handed to a part of the evaluator"), "{shown}");
}

#[test]
fn the_two_kinds_of_procedure_call_each_other_in_constant_space() {
    let text = "(define (ping n) (if (= n 0) 'done (pong (- n 1))))
                ,collapse
                (define (pong n) (ping n))
                (ping 1000000)
                ,collapse";
    let expected = "Running on the metacircular evaluator, collapsed.\ndone\n\
                    Running on the metacircular evaluator.\n";
    ouro_in(project(), &["--max-memory", "16M"], text).prints(expected);
}

#[test]
fn loops_take_no_space() {
    let text = "(define n 1000000) (while (> n 0) (set! n (- n 1)))
                (let loop ((n 1000000)) (cond ((= n 0) 'done) ((- n 1) => loop)))";
    let options = ["--collapse", "--max-memory", "16M", "--prelude", "mine", "-e", text];
    solution("while").ouro(&options).prints("done\n");
    let text = "(let loop ((n 1000000)) (if (= n 0) 'done (loop (- n 1))))";
    let options = ["--collapse", "--max-memory", "16M", "--prelude", "mine", "-e", text];
    solution("curry").ouro(&options).prints("done\n");
}

#[test]
fn loaded_files_and_eval_are_collapsed() {
    // The evaluator would need far more time for this than is allowed.
    let text = "(define (count n) (if (= n 0) 'done (count (- n 1))))";
    let folder = Folder::with(&[("count.scm", text)]);
    let program = "(load \"count.scm\") (count 30000000)
                   (eval '(do ((n 30000000 (- n 1))) ((= n 0) 'done)) user-initial-environment)";
    folder.ouro(&["--collapse", "--timeout", "15", "-e", program]).prints("done\n");
}

#[test]
fn check_and_compare_take_the_flag() {
    assert_eq!(ouro(&["check", "--collapse", "--programs", "15", "--timeout", "20"]).status, 0);
    let folder = solution("empty-is-false");
    folder.write("test.scm", "(if '() 1 2)");
    let ran = folder.ouro(&["compare", "--collapse", "--prelude", "mine", "test.scm"]);
    assert_eq!(ran.status, 1, "{ran:#?}");
}

#[test]
fn it_needs_an_evaluator_of_the_prelude() {
    evaluate(&["--collapse", "--kernel"], "1").fails(2, &["--collapse", "--kernel"]);
    ouro_in(project(), &["--kernel"], ",collapse").fails(0, &["there is no evaluator to collapse"]);
}
