//! Another program's process: started by the shell, and ended with all that it has started.

use std::io::{self, Read, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

const TIME_TO_READ: Duration = Duration::from_secs(1);
const TIME_BETWEEN_LOOKS: Duration = Duration::from_micros(50);

/// Where a process writes. C and Ruby hold back what they write to a pipe.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Screen {
    Pipe,
    Terminal,
}

pub enum Heard {
    Bytes(Vec<u8>),
    Nothing,
    End,
}

/// Its standard output and error are one stream, which keeps them in order.
pub struct Process {
    child: Child,
    input: Option<Sender<String>>,
    output: Receiver<Vec<u8>>,
    /// When this closes, as it does however Ouro ends, the process is ended too.
    _lifeline: io::PipeWriter,
}

impl Process {
    pub fn start(command: &str, screen: Screen) -> io::Result<Self> {
        let (reader, writer) = system::open(screen)?;
        let (lifeline_end, lifeline) = io::pipe()?;
        let mut child = system::shell(command, writer, lifeline_end)?
            .stdin(Stdio::piped())
            .envs([("TERM", "dumb"), ("NO_COLOR", "1"), ("PYTHONUNBUFFERED", "1")])
            .spawn()?;
        let input = child.stdin.take().map(feed);
        Ok(Self { child, input, output: drain(reader), _lifeline: lifeline })
    }

    /// Never waits, even for a process that does not read.
    pub fn send(&self, text: String) {
        if let Some(input) = &self.input {
            // If the process has gone, its output ends, and that is how the caller hears of it.
            _ = input.send(text);
        }
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    pub fn listen(&self, patience: Duration) -> Heard {
        match self.output.recv_timeout(patience) {
            Ok(bytes) => Heard::Bytes(bytes),
            Err(RecvTimeoutError::Timeout) => Heard::Nothing,
            Err(RecvTimeoutError::Disconnected) => Heard::End,
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        system::end_with_children(&self.child);
        // Either fails only if the process has gone already.
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

/// A line waits until the last has been read, since a REPL on Node's `data` event takes whatever
/// one read gives it for one form.
fn feed(mut input: ChildStdin) -> Sender<String> {
    let (sender, lines) = mpsc::channel::<String>();
    thread::spawn(move || {
        lines.iter().try_for_each(|line| {
            let started = Instant::now();
            while system::has_unread(&input) && started.elapsed() < TIME_TO_READ {
                thread::sleep(TIME_BETWEEN_LOOKS);
            }
            input.write_all(line.as_bytes())
        })
    });
    sender
}

/// The channel is short, so a process that floods it waits, and fills no memory.
fn drain(mut output: impl Read + Send + 'static) -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::sync_channel(16);
    thread::spawn(move || {
        let mut buffer = [0; 8192];
        while let Ok(count @ 1..) = output.read(&mut buffer) {
            if sender.send(buffer[..count].to_vec()).is_err() {
                break;
            }
        }
    });
    receiver
}

#[cfg(unix)]
mod system {
    use std::fs::File;
    use std::os::fd::OwnedFd;
    use std::os::unix::process::CommandExt;

    use rustix::fs::{Mode, OFlags};
    use rustix::io::{FdFlags, fcntl_setfd};
    use rustix::process::{Pid, Signal, kill_process_group};
    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

    use super::{Child, ChildStdin, Command, Screen, io};

    /// The lifeline comes in as standard error. A second shell waits for it to close, and then
    /// ends the whole group. The command is `$0`.
    const SUPERVISOR: &str =
        r#"exec 3<&2 2>&1; (read _ <&3; kill -KILL 0) >&- 2>&- & exec 3<&- sh -c "$0""#;

    pub fn shell(command: &str, output: OwnedFd, lifeline: io::PipeReader) -> io::Result<Command> {
        let mut shell = Command::new("sh");
        shell.args(["-c", SUPERVISOR, command]).stdout(output).stderr(lifeline).process_group(0);
        Ok(shell)
    }

    /// The end to read from, and the end that the process writes to.
    pub fn open(screen: Screen) -> io::Result<(File, OwnedFd)> {
        if screen == Screen::Pipe {
            let (reader, writer) = io::pipe()?;
            return Ok((OwnedFd::from(reader).into(), writer.into()));
        }
        let reader = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
        fcntl_setfd(&reader, FdFlags::CLOEXEC)?;
        grantpt(&reader)?;
        unlockpt(&reader)?;
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let writer = rustix::fs::open(ptsname(&reader, Vec::new())?, flags, Mode::empty())?;
        Ok((reader.into(), writer))
    }

    pub fn has_unread(input: &ChildStdin) -> bool {
        rustix::io::ioctl_fionread(input).is_ok_and(|count| count > 0)
    }

    /// The child has not been waited for, so its number still names its group and no other.
    pub fn end_with_children(child: &Child) {
        _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    }
}

#[cfg(not(unix))]
mod system {
    use super::{Child, ChildStdin, Command, Screen, io};

    pub fn shell(command: &str, output: io::PipeWriter, _: io::PipeReader) -> io::Result<Command> {
        let mut shell = Command::new("cmd");
        shell.args(["/C", command]).stderr(output.try_clone()?).stdout(output);
        Ok(shell)
    }

    pub fn open(_: Screen) -> io::Result<(io::PipeReader, io::PipeWriter)> {
        io::pipe()
    }

    pub fn has_unread(_: &ChildStdin) -> bool {
        false
    }

    pub fn end_with_children(child: &Child) {
        _ = Command::new("taskkill").args(["/F", "/T", "/PID", &child.id().to_string()]).output();
    }
}
