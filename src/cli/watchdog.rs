//! Ends a run that cannot notice for itself that it should end: one that is blocked on input
//! or output, or is inside a long primitive. The machine always gets the first chance, since
//! only it can say where the program was.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use super::output::print_error;
use crate::diagnostics::diagnosis::out_of_time;
use crate::host::operating_system::{flush_from_outside, is_awaiting_input};
use crate::{Error, ErrorKind, Interpreter};

/// How long the machine has to stop by itself.
const GRACE: Duration = Duration::from_secs(1);

/// Watches until it is dropped.
pub struct Watchdog {
    _alive: Sender<()>,
}

impl Watchdog {
    /// Holds the whole of a run to the time limit, and has Ctrl-C end it with a report.
    pub fn start(interpreter: &Interpreter) -> Self {
        let (alive, ended) = mpsc::channel();
        if let Some(limit) = interpreter.settings.timeout {
            // With no thread to be had, the machine still keeps its own time.
            _ = thread::Builder::new().stack_size(256 << 10).spawn(move || {
                if ended.recv_timeout(limit.saturating_add(GRACE)) == Err(RecvTimeoutError::Timeout)
                {
                    end_process(out_of_time(limit));
                }
            });
        }
        let interrupt = interpreter.machine.runtime.interrupt.clone();
        // A job that was started with Ctrl-C ignored keeps it so.
        _ = ctrlc::try_set_handler(move || stop_soon(&interrupt));
        Self { _alive: alive }
    }
}

fn stop_soon(interrupt: &AtomicBool) {
    if !is_awaiting_input() {
        interrupt.store(true, Ordering::Relaxed);
        thread::sleep(GRACE);
    }
    end_process("interrupted".to_owned());
}

fn end_process(message: String) {
    let mut error = Error::new(ErrorKind::Limit, message);
    if is_awaiting_input() {
        error.0.help.push("the program was waiting for standard input".to_owned());
    }
    // Writing may be the very thing that is blocked, so it too gets only so long.
    let (done, written) = mpsc::channel();
    _ = thread::Builder::new().spawn(move || {
        flush_from_outside();
        print_error(&error);
        done.send(())
    });
    _ = written.recv_timeout(GRACE);
    std::process::exit(1);
}
