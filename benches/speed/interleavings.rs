//! `ouro interleavings` on SICP's exercises 3.38 to 3.42, and on a deadlock of 3.48's kind.

use std::process::Command;
use std::time::Instant;

use crate::systems::OURO;
use crate::{figure, heading, program};

/// Each is a procedure in interleavings.scm, with the number of its outcomes.
const CASES: [(&str, usize); 6] = [
    ("exercise-3.38", 13),
    ("exercise-3.39", 4),
    ("exercise-3.40", 5),
    ("exercise-3.41", 4),
    ("exercise-3.42", 1),
    ("three-exchanges", 4),
];

pub fn interleavings() {
    heading("Every order, with locks that the program defines", &["program", "outcomes", "ms"]);
    for (name, outcomes) in CASES {
        let text = format!("{}\n({name})", program("interleavings"));
        let run = |_| {
            let started = Instant::now();
            let output = Command::new(OURO).args(["interleavings", "-e", &text]).output();
            let report = output.expect("ouro starts").stdout;
            let report = String::from_utf8_lossy(&report);
            let summary = report.lines().last().unwrap_or_default();
            let is_right = summary.starts_with(&format!("{outcomes} outcome"))
                && summary.ends_with("every order was tried");
            assert!(is_right, "wrong answer for {name}: {summary}");
            started.elapsed().as_secs_f64() * 1000.0
        };
        let best = (0..5).map(run).fold(f64::INFINITY, f64::min);
        println!("| {name} | {outcomes} | {} |", figure(best));
    }
}
