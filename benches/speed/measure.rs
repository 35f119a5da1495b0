//! Timing a process: repeat `(work)` until a run is long enough, check the
//! answer, keep the best of a few runs, and subtract start-up.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::systems::System;

const LONG_ENOUGH_MS: f64 = 300.0;
/// Runs that take longer than this are not repeated.
const TOO_LONG_MS: f64 = 2500.0;

/// The count is in a file of its own, so that a compiler's cache serves every count.
const COUNT: &str = "(call-with-input-file \"count\" read)";
const DRIVER: &str = "
(define (repeat-work count answer)
  (if (= count 0) answer (repeat-work (- count 1) (work))))";

#[derive(Clone, Copy)]
pub struct Cost {
    pub milliseconds: f64,
    pub megabytes: f64,
}

/// A folder to run in.
pub struct Bench(tempfile::TempDir);

impl Bench {
    pub fn new() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder"))
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).expect("a writable temporary folder");
    }

    /// The cost of a whole process, and what it printed.
    pub fn run(&self, command: &[&str]) -> (Cost, String) {
        let started = Instant::now();
        let mut child = Command::new(command[0])
            .args(&command[1..])
            .current_dir(self.0.path())
            .env("XDG_CACHE_HOME", self.0.path())
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("an installed program starts");
        let mut output = String::new();
        _ = child.stdout.take().map(|mut stdout| stdout.read_to_string(&mut output));
        let usage = child.wait4().expect("a child can be waited for").rusage;
        let milliseconds = started.elapsed().as_secs_f64() * 1000.0;
        (Cost { milliseconds, megabytes: usage.maxrss as f64 / 1e6 }, output)
    }

    pub fn best_of(&self, runs: usize, command: &[&str], answer: &str) -> Cost {
        let mut best: Option<Cost> = None;
        for _ in 0..runs {
            let (cost, output) = self.run(command);
            assert_eq!(output.trim(), answer, "wrong answer from {command:?}");
            best = best.filter(|best| best.milliseconds < cost.milliseconds).or(Some(cost));
            if cost.milliseconds > TOO_LONG_MS {
                break;
            }
        }
        best.expect("at least one run")
    }

    /// Writes the program for a system, and gives the cost of running `(work)` so many times.
    fn prepare(
        &self,
        system: &System,
        program: &str,
        answer: &str,
    ) -> impl Fn(usize, usize) -> Cost {
        let run = if system.through_textbook {
            let evaluator = include_str!("../programs/textbook-eval.scm");
            format!(
                "{evaluator}\n(display (run-program (append '({program}\n{DRIVER}) (list (list 'repeat-work {COUNT} 0)))))"
            )
        } else {
            format!("{program}\n{DRIVER}\n(display (repeat-work {COUNT} 0))")
        };
        // MIT Scheme would go on to its REPL.
        let ending =
            if system.command[0] == "mit-scheme" { "(flush-output) (%exit 0)" } else { "" };
        self.write("program.scm", &format!("{run}\n{ending}\n"));
        let command = [&system.command[..], &["program.scm"]].concat();
        self.write("count", "0");
        // The first run fills any cache.
        self.run(&command);
        let start_up = self.best_of(3, &command, "0").milliseconds;
        move |runs, count| {
            self.write("count", &count.to_string());
            let cost = self.best_of(runs, &command, answer);
            Cost { milliseconds: cost.milliseconds - start_up, ..cost }
        }
    }

    /// The cost of the first `(work)` in a process.
    pub fn once(&self, system: &System, program: &str, answer: &str) -> Cost {
        self.prepare(system, program, answer)(5, 1)
    }

    /// The cost of one `(work)` among many.
    pub fn work(&self, system: &System, program: &str, answer: &str) -> Cost {
        let cost_of = self.prepare(system, program, answer);
        let mut count = 1;
        loop {
            let trial = cost_of(1, count);
            if trial.milliseconds >= LONG_ENOUGH_MS {
                let cost = if trial.milliseconds > TOO_LONG_MS { trial } else { cost_of(3, count) };
                return Cost { milliseconds: cost.milliseconds / count as f64, ..cost };
            }
            count *= (1.2 * LONG_ENOUGH_MS / trial.milliseconds.max(10.0)).ceil() as usize;
        }
    }
}
