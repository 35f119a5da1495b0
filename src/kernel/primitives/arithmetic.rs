//! Arithmetic on integers and floats. Anything else fails, and so goes to the
//! procedure that the prelude has registered.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Pow, Signed, ToPrimitive, Zero};

use super::{choice, unknown_choice};
use crate::kernel::failure::{Expect, Failure, Fallible};
use crate::kernel::integers::interruptible;
use crate::kernel::runtime::Runtime;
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

fn integer(runtime: &Runtime, value: Value) -> Fallible<BigInt> {
    runtime.heap.as_integer(value).or_expected("an exact integer", value)
}

fn float(runtime: &Runtime, value: Value) -> Fallible<f64> {
    let heap = &runtime.heap;
    let small = heap.as_float(value).or_else(|| value.as_fixnum().map(|small| small as f64));
    small.or_else(|| heap.as_integer(value)?.to_f64()).or_expected("a number", value)
}

#[inline(always)]
pub fn fold(runtime: &mut Runtime, arguments: &[Value], operator: Operator) -> Fallible {
    let unit = Value::count(usize::from(matches!(operator, Operator::Multiply | Operator::Divide)));
    match *arguments {
        [x, y] => combine(runtime, x, y, operator),
        [] => Ok(unit),
        [x] => match (runtime.heap.as_float(x), operator) {
            // Neither 0 + x nor 0 - x keeps the sign of a zero.
            (Some(_), Operator::Add) => Ok(x),
            (Some(x), Operator::Subtract) => Ok(runtime.heap.float(-x)),
            _ => combine(runtime, unit, x, operator),
        },
        [first, ref rest @ ..] => {
            rest.iter().try_fold(first, |x, &y| combine(runtime, x, y, operator))
        }
    }
}

#[inline(always)]
fn combine(runtime: &mut Runtime, x: Value, y: Value, operator: Operator) -> Fallible {
    if let (Some(x), Some(y)) = (x.as_fixnum(), y.as_fixnum()) {
        let result = match operator {
            Operator::Add => Some(x + y),
            Operator::Subtract => Some(x - y),
            Operator::Multiply => x.checked_mul(y),
            Operator::Divide => x.checked_div(y).filter(|quotient| quotient * y == x),
            Operator::Quotient => x.checked_div(y),
            Operator::Remainder => x.checked_rem(y),
            Operator::Modulo => (y != 0).then(|| x.mod_floor(&y)),
        };
        if let Some(small) = result.and_then(Value::fixnum) {
            return Ok(small);
        }
    }
    combine_slowly(runtime, x, y, operator)
}

fn combine_slowly(runtime: &mut Runtime, x: Value, y: Value, operator: Operator) -> Fallible {
    use Operator::*;
    let exact_division = matches!(operator, Divide) && runtime.heap.as_float(x).is_none();
    if y == Value::ZERO && (exact_division || matches!(operator, Quotient | Remainder | Modulo)) {
        return Err(Failure::new("division-by-zero", "division by zero", &[]));
    }
    let heap = &runtime.heap;
    if matches!(operator, Add | Subtract | Multiply | Divide)
        && !(heap.is_integer(x) && heap.is_integer(y))
    {
        let (x, y) = (float(runtime, x)?, float(runtime, y)?);
        return Ok(runtime.heap.float(match operator {
            Add => x + y,
            Subtract => x - y,
            Multiply => x * y,
            _ => x / y,
        }));
    }
    let (x, y) = (integer(runtime, x)?, integer(runtime, y)?);
    let result = match operator {
        Add => Some(x + y),
        Subtract => Some(x - y),
        _ => {
            // Work with one short operand takes a single pass.
            let bits = if x.bits().min(y.bits()) <= 1024 { 0 } else { x.bits() + y.bits() };
            interruptible(runtime, bits, move || match operator {
                Multiply => Some(x * y),
                Quotient => Some(x / y),
                Remainder => Some(x % y),
                Modulo => Some(x.mod_floor(&y)),
                _ => Some(x.div_rem(&y)).filter(|(_, rest)| rest.is_zero()).map(|(whole, _)| whole),
            })?
        }
    };
    let result =
        result.ok_or_else(|| Failure::new("wrong-type", "the result is not an integer", &[]))?;
    Ok(runtime.heap.integer(&result))
}

/// Whether `holds` for each neighbouring pair. Every argument is checked.
#[inline(always)]
pub fn chain(runtime: &Runtime, arguments: &[Value], holds: fn(Ordering) -> bool) -> Fallible {
    if let [x, y] = *arguments
        && let (Some(x), Some(y)) = (x.as_fixnum(), y.as_fixnum())
    {
        return Ok(Value::boolean(holds(x.cmp(&y))));
    }
    if let [only] = *arguments {
        float(runtime, only)?;
    }
    let mut all = true;
    for pair in arguments.windows(2) {
        all &= compare(runtime, pair[0], pair[1])?.is_some_and(holds);
    }
    Ok(Value::boolean(all))
}

/// Exact even between an integer and a float, so that comparison is transitive.
fn compare(runtime: &Runtime, x: Value, y: Value) -> Fallible<Option<Ordering>> {
    let sign = |value| {
        runtime
            .heap
            .is_negative_bignum(value)
            .map(|negative| false.cmp(&negative).then(Ordering::Greater))
    };
    match (x.as_fixnum(), y.as_fixnum(), sign(x), sign(y)) {
        (_, Some(_), Some(order), _) => return Ok(Some(order)),
        (Some(_), _, _, Some(order)) => return Ok(Some(order.reverse())),
        _ => {}
    }
    let rough = float(runtime, x)?.partial_cmp(&float(runtime, y)?);
    let (heap, is_integer) = (&runtime.heap, |value| runtime.heap.is_integer(value));
    if rough != Some(Ordering::Equal) || !is_integer(x) && !is_integer(y) {
        return Ok(rough);
    }
    // Only an infinity has no exact value, and it lies beyond every integer.
    let exact = |value| heap.as_integer(value).or_else(|| BigInt::from_f64(heap.as_float(value)?));
    Ok(match (exact(x), exact(y)) {
        (Some(x), Some(y)) => Some(x.cmp(&y)),
        (None, _) => float(runtime, x)?.partial_cmp(&0.0),
        (_, None) => 0.0.partial_cmp(&float(runtime, y)?),
    })
}

pub fn integer_to_float(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let number = float(runtime, arguments[0])?;
    Ok(runtime.heap.float(number))
}

pub fn float_to_integer(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let number = BigInt::from_f64(float(runtime, arguments[0])?);
    Ok(runtime.heap.integer(&number.or_expected("a finite number", arguments[0])?))
}

/// `(integer-function name x [y])`
pub fn integer_function(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let name = choice(runtime, arguments[0]);
    if let [_, x, y] = *arguments
        && let (Some(x), Some(y)) = (x.as_fixnum(), y.as_fixnum())
        && let Some(small) = small_function(name, x, y).and_then(Value::fixnum)
    {
        return Ok(small);
    }
    let x = integer(runtime, arguments[1])?;
    let y = arguments.get(2).map(|&y| integer(runtime, y)).transpose()?;
    let size = |y: &BigInt| y.magnitude().to_u64().unwrap_or(u64::MAX);
    let result = match (name, y) {
        ("length", None) => x.bits().into(),
        ("sqrt", None) if !x.is_negative() => interruptible(runtime, x.bits(), move || x.sqrt())?,
        ("and", Some(y)) => x & y,
        ("or", Some(y)) => x | y,
        ("xor", Some(y)) => x ^ y,
        ("gcd", Some(y)) => interruptible(runtime, x.bits().max(y.bits()), move || gcd(x, y))?,
        ("shift", Some(y)) if y.is_negative() || x.is_zero() => &x >> size(&y).min(x.bits() + 1),
        ("shift", Some(y)) => interruptible(runtime, size(&y), move || x << size(&y))?,
        ("expt", Some(y)) if !y.is_negative() => {
            let bits = if x.bits() > 1 { (x.bits() - 1).saturating_mul(size(&y)) } else { 0 };
            interruptible(runtime, bits, move || Pow::pow(x, y.magnitude()))?
        }
        _ => return unknown_choice(arguments[0]),
    };
    Ok(runtime.heap.integer(&result))
}

fn small_function(name: &str, x: i64, y: i64) -> Option<i64> {
    match name {
        "and" => Some(x & y),
        "or" => Some(x | y),
        "xor" => Some(x ^ y),
        "gcd" => Some(x.gcd(&y)),
        "expt" => x.checked_pow(y.try_into().ok()?),
        "shift" if y < 0 => Some(x >> (-y).min(63)),
        "shift" => x.checked_mul(2_i64.checked_pow(y.try_into().ok()?)?),
        _ => None,
    }
}

/// Euclid's first step, since the crate's binary method is slow on operands of unlike size.
fn gcd(x: BigInt, y: BigInt) -> BigInt {
    let (long, short) = if x.bits() < y.bits() { (y, x) } else { (x, y) };
    if short.is_zero() { long.abs() } else { (long % &short).gcd(&short) }
}

/// `(flonum-function name x [y])`
pub fn float_function(runtime: &mut Runtime, arguments: &[Value]) -> Fallible {
    let x = float(runtime, arguments[1])?;
    let y = arguments.get(2).map(|&y| float(runtime, y)).transpose()?;
    let result = match (choice(runtime, arguments[0]), y) {
        ("sqrt", None) => x.sqrt(),
        ("exp", None) => x.exp(),
        ("log", None) => x.ln(),
        ("sin", None) => x.sin(),
        ("cos", None) => x.cos(),
        ("tan", None) => x.tan(),
        ("asin", None) => x.asin(),
        ("acos", None) => x.acos(),
        ("atan", None) => x.atan(),
        ("sinh", None) => x.sinh(),
        ("cosh", None) => x.cosh(),
        ("tanh", None) => x.tanh(),
        ("floor", None) => x.floor(),
        ("ceiling", None) => x.ceil(),
        ("truncate", None) => x.trunc(),
        ("round", None) => x.round_ties_even(),
        ("atan", Some(y)) => x.atan2(y),
        ("expt", Some(y)) => x.powf(y),
        ("hypot", Some(y)) => x.hypot(y),
        ("remainder", Some(y)) => x % y,
        _ => return unknown_choice(arguments[0]),
    };
    Ok(runtime.heap.float(result))
}
