//! One outside world, seen by two sides.
//!
//! The kernel's side runs each form first, and only it changes real files. The
//! other side keeps its changes in memory, over the files as they were before
//! the kernel's side touched them. Whatever can be read only once (standard
//! input, a pipe, a clock) is recorded by the side that asks first.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::host::disk;
use crate::host::operating_system::OperatingSystem;
use crate::kernel::system::{Handle, System};

/// Files by their full paths. `None` is a file that is not there.
pub(super) type Files = HashMap<PathBuf, Option<Vec<u8>>>;

pub struct World {
    pub(super) system: OperatingSystem,
    pub(super) seed: u32,
    /// The chunks read so far from each real handle that cannot be read again.
    pub(super) recordings: HashMap<Handle, Vec<Vec<u8>>>,
    pub(super) devices: HashMap<PathBuf, Handle>,
    pub(super) clock_readings: Vec<[f64; 2]>,
    pub(super) originals: Files,
    /// What the real system refused to do to a file, for the other side to be refused too.
    pub(super) refusals: HashMap<(PathBuf, &'static str), (io::ErrorKind, String)>,
}

impl World {
    /// Uses the process's standard input, and a fresh seed, where none is given.
    pub fn new(input: Option<Box<dyn Read>>, seed: Option<u32>) -> Rc<RefCell<Self>> {
        let mut system = OperatingSystem::new(input, Some(Box::new(io::sink())));
        let seed = seed.unwrap_or_else(|| system.random_seed());
        Rc::new(RefCell::new(Self {
            system,
            seed,
            recordings: HashMap::new(),
            devices: HashMap::new(),
            clock_readings: Vec::new(),
            originals: Files::new(),
            refusals: HashMap::new(),
        }))
    }

    /// Takes the files as they are now for the originals, before another program runs.
    pub fn settle(&mut self) {
        self.originals.clear();
        self.refusals.clear();
    }

    pub fn forget_clock_readings(&mut self) {
        self.clock_readings.clear();
    }

    /// Gives the number of bytes that it took.
    pub(super) fn keep_original(&mut self, path: &Path) -> usize {
        if self.originals.contains_key(path) || disk::exists(path) && !disk::is_file(path) {
            return 0;
        }
        let contents = disk::exists(path).then(|| disk::read(path).unwrap_or_default());
        let size = path.as_os_str().len() + contents.as_ref().map_or(0, Vec::len);
        self.originals.insert(path.to_owned(), contents);
        size
    }
}
