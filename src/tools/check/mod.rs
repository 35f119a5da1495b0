//! Checking: `compare` on generated programs.

mod generator;
mod search;

use std::time::Duration;

use super::compare::json;
use super::compare::sides::Verdict;
use crate::Error;
use crate::interpreter::Settings;
use generator::Generator;
use search::Search;
pub use search::{Finding, Results};

/// For a form at depth 1, where a generated program takes about a millisecond.
const TIME_LIMIT: Duration = Duration::from_millis(500);
/// Plenty for any generated program, and soon reached by an evaluator that recurses for ever.
const MEMORY_LIMIT: usize = 128 << 20;
/// Roughly how much slower each further evaluator in a tower is.
const SLOWDOWN_PER_LEVEL: u32 = 20;

/// Which programs to generate.
pub struct Plan {
    pub seed: u64,
    pub programs: usize,
    /// Whether to keep to the subset that courses implement, less the features in `without`.
    pub course_only: bool,
    pub without: Vec<String>,
}

impl Plan {
    pub fn new(seed: u64, without: Vec<String>, settings: &Settings) -> Self {
        let course_only = settings.evaluator.is_some() || !without.is_empty();
        // Programs that use the whole language take twice as long to expand.
        let programs = if course_only { 200 } else { 150 };
        Self { seed, programs, course_only, without }
    }

    fn short_seed(&self) -> u32 {
        (self.seed ^ (self.seed >> 32)) as u32
    }

    fn generator(&self) -> Result<Generator, Error> {
        Generator::start(self.short_seed(), self.course_only, &self.without)
    }

    /// The programs' texts, made as they are asked for.
    pub fn texts(&self) -> Result<impl Iterator<Item = Result<String, Error>>, Error> {
        let mut generator = self.generator()?;
        Ok((0..self.programs).map(move |_| generator.next_program()))
    }
}

/// Tries the plan's programs on the kernel and on the evaluator that `settings` choose.
/// `on_program` is called as each starts.
pub fn check(plan: &Plan, mut settings: Settings, on_program: &dyn Fn()) -> Result<Results, Error> {
    let mut generator = plan.generator()?;
    let extra_levels = settings.level.depth().unwrap_or(0).saturating_sub(1);
    settings.timeout.get_or_insert(TIME_LIMIT * SLOWDOWN_PER_LEVEL.saturating_pow(extra_levels));
    settings.max_memory.get_or_insert(MEMORY_LIMIT);
    Search::start(settings, plan.short_seed())?.run(&mut generator, plan.programs, on_program)
}

impl Results {
    pub fn verdict(&self) -> Verdict {
        match self.finding {
            Some(_) => Verdict::Differ,
            None if self.undecided > 0 => Verdict::Undecided,
            None => Verdict::Agree,
        }
    }
}

pub fn to_json(results: &Results, seed: u64) -> serde_json::Value {
    let difference = results.finding.as_ref().map(|Finding { number, program, row }| {
        serde_json::json!({
            "number": number,
            "program": program.text,
            "atoms": program.atoms,
            "form": json::row(row),
        })
    });
    serde_json::json!({
        "verdict": json::verdict(results.verdict()),
        "against": results.against,
        "seed": seed,
        "programs": results.tried,
        "undecided": results.undecided,
        "difference": difference,
    })
}
