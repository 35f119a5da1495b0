//! `ouro check`: it finds planted faults, blames no sound evaluator, and agrees with the prelude's.

use std::fs::read_to_string;

use serde_json::Value;

use crate::compare::{EVALUATOR, reports};
use crate::support::{Folder, ouro, project};

fn course_evaluator() -> String {
    read_to_string(project().join(EVALUATOR)).unwrap()
}

/// The name of each section of a file in tests/evaluators, and its text after the file's preamble.
pub fn sections(file: &str) -> Vec<(String, String)> {
    let text = read_to_string(project().join("tests/evaluators").join(file)).unwrap();
    let mut sections = text.split("\n;;;; ");
    let preamble = sections.next().unwrap();
    let with_preamble = |section: &str| {
        let (name, change) = section.split_once('\n').unwrap();
        (name.to_owned(), format!("{preamble}\n{change}"))
    };
    sections.map(with_preamble).collect()
}

/// For each section, a folder with the course evaluator in it, so changed.
fn variants(file: &str) -> Vec<(String, Folder)> {
    let folder = |change: String| Folder::with(&[("it.scm", &(course_evaluator() + &change))]);
    sections(file).into_iter().map(|(name, change)| (name, folder(change))).collect()
}

/// The exit status and the JSON of a check.
pub fn card(folder: &Folder, arguments: &[&str]) -> (i32, Value) {
    let ran = folder.ouro(&[arguments, &["--json"]].concat());
    (ran.status, serde_json::from_str(&ran.out).expect(&ran.err))
}

/// The rule that each fault breaks.
pub fn rules(card: &Value) -> Vec<&str> {
    let faults = card["faults"].as_array().unwrap().iter();
    faults.map(|fault| fault["rule"].as_str().unwrap_or("no rule")).collect()
}

/// Tries every other fault, so that two tests can share the work.
fn find_faults(first: usize) {
    let faults = variants("faults.scm");
    assert!(faults.len() > 50);
    let mut told_once = 0;
    for (name, folder) in faults.iter().skip(first).step_by(2) {
        let check = |programs| {
            let save = ["--save", "bug.scm", "--programs", programs];
            card(folder, &[&["check", "--evaluator", "it.scm"], &save[..]].concat())
        };
        // Most break a law, and need no long search.
        let (status, report) = match check("4") {
            (0, _) => check("200"),
            found => found,
        };
        assert_eq!(status, 1, "{name}: {report:#}");
        told_once += usize::from(rules(&report).len() <= 1);
        let program = report["difference"]["program"].as_str().unwrap();
        assert!(folder.read("bug.scm").starts_with(program), "{name}");
        let atoms = program.replace('\'', " quote ").replace(['(', ')'], " ");
        assert!(atoms.split_whitespace().count() <= 25, "{name}:\n{program}");
        let again =
            folder.ouro(&["compare", "--evaluator", "it.scm", "--timeout", "0.5", "bug.scm"]);
        assert_eq!(again.status, 1, "{name}: {again:#?}");
        let bug = folder.path().join("bug.scm");
        let sound = ouro(&["compare", "--evaluator", EVALUATOR, bug.to_str().unwrap()]);
        assert_eq!(sound.status, 0, "{name}: {sound:#?}");
    }
    assert!(told_once + 2 >= faults.len() / 2, "only {told_once} were reported as one fault");
}

#[test]
fn half_of_the_planted_faults_are_found_and_shrunk() {
    find_faults(0);
}

#[test]
fn the_other_half_of_the_planted_faults_are_found_and_shrunk() {
    find_faults(1);
}

#[test]
fn no_sound_evaluator_is_blamed() {
    for (seed, (name, folder)) in variants("sound.scm").iter().enumerate() {
        let seed = seed.to_string();
        let ran =
            folder.ouro(&["check", "--evaluator", "it.scm", "--programs", "80", "--seed", &seed]);
        assert!(ran.status == 0 && ran.out.contains("80 agree"), "{name}: {ran:#?}");
    }
}

#[test]
fn the_preludes_evaluator_agrees_with_the_kernel() {
    reports(&ouro(&["check", "--timeout", "10"]), 0, &["150 programs: 150 agree"]);
}

#[test]
fn a_finding_is_shown_with_both_results() {
    let ran = ouro(&["check", "--evaluator", "examples/comparing/dynamic-by-mistake.scm"]);
    reports(&ran, 1, &["Fault 1: Scope is lexical", "(lambda", "  kernel:  ", "  evaluator: "]);
}

#[test]
fn a_seed_fixes_the_programs_and_they_cover_the_language() {
    let list = |seed| ouro(&["check", "--list", "--programs", "60", "--seed", seed]).out;
    let programs = list("5");
    assert_eq!(programs, list("5"));
    assert_ne!(programs, list("6"));
    for word in ["call/cc", "dynamic-wind", ". more)", "(raise", "(error", "guard", "syntax-rules"]
    {
        assert!(programs.contains(word), "no {word}");
    }
}

#[test]
fn unfinished_homework_is_checked_without_what_it_lacks() {
    let unfinished =
        course_evaluator().replace("((let) ", "((later) ").replace("((set!) ", "((soon) ");
    let folder = Folder::with(&[("it.scm", &unfinished)]);
    let check = |more: &[&str]| {
        folder.ouro(&[&["check", "--evaluator", "it.scm", "--programs", "40"], more].concat())
    };
    reports(&check(&["--without", "let"]), 1, &["unbound variable: set!"]);
    reports(&check(&["--without", "let,set!"]), 0, &["40 agree"]);
    let first_week = "let,set!,lambda,define,cond,begin,quote,booleans,display,list";
    reports(&check(&["--without", first_week]), 0, &["40 agree"]);
    check(&["--without", "lett"]).fails(2, &["lett is not a feature", "internal-define"]);
    check(&["--save", "./it.scm"]).fails(2, &["would overwrite a file"]);
}

#[test]
fn the_referee_turns_away_what_scheme_leaves_open() {
    let load = |file| read_to_string(project().join("prelude/tools/check").join(file)).unwrap();
    let tools = "(define unspecified (if #f #f))
                 (define (starts-with? head form) (and (pair? form) (eq? (car form) head)))"
        .to_owned()
        + &load("subset.scm")
        + &load("referee.scm")
        + &load("referee-primitives.scm");
    let judge = |programs: &[&str]| {
        let programs: String = programs.iter().map(|program| format!("({program})")).collect();
        let question =
            format!("(map (lambda (p) (and (in-subset? p) (well-defined? p))) '({programs}))");
        ouro(&["--kernel", "-e", &(tools.clone() + &question)]).out
    };
    let open = [
        "(list (begin (display 1) 1) (begin (display 2) 2))",
        "(define x 0) (define (f) (set! x 1) 1) (+ (f) x)",
        "(define x 0) (let ((a x) (b (begin (set! x 1) 2))) a)",
        "(define f car) (f (begin (set! f cdr) '(1)))",
        "(define x 0) (if (set! x 1) 1 2)",
        "(list (if #f 1))",
        "(define x 1) (let () (define y x) (define x 2) y)",
        "(eq? 1 1)",
        "(eq? '(1) '(1))",
        "(pair? car)",
        "(display (list car))",
        "(car '())",
        "((lambda (x) x))",
        "(define (f) (f)) (f)",
        "(if #t 1 unbound)",
        "(let () 1 (define x 2) x)",
        "(letrec ((x 1) (y x)) y)",
        "(or (if #f 1) 2)",
        "((lambda (if) 1) 2)",
        "(define (f) (not 1)) (define (not x) x) (f)",
    ];
    assert_eq!(judge(&open), format!("({})\n", ["#f"; 20].join(" ")));
    let fixed = [
        "(define x 0) (define (f) (set! x 1) 1) (+ (f) 2)",
        "(define (f) (define n 0) (set! n 1) n) (+ (f) (f))",
        "(let () (define (f) x) (define x 2) (f))",
        "(if #f 1) (eq? 'a 1)",
    ];
    assert_eq!(judge(&fixed), "(#t #t #t #t)\n");
}
