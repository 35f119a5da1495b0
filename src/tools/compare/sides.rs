//! The two sides of a comparison, and the verdict on each form.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use crate::kernel::system::Instant;

use super::effects::Effects;
use super::view::{Activity, View};
use super::world::World;
use crate::diagnostics::Cause;
use crate::host::program::Program;
use crate::interpreter::{Adaptation, Pictures, Settings, Snapshot, ValuesPrinted, Warnings};
use crate::kernel::{Place, Value};
use crate::{Error, ErrorKind, Interpreter, Level, Location};

/// How long each side may take over one form, unless the settings say otherwise.
pub(super) const TIME_LIMIT: Duration = Duration::from_secs(10);
/// Loading the tool and the user's evaluator may take this long, however short a form's limit is.
const TIME_TO_START: Duration = Duration::from_secs(5);

/// In order of how much a user needs to hear of it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Agree,
    /// A side ran out of time or memory, so its answer is not known.
    Undecided,
    Differ,
}

pub enum Ending {
    /// `shown` is for people, and `compared` has blanks where any value would agree.
    Value {
        shown: String,
        compared: String,
    },
    Error(Error),
    Exit(u8),
    Limit(Error),
}

impl Ending {
    /// Roughly how many bytes it holds.
    fn size(&self) -> usize {
        match self {
            Self::Value { shown, compared } => shown.len() + compared.len(),
            Self::Error(error) | Self::Limit(error) => error.size(),
            Self::Exit(_) => 0,
        }
    }
}

pub struct Outcome {
    pub ending: Ending,
    pub effects: Effects,
    pub time: Duration,
}

impl Outcome {
    fn check_not_interrupted(&self) -> Result<(), Error> {
        match &self.ending {
            Ending::Limit(error) if error.cause() == Cause::Interrupted => Err(error.clone()),
            _ => Ok(()),
        }
    }
}

/// One top-level form, and what each side made of it. The kernel's outcome is first.
pub struct Row {
    pub location: Option<Location>,
    pub source: String,
    pub outcomes: [Outcome; 2],
    pub verdict: Verdict,
}

impl Row {
    /// After an exit, or a form that was cut short, the two worlds are no longer comparable.
    pub fn is_last(&self) -> bool {
        let stops =
            |outcome: &Outcome| matches!(outcome.ending, Ending::Exit(_) | Ending::Limit(_));
        self.outcomes.iter().any(stops)
    }
}

pub(super) struct Side {
    pub interpreter: Interpreter,
    pub activity: Rc<RefCell<Activity>>,
}

impl Side {
    pub fn start(
        mut settings: Settings,
        world: &Rc<RefCell<World>>,
        is_real: bool,
    ) -> Result<Self, Error> {
        let activity = Rc::<RefCell<Activity>>::default();
        let limit = settings.timeout;
        settings.timeout = limit.max(Some(TIME_TO_START));
        settings.values = ValuesPrinted::RequiredModules;
        let view = View::new(world, &activity, is_real);
        let mut interpreter = Interpreter::start(settings, Box::new(view))?;
        interpreter.restart_clock();
        let exports = ["kernel-account", "account-of", "foreign-language?"];
        interpreter.load_tool(&["tools/compare.scm"], &exports)?;
        interpreter.settings.timeout = limit;
        // From here on, the kernel's side gives the same warnings.
        if !is_real {
            interpreter.settings.warnings = Warnings::hidden();
        }
        Ok(Self { interpreter, activity })
    }

    /// Runs a form. `describe` gives tools/compare.scm's account of its value, and this gives
    /// the open parts from that account along with the outcome.
    pub fn run(
        &mut self,
        source: Result<[Value; 2], Error>,
        describe: impl FnOnce(&mut Interpreter, Value) -> Result<Value, Error>,
    ) -> (Outcome, Vec<usize>) {
        let interpreter = &mut self.interpreter;
        let bytes_kept = interpreter.machine.runtime.outside_bytes.clone();
        self.activity.replace(Activity::counted_in(bytes_kept));
        interpreter.restart_clock();
        let start = Instant::now();
        let value = source.and_then(|source| interpreter.call("run-form", &source));
        let time = start.elapsed();
        interpreter.restart_clock();
        let mut open_parts = Vec::new();
        let ending = match value.and_then(|value| describe(interpreter, value)) {
            Ok(account) => {
                let heap = &interpreter.machine.runtime.heap;
                let numbers = heap.items(account).and_then(|parts| heap.items(*parts.last()?));
                open_parts.extend(numbers.into_iter().flatten().filter_map(Value::as_count));
                match <[String; 2]>::try_from(interpreter.texts(account)) {
                    Ok([shown, compared]) => Ending::Value { shown, compared },
                    Err(_) => {
                        Ending::Error(Error::new(ErrorKind::Program, "the value has no account"))
                    }
                }
            }
            Err(error) => match error.kind() {
                ErrorKind::Exit(status) => Ending::Exit(status),
                ErrorKind::Limit => Ending::Limit(error),
                _ => Ending::Error(error),
            },
        };
        self.activity.borrow().count(size_of::<Row>() + ending.size());
        (Outcome { ending, effects: self.activity.take().effects, time }, open_parts)
    }
}

pub struct Sides {
    kernel: Side,
    other: Side,
    world: Rc<RefCell<World>>,
    /// What the other side is called in reports.
    pub name: String,
    /// The other side has its own procedures and its own words for errors.
    is_foreign: bool,
}

impl Sides {
    /// Both sides get `settings`, except that the kernel's has no evaluator and no edits.
    pub fn start(mut settings: Settings, world: &Rc<RefCell<World>>) -> Result<Self, Error> {
        if settings.level == Level::Bare {
            let message = "--bare has no prelude, so there is no evaluator to compare";
            return Err(Error::new(ErrorKind::Unreadable, message));
        }
        settings.timeout.get_or_insert(TIME_LIMIT);
        settings.pictures = Pictures::summarised();
        settings.same_order = true;
        let plain = Settings {
            level: Level::Kernel,
            prelude: None,
            evaluator: None,
            language: Some("scheme".to_owned()),
            ..settings.clone()
        };
        let mut sides = Self {
            name: String::new(),
            is_foreign: false,
            kernel: Side::start(plain, world, true)?,
            other: Side::start(settings, world, false)?,
            world: world.clone(),
        };
        sides.identify_other().map(|()| sides)
    }

    /// A `#lang` line can change what the other side is.
    fn identify_other(&mut self) -> Result<(), Error> {
        let other = &mut self.other.interpreter;
        self.is_foreign = other.call("foreign-language?", &[])?.is_true();
        let language = other.call("language-in-use", &[])?;
        let language = other.machine.runtime.heap.text(language).unwrap_or_default();
        self.name = match other.settings.level.depth() {
            _ if language != "scheme" => language,
            Some(0) => "second kernel".to_owned(),
            Some(depth @ 2..) => format!("depth {depth}"),
            _ => "metacircular".to_owned(),
        };
        Ok(())
    }

    pub fn adaptation(&self) -> Option<&Adaptation> {
        self.other.interpreter.adaptation.as_ref()
    }

    pub fn interpreters(&mut self) -> [&mut Interpreter; 2] {
        [&mut self.kernel.interpreter, &mut self.other.interpreter]
    }

    pub fn open_program(&mut self, program: &Program) -> Result<(), Error> {
        let text = self.kernel.interpreter.read_program(program)?;
        self.open(&program.name(), &text, true)
    }

    pub fn open(&mut self, name: &str, text: &str, whole_program: bool) -> Result<(), Error> {
        self.interpreters()
            .into_iter()
            .try_for_each(|side| side.open(name, text, whole_program))?;
        self.identify_other()
    }

    /// Runs the next form on both sides. It is an error if the kernel's side cannot read it.
    pub fn next_row(&mut self) -> Result<Option<Row>, Error> {
        self.kernel.interpreter.restart_clock();
        let Some(form @ [_, place]) = self.kernel.interpreter.next_form()? else { return Ok(None) };
        let span = Place::unpack(place).and_then(|at| self.kernel.interpreter.sources.span(at));
        let (location, source) = span.map(|span| (span.location(), span.text().to_owned())).unzip();
        self.world.borrow_mut().forget_clock_readings();

        let is_foreign = Value::boolean(self.is_foreign);
        let (first, open_parts) = self
            .kernel
            .run(Ok(form), |kernel, value| kernel.call("kernel-account", &[value, is_foreign]));

        first.check_not_interrupted()?;
        // Nothing can be decided once the kernel has hit a limit, so the second wait is short.
        let limit = self.other.interpreter.settings.timeout;
        if matches!(first.ending, Ending::Limit(_)) {
            self.other.interpreter.settings.timeout = limit.map(|limit| limit / 10);
        }
        self.other.interpreter.restart_clock();
        let no_form = || Error::new(ErrorKind::Program, "this side's reader found no more forms");
        let form = self.other.interpreter.next_form().and_then(|form| form.ok_or_else(no_form));
        let (second, _) = self.other.run(form, |other, value| {
            let numbers: Vec<_> = open_parts.into_iter().map(Value::count).collect();
            let numbers = other.machine.runtime.heap.list(&numbers);
            other.call("account-of", &[value, numbers])
        });
        self.other.interpreter.settings.timeout = limit;
        second.check_not_interrupted()?;

        let verdict = self.judge(&first, &second);
        let source = source.unwrap_or_default();
        Ok(Some(Row { location, source, outcomes: [first, second], verdict }))
    }

    pub fn judge(&self, kernel: &Outcome, other: &Outcome) -> Verdict {
        let same_ending = match (&kernel.ending, &other.ending) {
            (Ending::Limit(_), _) | (_, Ending::Limit(_)) => return Verdict::Undecided,
            (Ending::Value { compared: one, .. }, Ending::Value { compared: two, .. }) => {
                one == two
            }
            (Ending::Error(one), Ending::Error(two)) => {
                self.is_foreign || one.message() == two.message()
            }
            (Ending::Exit(one), Ending::Exit(two)) => one == two,
            _ => false,
        };
        match same_ending && kernel.effects.agree_with(&other.effects, self.is_foreign) {
            true => Verdict::Agree,
            false => Verdict::Differ,
        }
    }

    /// Writes out whatever the program has left in open files.
    pub fn finish(&mut self) -> Result<(), Error> {
        self.kernel.interpreter.finish(Ok(()))
    }

    pub fn snapshot(&mut self) -> [Snapshot; 2] {
        self.interpreters().map(Interpreter::snapshot)
    }

    /// Takes both sides back to `snapshots`. From then on, neither changes real files.
    pub fn restore(&mut self, snapshots: &[Snapshot; 2]) {
        for (side, snapshot) in [&mut self.kernel, &mut self.other].into_iter().zip(snapshots) {
            let view = View::new(&self.world, &side.activity, false);
            side.interpreter.restore(snapshot, Box::new(view));
        }
    }
}
