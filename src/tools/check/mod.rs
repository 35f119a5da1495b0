//! Checking: an evaluator is examined on probes, laws and generated programs.
//!
//! `examiner` is the Scheme that chooses the programs, `subject` runs them on both sides, `card`
//! holds the results, and `wording` and `json` tell of them.

mod card;
mod examiner;
mod json;
mod subject;
mod wording;

use std::time::Duration;

use super::compare::sides::{Ending, Row, Verdict};
use crate::Error;
use crate::interpreter::Settings;
use crate::kernel::system::Instant;
pub use card::Card;
use card::Trial;
use examiner::{Answer, Examiner, Pace, Request};
use subject::Subject;

/// For a form at depth 1, where a generated program takes about a millisecond.
const TIME_LIMIT: Duration = Duration::from_millis(500);
/// Plenty for any generated program, and soon reached by an evaluator that recurses for ever.
const MEMORY_LIMIT: usize = 128 << 20;
/// Roughly how much slower each further evaluator in a tower is.
const SLOWDOWN_PER_LEVEL: u32 = 20;
/// An evaluator that loops would make shrinking slow, so candidates get this share of the limit.
const HURRY: u32 = 32;
/// Unless the number of programs was chosen, a slow evaluator gets no more of them once they have
/// taken it this many times the limit for a form, and this many have been tried.
const LIMITS_FOR_PROGRAMS: u32 = 4;
const FEWEST_PROGRAMS: usize = 20;
/// The same for probes, laws and shrinking together, so that no evaluator holds up a class.
const LIMITS_FOR_THE_REST: u32 = 60;

/// What to examine, and how.
#[derive(Clone)]
pub struct Plan {
    pub seed: u64,
    /// How many programs to generate, if not as many as suit the evaluator.
    pub programs: Option<usize>,
    /// The features to excuse.
    pub without: Vec<String>,
    /// A shell command that starts the evaluator, in place of the one that the settings choose.
    pub command: Option<String>,
}

impl Plan {
    pub fn new(seed: u64, without: Vec<String>) -> Self {
        Self { seed, programs: None, without, command: None }
    }

    /// The most programs that will be generated.
    pub fn most_programs(&self, settings: &Settings) -> usize {
        self.programs.unwrap_or(match self.subject_kind(settings) {
            // Each is a process.
            "command" => 60,
            // Programs that use the whole language take twice as long to expand.
            "prelude" if self.without.is_empty() => 150,
            _ => 200,
        })
    }

    fn subject_kind(&self, settings: &Settings) -> &'static str {
        match (&self.command, &settings.evaluator) {
            (Some(_), _) => "command",
            (None, Some(_)) => "file",
            (None, None) => "prelude",
        }
    }

    fn short_seed(&self) -> u32 {
        (self.seed ^ (self.seed >> 32)) as u32
    }

    /// Fails if `without` names something that is not a feature.
    pub fn validate(&self, settings: &Settings) -> Result<(), Error> {
        Examiner::start(self, settings).map(drop)
    }

    /// The programs for an evaluator that has every feature, made as they are asked for.
    pub fn texts(
        &self,
        settings: &Settings,
    ) -> Result<impl Iterator<Item = Result<String, Error>> + use<>, Error> {
        let mut examiner = Examiner::start(self, settings)?;
        let total = self.most_programs(settings);
        Ok((1..=total).map(move |number| examiner.program_text(number, total)))
    }
}

/// Examines the evaluator that the plan or the settings choose. `on_program` is called as each
/// generated program starts.
pub fn check(plan: &Plan, mut settings: Settings, on_program: &dyn Fn()) -> Result<Card, Error> {
    let mut examiner = Examiner::start(plan, &settings)?;
    let total = plan.most_programs(&settings);
    let extra_levels = settings.level.depth().unwrap_or(0).saturating_sub(1);
    let usual_limit = match plan.command {
        Some(_) => TIME_LIMIT * 2,
        None => TIME_LIMIT * SLOWDOWN_PER_LEVEL.saturating_pow(extra_levels),
    };
    let limit = *settings.timeout.get_or_insert(usual_limit);
    settings.max_memory.get_or_insert(MEMORY_LIMIT);
    let may_end_early = plan.programs.is_none() && plan.subject_kind(&settings) != "prelude";
    let subject = Subject::start(plan, settings)?;
    let mut sitting = Sitting {
        card: Card::blank(plan.seed, &subject),
        subject,
        limit,
        time_for_programs: may_end_early.then(|| TIME_LIMIT * LIMITS_FOR_PROGRAMS),
        time_for_the_rest: limit.max(TIME_LIMIT).saturating_mul(LIMITS_FOR_THE_REST),
        trials: Vec::new(),
    };
    let logs = sitting.subject.logs(limit)?;
    let mut request = examiner.begin(total, logs, sitting.subject.words())?;
    loop {
        match request {
            Request::Run(pace, program) => {
                if pace == Pace::Fresh {
                    on_program();
                }
                request = examiner.go_on(&sitting.run(pace, program)?)?;
            }
            Request::Finish(findings) => return Ok(sitting.card.with(findings, sitting.trials)),
        }
    }
}

/// An examination in progress.
struct Sitting {
    subject: Subject,
    card: Card,
    limit: Duration,
    /// What is left of each.
    time_for_programs: Option<Duration>,
    time_for_the_rest: Duration,
    /// Those that the card may show. The examiner knows each by its index.
    trials: Vec<Option<Trial>>,
}

impl Sitting {
    fn run(&mut self, pace: Pace, program: String) -> Result<Answer, Error> {
        let is_spent = match pace {
            Pace::Fresh => {
                self.time_for_programs == Some(Duration::ZERO) && self.card.tried >= FEWEST_PROGRAMS
            }
            Pace::Fixed | Pace::Apart | Pace::Hurried => self.time_for_the_rest.is_zero(),
            Pace::Final => false,
        };
        if is_spent {
            self.card.was_cut_short |= pace != Pace::Fresh;
            return Ok(Answer::plain("spent"));
        }
        let limit = if pace == Pace::Hurried { self.limit / HURRY } else { self.limit };
        let started = Instant::now();
        let rows = self.subject.attempt(&program, limit, pace)?;
        let time = self.subject.share_of(started.elapsed(), &rows);
        let row = telling_row(rows);
        let mut answer = row.as_ref().map_or(Answer::plain("agree"), Answer::about);
        if pace == Pace::Fresh {
            self.time_for_programs = self.time_for_programs.map(|left| left.saturating_sub(time));
            self.card.count(answer.verdict);
        } else {
            self.time_for_the_rest = self.time_for_the_rest.saturating_sub(time);
        }
        if let (Some(row), Pace::Fixed | Pace::Final) = (row, pace) {
            self.subject.excuse(&row)?;
            answer.number = self.trials.len();
            self.trials.push(Some(Trial { program, row }));
        }
        Ok(answer)
    }
}

/// The first row that does not agree, or else the first that the reference takes for a mistake.
fn telling_row(mut rows: Vec<Row>) -> Option<Row> {
    let is_mistake = |row: &Row| matches!(row.outcomes[0].ending, Ending::Error(_));
    let index = rows.iter().position(|row| row.verdict != Verdict::Agree);
    index.or_else(|| rows.iter().position(is_mistake)).map(|index| rows.swap_remove(index))
}
