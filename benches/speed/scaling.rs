//! Whether time grows in step with size: each case is run at one size and at ten times that.

use crate::measure::{Job, race};
use crate::systems::OURO;
use crate::{figure, heading, program};

const KERNEL: &[&str] = &["--kernel"];
const DEFAULT: &[&str] = &[];

/// A name, the options to run it with, and the smaller size.
const CASES: [(&str, &[&str], u64); 14] = [
    ("live-data", KERNEL, 300_000),
    ("live-data", DEFAULT, 50_000),
    ("deep-recursion", KERNEL, 300_000),
    ("deep-recursion", DEFAULT, 50_000),
    ("deep-generator", KERNEL, 50_000),
    ("deep-generator", DEFAULT, 20_000),
    ("equal-table", DEFAULT, 5_000),
    ("data-file", &["--kernel", "--max-memory", "200M"], 100_000),
    ("long-file", DEFAULT, 2_000),
    ("long-file", &["compare"], 1_000),
    ("long-body", KERNEL, 1_000),
    ("long-body", DEFAULT, 1_000),
    ("long-let*", KERNEL, 1_000),
    ("long-let*", DEFAULT, 1_000),
];

/// A run of this size is all start-up, and its time is taken from the others'.
const TINY: u64 = 2;

pub fn section() {
    let columns = ["program", "command", "size", "ms", "ms at ten times", "ratio", "peak MB"];
    heading("Ten times the size", &columns);
    for (name, options, size) in CASES {
        let jobs = [TINY, size, 10 * size].map(|size| job(name, options, size));
        let costs: Vec<_> = race(&jobs, 3).into_iter().flatten().collect();
        let small = costs[1].milliseconds - costs[0].milliseconds;
        let large = costs[2].milliseconds - costs[0].milliseconds;
        let figures = [small, large, large / small].map(figure).join(" | ");
        let command = [&["ouro"], options].concat().join(" ");
        println!("| {name} | `{command}` | {size} | {figures} | {:.0} |", costs[2].megabytes);
    }
}

/// Every case's program prints the sum of the numbers up to `size`.
fn job(name: &str, options: &[&'static str], size: u64) -> Job {
    let lines = |line: fn(u64) -> String| (1..=size).map(line).collect::<String>();
    let definitions = || lines(|n| format!("(define x{n} (+ x{} {n}))\n", n - 1));
    let text = match name {
        "long-file" => format!("(define x0 0)\n{}(display x{size})", definitions()),
        "long-body" => format!("(define (sum x0)\n{}x{size})\n(display (sum 0))", definitions()),
        "long-let*" => {
            let bindings = lines(|n| format!("(x{n} (+ x{} {n}))\n", n - 1));
            format!("(display (let* ((x0 0) {bindings}) x{size}))")
        }
        _ => {
            let definition = program(&format!("scaling/{name}"));
            format!("(define size {size})\n{definition}\n(display (work))")
        }
    };
    let command = [&[OURO], options, &["program.scm"]].concat();
    let job = match options {
        ["compare"] => Job::mentioning(&command, &format!("{0} forms: {0} agree", size + 2)),
        _ => Job::new(&command, &(size * (size + 1) / 2).to_string()),
    };
    let job = job.with_file("program.scm", &text);
    let records = (1..=size).map(|n| format!("({n} \"{:28}\")\n", "a record"));
    if name == "data-file" { job.with_pieces("data", records) } else { job }
}
