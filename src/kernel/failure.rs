//! The two ways in which work ends early: a failure, which a program may
//! handle, and a stop, which it may not.

use super::value::Value;

/// Why the machine was stopped from outside the program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    Interrupted,
    Timeout,
    OutOfMemory,
    /// More calls are pending than the limit on depth allows.
    TooDeep,
    /// One object was asked for that could never fit; the text says what.
    TooLarge(String),
    /// Nobody reads standard output any more.
    ClosedPipe,
}

/// Why a primitive or the compiler gave no value.
pub enum Failure {
    /// Its message is written so that the irritants complete it.
    Error {
        kind: &'static str,
        message: String,
        irritants: Vec<Value>,
    },
    /// This and the next are put into words only if no fallback takes over.
    WrongType {
        expected: &'static str,
        value: Value,
    },
    OutOfRange {
        index: Value,
        object: Value,
    },
    /// No handler sees this one.
    Stop(Stop),
}

pub type Fallible<T = Value> = Result<T, Failure>;

impl Failure {
    #[cold]
    pub fn new(kind: &'static str, message: impl Into<String>, irritants: &[Value]) -> Self {
        Self::Error { kind, message: message.into(), irritants: irritants.to_vec() }
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// Turns a missed type test into the failure that names it.
pub trait Expect<T> {
    fn or_expected(self, expected: &'static str, value: Value) -> Fallible<T>;
}

impl<T> Expect<T> for Option<T> {
    #[inline(always)]
    fn or_expected(self, expected: &'static str, value: Value) -> Fallible<T> {
        self.ok_or(Failure::WrongType { expected, value })
    }
}
