//! `cargo bench`: times every level of Ouro beside whichever other Schemes are
//! on PATH, checking every answer. Name sections to run only those:
//! `cargo bench -- classic larger tower start scaling`.

mod measure;
mod systems;

use std::path::Path;

use measure::{Bench, Cost};
use systems::System;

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
];

type Section = (&'static str, fn(&Bench));

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let sections: [Section; 5] = [
        ("classic", |bench| programs(bench, "classic", CLASSIC, &systems::for_classic())),
        ("larger", |bench| programs(bench, "larger", LARGER, &systems::for_larger())),
        ("tower", tower),
        ("start", start),
        ("scaling", scaling),
    ];
    for word in &wanted {
        assert!(sections.iter().any(|(name, _)| name == word), "there is no section named {word}");
    }
    for (name, section) in sections {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            section(&Bench::new());
        }
    }
}

fn program(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("benches/programs/{name}.scm"));
    std::fs::read_to_string(path).expect("the benchmark programs are in the checkout")
}

fn heading(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

/// Three significant digits, or a whole number.
fn figure(number: f64) -> String {
    format!("{number:.*}", (2.0 - number.log10().floor()).clamp(0.0, 3.0) as usize)
}

fn programs(bench: &Bench, folder: &str, programs: &[(&str, &str)], systems: &[System]) {
    let names = programs.iter().map(|&(name, _)| name);
    let columns: Vec<_> =
        ["system"].into_iter().chain(names).chain(["mean", "ratio", "peak MB"]).collect();
    heading(
        "Milliseconds for each (work); the geometric mean, and its ratio to the first row",
        &columns,
    );
    let mut first_mean = None;
    for system in systems {
        let cost = |&(name, answer): &(&str, &str)| {
            bench.work(system, &program(&format!("{folder}/{name}")), answer)
        };
        let costs: Vec<Cost> = programs.iter().map(cost).collect();
        let mean = (costs.iter().map(|cost| cost.milliseconds.ln()).sum::<f64>()
            / costs.len() as f64)
            .exp();
        let ratio = mean / *first_mean.get_or_insert(mean);
        let peak = costs.iter().map(|cost| cost.megabytes).fold(0.0, f64::max);
        let figures = costs.iter().map(|cost| cost.milliseconds).chain([mean, ratio]).map(figure);
        println!("| {} | {} | {peak:.0} |", system.name, figures.collect::<Vec<_>>().join(" | "));
    }
}

fn tower(bench: &Bench) {
    heading("The tower: (fib 12)", &["depth", "ms", "times the level below"]);
    let text = program("classic/fib") + "(define (work) (fib 12))";
    let mut below = None;
    for depth in ["0", "1", "2", "3"] {
        let time = bench.work(&System::ouro(&["--depth", depth]), &text, "144").milliseconds;
        let ratio = below.replace(time).map(|below| figure(time / below));
        println!("| {depth} | {} | {} |", figure(time), ratio.unwrap_or_default());
    }
}

fn start(bench: &Bench) {
    heading("Whole runs, start-up included", &["command", "ms", "peak MB"]);
    let ouro = systems::OURO;
    bench.run(&[ouro, "prelude", "edited"]);
    let edit = "(set! evlist (let ((usual evlist)) (lambda (exps env) (usual exps env))))";
    bench.write("edited/eval.scm", &(include_str!("../../prelude/eval.scm").to_owned() + edit));
    bench.write("5000-lines.scm", &long_program());
    let commands: [(&[&str], &str); 7] = [
        (&[ouro, "-e", "1"], "1"),
        (&[ouro, "--prelude", "edited", "-e", "1"], "1"),
        (&[ouro, "--lang", "analyze", "-e", "1"], "1"),
        (&["guile", "-c", "1"], ""),
        (&[ouro, "5000-lines.scm"], "3"),
        (&[ouro, "--kernel", "5000-lines.scm"], "3"),
        (&["guile", "--no-auto-compile", "5000-lines.scm"], "3"),
    ];
    for (command, answer) in
        commands.into_iter().filter(|(command, _)| systems::is_installed(command[0]))
    {
        let cost = bench.best_of(15, command, answer);
        let shown = command.join(" ").replace(ouro, "ouro");
        println!("| `{shown}` | {} | {:.0} |", figure(cost.milliseconds), cost.megabytes);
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

fn scaling(bench: &Bench) {
    heading("Ten times the size", &["program", "level", "size", "ms", "ms at ten times", "ratio"]);
    for (name, size) in [("live-data", 300_000), ("deep-generator", 50_000)] {
        for system in [System::ouro(&["--kernel"]), System::ouro(&[])] {
            let [small, large] = [size, 10 * size].map(|size: u64| {
                let text = format!("(define size {size})\n{}", program(&format!("scaling/{name}")));
                bench.once(&system, &text, &(size * (size + 1) / 2).to_string()).milliseconds
            });
            let figures = [small, large, large / small].map(figure).join(" | ");
            println!("| {name} | {} | {size} | {figures} |", system.name);
        }
    }
}
