//! Arithmetic whose operands and result each fit in a word: the usual case, for both the
//! instructions and the primitives. `None` means that there is more to do.

use std::cmp::Ordering;

use num_integer::Integer;

use crate::kernel::value::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Modulo,
}

impl Operator {
    /// `None` for the three that take only integers.
    #[inline(always)]
    pub fn on_floats(self) -> Option<fn(f64, f64) -> f64> {
        match self {
            Self::Add => Some(|left, right| left + right),
            Self::Subtract => Some(|left, right| left - right),
            Self::Multiply => Some(|left, right| left * right),
            Self::Divide => Some(|left, right| left / right),
            Self::Quotient | Self::Remainder | Self::Modulo => None,
        }
    }
}

/// The words of two small integers, which are the integers times four.
#[inline(always)]
fn integer_words(left: Value, right: Value) -> Option<(i64, i64)> {
    ((left.0 | right.0) & 0b11 == 0).then_some((left.0 as i64, right.0 as i64))
}

/// A float, or an integer that a float represents exactly.
#[inline(always)]
fn exact_float(value: Value) -> Option<f64> {
    value.as_small_float().or_else(|| i32::try_from(value.as_fixnum()?).ok().map(f64::from))
}

#[inline(always)]
pub fn combine(operator: Operator, left: Value, right: Value) -> Option<Value> {
    let Some((left, right)) = integer_words(left, right) else {
        return Value::small_float(operator.on_floats()?(exact_float(left)?, exact_float(right)?));
    };
    let word = match operator {
        Operator::Add => left.checked_add(right)?,
        Operator::Subtract => left.checked_sub(right)?,
        Operator::Multiply => left.checked_mul(right >> 2)?,
        Operator::Divide if left.checked_rem(right)? != 0 => return None,
        Operator::Divide | Operator::Quotient => left.checked_div(right)?.checked_mul(4)?,
        Operator::Remainder => left.checked_rem(right)?,
        Operator::Modulo => (right != 0).then(|| left.mod_floor(&right))?,
    };
    Some(Value(word as u64))
}

#[inline(always)]
pub fn compare(holds: impl Fn(Ordering) -> bool, left: Value, right: Value) -> Option<bool> {
    match integer_words(left, right) {
        Some((left, right)) => Some(holds(left.cmp(&right))),
        None => Some(exact_float(left)?.partial_cmp(&exact_float(right)?).is_some_and(holds)),
    }
}
