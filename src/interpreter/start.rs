//! Starting an interpreter. Every world starts here, a tool's own too, so none escapes the
//! sandbox, the limits or the watchdog.

use std::borrow::Cow;

use super::{Interpreter, Level, Settings, ValuesPrinted};
use crate::diagnostics::Error;
use crate::host::boot::boot;
use crate::host::memory::safe_limit;
use crate::host::prelude;
use crate::host::sandbox::Sandbox;
use crate::host::sources::Sources;
use crate::host::watch;
use crate::interpreter::edits::{Changes, Outdated};
use crate::kernel::system::System;
use crate::kernel::{Machine, Runtime, Value};

/// An evaluator is slow to fill all of memory, and a learner should soon hear of an endless
/// recursion.
const EVALUATOR_DEPTH: usize = 1_500_000;

impl Interpreter {
    /// Starts a world that sees the outside through `system`.
    pub(crate) fn start(settings: Settings, system: Box<dyn System>) -> Result<Self, Error> {
        let mut sources = Sources::new(prelude::FILES);
        let Changes { replacements, notices } = match &settings.prelude {
            Some(edits) => edits.changes(settings.trusts_everything).map_err(Error::wrong_call)?,
            None => Changes::default(),
        };
        let mut outdated =
            if settings.boot_from_source { Outdated::Everything } else { Outdated::Nothing };
        let mut edited_files = Vec::new();
        for replacement in replacements {
            outdated = outdated.max(replacement.outdates());
            edited_files.push(replacement.name.clone());
            sources.replace_prelude_file(replacement.name, replacement.pieces);
        }
        let has_image = outdated < Outdated::Everything && settings.level != Level::Bare;
        let image = if settings.collapse { prelude::COLLAPSING_IMAGE } else { prelude::IMAGE };
        let machine = guarded_machine(&settings, system, |system| {
            if has_image {
                Runtime::load(image, Cow::Borrowed, system)
            } else {
                Runtime::new(system)
            }
        });
        let mut this = Self { machine, sources, settings, adaptation: None, bare: None };
        this.count_outside_heap(this.sources.size_after(prelude::FILES.len()));
        notices.into_iter().for_each(|notice| this.warn(Some(notice)));
        this.restart_clock();
        if let Some(depth) = this.settings.level.depth() {
            this.bring_up_to_date(outdated, &edited_files)?;
            this.choose_language(depth)?;
        }
        this.machine.collect_always = this.settings.collect_always;
        Ok(this)
    }

    fn bring_up_to_date(
        &mut self,
        outdated: Outdated,
        edited_files: &[String],
    ) -> Result<(), Error> {
        if outdated == Outdated::Everything {
            let _working = self.work();
            let outcome = boot(&mut self.machine, &self.sources);
            self.settle(outcome)?;
        }
        if self.settings.trusts_everything {
            self.call("trust-everything!", &[])?;
        }
        if !edited_files.is_empty() {
            let heap = &mut self.machine.runtime.heap;
            let names: Vec<_> = edited_files.iter().map(|name| heap.string(name)).collect();
            let names = heap.list(&names);
            self.call("note-edited-files!", &[names])?;
        }
        if outdated >= Outdated::Evaluator && self.settings.prelude.is_some() {
            self.call("reload-first-evaluator!", &[])?;
        }
        Ok(())
    }

    fn choose_language(&mut self, depth: u32) -> Result<(), Error> {
        let heap = &mut self.machine.runtime.heap;
        let folders = self.settings.library_path.iter();
        let folders: Vec<_> = folders.map(|path| heap.string(&path.to_string_lossy())).collect();
        let options = [Value::boolean(self.settings.fold_case), heap.list(&folders)];
        self.call("set-options!", &options)?;
        if self.settings.collapse {
            self.call("set-collapse!", &[Value::TRUE])?;
        }
        self.call("use-depth!", &[Value::count(depth as usize)])?;
        if let Some(name) = &self.settings.language {
            let name = self.machine.runtime.intern(name);
            self.call("fix-language!", &[name])?;
        }
        if let Some(path) = self.settings.evaluator.clone() {
            self.print_values_of(ValuesPrinted::None)?;
            self.adopt_evaluator(&path)?;
        }
        self.print_values_of(self.settings.values)
    }

    fn print_values_of(&mut self, files: ValuesPrinted) -> Result<(), Error> {
        let files = self.machine.runtime.intern(files.name());
        self.call("print-values-of!", &[files]).map(drop)
    }
}

/// A machine under these settings: its system sandboxed, its limits set and its work watched.
pub(super) fn guarded_machine(
    settings: &Settings,
    mut system: Box<dyn System>,
    make_runtime: impl FnOnce(Box<dyn System>) -> Runtime,
) -> Machine {
    if let Some(roots) = &settings.sandbox {
        system = Box::new(Sandbox { system, roots: [&roots[..], &settings.library_path].concat() });
    }
    let mut runtime = make_runtime(system);
    let wanted = settings.max_memory.unwrap_or(runtime.memory_limit);
    runtime.memory_limit = wanted.min(safe_limit().unwrap_or(wanted));
    if settings.max_memory.is_none() && settings.level.depth() > Some(0) {
        runtime.depth_limit = Some(EVALUATOR_DEPTH);
    }
    if let Some(watch) = watch::current() {
        runtime.interrupt = watch.interrupt.clone();
    }
    Machine::new(runtime)
}
