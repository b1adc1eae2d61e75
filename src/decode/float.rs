//! Reading floats, correctly rounded and with no allocation.
//!
//! `str::parse` does the rounding. Text that it does not take is first rewritten on the stack, without
//! `_` and with a bounded number of digits: `0.001_25e1` becomes `0.125e-1`.

use core::str::FromStr;

use super::{Number, NumberError, Reason, Sealed, ShortFloat, Sign, for_each_digit, split_sign};

/// A value halfway between two `f64` has at most 768 significant digits. So of the digits after that
/// many, it matters only whether they are all zero.
const MAX_DIGITS: usize = 768;

macro_rules! floats {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Number for $type {}

        impl Sealed for $type {
            #[inline]
            fn from_literal(sign: Sign, text: &[u8]) -> Result<Self, NumberError> {
                let magnitude: Self = decimal(text)?;
                // An infinity that is spelled `inf` is not an overflow.
                if magnitude.is_infinite() && !text[0].is_ascii_alphabetic() {
                    return Err(NumberError(Reason::Overflow(sign)));
                }
                Ok(if sign == Sign::Minus { -magnitude } else { magnitude })
            }

            fn from_digits<const RADIX: u32>(sign: Sign, digits: &[u8]) -> Result<Self, NumberError> {
                let (leading, dropped) = leading_bits(digits, RADIX)?;
                let magnitude = (0..dropped).fold(leading as Self, |value, _| value * RADIX as Self);
                if magnitude.is_infinite() {
                    return Err(NumberError(Reason::Overflow(sign)));
                }
                Ok(if sign == Sign::Minus { -magnitude } else { magnitude })
            }
        }
    )*};
}

floats!(f32, f64);

/// Returns the value of as many leading digits as fit in 64 bits, and the number of digits left over.
/// The lowest bit is set if any of those is not zero, which keeps rounding correct. `radix` is a power
/// of two.
fn leading_bits(digits: &[u8], radix: u32) -> Result<(u64, usize), NumberError> {
    let (mut leading, mut dropped) = (0_u64, 0);
    for_each_digit(digits, radix, |digit| {
        match leading.checked_mul(radix.into()) {
            Some(shifted) => leading = shifted | u64::from(digit),
            None => (leading, dropped) = (leading | u64::from(digit != 0), dropped + 1),
        }
    })?;
    Ok((leading, dropped))
}

/// Reads a float that has no sign.
#[inline]
fn decimal<F: FromStr + ShortFloat>(text: &[u8]) -> Result<F, NumberError> {
    let is_plain = text.len() <= MAX_DIGITS && !matches!(text, [b'+' | b'-', ..]);
    let plain = is_plain.then(|| F::parse_short(text).or_else(|| parse(text)));
    plain.flatten().map_or_else(|| rewritten(text), Ok)
}

#[inline]
fn parse<F: FromStr>(text: &[u8]) -> Option<F> {
    str::from_utf8(text).ok()?.parse().ok()
}

#[inline(never)]
fn rewritten<F: FromStr>(text: &[u8]) -> Result<F, NumberError> {
    let mut parts = text.splitn(2, |byte| matches!(byte, b'e' | b'E'));
    let mut number = Scientific::from_mantissa(parts.next().unwrap_or_default())?;
    if let Some(exponent) = parts.next() {
        let underscores = exponent.iter().take_while(|&&byte| byte == b'_').count();
        let (sign, digits) = split_sign(&exponent[underscores..]);
        let mut magnitude = 0_i64;
        for_each_digit(digits, 10, |digit| {
            magnitude = magnitude.saturating_mul(10).saturating_add(digit.into());
        })?;
        number.exponent = match sign {
            Sign::Plus => number.exponent.saturating_add(magnitude),
            Sign::Minus => number.exponent.saturating_sub(magnitude),
        };
    }
    parse(number.finish()).ok_or(NumberError(Reason::NoDigits))
}

/// A number of the form `0.DIGITS` times ten to the `exponent`, whose first digit is not zero.
struct Scientific {
    /// `0.`, the digits, one more that stands for all that were dropped, and an exponent like `e-999`.
    text: [u8; 2 + MAX_DIGITS + 1 + 5],
    length: usize,
    exponent: i64,
}

impl Scientific {
    fn from_mantissa(mantissa: &[u8]) -> Result<Self, NumberError> {
        let mut number = Self {
            text: [b'0'; 2 + MAX_DIGITS + 1 + 5],
            length: 2,
            exponent: 0,
        };
        number.text[1] = b'.';
        let (mut has_digit, mut is_fraction) = (false, false);
        for &byte in mantissa {
            match byte {
                b'_' => {}
                b'.' if !is_fraction => is_fraction = true,
                b'0' if number.length == 2 => number.exponent -= i64::from(is_fraction),
                b'0'..=b'9' => {
                    number.exponent += i64::from(!is_fraction);
                    number.push_digit(byte);
                }
                _ => return Err(NumberError(Reason::InvalidDigit(byte))),
            }
            has_digit |= byte.is_ascii_digit();
        }
        (has_digit.then_some(number)).ok_or(NumberError(Reason::NoDigits))
    }

    fn push_digit(&mut self, digit: u8) {
        let kept = self.length - 2;
        if kept < MAX_DIGITS || (kept == MAX_DIGITS && digit != b'0') {
            self.text[self.length] = digit;
            self.length += 1;
        }
    }

    /// Writes the exponent and returns the whole text. Past 999, every float is zero or infinite.
    fn finish(&mut self) -> &[u8] {
        let sign = if self.exponent < 0 { b'-' } else { b'+' };
        let magnitude = self.exponent.unsigned_abs().min(999);
        let [hundreds, tens, ones] = [100, 10, 1].map(|unit| b'0' + (magnitude / unit % 10) as u8);
        let end = self.length + 5;
        self.text[self.length..end].copy_from_slice(&[b'e', sign, hundreds, tens, ones]);
        &self.text[..end]
    }
}
