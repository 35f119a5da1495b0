//! Keeping an interpreter's work within its limits on time and memory.

use std::sync::atomic::Ordering;

use super::Interpreter;
use crate::host::watch::{self, TimeLimit, Working};
use crate::kernel::Place;
use crate::kernel::system::Instant;

impl Interpreter {
    /// Gives the next piece of work the whole of the time limit.
    pub(crate) fn restart_clock(&mut self) {
        self.machine.runtime.deadline =
            self.settings.timeout.and_then(|limit| Instant::now().checked_add(limit));
    }

    /// Tells the watchdog, if there is one, of work that the time limit covers.
    pub(super) fn work(&self) -> Working {
        let limit = self.settings.timeout.zip(self.machine.runtime.deadline);
        watch::work_within(limit.map(|(length, deadline)| TimeLimit { length, deadline }))
    }

    /// Counts memory that is held for the program, outside the heap, against its limit.
    pub(crate) fn count_outside_heap(&self, bytes: usize) {
        self.machine.runtime.outside_bytes.fetch_add(bytes, Ordering::Relaxed);
    }

    /// Keeps a text of the user's for error reports, and gives its origin.
    pub(super) fn add_source(&mut self, name: String, text: String, first_line: usize) -> Place {
        let count = self.sources.count();
        let origin = self.sources.add(name, text, first_line);
        self.count_outside_heap(self.sources.size_after(count));
        origin
    }
}
