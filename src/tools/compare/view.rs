//! The shared world as one side of a comparison sees it, and what that side has done to it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::effects::{Effects, Target};
use super::world::{Files, World};
use crate::host::disk;
use crate::host::operating_system::OperatingSystem;
use crate::kernel::system::{
    Access, Handle, STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT, System,
};

/// What a side has done during the current form.
#[derive(Default)]
pub struct Activity {
    pub effects: Effects,
    clock_readings: usize,
    /// The side's count of the memory that is held for it outside its heap.
    bytes_kept: Arc<AtomicUsize>,
}

/// What is kept is kept by both sides, and is copied on its way into a report.
const COPIES: usize = 4;

impl Activity {
    pub fn counted_in(bytes_kept: Arc<AtomicUsize>) -> Self {
        Self { bytes_kept, ..Self::default() }
    }

    /// Counts bytes that the comparison has to keep against the side's limit on memory.
    pub fn count(&self, bytes: usize) {
        self.bytes_kept.fetch_add(bytes * COPIES, Ordering::Relaxed);
    }
}

enum Stream {
    Real(Handle),
    Recorded(Handle),
    /// What is left to read of a file in memory.
    Memory(Vec<u8>),
    /// `real` is the real handle, on the side that has one.
    Writing {
        name: String,
        path: PathBuf,
        real: Option<Handle>,
    },
}

/// The world as one side sees it.
pub struct View {
    world: Rc<RefCell<World>>,
    activity: Rc<RefCell<Activity>>,
    changes_real_files: bool,
    own_files: Files,
    streams: HashMap<Handle, Stream>,
    next_handle: Handle,
    chunks_read: HashMap<Handle, usize>,
    at_line_start: bool,
}

impl View {
    pub fn new(
        world: &Rc<RefCell<World>>,
        activity: &Rc<RefCell<Activity>>,
        changes_real_files: bool,
    ) -> Self {
        Self {
            world: world.clone(),
            activity: activity.clone(),
            changes_real_files,
            own_files: Files::new(),
            streams: HashMap::from([(STANDARD_INPUT, Stream::Recorded(STANDARD_INPUT))]),
            next_handle: STANDARD_ERROR + 1,
            chunks_read: HashMap::new(),
            at_line_start: true,
        }
    }

    fn record(&self, target: Target, bytes: &[u8]) {
        let activity = &mut *self.activity.borrow_mut();
        let size = activity.effects.record(target, bytes);
        activity.count(size);
    }

    /// This side's version of a file, if that is not the real one.
    fn in_memory(&self, path: &Path) -> Option<Option<Vec<u8>>> {
        let world = self.world.borrow();
        let original = || world.originals.get(path).filter(|_| !self.changes_real_files);
        self.own_files.get(path).or_else(original).cloned()
    }

    /// Does `change` if this side changes real files, and otherwise fails if it failed there.
    fn change<T>(
        &self,
        path: &Path,
        verb: &'static str,
        change: impl FnOnce(&mut OperatingSystem) -> io::Result<T>,
    ) -> io::Result<Option<T>> {
        let mut world = self.world.borrow_mut();
        let key = (path.to_owned(), verb);
        if !self.changes_real_files {
            let refusal = world.refusals.get(&key).cloned();
            return refusal.map_or(Ok(None), |(kind, words)| Err(io::Error::new(kind, words)));
        }
        self.activity.borrow().count(world.keep_original(path));
        let result = change(&mut world.system);
        // A missing file may be made later, and the other side can see that for itself.
        if let Some(error) = result.as_ref().err().filter(|e| e.kind() != io::ErrorKind::NotFound) {
            world.refusals.insert(key, (error.kind(), error.to_string()));
        }
        result.map(Some)
    }

    fn change_open_file(
        &self,
        handle: Handle,
        verb: &'static str,
        change: impl FnOnce(&mut OperatingSystem, Handle) -> io::Result<()>,
    ) -> io::Result<()> {
        let Some(Stream::Writing { path, real, .. }) = self.streams.get(&handle) else {
            return Ok(());
        };
        self.change(path, verb, |system| real.map_or(Ok(()), |real| change(system, real))).map(drop)
    }

    fn open_to_read(&mut self, name: &Path) -> io::Result<Stream> {
        let path = full_path(name);
        if let Some(contents) = self.in_memory(&path) {
            return contents.map(Stream::Memory).ok_or_else(disk::not_found);
        }
        let world = &mut *self.world.borrow_mut();
        if disk::is_file(name) {
            return world.system.open(name, Access::Read).map(Stream::Real);
        }
        if !world.devices.contains_key(&path) {
            world.devices.insert(path.clone(), world.system.open(name, Access::Read)?);
        }
        Ok(Stream::Recorded(world.devices[&path]))
    }

    fn open_to_write(&mut self, name: &Path, access: Access) -> io::Result<Stream> {
        let path = full_path(name);
        let real = self.change(&path, "open", |system| system.open(name, access))?;
        if real.is_none() {
            if !path.parent().is_some_and(disk::is_folder) {
                return Err(disk::not_found());
            }
            let on_disk = || disk::is_file(&path).then(|| disk::read(&path).unwrap_or_default());
            let old =
                (access == Access::Append).then(|| self.in_memory(&path).unwrap_or_else(on_disk));
            self.own_files.insert(path.clone(), Some(old.flatten().unwrap_or_default()));
        }
        let name = name.display().to_string();
        self.record(Target::File(name.clone()), &[]);
        Ok(Stream::Writing { name, path, real })
    }

    /// The nth reading of a clock within a form is the same on both sides.
    fn read_clocks(&mut self) -> [f64; 2] {
        let (world, activity) = (&mut *self.world.borrow_mut(), &mut self.activity.borrow_mut());
        while activity.clock_readings >= world.clock_readings.len() {
            world.clock_readings.push([world.system.real_time(), world.system.run_time()]);
        }
        activity.clock_readings += 1;
        world.clock_readings[activity.clock_readings - 1]
    }
}

/// One name for a file, however the program spells it and whether or not it exists.
fn full_path(name: &Path) -> PathBuf {
    let path = std::path::absolute(name).unwrap_or_else(|_| name.to_owned());
    let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    in_real_folder().unwrap_or(path)
}

impl System for View {
    fn open(&mut self, path: &Path, access: Access) -> io::Result<Handle> {
        let stream = match access {
            Access::Read => self.open_to_read(path)?,
            _ => self.open_to_write(path, access)?,
        };
        self.streams.insert(self.next_handle, stream);
        self.next_handle += 1;
        Ok(self.next_handle - 1)
    }

    fn read(&mut self, handle: Handle) -> io::Result<Vec<u8>> {
        let world = &mut *self.world.borrow_mut();
        match self.streams.get_mut(&handle) {
            Some(Stream::Real(real)) => world.system.read(*real),
            Some(Stream::Memory(bytes)) => Ok(std::mem::take(bytes)),
            Some(&mut Stream::Recorded(real)) => {
                let chunks = world.recordings.entry(real).or_default();
                let count = self.chunks_read.entry(real).or_default();
                if *count == chunks.len() {
                    // The end is recorded once, and then given for ever.
                    if chunks.last().is_some_and(Vec::is_empty) {
                        return Ok(Vec::new());
                    }
                    let chunk = world.system.read(real)?;
                    self.activity.borrow().count(chunk.len());
                    chunks.push(chunk);
                }
                *count += 1;
                Ok(chunks[*count - 1].clone())
            }
            _ => Err(io::Error::other("the file is not open for reading")),
        }
    }

    fn write(&mut self, handle: Handle, bytes: &[u8]) -> io::Result<()> {
        self.change_open_file(handle, "write", |system, real| system.write(real, bytes))?;
        let target = match self.streams.get(&handle) {
            Some(Stream::Writing { name, path, .. }) => {
                if let Some(Some(contents)) = self.own_files.get_mut(path) {
                    contents.extend(bytes);
                    self.activity.borrow().count(bytes.len());
                }
                Target::File(name.clone())
            }
            None if handle == STANDARD_OUTPUT => {
                self.at_line_start = bytes.last().map_or(self.at_line_start, |&last| last == b'\n');
                Target::Output
            }
            None if handle == STANDARD_ERROR => Target::ErrorOutput,
            _ => return Err(io::Error::other("the file is not open for writing")),
        };
        self.record(target, bytes);
        Ok(())
    }

    fn flush(&mut self, handle: Handle) -> io::Result<()> {
        self.change_open_file(handle, "flush", OperatingSystem::flush)
    }

    fn flush_all(&mut self) -> io::Result<()> {
        self.world.borrow_mut().system.flush_all()
    }

    fn at_line_start(&self) -> bool {
        self.at_line_start
    }

    fn close(&mut self, handle: Handle) -> io::Result<()> {
        let result = self.change_open_file(handle, "close", OperatingSystem::close);
        if handle > STANDARD_ERROR
            && let Some(Stream::Real(real)) = self.streams.remove(&handle)
        {
            return self.world.borrow_mut().system.close(real);
        }
        result
    }

    fn exists(&mut self, name: &Path) -> bool {
        self.in_memory(&full_path(name)).map_or_else(|| disk::exists(name), |file| file.is_some())
    }

    fn delete(&mut self, name: &Path) -> io::Result<()> {
        let path = full_path(name);
        if self.change(&path, "delete", |system| system.delete(name))?.is_none() {
            if !self.exists(name) {
                return Err(disk::not_found());
            }
            self.own_files.insert(path, None);
        }
        self.record(Target::Deleted(name.display().to_string()), &[]);
        Ok(())
    }

    fn environment(&mut self) -> Vec<(String, String)> {
        self.world.borrow_mut().system.environment()
    }

    fn real_time(&mut self) -> f64 {
        self.read_clocks()[0]
    }

    fn run_time(&mut self) -> f64 {
        self.read_clocks()[1]
    }

    fn random_seed(&mut self) -> u32 {
        self.world.borrow().seed
    }
}
