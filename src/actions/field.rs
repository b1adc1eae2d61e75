//! From a record's text to a field's value.
//!
//! The derive cannot see a field's type, only its spelling, and stable Rust has no specialisation. So
//! generated code calls `(&&&&Field::<F>::READER).__lexgen_read(text)`. Four traits have that method, each
//! for one `&` fewer, and method resolution picks the first whose bounds hold for `F`.

use core::convert::Infallible;
use core::fmt::Display;
use core::marker::PhantomData;
use core::str::FromStr;

use super::convert::Site;
use crate::decode::ShortFloat;
use crate::error::Detail;
use crate::escapes::Unescape;
use crate::source::Sealed;
use crate::{Escapes, Lex, Scanner, Source, Span};

/// The scanner's buffer, and the span of the match in it. Records are spans in this buffer too.
#[inline]
pub fn place<'s, T: Lex<'s>>(scanner: &Scanner<'s, T>) -> (&'s [u8], Span) {
    let span = scanner.cursor.start..scanner.cursor.end;
    (scanner.source.raw(), span)
}

/// The text of a record, and its span in the whole input.
#[inline]
pub fn text<'s, T: Lex<'s>>(scanner: &Scanner<'s, T>, record: Span) -> (&'s T::Source, Span) {
    let base = scanner.cursor.base;
    let text = scanner.source.part(record.start, record.end);
    (text, base + record.start..base + record.end)
}

/// `value`, or an error over the whole token. `name` is what the message calls the token or the field.
#[inline]
pub fn named<'s, T: Lex<'s>, V>(
    scanner: &Scanner<'s, T>,
    name: &'static str,
    value: Result<V, Detail>,
) -> Result<V, T::Error> {
    value.map_err(|detail| Site::token(scanner, name).invalid(detail).convert())
}

/// The value that `reader` makes of `record`, or an error that points at the record.
#[inline]
pub fn read_field<'s, T: Lex<'s>, V>(
    scanner: &Scanner<'s, T>,
    name: &'static str,
    record: Span,
    reader: impl FnOnce((&'s T::Source, Span)) -> Result<V, Detail>,
) -> Result<V, T::Error> {
    reader(text(scanner, record.clone()))
        .map_err(|detail| Site::part(scanner, name, record).invalid(detail).convert())
}

/// The text of `record` with its escapes decoded, or an error that points at the bad escape.
///
/// It is inlined because the search for an escape is then specialised for the constant `escapes`.
#[inline(always)]
pub fn unescape<'s, T: Lex<'s>, V: Unescape<'s>>(
    scanner: &Scanner<'s, T>,
    name: &'static str,
    record: Span,
    escapes: &Escapes,
) -> Result<V, T::Error> {
    let text = scanner.source.part(record.start, record.end);
    let padded = &scanner.source.raw()[record.start..];
    match V::unescape(escapes, text, padded) {
        Ok(value) => Ok(value),
        Err(bad) => {
            crate::cold_path();
            let detail = bad.detail(text.raw());
            let escape = record.start + bad.at.start..record.start + bad.at.end;
            Err(Site::part(scanner, name, escape).invalid(detail).convert())
        }
    }
}

/// Picks how to read an `F`: by `Builtin`, or else by `FromStr` with a message for a failure, or else
/// by `FromStr` without one. If none applies, the call gives the compile error of `FieldType`.
#[derive(Debug)]
pub struct Field<F>(PhantomData<fn() -> F>);

impl<F> Field<F> {
    /// The only value.
    pub const READER: Self = Self(PhantomData);
}

/// A type that the runtime reads itself: borrowed text, a span, or a float, which has a fast path.
pub trait Builtin<'s>: Sized {
    fn read<S: Source + ?Sized>(text: &'s S, span: Span) -> Result<Self, Detail>;
}

impl<'s> Builtin<'s> for &'s str {
    #[inline]
    fn read<S: Source + ?Sized>(text: &'s S, _: Span) -> Result<Self, Detail> {
        text.to_text().map_err(|error| Detail::of(&error))
    }
}

impl<'s> Builtin<'s> for &'s [u8] {
    #[inline]
    fn read<S: Source + ?Sized>(text: &'s S, _: Span) -> Result<Self, Detail> {
        Ok(text.raw())
    }
}

#[cfg(feature = "alloc")]
impl<'s, B: alloc::borrow::ToOwned + ?Sized> Builtin<'s> for alloc::borrow::Cow<'s, B>
where
    &'s B: Builtin<'s>,
{
    #[inline]
    fn read<S: Source + ?Sized>(text: &'s S, span: Span) -> Result<Self, Detail> {
        <&B as Builtin>::read(text, span).map(Self::Borrowed)
    }
}

impl<'s> Builtin<'s> for Span {
    #[inline]
    fn read<S: Source + ?Sized>(_: &'s S, span: Span) -> Result<Self, Detail> {
        Ok(span)
    }
}

macro_rules! builtin_float {
    ($($type:ty),*) => {$(
        impl<'s> Builtin<'s> for $type {
            #[inline]
            fn read<S: Source + ?Sized>(text: &'s S, _: Span) -> Result<Self, Detail> {
                // The standard library's parser is optimised even in a debug build, and ours is not.
                if cfg!(debug_assertions) {
                    return parse(text);
                }
                Self::parse_short(text.raw()).map_or_else(|| parse(text), Ok)
            }
        }
    )*};
}

builtin_float!(f32, f64);

#[inline]
fn parse<F: FromStr<Err: Display>, S: Source + ?Sized>(text: &S) -> Result<F, Detail> {
    let text = text.to_text().map_err(|error| Detail::of(&error))?;
    text.parse().map_err(|error| Detail::of(&error))
}

/// The first choice for a [`Field`].
pub trait ReadBuiltin<'s, F> {
    /// The value.
    fn __lexgen_read<S: Source + ?Sized>(&self, text: (&'s S, Span)) -> Result<F, Detail>;
}

impl<'s, F: Builtin<'s>> ReadBuiltin<'s, F> for &&&Field<F> {
    #[inline]
    fn __lexgen_read<S: Source + ?Sized>(&self, text: (&'s S, Span)) -> Result<F, Detail> {
        F::read(text.0, text.1)
    }
}

/// The second choice.
pub trait ReadDisplay<F> {
    /// The value.
    fn __lexgen_read<S: Source + ?Sized>(&self, text: (&S, Span)) -> Result<F, Detail>;
}

impl<F: FromStr<Err: Display>> ReadDisplay<F> for &&Field<F> {
    #[inline]
    fn __lexgen_read<S: Source + ?Sized>(&self, text: (&S, Span)) -> Result<F, Detail> {
        parse(text.0)
    }
}

/// The third choice.
pub trait ReadParsed<F> {
    /// The value.
    fn __lexgen_read<S: Source + ?Sized>(&self, text: (&S, Span)) -> Result<F, Detail>;
}

impl<F: FromStr> ReadParsed<F> for &Field<F> {
    #[inline]
    fn __lexgen_read<S: Source + ?Sized>(&self, text: (&S, Span)) -> Result<F, Detail> {
        let text = <&str as Builtin>::read(text.0, text.1)?;
        text.parse().map_err(|_| Detail::default())
    }
}

/// Nothing implements this. It carries the message for a type that no choice fits.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from the matched text",
    label = "not text, a `Span` or `FromStr`",
    note = "use `&str`, `&[u8]`, `Cow<str>`, `lexgen::Span` or a type that implements `FromStr`, or convert the text with `#[lexer(with = f)]` on the field"
)]
pub trait FieldType {}

/// The last resort.
pub trait ReadNothing<F> {
    /// Cannot be called.
    fn __lexgen_read<S: Source + ?Sized>(&self, _text: (&S, Span)) -> Result<F, Detail>
    where
        F: FieldType,
    {
        Err(Detail::default())
    }
}

impl<F> ReadNothing<F> for Field<F> {}

/// A return type for the `with` function of a field of type `F`.
#[diagnostic::on_unimplemented(
    message = "this function returns `{Self}`, but the field needs `{F}`",
    label = "returns `{Self}`",
    note = "return `{F}` or `Result<{F}, E>`; if one call makes a whole `Vec`, write `#[lexer(with = f, single)]`"
)]
pub trait Made<F> {
    /// The error that it may hold.
    type Failure;

    /// The value or the error.
    fn made(self) -> Result<F, Self::Failure>;
}

#[diagnostic::do_not_recommend]
impl<F> Made<F> for F {
    type Failure = Infallible;

    #[inline]
    fn made(self) -> Result<F, Infallible> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<F, X> Made<F> for Result<F, X> {
    type Failure = X;

    #[inline]
    fn made(self) -> Result<F, X> {
        self
    }
}

/// Calls a field's `with` function. The bound gives a closure the type of its argument.
#[inline]
pub fn apply<'s, S: ?Sized, R>(text: (&'s S, Span), with: impl FnOnce(&'s S) -> R) -> R {
    with(text.0)
}

/// A field that takes every occurrence of its record.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold the occurrences of a record",
    note = "a `Vec` field is the standard library's, and needs the feature `alloc` of lexgen-rs"
)]
pub trait Repeated<F>: Sized {
    /// The spans of the occurrences.
    type Places: Default;

    /// Adds the span of an occurrence. The last occurrence is added first.
    fn note(places: &mut Self::Places, record: Span);

    /// Reads each occurrence, first to last.
    fn read<E>(places: Self::Places, one: impl FnMut(Span) -> Result<F, E>) -> Result<Self, E>;
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<F> Repeated<F> for alloc::vec::Vec<F> {
    type Places = alloc::vec::Vec<Span>;

    #[inline]
    fn note(places: &mut Self::Places, record: Span) {
        places.push(record);
    }

    fn read<E>(places: Self::Places, one: impl FnMut(Span) -> Result<F, E>) -> Result<Self, E> {
        places.into_iter().rev().map(one).collect()
    }
}
