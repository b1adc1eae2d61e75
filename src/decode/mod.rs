//! Functions for `#[lexer(with = ...)]` that read numbers as programming languages write them.
//!
//! Each works for every primitive integer and float type, on text or on bytes. Each takes a leading
//! `+` or `-` and ignores `_`. A number that does not fit its type is an error.
//!
//! ```
//! use lexgen::{Lexer, decode};
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip " ")]
//! enum Token {
//!     #[regex("[0-9][0-9a-zA-Z_]*")]
//!     Int(#[lexer(with = decode::number)] u16),
//!     #[regex("#(?<digits>[0-9a-f]+)")]
//!     Colour(#[lexer(with = decode::hex)] u32),
//! }
//!
//! let mut scanner = Token::lexer("1_000 0xFF #ff8000 70000");
//! assert_eq!(scanner.next(), Some(Ok(Token::Int(1000))));
//! assert_eq!(scanner.next(), Some(Ok(Token::Int(255))));
//! assert_eq!(scanner.next(), Some(Ok(Token::Colour(0xFF8000))));
//! assert!(scanner.next().unwrap().is_err());
//! ```

mod float;
mod integer;
mod short_float;

use core::fmt::{self, Display};

pub(crate) use short_float::ShortFloat;

/// A decimal number, or for an integer type also one with the prefix `0x`, `0o` or `0b` in either case.
///
/// A leading zero does not make a number octal. A float is written as `str::parse` takes it, and is
/// rounded to the nearest value.
///
/// # Errors
///
/// If the text is not such a number, or the number does not fit in `N`.
#[inline]
pub fn number<N: Number>(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<N, NumberError> {
    let (sign, digits) = split_sign(text.as_ref());
    N::from_literal(sign, digits)
}

/// Hexadecimal digits in either case, with no prefix.
///
/// # Errors
///
/// If the text is not such a number, or the number does not fit in `N`.
#[inline]
pub fn hex<N: Number>(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<N, NumberError> {
    let (sign, digits) = split_sign(text.as_ref());
    N::from_digits::<16>(sign, digits)
}

/// Octal digits, with no prefix.
///
/// # Errors
///
/// If the text is not such a number, or the number does not fit in `N`.
#[inline]
pub fn octal<N: Number>(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<N, NumberError> {
    let (sign, digits) = split_sign(text.as_ref());
    N::from_digits::<8>(sign, digits)
}

/// Binary digits, with no prefix.
///
/// # Errors
///
/// If the text is not such a number, or the number does not fit in `N`.
#[inline]
pub fn binary<N: Number>(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<N, NumberError> {
    let (sign, digits) = split_sign(text.as_ref());
    N::from_digits::<2>(sign, digits)
}

/// A primitive integer or float type. It cannot be implemented for other types.
///
/// ```
/// use lexgen::decode::{self, Number, NumberError};
///
/// /// A colour channel or an address, after its `$`.
/// fn dollar_hex<N: Number>(text: &str) -> Result<N, NumberError> {
///     decode::hex(&text[1..])
/// }
///
/// assert_eq!(dollar_hex::<u8>("$ff"), Ok(255));
/// ```
#[diagnostic::on_unimplemented(
    message = "the functions of `lexgen::decode` cannot make a `{Self}`",
    label = "not a primitive number type",
    note = "for another type, convert the number: `|text| lexgen::decode::number::<u64>(text).map(MyType)`"
)]
pub trait Number: sealed::Sealed {}

mod sealed {
    use super::NumberError;

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Sign {
        Plus,
        Minus,
    }

    pub trait Sealed: Sized {
        /// Reads what follows the sign for [`number`](super::number).
        #[doc(hidden)]
        fn from_literal(sign: Sign, text: &[u8]) -> Result<Self, NumberError>;

        /// Reads a whole number that has no prefix.
        #[doc(hidden)]
        fn from_digits<const RADIX: u32>(sign: Sign, digits: &[u8]) -> Result<Self, NumberError>;
    }
}

use sealed::{Sealed, Sign};

#[inline]
fn split_sign(text: &[u8]) -> (Sign, &[u8]) {
    match text {
        [b'-', rest @ ..] => (Sign::Minus, rest),
        [b'+', rest @ ..] => (Sign::Plus, rest),
        _ => (Sign::Plus, text),
    }
}

/// Calls `add` with the value of each digit of `text`, which may also hold `_`.
#[inline]
fn for_each_digit(text: &[u8], radix: u32, mut add: impl FnMut(u8)) -> Result<(), NumberError> {
    let mut result = Err(NumberError(Reason::NoDigits));
    for &byte in text {
        match char::from(byte).to_digit(radix) {
            Some(digit) => {
                add(digit as u8);
                result = Ok(());
            }
            None if byte == b'_' => {}
            None => return Err(NumberError(Reason::InvalidDigit(byte))),
        }
    }
    result
}

/// Why a text is not a number of the type that was asked for.
///
/// ```
/// let error = lexgen::decode::number::<u8>("0x100").unwrap_err();
/// assert_eq!(error.to_string(), "number too large to fit in its type");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumberError(Reason);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reason {
    NoDigits,
    InvalidDigit(u8),
    Overflow(Sign),
}

impl Display for NumberError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Reason::NoDigits => f.write_str("expected a digit"),
            Reason::InvalidDigit(byte) if byte.is_ascii_graphic() => {
                write!(f, "invalid digit `{}`", char::from(byte))
            }
            Reason::InvalidDigit(_) => f.write_str("invalid digit"),
            Reason::Overflow(Sign::Plus) => f.write_str("number too large to fit in its type"),
            Reason::Overflow(Sign::Minus) => f.write_str("number too small to fit in its type"),
        }
    }
}

impl core::error::Error for NumberError {}
