//! Ends a run that cannot notice for itself that it should end: one that is blocked on output, or
//! is inside a long primitive. The machine always gets the first chance, since only it can say
//! where the program was. However the process ends here, open files are flushed first.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::output::print_error;
use crate::diagnostics::diagnosis::out_of_time;
use crate::host::operating_system::flush_from_outside;
use crate::host::watch::{self, Watch, lock};
use crate::{Error, ErrorKind};

/// How long the machine has to stop by itself.
const GRACE: Duration = Duration::from_secs(1);
const GRACE_IN_A_BATCH: Duration = Duration::from_secs(30);
const TIME_BETWEEN_LOOKS: Duration = Duration::from_millis(50);

/// What would be lost if the process were ended.
#[derive(Clone, Copy, PartialEq)]
pub enum Stakes {
    OneRun,
    /// The results of other programs. A long primitive gets longer to end by itself.
    Batch,
    /// The user's definitions. Neither the time limit nor Ctrl-C ends the process.
    Conversation,
}

static STAKES: Mutex<Stakes> = Mutex::new(Stakes::OneRun);
static WAS_INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// The number of a signal that asks the process to end, or 0.
static ENDING_SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Watches every interpreter that the process starts from now on.
pub fn start() {
    let watch = watch::begin();
    // With no thread to be had, the machine still keeps its own time, and signals do as usual.
    if thread::Builder::new().stack_size(256 << 10).spawn(|| keep_watch(watch)).is_err() {
        return;
    }
    let ignored = ignored_signals();
    let is_heeded = |signal: c_int| ignored.is_none_or(|mask| mask >> (signal - 1) & 1 == 0);
    if is_heeded(SIGINT) {
        _ = flag::register(SIGINT, WAS_INTERRUPTED.clone());
        _ = flag::register(SIGINT, watch.interrupt.clone());
    }
    let mut endings = vec![SIGTERM];
    #[cfg(unix)]
    endings.extend(ignored.map(|_| signal_hook::consts::SIGHUP));
    for signal in endings.into_iter().filter(|&signal| is_heeded(signal)) {
        _ = flag::register_usize(signal, ENDING_SIGNAL.clone(), signal as usize);
    }
}

pub fn set_stakes(stakes: Stakes) {
    *lock(&STAKES) = stakes;
}

/// Whether Ctrl-C has come as a signal since this was last asked.
pub fn take_interruption() -> bool {
    WAS_INTERRUPTED.swap(false, Relaxed)
}

/// A bit for each signal that the process was started to ignore, as by `nohup`, where that is known.
fn ignored_signals() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u64::from_str_radix(mask.trim(), 16).ok()
}

fn keep_watch(watch: &Watch) {
    let mut interrupted_at = None;
    loop {
        thread::sleep(TIME_BETWEEN_LOOKS);
        if let signal @ 1.. = ENDING_SIGNAL.load(Relaxed) {
            wind_up(None);
            _ = signal_hook::low_level::emulate_default_handler(signal as c_int);
        }
        let grace = match *lock(&STAKES) {
            Stakes::OneRun => GRACE,
            Stakes::Batch => GRACE_IN_A_BATCH,
            Stakes::Conversation => continue,
        };
        if let Some(limit) = watch.overdue_by(grace) {
            end_process(out_of_time(limit));
        }
        if WAS_INTERRUPTED.load(Relaxed)
            && interrupted_at.get_or_insert_with(Instant::now).elapsed() > GRACE
        {
            end_process("interrupted".to_owned());
        }
    }
}

fn end_process(message: String) -> ! {
    wind_up(Some(Error::new(ErrorKind::Limit, message)));
    std::process::exit(1);
}

/// Writing may be the very thing that is blocked, so it too gets only so long.
fn wind_up(reason: Option<Error>) {
    let (done, finished) = mpsc::channel();
    _ = thread::Builder::new().spawn(move || {
        reason.iter().for_each(print_error);
        flush_from_outside();
        done.send(())
    });
    _ = finished.recv_timeout(GRACE);
}
