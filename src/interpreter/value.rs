//! The result of a run, copied out of the interpreter.

use std::fmt;

/// What the last form of a text gave. It displays as `write` would print it.
#[derive(Clone, Debug, PartialEq, Default)]
pub struct Value {
    /// One for each value that is not unspecified.
    pub(crate) lines: Vec<String>,
    pub(crate) string: Option<String>,
    pub(crate) float: Option<f64>,
}

impl Value {
    /// Whether there is nothing to show, as after a definition.
    pub fn is_unspecified(&self) -> bool {
        self.lines.is_empty()
    }

    /// The value, if it is an exact integer that fits.
    pub fn as_integer(&self) -> Option<i64> {
        self.to_string().parse().ok()
    }

    /// The value, if it is a float.
    pub fn as_float(&self) -> Option<f64> {
        self.float
    }

    /// The value, if it is `#t` or `#f`.
    pub fn as_bool(&self) -> Option<bool> {
        match self.to_string().as_str() {
            "#t" => Some(true),
            "#f" => Some(false),
            _ => None,
        }
    }

    /// The characters of the value, if it is a string.
    pub fn as_str(&self) -> Option<&str> {
        self.string.as_deref()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.lines.join("\n"))
    }
}
