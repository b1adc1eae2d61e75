//! `Lexer`, the iterator over a source's tokens.

use core::fmt;

use lexgen::__private::Cursor;

use crate::{Logos, Source, Span, SpannedIter};

/// The memo of failed states, which keeps backtracking linear. The `Logos` trait has no associated
/// type for its size, so only an automaton's first 128 such states are memoised.
pub(crate) type States = [u64; 2];

/// An iterator over the tokens of a source. [`Logos::lexer`] makes one.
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
/// let mut lexer = Token::lexer("ab?");
/// assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Name)), "ab"));
/// assert_eq!((lexer.next(), lexer.span()), (Some(Err(())), 2..3));
/// ```
pub struct Lexer<'source, Token: Logos<'source>> {
    pub(crate) source: &'source Token::Source,
    pub(crate) cursor: Cursor<States>,
    /// The user's state, which callbacks can change.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`, with default extras.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let mut cursor = Cursor::new();
        cursor.skips_mark = false;
        Self {
            source,
            cursor,
            extras,
        }
    }

    /// A lexer over the beginning of an input, with default extras.
    ///
    /// `next` gives `None` as soon as more input could change the item. [`remainder`](Self::remainder)
    /// is then the text that the next lexer has to start with.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// A lexer over the beginning of an input, as [`new_partial`](Self::new_partial) makes.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.cursor.partial = true;
        lexer
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Gives each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    /// Where the last item lies in the source.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.start..self.cursor.end
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        Token::Source::__part(self.source, self.cursor.start, self.cursor.end)
    }

    /// The source after the last item.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        Token::Source::__rest(self.source, self.cursor.end)
    }

    /// Makes the last item `n` bytes longer.
    ///
    /// # Panics
    ///
    /// If that goes past the end of the source or into a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.cursor.end.saturating_add(n);
        // Tests that were written against logos expect the first three words.
        assert!(
            Token::Source::is_boundary(self.source, end),
            "Invalid Lexer bump: it went past the end of the source or into a character"
        );
        self.cursor.end = end;
    }

    /// Continues from the same position with another token enum.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Continues from the same position with another token enum, and with `extras`.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Continues from the same position with another token enum, and with its default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// Continues from the same position with another token enum, and with what `f` makes of the extras.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, f: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        Lexer {
            source: self.source,
            cursor: self.cursor.forget(),
            extras: f(self.extras),
        }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    // A debug build gives each inlined copy its own stack slots, which a recursive parser cannot afford.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Token::__next(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            source: self.source,
            cursor: self.cursor.clone(),
            extras: self.extras.clone(),
        }
    }
}

impl<'source, Token> fmt::Debug for Lexer<'source, Token>
where
    Token: Logos<'source, Source: fmt::Debug, Extras: fmt::Debug>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
