//! Raw input and output, and the clock. The sandbox is enforced here, below
//! anything that Scheme code can redefine.

use std::io;
use std::path::PathBuf;

use super::{answer, choice, count, string, unknown_choice};
use crate::kernel::failure::{Expect, Failure, Fallible, Stop};
use crate::kernel::printer::Style;
use crate::kernel::runtime::Runtime;
use crate::kernel::system::{Access, Handle, STANDARD_ERROR, STANDARD_OUTPUT, explain};
use crate::kernel::value::Value;

/// A failure of the kind `file`, whose message already says all.
fn file_error(doing: &str, error: &io::Error) -> Failure {
    Failure::new("file", format!("cannot {doing}: {}", explain(error)), &[])
}

fn refused() -> io::Error {
    io::Error::other("the sandbox does not allow it")
}

fn path(runtime: &Runtime, name: Value) -> Fallible<PathBuf> {
    string(runtime, name).map(PathBuf::from)
}

/// `(file-open name how)` gives a handle.
pub fn open(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let path = path(runtime, arguments[0])?;
    let access = match choice(runtime, arguments[1]) {
        "read" => Access::Read,
        "write" => Access::Write,
        "append" => Access::Append,
        _ => return unknown_choice(arguments[1]),
    };
    let opened = match &runtime.sandbox {
        Some(sandbox) if access != Access::Read || !sandbox.may_read(&path) => Err(refused()),
        _ => runtime.system.open(&path, access),
    };
    let verb = if access == Access::Read { "read" } else { "write" };
    opened
        .map(Value::count)
        .map_err(|error| file_error(&format!("{verb} {}", path.display()), &error))
}

/// The next bytes of a file; none at its end.
pub fn read(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let bytes = runtime.system.read(count(arguments[0])?);
    runtime.check_limits()?;
    Ok(runtime.heap.bytevector(&bytes.map_err(|error| file_error("read", &error))?))
}

fn written(handle: Handle, result: io::Result<()>) -> Fallible {
    match result {
        Ok(()) => Ok(Value::UNSPECIFIED),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe && handle <= STANDARD_ERROR => {
            Err(Stop::ClosedPipe.into())
        }
        Err(error) => Err(file_error("write", &error)),
    }
}

/// `(file-write handle data)` takes a string or a bytevector.
pub fn write(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let (handle, data) = (count(arguments[0])?, arguments[1]);
    let text = runtime.heap.text(data);
    let bytes = text.as_ref().map(String::as_bytes).or(runtime.heap.bytes(data));
    written(
        handle,
        runtime.system.write(handle, bytes.or_expected("a string or bytevector", data)?),
    )
}

pub fn display(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let text = runtime.to_text(arguments[0], Style::Display, usize::MAX);
    written(STANDARD_OUTPUT, runtime.system.write(STANDARD_OUTPUT, text.as_bytes()))
}

pub fn flush(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let handle = count(arguments[0])?;
    written(handle, runtime.system.flush(handle))
}

pub fn close(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let handle = count(arguments[0])?;
    written(handle, runtime.system.close(handle))
}

pub fn exists(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let path = path(runtime, arguments[0])?;
    let is_hidden = runtime.sandbox.as_ref().is_some_and(|sandbox| !sandbox.may_read(&path));
    answer(!is_hidden && runtime.system.exists(&path))
}

pub fn delete(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let path = path(runtime, arguments[0])?;
    let deleted =
        if runtime.sandbox.is_some() { Err(refused()) } else { runtime.system.delete(&path) };
    deleted.map_err(|error| file_error(&format!("delete {}", path.display()), &error))?;
    Ok(Value::UNSPECIFIED)
}

pub fn environment(runtime: &mut Runtime, _: &[Value]) -> Fallible {
    let variables =
        if runtime.sandbox.is_some() { Vec::new() } else { runtime.system.environment() };
    let heap = &mut runtime.heap;
    Ok(variables.iter().rfold(Value::NIL, |rest, (name, value)| {
        let (name, value) = (heap.string(name), heap.string(value));
        let entry = heap.cons(name, value);
        heap.cons(entry, rest)
    }))
}

/// `(clock 'real)` or `(clock 'run)`, in seconds.
pub fn clock(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let seconds = match choice(runtime, arguments[0]) {
        "real" => runtime.system.real_time(),
        "run" => runtime.system.run_time(),
        _ => return unknown_choice(arguments[0]),
    };
    Ok(runtime.heap.float(seconds))
}
