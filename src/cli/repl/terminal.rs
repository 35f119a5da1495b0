//! A terminal as standard input: its lines come through the editor, and Ctrl-C
//! stops the machine rather than the process.

use std::cell::RefCell;
use std::io;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rustyline::error::ReadlineError;

use super::dumb::{self, is_dumb};
use super::editor::Editor;
use super::history::History;
use crate::Interpreter;
use crate::cli::output::warn;
use crate::cli::watchdog::{self, Stakes};
use crate::host::operating_system::OperatingSystem;
use crate::host::watch;
use crate::kernel::system::{
    Access, Handle, STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT, System, explain,
};

/// No terminal is wider than this many bytes.
const LONGEST_PROMPT: usize = 2048;

/// The REPL has one handle on the terminal, and the machine has another as its [`System`].
#[derive(Clone)]
pub struct Terminal(Rc<RefCell<State>>);

struct State {
    system: Box<dyn System>,
    editor: Editor,
    history: Option<History>,
    /// The REPL's prompt, or `None` while a program is the one that reads.
    prompt: Option<String>,
    /// What has been written since the last line ended: a program's own prompt, perhaps.
    unfinished_line: Vec<u8>,
    /// The machine's flag, which it clears when it stops.
    interrupt: Arc<AtomicBool>,
    was_interrupted_at_input: bool,
}

impl Terminal {
    /// Puts the editor between the interpreter and standard input, if it can be started.
    pub fn attach(interpreter: &mut Interpreter) -> Option<Self> {
        watchdog::set_stakes(Stakes::Conversation);
        let editor = Editor::new().inspect_err(|error| warn(format!("cannot edit lines: {error}")));
        let mut editor = editor.ok()?;
        let history = History::usual().filter(|_| interpreter.settings.sandbox.is_none());
        for entry in history.iter().flat_map(History::entries) {
            editor.remember(&entry);
        }
        let terminal = Self(Rc::new(RefCell::new(State {
            system: interpreter.replace_system(Box::new(OperatingSystem::default())),
            editor,
            history,
            prompt: None,
            unfinished_line: Vec::new(),
            interrupt: watch::begin().interrupt.clone(),
            was_interrupted_at_input: false,
        })));
        interpreter.replace_system(Box::new(terminal.clone()));
        Some(terminal)
    }

    /// Until further notice, input is for the REPL, and Tab completes these names.
    pub fn expect_entry(&self, prompt: &str, names: Vec<String>) {
        let mut state = self.0.borrow_mut();
        state.prompt = Some(prompt.to_owned());
        state.editor.offer(names);
    }

    pub fn expect_program_input(&self) {
        self.0.borrow_mut().prompt = None;
    }

    /// Moves to a fresh line, and says whether Ctrl-C is the cause of the report.
    pub fn prepare_for_report(&self) -> bool {
        let mut state = self.0.borrow_mut();
        // The terminal echoes Ctrl-C as `^C` when it comes as a signal.
        let was_signalled = watchdog::take_interruption();
        if was_signalled || !state.unfinished_line.is_empty() {
            // There is nowhere to report a failure to.
            _ = state.write(STANDARD_ERROR, b"\n");
        }
        // A second Ctrl-C, pressed in impatience, has nothing left to stop.
        state.interrupt.store(false, Relaxed);
        std::mem::take(&mut state.was_interrupted_at_input) || was_signalled
    }
}

impl State {
    fn write(&mut self, handle: Handle, bytes: &[u8]) -> io::Result<()> {
        if matches!(handle, STANDARD_OUTPUT | STANDARD_ERROR) {
            let line = bytes.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
            if line.len() < bytes.len() {
                self.unfinished_line.clear();
            }
            let room = LONGEST_PROMPT - self.unfinished_line.len();
            self.unfinished_line.extend(line.iter().take(room));
        }
        self.system.write(handle, bytes)
    }

    /// The next lines that are typed, or none after Ctrl-D.
    fn read(&mut self) -> io::Result<Vec<u8>> {
        // Whatever is in a file should be there while the user goes to look. A failure shows later.
        _ = self.system.flush_all();
        let typed = match self.prompt.clone() {
            Some(prompt) => self.read_entry(&prompt),
            None => self.read_for_program(),
        };
        match typed {
            Ok(text) => Ok((text + "\n").into_bytes()),
            Err(ReadlineError::Eof) => Ok(Vec::new()),
            Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => {
                self.was_interrupted_at_input = true;
                self.interrupt.store(true, Relaxed);
                Ok(Vec::new())
            }
            Err(ReadlineError::Io(error)) => Err(error),
            Err(error) => Err(io::Error::other(error)),
        }
    }

    fn read_entry(&mut self, prompt: &str) -> rustyline::Result<String> {
        if !self.unfinished_line.is_empty() {
            self.write(STANDARD_ERROR, b"\n")?;
        }
        let typed = loop {
            let typed =
                if is_dumb() { dumb::read_entry(prompt) } else { self.editor.read_entry(prompt) };
            match typed {
                Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => {}
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    warn("that entry was dropped, since it was not UTF-8");
                }
                typed => break typed?,
            }
        };
        // Nothing was running, so a signal that came meanwhile has nothing to stop.
        self.interrupt.store(false, Relaxed);
        watchdog::take_interruption();
        let entry = typed.trim_end_matches('\n');
        if self.editor.remember(entry)
            && let Some(history) = &self.history
            && let Err(error) = history.append(entry)
        {
            let path = history.path.display();
            warn(format!(
                "the history will not be saved: cannot write {path}: {}",
                explain(&error)
            ));
            self.history = None;
        }
        Ok(typed)
    }

    /// The editor redraws its line, so what the program wrote there becomes the prompt.
    /// A program's input can be recalled, but is not saved: it might be a secret.
    fn read_for_program(&mut self) -> rustyline::Result<String> {
        if is_dumb() {
            self.unfinished_line.clear();
            return dumb::read_line();
        }
        let mut prompt = String::from_utf8_lossy(&self.unfinished_line).into_owned();
        if prompt.chars().count() >= self.editor.columns() || prompt.contains('\r') {
            prompt.clear();
            self.write(STANDARD_ERROR, b"\n")?;
        } else if !prompt.is_empty() {
            self.write(STANDARD_ERROR, b"\r")?;
        }
        self.unfinished_line.clear();
        let line = self.editor.read_line(&prompt)?;
        self.editor.remember(&line);
        Ok(line)
    }
}

impl System for Terminal {
    fn read(&mut self, handle: Handle) -> io::Result<Vec<u8>> {
        let mut state = self.0.borrow_mut();
        if handle == STANDARD_INPUT { state.read() } else { state.system.read(handle) }
    }

    fn write(&mut self, handle: Handle, bytes: &[u8]) -> io::Result<()> {
        self.0.borrow_mut().write(handle, bytes)
    }

    fn at_line_start(&self) -> bool {
        self.0.borrow().unfinished_line.is_empty()
    }

    // The rest is as it is without a terminal.

    fn open(&mut self, path: &Path, access: Access) -> io::Result<Handle> {
        self.0.borrow_mut().system.open(path, access)
    }

    fn flush(&mut self, handle: Handle) -> io::Result<()> {
        self.0.borrow_mut().system.flush(handle)
    }

    fn flush_all(&mut self) -> io::Result<()> {
        self.0.borrow_mut().system.flush_all()
    }

    fn close(&mut self, handle: Handle) -> io::Result<()> {
        self.0.borrow_mut().system.close(handle)
    }

    fn exists(&mut self, path: &Path) -> bool {
        self.0.borrow_mut().system.exists(path)
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        self.0.borrow_mut().system.delete(path)
    }

    fn environment(&mut self) -> Vec<(String, String)> {
        self.0.borrow_mut().system.environment()
    }

    fn real_time(&mut self) -> f64 {
        self.0.borrow_mut().system.real_time()
    }

    fn run_time(&mut self) -> f64 {
        self.0.borrow_mut().system.run_time()
    }

    fn random_seed(&mut self) -> u32 {
        self.0.borrow_mut().system.random_seed()
    }
}
