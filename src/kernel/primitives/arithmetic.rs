//! Arithmetic on integers and floats. Anything else fails, and so goes to the
//! procedure that the prelude has registered.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Pow, Signed, ToPrimitive, Zero};

use super::small_numbers::{self, Operator};
use super::{choice, unknown_choice};
use crate::kernel::failure::{Expect, Failure, Fallible};
use crate::kernel::heap::Heap;
use crate::kernel::integers::interruptible;
use crate::kernel::runtime::Runtime;
use crate::kernel::value::Value;

fn integer(heap: &Heap, value: Value) -> Fallible<BigInt> {
    heap.as_integer(value).or_expected("an exact integer", value)
}

fn float(heap: &Heap, value: Value) -> Fallible<f64> {
    let small = heap.as_float(value).or_else(|| value.as_fixnum().map(|small| small as f64));
    small.or_else(|| heap.as_integer(value)?.to_f64()).or_expected("a number", value)
}

#[inline(always)]
pub fn fold(runtime: &mut Runtime, arguments: &[Value], operator: Operator) -> Fallible {
    if let [left, right] = *arguments
        && let Some(result) = small_numbers::combine(operator, left, right)
    {
        return Ok(result);
    }
    let unit = Value::count(usize::from(matches!(operator, Operator::Multiply | Operator::Divide)));
    match *arguments {
        [] => Ok(unit),
        [only] => match (runtime.heap.as_float(only), operator) {
            // Neither 0 + x nor 0 - x keeps the sign of a zero.
            (Some(_), Operator::Add) => Ok(only),
            (Some(number), Operator::Subtract) => Ok(runtime.heap.float(-number)),
            _ => combine(runtime, operator, unit, only),
        },
        [first, ref rest @ ..] => {
            rest.iter().try_fold(first, |left, &right| combine(runtime, operator, left, right))
        }
    }
}

fn combine(runtime: &mut Runtime, operator: Operator, left: Value, right: Value) -> Fallible {
    if let Some(result) = small_numbers::combine(operator, left, right) {
        return Ok(result);
    }
    let heap = &mut runtime.heap;
    let divides_exactly = match operator {
        Operator::Add | Operator::Subtract | Operator::Multiply => false,
        Operator::Divide => heap.as_float(left).is_none(),
        Operator::Quotient | Operator::Remainder | Operator::Modulo => true,
    };
    if divides_exactly && right == Value::ZERO {
        return Err(Failure::new("division-by-zero", "division by zero", &[]));
    }
    if let Some(operate) = operator.on_floats()
        && !(heap.is_integer(left) && heap.is_integer(right))
    {
        return Ok(heap.float(operate(float(heap, left)?, float(heap, right)?)));
    }
    let (left, right) = (integer(heap, left)?, integer(heap, right)?);
    // A sum, or work with one short operand, takes a single pass.
    let is_quick = matches!(operator, Operator::Add | Operator::Subtract)
        || left.bits().min(right.bits()) <= 1024;
    let bits = if is_quick { 0 } else { left.bits() + right.bits() };
    match interruptible(runtime, bits, move || combine_integers(operator, left, right))? {
        Some(result) => Ok(runtime.heap.integer(&result)),
        None => Err(Failure::new("wrong-type", "the result is not an integer", &[])),
    }
}

fn combine_integers(operator: Operator, left: BigInt, right: BigInt) -> Option<BigInt> {
    match operator {
        Operator::Add => Some(left + right),
        Operator::Subtract => Some(left - right),
        Operator::Multiply => Some(left * right),
        Operator::Quotient => Some(left / right),
        Operator::Remainder => Some(left % right),
        Operator::Modulo => Some(left.mod_floor(&right)),
        Operator::Divide => {
            let (whole, rest) = left.div_rem(&right);
            rest.is_zero().then_some(whole)
        }
    }
}

/// Whether `holds` for each neighbouring pair. Every argument is checked.
#[inline(always)]
pub fn chain(runtime: &Runtime, arguments: &[Value], holds: fn(Ordering) -> bool) -> Fallible {
    if let [only] = *arguments {
        float(&runtime.heap, only)?;
    }
    let mut all = true;
    for pair in arguments.windows(2) {
        all &= match small_numbers::compare(holds, pair[0], pair[1]) {
            Some(truth) => truth,
            None => compare(&runtime.heap, pair[0], pair[1])?.is_some_and(holds),
        };
    }
    Ok(Value::boolean(all))
}

/// Exact even between an integer and a float, so that comparison is transitive.
fn compare(heap: &Heap, left: Value, right: Value) -> Fallible<Option<Ordering>> {
    // A big integer's sign is enough to compare it with a small one.
    if let (Some(is_negative), Some(_)) = (heap.is_negative_bignum(left), right.as_fixnum()) {
        return Ok(Some(if is_negative { Ordering::Less } else { Ordering::Greater }));
    }
    let (rough_left, rough_right) = (float(heap, left)?, float(heap, right)?);
    if rough_left != rough_right || !heap.is_integer(left) && !heap.is_integer(right) {
        return Ok(rough_left.partial_cmp(&rough_right));
    }
    // Only an infinity has no exact value, and it lies beyond every integer.
    let exact = |value| heap.as_integer(value).or_else(|| BigInt::from_f64(heap.as_float(value)?));
    Ok(match (exact(left), exact(right)) {
        (Some(left), Some(right)) => Some(left.cmp(&right)),
        (None, _) => rough_left.partial_cmp(&0.0),
        (_, None) => 0.0.partial_cmp(&rough_right),
    })
}

pub fn integer_to_float(runtime: &mut Runtime, value: Value) -> Fallible {
    Ok(runtime.heap.float(float(&runtime.heap, value)?))
}

pub fn float_to_integer(runtime: &mut Runtime, value: Value) -> Fallible {
    let number = BigInt::from_f64(float(&runtime.heap, value)?);
    Ok(runtime.heap.integer(&number.or_expected("a finite number", value)?))
}

/// `(integer-function name left [right])`
pub fn integer_function(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let name = choice(runtime, arguments[0]);
    if let [_, left, right] = *arguments
        && let (Some(left), Some(right)) = (left.as_fixnum(), right.as_fixnum())
        && let Some(small) = small_function(name, left, right).and_then(Value::fixnum)
    {
        return Ok(small);
    }
    let left = integer(&runtime.heap, arguments[1])?;
    let right = arguments.get(2).map(|&right| integer(&runtime.heap, right)).transpose()?;
    let bits = left.bits();
    let size = right.as_ref().and_then(|right| right.magnitude().to_u64()).unwrap_or(u64::MAX);
    let result = match (name, right) {
        ("length", None) => bits.into(),
        ("sqrt", None) if !left.is_negative() => interruptible(runtime, bits, move || left.sqrt())?,
        ("and", Some(right)) => left & right,
        ("or", Some(right)) => left | right,
        ("xor", Some(right)) => left ^ right,
        ("gcd", Some(right)) => {
            interruptible(runtime, bits.max(right.bits()), || gcd(left, right))?
        }
        ("shift", Some(right)) if right.is_negative() || bits == 0 => left >> size.min(bits + 1),
        ("shift", Some(_)) => interruptible(runtime, size, move || left << size)?,
        ("expt", Some(power)) if !power.is_negative() => {
            let bits = bits.saturating_sub(1).saturating_mul(size);
            interruptible(runtime, bits, move || Pow::pow(left, power.magnitude()))?
        }
        _ => return unknown_choice(arguments[0]),
    };
    Ok(runtime.heap.integer(&result))
}

fn small_function(name: &str, left: i64, right: i64) -> Option<i64> {
    match name {
        "and" => Some(left & right),
        "or" => Some(left | right),
        "xor" => Some(left ^ right),
        "gcd" => Some(left.gcd(&right)),
        "expt" => left.checked_pow(right.try_into().ok()?),
        "shift" if right < 0 => Some(left >> (-right).min(63)),
        "shift" => left.checked_mul(2_i64.checked_pow(right.try_into().ok()?)?),
        _ => None,
    }
}

/// Euclid's first step, since the crate's binary method is slow on operands of unlike size.
fn gcd(left: BigInt, right: BigInt) -> BigInt {
    let (long, short) = if left.bits() < right.bits() { (right, left) } else { (left, right) };
    if short.is_zero() { long.abs() } else { (long % &short).gcd(&short) }
}

/// `(flonum-function name number [other])`
pub fn float_function(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let number = float(&runtime.heap, arguments[1])?;
    let other = arguments.get(2).map(|&other| float(&runtime.heap, other)).transpose()?;
    let result = match (choice(runtime, arguments[0]), other) {
        ("sqrt", None) => number.sqrt(),
        ("exp", None) => number.exp(),
        ("log", None) => number.ln(),
        ("sin", None) => number.sin(),
        ("cos", None) => number.cos(),
        ("tan", None) => number.tan(),
        ("asin", None) => number.asin(),
        ("acos", None) => number.acos(),
        ("atan", None) => number.atan(),
        ("sinh", None) => number.sinh(),
        ("cosh", None) => number.cosh(),
        ("tanh", None) => number.tanh(),
        ("floor", None) => number.floor(),
        ("ceiling", None) => number.ceil(),
        ("truncate", None) => number.trunc(),
        ("round", None) => number.round_ties_even(),
        ("atan", Some(other)) => number.atan2(other),
        ("expt", Some(other)) => number.powf(other),
        ("hypot", Some(other)) => number.hypot(other),
        ("remainder", Some(other)) => number % other,
        _ => return unknown_choice(arguments[0]),
    };
    Ok(runtime.heap.float(result))
}
