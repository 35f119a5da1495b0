//! The evaluator under examination, beside its reference. Each program starts from a fresh state.

use std::time::Duration;

use super::Plan;
use super::examiner::Pace;
use crate::diagnostics::Cause;
use crate::interpreter::{Adaptation, Settings, Snapshot, Warnings};
#[cfg(feature = "cli")]
use crate::tools::command::{CommandSides, Reuse};
use crate::tools::compare::effects::Target;
use crate::tools::compare::sides::{Ending, Row, Sides, Verdict};
use crate::tools::compare::world::World;
use crate::{Error, ErrorKind};

pub enum Subject {
    InScheme(Box<InScheme>),
    #[cfg(feature = "cli")]
    Command(Box<CommandSides>),
}

/// One of the prelude's evaluators, or a file of the user's.
pub struct InScheme {
    sides: Sides,
    fresh: [Snapshot; 2],
    adaptation: Option<Adaptation>,
    /// It prints of its own accord, so only values are compared.
    logs: bool,
}

impl Subject {
    pub fn start(plan: &Plan, mut settings: Settings) -> Result<Self, Error> {
        // What is said of an edited prelude matters; what is said of generated programs does not.
        if settings.prelude.is_none() {
            settings.warnings = Warnings::hidden();
        }
        #[cfg(feature = "cli")]
        if let Some(command) = &plan.command {
            return Ok(Self::Command(Box::new(CommandSides::start(command, settings)?)));
        }
        let world = World::new(Some(Box::new(std::io::empty())), Some(plan.short_seed()));
        let mut sides = Sides::start(settings, &world)?;
        for side in sides.interpreters() {
            side.settings.warnings = Warnings::hidden();
        }
        let fresh = sides.snapshot();
        let adaptation = sides.adaptation().cloned();
        Ok(Self::InScheme(Box::new(InScheme { sides, fresh, adaptation, logs: false })))
    }

    /// What the reference and the evaluator are called.
    pub fn names(&self) -> [String; 2] {
        match self {
            Self::InScheme(subject) => ["kernel".to_owned(), subject.sides.name.clone()],
            #[cfg(feature = "cli")]
            Self::Command(sides) => [sides.reference_name().to_owned(), "command".to_owned()],
        }
    }

    pub fn adaptation(&self) -> Option<&Adaptation> {
        match self {
            Self::InScheme(subject) => subject.adaptation.as_ref(),
            #[cfg(feature = "cli")]
            Self::Command(_) => None,
        }
    }

    pub fn notes(&self) -> Vec<String> {
        match self {
            Self::InScheme(_) => self.adaptation().map(Adaptation::sentences).unwrap_or_default(),
            #[cfg(feature = "cli")]
            Self::Command(sides) => sides.notes(),
        }
    }

    pub fn words(&self) -> &[String] {
        self.adaptation().map_or(&[], |adaptation| &adaptation.words)
    }

    /// The rows of a program, up to the first that does not agree.
    #[cfg_attr(not(feature = "cli"), expect(unused_variables))]
    pub fn attempt(&mut self, text: &str, limit: Duration, pace: Pace) -> Result<Vec<Row>, Error> {
        match self {
            Self::InScheme(subject) => subject.attempt(text, limit),
            #[cfg(feature = "cli")]
            Self::Command(sides) => {
                let reuse = match pace {
                    Pace::Fresh | Pace::Final => Reuse::Never,
                    Pace::Fixed => Reuse::WithoutState,
                    Pace::Apart => Reuse::WithOwnNames,
                    Pace::Hurried => Reuse::UntilFailure,
                };
                sides.attempt(text, limit, reuse)
            }
        }
    }

    /// How much of an attempt's time was the evaluator's doing.
    #[cfg_attr(not(feature = "cli"), expect(unused_variables))]
    pub fn share_of(&self, whole: Duration, rows: &[Row]) -> Duration {
        match self {
            Self::InScheme(_) => rows.iter().map(|row| row.outcomes[1].time).sum(),
            #[cfg(feature = "cli")]
            Self::Command(_) => whole,
        }
    }

    /// Whether a file of the user's prints when the program does not. It is an error if it cannot
    /// evaluate even a number, since then it has been called wrongly.
    pub fn logs(&mut self, limit: Duration) -> Result<bool, Error> {
        let subject = match self {
            Self::InScheme(subject) if subject.adaptation.is_some() => subject,
            _ => return Ok(false),
        };
        for row in subject.attempt("1 ((lambda (x) x) 1)", limit)? {
            let outcome = &row.outcomes[1];
            if let (Ending::Error(error), "1") = (&outcome.ending, row.source.as_str()) {
                let mut error = error.clone();
                error.0.kind = ErrorKind::Unreadable;
                return Err(error.with_help("the evaluator cannot be checked: it fails on `1`"));
            }
            subject.logs |= !outcome.effects.text(&Target::Output).is_empty();
        }
        Ok(subject.logs)
    }

    /// A name that is unbound in the evaluator's own code, when one of its files did not load, is
    /// a failure to load and no fault.
    pub fn excuse(&self, row: &Row) -> Result<(), Error> {
        let lost_file = self.adaptation().and_then(|adaptation| adaptation.lost_file.as_ref());
        match (lost_file, &row.outcomes[1].ending) {
            (Some(lost_file), Ending::Error(error))
                if error.cause() == Cause::Unbound && row.verdict == Verdict::Differ =>
            {
                Err(lost_file.clone().with_help(format!("it went on to fail with {error}")))
            }
            _ => Ok(()),
        }
    }
}

impl InScheme {
    fn attempt(&mut self, text: &str, limit: Duration) -> Result<Vec<Row>, Error> {
        self.sides.restore(&self.fresh);
        self.set_limit(None);
        self.sides.open("<program>", text, true)?;
        self.set_limit(Some(limit));
        let mut rows: Vec<Row> = Vec::new();
        while rows.last().is_none_or(|row| row.verdict == Verdict::Agree) {
            match self.sides.next_row() {
                Ok(Some(row)) => rows.push(self.without_logs(row)),
                Ok(None) => break,
                // A busy machine can use up a hurried limit on reading a form.
                Err(error) if error.kind() == ErrorKind::Limit => {
                    if error.cause() == Cause::Interrupted {
                        return Err(error);
                    }
                    return self.attempt(text, limit * 2);
                }
                Err(error) => return Err(error),
            }
        }
        Ok(rows)
    }

    fn without_logs(&self, mut row: Row) -> Row {
        if self.adaptation.is_some() {
            row.outcomes[1].effects.forget(&Target::ErrorOutput);
        }
        if self.logs {
            row.outcomes[1].effects.forget(&Target::Output);
            row.verdict = self.sides.judge(&row.outcomes[0], &row.outcomes[1]);
        }
        row
    }

    fn set_limit(&mut self, limit: Option<Duration>) {
        self.sides.interpreters().into_iter().for_each(|side| side.settings.timeout = limit);
    }
}
