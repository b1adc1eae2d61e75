//! The cursor that users hold.

use core::fmt;

use crate::automaton::Automaton;
use crate::location::Lines;
use crate::modes::{self, Modes};
use crate::scan::{Cursor, Step};
use crate::source::Sealed;
use crate::{Lex, Location, Peeking, Span, Spanned, Triples, prevent_jump_threading};

/// An iterator over the tokens of a source. `Token::lexer(source)` makes one.
pub struct Scanner<'s, T: Lex<'s>> {
    pub(crate) source: &'s T::Source,
    pub(crate) cursor: Cursor<<T::Automaton as Automaton>::States>,
    pub(crate) modes: <T::Automaton as Automaton>::Modes,
    pub(crate) lines: Lines,
    /// The user's state, which callbacks can change.
    pub extras: T::Extras,
}

impl<'s, T: Lex<'s>> Scanner<'s, T> {
    /// A scanner at the start of `source`, with default extras.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A scanner at the start of `source`.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self {
            source,
            cursor: Cursor::new(),
            modes: Default::default(),
            lines: Lines::START,
            extras,
        }
    }

    /// Where the last item lies in the input.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.span()
    }

    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.cursor.start, self.cursor.end)
    }

    /// The whole source. In a stream's callback, it is only the part that is buffered.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The source after the last item. In a stream's callback, it holds at least the window.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source.part(self.cursor.end, self.source.raw().len())
    }

    /// Makes the last item `bytes` longer.
    ///
    /// # Panics
    ///
    /// If that goes past the end of the input or into a character. The scanner is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let mut end = self.cursor.end.saturating_add(bytes);
        if self.cursor.partial {
            // The stream turns this into an error item.
            end = end.min(self.source.raw().len());
        }
        assert!(
            self.source.is_boundary(end),
            "`bump` went past the end of the source or into a character"
        );
        self.cursor.end = end;
    }

    /// The line and column at which the last item starts.
    ///
    /// It counts on from the call before, so calling it on every token takes linear time in all.
    #[inline(always)]
    pub fn location(&mut self) -> Location {
        self.lines
            .locate(self.source, self.cursor.base, self.cursor.start)
    }

    /// The line and column at which the last item ends: the position just after it.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     enum Token { Str = regex "'[^']*'" }
    /// }
    ///
    /// let mut scanner = Token::lexer("'one\ntwo'");
    /// scanner.next();
    /// assert_eq!(format!("{} to {}", scanner.location(), scanner.end_location()), "1:1 to 2:5");
    /// ```
    #[inline]
    pub fn end_location(&mut self) -> Location {
        let span = self.cursor.start..self.cursor.end;
        self.lines.locate_end(self.source, self.cursor.base, span)
    }

    /// Gives each item with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned::new(self)
    }

    /// Gives each token as `(start, token, end)`, as LALRPOP takes them.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples::new(self)
    }

    /// Lets a parser see the next item before taking it.
    #[inline]
    pub fn peeking(self) -> Peeking<'s, T> {
        Peeking::new(self)
    }

    /// Goes on from the same place with another token enum, in that one's start mode.
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        Scanner {
            source: self.source,
            cursor: self.cursor.forget(),
            modes: Default::default(),
            lines: self.lines,
            extras: self.extras.into(),
        }
    }
}

impl<'s, T: Lex<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (bytes, mode) = (self.source.raw(), self.modes.current());
            match self.cursor.step::<T::Automaton>(bytes, mode) {
                Step::Match(action) => {
                    if let Some(token) = T::__unit(action) {
                        return Some(Ok(prevent_jump_threading(token)));
                    }
                    if let Some(item) = T::__act(self, action).transpose() {
                        return Some(item);
                    }
                }
                Step::Error(failure) => {
                    return Some(Err(self
                        .cursor
                        .error::<T::Automaton>(bytes, failure)
                        .convert()));
                }
                Step::End => {
                    let end = self.span().end;
                    return modes::unclosed::<T::Automaton>(&mut self.modes, end)
                        .map(|error| Err(error.convert()));
                }
                Step::Incomplete => {
                    // A callback is lexing on in a stream. At the window's end, it gets the error.
                    self.cursor.end = bytes.len();
                    return None;
                }
            }
        }
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    fn clone(&self) -> Self {
        Self {
            source: self.source,
            cursor: self.cursor,
            modes: self.modes.clone(),
            lines: self.lines,
            extras: self.extras.clone(),
        }
    }
}

impl<'s, T: Lex<'s, Extras: fmt::Debug>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("mode", &T::Automaton::mode_name(self.modes.current()))
            .field("extras", &self.extras)
            .finish()
    }
}
