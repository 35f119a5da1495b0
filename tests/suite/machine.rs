//! Tail calls, deep recursion and the collector, in both modes.
//!
//! "Constant memory" is tested by a limit far below what the work would need otherwise.

use crate::support::{BOTH_MODES, Folder, KERNEL, evaluate, ouro_in, project};

fn in_little_memory(program: &str, expected: &str) {
    for mode in BOTH_MODES {
        evaluate(&[mode, &["--max-memory", "32M"]].concat(), program).prints(expected);
    }
}

#[test]
fn ten_million_tail_calls_take_constant_memory() {
    // Each round is five calls, and each call is in a different kind of tail position.
    let program = "(define (a n) (cond ((= n 0) 'done) (else (b n))))
                   (define (b n) (and n (c n)))
                   (define (c n) (or #f (d n)))
                   (define (d n) (apply e n '()))
                   (define (e n) (a (- n 1)))
                   (a 2000000)";
    in_little_memory(program, "done\n");
}

#[test]
fn the_limit_does_stop_calls_that_are_not_in_tail_position() {
    for mode in BOTH_MODES {
        let program = "(define (a n) (if (= n 0) 0 (+ 1 (a (- n 1))))) (a 1000000)";
        evaluate(&[mode, &["--max-memory", "32M"]].concat(), program).fails(1, &["memory"]);
    }
}

#[test]
fn tail_calls_cross_levels() {
    let program = "(define (loop n)
                     (cond ((= n 0) 'done)
                           ((- n 1) => (lambda (n) (call/cc (lambda (k) (call-with-values (lambda () n) loop)))))))
                   (loop 500000)";
    in_little_memory(program, "done\n");
}

#[test]
fn a_redefined_primitive_is_still_called_in_tail_position() {
    let program = "(define (down n) (car n))
                   (define (car n) (if (= n 0) 'done (down (- n 1))))
                   (down 1000000)";
    in_little_memory(program, "done\n");
}

#[test]
fn recursion_a_million_deep_returns() {
    for mode in BOTH_MODES {
        let program = "(define (count n) (if (= n 0) 0 (+ 1 (count (- n 1))))) (count 1000000)";
        evaluate(mode, program).prints("1000000\n");
    }
}

#[test]
fn a_deep_continuation_can_be_re_entered() {
    let program = "(define again #f)
                   (define (count n) (if (= n 0) (call/cc (lambda (k) (set! again k) 0)) (+ 1 (count (- n 1)))))
                   (let ((total (count 50000))) (if (< total 50003) (again (- total 49999)) total))";
    for mode in BOTH_MODES {
        evaluate(mode, program).prints("50003\n");
    }
}

#[test]
fn cyclic_garbage_is_freed() {
    let program = "(do ((n 0 (+ n 1))) ((= n 20000) 'done)
                     (let ((ring (make-vector 1000))) (vector-set! ring 0 (lambda () ring))))";
    in_little_memory(program, "done\n");
}

#[test]
fn streams_and_chained_promises_take_constant_memory() {
    let program = "(define (from n) (cons-stream n (from (+ n 1))))
                   (define (down n) (if (= n 0) (delay 0) (delay-force (down (- n 1)))))
                   (+ (stream-ref (from 0) 500000) (force (down 500000)))";
    in_little_memory(program, "500000\n");
}

#[test]
fn old_objects_keep_young_ones_alive() {
    let program = "(define table (make-vector 100 '()))
                   (define keys (make-hash-table eq?))
                   (do ((n 0 (+ n 1))) ((= n 200000))
                     (let ((slot (remainder n 100)) (key (list n)))
                       (when (< n 1000) (hash-table-set! keys key n))
                       (vector-set! table slot (cons key (vector-ref table slot)))))
                   (list (apply + (map car (vector-ref table 7)))
                         (hash-table-ref keys (last (vector-ref table 7))))";
    evaluate(KERNEL, program).prints("(199914000 7)\n");
}

#[test]
fn the_benchmark_programs_give_their_answers() {
    let answers = [
        ("fib", 17711),
        ("tak", 7),
        ("queens", 92),
        ("msort", 32152),
        ("deriv", 16200),
        ("objects", 50045000),
        ("mandel", 27253),
    ];
    for (name, answer) in answers {
        let program = format!("(load \"benches/programs/classic/{name}.scm\") (work)");
        for mode in BOTH_MODES {
            evaluate(mode, &program).prints(&format!("{answer}\n"));
        }
    }
}

#[test]
fn booting_from_source_gives_the_same_system_as_the_image() {
    let program = std::fs::read_to_string(project().join("tests/programs/core/control.scm"))
        .unwrap()
        + "#%provided (map #%top-level-names (list #%system-top-level #%first-evaluator))";
    let [image, source] = [&["--trust-prelude"][..], &["--trust-prelude", "--boot-from-source"]]
        .map(|mode| ouro_in(project(), mode, &program));
    assert!(image.out.contains("call-with-current-continuation"));
    assert_eq!((image.out, image.err), (source.out, source.err));
}

#[test]
fn the_compilers_work_counts_against_the_limits() {
    let shared = "(define grow (lambda (n x) (if (= n 0) x (grow (- n 1) (list 'cons x x)))))
                  (define form (grow 60 1))";
    let circular = "(define form (list 'car 1)) (set-car! (cdr form) form)";
    let wide = "(define more (lambda (n x) (if (= n 0) x (more (- n 1) (cons 1 x)))))
                (define form (more 100000 '())) (set-car! (cdr form) form)";
    for (form, complaint) in [(shared, "memory"), (circular, "circular"), (wide, "circular")] {
        let compile = format!("{form} (compile form #f)");
        evaluate(&["--bare", "--max-memory", "32M"], &compile).fails(1, &["out of memory"]);
        let eval = format!("{form} (eval form (interaction-environment))");
        evaluate(&["--kernel", "--max-memory", "32M"], &eval).fails(1, &[complaint]);
    }
    let compile = format!("{shared} (compile form #f)");
    evaluate(&["--bare", "--timeout", "0.05"], &compile).fails(1, &["out of time"]);
}

#[test]
fn a_body_may_have_more_variables_than_the_stack_has_words() {
    let definitions: String =
        (1..=40_000).map(|n| format!("(define x{n} (next x{}))", n - 1)).collect();
    let names: String = (1..=40_000).map(|n| format!(" x{n}")).collect();
    let program = format!(
        "(define next (lambda (n) (+ n 1)))
         (display (((lambda (x0) {definitions} (lambda () (+{names}))) 0)))"
    );
    Folder::with(&[("a.scm", &program)]).ouro(&["--bare", "a.scm"]).prints("800020000");
}

#[test]
fn a_cell_that_is_emptied_is_unbound_even_for_code_that_has_run() {
    for name in ["car", "first"] {
        let program = format!(
            "(define first (lambda (pair) (car pair)))
             (define use (lambda () (first '(1))))
             (use) (cell-set! (kernel-cell '{name} #f)) (use)"
        );
        evaluate(&["--bare"], &program).fails(1, &[&format!("unbound variable: {name}")]);
    }
}
