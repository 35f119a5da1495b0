//! What `compare` and `check` need of an interpreter: Scheme tools that Rust
//! can call, and a quick way back to an earlier state.

use super::Interpreter;
use super::start::guarded_machine;
use crate::diagnostics::Error;
use crate::kernel::system::System;
use crate::kernel::{Runtime, Value};

/// An interpreter's whole Scheme world at one moment.
pub struct Snapshot {
    image: Vec<u8>,
    source_count: usize,
}

impl Interpreter {
    /// Loads prelude files into a top level of their own, and lets [`Self::call`] reach
    /// the procedures in `exports`.
    pub(crate) fn load_tool(&mut self, files: &[&str], exports: &[&str]) -> Result<(), Error> {
        let runtime = &mut self.machine.runtime;
        let files: Vec<_> = files.iter().map(|file| runtime.heap.string(file)).collect();
        let run = runtime.global("run-on-kernel").unwrap_or(Value::FALSE);
        let arguments = [runtime.heap.list(&files), run];
        let tool = self.call("load-evaluator", &arguments)?;
        // Each lookup may collect garbage, so the top level waits in a global.
        const TOOL: &str = " tool";
        self.machine.runtime.define(TOOL, tool);
        for name in exports {
            let runtime = &mut self.machine.runtime;
            let arguments = [runtime.global(TOOL).unwrap_or(Value::FALSE), runtime.intern(name)];
            let procedure = self.call("top-level-value", &arguments)?;
            self.machine.runtime.define(name, procedure);
        }
        Ok(())
    }

    pub(crate) fn snapshot(&mut self) -> Snapshot {
        Snapshot { image: self.machine.save(), source_count: self.sources.count() }
    }

    /// Forgets everything since this interpreter's `snapshot`, and sees the world through `system`.
    pub(crate) fn restore(&mut self, snapshot: &Snapshot, system: Box<dyn System>) {
        let load = |system| Runtime::load(&snapshot.image, |name| name.to_owned().into(), system);
        self.machine = guarded_machine(&self.settings, system, load);
        self.sources.keep_first(snapshot.source_count);
    }
}
