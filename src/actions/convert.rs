//! From the error of a callback or a `with` function to the lexer's error type.
//!
//! The conversion is picked by method resolution, as a field's reader is: see [`super::field`].

use core::fmt::Display;
use core::marker::PhantomData;

use crate::error::{Cause, Detail, FromError};
use crate::source::{Sealed, char_start, round_up};
use crate::{Error, Lex, Scanner, Span};

/// The part of a token that gave no value.
#[derive(Debug)]
pub struct Site<'a> {
    /// What a message calls the token or the field.
    name: &'static str,
    token: Span,
    part: Span,
    /// The text of the part, if it must not be split within a character.
    utf8: Option<&'a [u8]>,
}

impl<'s> Site<'s> {
    /// The whole of the current token.
    #[inline]
    pub(super) fn token<T: Lex<'s>>(scanner: &Scanner<'s, T>, name: &'static str) -> Self {
        Self {
            name,
            token: scanner.span(),
            part: scanner.span(),
            utf8: None,
        }
    }

    /// The part of the current token that is at `span` in the scanner's buffer.
    #[inline]
    pub(super) fn part<T: Lex<'s>>(
        scanner: &Scanner<'s, T>,
        name: &'static str,
        span: Span,
    ) -> Self {
        let base = scanner.cursor.base;
        Self {
            name,
            token: scanner.span(),
            part: base + span.start..base + span.end,
            utf8: scanner.source.raw().get(span).filter(|_| T::Source::UTF8),
        }
    }

    #[inline]
    pub(super) fn invalid(self, detail: Detail) -> Error {
        Error::new(self.token, Cause::InvalidValue(self.name, detail)).with_at(self.part)
    }

    /// Moves `error`, whose offsets are in the text of the part, into the source. A function may have
    /// lexed some other text, so the offsets are clamped to the part and to its characters.
    #[cold]
    fn adopt(self, error: Error) -> Error {
        let locate = |span: Span| {
            let [mut start, mut end] = [span.start, span.end].map(|at| at.min(self.part.len()));
            if let Some(text) = self.utf8 {
                (start, end) = (char_start(text, start), round_up(text, end));
            }
            self.part.start + start..self.part.start + end
        };
        error.moved(self.token.clone(), locate)
    }
}

/// Turns a user's error `X` into the lexer's error `E`.
type Convert<X, E> = fn(X, Site<'_>) -> E;

/// Picks a `Convert`: `Into` if there is one, or else an "invalid value" with the error's message, or
/// else one without. For a `with` function, whose call has one more `&`, [`ConvertNested`] comes first.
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

/// The choice for a `with` function that returns the error of another lexer.
pub trait ConvertNested<E> {
    /// The function.
    fn __lexgen_pick(&self) -> Convert<Error, E>;
}

impl<E: FromError> ConvertNested<E> for &&&Conversion<Error, E> {
    #[inline]
    fn __lexgen_pick(&self) -> Convert<Error, E> {
        |error, site| site.adopt(error).convert()
    }
}

/// The first choice for any other error.
pub trait ConvertInto<X, E> {
    /// The function.
    fn __lexgen_pick(&self) -> Convert<X, E>;
}

impl<X: Into<E>, E> ConvertInto<X, E> for &&Conversion<X, E> {
    #[inline]
    fn __lexgen_pick(&self) -> Convert<X, E> {
        |error, _| error.into()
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
        |error, site| site.invalid(Detail::of(&error)).convert()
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
        |_, site| site.invalid(Detail::default()).convert()
    }
}

/// The `result` of a callback, with its error converted. `name` is what a message calls the token.
#[inline]
pub fn convert<'s, T: Lex<'s>, V, X>(
    scanner: &Scanner<'s, T>,
    name: &'static str,
    with: Convert<X, T::Error>,
    result: Result<V, X>,
) -> Result<V, T::Error> {
    result.map_err(|error| with(error, Site::token(scanner, name)))
}

/// The `result` of a `with` function that was given the text of `record`, with its error converted.
#[inline]
pub fn convert_field<'s, T: Lex<'s>, V, X>(
    scanner: &Scanner<'s, T>,
    name: &'static str,
    record: Span,
    with: Convert<X, T::Error>,
    result: Result<V, X>,
) -> Result<V, T::Error> {
    result.map_err(|error| with(error, Site::part(scanner, name, record)))
}
