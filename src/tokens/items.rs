//! Iterating over the tokens and the errors of a [`Tokens`] together.

use core::fmt;
use core::iter::FusedIterator;

use super::{Storable, Tokens};
use crate::Span;

/// The iterator of [`Tokens::iter`].
///
/// ```
/// lexgen::lexer! { enum Token { Name = regex "[a-z]+" } }
///
/// let tokens = lexgen::Tokens::<Token>::new("ab?");
/// let items: Vec<_> = tokens.iter().map(|(item, span)| (item.is_ok(), span)).collect();
/// assert_eq!(items, [(true, 0..2), (false, 2..3)]);
/// ```
pub struct Items<'t, T: Storable> {
    all: &'t Tokens<T>,
    /// The index of the next token.
    token: usize,
    /// The index of the next error.
    error: usize,
}

impl<'t, T: Storable> Items<'t, T> {
    pub(super) fn new(all: &'t Tokens<T>) -> Self {
        let (token, error) = (0, 0);
        Self { all, token, error }
    }
}

impl<'t, T: Storable> Iterator for Items<'t, T> {
    type Item = (Result<&'t T, &'t T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.all.error_places.get(self.error) == Some(&self.token) {
            let (error, span) = &self.all.errors[self.error];
            self.error += 1;
            return Some((Err(error), span.clone()));
        }
        let token = self.all.tokens.get(self.token)?;
        self.token += 1;
        Some((Ok(token), self.all.span(self.token - 1)))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.all.len() - self.token + self.all.errors.len() - self.error;
        (left, Some(left))
    }
}

impl<T: Storable> ExactSizeIterator for Items<'_, T> {}

impl<T: Storable> FusedIterator for Items<'_, T> {}

impl<T: Storable> Clone for Items<'_, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T: Storable<Error: fmt::Debug> + fmt::Debug> fmt::Debug for Items<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'t, T: Storable> IntoIterator for &'t Tokens<T> {
    type Item = (Result<&'t T, &'t T::Error>, Span);
    type IntoIter = Items<'t, T>;

    fn into_iter(self) -> Items<'t, T> {
        self.iter()
    }
}
