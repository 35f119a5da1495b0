//! The parts of the language that need files, options or standard input.

use std::collections::HashMap;

use crate::support::{BOTH_MODES, Folder, INSIDE, Ran, evaluate, ouro_in, project, scheme_files};

/// Runs main.scm in each mode, with these options and this input.
fn run_main(files: &[(&str, &str)], options: &[&str], input: &str) -> [Ran; 2] {
    let folder = Folder::with(files);
    BOTH_MODES.map(|mode| ouro_in(folder.path(), &[mode, options, &["main.scm"]].concat(), input))
}

#[track_caller]
fn prints(files: &[(&str, &str)], expected: &str) {
    for ran in run_main(files, &[], "") {
        ran.prints(expected);
    }
}

#[track_caller]
fn fails(files: &[(&str, &str)], mentions: &[&str]) {
    for ran in run_main(files, &[], "") {
        ran.fails(1, mentions);
    }
}

const PROGRAM_WITH_LIBRARIES: &[(&str, &str)] = &[
    (
        "main.scm",
        "(import (scheme base) (prefix (scheme write) io:) (data stack) (data sizes))
         (define (push! item) 'mine)
         (define (cons a b) 'mine)
         (pushing 1 2)
         (io:write (list (push! 3) items (size)))",
    ),
    (
        "lib/data/stack.sld",
        "(define-library (data stack)
           (import (scheme base) (scheme write))
           (include-library-declarations \"stack/exports.scm\")
           (include \"stack/body.scm\"))",
    ),
    ("lib/data/stack/exports.scm", "(export items pushing)"),
    (
        "lib/data/stack/body.scm",
        "(display \"loaded \")
         (define items (list))
         (define (push! item) (set! items (cons item items)))
         (define-syntax pushing (syntax-rules () ((_ item ...) (begin (push! item) ...))))",
    ),
    (
        "lib/data/sizes.sld",
        "(define-library (data sizes)
           (export size) (import (scheme base) (data stack))
           (begin (define (size) (length items))))",
    ),
];

#[test]
fn libraries_are_found_on_the_path_and_run_once() {
    for ran in run_main(PROGRAM_WITH_LIBRARIES, &["-I", "elsewhere", "-I", "lib"], "") {
        ran.prints("loaded (mine (2 1) 2)");
    }
    fails(PROGRAM_WITH_LIBRARIES, &["no such library: (data stack)", "data/stack.sld"]);
}

#[test]
fn an_expanded_program_runs_without_its_libraries() {
    let folder = Folder::with(PROGRAM_WITH_LIBRARIES);
    for mode in BOTH_MODES {
        let expanded = folder.ouro(&[&["expand", "-I", "lib", "main.scm"], mode].concat());
        assert_eq!((expanded.status, expanded.err.as_str()), (0, ""));
        assert!(!expanded.out.contains("import"), "{}", expanded.out);
        prints(&[("main.scm", &expanded.out)], "loaded (mine (2 1) 2)");
    }
}

#[test]
fn a_program_that_imports_the_language_sees_only_its_imports() {
    fails(&[("main.scm", "(import (scheme base)) (display 1)")], &["unbound variable: display"]);
    prints(&[("main.scm", "(import (srfi 1)) (display (iota 2))")], "(0 1)");
}

#[test]
fn circles_of_files_are_reported() {
    let library = "(define-library (a) (import (a)))";
    fails(&[("main.scm", "(import (a))"), ("a.sld", library)], &["cannot import itself: (a)"]);
    let include = "(include \"./main.scm\")";
    fails(&[("main.scm", "(include \"a.scm\")"), ("a.scm", include)], &["includes itself"]);
    let require = "(#%require \"a.scm\")";
    fails(&[("main.scm", require), ("a.scm", require)], &["cannot require itself"]);
}

#[test]
fn load_looks_beside_the_file_and_then_in_the_working_directory() {
    let files = [
        ("main.scm", "(display (load \"part/one\"))"),
        ("part/one.scm", "(load \"two.scm\") (load \"three\") 'last"),
        ("part/two.scm", "(display 'beside)"),
        ("two.scm", "(display 'wrong)"),
        ("three.scm", "(display '-working-)"),
    ];
    prints(&files, "beside-working-last");
    fails(&[("main.scm", "\n(load \"absent\")")], &["absent", "main.scm:2:1"]);
}

#[test]
fn include_splices_files_into_a_body() {
    let main = "(define (f) (include \"a.scm\" \"a.scm\") (include-ci \"b.scm\") (+ a b))
                (display (f))";
    prints(&[("main.scm", main), ("a.scm", "(define a 1)"), ("b.scm", "(DEFINE B 2)")], "3");
}

#[test]
fn a_required_file_runs_once_and_keeps_its_own_definitions() {
    let main = "#lang sicp
                (#%require \"parts/a.rkt\" (only racket/base random) (prefix b: \"parts/b.rkt\"))
                (define (mine) (helper))
                (define (helper) 'mine)
                (bump!)
                (display (list (theirs) (mine) total b:twice (guard (e (#t 'hidden)) private)))";
    let a = "#lang sicp
             (#%provide theirs helper bump! total)
             (display 'once)
             (define private 0)
             (define total 1)
             (define (bump!) (set! total (+ total 1)))
             (define (helper) 'theirs)
             (define (theirs) (helper))";
    let b = "(#%require \"../parts/a.rkt\") (define twice (* 20 total))";
    let files = [("main.scm", main), ("parts/a.rkt", a), ("parts/b.rkt", b)];
    prints(&files, "once(theirs mine 2 20 hidden)");
}

#[test]
fn racket_files_may_require_each_other() {
    let main = "#lang racket\n(require (only-in \"a.rkt\" one) racket/list)
                (define (require x) (display x))\n(require one)";
    let a = "#lang racket\n(provide (all-defined-out)) (define one 1)";
    prints(&[("main.scm", main), ("a.rkt", a)], "1");
    fails(&[("main.scm", "(require #t)")], &["unbound variable: require"]);
}

#[test]
fn fold_case_applies_to_programs_loaded_files_and_input() {
    let main = "(LOAD \"old\")\x0c(WRITE (LIST (Twice 2) (READ) \"Text\" '|Bar|))";
    let files = [("main.scm", main), ("old.scm", "(DEFINE (TWICE X) (* 2 X))")];
    for ran in run_main(&files, &["--fold-case"], "Word") {
        ran.prints("(4 word \"Text\" Bar)");
    }
    fails(&files, &["unbound variable: LOAD"]);
}

#[test]
fn a_procedure_may_use_the_programs_own_time_ahead_of_its_definition() {
    let variable = "(define (now) time) (define time 5) (display (now))";
    prints(&[("main.scm", variable)], "5");
    prints(&[("main.scm", &variable.replace("time", "declare"))], "5");
    let procedure = "(define (f) (time 2)) (define (time x) (- x)) (display (f))";
    prints(&[("main.scm", "(load \"a\")"), ("a.scm", procedure)], "-2");
    for ran in run_main(&[("main.scm", "(define (f) (time 2)) (display (f))")], &[], "") {
        assert!(ran.out == "2" && ran.err.starts_with("time: "), "{ran:?}");
    }
}

#[test]
fn a_driver_loop_shares_standard_input_with_the_repl() {
    let input = "(define (driver) (let ((x (read))) (unless (eq? x 'stop) (write x) (driver))))
                 (driver)\n(a\n b) c stop\n(read-line)\nraw line\n";
    for mode in BOTH_MODES {
        let ran = ouro_in(project(), mode, input);
        assert_eq!(ran.out.replace('\n', ""), "(a b)c\"raw line\"", "{ran:?}");
    }
}

#[test]
fn a_driver_loop_that_ignores_the_end_of_input_is_stopped() {
    let main = "(let loop () (display (if (eof-object? (read)) '- '+)) (loop))";
    for ran in run_main(&[("main.scm", main)], &["--timeout", "60"], "1 2") {
        assert_eq!(ran.out, "++--------");
        ran.fails(0, &["standard input has ended"]);
    }
}

#[test]
fn a_file_that_is_never_closed_is_still_written() {
    for ending in ["", "(exit)", "(car 0)"] {
        let folder = Folder::with(&[]);
        folder.ouro(&["-e", &format!("(write 'kept (open-output-file \"out\")) {ending}")]);
        assert_eq!(folder.read("out"), "kept", "{ending}");
    }
}

#[test]
fn every_provided_name_is_bound_and_every_export_is_provided() {
    let text = "(define (bound? name)
                  (not (#%undefined? (#%built-in-meaning name))))
                (list (remove bound? (cons 'absent #%provided))
                      (lset-difference eq? (filter symbol? (append-map cdr #%built-in-libraries))
                                       #%provided))";
    evaluate(INSIDE, text).prints("((absent) ())\n");
}

#[test]
fn the_manual_names_every_addition_to_the_standards() {
    let text = "(for-each print
                  (lset-difference eq? #%provided (append-map cdr #%built-in-libraries)))";
    let page = |name| std::fs::read_to_string(project().join(format!("docs/{name}.md"))).unwrap();
    let manual = ["language", "pictures", "concurrency"].map(page).concat();
    let words: Vec<_> = manual.split(['`', '(', ')', ' ']).collect();
    let additions = evaluate(INSIDE, text).out;
    let missing: Vec<_> = additions.lines().filter(|name| !words.contains(name)).collect();
    assert!(additions.contains("stream-car") && missing.is_empty(), "{missing:?}");
}

/// The files that start-up loads share one top level, where a second definition would win.
#[test]
fn no_prelude_name_is_defined_twice() {
    let contents = std::fs::read_to_string(project().join("prelude/load-order.scm")).unwrap();
    let mut homes = HashMap::new();
    for path in scheme_files("prelude") {
        let file = path.strip_prefix(project().join("prelude")).unwrap().display().to_string();
        if file != "boot.scm" && !contents.contains(&format!("\"{file}\"")) {
            continue;
        }
        let text = std::fs::read_to_string(&path).unwrap();
        for line in text.lines().filter(|line| line.starts_with("(define")) {
            let name = line.split([' ', '(', ')']).filter(|word| !word.is_empty()).nth(1).unwrap();
            if let Some(earlier) = homes.insert(name.to_owned(), file.clone()) {
                panic!("{name} is defined in {earlier} and in {file}");
            }
        }
    }
    assert!(homes.contains_key("map"));
}

#[test]
fn a_racket_file_works_whichever_evaluator_is_chosen() {
    let program = "#lang racket\n(require rackunit)\n(provide f)\n(define (f) 1)\n\
                   (test-case \"f\" (check-equal? (f) 1) (check-true (f) \"oops\"))\n(display (f))";
    let folder = Folder::with(&[("a.rkt", program)]);
    for mode in [&[][..], &["--lang", "analyze"]] {
        let ran = folder.ouro(&[mode, &["a.rkt"]].concat());
        ran.fails(0, &["check-true failed: expected #t, but got 1; oops"]);
        assert_eq!((ran.out.as_str(), ran.err.matches("failed").count()), ("1", 1));
    }
    assert!(!folder.ouro(&["compare", "a.rkt"]).out.contains("error:"));
}

#[test]
fn a_procedure_may_call_the_programs_own_version_of_an_uncommon_macro() {
    for name in ["pmatch", "import", "let-values", "trace"] {
        let program = format!("(define (f) ({name} 1 2)) (define ({name} a b) 'mine) (f)");
        evaluate(&[], &program).prints("mine\n");
    }
}
