//! Timing processes: repeat `(work)` until a run is long enough, check the
//! answer, keep the best of a few runs, and subtract start-up.

use std::fs::File;
use std::io::{BufWriter, Read, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::systems::{OURO, System};

const LONG_ENOUGH_MS: f64 = 80.0;
/// How many runs the best is taken from, as a rule.
pub const ROUNDS: usize = 3;
/// A job gets no further run once it has had this much time.
const TIME_FOR_A_JOB_MS: f64 = 1000.0;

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

/// A command to time, in a folder of its own.
pub struct Job {
    folder: tempfile::TempDir,
    command: Vec<&'static str>,
    answer: String,
    /// Whether the answer need only be somewhere in what is printed, complaints included.
    is_mention: bool,
    /// How many times a run does the work, and the milliseconds that it takes to do none.
    count: usize,
    start_up: f64,
}

impl Job {
    /// A whole process, start-up included.
    pub fn new(command: &[&'static str], answer: &str) -> Self {
        let folder = tempfile::tempdir().expect("a temporary folder");
        let (command, answer) = (command.to_vec(), answer.to_owned());
        Self { folder, command, answer, is_mention: false, count: 1, start_up: 0.0 }
    }

    /// The same, for a command that prints a report with these words in it.
    pub fn mentioning(command: &[&'static str], words: &str) -> Self {
        Self { is_mention: true, ..Self::new(command, words) }
    }

    pub fn with_file(self, name: &str, text: &str) -> Self {
        self.with_pieces(name, [text.to_owned()])
    }

    /// A long file is never held whole, since a child's peak memory starts from this process's.
    pub fn with_pieces(self, name: &str, pieces: impl IntoIterator<Item = String>) -> Self {
        let path = self.folder.path().join(name);
        let write = || {
            std::fs::create_dir_all(path.parent().expect("a file is in a folder"))?;
            let mut file = BufWriter::new(File::create(&path)?);
            pieces.into_iter().try_for_each(|piece| file.write_all(piece.as_bytes()))?;
            file.flush()
        };
        write().expect("a writable temporary folder");
        self
    }

    /// A job that does the work once, and knows how long it takes to do none.
    pub fn once(system: &System, program: &str, answer: &str) -> Self {
        let text = if system.through_textbook {
            let evaluator = include_str!("../programs/textbook-eval.scm");
            let forms =
                format!("(append '({program}\n{DRIVER}) (list (list 'repeat-work {COUNT} 0)))");
            format!("{evaluator}\n(display (run-program {forms}))\n")
        } else {
            format!("{program}\n{DRIVER}\n(display (repeat-work {COUNT} 0))\n")
        };
        let idle = Self::new(&[&system.command[..], &["program.scm"]].concat(), "0")
            .with_file("program.scm", &(text + system.ending))
            .with_count(0);
        let idle = system.files.iter().fold(idle, |job, (name, text)| job.with_file(name, text));
        let times = (0..ROUNDS).filter_map(|_| idle.run()).map(|cost| cost.milliseconds);
        let start_up = times.fold(f64::INFINITY, f64::min);
        Self { start_up, answer: answer.into(), ..idle }.with_count(1)
    }

    /// One `(work)` among many.
    pub fn work(system: &System, program: &str, answer: &str) -> Self {
        let mut job = Self::once(system, program, answer);
        while let Some(time) = job.run().map(|cost| cost.milliseconds - job.start_up)
            && time < LONG_ENOUGH_MS
        {
            let count = job.count as f64 * 1.2 * LONG_ENOUGH_MS / time.max(5.0);
            job = job.with_count(count.ceil() as usize);
        }
        job
    }

    fn with_count(self, count: usize) -> Self {
        Self { count, ..self }.with_file("count", &count.to_string())
    }

    /// The cost of the whole process, unless a peer gets the answer wrong. Ouro must not.
    fn run(&self) -> Option<Cost> {
        let started = Instant::now();
        let mut child = Command::new(self.command[0])
            .args(&self.command[1..])
            .current_dir(self.folder.path())
            .env("XDG_CACHE_HOME", self.folder.path())
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(if self.is_mention { Stdio::piped() } else { Stdio::null() })
            .spawn()
            .expect("an installed program starts");
        let mut output = String::new();
        _ = child.stdout.take().map(|mut stdout| stdout.read_to_string(&mut output));
        _ = child.stderr.take().map(|mut stderr| stderr.read_to_string(&mut output));
        let usage = child.wait4().expect("a child can be waited for").rusage;
        let milliseconds = started.elapsed().as_secs_f64() * 1000.0;
        let is_right =
            output.trim() == self.answer || self.is_mention && output.contains(&self.answer);
        assert!(is_right || self.command[0] != OURO, "{:?} printed {output}", self.command);
        let cost = Cost { milliseconds, megabytes: usage.maxrss as f64 / 1e6 };
        is_right.then_some(cost)
    }
}

/// The best cost of each job. They take turns, so that a slow spell of the machine falls on all.
pub fn race(jobs: &[Job], rounds: usize) -> Vec<Option<Cost>> {
    let mut runs = vec![Vec::<Cost>::new(); jobs.len()];
    for _ in 0..rounds {
        for (job, runs) in jobs.iter().zip(&mut runs) {
            if runs.iter().map(|cost| cost.milliseconds).sum::<f64>() < TIME_FOR_A_JOB_MS {
                runs.extend(job.run());
            }
        }
    }
    let best = |(job, runs): (&Job, Vec<Cost>)| {
        let best = runs.into_iter().min_by(|a, b| a.milliseconds.total_cmp(&b.milliseconds))?;
        Some(Cost { milliseconds: (best.milliseconds - job.start_up) / job.count as f64, ..best })
    };
    jobs.iter().zip(runs).map(best).collect()
}
