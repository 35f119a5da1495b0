//! No command loses a file of the user's by writing its own output.

use std::fs;

use crate::support::{Folder, Ran};

/// An evaluator that `check` finds wrong at once.
const WRONG: &str = "(define (evaluate form)
                       (let ((value (eval form (interaction-environment))))
                         (if (and (number? value) (pair? form)) (+ value 1) value)))";

fn names(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path()).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn trace_to(folder: &Folder, page: &str, program: &str) -> Ran {
    folder.ouro(&["trace", "--html", page, "-e", program])
}

#[test]
fn a_page_replaces_an_empty_file_and_an_earlier_page() {
    let folder = Folder::with(&[("steps.html", "")]);
    trace_to(&folder, "steps.html", "'first-run").prints("");
    trace_to(&folder, "steps.html", "'second-run").prints("");
    assert!(folder.read("steps.html").contains("second-run"));
    assert_eq!(names(&folder), ["steps.html"]);
}

#[test]
fn a_page_is_refused_onto_a_file_that_is_no_page() {
    let folder = Folder::with(&[("a.scm", "(define a 1)"), ("b.scm", "2")]);
    folder.ouro(&["trace", "--html", "a.scm", "b.scm"]).fails(2, &["a.scm", "is not a page"]);
    assert_eq!((folder.read("a.scm"), names(&folder).len()), ("(define a 1)".to_owned(), 2));
}

#[test]
fn anything_else_is_kept_under_another_name() {
    let folder = Folder::with(&[("home.html", "<p>Mine</p>")]);
    trace_to(&folder, "home.html", "1").fails(0, &["kept as", "home.html.kept-1"]);
    assert_eq!(folder.read("home.html.kept-1"), "<p>Mine</p>");
    let retitled = folder.read("home.html").replacen("<title>", "<title>Lecture 3: ", 1);
    folder.write("home.html", &retitled);
    trace_to(&folder, "home.html", "1").fails(0, &["home.html.kept-2"]);
    assert_eq!(folder.read("home.html.kept-2"), retitled);

    let folder = Folder::with(&[("wrong.scm", WRONG), ("b.scm", "(my work)")]);
    let check = ["check", "--evaluator", "wrong.scm", "--programs", "3", "--save", "b.scm"];
    folder.ouro(&check).fails(1, &["b.scm.kept-1"]);
    assert_eq!(folder.ouro(&check).err, "");
    assert_eq!(names(&folder), ["b.scm", "b.scm.kept-1", "wrong.scm"]);
    assert_eq!(folder.read("b.scm.kept-1"), "(my work)");
}

#[test]
fn a_file_that_the_run_reads_is_refused() {
    let folder = Folder::with(&[("data.html", "<p>")]);
    let reading = "(call-with-input-file \"data.html\" read-line)";
    trace_to(&folder, "./data.html", reading).fails(2, &["a file that this run reads"]);
    assert_eq!(folder.read("data.html"), "<p>");

    let folder = Folder::with(&[("wrong.scm", "(load \"part.scm\")"), ("part.scm", WRONG)]);
    fs::hard_link(folder.path().join("part.scm"), folder.path().join("link.scm")).unwrap();
    let check = ["check", "--evaluator", "wrong.scm", "--programs", "3", "--save", "link.scm"];
    folder.ouro(&check).fails(2, &["a file that this run reads"]);
    assert_eq!(folder.read("link.scm"), WRONG);
}

#[cfg(target_os = "linux")]
#[test]
fn a_write_that_fails_leaves_the_old_file_whole() {
    let folder = Folder::with(&[]);
    trace_to(&folder, "steps.html", "1").prints("");
    let before = folder.read("steps.html");
    let line = "trap '' XFSZ; ulimit -f 8; exec \"$0\" trace --html steps.html -e 2";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", line, env!("CARGO_BIN_EXE_ouro")]).current_dir(folder.path());
    Ran::from(shell.output().unwrap()).fails(2, &["cannot write steps.html"]);
    assert_eq!((folder.read("steps.html"), names(&folder).len()), (before, 1));
}
