//! What every interpreter in a process shares with a watchdog on another thread.
//!
//! The command line begins the watch before anything else, and from then on each interpreter
//! reports to it unasked. A program that uses Ouro as a library has none.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use crate::kernel::system::Instant;

static WATCH: OnceLock<Watch> = OnceLock::new();

#[derive(Default)]
pub struct Watch {
    /// Stops whichever machine is running, which clears it.
    pub interrupt: Arc<AtomicBool>,
    /// The limit on the work that is under way.
    time_limit: Mutex<Option<TimeLimit>>,
    /// Whether that work was told to stop while it waited for standard input.
    was_starved: AtomicBool,
    files_read: Mutex<BTreeSet<PathBuf>>,
}

#[derive(Clone, Copy)]
pub struct TimeLimit {
    pub length: Duration,
    pub deadline: Instant,
}

/// Work is under way until this is dropped.
pub struct Working {
    outer_limit: Option<TimeLimit>,
}

pub fn begin() -> &'static Watch {
    WATCH.get_or_init(Watch::default)
}

pub fn current() -> Option<&'static Watch> {
    WATCH.get()
}

/// The data behind these locks is whole at every step, so a panic elsewhere spoils nothing.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Says that work has begun which must end within `limit`.
pub fn work_within(limit: Option<TimeLimit>) -> Working {
    // Work that starts late, such as the last flush, is not overdue before it has begun.
    let from_now =
        |limit: TimeLimit| TimeLimit { deadline: limit.deadline.max(Instant::now()), ..limit };
    let replace =
        |watch: &Watch| std::mem::replace(&mut *lock(&watch.time_limit), limit.map(from_now));
    Working { outer_limit: current().and_then(replace) }
}

impl Drop for Working {
    fn drop(&mut self) {
        if let Some(watch) = current() {
            *lock(&watch.time_limit) = self.outer_limit;
        }
    }
}

/// Remembers a file that the run depends on, so that no output takes its place.
pub fn note_reading(path: &Path) {
    if let Some(watch) = current()
        && let Ok(path) = path.canonicalize()
    {
        lock(&watch.files_read).insert(path);
    }
}

impl Watch {
    /// The limit of the work under way, if that ran out at least `grace` ago.
    pub fn overdue_by(&self, grace: Duration) -> Option<Duration> {
        let limit = (*lock(&self.time_limit))?;
        (Instant::now() >= limit.deadline.checked_add(grace)?).then_some(limit.length)
    }

    /// Whether a wait for input should be given up, since the machine has to stop.
    pub fn should_stop_waiting(&self) -> bool {
        let should = self.interrupt.load(Relaxed) || self.overdue_by(Duration::ZERO).is_some();
        self.was_starved.store(should, Relaxed);
        should
    }

    /// Whether a wait for input has been given up since this was last asked.
    pub fn take_starved(&self) -> bool {
        self.was_starved.swap(false, Relaxed)
    }

    pub fn files_read(&self) -> Vec<PathBuf> {
        lock(&self.files_read).iter().cloned().collect()
    }
}
