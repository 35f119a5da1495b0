//! The value of a numeral. The kernel makes integers and floats; for any other
//! number it gives a recipe, a list whose parts are numbers or recipes:
//!
//! ```text
//! (ratio n d)  (scaled digits power-of-ten)  (inexact x)  (rectangular x y)  (polar r angle)
//! ```

use num_bigint::BigInt;
use pest::Parser;

use super::tokens::{Grammar, Rule, parts};
use crate::kernel::integers::interruptible;
use crate::kernel::runtime::Runtime;
use crate::kernel::value::Value;

/// The number, or recipe, that the whole of `text` stands for.
pub fn parse(runtime: &mut Runtime, text: &str, radix: u32) -> Option<Value> {
    let rule = if radix == 16 { Rule::hex_numeral_text } else { Rule::numeral_text };
    value(runtime, &parts(Grammar::parse(rule, text).ok()?), radix)
}

pub fn value(runtime: &mut Runtime, parts: &[(Rule, String)], radix: u32) -> Option<Value> {
    let mut numeral = Numeral { runtime, radix, exact: None };
    let mut form = None;
    let mut reals = Vec::new();
    for (rule, text) in parts {
        let letter = text.chars().nth(1).map(|letter| letter.to_ascii_lowercase());
        match (rule, letter) {
            (Rule::exactness, letter) => numeral.exact = Some(letter == Some('e')),
            (Rule::radix, Some('b')) => numeral.radix = 2,
            (Rule::radix, Some('o')) => numeral.radix = 8,
            (Rule::radix, Some('x')) => numeral.radix = 16,
            (Rule::radix, _) => numeral.radix = 10,
            (Rule::polar, _) => form = Some("polar"),
            (Rule::rectangular, _) => form = Some("rectangular"),
            (Rule::end, _) => {}
            _ => reals.push(numeral.real(*rule, text)?),
        }
    }
    match (form, &reals[..]) {
        (Some(form), &[imaginary]) => Some(runtime.tagged_list(form, &[Value::ZERO, imaginary])),
        (Some(form), both) => Some(runtime.tagged_list(form, both)),
        (None, only) => only.first().copied(),
    }
}

struct Numeral<'a> {
    runtime: &'a mut Runtime,
    radix: u32,
    exact: Option<bool>,
}

impl Numeral<'_> {
    fn integer(&mut self, digits: &str) -> Option<Value> {
        if let Some(small) = i64::from_str_radix(digits, self.radix).ok().and_then(Value::fixnum) {
            return Some(small);
        }
        let (digits, radix) = (digits.to_owned(), self.radix);
        let bits = 4 * digits.len() as u64;
        let parse = move || BigInt::parse_bytes(digits.as_bytes(), radix);
        let integer = interruptible(self.runtime, bits, parse).ok()??;
        Some(self.runtime.heap.integer(&integer))
    }

    fn real(&mut self, rule: Rule, text: &str) -> Option<Value> {
        let exact = match rule {
            Rule::infinity | Rule::nan if self.exact == Some(true) => return None,
            Rule::infinity => return Some(self.runtime.heap.float(text[..4].parse().ok()?)),
            Rule::nan => return Some(self.runtime.heap.float(f64::NAN)),
            Rule::decimal => return self.decimal(text),
            Rule::unit => self.integer(&format!("{text}1"))?,
            Rule::ratio => {
                let (numerator, denominator) = text.split_once('/')?;
                let parts = [self.integer(numerator)?, self.integer(denominator)?];
                self.runtime.tagged_list("ratio", &parts)
            }
            _ => self.integer(text)?,
        };
        let is_inexact = self.exact == Some(false);
        Some(if is_inexact { self.runtime.tagged_list("inexact", &[exact]) } else { exact })
    }

    fn decimal(&mut self, text: &str) -> Option<Value> {
        if self.radix != 10 {
            return None;
        }
        let (mantissa, exponent) = text.split_once(char::is_alphabetic).unwrap_or((text, "0"));
        if self.exact != Some(true) {
            return Some(self.runtime.heap.float(format!("{mantissa}e{exponent}").parse().ok()?));
        }
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let scale = exponent.parse::<i64>().ok()?.checked_sub(fraction.len() as i64)?;
        let parts = [self.integer(&format!("{whole}{fraction}"))?, Value::fixnum(scale)?];
        Some(self.runtime.tagged_list("scaled", &parts))
    }
}
