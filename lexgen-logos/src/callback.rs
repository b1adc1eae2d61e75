//! Converting the return value of a callback to an item.
//!
//! These traits take exactly the types that logos takes, and not the wider sets of the native
//! derive: with one more, a closure such as `|_| None` would no longer have its type inferred.

use core::convert::identity;

use crate::{Filter, FilterResult, Lexer, Logos, Skip};

/// Calls `callback`. The bound gives a closure the type of its argument.
#[inline(always)]
pub fn call<'s, T: Logos<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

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

/// A return type for the callback of a variant whose field is `F`. A variant with no field is
/// treated as one whose field is `()`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant needs `{F}`",
    label = "returns `{Self}`",
    note = "return `{F}`, or that in an `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait ForField<'s, F, T: Logos<'s>> {
    /// The outcome. `variant` is called only if it is to make the token.
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, T::Error>;
}

/// Implements [`ForField`] from rows of parameters, a field type, a return type and a meaning.
macro_rules! for_field {
    ($([$($parameters:tt)*] $field:ty, $type:ty, |$returned:pat_param, $variant:pat_param| $body:expr;)*) => {$(
        impl<'s, T: Logos<'s>, $($parameters)*> ForField<'s, $field, T> for $type {
            #[inline(always)]
            fn outcome(self, $variant: impl FnOnce($field) -> T) -> Outcome<T, T::Error> {
                let $returned = self;
                $body
            }
        }
    )*};
}

for_field! {
    [F] F, F, |field, variant| Outcome::Token(variant(field));
    [F] F, Option<F>, |returned, variant| match returned {
        Some(field) => Outcome::Token(variant(field)),
        None => Outcome::Refused,
    };
    [F, X: Into<T::Error>] F, Result<F, X>, |returned, variant| match returned {
        Ok(field) => Outcome::Token(variant(field)),
        Err(error) => Outcome::Error(error.into()),
    };
    [F] F, Filter<F>, |returned, variant| match returned {
        Filter::Emit(field) => Outcome::Token(variant(field)),
        Filter::Skip => Outcome::Skip,
    };
    [F, X: Into<T::Error>] F, FilterResult<F, X>, |returned, variant| match returned {
        FilterResult::Emit(field) => Outcome::Token(variant(field)),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into()),
    };
    [] (), bool, |accepts, variant| for_field(variant, accepts.then_some(()));
    [] (), Skip, |_, _| Outcome::Skip;
    [X: Into<T::Error>] (), Result<Skip, X>, |returned, _| for_skip(returned);
    // A whole token is like the field of a variant that wraps nothing around it.
    [] (), T, |token, _| Outcome::Token(token);
    [X: Into<T::Error>] (), Result<T, X>, |returned, _| for_field(identity::<T>, returned);
    [] (), Filter<T>, |returned, _| for_field(identity::<T>, returned);
    [X: Into<T::Error>] (), FilterResult<T, X>, |returned, _| for_field(identity::<T>, returned);
}

/// The outcome of a callback on a variant with a field.
#[inline(always)]
pub fn for_field<'s, F, T: Logos<'s>>(
    variant: impl FnOnce(F) -> T,
    returned: impl ForField<'s, F, T>,
) -> Outcome<T, T::Error> {
    returned.outcome(variant)
}

/// A return type for the callback of a variant with no field. It exists for its error message.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant has no field for it",
    label = "returns `{Self}`",
    note = "return `()`, `bool`, `Option<()>`, `Skip` or a whole `{T}`; or `()` or a `{T}` in a `Result`, `Filter` or `FilterResult`"
)]
pub trait ForUnit<'s, T: Logos<'s>>: ForField<'s, (), T> {}

#[diagnostic::do_not_recommend]
impl<'s, T: Logos<'s>, R: ForField<'s, (), T>> ForUnit<'s, T> for R {}

/// The outcome of a callback on a variant with no field.
#[inline(always)]
pub fn for_unit<'s, T: Logos<'s>>(
    variant: impl FnOnce(()) -> T,
    returned: impl ForUnit<'s, T>,
) -> Outcome<T, T::Error> {
    returned.outcome(variant)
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
