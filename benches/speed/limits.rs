//! What it costs to reach a limit: programs that never end, run until they are stopped.

use crate::measure::{Job, race};
use crate::systems::OURO;
use crate::{figure, heading};

/// A name, the program, and what its report must say.
type Endless = (&'static str, &'static str, &'static str);

const RECURSION: Endless = ("recursion", "(define (f) (+ 1 (f))) (f)", "recursion too deep");
const LIST: Endless = ("a list", "(let grow ((all '())) (grow (cons 1 all)))", "out of memory");
const STRING: Endless =
    ("a string", "(let grow ((all \"x\")) (grow (string-append all all)))", "out of memory");

const CASES: [(Endless, &[&str]); 5] = [
    (RECURSION, &[]),
    (RECURSION, &["--kernel"]),
    (RECURSION, &["--max-memory", "200M"]),
    (LIST, &["--kernel", "--max-memory", "200M"]),
    (STRING, &["--max-memory", "200M"]),
];

pub fn section() {
    heading("Reaching a limit", &["what grows", "command", "ms", "peak MB"]);
    for ((name, text, report), options) in CASES {
        let job = Job::mentioning(&[&[OURO], options, &["-e", text]].concat(), report);
        let cost = race(&[job], 1)[0].expect("the right report");
        let command = [&["ouro"], options].concat().join(" ");
        println!(
            "| {name} | `{command}` | {} | {:.0} |",
            figure(cost.milliseconds),
            cost.megabytes
        );
    }
}
