//! Reading integers.

use super::{Number, NumberError, Reason, Sealed, Sign, for_each_digit};

/// Implements [`Number`] for each type, given with the unsigned type that holds its magnitude.
macro_rules! integers {
    ($($type:ty: $magnitude:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Number for $type {}

        impl Sealed for $type {
            #[inline]
            fn from_literal(sign: Sign, text: &[u8]) -> Result<Self, NumberError> {
                match text {
                    [b'0', b'x' | b'X', digits @ ..] => Self::from_digits::<16>(sign, digits),
                    [b'0', b'o' | b'O', digits @ ..] => Self::from_digits::<8>(sign, digits),
                    [b'0', b'b' | b'B', digits @ ..] => Self::from_digits::<2>(sign, digits),
                    _ => Self::from_digits::<10>(sign, text),
                }
            }

            #[inline]
            fn from_digits<const RADIX: u32>(sign: Sign, digits: &[u8]) -> Result<Self, NumberError> {
                let mut magnitude = Some::<$magnitude>(0);
                for_each_digit(digits, RADIX, |digit| {
                    magnitude = magnitude
                        .and_then(|value| value.checked_mul(RADIX as $magnitude))
                        .and_then(|value| value.checked_add(digit.into()));
                })?;
                let value = magnitude.and_then(|magnitude| match sign {
                    Sign::Plus => Self::try_from(magnitude).ok(),
                    Sign::Minus => (magnitude <= Self::MIN.abs_diff(0))
                        .then_some((magnitude as Self).wrapping_neg()),
                });
                value.ok_or(NumberError(Reason::Overflow(sign)))
            }
        }
    )*};
}

integers!(u8: u8, u16: u16, u32: u32, u64: u64, u128: u128, usize: usize);
integers!(i8: u8, i16: u16, i32: u32, i64: u64, i128: u128, isize: usize);
