//! `ouro interleavings`: each way that a program with `parallel-execute` can end.
//!
//! prelude/tools/interleavings/ searches one call of `parallel-execute`, and gives a plan for each
//! of its endings. This runs the program once for every list of plans, and gathers the outcomes.

mod report;
mod runs;

use std::collections::VecDeque;
use std::time::Duration;

use indexmap::{IndexMap, IndexSet};

use crate::Error;
use crate::host::program::Program;
use crate::interpreter::Settings;
use crate::kernel::system::Instant;
pub use report::{Ending, Outcome, Report};
use runs::{Branch, Findings, MOST_OUTPUT, Run, Runner, Stage};

/// How many states one call of `parallel-execute` may have, unless the caller says otherwise.
pub const USUAL_MOST_STATES: usize = 100_000;
/// How long the whole exploration may take, unless the settings say otherwise.
const USUAL_TIME: Duration = Duration::from_secs(10);
/// A run costs about as much as this many states.
const STATES_PER_RUN: usize = 100;

/// Tries every order of events in `program`, which is always sandboxed and has no input.
/// The settings' time limit is for all of the runs together.
pub fn explore(program: &Program, settings: Settings, most_states: usize) -> Result<Report, Error> {
    let time_limit = settings.timeout.unwrap_or(USUAL_TIME);
    let most_runs = (most_states / STATES_PER_RUN).max(1);
    let mut runner = Runner::start(program, settings, most_states, most_runs)?;
    let mut exploration = Exploration { most_states, most_runs, time_limit, ..Default::default() };
    let started = Instant::now();
    // The newest come first, so that there are outcomes to show if a limit is reached.
    let mut waiting = VecDeque::from([Vec::new()]);
    while let Some(path) = waiting.pop_front() {
        let time_left = time_limit.saturating_sub(started.elapsed());
        if time_left.is_zero() || exploration.runs_ended == most_runs {
            exploration.note_limit(if time_left.is_zero() { "time" } else { "endings" });
            break;
        }
        let run = runner.run(&path, time_left)?;
        for branch in run.findings.branches.iter().rev() {
            waiting.push_front([&path[..], std::slice::from_ref(branch)].concat());
        }
        exploration.learn(&path, run);
    }
    Ok(exploration.into_report())
}

/// What tells one outcome from another: its output, ending, error and variables.
type Distinction = (String, Ending, Option<String>, Vec<(String, String)>);

#[derive(Default)]
struct Exploration {
    most_states: usize,
    most_runs: usize,
    time_limit: Duration,
    runs_ended: usize,
    outcomes: IndexMap<Distinction, Outcome>,
    /// Why some orders were not tried.
    gaps: IndexSet<String>,
    notes: IndexSet<String>,
}

impl Exploration {
    fn learn(&mut self, path: &[Branch], run: Run) {
        let findings = run.findings;
        self.note_caveats(&findings);
        let Some(output) = run.output else {
            self.runs_ended += 1;
            self.gaps.insert(format!("an order printed more than {MOST_OUTPUT} bytes"));
            return;
        };
        let (ending, error) = match (findings.stage, run.error) {
            _ if run.is_out_of_time => return self.note_limit("time"),
            (Stage::Searched, _) => return,
            (Stage::Searching, error) => {
                let reason = error.map(|error| format!(": {error}")).unwrap_or_default();
                self.gaps.insert(format!("the search was cut short{reason}"));
                return;
            }
            (Stage::Deadlock, _) => (Ending::Deadlock, None),
            (Stage::Ran, None) => (Ending::Finished, None),
            (Stage::Ran, error) => (Ending::Error, error),
        };
        if path.is_empty() && ending == Ending::Finished {
            self.notes.insert(if findings.has_own_parallel_execute {
                "the program has its own parallel-execute; without that, Ouro's is used".to_owned()
            } else {
                "parallel-execute was never called, so there is only one order".to_owned()
            });
        }
        self.runs_ended += 1;
        self.add(Outcome::new(path, output, ending, error));
    }

    fn add(&mut self, outcome: Outcome) {
        let error = outcome.error.as_ref().map(Error::to_string);
        let key = (outcome.output.clone(), outcome.ending, error, outcome.variables.clone());
        let is_shorter = |known: &Outcome| outcome.schedule.len() < known.schedule.len();
        if self.outcomes.get(&key).is_none_or(is_shorter) {
            self.outcomes.insert(key, outcome);
        }
    }

    fn note_caveats(&mut self, findings: &Findings) {
        if let Some(limit) = &findings.limit {
            self.note_limit(limit);
        }
        for name in &findings.unrepeatable_calls {
            let gap = format!("a process calls {name}, which cannot be taken back and tried again");
            self.gaps.insert(gap);
        }
        if findings.has_racy_test_and_set {
            let note = "the program's test-and-set! is not atomic, so two processes can both get \
                        a lock (exercise 3.46); without-interrupts would make it so";
            self.notes.insert(note.to_owned());
        }
    }

    fn note_limit(&mut self, limit: &str) {
        self.gaps.insert(match limit {
            "time" => {
                let seconds = self.time_limit.as_secs_f64();
                format!("the time limit is {seconds} s; --timeout raises it")
            }
            "states" => {
                format!("the limit is {} states; --max-states raises it", self.most_states)
            }
            _ => format!("the limit is {} endings; --max-states raises it", self.most_runs),
        });
    }

    fn into_report(self) -> Report {
        let mut outcomes: Vec<_> = self.outcomes.into_values().collect();
        outcomes.sort_by_key(|outcome| (outcome.ending, outcome.schedule.len()));
        Report {
            outcomes,
            gaps: self.gaps.into_iter().collect(),
            notes: self.notes.into_iter().collect(),
        }
    }
}
