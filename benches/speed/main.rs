//! `cargo bench`: times every level of Ouro beside whichever other Schemes are
//! on PATH, checking every answer. Name sections to run only those:
//! `cargo bench -- classic start`. Each table has its heading in docs/performance.md.

mod check;
mod collapse;
mod interleavings;
mod limits;
mod measure;
mod scaling;
mod systems;

use std::path::Path;

use measure::{Cost, Job, ROUNDS, race};
use systems::{OURO, System};

const CLASSIC: &[(&str, &str)] = &[
    ("fib", "17711"),
    ("tak", "7"),
    ("queens", "92"),
    ("msort", "32152"),
    ("deriv", "16200"),
    ("objects", "50045000"),
    ("mandel", "27253"),
];

const LARGER: &[(&str, &str)] = &[
    ("generators", "50005000"),
    ("streams", "2741"),
    ("strings", "743628"),
    ("bignums", "207725"),
    ("live-heap", "512000"),
    ("macros", "20100"),
    ("vectors", "518"),
    ("roots", "59651"),
    ("rationals", "198225"),
    ("read", "499500"),
];

type Section = (&'static str, fn());

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let sections: &[Section] = &[
        ("classic", || programs("classic", CLASSIC, &systems::for_classic())),
        ("larger", || programs("larger", LARGER, &systems::for_larger())),
        ("tower", tower),
        ("interleavings", interleavings::interleavings),
        ("start", start),
        ("scaling", scaling::section),
        ("limits", limits::section),
        ("collapse", collapse::section),
        ("check", check::section),
    ];
    let names: Vec<_> = sections.iter().map(|&(name, _)| name).collect();
    if let Some(word) = wanted.iter().find(|word| !names.contains(&word.as_str())) {
        eprintln!("There is no section named {word}. Choose from: {}", names.join(" "));
        std::process::exit(2);
    }
    for &(name, section) in sections {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            section();
        }
    }
}

fn program(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("benches/programs/{name}.scm"));
    std::fs::read_to_string(path).expect("the benchmark programs are in the checkout")
}

fn heading(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

/// Three significant digits, or a whole number.
fn figure(number: f64) -> String {
    format!("{number:.*}", (2.0 - number.log10().floor()).clamp(0.0, 5.0) as usize)
}

/// For jobs that are all Ouro's, and so cannot fail quietly.
fn milliseconds(jobs: &[Job], rounds: usize) -> Vec<f64> {
    race(jobs, rounds).into_iter().flatten().map(|cost| cost.milliseconds).collect()
}

fn programs(folder: &str, programs: &[(&str, &str)], systems: &[System]) {
    let names = programs.iter().map(|&(name, _)| name);
    let columns: Vec<_> =
        ["system"].into_iter().chain(names).chain(["mean", "ratio", "peak MB"]).collect();
    heading(&format!("The {folder} programs"), &columns);
    let mut rows = vec![Vec::new(); systems.len()];
    for (name, answer) in programs {
        let text = program(&format!("{folder}/{name}"));
        let jobs: Vec<_> = systems.iter().map(|system| Job::work(system, &text, answer)).collect();
        rows.iter_mut().zip(race(&jobs, ROUNDS)).for_each(|(row, cost)| row.push(cost));
    }
    let first_mean = geometric_mean(&rows[0]);
    for (system, costs) in systems.iter().zip(rows) {
        let mean = geometric_mean(&costs);
        let ratio = mean.zip(first_mean).map(|(mean, first)| mean / first);
        let peak = costs.iter().flatten().map(|cost| cost.megabytes).fold(0.0, f64::max);
        let times =
            costs.iter().map(|cost| cost.map_or("fails".into(), |c| figure(c.milliseconds)));
        let summary = [mean, ratio].map(|number| number.map(figure).unwrap_or_default());
        let cells: Vec<_> = times.chain(summary).collect();
        println!("| {} | {} | {peak:.0} |", system.name, cells.join(" | "));
    }
}

fn geometric_mean(costs: &[Option<Cost>]) -> Option<f64> {
    let logarithms = costs.iter().map(|cost| cost.map(|cost| cost.milliseconds.ln()));
    Some((logarithms.sum::<Option<f64>>()? / costs.len() as f64).exp())
}

fn tower() {
    heading("The tower", &["depth", "ms", "times the level below"]);
    let text = program("classic/fib") + "(define (work) (fib 12))";
    let job = |depth| Job::work(&System::ouro(&["--depth", depth]), &text, "144");
    let mut below = None;
    for (depth, time) in
        milliseconds(&["0", "1", "2", "3"].map(job), ROUNDS).into_iter().enumerate()
    {
        let ratio = below.replace(time).map(|below| figure(time / below));
        println!("| {depth} | {} | {} |", figure(time), ratio.unwrap_or_default());
    }
}

fn start() {
    heading("Whole runs", &["command", "ms", "peak MB"]);
    let edit = "(set! evlist (let ((usual evlist)) (lambda (exps env) (usual exps env))))";
    let edited = include_str!("../../prelude/eval.scm").to_owned() + edit;
    let mut commands: Vec<(&[&str], &str)> = vec![
        (&[OURO, "-e", "1"], "1"),
        (&[OURO, "--prelude", "edited", "-e", "1"], "1"),
        (&[OURO, "--lang", "analyze", "-e", "1"], "1"),
        (&["guile", "-c", "1"], ""),
        (&[OURO, "5000-lines.scm"], "3"),
        (&[OURO, "--kernel", "5000-lines.scm"], "3"),
        (&["guile", "--no-auto-compile", "5000-lines.scm"], "3"),
    ];
    commands.retain(|(command, _)| systems::is_installed(command[0]));
    let job = |&(command, answer): &(&[&'static str], &str)| {
        Job::new(command, answer)
            .with_file("edited/eval.scm", &edited)
            .with_file("5000-lines.scm", &long_program())
    };
    let jobs: Vec<_> = commands.iter().map(job).collect();
    for ((command, _), cost) in commands.iter().zip(race(&jobs, 20)) {
        let Cost { milliseconds, megabytes } = cost.expect("the right answer");
        let shown = command.join(" ").replace(OURO, "ouro");
        println!("| `{shown}` | {} | {megabytes:.0} |", figure(milliseconds));
    }
}

/// 500 procedures of ten lines each, in the forms that a course uses.
fn long_program() -> String {
    let procedure = |n| {
        format!(
            "(define (procedure-{n} items limit)
               (define (small? x) (and (number? x) (< x limit)))
               (let loop ((rest items) (count 0))
                 (cond ((null? rest) count)
                       ((small? (car rest))
                        (let* ((a (car rest)) (b (* a {n})))
                          (loop (cdr rest) (+ count (if (or (> b 10) (= a 1)) 1 0)))))
                       (else (case (car rest)
                               ((x y) (loop (cdr rest) (+ count 1)))
                               (else (loop (cdr rest) (car `(,count))))))))) \n"
        )
    };
    (0..500).map(procedure).collect::<String>() + "(display (procedure-499 '(1 2 x 90 z) 5))"
}
