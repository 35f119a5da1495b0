//! The recording in the stepper's page. What the page does with it is tested in web/tests.

use serde_json::Value as Json;

use crate::support::{Folder, Ran, ouro_in};
use crate::trace::{FACTORIAL, trace, with_evaluator};

fn recording_in(page: &str) -> Json {
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

/// Writes a page, and gives the recording that is in it.
fn record(folder: &Folder, options: &[&str], program: &str) -> (Ran, Json) {
    let ran = folder.ouro(&[&["trace", "--html", "out.html"], options, &["-e", program]].concat());
    (ran, recording_in(&folder.read("out.html")))
}

fn items<'a>(recording: &'a Json, list: &str) -> impl Iterator<Item = &'a Json> + use<'a> {
    recording[list].as_array().unwrap().iter()
}

/// Each value that the parts with this label have had, in order.
fn history<'a>(recording: &'a Json, label: &str) -> Vec<&'a str> {
    let changes = items(recording, "changes").filter(|change| change["label"] == label);
    changes.map(|change| change["value"].as_str().unwrap_or("an object")).collect()
}

/// The start of the evaluator's clause that the first step with this text took.
fn clause_of(recording: &Json, text: &str) -> String {
    let step = items(recording, "steps").find(|step| step["text"] == text).unwrap();
    let [source, start, end] = [0, 1, 2].map(|at| step["clause"][at].as_u64().unwrap() as usize);
    let source = recording["sources"][source]["text"].as_str().unwrap();
    source.chars().take(end).skip(start).take_while(|&next| next != '\n').collect()
}

#[test]
fn the_clause_that_was_taken_is_recorded_even_in_an_edit() {
    let folder = with_evaluator(
        "(define usual-eval eval)
(define (eval exp env)
  (cond ((eq? exp 'answer) 42)
        (else (usual-eval exp env))))",
    );
    let (_, recording) = record(&folder, &["--prelude", "mine"], "(if answer (- 1) 2)");
    assert_eq!(clause_of(&recording, "answer"), "((eq? exp 'answer) 42)");
    assert_eq!(clause_of(&recording, "(if answer (- 1) 2)"), "((if) (eval-if exp env))");
    assert_eq!(clause_of(&recording, "-"), "((symbol? exp) (lookup-variable exp env))");
    assert_eq!(clause_of(&recording, "- to (1)"), "(apply-primitive procedure arguments)");
}

const ACCOUNT: &str = "(define (make balance kind)
                         (lambda (amount) (set! balance (- balance amount)) balance))
                       (define take (make 100 'amount)) (take 30)";

/// A frame as two lists, with selectors whose names the stepper does not know.
const TWO_LISTS: &str = "
    (define (bind-parameters procedure arguments) (cons (procedure-parameters procedure) arguments))
    (define (cell-of name frame)
      (let scan ((names (car frame)) (cells (cdr frame)))
        (and (pair? names) (if (eq? (car names) name) cells (scan (cdr names) (cdr cells))))))
    (define (lookup-variable name env)
      (cond ((not (has-frame? env)) (lookup-global name env))
            ((cell-of name (first-frame env)) => car)
            (else (lookup-variable name (enclosing-environment env)))))
    (define (set-variable! name value env)
      (cond ((cell-of name (first-frame env)) => (lambda (cell) (set-car! cell value)))
            (else (set-variable! name value (enclosing-environment env)))))";

#[test]
fn frames_are_read_whatever_they_are_made_of() {
    let selectors = format!("{TWO_LISTS} (define frame-variables car) (define frame-values cdr)");
    let lists = "(define make-binding list) (define binding-value cadr)
                 (define (set-binding-value! binding value) (set-car! (cdr binding) value))";
    let headed = "(define (extend-environment frame parent) (cons (cons '*frame* frame) parent))
                  (define (assq name frame) (assv name (cdr frame)))";
    for edit in [TWO_LISTS, &selectors, lists, headed] {
        let (ran, recording) = record(&with_evaluator(edit), &["--prelude", "mine"], ACCOUNT);
        assert_eq!((ran.status, &recording["trouble"]), (0, &Json::Null), "{edit}\n{}", ran.err);
        assert_eq!(history(&recording, "balance"), ["100", "70"], "{edit}");
        assert_eq!(history(&recording, "amount"), ["30"], "{edit}");
        assert!(history(&recording, "*frame*").is_empty());
    }
}

#[test]
fn frames_that_cannot_be_read_are_not_drawn() {
    let hidden = "(define (extend-environment frame parent) (cons (lambda () frame) parent))
                  (define (assq name frame) (assv name (frame)))";
    let (ran, recording) = record(&with_evaluator(hidden), &["--prelude", "mine"], ACCOUNT);
    assert_eq!(ran.status, 0, "{}", ran.err);
    assert!(recording["trouble"].as_str().unwrap().contains("Define (frame-variables frame)"));
    assert!(items(&recording, "objects").all(|object| object["kind"] != "frame"));
}

#[test]
fn trying_the_evaluator_leaves_no_trace_in_it() {
    let counting = with_evaluator(
        "(define count 0) (define usual-eval eval)
         (define (eval exp env)
           (set! count (+ count 1))
           (if (eq? exp 'steps) count (usual-eval exp env)))",
    );
    let plain = counting.ouro(&["--prelude", "mine", "-e", "(display steps)"]);
    record(&counting, &["--prelude", "mine"], "(display steps)").0.prints(&plain.out);
}

#[test]
fn a_tree_recursion_fits_and_its_steps_count_against_memory() {
    let fib =
        "(define (fib n) (cond ((= n 0) 0) ((= n 1) 1) (else (+ (fib (- n 1)) (fib (- n 2))))))";
    let folder = Folder::with(&[]);
    let (ran, recording) = record(&folder, &[], &format!("{fib} (fib 12)"));
    assert_eq!(ran.status, 0, "{}", ran.err);
    assert_eq!(items(&recording, "steps").filter(|step| step["call"].is_string()).count(), 465);
    let options = ["--max-steps", "0", "--max-memory", "16M"];
    let (ran, recording) = record(&folder, &options, "(let again () (again))");
    ran.fails(1, &["memory"]);
    assert_eq!(recording["ending"]["kind"], "limit");
}

#[test]
fn the_repl_steps_through_one_form_and_goes_on() {
    let folder = Folder::with(&[]);
    let input = format!("{FACTORIAL}\n,step (define n\n (fact 2))\n,step (car n)\n(fact n)\n");
    let ran = ouro_in(folder.path(), &[], &input);
    assert!(ran.out.ends_with(".html\n2\n") && ran.err.contains("car: expected"), "{}", ran.err);
    let paths = ran.out.lines().filter_map(|line| line.strip_prefix("The steps are in "));
    let take = |path| {
        let page = std::fs::read_to_string(path).unwrap();
        std::fs::remove_file(path).unwrap();
        recording_in(&page)
    };
    let [first, second] = paths.map(take).collect::<Vec<_>>().try_into().unwrap();
    let calls: Vec<_> = items(&first, "steps").filter_map(|step| step["call"].as_str()).collect();
    assert_eq!(calls, ["(fact 2)", "(fact 1)", "(fact 0)"]);
    assert_eq!(second["steps"][0]["text"], "(car n)");
    assert_eq!(second["ending"]["kind"], "error");

    for (option, reason) in [("--kernel", "no evaluator"), ("--sandbox", "sandbox")] {
        let refused = ouro_in(folder.path(), &[option], ",step (display 1)\n2\n");
        assert!(refused.out == "2\n" && refused.err.contains(reason), "{}", refused.err);
    }
}

#[test]
fn the_recording_has_every_kind_of_change() {
    let folder = Folder::with(&[]);
    let (_, recording) = record(
        &folder,
        &[],
        "(define n 1) (set! n 2) (define n 3)
         (define p (cons 'a 'b)) (set-car! p 'c) (set-cdr! p 'd) (list-set! p 0 'e)
         (define v (vector 5)) (vector-set! v 0 6) (vector-fill! v 7)
         (define s (make-string 1 #\\x)) (string-set! s 0 #\\y)
         (define t (make-equal-hash-table)) (hash-table-set! t 'key 10)
         (define nil '())",
    );
    for (label, values) in [
        ("n", &["1", "2", "3"][..]),
        ("car", &["a", "c", "e"]),
        ("cdr", &["b", "d"]),
        ("0", &["5", "6", "7"]),
        ("text", &["\"x\"", "\"y\""]),
        ("key", &["10"]),
        // First as a built-in, then as the program's own.
        ("nil", &["()", "()"]),
    ] {
        assert_eq!(history(&recording, label), values, "{label}");
    }
    let program = "(define-record-type <box> (box item) box? (item unbox put!)) (put! (box 8) 9)";
    assert_eq!(history(&record(&folder, &[], program).1, "item"), ["8", "9"]);
}

#[test]
fn a_change_to_an_old_object_belongs_to_the_step_that_made_it() {
    let program = "(define n 1) (define p (cons 'a 'b))
                   (do ((i 0 (+ i 1))) ((= i 5)) (iota 90))
                   (list (set! n 2) (set-car! p 'c) 0)";
    let (_, recording) = record(&Folder::with(&[]), &[], program);
    let changes = recording["changes"].as_array().unwrap();
    let step = |number: &Json| &recording["steps"][number.as_u64().unwrap() as usize];
    for (label, value, text) in [("n", "2", "(set! n 2)"), ("car", "c", "(set-car! p 'c)")] {
        let change = changes.iter().find(|it| it["label"] == label && it["value"] == value);
        assert_eq!(step(&step(&change.unwrap()["step"])["caller"])["text"], text);
    }
}

#[test]
fn the_page_is_written_however_the_program_ends() {
    let folder = Folder::with(&[]);
    for (options, program, status, ending) in [
        (&[][..], "(display 1)", 0, "end"),
        (&[], "(display 1) (car 5)", 1, "error"),
        (&[], "(display 1) (oops", 1, "error"),
        (&[], "(display 1) (exit 3)", 3, "exit"),
        (&["--max-steps", "50"], "(display 1) (let again () (again))", 1, "limit"),
        (&["--max-memory", "20M"], "(display 1) (make-list 100000000 0)", 1, "limit"),
    ] {
        let (ran, recording) = record(&folder, options, program);
        assert_eq!((ran.status, ran.out.as_str()), (status, "1"), "{program}");
        assert_eq!(recording["ending"]["kind"], ending);
        assert_eq!(recording["output"][0]["text"], "1");
    }
}

#[test]
fn the_page_has_as_many_steps_as_the_text_has_lines() {
    let program = format!("{FACTORIAL} (map fact '(1 2))");
    let (_, recording) = record(&Folder::with(&[]), &[], &program);
    let steps = recording["steps"].as_array().unwrap();
    assert_eq!(steps.len(), trace(&[], &program).out.lines().count());
}
