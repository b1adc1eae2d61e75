//! Iterator adapters for a [`Scanner`].

use core::ops::{Deref, DerefMut};
use core::{fmt, mem};

use crate::hint::cold_path;
use crate::location::Lines;
use crate::source::Sealed;
use crate::{Lex, Location, Scanner, Span};

/// Declares an iterator that is a scanner with another item type.
macro_rules! wrapper {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        ///
        /// It dereferences to the scanner, so `slice`, `location` and `extras` stay in reach.
        pub struct $name<'s, T: Lex<'s>>(Scanner<'s, T>);

        impl<'s, T: Lex<'s>> $name<'s, T> {
            pub(crate) fn new(scanner: Scanner<'s, T>) -> Self {
                Self(scanner)
            }
        }

        impl<'s, T: Lex<'s>> Deref for $name<'s, T> {
            type Target = Scanner<'s, T>;

            fn deref(&self) -> &Scanner<'s, T> {
                &self.0
            }
        }

        impl<'s, T: Lex<'s>> DerefMut for $name<'s, T> {
            fn deref_mut(&mut self) -> &mut Scanner<'s, T> {
                &mut self.0
            }
        }

        impl<'s, T: Lex<'s, Extras: Clone>> Clone for $name<'s, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Lex<'s, Extras: fmt::Debug>> fmt::Debug for $name<'s, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0).finish()
            }
        }
    };
}

wrapper!(
    /// Each item with its span, from [`Scanner::spanned`].
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token { Name = regex "[a-z]+", Dot = "." }
    /// }
    ///
    /// let items: Vec<_> = Token::lexer("self.").spanned().collect();
    /// assert_eq!(items, [(Ok(Token::Name), 0..4), (Ok(Token::Dot), 4..5)]);
    /// ```
    Spanned
);
wrapper!(
    /// Each token as `(start, token, end)`, from [`Scanner::triples`]. LALRPOP takes this form.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token { Name = regex "[a-z]+", Dot = "." }
    /// }
    ///
    /// let items: Vec<_> = Token::lexer("self.").triples().collect();
    /// assert_eq!(items, [Ok((0, Token::Name, 4)), Ok((4, Token::Dot, 5))]);
    /// ```
    Triples
);

impl<'s, T: Lex<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        match self.0.next() {
            Some(item) => Some((item, self.0.span())),
            None => None,
        }
    }
}

impl<'s, T: Lex<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.0.next() {
            Some(Ok(token)) => {
                let span = self.0.span();
                Some(Ok((span.start, token, span.end)))
            }
            Some(Err(error)) => Some(Err(error)),
            None => None,
        }
    }
}

/// A scanner that can look one item ahead, from [`Scanner::peeking`].
///
/// ```
/// lexgen::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token { Name = regex "[a-z]+", Open = "(" }
/// }
///
/// let mut tokens = Token::lexer("max(").peeking();
/// assert_eq!(tokens.next(), Some(Ok(Token::Name)));
/// let is_call = tokens.peek() == Some(&Ok(Token::Open));
/// assert_eq!((tokens.slice(), is_call), ("max", true));
/// ```
pub struct Peeking<'s, T: Lex<'s>> {
    scanner: Scanner<'s, T>,
    /// What `next` will return, if it has been lexed.
    ahead: Option<Option<Result<T, T::Error>>>,
    /// The bytes of the peeked item. The scanner may have been moved or replaced since.
    ahead_span: Span,
    /// The bytes of the item that `next` returned last.
    span: Span,
    /// A separate line counter, since a callback of the peeked item may have moved the scanner's
    /// counter past `span`.
    lines: Lines,
    /// Lines are only counted forward. If a parser has restored an earlier scanner, so that the
    /// peeked item lies before `span`, this counter takes over with that item.
    rewound_lines: Lines,
}

impl<'s, T: Lex<'s>> Peeking<'s, T> {
    #[inline]
    pub(crate) fn new(scanner: Scanner<'s, T>) -> Self {
        let span = scanner.cursor.start..scanner.cursor.end;
        Self {
            ahead: None,
            ahead_span: span.clone(),
            span,
            lines: scanner.lines,
            rewound_lines: scanner.lines,
            scanner,
        }
    }

    /// Lexes the item for `peek`.
    ///
    /// This and `lex_next` are not one function, and are not always inlined. The optimiser inlines
    /// a function that has one caller, so a loop with one `peek` and one `next` keeps the peeked
    /// item in registers, while a parser with hundreds holds only two copies of the lexer.
    #[inline]
    fn lex_ahead(&mut self) {
        // `ahead` is `None`, so it needs no drop. An error is several times the size of most
        // tokens, so here and below a token is moved apart from its `Result`.
        mem::forget(match self.scanner.next() {
            Some(Ok(token)) => self.ahead.replace(Some(Ok(token))),
            other => {
                cold_path();
                self.ahead.replace(other)
            }
        });
        self.ahead_span = self.scanner.cursor.start..self.scanner.cursor.end;
        if self.ahead_span.start < self.span.start {
            cold_path();
            self.rewound_lines = self.scanner.lines;
        }
    }

    /// Lexes the item for `next`, when none has been peeked.
    #[inline]
    fn lex_next(&mut self) -> Option<Result<T, T::Error>> {
        let item = self.scanner.next();
        if self.scanner.cursor.start < self.span.start {
            cold_path();
            self.lines = self.scanner.lines;
        }
        self.span = self.scanner.cursor.start..self.scanner.cursor.end;
        match item {
            Some(Ok(token)) => Some(Ok(token)),
            other => {
                cold_path();
                other
            }
        }
    }

    /// The item that `next` will give. It is lexed once, callback and change of mode included.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if self.ahead.is_none() {
            self.lex_ahead();
        }
        match &self.ahead {
            Some(Some(item)) => Some(item),
            _ => None,
        }
    }

    /// Where the item that `next` gave last lies.
    #[inline]
    pub fn span(&self) -> Span {
        let base = self.scanner.cursor.base;
        base + self.span.start..base + self.span.end
    }

    /// The text of the item that `next` gave last.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.scanner.source.part(self.span.start, self.span.end)
    }

    /// The line and column at which the item that `next` gave last starts.
    #[inline]
    pub fn location(&mut self) -> Location {
        let (source, base) = (self.scanner.source, self.scanner.cursor.base);
        self.lines.locate(source, base, self.span.start)
    }

    /// The line and column at which the item that `next` gave last ends.
    #[inline]
    pub fn end_location(&mut self) -> Location {
        let (source, base) = (self.scanner.source, self.scanner.cursor.base);
        self.lines.locate_end(source, base, self.span.clone())
    }

    /// The scanner, for its extras and modes. After `peek` it is at the peeked item.
    pub fn scanner(&self) -> &Scanner<'s, T> {
        &self.scanner
    }

    /// The scanner, to change its extras or modes. An item already peeked keeps its span.
    pub fn scanner_mut(&mut self) -> &mut Scanner<'s, T> {
        &mut self.scanner
    }
}

impl<'s, T: Lex<'s>> Iterator for Peeking<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if self.ahead.is_none() {
            return self.lex_next();
        }
        if self.ahead_span.start < self.span.start {
            cold_path();
            self.lines = self.rewound_lines;
        }
        self.span = self.ahead_span.start..self.ahead_span.end;
        if let Some(Some(Ok(_))) = self.ahead
            && let Some(Some(Ok(token))) = self.ahead.take()
        {
            return Some(Ok(token));
        }
        cold_path();
        self.ahead.take().flatten()
    }
}

impl<'s, T: Lex<'s, Extras: Clone, Error: Clone> + Clone> Clone for Peeking<'s, T> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.clone(),
            ahead: self.ahead.clone(),
            ahead_span: self.ahead_span.clone(),
            span: self.span.clone(),
            lines: self.lines,
            rewound_lines: self.rewound_lines,
        }
    }
}

impl<'s, T> fmt::Debug for Peeking<'s, T>
where
    T: Lex<'s, Extras: fmt::Debug, Error: fmt::Debug> + fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peeking")
            .field("span", &self.span())
            .field("ahead", &self.ahead)
            .field("scanner", &self.scanner)
            .finish()
    }
}
