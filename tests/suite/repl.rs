//! The REPL on a pipe, its commands, `-i` and shell completions.

use crate::support::{BOTH_MODES, Folder, Ran, ouro, ouro_in, project};

fn piped(arguments: &[&str], input: &str) -> Ran {
    ouro_in(project(), arguments, input)
}

#[track_caller]
fn assert_shows(ran: &Ran, mentions: &[&str]) {
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    for mention in mentions {
        assert!(ran.out.contains(mention), "no {mention:?} in:\n{}", ran.out);
    }
}

#[test]
fn each_value_has_a_line_and_errors_do_not_end_the_session() {
    for mode in BOTH_MODES {
        let input = "(define x\n  1) x (display \"a\") \"b\"\n(car x)\n)\n(values 2 3)\n(+ x";
        let ran = piped(mode, input);
        assert_eq!(ran.out, "1\na\n\"b\"\n2\n3\n");
        ran.fails(0, &["<stdin>:3:1", "<stdin>:4:1", "<stdin>:6:1"]);
    }
    piped(&["--bare"], "(define x\n 1)\n(+ x 1)\n").prints("2\n");
}

#[test]
fn no_part_of_an_unreadable_form_is_run() {
    let ran = piped(&[], "(define x 1)\n(define (f)\n  (display “a”)\n  (set! x 99)\n  x)\nx\n");
    assert_eq!((ran.out.as_str(), ran.err.matches("error:").count()), ("1\n", 1));
}

#[test]
fn there_are_three_ways_to_leave() {
    for (way, status) in [("(exit 3)", 3), ("(quit)", 0), (",quit", 0)] {
        let ran = piped(&[], &format!("1\n{way}\n2\n"));
        assert_eq!((ran.status, ran.out.as_str(), ran.err.as_str()), (status, "1\n", ""));
    }
}

#[test]
fn ports_handlers_and_parameters_are_clean_after_an_error_or_a_limit() {
    let input = "(define p (make-parameter 'outer))
        (define (trapped thunk)
          (parameterize ((p 'inner) (current-output-port (open-output-string))
                         (current-input-port (open-input-string \"wrong\")))
            (with-exception-handler raise thunk)))
        (trapped (lambda () (car 0)))
        (display (p))
        (trapped (lambda () (make-vector 100000000000)))
        (display (read)) right
        (define hoard '())
        (trapped (lambda () (let loop () (set! hoard (cons (make-vector 500) hoard)) (loop))))
        (set! hoard '())
        (display (p))";
    let ran = piped(&["--max-memory", "32M"], input);
    assert_eq!(ran.out, "outerrightouter", "{}", ran.err);
    ran.fails(0, &["car", "out of memory"]);
}

#[test]
fn a_driver_loop_shares_the_input() {
    let input = "(define (driver-loop)
          (display \"input: \")
          (let ((form (read)))
            (unless (eq? form 'done) (write form) (newline) (driver-loop))))
        (driver-loop)\n(a\n b)\n,quit\ndone\n(read-line)\n,not (a command\n";
    for mode in BOTH_MODES {
        piped(mode, input)
            .prints("input: (a b)\ninput: (unquote quit)\ninput: \n\",not (a command\"\n");
    }
}

#[test]
fn a_comma_starts_a_command_only_between_forms() {
    let input =
        "(define quit 1)\n`(a\n,quit)\n\"\n,quit\"\n; note\n#| ,quit |# #;x ,level ; why\r\n2";
    piped(&[], input).prints("(a 1)\n\"\\n,quit\"\nRunning on the metacircular evaluator.\n2\n");
}

#[test]
fn wrong_commands_are_explained_in_place() {
    let ran = piped(&[], ",frob (x\n,time\n,level up\n,quit now\n,doc lenght\n,load gone\n,\n1\n");
    assert_eq!(ran.out, "1\n");
    ran.fails(0, &["no command ,frob", "write ,time FORM", "no level up", "takes nothing"]);
    ran.fails(0, &["similar names: length", "cannot read gone", "<stdin>:6:1", "<stdin>:7:1"]);
}

#[test]
fn switching_level_changes_the_evaluator_and_keeps_definitions() {
    let folder = Folder::with(&[]);
    folder.ouro(&["prelude", "mine"]);
    let source = folder.read("mine/eval.scm");
    folder
        .write("mine/eval.scm", source.replace("((quote) (quoted-datum exp))", "((quote) 'mine)"));
    let input =
        "(define (f x) (* x 2))\n'a\n,level kernel\n(define n (f 2))\n'a\n,level 1\n(f n)\n'a";
    ouro_in(folder.path(), &["--prelude", "mine"], input).prints(
        "mine\nRunning on the kernel.\na\nRunning on the metacircular evaluator.\n8\nmine\n",
    );
    piped(&[], "(define x 5)\n,level 2\nx").prints("Running on a tower of 2 evaluators.\n5\n");
}

#[test]
fn a_dialect_is_a_level_with_its_own_source() {
    let input = "(define n 1)\n((lambda (x) n) (car 0))\n,level kernel\n,level lazy\n\
                 ((lambda (x) n) (car 0))\n,level 1\n((lambda (x) n) (car 0))";
    let ran = piped(&["--lang", "lazy"], input);
    assert_eq!(ran.out.lines().filter(|line| *line == "1").count(), 2, "{ran:#?}");
    ran.fails(0, &["<stdin>:7:"]);
    let ran = piped(&[], "#lang dynamic\n,level\n#!fold-case\n,source apply\n'ABC");
    assert_shows(&ran, &["the dynamic evaluator.\n;;; prelude/dialects/dynamic.scm:", "\nabc\n"]);
}

#[test]
fn expanding_runs_nothing_and_defines_nothing() {
    let input = ",expand (let ((x 1))\n (display x))\n,expand (define (length x) 0)\n\
                 ,expand (define when 1)\n(when #t (length '(1 2)))\n";
    piped(&[], input).prints(
        "((lambda (x) (display x)) 1)\n(define length (lambda (x) 0))\n(define when 1)\n2\n",
    );
    piped(&["--kernel"], ",expand (cond (a 1) (else 2))").prints("(if a 1 2)\n");
}

#[test]
fn timing_a_form_runs_it() {
    assert_shows(&piped(&[], ",time (define x\n 4)\n,time (* x x)\n"), &["\n16\ntime: ", " ms"]);
}

#[test]
fn loading_keeps_what_was_defined_before_an_error() {
    let folder = Folder::with(&[("my work.scm", "(define a 1)\n(car a)\n(define a 2)")]);
    let ran = ouro_in(folder.path(), &[], ",load my work\na\n,load \"my work.scm\"\na");
    assert_eq!(ran.out, "1\n1\n");
    ran.fails(0, &["my work.scm:2:1"]);
    ouro_in(folder.path(), &["--sandbox"], ",load my work.scm\n").fails(0, &["sandbox"]);
}

#[test]
fn dash_i_stays_even_after_an_error() {
    let folder = Folder::with(&[("a.scm", "(import (scheme base))\n(define a 1)\n(car a)")]);
    let ran = ouro_in(folder.path(), &["-i", "a.scm", "x"], "(inc a)\n(command-line)");
    assert_eq!(ran.out, "2\n(\"a.scm\" \"x\")\n");
    ran.fails(0, &["a.scm:3:1"]);
    piped(&["-i", "-e", "(define b 2)"], "b").prints("2\n");
    folder.ouro(&["-i", "missing.scm"]).fails(2, &["missing.scm"]);
}

#[test]
fn help_lists_the_commands_and_describes_names() {
    for way in ["(help)", ",help"] {
        assert_shows(&piped(&[], way), &[",load FILE", ",source NAME", "Ctrl-C"]);
    }
    for way in [",doc car", ",help car", "(help 'car)", "(help car)"] {
        assert_shows(&piped(&[], way), &["(car pair)\n  The first part of a pair"]);
    }
    let ran = piped(&[], ",doc read-line\n,doc when\n,doc if\n,doc error-object-message");
    assert_shows(&ran, &["(read-line [port])", "(when test ", "(if test", "exceptions.scm:"]);
    let ran = piped(&[], "(define (cube n) 'mine)\n,source cube");
    assert_shows(&ran, &["(lambda (n) ", "The prelude has its own cube"]);
}

#[test]
fn the_source_shown_is_the_source_that_runs() {
    let ran = piped(&[], ",source eval");
    assert_shows(&ran, &[";;; prelude/eval.scm:", "(define (eval exp env)", "(evlist (operands"]);
    let folder = Folder::with(&[]);
    folder.ouro(&["prelude", "mine"]);
    folder.write("mine/eval.scm", folder.read("mine/eval.scm") + ";; Mine.\n(define (extra) 1)\n");
    let ran = ouro_in(folder.path(), &["--prelude", "mine"], ",source extra\n,doc extra");
    assert_shows(&ran, &[";; Mine.\n(define (extra) 1)\n", "(extra)\n  Mine.\n  Defined at mine"]);
}

#[test]
fn completions_cover_the_commands_and_options() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert_shows(&ouro(&["completions", shell]), &["expand", "max-memory"]);
    }
    ouro(&["completions", "scheme"]).fails(2, &["bash"]);
}
