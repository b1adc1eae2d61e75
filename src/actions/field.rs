//! From a record's text to a field's value.

use core::convert::Infallible;
use core::fmt::Display;
use core::marker::PhantomData;
use core::str::FromStr;

use crate::error::{Cause, Detail};
use crate::source::Sealed;
use crate::{Error, Lex, Scanner, Source, Span};

/// The bytes at hand, and where the match lies in them. Records are placed in the same terms.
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

/// `value`, or the error that the variant or field `place` cannot take it.
#[inline]
pub fn named<'s, T: Lex<'s>, V>(
    scanner: &Scanner<'s, T>,
    place: &'static str,
    value: Result<V, Detail>,
) -> Result<V, T::Error> {
    value.map_err(|detail| Error::new(scanner.span(), Cause::InvalidValue(place, detail)).convert())
}

/// Picks how to read an `F` by method resolution on `&&&&Field<F>`: borrowed from the source, or
/// else parsed with a message for a failure, or else parsed without. The last resort explains.
#[derive(Debug)]
pub struct Field<F>(PhantomData<fn() -> F>);

impl<F> Field<F> {
    /// The only value.
    pub const READER: Self = Self(PhantomData);
}

/// A type that is taken from the source as it is.
pub trait Borrowed<'s>: Sized {
    fn borrow<S: Source + ?Sized>(text: &'s S, span: Span) -> Result<Self, Detail>;
}

impl<'s> Borrowed<'s> for &'s str {
    #[inline]
    fn borrow<S: Source + ?Sized>(text: &'s S, _: Span) -> Result<Self, Detail> {
        text.to_text().map_err(|error| Detail::of(&error))
    }
}

impl<'s> Borrowed<'s> for &'s [u8] {
    #[inline]
    fn borrow<S: Source + ?Sized>(text: &'s S, _: Span) -> Result<Self, Detail> {
        Ok(text.raw())
    }
}

#[cfg(feature = "alloc")]
impl<'s, B: alloc::borrow::ToOwned + ?Sized> Borrowed<'s> for alloc::borrow::Cow<'s, B>
where
    &'s B: Borrowed<'s>,
{
    #[inline]
    fn borrow<S: Source + ?Sized>(text: &'s S, span: Span) -> Result<Self, Detail> {
        <&B as Borrowed>::borrow(text, span).map(Self::Borrowed)
    }
}

impl<'s> Borrowed<'s> for Span {
    #[inline]
    fn borrow<S: Source + ?Sized>(_: &'s S, span: Span) -> Result<Self, Detail> {
        Ok(span)
    }
}

/// The first choice for a [`Field`].
pub trait ReadBorrowed<'s, F> {
    /// The value.
    fn __lexgen_read<S: Source + ?Sized>(&self, text: (&'s S, Span)) -> Result<F, Detail>;
}

impl<'s, F: Borrowed<'s>> ReadBorrowed<'s, F> for &&&Field<F> {
    #[inline]
    fn __lexgen_read<S: Source + ?Sized>(&self, text: (&'s S, Span)) -> Result<F, Detail> {
        F::borrow(text.0, text.1)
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
        let text = <&str as Borrowed>::borrow(text.0, text.1)?;
        text.parse().map_err(|error| Detail::of(&error))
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
        let text = <&str as Borrowed>::borrow(text.0, text.1)?;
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
    /// Where the places of the occurrences are gathered.
    type Places: Default;

    /// Notes a place. They come last first.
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
