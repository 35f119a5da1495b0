//! `--evaluator` with no adapter: the entry point, the report card, and grading a folder.

use serde_json::{Value, json};

use crate::check::{card, rules, sections};
use crate::compare::reports;
use crate::support::Folder;

fn source(name: &str) -> String {
    let mut all = sections("homework.scm").into_iter();
    all.find(|(title, _)| title == name).expect(name).1
}

fn homework(name: &str) -> Folder {
    Folder::with(&[("it.scm", &source(name))])
}

const CHECK: [&str; 5] = ["check", "--evaluator", "it.scm", "--programs", "12"];

#[test]
fn the_entry_point_is_found_and_no_fault_with_it() {
    for (name, entry) in [
        ("as it is", "(eval form (setup-environment))"),
        ("with trials and a driver loop", "(eval form (setup-environment))"),
        ("logging", "(eval form (setup-environment))"),
        ("with errors that jump to the top level", "(eval form (setup-environment))"),
        ("with the usual adapter", "(evaluate form)"),
        ("with continuations", "(ambeval form (setup-environment) succeed fail)"),
        ("on a machine", "the register machine the-machine, with (setup-environment)"),
    ] {
        let (status, card) = card(&homework(name), &CHECK);
        assert_eq!((status, &card["entry"]), (0, &json!(entry)), "{name}: {card:#}");
        assert_eq!((&card["faults"], &card["missing"]), (&json!([]), &json!([])), "{name}");
    }
}

#[test]
fn the_name_of_the_evaluator_does_not_matter() {
    for name in ["my-interpreter", "go"] {
        let renamed = source("as it is").replace("(eval ", &format!("({name} "));
        let folder = Folder::with(&[("it.scm", &renamed)]);
        let ran = folder.ouro(&["--evaluator", "it.scm", "-e", "(define (f x) (* x x)) (f 7)"]);
        assert_eq!(ran.out, "49\n", "{ran:#?}");
    }
}

#[test]
fn a_run_says_what_was_done_and_keeps_the_programs_output_apart() {
    let program = "(display (if #t (list 1 (- 3 1)) #f)) (newline) '(#t)";
    let ran = homework("logging").ouro(&["--evaluator", "it.scm", "-e", program]);
    assert_eq!(ran.out, "(1 2)\n(#t)\n");
    ran.fails(
        0,
        &["Entry point: (eval form", "true and false", "that it lacks: + - *", "applying"],
    );
    let ran = homework("logging").ouro(&["compare", "--evaluator", "it.scm", "-e", program]);
    reports(&ran, 0, &["3 forms: 3 agree"]);
    let amb = "(amb 1 2) try-again";
    let ran = homework("with continuations").ouro(&["--evaluator", "it.scm", "-e", amb]);
    assert_eq!(ran.out, "2\n");
}

#[test]
fn a_file_with_its_own_evaluate_is_taken_as_it_is() {
    let text = "(define out (current-output-port)) (display \"banner \")
                (define (evaluate form) (write form out))";
    let folder = Folder::with(&[("it.scm", text)]);
    folder.ouro(&["--evaluator", "it.scm", "-e", "#t"]).prints("banner #t");
}

#[test]
fn lists_of_its_own_kind_are_not_faults_but_a_wrong_cons_is() {
    let with = |primitives: &str| {
        let table = "(list 'car 'primitive car) (list 'cons 'primitive cons)";
        card(&Folder::with(&[("it.scm", &source("as it is").replace(table, primitives))]), &CHECK)
    };
    let (status, report) = with(
        "(list 'cons 'primitive vector) (list 'car 'primitive (lambda (pair) (vector-ref pair 0)))
         (list 'cdr 'primitive (lambda (pair) (vector-ref pair 1)))",
    );
    assert!(report["untested"].as_array().unwrap().contains(&json!("cons")), "{report:#}");
    assert_eq!(status, 0);
    let (status, report) = with("(list 'cons 'primitive list) (list 'car 'primitive car)");
    assert_eq!((status, rules(&report)[0]), (1, "`cons` puts an item in front of a list."));
}

#[test]
fn a_loaded_file_may_have_trials_and_a_driver_loop_too() {
    let base = source("as it is") + "(car '()) (driver-loop)";
    let folder = Folder::with(&[("base.scm", &base), ("it.scm", "(load \"base.scm\") 1)")]);
    reports(&folder.ouro(&CHECK), 0, &["base.scm:", "passed over", "driver loop was not run"]);
}

#[test]
fn entry_overrides_the_guess() {
    let text = source("as it is")
        + "(define mine (setup-environment))
           (define (doubled exp env) (if (pair? exp) (* 2 (eval exp env)) (eval exp env)))";
    let folder = Folder::with(&[("it.scm", &text)]);
    let run = |entry| folder.ouro(&["--evaluator", "it.scm", "--entry", entry, "-e", "(+ 1 2)"]);
    for entry in ["eval", "(eval form mine)", "(lambda (e) (eval e mine))"] {
        assert_eq!(run(entry).out, "3\n", "{entry}");
    }
    run("(evil form mine)").fails(2, &["cannot use it.scm", "unbound variable: evil"]);
    run("(eval form").fails(2, &["--entry"]);
    folder.ouro(&["--entry", "eval", "-e", "1"]).fails(2, &["--evaluator"]);
}

#[test]
fn a_failure_to_load_or_adapt_is_no_difference() {
    let sound = source("as it is");
    let slip = sound.replace("(define (needed exp env) (eval exp env))", "(define (needed) (if))");
    let lost = format!("(load \"lost.scm\") {sound} (rewrite! 'or (lambda exps (helper exps)))");
    let folder = Folder::with(&[
        ("slip.scm", &slip),
        ("needy.scm", &lost),
        ("table.scm", &sound.replace("'primitive cons)", "'primitive conz)")),
        ("adapter.scm", "(define (evaluate form) (eval form nowhere))"),
    ]);
    for (file, status, cause) in [
        ("slip.scm", 1, "loaded as the evaluator"),
        ("needy.scm", 1, "lost.scm"),
        ("table.scm", 1, "unbound variable: conz"),
        ("adapter.scm", 2, "unbound variable: nowhere"),
    ] {
        let ran = folder.ouro(&["check", "--evaluator", file]);
        ran.fails(status, &[cause]);
        assert_eq!(ran.out, "");
    }
}

#[test]
fn each_of_the_usual_bugs_is_shown_once_with_its_rule() {
    let folder = homework("with the usual bugs");
    let (status, card) = card(&folder, &["check", "--evaluator", "it.scm", "--programs", "40"]);
    let expected = [
        "(and) is #t",
        "`or` gives the value",
        "`=>` is evaluated only once",
        "`let*` takes a whole body",
        "`let*` may have no bindings",
        "named `let` is bound in its body alone",
    ];
    assert_eq!((status, rules(&card).len()), (1, expected.len()), "{card:#}");
    for (rule, words) in rules(&card).iter().zip(expected) {
        assert!(rule.contains(words), "{rule}");
    }
    assert_eq!(card["faults"][1]["program"], "(or 1 2)\n");
    assert_eq!(card["difference"]["program"], card["faults"][0]["program"]);
    let shown = "Fault 2: `or` gives the value of its first true operand, or else #f.\n\n    \
                 (or 1 2)\n\n  kernel:    1\n  evaluator: #t\n";
    reports(&folder.ouro(&CHECK), 1, &[shown, "6 faults"]);
}

#[test]
fn a_temporary_is_caught_whatever_its_name() {
    let (status, card) = card(&homework("with a temporary"), &CHECK);
    assert_eq!((status, rules(&card).len()), (1, 1), "{card:#}");
    assert!(card["faults"][0]["program"].as_str().unwrap().contains("(or #f my-own-name)"));
    assert_eq!(card["missing"], json!(["=>", "test-only-clause"]));
}

#[test]
fn a_lazy_evaluator_is_held_to_what_laziness_leaves_alike() {
    let check = ["check", "--evaluator", "it.scm", "--programs", "80"];
    let (status, report) = card(&homework("lazy"), &check);
    assert_eq!((status, &report["lazy"]), (0, &json!(true)), "{report:#}");
    assert_eq!(report["entry"], "(actual-value form (setup-environment))");
    let unforced = source("lazy").replace("((needed (cadr exp) env)", "((eval (cadr exp) env)");
    let (status, report) = card(&Folder::with(&[("it.scm", &unforced)]), &CHECK);
    assert_eq!((status, rules(&report).len()), (1, 1), "{report:#}");
}

#[test]
fn if_little_could_be_tested_the_report_says_so_first() {
    let calculator = "(define (value-of exp)
                        (cond ((number? exp) exp)
                              ((eq? (car exp) '+) (apply + (map value-of (cdr exp))))
                              (else (error \"unknown\"))))";
    let ran = Folder::with(&[("it.scm", calculator)]).ouro(&CHECK);
    reports(&ran, 1, &["no fault found", "\n  lambda "]);
    assert!(ran.out.starts_with("Little could be tested"), "{ran:#?}");
}

#[test]
fn a_folder_gets_a_line_and_a_record_for_each_file() {
    let no_let = source("as it is").replace("(rewrite! 'let ", "(rewrite! 'later ");
    let folder = Folder::with(&[
        ("class/a.scm", &source("as it is")),
        ("class/b.scm", "(define (eval exp env) (car"),
        ("class/c.scm", "(define (evaluate form) (+ 1 (evaluate form)))"),
        ("class/d.scm", &source("with the usual bugs")),
        ("class/e.scm", &no_let),
    ]);
    let check = ["check", "--evaluator", "class", "--programs", "4", "--max-memory", "32M"];
    let lines = ["passes      class/a.scm", "not loaded  class/b.scm", "class/d.scm: 6 faults"];
    reports(&folder.ouro(&check), 1, &[&lines[..], &["\n5 files: 1 passes"]].concat());
    let (status, class) = card(&folder, &check);
    let files = class["files"].as_array().unwrap();
    let verdicts: Vec<_> = files.iter().map(|file| file["verdict"].clone()).collect();
    assert_eq!(Value::from(verdicts), json!(["agree", "error", "differ", "differ", "differ"]));
    assert!(status == 1 && files[1]["error"].as_str().unwrap().contains("b.scm:1:"));
    assert!(files[4]["missing"].as_array().unwrap().contains(&json!("let")));
}
