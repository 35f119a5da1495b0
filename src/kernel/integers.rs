//! Integers of any size. The heap holds their digits; `num-bigint` does the sums.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;

use super::failure::{Fallible, Stop};
use super::heap::{Heap, Kind};
use super::runtime::Runtime;
use super::value::Value;

/// No integer may be longer than this: about 80 million decimal digits.
const MOST_BITS: u64 = 1 << 28;
/// Work on integers shorter than this is over in a few milliseconds.
const QUICK_BITS: u64 = 1 << 18;

impl Heap {
    /// A bignum is 32-bit digits, least first and padded to whole words, and then its sign.
    pub(super) fn integer(&mut self, integer: &BigInt) -> Value {
        if let Some(small) = integer.to_i64().and_then(Value::fixnum) {
            return small;
        }
        let digits = integer.iter_u64_digits();
        let bignum = self.blank(Kind::Bignum, 2 * digits.len() + 1);
        let (sign, words) =
            self.contents_mut::<u32>(bignum).split_last_mut().expect("it has a sign");
        *sign = u32::from(integer.sign() == Sign::Minus);
        for (word, digit) in words.as_chunks_mut().0.iter_mut().zip(digits) {
            *word = [digit as u32, (digit >> 32) as u32];
        }
        bignum
    }

    pub(super) fn as_integer(&self, value: Value) -> Option<BigInt> {
        value.as_fixnum().map(BigInt::from).or_else(|| {
            let sign = if self.is_negative_bignum(value)? { Sign::Minus } else { Sign::Plus };
            Some(BigInt::from_slice(sign, self.contents::<u32>(value).split_last()?.1))
        })
    }

    /// `None` for anything but a bignum.
    pub(super) fn is_negative_bignum(&self, value: Value) -> Option<bool> {
        self.length(Kind::Bignum, value).map(|_| self.contents::<u32>(value).ends_with(&[1]))
    }

    #[inline(always)]
    pub(super) fn is_integer(&self, value: Value) -> bool {
        value.as_fixnum().is_some() || self.length(Kind::Bignum, value).is_some()
    }
}

/// Does work whose result has about `bits` bits, refusing the absurd. Long work goes to
/// another thread, which is abandoned on Ctrl-C or a timeout, since it cannot be stopped.
pub fn interruptible<T: Send + 'static>(
    runtime: &Runtime,
    bits: u64,
    work: impl FnOnce() -> T + Send + 'static,
) -> Fallible<T> {
    if bits < QUICK_BITS {
        return Ok(work());
    }
    // Multiplication needs several times its result's size for scratch.
    if bits > MOST_BITS.min(runtime.memory_limit as u64) {
        let digits = bits as f64 * 2_f64.log10();
        return Err(Stop::TooLarge(format!("an integer of about {digits:.1e} digits")).into());
    }
    if cfg!(target_family = "wasm") {
        // There are no threads here, but a page can end the whole worker.
        return Ok(work());
    }
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new()
        .spawn(move || sender.send(work()))
        .map_err(|_| Stop::OutOfMemory)?;
    loop {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => runtime.check_limits()?,
            Err(RecvTimeoutError::Disconnected) => return Err(Stop::OutOfMemory.into()),
        }
    }
}
