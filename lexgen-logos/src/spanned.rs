//! Items with their spans.

use core::ops::{Deref, DerefMut};

use crate::{Lexer, Logos, Span};

/// An iterator over items and their spans, from [`Lexer::spanned`]. It dereferences to the lexer.
///
/// ```
/// use logos::Logos;
///
/// #[derive(Logos, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// let items: Vec<_> = Token::lexer("ab?").spanned().collect();
/// assert_eq!(items, [(Ok(Token::Name), 0..2), (Err(()), 2..3)]);
/// ```
pub struct SpannedIter<'source, Token: Logos<'source>>(pub(crate) Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
