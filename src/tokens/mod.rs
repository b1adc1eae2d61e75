//! The items of a whole source in flat arrays.

mod checkpoints;
mod edit;
mod fill;
mod items;
pub(crate) mod optional;
mod pace;
mod scan;

use alloc::vec::Vec;
use core::fmt;

pub use items::Items;
pub use pace::Census;

use crate::automaton::Automaton;
use crate::error::{Cause, Error};
use crate::source::Sealed;
use crate::{Lex, Scanner, Span};
use checkpoints::{Checkpoints, Occasion};

/// A token enum that [`Tokens`] can hold. `#[derive(Lexer)]` implements it.
///
/// Unlike [`Lex`], it does not name the lifetime of the source.
///
/// ```
/// use lexgen::{Storable, Tokens};
///
/// fn is_clean<T: Storable>(tokens: &Tokens<T>) -> bool {
///     tokens.errors().is_empty()
/// }
///
/// lexgen::lexer! { enum Token { Name = regex "[a-z]+" } }
/// assert!(!is_clean(&Tokens::<Token>::new("a?")));
/// ```
#[diagnostic::on_unimplemented(
    message = "`Tokens` cannot hold `{Self}`",
    note = "the enum must derive `Lexer`, and must declare each lifetime that its error type names"
)]
pub trait Storable {
    /// The same type as [`Lex::Error`].
    type Error;
    /// The same type as [`Lex::Extras`], or `()` if that names a lifetime which the enum does not.
    type Extras;
    #[doc(hidden)]
    type Automaton: Automaton;

    /// Whether two tokens are known to be equal. It may be false for an enum that lacks `PartialEq`.
    #[doc(hidden)]
    fn __same(&self, _other: &Self) -> bool {
        false
    }
}

/// The [`State`](crate::State) of a lexer, as a type that does not name the lifetime of the source.
pub type StoredState<T> = crate::SavedState<<T as Storable>::Automaton, <T as Storable>::Extras>;

/// The tokens and errors of a whole source, for a parser that indexes or backtracks.
///
/// It holds exactly the items that a [`Scanner`] would give, and finds them faster. It borrows the
/// source only if `T` does. A token takes eight bytes besides the `T`.
///
/// ```
/// use lexgen::{Lexer, Tokens};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[token("=")]
///     Equals,
/// }
///
/// let tokens = Tokens::<Token>::new("width = ? height");
/// assert_eq!(tokens.tokens(), [Token::Name, Token::Equals, Token::Name]);
/// assert_eq!(tokens.span(2), 10..16);
/// assert_eq!(tokens.errors()[0].1, 8..9);
/// ```
pub struct Tokens<T: Storable> {
    tokens: Vec<T>,
    /// The start and the end of each token.
    spans: Vec<[u32; 2]>,
    errors: Vec<(T::Error, Span)>,
    /// For each error, the number of tokens before it. Spans cannot tell, since some are empty.
    error_places: Vec<usize>,
    checkpoints: Checkpoints<T>,
}

impl<T: Storable> Tokens<T> {
    /// Lexes all of `source`, with default extras.
    ///
    /// Name the enum, as in `Tokens::<Token>::new(&text)`, or a `&String` is not coerced to `&str`.
    ///
    /// A source of 4 GiB or more gives no tokens, and one error of the kind `TooLong`.
    pub fn new<'s>(source: &'s T::Source) -> Self
    where
        T: Lex<'s, Error = <T as Storable>::Error, Extras: Default>,
    {
        Self::with_extras(source, Default::default())
    }

    /// Lexes all of `source`, starting with `extras`. If they are `Clone`, a copy is kept for
    /// [`edit`](Self::edit).
    pub fn with_extras<'s>(source: &'s T::Source, extras: <T as Lex<'s>>::Extras) -> Self
    where
        T: Lex<'s, Error = <T as Storable>::Error>,
    {
        let mut tokens = Self::empty();
        tokens.lex(source, extras, &mut pace::Adaptive::new());
        tokens.tokens.shrink_to_fit();
        tokens.spans.shrink_to_fit();
        tokens
    }

    /// Replaces the items with those of `source`, as [`new`](Self::new) gives them, and reuses the
    /// memory.
    pub fn relex<'s>(&mut self, source: &'s T::Source)
    where
        T: Lex<'s, Error = <T as Storable>::Error, Extras: Default>,
    {
        self.lex(source, Default::default(), &mut pace::Adaptive::new());
    }

    /// As [`relex`](Self::relex), for the tests: it uses the batch kernel even where that is slower,
    /// in rounds of `blocks` blocks, and counts what the kernel did.
    #[doc(hidden)]
    pub fn __relex_with_census<'s>(&mut self, source: &'s T::Source, blocks: usize) -> Census
    where
        T: Lex<'s, Error = <T as Storable>::Error, Extras: Default>,
    {
        let mut pace = pace::Eager::new(blocks);
        self.lex(source, Default::default(), &mut pace);
        pace.census
    }

    #[inline]
    fn lex<'s>(
        &mut self,
        source: &'s T::Source,
        extras: <T as Lex<'s>>::Extras,
        pace: &mut impl pace::Pace,
    ) where
        T: Lex<'s, Error = <T as Storable>::Error>,
    {
        self.tokens.clear();
        self.spans.clear();
        self.errors.clear();
        self.error_places.clear();
        let length = source.raw().len();
        let scanner = Scanner::with_extras(source, extras);
        self.checkpoints.restart(length, 0, Occasion::First);
        self.checkpoints.add_first(&scanner);
        if u32::try_from(length).is_err() {
            return self.push_error(too_long::<T>(length), 0..length);
        }
        self.fill(scanner, pace);
    }

    fn empty() -> Self {
        Self {
            tokens: Vec::new(),
            spans: Vec::new(),
            errors: Vec::new(),
            error_places: Vec::new(),
            checkpoints: Checkpoints::NONE,
        }
    }

    #[inline(always)]
    fn push(&mut self, token: T, span: Span) {
        self.tokens.push(token);
        self.spans.push([span.start as u32, span.end as u32]);
    }

    #[inline(never)]
    fn push_error(&mut self, error: T::Error, span: Span) {
        self.errors.push((error, span));
        self.error_places.push(self.tokens.len());
    }

    /// The tokens, in order.
    #[inline]
    pub fn tokens(&self) -> &[T] {
        &self.tokens
    }

    /// Where the token at `index` lies in the source.
    ///
    /// # Panics
    ///
    /// If `index` is not below [`len`](Self::len).
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        let [start, end] = self.spans[index];
        start as usize..end as usize
    }

    /// The number of tokens. Errors do not count.
    #[inline]
    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Whether there are no tokens.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// The errors in order, each with its span.
    #[inline]
    pub fn errors(&self) -> &[(T::Error, Span)] {
        &self.errors
    }

    /// The tokens and the errors with their spans, in the order in which a scanner gives them.
    #[inline]
    pub fn iter(&self) -> Items<'_, T> {
        Items::new(self)
    }
}

#[cold]
fn too_long<'s, T: Lex<'s>>(length: usize) -> T::Error {
    Error::new(0..length, Cause::PastSourceLimit).convert()
}

impl<T: Storable<Error: Clone, Extras: Clone> + Clone> Clone for Tokens<T> {
    fn clone(&self) -> Self {
        Self {
            tokens: self.tokens.clone(),
            spans: self.spans.clone(),
            errors: self.errors.clone(),
            error_places: self.error_places.clone(),
            checkpoints: self.checkpoints.clone(),
        }
    }
}

/// Two values are equal if they hold the same items with the same spans.
impl<T: Storable<Error: PartialEq> + PartialEq> PartialEq for Tokens<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<T: Storable<Error: Eq> + Eq> Eq for Tokens<T> {}

impl<T: Storable<Error: fmt::Debug> + fmt::Debug> fmt::Debug for Tokens<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}
