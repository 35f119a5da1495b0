//! Runs the Scheme programs under tests/programs, which carry their own expectations.
//!
//! Each is piped to the REPL, so each form's value is printed on a line. A comment
//! `;=> text` gives the next line of output, and `;!! text` part of the next error.

use std::path::Path;

use crate::support::{Folder, INSIDE, KERNEL, METACIRCULAR, ouro_in, scheme_files};

/// What is wrong with a program's run, if anything.
pub fn fault(path: &Path, mode: &[&str]) -> Option<String> {
    let text = std::fs::read_to_string(path).unwrap();
    let expected = |marker: &'static str| {
        let marked = text
            .lines()
            .zip(1..)
            .filter_map(move |(line, number)| Some((line.split_once(marker)?.1, number)));
        marked.map(|(wanted, number)| (wanted.trim(), number)).collect::<Vec<_>>()
    };
    let (lines, errors) = (expected(";=>"), expected(";!!"));
    assert!(!lines.is_empty() || !errors.is_empty(), "{} expects nothing", path.display());
    let ran = ouro_in(Folder::with(&[]).path(), mode, &text);
    let errors_text = format!("\n{}", ran.err);
    let mut actual_errors = errors_text.split("\nerror: ").skip(1);
    let mut actual_lines = ran.out.lines().map(str::trim);
    let at = |number| format!("{}:{number} {mode:?}", path.display());
    for (wanted, number) in errors {
        let actual = actual_errors.next();
        if !actual.is_some_and(|actual| actual.contains(wanted)) {
            return Some(format!(
                "{}: expected the error {wanted}, got {}",
                at(number),
                actual.unwrap_or("none")
            ));
        }
    }
    if let Some(extra) = actual_errors.next() {
        return Some(format!("{}: unexpected error: {extra}", at(0)));
    }
    for (wanted, number) in lines {
        let actual = actual_lines.next();
        if actual != Some(wanted) {
            return Some(format!(
                "{}: expected {wanted}, got {}",
                at(number),
                actual.unwrap_or("nothing")
            ));
        }
    }
    let extra = actual_lines.next();
    (extra.is_some() || ran.status != 0)
        .then(|| format!("{}: status {}, extra {extra:?}", at(0), ran.status))
}

/// Checks every program in a folder of tests/programs.
pub fn check(folder: &str, mode: &[&str]) {
    let files = scheme_files(format!("tests/programs/{folder}"));
    let faults: Vec<_> = files.iter().filter_map(|path| fault(path, mode)).collect();
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n\n"));
}

macro_rules! in_both_modes {
    ($($folder:ident),*) => {$(
        mod $folder {
            #[test]
            fn on_the_kernel() {
                super::check(stringify!($folder), super::KERNEL);
            }

            #[test]
            fn through_the_evaluator() {
                super::check(stringify!($folder), super::METACIRCULAR);
            }
        }
    )*};
}

in_both_modes!(core, library);

#[test]
fn the_prelude_seen_from_inside() {
    check("inside", INSIDE);
}

#[test]
fn core_through_two_evaluators() {
    check("core", &["--depth", "2"]);
}

#[test]
fn core_with_a_collection_at_every_allocation() {
    check("core", &["--collect-always"]);
    check("core", &["--collect-always", "--kernel"]);
}
