//! The examiner is prelude/tools/check.scm, in an interpreter of its own. It is always Ouro's own:
//! edits to the prelude are what is under test.

use super::Plan;
use crate::diagnostics::Cause;
use crate::host::operating_system::OperatingSystem;
use crate::interpreter::Settings;
use crate::kernel::Value;
use crate::tools::compare::sides::{Ending, Row, Verdict};
use crate::{Error, Interpreter, Level};

const FILES: [&str; 20] = [
    "tools/turns.scm",
    "tools/check/subset.scm",
    "tools/check/referee.scm",
    "tools/check/referee-primitives.scm",
    "tools/check/features.scm",
    "tools/check/laws.scm",
    "tools/check/fitting.scm",
    "tools/check/choices.scm",
    "tools/check/generate.scm",
    "tools/check/exercise-forms.scm",
    "tools/check/puzzles.scm",
    "tools/check/scenes.scm",
    "tools/check/beyond.scm",
    "tools/check/programs.scm",
    "tools/check/shrink.scm",
    "tools/check/trials.scm",
    "tools/check/card.scm",
    "tools/check/probing.scm",
    "tools/check/search.scm",
    "tools/check.scm",
];

const EXPORTS: [&str; 5] =
    ["known-features", "prepare-check!", "program-text", "start-check!", "continue-check!"];

/// Why a program is to be run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    /// It has been generated.
    Fresh,
    /// It is a probe, or rests on a law.
    Fixed,
    /// It rests on a law, and defines only names that no other program has.
    Apart,
    /// It is a step in shrinking.
    Hurried,
    /// It is to be shown as a fault.
    Final,
}

pub enum Request {
    Run(Pace, String),
    Finish(Findings),
}

/// The fields of a <trial> in tools/check/trials.scm.
pub struct Answer {
    pub verdict: &'static str,
    is_mistaken: bool,
    erred: bool,
    is_unbound: bool,
    reply: String,
    pub number: usize,
}

impl Answer {
    pub fn plain(verdict: &'static str) -> Self {
        Self {
            verdict,
            is_mistaken: false,
            erred: false,
            is_unbound: false,
            reply: String::new(),
            number: 0,
        }
    }

    /// Every program ends, so an evaluator that reaches a limit is at fault.
    pub fn about(row: &Row) -> Self {
        let [reference, other] = row.outcomes.each_ref().map(|outcome| &outcome.ending);
        let verdict = match (row.verdict, reference) {
            (Verdict::Agree, _) => "agree",
            (Verdict::Differ, _) => "differ",
            (Verdict::Undecided, Ending::Limit(_)) => "undecided",
            (Verdict::Undecided, _) => "loop",
        };
        let reply = match other {
            Ending::Value { shown, .. } => shown.clone(),
            Ending::Error(error) | Ending::Limit(error) => error.message().to_owned(),
            Ending::Exit(_) => String::new(),
        };
        Self {
            verdict,
            is_mistaken: matches!(reference, Ending::Error(_)),
            erred: !matches!(other, Ending::Value { .. }),
            is_unbound: matches!(other, Ending::Error(error) if error.cause() == Cause::Unbound),
            reply: reply.chars().take(500).collect(),
            number: 0,
        }
    }
}

/// What tools/check/card.scm has at the end. A trial goes by its number.
pub struct Findings {
    pub faults: Vec<FoundFault>,
    pub missing: Vec<FoundMissing>,
    pub present: Vec<String>,
    pub untested: Vec<String>,
    pub notes: Vec<String>,
    pub is_lazy: bool,
    pub little_was_tested: bool,
}

pub struct FoundFault {
    pub trial: usize,
    pub rule: Option<String>,
    pub shrunk_from: usize,
    pub atoms: usize,
}

pub struct FoundMissing {
    pub name: String,
    pub is_required: bool,
    pub trial: Option<usize>,
    pub atoms: usize,
}

pub struct Examiner(Interpreter);

impl Examiner {
    pub fn start(plan: &Plan, settings: &Settings) -> Result<Self, Error> {
        let own_settings = Settings { level: Level::Kernel, ..Settings::default() };
        let mut scheme = Interpreter::start(own_settings, Box::<OperatingSystem>::default())?;
        scheme.load_tool(&FILES, &EXPORTS)?;
        let features = scheme.call("known-features", &[])?;
        let features = scheme.texts(features);
        if let Some(name) = plan.without.iter().find(|name| !features.contains(name)) {
            return Err(Error::wrong_call(format!("--without: {name} is not a feature"))
                .with_help(format!("the features are: {}", features.join(" "))));
        }
        let mut this = Self(scheme);
        let is_lispy = plan.command.is_some() && settings.language.as_deref() == Some("lispy");
        let arguments = [
            Value::count(plan.short_seed() as usize),
            this.0.machine.runtime.heap.string(plan.subject_kind(settings)),
            Value::boolean(is_lispy),
            this.strings(&plan.without),
        ];
        this.0.call("prepare-check!", &arguments)?;
        Ok(this)
    }

    pub fn program_text(&mut self, number: usize, total: usize) -> Result<String, Error> {
        let text = self.0.call("program-text", &[Value::count(number), Value::count(total)])?;
        Ok(self.0.machine.runtime.heap.text(text).unwrap_or_default())
    }

    pub fn begin(&mut self, total: usize, logs: bool, words: &[String]) -> Result<Request, Error> {
        let arguments = [Value::count(total), Value::boolean(logs), self.strings(words)];
        let request = self.0.call("start-check!", &arguments)?;
        Ok(self.read(request))
    }

    pub fn go_on(&mut self, answer: &Answer) -> Result<Request, Error> {
        let heap = &mut self.0.machine.runtime.heap;
        let arguments = [
            heap.string(answer.verdict),
            Value::boolean(answer.is_mistaken),
            Value::boolean(answer.erred),
            Value::boolean(answer.is_unbound),
            heap.string(&answer.reply),
            Value::count(answer.number),
        ];
        let request = self.0.call("continue-check!", &arguments)?;
        Ok(self.read(request))
    }

    fn strings(&mut self, texts: &[String]) -> Value {
        let heap = &mut self.0.machine.runtime.heap;
        let strings: Vec<_> = texts.iter().map(|text| heap.string(text)).collect();
        heap.list(&strings)
    }

    fn read(&self, request: Value) -> Request {
        let [kind, content] = self.fields(request);
        let pace = match self.text(kind).as_deref() {
            Some("fresh") => Pace::Fresh,
            Some("fixed") => Pace::Fixed,
            Some("apart") => Pace::Apart,
            Some("hurried") => Pace::Hurried,
            Some("final") => Pace::Final,
            _ => return Request::Finish(self.findings(content)),
        };
        Request::Run(pace, self.text(content).unwrap_or_default())
    }

    fn findings(&self, card: Value) -> Findings {
        let [faults, missing, present, untested, notes, is_lazy, little] = self.fields(card);
        let count = |value: Value| value.as_count().unwrap_or(0);
        let fault = |entry| {
            let [trial, rule, shrunk_from, atoms] = self.fields(entry);
            FoundFault {
                trial: count(trial),
                rule: self.text(rule),
                shrunk_from: count(shrunk_from),
                atoms: count(atoms),
            }
        };
        let lack = |entry| {
            let [name, is_required, trial, atoms] = self.fields(entry);
            FoundMissing {
                name: self.text(name).unwrap_or_default(),
                is_required: is_required.is_true(),
                trial: trial.as_count(),
                atoms: count(atoms),
            }
        };
        Findings {
            faults: self.items(faults).into_iter().map(fault).collect(),
            missing: self.items(missing).into_iter().map(lack).collect(),
            present: self.0.texts(present),
            untested: self.0.texts(untested),
            notes: self.0.texts(notes),
            is_lazy: is_lazy.is_true(),
            little_was_tested: little.is_true(),
        }
    }

    fn items(&self, list: Value) -> Vec<Value> {
        self.0.machine.runtime.heap.items(list).unwrap_or_default()
    }

    fn fields<const COUNT: usize>(&self, list: Value) -> [Value; COUNT] {
        self.items(list).try_into().unwrap_or([Value::FALSE; COUNT])
    }

    fn text(&self, value: Value) -> Option<String> {
        self.0.machine.runtime.heap.text(value)
    }
}
