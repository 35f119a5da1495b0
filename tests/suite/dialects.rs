//! The dialects, and the ways of choosing one. What each means is in tests/programs/dialects.

use crate::programs::check;
use crate::support::{BOTH_MODES, Folder, evaluate, ouro, ouro_in, project};

const VARIANTS: [&str; 4] = ["analyze", "dynamic", "lazy", "amb"];

/// Gives 1 under lexical scope and 2 under dynamic scope.
const SCOPE: &str = "(define x 1) (define (f) x) (display (let ((x 2)) (f)))";

#[test]
fn each_dialect_has_its_meaning() {
    check("dialects", &[]);
}

#[test]
fn analyze_is_the_whole_language() {
    check("core", &["--lang", "analyze"]);
    check("library", &["--lang", "analyze"]);
}

#[test]
fn amb_runs_programs_that_make_no_choice() {
    check("core", &["--lang", "amb"]);
}

#[test]
fn the_examples_give_their_answers() {
    let run = |mode: &[&str], name: &str| {
        ouro(&[mode, &[&format!("examples/dialects/{name}.scm")]].concat())
    };
    run(&[], "lispy").prints("vowels: 5\nshare: 0.5555555555555556\nroots: (3i -3i)\n");
    run(&[], "mccarthy").prints("((TAIL . BODY) NECK . HEAD)\n");
    run(&[], "analyze").prints("(2919 216)\n");
    run(&[], "dynamic").prints("250\n20\n");
    run(&["--lang", "scheme"], "dynamic").prints("450\n50\n");
    run(&[], "lazy").prints("none\n(0 1 1 2 3 5 8 13 21 34 55 89)\n");
    run(&["--lang", "scheme"], "lazy").fails(1, &["division by zero"]);
    run(&[], "amb").prints(
        "((wa red) (nt green) (sa blue) (qld red) (nsw green) (vic red))\n\
         ((wa red) (nt blue) (sa green) (qld red) (nsw blue) (vic red))\n",
    );
    for mode in BOTH_MODES {
        run(mode, "pmatch").prints("16\n");
    }
}

#[test]
fn a_lang_line_chooses_unless_the_option_has() {
    let run = |options: &[&str], head: &str| {
        let folder = Folder::with(&[("program.scm", &format!("{head}\n{SCOPE}"))]);
        folder.ouro(&[options, &["program.scm"]].concat())
    };
    run(&[], "#lang dynamic").prints("2");
    run(&[], "#!/usr/bin/env ouro\n; Mine.\n#| a #| b |# |#\n#lang  dynamic ; why").prints("2");
    for name in ["sicp", "scheme", "r5rs", "r7rs", "planet neil/sicp", "racket/base"] {
        run(&[], &format!("#lang {name}")).prints("1");
    }
    run(&["--lang", "dynamic"], "#lang sicp").prints("2");
    run(&["--lang", "scheme"], "#lang dynamic").prints("1");
    run(&[], "\n#lang cobol").fails(1, &["unknown language: cobol", "program.scm:2:1", "mccarthy"]);
    run(&["--lang", "cobol"], "").fails(2, &["scheme", "lispy", "mccarthy", "amb"]);
    run(&["--lang", "lazy", "--bare"], "").fails(2, &["--bare"]);
}

#[test]
fn a_loaded_file_joins_the_language_of_the_program() {
    let folder = Folder::with(&[
        ("plain.scm", &format!("#lang sicp\n{SCOPE}")),
        ("racket.scm", "#lang racket\n1"),
        ("lazy.scm", "#lang lazy\n1"),
        ("lispy.scm", "(define half (/ 1 2))"),
    ]);
    folder.ouro(&["--lang", "dynamic", "-e", "(load \"plain.scm\")"]).prints("2");
    folder.ouro(&["--lang", "lispy", "-e", "(load \"lispy.scm\") half"]).prints("0.5\n");
    folder.ouro(&["-e", "(load \"racket.scm\") 2"]).prints("1\n2\n");
    folder.ouro(&["-e", "(load \"lazy.scm\")"]).fails(1, &["--lang lazy", "lazy.scm:1:1"]);
}

#[test]
fn the_repl_changes_language_at_a_lang_line() {
    let input = "'a\n#lang mccarthy\n′a\n#lang cobol\n′b\n#lang scheme\n'c\n";
    let ran = ouro_in(project(), &[], input);
    assert_eq!(ran.out, "a\nA\nB\nc\n");
    ran.fails(0, &["unknown language: cobol", "<stdin>:4:1"]);
}

#[test]
fn a_dialect_is_the_top_of_any_tower() {
    for depth in ["0", "2"] {
        evaluate(&["--lang", "dynamic", "--depth", depth], SCOPE).prints("2");
        evaluate(&["--lang", "analyze", "--depth", depth], SCOPE).prints("1");
        evaluate(&["--lang", "mccarthy", "--depth", depth], "(cons 'a nil)").prints("(A)\n");
    }
}

#[test]
fn an_edit_of_the_evaluator_reaches_the_dialects_that_share_it() {
    let source = std::fs::read_to_string(project().join("prelude/eval.scm")).unwrap();
    let edited = source + "(define (quoted-datum exp) 'edited)";
    let folder = Folder::with(&[("mine/eval.scm", &edited)]);
    for name in ["lispy", "dynamic", "lazy", "amb"] {
        folder.ouro(&["--prelude", "mine", "--lang", name, "-e", "'a"]).prints("edited\n");
    }
}

#[test]
fn errors_name_their_place() {
    for name in [&VARIANTS[..], &["lispy"]].concat() {
        let run = |text| evaluate(&["--lang", name], text);
        run("(define (f x)\n  (+ 1 (car x)))\n(+ 1 (f 5))").fails(1, &["in f, <expression>:2:8"]);
        run("(define (f x) (+ x 1))\n(f  missing)").fails(1, &["missing", "<expression>:2:5"]);
        run("(define (f)\n  missing)\n(f)").fails(1, &["<expression>:2:3"]);
    }
    evaluate(&["--lang", "mccarthy"], "(defun f (x)\n  (cons ′a (car x)))\n(f 5)")
        .fails(1, &["in F, <expression>:2:12", "(cons ′a (car x))"]);
}

#[test]
fn loops_take_constant_memory() {
    let run = |name, text| evaluate(&["--lang", name, "--max-memory", "16M"], text);
    let scheme = "(define last 0)
                  (define (ping n) (set! last n) (if (= n 0) 'done (pong (- n 1))))
                  (define (pong m) (let ((k m)) (cond (#f) (else (apply ping (list k))))))
                  (ping 100000)";
    for name in [&VARIANTS[..], &["lispy"]].concat() {
        run(name, scheme).prints("done\n");
    }
    let mccarthy = "(defun ping (n) (cond ((eq n 0) 'done) (t (pong (minus n 1)))))
                    (defun pong (m) (ping m))
                    (ping 100000)";
    run("mccarthy", mccarthy).prints("DONE\n");
    let search = "(define (from n) (amb n (from (+ n 1))))
                  (let ((n (from 0))) (require (= n 100000)) n)";
    run("amb", search).prints("100000\n");
}
