//! A side that runs alone and ahead, for a comparison with something that is not an interpreter.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use super::sides::{Ending, Outcome, Side, TIME_LIMIT};
use super::view::View;
use super::world::World;
use crate::diagnostics::Cause;
use crate::host::program::Program;
use crate::interpreter::{Settings, Snapshot};
use crate::kernel::{Place, Style, Value};
use crate::{Error, Level, Location};

/// A top-level form, and what the reference made of it.
pub struct Expected {
    pub location: Option<Location>,
    pub source: String,
    /// The form on one line, with no comments and no abbreviations.
    pub written: String,
    pub outcome: Outcome,
}

/// The kernel, or the dialect that the settings name. It changes no real file and has no input.
pub struct Reference {
    side: Side,
    world: Rc<RefCell<World>>,
    fresh: Option<Snapshot>,
    name: String,
}

impl Reference {
    pub fn start(settings: Settings) -> Result<Self, Error> {
        let language = settings.language.clone().unwrap_or_else(|| "scheme".to_owned());
        let name = if language == "scheme" { "kernel".to_owned() } else { language.clone() };
        let settings = Settings {
            level: Level::Kernel,
            language: Some(language),
            timeout: settings.timeout.or(Some(TIME_LIMIT)),
            ..settings
        };
        let world = World::new(Some(Box::new(std::io::empty())), None);
        Ok(Self { side: Side::start(settings, &world, false)?, world, fresh: None, name })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn time_limit(&self) -> Duration {
        self.side.interpreter.settings.timeout.unwrap_or(TIME_LIMIT)
    }

    /// The forms that could be run, and why the rest could not.
    pub fn run_program(&mut self, program: &Program) -> (Vec<Expected>, Option<Error>) {
        let mut forms = Vec::new();
        let opened = self.side.interpreter.open_program(program);
        let failure = opened.and_then(|()| self.run_forms(&mut forms)).err();
        (forms, failure)
    }

    /// Runs a text as if nothing had run before it.
    pub fn run_afresh(&mut self, text: &str) -> Result<Vec<Expected>, Error> {
        let interpreter = &mut self.side.interpreter;
        let fresh = self.fresh.get_or_insert_with(|| interpreter.snapshot());
        interpreter.restore(fresh, Box::new(View::new(&self.world, &self.side.activity, false)));
        interpreter.open("<program>", text, true)?;
        let mut forms = Vec::new();
        self.run_forms(&mut forms).map(|()| forms)
    }

    fn run_forms(&mut self, forms: &mut Vec<Expected>) -> Result<(), Error> {
        loop {
            let interpreter = &mut self.side.interpreter;
            interpreter.restart_clock();
            let Some(form @ [datum, place]) = interpreter.next_form()? else { return Ok(()) };
            let written = interpreter.machine.runtime.to_text(datum, Style::Write, usize::MAX);
            let span = Place::unpack(place).and_then(|at| interpreter.sources.span(at));
            let (location, source) =
                span.map(|span| (span.location(), span.text().to_owned())).unzip();
            let (outcome, _) = self.side.run(Ok(form), |side, value| {
                side.call("kernel-account", &[value, Value::boolean(true)])
            });
            let is_last = match &outcome.ending {
                Ending::Limit(error) if error.cause() == Cause::Interrupted => {
                    return Err(error.clone());
                }
                ending => matches!(ending, Ending::Exit(_) | Ending::Limit(_)),
            };
            forms.push(Expected { location, source: source.unwrap_or_default(), written, outcome });
            if is_last {
                return Ok(());
            }
        }
    }
}
