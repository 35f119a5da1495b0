//! Raw input and output, and the clock, all through the host's `System`.

use std::io;
use std::path::Path;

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

/// Gives a handle.
pub fn open(runtime: &mut Runtime, name: Value, how: Value) -> Fallible {
    let name = string(runtime, name)?;
    let access = match choice(runtime, how) {
        "read" => Access::Read,
        "write" => Access::Write,
        "append" => Access::Append,
        _ => return unknown_choice(how),
    };
    let verb = if access == Access::Read { "read" } else { "write" };
    let handle = runtime.system.open(Path::new(&name), access);
    handle.map(Value::count).map_err(|error| file_error(&format!("{verb} {name}"), &error))
}

/// The next bytes of a file; none at its end.
pub fn read(runtime: &mut Runtime, handle: Value) -> Fallible {
    let bytes = runtime.system.read(count(handle)?);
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

pub fn write(runtime: &mut Runtime, handle: Value, data: Value) -> Fallible {
    let handle = count(handle)?;
    let text = runtime.heap.text(data);
    let bytes = text.as_ref().map(String::as_bytes).or(runtime.heap.bytes(data));
    let bytes = bytes.or_expected("a string or bytevector", data)?;
    written(handle, runtime.system.write(handle, bytes))
}

pub fn display(runtime: &mut Runtime, value: Value) -> Fallible {
    let text = runtime.to_text(value, Style::Display, usize::MAX);
    written(STANDARD_OUTPUT, runtime.system.write(STANDARD_OUTPUT, text.as_bytes()))
}

pub fn flush(runtime: &mut Runtime, handle: Value) -> Fallible {
    let handle = count(handle)?;
    written(handle, runtime.system.flush(handle))
}

pub fn close(runtime: &mut Runtime, handle: Value) -> Fallible {
    let handle = count(handle)?;
    written(handle, runtime.system.close(handle))
}

pub fn exists(runtime: &mut Runtime, name: Value) -> Fallible {
    let name = string(runtime, name)?;
    answer(runtime.system.exists(Path::new(&name)))
}

pub fn delete(runtime: &mut Runtime, name: Value) -> Fallible {
    let name = string(runtime, name)?;
    let deleted = runtime.system.delete(Path::new(&name));
    deleted.map_err(|error| file_error(&format!("delete {name}"), &error))?;
    Ok(Value::UNSPECIFIED)
}

pub fn environment(runtime: &mut Runtime, _: &[Value]) -> Fallible {
    let variables = runtime.system.environment();
    let heap = &mut runtime.heap;
    Ok(variables.iter().rfold(Value::NIL, |rest, (name, value)| {
        let (name, value) = (heap.string(name), heap.string(value));
        let entry = heap.cons(name, value);
        heap.cons(entry, rest)
    }))
}

/// `(clock 'real)` or `(clock 'run)`, in seconds.
pub fn clock(runtime: &mut Runtime, which: Value) -> Fallible {
    let seconds = match choice(runtime, which) {
        "real" => runtime.system.real_time(),
        "run" => runtime.system.run_time(),
        _ => return unknown_choice(which),
    };
    Ok(runtime.heap.float(seconds))
}

pub fn random_seed(runtime: &mut Runtime, _: &[Value]) -> Fallible {
    Ok(Value::count(runtime.system.random_seed() as usize))
}
