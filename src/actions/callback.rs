//! From what a callback returns to an item.
//!
//! Each shape of variant has a trait for the types that its callbacks may return. Where two
//! implementations could overlap, the compiler infers a marker that tells them apart.

use core::convert::Infallible;

use crate::error::{Cause, Detail};
use crate::{Error, Filter, FilterResult, Lex, Scanner, Skip};

/// What a callback asked for.
#[derive(Debug)]
pub enum Verdict<T> {
    /// This token.
    Token(T),
    /// No item.
    Skip,
    /// An error with no cause of its own: it returned `None` or `false`.
    Refuse,
}

/// What a callback asked for, or its error.
pub type Outcome<T, X> = Result<Verdict<T>, X>;

/// A type that no callback returns.
#[derive(Debug)]
pub enum Never {}

/// Marks a return type that holds the field.
#[derive(Debug)]
pub struct OfField;
/// Marks a return type that holds the whole token.
#[derive(Debug)]
pub struct OfToken;
/// Marks a return type that holds neither.
#[derive(Debug)]
pub struct OfNothing;

/// Calls `callback`. The bound gives a closure the type of its argument.
#[inline(always)]
pub fn call<'s, T: Lex<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> R {
    let earlier = scanner.cursor.open_log();
    let returned = callback(scanner);
    scanner.cursor.close_log(earlier, usize::MAX);
    returned
}

/// Calls the `callback` of a rule which says that it reads at most `window` bytes past the match.
#[inline(always)]
pub fn call_within<'s, T: Lex<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    window: u32,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> R {
    let window = usize::try_from(window).unwrap_or(usize::MAX);
    let (limit, earlier) = (
        scanner.cursor.end.saturating_add(window),
        scanner.cursor.open_log(),
    );
    let returned = callback(scanner);
    scanner.cursor.close_log(earlier, limit);
    returned
}

/// The item of a `reject` rule.
#[inline]
pub fn reject<'s, T: Lex<'s>>(
    scanner: &Scanner<'s, T>,
    message: &'static str,
) -> Result<Option<T>, T::Error> {
    Err(Error::new(scanner.span(), Cause::Rejected(message)).convert())
}

/// A return type for the callback of a variant whose field is `F`. `W` is the whole token.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant needs `{F}`",
    label = "returns `{Self}`",
    note = "return `{F}`, or that in an `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait ForField<F, W, Marker> {
    /// The error that it may hold.
    type Failure;

    /// Makes the token with `variant`, or with `whole` if it is one already.
    fn outcome<T>(
        self,
        variant: impl FnOnce(F) -> T,
        whole: impl FnOnce(W) -> T,
    ) -> Outcome<T, Self::Failure>;
}

/// Implements [`ForField`] from a row of generics, return type, error type and meaning.
macro_rules! for_field {
    ($([$($x:ident)?] $type:ty, $marker:ty, $failure:ty, |$it:pat_param, $variant:pat_param, $whole:pat_param| $body:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<F, W $(, $x)?> ForField<F, W, $marker> for $type {
            type Failure = $failure;

            #[inline]
            fn outcome<T>(
                self,
                $variant: impl FnOnce(F) -> T,
                $whole: impl FnOnce(W) -> T,
            ) -> Outcome<T, $failure> {
                let $it = self;
                $body
            }
        }
    )*};
}

for_field! {
    [] F, OfField, Infallible, |field, variant, _| Ok(Verdict::Token(variant(field)));
    [] W, OfToken, Infallible, |token, _, whole| Ok(Verdict::Token(whole(token)));
    [] Skip, OfNothing, Infallible, |_, _, _| Ok(Verdict::Skip);
    [] Option<F>, OfField, Infallible, |it, variant, _| {
        Ok(it.map(variant).map_or(Verdict::Refuse, Verdict::Token))
    };
    [X] Result<F, X>, OfField, X, |it, variant, _| {
        it.map(variant).map(Verdict::Token)
    };
    [] Filter<F>, OfField, Infallible, |it, variant, _| match it {
        Filter::Emit(field) => Ok(Verdict::Token(variant(field))),
        Filter::Skip => Ok(Verdict::Skip),
    };
    [X] FilterResult<F, X>, OfField, X, |it, variant, _| match it {
        FilterResult::Emit(field) => Ok(Verdict::Token(variant(field))),
        FilterResult::Skip => Ok(Verdict::Skip),
        FilterResult::Error(error) => Err(error),
    };
}

/// The outcome of a callback on a variant with a field.
#[inline]
pub fn for_field<F, T, R, M>(returned: R, variant: impl FnOnce(F) -> T) -> Outcome<T, R::Failure>
where
    R: ForField<F, T, M>,
{
    returned.outcome(variant, |token| token)
}

/// The outcome of a callback that has to make the whole token.
#[inline]
pub fn for_whole<T, R: ForField<T, Never, M>, M>(returned: R) -> Outcome<T, R::Failure> {
    returned.outcome(|token| token, |never| match never {})
}

/// A return type for the callback of a variant that needs nothing from it.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant has no field for it",
    label = "returns `{Self}`",
    note = "return `()`, `bool`, `Skip` or a whole `{T}`; or `()` or a `{T}` in an `Option`, `Result`, `Filter` or `FilterResult`"
)]
pub trait ForUnit<T, Marker> {
    /// The error that it may hold.
    type Failure;

    /// The token is `None` where it is the rule's own variant.
    fn outcome(self) -> Outcome<Option<T>, Self::Failure>;
}

/// Implements [`ForUnit`] for a type that [`ForField`] knows, with `$field` in the field's place.
macro_rules! for_unit {
    ($field:ty, $marker:ty, $token:expr; $([$($x:ident)?] $type:ty, $failure:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T $(, $x)?> ForUnit<T, $marker> for $type {
            type Failure = $failure;

            #[inline]
            fn outcome(self) -> Outcome<Option<T>, $failure> {
                ForField::<$field, Never, OfField>::outcome(self, $token, |never| match never {})
            }
        }
    )*};
}

for_unit! {
    (), OfField, |()| None;
    [] (), Infallible;
    [] Option<()>, Infallible;
    [X] Result<(), X>, X;
    [] Filter<()>, Infallible;
    [X] FilterResult<(), X>, X;
}

for_unit! {
    T, OfToken, Some;
    [] T, Infallible;
    [] Option<T>, Infallible;
    [X] Result<T, X>, X;
    [] Filter<T>, Infallible;
    [X] FilterResult<T, X>, X;
}

#[diagnostic::do_not_recommend]
impl<T> ForUnit<T, OfNothing> for bool {
    type Failure = Infallible;

    #[inline]
    fn outcome(self) -> Outcome<Option<T>, Infallible> {
        ForUnit::<T, OfField>::outcome(self.then_some(()))
    }
}

#[diagnostic::do_not_recommend]
impl<T> ForUnit<T, OfNothing> for Skip {
    type Failure = Infallible;

    #[inline]
    fn outcome(self) -> Outcome<Option<T>, Infallible> {
        Ok(Verdict::Skip)
    }
}

#[diagnostic::do_not_recommend]
impl<T, X> ForUnit<T, OfNothing> for Result<Skip, X> {
    type Failure = X;

    #[inline]
    fn outcome(self) -> Outcome<Option<T>, X> {
        self.map(|Skip| Verdict::Skip)
    }
}

/// The outcome of a callback on a variant that needs nothing from it.
#[inline]
pub fn for_unit<T, R: ForUnit<T, M>, M>(returned: R) -> Outcome<Option<T>, R::Failure> {
    returned.outcome()
}

/// A return type for the callback of a skip rule.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a skip rule makes no token",
    label = "returns `{Self}`",
    note = "return `()` or `Skip`, or one of them in a `Result`"
)]
pub trait ForSkip {
    /// The error that it may hold.
    type Failure;

    /// The error, if any.
    fn failure(self) -> Option<Self::Failure>;
}

/// Implements [`ForSkip`] for each type, alone and in a `Result`.
macro_rules! for_skip {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl ForSkip for $type {
            type Failure = Infallible;

            #[inline]
            fn failure(self) -> Option<Infallible> {
                None
            }
        }

        #[diagnostic::do_not_recommend]
        impl<X> ForSkip for Result<$type, X> {
            type Failure = X;

            #[inline]
            fn failure(self) -> Option<X> {
                self.err()
            }
        }
    )*};
}

for_skip!((), Skip);

/// The outcome of a callback on a skip rule.
#[inline]
pub fn for_skip<T, R: ForSkip>(returned: R) -> Outcome<T, R::Failure> {
    returned.failure().map_or(Ok(Verdict::Skip), Err)
}

/// The token, the skip or the error that `verdict` stands for.
#[inline]
pub fn settle<'s, T: Lex<'s>, V>(
    scanner: &Scanner<'s, T>,
    variant: &'static str,
    verdict: Verdict<V>,
) -> Result<Option<V>, T::Error> {
    match verdict {
        Verdict::Token(token) => Ok(Some(token)),
        Verdict::Skip => Ok(None),
        Verdict::Refuse => super::field::named(scanner, variant, Err(Detail::default())),
    }
}
