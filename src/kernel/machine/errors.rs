//! What happens when a call fails. A primitive's failure goes first to the fallback that is
//! registered for it. What is left goes to the error handler, or else leaves the machine.

use super::{Call, Machine, Outcome, Step};
use crate::kernel::failure::{Failure, Fallible};
use crate::kernel::instruction::{MARK, PROCEDURE};
use crate::kernel::primitives::PRIMITIVES;
use crate::kernel::runtime::{ERROR_HANDLER, FALLBACKS};

impl Machine {
    /// Goes on from a failed call of primitive number `index`.
    #[inline(never)]
    pub(super) fn recover(&mut self, call: Call, index: usize, failure: Failure) -> Step {
        match self.fall_back(call.base, index, failure) {
            Ok(()) => self.enter(call),
            Err(failure) => self.fail(call.base, failure),
        }
    }

    /// Puts a failed primitive's fallback in its place, or else names the primitive in the error.
    pub(super) fn fall_back(&mut self, base: usize, index: usize, why: Failure) -> Fallible<()> {
        let fallback = self.runtime.heap.slot(FALLBACKS + index as u32);
        let (name, _) = PRIMITIVES[index];
        Err(match why {
            Failure::Stop(_) | Failure::Error { kind: "file" | "syntax", .. } => why,
            _ if fallback.is_true() => {
                self.stack[base + PROCEDURE as usize] = fallback;
                return Ok(());
            }
            Failure::WrongType { expected, value } => {
                let message = format!("{name}: expected {expected}, but got");
                Failure::new("wrong-type", message, &[value])
            }
            Failure::OutOfRange { index, object } => {
                let index = self.runtime.describe(index);
                let message = format!("{name}: index {index} is out of range for");
                Failure::new("out-of-range", message, &[object])
            }
            Failure::Error { kind, message, irritants } => {
                Failure::new(kind, format!("{name}: {message}"), &irritants)
            }
        })
    }

    pub(super) fn wrong_count(&mut self, call: Call) -> Failure {
        self.bad_call("wrong-count", "wrong number of arguments:", call)
    }

    /// A failure whose irritants are the procedure and the list of arguments.
    #[cold]
    pub(super) fn bad_call(&mut self, kind: &'static str, message: &str, call: Call) -> Failure {
        let arguments = self.runtime.heap.list(&self.stack[call.arguments()]);
        Failure::new(kind, message, &[self.callee(call), arguments])
    }

    /// Makes the frame at `base` the call `(handler kind message irritants)`, or leaves.
    #[cold]
    pub(super) fn call_handler(&mut self, base: usize, failure: Failure) -> Step<Call> {
        let handler = self.runtime.heap.slot(ERROR_HANDLER);
        Err(Box::new(match failure {
            Failure::Error { kind, message, irritants } if handler.is_true() => {
                let kind = self.runtime.intern(kind);
                let heap = &mut self.runtime.heap;
                let arguments = [kind, heap.string(&message), heap.list(&irritants)];
                return Ok(self.load_frame(base, handler, &arguments));
            }
            Failure::Error { kind, message, mut irritants } => {
                if kind == "syntax" {
                    self.stack[base + MARK as usize] = irritants.remove(0);
                }
                Outcome::Failed { kind, message, irritants, backtrace: self.backtrace(base) }
            }
            Failure::Stop(stop) => Outcome::Stopped { stop, backtrace: self.backtrace(base) },
            _ => unreachable!("`fall_back` has put it into words"),
        }))
    }

    #[cold]
    pub(super) fn fail(&mut self, base: usize, failure: Failure) -> Step {
        let call = self.call_handler(base, failure)?;
        self.enter(call)
    }
}
