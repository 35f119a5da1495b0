//! `--collapse`: against the kernel, against the dialects' own speed, and its start-up.

use crate::measure::{Job, ROUNDS};
use crate::systems::{self, OURO, System};
use crate::{CLASSIC, LARGER, figure, heading, long_program, milliseconds, program};

/// The solutions whose languages should run nearly as fast as Scheme.
const SOLUTIONS: [(&str, &str); 4] = [
    ("while", include_str!("../../exercises/while/solution.scm")),
    ("where", include_str!("../../exercises/where/solution.scm")),
    ("right-to-left", include_str!("../../exercises/right-to-left/solution.scm")),
    ("empty-is-false", include_str!("../../exercises/empty-is-false/solution.scm")),
];

/// A dialect, a program, and ten times its answer.
const DIALECTS: [(&str, &str, &str); 3] = [
    ("lazy", "dialects/lazy", "8630"),
    ("lazy", "classic/queens", "920"),
    ("amb", "dialects/amb", "920"),
];

/// The usual driver would not do: the lazy evaluator skips work whose answer is thrown away.
const TEN_TIMES: &str = "
(define once work)
(define (times n) (if (= n 0) 0 (+ (once) (times (- n 1)))))
(define (work) (times 10))";

pub fn section() {
    against_the_kernel("classic", CLASSIC);
    against_the_kernel("larger", LARGER);
    dialects();
    whole_runs();
}

fn against_the_kernel(folder: &str, programs: &[(&str, &str)]) {
    let mut rows: Vec<_> =
        ["1", "2", "3"].map(|depth| (System::ouro(&["--collapse", "--depth", depth]), "")).into();
    for (name, solution) in SOLUTIONS {
        let system = System::ouro(&["--collapse", "--prelude", "edited"]);
        rows.push((System { name: format!("`--collapse` with {name}"), ..system }, solution));
    }
    let names = programs.iter().map(|&(name, _)| name);
    let columns: Vec<_> = ["system"].into_iter().chain(names).chain(["mean"]).collect();
    heading(&format!("The {folder} programs, collapsed"), &columns);

    let mut ratios = vec![Vec::new(); rows.len()];
    for (name, answer) in programs {
        let text = program(&format!("{folder}/{name}"));
        let mut jobs = vec![Job::work(&System::ouro(&["--kernel"]), &text, answer)];
        for (system, solution) in &rows {
            let edited = include_str!("../../prelude/eval.scm").to_owned() + solution;
            let system = System { files: vec![("edited/eval.scm", edited)], ..system.clone() };
            jobs.push(Job::work(&system, &text, answer));
        }
        let times = milliseconds(&jobs, ROUNDS);
        for (row, time) in ratios.iter_mut().zip(&times[1..]) {
            row.push(time / times[0]);
        }
    }
    for ((system, _), row) in rows.iter().zip(ratios) {
        let mean = (row.iter().map(|ratio| ratio.ln()).sum::<f64>() / row.len() as f64).exp();
        let cells: Vec<_> = row.into_iter().chain([mean]).map(figure).collect();
        println!("| {} | {} |", system.name, cells.join(" | "));
    }
}

fn dialects() {
    heading("Dialects, collapsed", &["dialect", "program", "ms", "ms collapsed", "times as fast"]);
    for (name, file, answer) in DIALECTS {
        let text = program(file) + TEN_TIMES;
        let systems =
            [System::ouro(&["--lang", name]), System::ouro(&["--collapse", "--lang", name])];
        let times = milliseconds(&systems.map(|system| Job::once(&system, &text, answer)), ROUNDS);
        let figures = [times[0], times[1], times[0] / times[1]].map(figure);
        println!("| {name} | {file} | {} |", figures.join(" | "));
    }
}

fn whole_runs() {
    heading("Whole runs, collapsed", &["command", "ms", "against", "ms", "ratio"]);
    let long = long_program();
    let compare = |command: &[&'static str], answer, peer: &[&'static str], peers_answer| {
        let jobs = [(command, answer), (peer, peers_answer)]
            .map(|(command, answer)| Job::new(command, answer).with_file("5000-lines.scm", &long));
        let times = milliseconds(&jobs, 20);
        let [command, peer] = [command, peer].map(|words| words.join(" ").replace(OURO, "ouro"));
        let [time, peers_time, ratio] = [times[0], times[1], times[0] / times[1]].map(figure);
        println!("| `{command}` | {time} | `{peer}` | {peers_time} | {ratio} |");
    };
    if systems::is_installed("guile") {
        compare(&[OURO, "--collapse", "-e", "1"], "1", &["guile", "-c", "1"], "");
    }
    compare(&[OURO, "--collapse", "5000-lines.scm"], "3", &[OURO, "5000-lines.scm"], "3");
}
