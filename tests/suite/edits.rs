//! An edit of the evaluator does what it says, with no word to the expander.

use crate::support::{BOTH_MODES, Folder, Ran, ouro, ouro_in, project};

/// A copy of the evaluator with more clauses at the start of `eval`'s `case`, and more at its end.
struct Edit(Folder);

impl Edit {
    fn new(clauses: &str, addition: &str) -> Self {
        let folder = Folder::with(&[]);
        assert_eq!(folder.ouro(&["prelude", "mine"]).status, 0);
        let text = folder.read("mine/eval.scm");
        let text = text.replacen("((quote)", &format!("{clauses}\n((quote)"), 1);
        folder.write("mine/eval.scm", text + addition);
        Self(folder)
    }

    /// One whose `eval` is wrapped in a `cond` with these clauses.
    fn wrapping(clauses: &str, addition: &str) -> Self {
        let wrapper = format!("(define (eval exp env) (cond {clauses} (else (plain exp env))))");
        Self::new("", &format!("(define plain eval) {wrapper} {addition}"))
    }

    fn solving(exercise: &str) -> Self {
        Self::new("", &ouro(&["exercise", exercise, "--solution"]).out)
    }

    fn run(&self, program: &str) -> Ran {
        self.run_with(&[], program)
    }

    fn run_with(&self, options: &[&str], program: &str) -> Ran {
        self.0.ouro(&[options, &["--prelude", "mine", "-e", program]].concat())
    }

    #[track_caller]
    fn gives(&self, program: &str, expected: &str) {
        self.run(program).prints(&format!("{expected}\n"));
    }

    /// Where a report that marks the line with this text starts.
    fn line_of(&self, text: &str) -> String {
        let source = self.0.read("mine/eval.scm");
        let index = source.lines().position(|line| line.contains(text)).unwrap();
        format!("--> mine/eval.scm:{}:", index + 1)
    }
}

const WHERE: &str = "((where) (eval (cadr exp)
                                    (extend-environment (map car (cddr exp))
                                                        (evlist (map cadr (cddr exp)) env)
                                                        env)))";

/// `eval` as SICP has it, with room for one more clause.
fn books_eval(clause: &str) -> String {
    format!(
        "(define (eval exp env)
           (cond ((variable? exp) (lookup-variable-value exp env))
                 ((self-evaluating? exp) exp)
                 {clause}
                 ((definition? exp) (eval-definition exp env))
                 ((assignment? exp) (eval-assignment exp env))
                 ((begin? exp) (eval-sequence (begin-actions exp) env))
                 ((lambda? exp) (make-procedure (lambda-parameters exp) (lambda-body exp) env))
                 ((quoted? exp) (text-of-quotation exp))
                 ((cond? exp) (eval (cond->if exp) env))
                 ((if? exp) (eval-if exp env))
                 (else (apply (eval (operator exp) env) (list-of-values (operands exp) env)))))"
    )
}

#[test]
fn a_clause_takes_a_form_over_however_it_is_written() {
    let table = "(define table (list (cons 'and (lambda (exp env) 'mine))))";
    let from_table =
        "((and (pair? exp) (assq (car exp) table)) => (lambda (it) ((cdr it) exp env)))";
    for edit in [
        Edit::new("((and) 'mine)", ""),
        Edit::wrapping("((tagged-list? exp 'and) 'mine)", ""),
        Edit::wrapping(from_table, table),
        Edit::wrapping("((starts-with? (string->symbol \"and\") exp) 'mine)", ""),
        Edit::new("", &books_eval("((tagged-list? exp 'and) 'mine)")),
    ] {
        edit.gives("(define (f x) (list (and x 2) (and) (or #f x))) (f 1)", "(mine mine 1)");
    }
}

#[test]
fn it_does_so_wherever_the_program_has_the_form() {
    let edit = Edit::new("((and) 'mine)", "");
    let program = "(define-library (l) (export a) (import (scheme base)) (begin (define a (and))))
                   (import (scheme base) (scheme eval) (scheme repl) (l))
                   (define-syntax m (syntax-rules () ((_) (and 1))))
                   (list a (m) (eval '(and) (interaction-environment)) (let ((and -)) (and 1)))";
    edit.gives(program, "(mine mine mine -1)");
    for options in [&["--depth", "2"][..], &["--lang", "lazy"], &["--lang", "amb"], &["--collapse"]]
    {
        edit.run_with(options, "(and 1 2)").prints("mine\n");
    }
    edit.run_with(&["--kernel"], "(and 1 2)").prints("2\n");
    edit.gives("(and-let* ((x 1)) x)", "1");
    assert_eq!(edit.0.ouro(&["check", "--prelude", "mine"]).status, 1);
}

#[test]
fn a_clause_may_take_some_uses_or_only_look() {
    let named = "((and (tagged-list? exp 'let) (symbol? (cadr exp))) 'named)";
    Edit::new("", &books_eval(named)).gives("(let ((x 1)) (list x (let f () 2)))", "(1 named)");
    let counting = "((eq? exp 'lets) lets)
                    ((tagged-list? exp 'let) (set! lets (+ lets 1)) (plain exp env))";
    Edit::wrapping(counting, "(define lets 0)")
        .gives("(let ((x 1)) (let () (list x lets)))", "(1 2)");
    let usual = Edit::new("((when) (eval (expand-derived exp env) env))", "");
    usual.gives("(when 1 2 3)", "3");
}

#[test]
fn trials_leave_no_trace() {
    let clauses = "((eq? exp 'seen) (hash-table-keys seen))
                   ((tagged-list? exp 'or) (display 'or) (hash-table-set! seen exp #t) 'mine)";
    Edit::wrapping(clauses, "(define seen (make-equal-hash-table))").gives("seen", "()");
}

#[test]
fn a_form_arrives_as_it_was_written() {
    let edit = Edit::new("((and let when define lambda begin show) exp)", "");
    for form in [
        "(and (or a (let* () 1)) . 2)",
        "(let ((x) y 3))",
        "(when)",
        "(define (f x) x)",
        "(define (f a (b lazy)) a)",
        "(define x 1 2)",
        "(lambda 1 2)",
        "(begin 1)",
        "(show (if) (time 3) else (case))",
    ] {
        edit.gives(form, form);
    }
}

#[test]
fn what_the_edit_leaves_alone_is_still_checked_and_rewritten() {
    let edit = Edit::solving("empty-is-false");
    edit.run("(if 1 2 3 4)").fails(1, &["malformed if"]);
    edit.run("(lambda ((a b)) a)").fails(1, &["expected a name to bind"]);
    let naming = "((define) (define-variable! (cadr exp) (eval (caddr exp) env) env) (cadr exp))";
    Edit::new(naming, "").gives("(define (f x) x)", "f");
}

#[test]
fn a_new_form_may_bind_a_keywords_name() {
    let edit = Edit::new(WHERE, "");
    edit.gives("(where (/ d time) (d 6) (time 3))", "2");
    edit.gives("(list (where (time 1) (time -)) (where (if do do 0) (do 3)))", "(-1 3)");
    let hygiene = "(let ((x 1))
                     (define-syntax m (syntax-rules () ((_) x)))
                     (where (let ((x 5)) (list x y (m))) (y (m))))";
    edit.gives(hygiene, "(5 1 1)");
    edit.run("(where (let ((x 1 2)) x))").fails(1, &["malformed let", "<expression>:1:14"]);
}

#[test]
fn built_code_may_use_any_derived_form() {
    let clauses = "((while) (eval `(begin (define (loop) (when ,(cadr exp) ,@(cddr exp) (loop)))
                                          (loop))
                                  env))
                   ((record) (eval `(define-record-type r (make x) r? (x ,(cadr exp))) env))
                   ((fresh) (eval `(let () ',(list 1)) env))";
    let edit = Edit::new(clauses, "");
    let program = "(define (f memv time)
                     (while (< memv 3) (case memv ((0 2) (time memv))) (set! memv (+ memv 1))))
                   (f 0 display)";
    edit.run(program).prints("02");
    edit.gives("(define (f) (record get) (get (make 7))) (f)", "7");
    edit.gives("(define (f) (fresh)) (eq? (f) (f))", "#f");
    edit.gives("(let ((x 1)) (let loop () x))", "1");
    let local_macro = "((fn () (define-syntax m (syntax-rules () ((_) 5))) (m)))";
    Edit::new("((fn) (make-procedure (cadr exp) (cddr exp) env))", "").gives(local_macro, "5");
    let malformed = Edit::new("((twice) (eval (list 'let (cadr exp)) env))", "").run("(twice 2)");
    malformed.fails(1, &["malformed let", "in the evaluator, which built (let 2)"]);
    let to_inner = "((tagged-list? exp 'twice) (plain `(let ((x ,(cadr exp))) (+ x x)) env))";
    Edit::wrapping(to_inner, "").gives("(twice 2)", "4");
}

#[test]
fn an_evaluator_that_analyzes_gets_core_forms() {
    let analyzer = "(define plain eval)
        (define (eval exp env) ((analyze exp) env))
        (define (analyze exp)
          (cond ((tagged-list? exp 'both) (analyze `(and ,@(cdr exp))))
                ((if? exp) (let ((parts (map analyze (cdr exp))))
                             (lambda (env)
                               ((if ((car parts) env) (cadr parts) (caddr parts)) env))))
                (else (lambda (env) (plain exp env)))))";
    Edit::new("", analyzer).gives("(both 1 (and 2 3))", "3");
}

#[test]
fn code_that_will_never_run_is_warned_of() {
    let ran = Edit::new("", "(define (list-of-values exps env) '())").run("(+ 1 2)");
    ran.fails(0, &["never calls list-of-values", "evlist"]);
    let too_late = "((pair? exp) (apply (eval (car exp) env) (evlist (cdr exp) env)))
                    ((tagged-list? exp 'and) 'mine)";
    Edit::wrapping(too_late, "").run("1").fails(0, &["tests for and", "extra-special-forms"]);
    let calls = Edit::new("", "(define operator cadr) (define operands cddr)");
    calls.run("(let ((f -)) 1)").fails(1, &["does not take (f x) for a call"]);
}

#[test]
fn the_usual_slips_in_pasting_from_the_book_are_explained() {
    Edit::new("", "(define binding-value cadr)").run("1").fails(0, &["environments.scm uses"]);
    let narrow = "(define (eval exp env) (if (number? exp) exp (error \"unknown type\" exp)))";
    Edit::new("", narrow).run("(and)").fails(1, &["does not take #t for a constant"]);
    let as_list = Edit::new("", "(define (make-procedure . parts) (cons 'procedure parts))");
    as_list.run("((lambda () 1))").fails(1, &["make-procedure gives a list"]);
    let book = Edit::new("", &books_eval(""));
    book.gives("(list (cond (#f) (1 => -)) (cond (2)) (or #f 3) (when 1 4))", "(-1 2 3 4)");
}

#[test]
fn a_fault_in_the_edit_is_marked_there() {
    for (action, message) in [
        ("(eval-implys exp env)", "did you mean eval-implies?"),
        ("(eval env (cadr exp))", "eval got its arguments the wrong way round"),
        ("(eval (cadr exp))", "eval: expected 2 arguments"),
        ("(cadddr exp)", "cadddr: expected a list"),
        ("(list (vector-ref env 0))", "vector-ref: expected a vector"),
        ("(eq? env the-empty-environment)", "has-frame?"),
    ] {
        let edit = Edit::new(&format!("((implies) {action})"), "(define eval-implies list)");
        let mentions = [message, &edit.line_of(action), "running (implies x) at <expression>:1:14"];
        edit.run("(let ((x 1)) (implies x))").fails(1, &mentions);
    }
    let edit =
        Edit::new("((implies) (handler exp env))", "(define (one exp) 1) (define handler one)");
    edit.run("(implies)").fails(1, &["one: expected 1 argument", &edit.line_of("(define (one")]);
    let edit = Edit::new("((implies) (deep exp))", "(define (deep exp) (list (deep exp)))");
    edit.run_with(&["--max-memory", "20M"], "(implies)")
        .fails(1, &[&edit.line_of("(define (deep")]);
}

#[test]
fn a_fault_in_the_program_does_not_mention_the_edit() {
    let edit = Edit::new("((implies) (list (eval (cadr exp) env)))", "");
    for (fault, message) in [
        ("(lenght 5)", "did you mean length?"),
        ("env", "unbound variable: env"),
        ("(car 5)", "car: expected a pair"),
        ("((lambda (x) x))", "expected 1 argument"),
        ("(5)", "not a procedure"),
        ("(raise 'up)", "uncaught exception: up"),
    ] {
        let ran = edit.run(&format!("(list (implies {fault}))"));
        ran.fails(1, &[message, "--> <expression>:1:"]);
        assert!(!ran.err.contains("eval.scm") && !ran.err.contains("evaluator"), "{}", ran.err);
    }
}

#[test]
fn a_miscounted_call_of_a_ready_made_procedure_is_marked_in_the_edit() {
    for name in ["text-of-quotation", "has-alternative?"] {
        let entry = format!("(put 'mine {name})");
        let edit = Edit::new("((mine) ((get 'mine) exp env))", &entry);
        edit.run("(mine 1)").fails(1, &["1 argument", &edit.line_of(&entry), "running (mine 1)"]);
    }
}

#[test]
fn a_clause_that_evaluates_its_own_keyword_is_told_so() {
    let edit = Edit::new("((and all) (evlist exp env))", "");
    for keyword in ["and", "all"] {
        let mentions = [&format!("has a clause for {keyword}"), "should pass (cdr exp)?"];
        edit.run(&format!("({keyword} 1 2)")).fails(1, &mentions);
    }
}

#[test]
fn a_fault_in_built_code_shows_that_code() {
    let edit = Edit::new(
        "((call) (eval (list (cadr exp) (cddr exp)) env))
         ((try) (eval `(if ,(cadr exp) (list done) (list 1)) env))
         ((spin) (eval `(let again () (if ,(cadr exp) done (again))) env))",
        "",
    );
    edit.run("(define (f x) (list (spin x))) (f 1)")
        .fails(1, &["(spin ...): (let again", "''done"]);
    edit.run("(call - (+ 1 2))").fails(1, &["not a procedure: 3", "(call ...): (- ((+ 1 2)))"]);
    edit.run("(try (= 1 1))").fails(1, &["(try ...): (if (= 1 1) (list done) (list 1))", "''done"]);
    for program in ["(try (car 5))", "(try done)", "(define (f x) (try (car x))) (f '(#f)) (f 5)"] {
        let ran = edit.run(program);
        assert!(ran.status == 1 && !ran.err.contains("evaluator"), "{ran:#?}");
    }
}

#[test]
fn a_top_level_result_goes_through_force_it() {
    let edit = Edit::new(
        "((later) (list 'thunk (cadr exp) env))",
        "(define (force-it it) (if (tagged-list? it 'thunk) (eval (cadr it) (caddr it)) it))",
    );
    for options in [&[][..], &["--collapse"]] {
        edit.run_with(options, "(values 1 2) (later (+ 1 2))").prints("3\n");
    }
}

#[test]
fn no_message_shows_a_made_up_name() {
    let early = "(let ((a 1)) (define (f x) (define b (+ a x)) (define a 5) b) (f 10))";
    Edit::solving("sicp-4.16").run(early).fails(1, &["Unassigned variable: a\n"]);
    let in_text = Edit::new("((name) (error (string \"no \" (cadr exp) \", ever\")))", "");
    in_text.run("(let ((if 1)) (name if))").fails(1, &["error: no if, ever\n"]);
}

#[test]
fn an_evaluator_without_eval_or_apply_says_so() {
    for text in ["", "(define (evall exp env) 1)"] {
        let edit = Edit(Folder::with(&[("mine/eval.scm", text)]));
        edit.run("1").fails(1, &["eval is not defined", "mine/eval.scm"]);
    }
    let edit = Edit::new("", "");
    let renamed = edit.0.read("mine/eval.scm").replace("(apply ", "(my-apply ");
    edit.0.write("mine/eval.scm", renamed);
    edit.gives("((lambda (x) (+ x 1)) 1)", "2");
    edit.run("(map (lambda (x) x) '(1))").fails(1, &["apply is not defined", "mine/eval.scm"]);
}

#[test]
fn a_private_name_is_refused_where_the_edit_has_it() {
    let edit = Edit::new("((peek) (#%kernel-cell 'car #f))", "");
    edit.run("1").fails(1, &["#%kernel-cell is not one of the names", &edit.line_of("((peek)")]);
}

#[test]
fn a_global_can_be_unbound() {
    let edit = Edit::solving("sicp-4.13");
    let program = "(define x 1) (define (f) x) (f) (make-unbound! x) (f)";
    for options in [&[][..], &["--collapse"]] {
        edit.run_with(options, program).fails(1, &["unbound variable: x"]);
    }
    edit.run("(make-unbound! car) car").fails(1, &["unbound variable: car"]);
}

#[test]
fn a_form_that_fails_defines_and_undefines_nothing() {
    let session = "(define (cons-stream a b) (if))
                   (stream-car (cons-stream 1 (car '())))
                   (define when (car '()))
                   (when #t 2)
                   (begin (define-syntax unless (syntax-rules () ((_ . all) 'new))) (if))
                   (unless #f 3)
                   (define (when) 4)
                   (when)";
    for mode in BOTH_MODES {
        let ran = ouro_in(project(), mode, session);
        assert_eq!(ran.out, "1\n2\n3\n4\n", "{}", ran.err);
    }
}
