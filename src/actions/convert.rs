//! From the error of a user's function to the lexer's error type.

use core::fmt::Display;
use core::marker::PhantomData;

use crate::error::{Cause, Detail, FromError};
use crate::{Error, Lex, Scanner, Span};

/// Turns a user's error `X`, at a span and for a named place, into the lexer's error `E`.
type Convert<X, E> = fn(X, Span, &'static str) -> E;

/// Picks a [`Convert`] by method resolution on `&&&Conversion`: `Into` if there is one, or else an
/// "invalid value" with the message, or else one without.
#[derive(Debug)]
pub struct Conversion<X, E>(PhantomData<fn(X) -> E>);

/// The conversion for the error in `result`.
#[inline]
pub fn conversion<'s, T: Lex<'s>, V, X>(
    _scanner: &Scanner<'s, T>,
    _result: &Result<V, X>,
) -> Conversion<X, T::Error> {
    Conversion(PhantomData)
}

/// The first choice of a `Conversion`.
pub trait ConvertInto<X, E> {
    /// The function.
    fn __lexgen_pick(&self) -> Convert<X, E>;
}

impl<X: Into<E>, E> ConvertInto<X, E> for &&Conversion<X, E> {
    #[inline]
    fn __lexgen_pick(&self) -> Convert<X, E> {
        |error, _, _| error.into()
    }
}

/// The second choice.
pub trait ConvertDisplay<X, E> {
    /// The function.
    fn __lexgen_pick(&self) -> Convert<X, E>;
}

impl<X: Display, E: FromError> ConvertDisplay<X, E> for &Conversion<X, E> {
    #[inline]
    fn __lexgen_pick(&self) -> Convert<X, E> {
        |error, span, place| {
            Error::new(span, Cause::InvalidValue(place, Detail::of(&error))).convert()
        }
    }
}

/// The last choice.
pub trait ConvertAny<X, E> {
    /// The function.
    fn __lexgen_pick(&self) -> Convert<X, E>;
}

impl<X, E: FromError> ConvertAny<X, E> for Conversion<X, E> {
    #[inline]
    fn __lexgen_pick(&self) -> Convert<X, E> {
        |_, span, place| Error::new(span, Cause::InvalidValue(place, Detail::default())).convert()
    }
}

/// `result` with its error converted. `place` names the variant or the field.
#[inline]
pub fn convert<'s, T: Lex<'s>, V, X>(
    scanner: &Scanner<'s, T>,
    place: &'static str,
    with: Convert<X, T::Error>,
    result: Result<V, X>,
) -> Result<V, T::Error> {
    result.map_err(|error| with(error, scanner.span(), place))
}
