//! DrRacket's files. Each program in tests/drracket has beside it what Racket 8.7 prints for it.

use crate::support::{
    BOTH_MODES, Folder, KERNEL, Ran, evaluate, ouro, ouro_in, project, scheme_files,
};

const PROGRAMS: [&str; 6] = ["sicp", "printing", "matching", "library", "mutable", "student"];

fn prints_as_racket_does(name: &str, mode: &[&str]) {
    let expected = project().join(format!("tests/drracket/{name}.out"));
    let ran = ouro(&[mode, &[&format!("tests/drracket/{name}.rkt")]].concat());
    ran.prints(&std::fs::read_to_string(expected).unwrap());
}

fn run(options: &[&str], text: &str) -> Ran {
    Folder::with(&[("main.rkt", text)]).ouro(&[options, &["main.rkt"]].concat())
}

#[test]
fn programs_print_what_racket_prints() {
    for name in PROGRAMS {
        for mode in BOTH_MODES {
            prints_as_racket_does(name, mode);
        }
    }
}

#[test]
fn values_are_printed_in_every_mode() {
    for mode in [&["--depth", "2"][..], &["--collapse"], &["--lang", "analyze"]] {
        prints_as_racket_does("sicp", mode);
    }
    for dialect in ["lazy", "dynamic", "amb"] {
        run(&["--lang", dialect], "#lang racket\n(define x 1) (list x 2)").prints("'(1 2)\n");
    }
    evaluate(&[], "#lang sicp\n1 2").prints("1\n2\n");
    ouro_in(project(), &[], "#lang racket\n(list 1)\n(remove 1 '(1))\n#lang scheme\n(list 1)")
        .prints("'(1)\n'()\n(1)\n");
}

#[test]
fn compare_agrees_and_shows_each_value_once() {
    for name in PROGRAMS {
        let ran = ouro(&["compare", &format!("tests/drracket/{name}.rkt")]);
        assert_eq!(ran.status, 0, "{ran:#?}");
    }
    let evaluator =
        "#lang sicp\n'trial\n(define (evaluate form) (eval form user-initial-environment))";
    let folder = Folder::with(&[("mine.rkt", evaluator), ("main.rkt", "#lang sicp\n(* 6 7)")]);
    let compared = folder.ouro(&["compare", "--evaluator", "mine.rkt", "main.rkt"]);
    assert!(compared.status == 0 && !compared.out.contains("trial"), "{compared:#?}");
    folder.ouro(&["--evaluator", "mine.rkt", "main.rkt"]).prints("42\n");
}

#[test]
fn the_values_option_prints_any_programs_values() {
    let program = "(define x 1) (display \"text\") (list x \"a\") (if #f #f) (values 1 2)";
    run(&["--values"], program).prints("text\n(1 \"a\")\n1\n2\n");
    run(&["--values"], "#lang racket\n(list 1)").prints("'(1)\n");
    evaluate(&["--values"], "1 2").prints("1\n2\n");
    run(&[], "(+ 1 2)").prints("");
}

#[test]
fn required_files_run_first_and_print_their_values() {
    let folder = Folder::with(&[
        (
            "main.rkt",
            "#lang sicp\n(display \"main \")\n(#%require \"a.rkt\" \"b.rkt\")\n(list (f) (inc 1))",
        ),
        ("a.rkt", "#lang sicp\n(#%provide f) (define (f) 'a) (list 1)"),
        ("b.rkt", "#lang sicp\n(#%require \"c.rkt\") (#%provide (all-defined)) 2"),
        ("c.rkt", "#lang sicp\n(define (f) 'c) (define (inc x) 'c)"),
    ]);
    for mode in BOTH_MODES {
        folder.ouro(&[mode, &["main.rkt"]].concat()).prints("(1)\n2\nmain (a 2)\n");
    }
}

#[test]
fn a_module_provides_structs_and_other_names() {
    let shapes = "#lang racket
                  (provide (struct-out dot) (rename-out [origin zero]) (prefix-out s: size))
                  (struct dot (x)) (define origin (dot 0)) (define size 2)
                  (module+ main 'not-run) (module+ test (dot-x origin))";
    let main = "#lang racket
                (require (rename-in \"shapes.rkt\" [dot? is-dot?]))
                (match zero [(dot x) (list x (is-dot? zero) s:size)])";
    let folder = Folder::with(&[("main.rkt", main), ("shapes.rkt", shapes)]);
    folder.ouro(&["main.rkt"]).prints("'(0 #t 2)\n");
    folder.ouro(&["-e", "(#%require (submod \"shapes.rkt\" test))"]).prints("0\n");
}

#[test]
fn a_loaded_module_keeps_its_language_to_itself() {
    let folder = Folder::with(&[("a.rkt", "#lang racket\n(define (f) (remove 1 '(1 2)))")]);
    let program = "(remove odd? '()) (load \"a.rkt\") (list (f) (remove even? '(1 2)))";
    folder.ouro(&["-e", program]).prints("((2) (1))\n");
}

#[test]
fn a_plain_file_has_mutable_pairs_and_may_require_sicp() {
    let program = "(require sicp) (define p (mcons 1 '())) (set-mcar! p (amb 2 3)) (mlist->list p)";
    evaluate(KERNEL, program).prints("(2)\n");
    evaluate(KERNEL, "(define (f) (match 1 2)) (define (match a b) 'mine) (f)").prints("mine\n");
}

#[test]
fn a_name_may_end_in_a_prime_where_racket_could_not_read_it() {
    run(KERNEL, "#lang sicp\n(define (f x x') (- x x'))\n(f 3 1)").prints("2\n");
}

#[test]
fn a_procedure_with_no_name_goes_by_its_place() {
    let text = "#lang sicp\n(define (f)\n  (lambda (x) x))\n(f)\n(let ((g (lambda () 1))) g)
                (define (h)\n(define (inner) 1) inner) (h)";
    let folder = Folder::with(&[("chapter-2/exercise.rkt", text)]);
    for mode in BOTH_MODES {
        let ran = folder.ouro(&[mode, &["chapter-2/exercise.rkt"]].concat());
        let at = |place| format!("#<procedure:...pter-2/exercise.rkt:{place}>\n");
        ran.prints(&format!("{}#<procedure:g>\n{}", at("3:2"), at("7:0")));
    }
}

#[test]
fn a_failed_test_is_reported_and_the_program_goes_on() {
    let program = "#lang racket
(require rackunit rackunit/text-ui)
(test-case \"first\" (car 1) (display \"skipped\"))
(test-case \"second\" (check-equal? 1 2) (display \"skipped\"))
(check-true (vector-ref (vector) 0))
(run-tests (test-suite \"all\" (check-exn exn:fail? (λ () (car 1)))
                             (test-suite \"in\" (check < 1 2))))";
    for mode in BOTH_MODES {
        let ran = run(mode, program);
        ran.fails(
            0,
            &[
                "main.rkt:3:20: test \"first\": failed with an error: car: expected a pair",
                "main.rkt:4:21: test \"second\": check-equal? failed: expected 2, but got 1",
                "main.rkt:5:13: failed with an error: vector-ref",
            ],
        );
        assert_eq!(ran.out, "2 success(es) 0 failure(s) 0 error(s) 2 test(s) run\n0\n");
    }
}

#[test]
fn mistakes_are_reported_at_their_place() {
    for (form, mentions) in [
        ("(error 'f \"bad: ~a\" 5)", ["f: bad: 5", "main.rkt:3:1"]),
        ("(match 1 [2 3])", ["no matching clause for 1", "main.rkt:3:1"]),
        ("(match 1 [(1 2) 3])", ["this is not a pattern", "main.rkt:3:11"]),
        ("(match (p 1) [(p a b) a])", ["p has 1 field, but its pattern has 2", "main.rkt:3"]),
        ("(p-x 1)", ["p-x: expected a struct of type p", "main.rkt:3:1"]),
        ("(struct q (x) #:methods a ())", ["Ouro lacks", "#:methods"]),
        ("(sort '(1) < #:kye car)", ["sort: it does not take the keyword #:kye", "main.rkt:3:1"]),
        ("(remove 1)", ["remove: expected 2 to 3 arguments", "main.rkt:3:1"]),
        (
            "(raise (exn:fail \"boom\" (current-continuation-marks)))",
            ["error: boom", "main.rkt:3:1"],
        ),
        ("(stream-frist '(1))", ["did you mean stream-first", "main.rkt:3:2"]),
        ("(list 1", ["never closed", "main.rkt:3:1"]),
    ] {
        let ran = run(&[], &format!("#lang racket\n(struct p (x)) 'before\n{form}"));
        ran.fails(1, &mentions);
        assert_eq!(ran.out, "'before\n");
    }
}

#[test]
fn a_name_of_rackets_that_is_not_there_is_called_so() {
    for (program, advice) in [
        ("#lang racket\n(regexp-match 1)", "regexp-match is Racket's, and Ouro lacks it"),
        ("#lang racket\n(list (class object% (define x 1)))", "class is Racket's, and Ouro lacks"),
        ("#lang racket\n(require math/number-theory) (prime? 2)", "lacks Racket's math/number"),
        ("#lang sicp\n(range 3)", "(#%require (only racket range))"),
        ("(struct point (x y))", "starts with #lang racket"),
    ] {
        run(KERNEL, program).fails(1, &["unbound variable", advice]);
    }
}

#[test]
fn the_hidden_lines_of_a_teaching_language_are_read() {
    let header =
        ";; One.\r\n;; Two.\r\n#reader(lib \"htdp-beginner-reader.ss\" \"lang\")((a b))\r\n";
    run(KERNEL, &format!("{header}(list 1)")).prints("(cons 1 '())\n");
    run(KERNEL, &format!("{header}#lang sicp\r\n(list 1)")).prints("(1)\n");
    let failing = run(KERNEL, &format!("{header}(check-expect 1 2)"));
    failing.fails(0, &["main.rkt:4:1: check-expect failed: expected 2, but got 1"]);
}

#[test]
fn the_manual_names_all_that_rackets_libraries_add() {
    let manual = std::fs::read_to_string(project().join("docs/drracket.md")).unwrap();
    let words: Vec<_> = manual.split('`').collect();
    let mut names = Vec::new();
    for path in scheme_files("prelude/lib/racket") {
        let text = std::fs::read_to_string(&path).unwrap();
        let Some((_, form)) = text.split_once("\n(provide-to ") else { continue };
        let list = form.split_once("'(").unwrap().1.split_once(')').unwrap().0;
        if !path.ends_with("lacking.scm") {
            names.extend(list.split_whitespace().map(|name| name.replace("for*", "for")));
        }
    }
    names.retain(|name| !words.contains(&name.as_str()));
    assert!(words.contains(&"match") && names.is_empty(), "{names:?}");
}

#[test]
fn the_expansion_of_a_module_can_be_run() {
    for name in ["matching", "library"] {
        let expansion = ouro(&["expand", &format!("tests/drracket/{name}.rkt")]).out;
        let expected = project().join(format!("tests/drracket/{name}.out"));
        run(KERNEL, &expansion).prints(&std::fs::read_to_string(expected).unwrap());
    }
}

#[test]
fn help_says_when_a_name_has_rackets_meaning() {
    let ran = ouro_in(project(), &[], "#lang racket\n,doc remove\n(help 'match)");
    assert!(ran.out.contains("in Racket: (remove item items [same?])"), "{ran:#?}");
    assert!(ran.out.contains("match means what it does in Racket"), "{ran:#?}");
}

#[test]
fn an_edited_evaluator_takes_over_a_form_of_rackets() {
    let folder = Folder::with(&[("main.rkt", "#lang sicp\n(amb 1 2)")]);
    assert_eq!(folder.ouro(&["prelude", "mine"]).status, 0);
    let source = folder.read("mine/eval.scm");
    folder.write("mine/eval.scm", source.replacen("((quote)", "((amb) 'mine) ((quote)", 1));
    folder.ouro(&["--prelude", "mine", "main.rkt"]).prints("mine\n");
}
