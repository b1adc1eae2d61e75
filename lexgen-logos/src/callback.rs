//! Converting the return value of a callback to an item.
//!
//! These traits take exactly the types that logos takes, and not the wider sets of the native
//! derive: with one more, a closure such as `|_| None` would no longer have its type inferred.

use crate::{Filter, FilterResult, Skip};

/// The result of a match, once its callback has run.
#[derive(Debug)]
pub enum Outcome<T, E> {
    /// This token.
    Token(T),
    /// No item.
    Skip,
    /// This error.
    Error(E),
    /// The default error, which unmatched text gets too.
    Refused,
}

impl<T, E> Outcome<T, E> {
    #[inline]
    fn map<U>(self, make: impl FnOnce(T) -> U) -> Outcome<U, E> {
        match self {
            Self::Token(token) => Outcome::Token(make(token)),
            Self::Skip => Outcome::Skip,
            Self::Error(error) => Outcome::Error(error),
            Self::Refused => Outcome::Refused,
        }
    }
}

/// A return type for the callback of a variant whose field is `F`. `E` is the lexer's error.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant needs `{F}`",
    label = "returns `{Self}`",
    note = "return `{F}`, or that in an `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait ForField<F, E> {
    /// The field, or why there is none.
    fn field(self) -> Outcome<F, E>;
}

impl<F, E> ForField<F, E> for F {
    #[inline]
    fn field(self) -> Outcome<F, E> {
        Outcome::Token(self)
    }
}

impl<F, E> ForField<F, E> for Option<F> {
    #[inline]
    fn field(self) -> Outcome<F, E> {
        self.map_or(Outcome::Refused, Outcome::Token)
    }
}

impl<F, E, X: Into<E>> ForField<F, E> for Result<F, X> {
    #[inline]
    fn field(self) -> Outcome<F, E> {
        self.map_or_else(|error| Outcome::Error(error.into()), Outcome::Token)
    }
}

impl<F, E> ForField<F, E> for Filter<F> {
    #[inline]
    fn field(self) -> Outcome<F, E> {
        match self {
            Self::Emit(field) => Outcome::Token(field),
            Self::Skip => Outcome::Skip,
        }
    }
}

impl<F, E, X: Into<E>> ForField<F, E> for FilterResult<F, X> {
    #[inline]
    fn field(self) -> Outcome<F, E> {
        match self {
            Self::Emit(field) => Outcome::Token(field),
            Self::Skip => Outcome::Skip,
            Self::Error(error) => Outcome::Error(error.into()),
        }
    }
}

/// The outcome of a callback on a variant with a field.
#[inline]
pub fn for_field<F, T, E>(
    variant: impl FnOnce(F) -> T,
    returned: impl ForField<F, E>,
) -> Outcome<T, E> {
    returned.field().map(variant)
}

/// Marks a return type that leaves the token to the rule's variant.
#[derive(Debug)]
pub struct RuleVariant;
/// Marks a return type that holds the token.
#[derive(Debug)]
pub struct WholeToken;

/// A return type for the callback of a variant with no field. The compiler infers `Marker`, which
/// keeps the implementations for `()` apart from those for the token `T`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant has no field for returned",
    label = "returns `{Self}`",
    note = "return `()`, `bool`, `Option<()>`, `Skip` or a whole `{T}`; or `()` or a `{T}` in a `Result`, `Filter` or `FilterResult`"
)]
pub trait ForUnit<T, E, Marker> {
    /// The outcome, where the rule's variant is `variant`.
    fn token(self, variant: T) -> Outcome<T, E>;
}

/// Implements [`ForUnit`] from rows of an error parameter, a type, a marker and a meaning.
macro_rules! for_unit {
    ($([$($x:ident)?] $type:ty, $marker:ty, |$returned:pat_param, $variant:pat_param| $body:expr;)*) => {$(
        impl<T, E $(, $x: Into<E>)?> ForUnit<T, E, $marker> for $type {
            #[inline]
            fn token(self, $variant: T) -> Outcome<T, E> {
                let $returned = self;
                $body
            }
        }
    )*};
}

for_unit! {
    [] (), RuleVariant, |(), variant| Outcome::Token(variant);
    [] bool, RuleVariant, |returned, variant| returned.then_some(variant).field();
    [] Option<()>, RuleVariant, |returned, variant| for_field(|()| variant, returned);
    [X] Result<(), X>, RuleVariant, |returned, variant| for_field(|()| variant, returned);
    [] Filter<()>, RuleVariant, |returned, variant| for_field(|()| variant, returned);
    [X] FilterResult<(), X>, RuleVariant, |returned, variant| for_field(|()| variant, returned);
    [] Skip, RuleVariant, |returned, _| for_skip(returned);
    [X] Result<Skip, X>, RuleVariant, |returned, _| for_skip(returned);
    [] T, WholeToken, |returned, _| Outcome::Token(returned);
    [X] Result<T, X>, WholeToken, |returned, _| returned.field();
    [] Filter<T>, WholeToken, |returned, _| returned.field();
    [X] FilterResult<T, X>, WholeToken, |returned, _| returned.field();
}

/// The outcome of a callback on a variant with no field.
#[inline]
pub fn for_unit<T, E, Marker>(variant: T, returned: impl ForUnit<T, E, Marker>) -> Outcome<T, E> {
    returned.token(variant)
}

/// A return type for the callback of a skip rule.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a skip rule makes no token",
    label = "returns `{Self}`",
    note = "return `()` or `Skip`, or one of them in a `Result`"
)]
pub trait ForSkip<E> {
    /// The error, if any.
    fn failure(self) -> Option<E>;
}

/// Implements [`ForSkip`] for each type, alone and in a `Result`.
macro_rules! for_skip {
    ($($type:ty),*) => {$(
        impl<E> ForSkip<E> for $type {
            #[inline]
            fn failure(self) -> Option<E> {
                None
            }
        }

        impl<E, X: Into<E>> ForSkip<E> for Result<$type, X> {
            #[inline]
            fn failure(self) -> Option<E> {
                self.err().map(Into::into)
            }
        }
    )*};
}

for_skip!((), Skip);

/// The outcome of a callback on a skip rule.
#[inline]
pub fn for_skip<T, E>(returned: impl ForSkip<E>) -> Outcome<T, E> {
    returned.failure().map_or(Outcome::Skip, Outcome::Error)
}
