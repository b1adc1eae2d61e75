//! A fast path for floats such as `-65.613617`: at most 19 digits, and no exponent.
//!
//! The digits without the point make an integer `w`, and the value is `w / 10^k` for `k` digits after
//! the point. As in the Eisel-Lemire algorithm, `w` is multiplied by the leading 64 bits of `1 / 5^k`,
//! and the `2^k` goes into the exponent. The high word of the product is too small by less than two
//! units. That decides the rounding unless the product is just below a tie, and then, as for any text of
//! another form, the caller falls back on `str::parse`.

/// Any number of this many digits fits in a `u64`.
const MAX_DIGITS: usize = 19;

/// For each `k` above zero, `2^n / 5^k` rounded down, with the `n` that sets the top bit.
const RECIPROCALS: [(u64, u32); MAX_DIGITS + 1] = {
    let mut table = [(0, 0); MAX_DIGITS + 1];
    let mut k = 1;
    while k <= MAX_DIGITS {
        let power = 5_u128.pow(k as u32);
        let n = 64 + power.ilog2();
        table[k] = (((1 << n) / power) as u64, n);
        k += 1;
    }
    table
};

const POWERS_OF_TEN: [u64; 9] = {
    let mut table = [1; 9];
    let mut k = 1;
    while k < table.len() {
        table[k] = table[k - 1] * 10;
        k += 1;
    }
    table
};

/// `f32` or `f64`.
pub(crate) trait ShortFloat: Sized {
    /// What `str::parse` gives for `text`, or `None` if the fast path does not apply.
    fn parse_short(text: &[u8]) -> Option<Self>;
}

macro_rules! short_float {
    ($($type:ty: $bits:ty),*) => {$(
        impl ShortFloat for $type {
            #[inline]
            fn parse_short(text: &[u8]) -> Option<Self> {
                let is_negative = *text.first()? == b'-';
                let (digits, scale) = read_digits(&text[usize::from(is_negative)..])?;
                let magnitude = match scale == 0 || digits == 0 {
                    true => (digits as Self).to_bits(),
                    false => divide(digits, scale, Self::MANTISSA_DIGITS, Self::MAX_EXP)? as $bits,
                };
                let sign = <$bits>::from(is_negative) << (<$bits>::BITS - 1);
                Some(Self::from_bits(sign | magnitude))
            }
        }
    )*};
}

short_float!(f32: u32, f64: u64);

/// Reads digits with at most one point. Returns them as one integer, and how many follow the point.
#[inline]
fn read_digits(text: &[u8]) -> Option<(u64, usize)> {
    let (mut value, mut rest) = (0_u64, text);
    while let [digit @ b'0'..=b'9', tail @ ..] = rest {
        value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        rest = tail;
    }
    let mut fraction = match rest {
        [] if (1..=MAX_DIGITS).contains(&text.len()) => return Some((value, 0)),
        [b'.', fraction @ ..] if (2..=MAX_DIGITS + 1).contains(&text.len()) => fraction,
        _ => return None,
    };
    let scale = fraction.len();
    let Some(&last) = text.last_chunk::<8>() else {
        for &byte in fraction {
            value = value * 10 + u64::from(char::from(byte).to_digit(10)?);
        }
        return Some((value, scale));
    };
    while let Some((&word, tail @ [_, ..])) = fraction.split_first_chunk::<8>() {
        value = value * POWERS_OF_TEN[8] + last_digits(word, 8)?;
        fraction = tail;
    }
    let count = fraction.len();
    let value = value * POWERS_OF_TEN.get(count)? + last_digits(last, count)?;
    Some((value, scale))
}

/// The value of the last `count` bytes of `word`, if they are all digits.
#[inline]
fn last_digits(word: [u8; 8], count: usize) -> Option<u64> {
    const ONES: u64 = 0x0101_0101_0101_0101;
    let kept = u64::MAX.unbounded_shl(8 * (8 - count as u32));
    let digits = (u64::from_le_bytes(word) ^ (0x30 * ONES)) & kept;
    // Adding 0x76 sets the top bit of any byte above 9.
    if (digits | digits.wrapping_add(0x76 * ONES)) & (0x80 * ONES) != 0 {
        return None;
    }
    // Each step joins neighbours, and so halves the number of lanes.
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let quads = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    Some(quads.wrapping_mul(10_000 << 32 | 1) >> 32)
}

/// The bits of the float nearest to `digits / 10^scale`, where neither is zero. `precision` and
/// `max_exponent` are the type's `MANTISSA_DIGITS` and `MAX_EXP`. Every such quotient is a normal float.
#[inline]
fn divide(digits: u64, scale: usize, precision: u32, max_exponent: i32) -> Option<u64> {
    let &(reciprocal, reciprocal_shift) = RECIPROCALS.get(scale)?;
    let digits_shift = digits.leading_zeros();
    let product = ((u128::from(digits << digits_shift) * u128::from(reciprocal)) >> 64) as u64;

    // Both factors have their top bit set, so the product's is bit 62 or 63.
    let top_bit = 62 + (product >> 63) as u32;
    let dropped = top_bit + 1 - precision;
    let half = 1 << (dropped - 1);
    if product & (2 * half - 1) == half - 1 {
        return None;
    }
    // The reciprocal was rounded down, so a product that looks like a tie is above one.
    let mantissa = ((product >> (dropped - 1)) + 1) >> 1;
    let exponent = (top_bit + 64) as i32 - (digits_shift + reciprocal_shift + scale as u32) as i32;
    // The mantissa's leading bit adds one to the biased exponent, or two if rounding carried.
    Some((((exponent + max_exponent - 2) as u64) << (precision - 1)) + mantissa)
}

#[cfg(test)]
mod tests {
    extern crate std;

    use super::*;

    #[test]
    fn a_short_float_has_the_bits_that_the_standard_library_gives() {
        let (mut random, mut answered) = (1_u64, 0);
        for round in 0..20_000_usize {
            random = random.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
            let digits = std::format!("{}", random >> (round % 61));
            let (whole, fraction) = digits.split_at(round % 23 % (digits.len() + 1));
            let text = std::format!("{}{whole}.{fraction}", ["", "-"][round % 2]);
            if let Some(value) = f64::parse_short(text.as_bytes()) {
                assert_eq!(
                    Ok(value.to_bits()),
                    text.parse().map(f64::to_bits),
                    "{text}"
                );
                answered += 1;
            }
            if let Some(value) = f32::parse_short(text.as_bytes()) {
                assert_eq!(
                    Ok(value.to_bits()),
                    text.parse().map(f32::to_bits),
                    "{text}"
                );
            }
        }
        assert!(answered > 15_000, "{answered}");
    }
}
