//! A default `ouro check`, which should take less than five seconds a file.

use std::process::Command;
use std::time::Instant;

use crate::systems::OURO;
use crate::{figure, heading};

/// Each has the arguments that choose an evaluator, and the last line of its card.
const CASES: [(&str, &[&str], &str); 3] = [
    ("eval.scm", &[], "no fault found"),
    ("a sound evaluator", &["--evaluator", "examples/comparing/evaluator.scm"], "no fault found"),
    ("a faulty one", &["--evaluator", "examples/comparing/dynamic-by-mistake.scm"], "1 fault"),
];

pub fn section() {
    heading("A default check", &["evaluator", "ms"]);
    for (name, arguments, summary) in CASES {
        let run = |_| {
            let started = Instant::now();
            let mut check = Command::new(OURO);
            check.arg("check").args(arguments).current_dir(env!("CARGO_MANIFEST_DIR"));
            let card = check.output().expect("ouro starts").stdout;
            assert_eq!(String::from_utf8_lossy(&card).lines().last(), Some(summary), "{name}");
            started.elapsed().as_secs_f64() * 1000.0
        };
        println!("| {name} | {} |", figure((0..3).map(run).fold(f64::INFINITY, f64::min)));
    }
}
