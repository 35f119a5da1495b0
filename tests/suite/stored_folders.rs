//! Folders that `ouro prelude` wrote, in any release, keep working.

use crate::support::{Folder, Ran};

/// Each file follows a form feed and its name.
const FIRST_RELEASE: &str = include_str!("../released/prelude-folder-1.txt");

fn first_release() -> Folder {
    let folder = Folder::with(&[]);
    for file in FIRST_RELEASE.split('\x0c').skip(1) {
        let (name, text) = file.split_once('\n').unwrap();
        folder.write(&format!("old/{name}"), text);
    }
    folder
}

fn change(folder: &Folder, name: &str, from: &str, to: &str) {
    let name = format!("old/{name}");
    assert!(folder.read(&name).contains(from), "{name} has no {from}");
    folder.write(&name, folder.read(&name).replacen(from, to, 1));
}

fn append(folder: &Folder, name: &str, text: &str) {
    let name = format!("old/{name}");
    folder.write(&name, folder.read(&name) + text);
}

fn run(folder: &Folder, arguments: &[&str]) -> Ran {
    folder.ouro(&[&["--prelude", "old"], arguments].concat())
}

#[test]
fn unchanged_files_give_way_to_todays_whatever_their_line_endings() {
    let folder = first_release();
    folder.write("old/eval.scm", folder.read("old/eval.scm").replace('\n', "\r\n"));
    let ran = run(&folder, &["--prelude-frames", "-e", "(+ 1 (car nil))"]);
    ran.fails(1, &["prelude/eval.scm"]);
    assert!(!ran.err.contains("old/"), "{}", ran.err);
}

#[test]
fn an_edited_evaluator_is_used_as_it_is_with_every_dialect_and_depth() {
    let folder = first_release();
    change(&folder, "eval.scm", "((begin)", "((twice) (* 2 (eval (cadr exp) env))) ((begin)");
    for file in ["environments.scm", "procedures.scm", "forms.scm"] {
        append(&folder, file, "; mine");
    }
    let program = "(define (f x) (define y (twice x)) (map (lambda (z) (+ y z)) '(2))) (f 20)";
    for mode in [&[][..], &["--depth", "2"], &["--collapse"], &["--lang", "amb"]] {
        run(&folder, &[mode, &["-e", program]].concat()).prints("(42)\n");
    }
}

#[test]
fn edits_are_carried_over_to_files_that_have_moved_or_changed() {
    let folder = first_release();
    append(&folder, "lib/textbook.scm", "(set! nil 'none)");
    change(&folder, "lib/promises.scm", "#<promise", "#<later");
    append(&folder, "lib/pmatch.scm", "(provide '(oops))\n(define (oops) (car 5))");
    run(&folder, &["-e", "(list nil (delay 1))"]).prints("(none #<later>)\n");
    let line = folder.read("old/lib/pmatch.scm").lines().count();
    run(&folder, &["-e", "(oops)"]).fails(1, &[&format!("old/lib/pmatch.scm:{line}:16")]);
}

#[test]
fn an_edit_follows_its_definition_into_another_file() {
    let folder = first_release();
    change(
        &folder,
        "languages.scm",
        "(define (distance-to port characters)",
        "(define (distance-to port characters) (display 'here)",
    );
    run(&folder, &["-e", "; A comment.\n1"]).prints("here\n1\n");
}

#[test]
fn an_edited_dialect_still_runs() {
    let folder = first_release();
    append(&folder, "dialects/lazy.scm", "(define (show-value value) \"mine\")");
    run(&folder, &["--lang", "lazy", "-e", "((lambda (x) 1) (car 0))"]).prints("mine\n");
}

#[test]
fn what_can_no_longer_work_is_named_and_left_alone() {
    let folder = first_release();
    change(&folder, "load-order.scm", "\"lib/sort.scm\"", "");
    let before = folder.read("old/load-order.scm");
    run(&folder, &["-e", "1"]).fails(2, &["old/load-order.scm", "as they were then"]);
    assert_eq!(folder.read("old/load-order.scm"), before);
    assert!(!folder.path().join("old/.ouro-prelude").exists());
}

#[test]
fn an_export_records_what_it_wrote_and_not_what_it_kept() {
    let folder =
        Folder::with(&[("old/eval.scm", "(define (eval exp env) 'mine) (define (apply f a) 0)")]);
    assert_eq!(folder.ouro(&["prelude", "old"]).status, 0);
    let record = folder.read("old/.ouro-prelude");
    let names: Vec<_> = record.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(names, ["ouro", "environments.scm", "forms.scm", "procedures.scm"]);
    run(&folder, &["-e", "1"]).prints("mine\n");
    folder.write("old/.ouro-prelude", record.replace("folder 2", "folder 3"));
    run(&folder, &["-e", "1"]).fails(2, &[".ouro-prelude", "a later version"]);
}

/// What some release wrote for a file is known from the record alone.
#[test]
fn a_file_that_matches_its_record_gives_way() {
    let first = first_release();
    let listing = include_str!("../../src/interpreter/edits/first-release.txt");
    let entry = listing.lines().find_map(|line| line.strip_prefix("forms.scm")).unwrap();
    let folder = Folder::with(&[("old/eval.scm", &first.read("old/forms.scm"))]);
    assert_ne!(run(&folder, &["-e", "(+ 1 2)"]).status, 0);
    folder.write("old/.ouro-prelude", format!("ouro prelude folder 2\neval.scm{entry}\n"));
    run(&folder, &["-e", "(+ 1 2)"]).prints("3\n");
}

#[test]
fn a_folder_may_bring_new_files() {
    let folder = Folder::with(&[("old/lib/mine.scm", "(provide '(mine)) (define mine 42)")]);
    folder.ouro(&["prelude", "--all", "old"]);
    append(&folder, "load-order.scm", "(load-on-demand! '(\"lib/mine.scm\"))");
    run(&folder, &["-e", "mine"]).prints("42\n");
}
