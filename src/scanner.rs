//! The scanner: a lexer over a source that is all in memory.

use core::fmt;

use crate::automaton::{Action, Automaton, SKIP, SLOW};
use crate::error::FromError;
use crate::location::Lines;
use crate::machine::{Admitted, Fate, Machine, Modes, Role, state_with};
use crate::scan::{Cursor, Reads, Step};
use crate::source::Sealed;
use crate::{Lex, Location, Peeking, Span, Spanned, State, Triples};
use crate::{cold_path, prevent_jump_threading};

/// An iterator over the tokens of a source. `Token::lexer(source)` makes one.
///
/// ```
/// lexgen::lexer! {
///     #[derive(Debug, PartialEq)]
///     #[lexer(skip r"\s+")]
///     enum Token { Name = regex "[a-z]+", Equal = "=" }
/// }
///
/// let mut scanner = Token::lexer("a =\n ?");
/// assert_eq!(scanner.next(), Some(Ok(Token::Name)));
/// assert_eq!((scanner.span(), scanner.slice()), (0..1, "a"));
///
/// // A `for` loop would take the scanner, and `location` needs it.
/// while let Some(item) = scanner.next() {
///     if item.is_err() {
///         assert_eq!(scanner.location().to_string(), "2:2");
///     }
/// }
/// ```
pub struct Scanner<'s, T: Lex<'s>> {
    pub(crate) source: &'s T::Source,
    pub(crate) cursor: Cursor<<T::Automaton as Automaton>::States>,
    pub(crate) machine: Machine<T::Automaton>,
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
            machine: Machine::default(),
            lines: Lines::START,
            extras,
        }
    }

    /// A scanner at `offset` of `source`, in a [`state`](Self::state) that was saved earlier.
    ///
    /// With the same source and the `span().end` of that time, it gives the items that the first
    /// scanner would have given. Assertions, margins and locations see the text before `offset`.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the source or inside a character.
    #[inline]
    #[track_caller]
    pub fn resume(source: &'s T::Source, offset: usize, state: State<'s, T>) -> Self {
        assert!(
            source.is_boundary(offset),
            "`resume` was given an offset past the end of the source or inside a character"
        );
        let mut scanner = Self::with_extras(source, state.extras);
        (scanner.cursor.start, scanner.cursor.end) = (offset, offset);
        scanner.machine = state.machine.resumed(offset);
        scanner
    }

    /// All that later items depend on, apart from the text and the offset. See [`State`].
    pub fn state(&self) -> State<'s, T>
    where
        T::Extras: Clone,
    {
        state_with(self, self.extras.clone())
    }

    /// An offset such that no change to the source from there on can alter the items given so far. It
    /// is past the end of the source if they depend on where the source ends.
    ///
    /// It includes the symbol after the last item, longer matches that failed, and look-aheads. A
    /// callback that calls [`remainder`](Self::remainder) or [`source`](Self::source), or clones the
    /// scanner, is taken to read all the rest, or as much as its rule's `window` says.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     enum Token { Dot = ".", Ellipsis = "...", Name = regex "[a-z]+" }
    /// }
    ///
    /// let mut scanner = Token::lexer("..a.b");
    /// scanner.next();
    /// // A third dot in the place of the `a` would change the first token.
    /// assert_eq!((scanner.span(), scanner.examined()), (0..1, 3));
    /// ```
    pub fn examined(&self) -> usize {
        let examined = self.cursor.examined::<T::Automaton>(self.source.raw());
        self.cursor.base.saturating_add(examined)
    }

    /// Where the last item lies in the input.
    #[inline(always)]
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
        self.cursor.log(Reads::BOTH);
        self.source
    }

    /// The source after the last item. In a stream's callback, it holds at least the window.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.cursor.log(Reads::AFTER);
        self.source.rest(self.cursor.end)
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
        if self.cursor.partial && end > self.source.raw().len() {
            // The stream turns this into an error item.
            (end, self.cursor.has_overrun) = (self.source.raw().len(), true);
        }
        assert!(
            self.source.is_boundary(end),
            "`bump` went past the end of the source or into a character"
        );
        self.cursor.end = end;
    }

    /// Keeps the first `length` bytes of the last item, so that the rest is lexed again. The item's
    /// change of mode stands, and so does its place as the previous token.
    ///
    /// ```
    /// lexgen::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     enum Token { Shr = ">>", Gt = ">" }
    /// }
    ///
    /// let mut scanner = Token::lexer(">>");
    /// assert_eq!(scanner.next(), Some(Ok(Token::Shr)));
    /// scanner.truncate(1);
    /// assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Gt)), 1..2));
    /// ```
    ///
    /// # Panics
    ///
    /// If `length` is 0, is more than the item's length, or ends inside a character. The scanner is
    /// then unchanged.
    #[inline]
    #[track_caller]
    pub fn truncate(&mut self, length: usize) {
        let end = self.cursor.start.saturating_add(length);
        assert!(
            length > 0 && end <= self.cursor.end && self.source.is_boundary(end),
            "`truncate` must keep at least one byte of the last item, and only whole characters"
        );
        self.cursor.move_back(end);
    }

    /// The line and column at which the last item starts.
    ///
    /// It counts on from the call before, so calling it on every token takes linear time in all.
    #[inline(always)]
    pub fn location(&mut self) -> Location {
        self.cursor.log(Reads::BEFORE);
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
        self.cursor.log(Reads::BEFORE);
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
            machine: Machine::default(),
            lines: self.lines,
            extras: self.extras.into(),
        }
    }

    /// [`next`](Self::next), in a lexer whose machine tracks tokens.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_tracked(&mut self) -> Option<Result<T, T::Error>> {
        loop {
            let bytes = self.source.raw();
            let admitted = if self.machine.owes() {
                cold_path();
                match self.machine.take_owed(&mut self.cursor) {
                    Ok(unit) => Admitted::Unit(unit),
                    Err(error) => return Some(Err(error.convert())),
                }
            } else {
                match self.machine.find(&mut self.cursor, bytes) {
                    action if action < T::Automaton::UNITS => {
                        self.machine.admit_unit(action, &mut self.cursor, bytes)
                    }
                    mut action => {
                        if action == SLOW {
                            action = match self.machine.step_after_miss(&mut self.cursor, bytes) {
                                Step::Match(action) => action,
                                Step::Error(_)
                                    if !self.machine.admit_error(&mut self.cursor, bytes) =>
                                {
                                    continue;
                                }
                                ref other => return self.without_match(other),
                            };
                        }
                        (self.machine).admit::<T::Extras>(action, &mut self.cursor, bytes)
                    }
                }
            };
            let unit = match admitted {
                Admitted::Unit(unit) => unit,
                Admitted::Other(action) => match self.perform_tracked(action) {
                    Ok(item) => return Some(item),
                    Err(unit) => unit,
                },
                Admitted::Nothing => continue,
            };
            if unit < T::Automaton::UNITS
                && let Some(token) = T::__unit(unit)
            {
                return Some(Ok(prevent_jump_threading(token)));
            }
        }
    }

    /// The item, if there is one, for a `step` that is not a match. The error is built in place,
    /// because each move of it is a call in a debug build.
    #[inline(always)]
    fn without_match(&mut self, step: &Step) -> Option<Result<T, T::Error>> {
        let bytes = self.source.raw();
        match *step {
            Step::Error(failure) => Some(Err(FromError::from_error(
                self.cursor.error::<T::Automaton>(bytes, failure),
            ))),
            Step::Incomplete => {
                // A callback is lexing on in a stream, and has reached the end of the buffer.
                (self.cursor.end, self.cursor.has_overrun) = (bytes.len(), true);
                None
            }
            Step::End | Step::Match(_) => {
                Some(Err(self.machine.finish(self.span().end)?.convert()))
            }
        }
    }

    /// Runs an action that does more than name a variant, and gives its item unless it is skipped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn perform(&mut self, action: Action) -> Option<Result<T, T::Error>> {
        if const { !Machine::<T::Automaton>::TRACKS_TOKENS } {
            return match T::__act(self, action) {
                Ok(Some(token)) => Some(Ok(token)),
                Ok(None) => None,
                Err(error) => Some(Err(error)),
            };
        }
        match self.perform_tracked(action) {
            Ok(item) => Some(item),
            Err(unit) => T::__unit(unit).map(Ok),
        }
    }

    /// [`perform`](Self::perform), in a lexer whose machine tracks tokens. `Err` holds the unit action
    /// that replaces the item, or `SKIP`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn perform_tracked(&mut self, action: Action) -> Result<Result<T, T::Error>, Action> {
        let undo = self.machine.prepare::<T::Extras>(action, &self.cursor);
        let item = T::__act(self, action).transpose().ok_or(SKIP)?;
        let role = item.as_ref().map_or(Role::ERROR, T::__role);
        let bytes = self.source.raw();
        match self.machine.conclude(&role, undo, &mut self.cursor, bytes) {
            Fate::Given => Ok(item),
            Fate::Replaced(unit) => Err(unit),
        }
    }
}

impl<'s, T: Lex<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    // A debug build shares no stack slots, so there each inlined call would grow the caller's frame.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn next(&mut self) -> Option<Self::Item> {
        if const { Machine::<T::Automaton>::TRACKS_TOKENS } {
            return self.next_tracked();
        }
        loop {
            let bytes = self.source.raw();
            let mut action = self
                .cursor
                .find::<T::Automaton>(bytes, self.machine.condition());
            if action == SLOW {
                action = match self.machine.step_after_miss(&mut self.cursor, bytes) {
                    Step::Match(action) => action,
                    ref other => return self.without_match(other),
                };
            }
            // The optimiser makes `__unit` a table look-up only if it is called once here, and if this
            // comparison keeps its `match` from being merged with that of `__act`.
            if action < T::Automaton::UNITS
                && let Some(token) = T::__unit(action)
            {
                return Some(Ok(prevent_jump_threading(token)));
            }
            if let Some(item) = self.perform(action) {
                return Some(item);
            }
        }
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    fn clone(&self) -> Self {
        self.cursor.log(Reads::AFTER);
        Self {
            source: self.source,
            cursor: self.cursor.clone(),
            machine: self.machine.clone(),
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
            .field(
                "mode",
                &T::Automaton::mode_name(self.machine.modes.current()),
            )
            .field("extras", &self.extras)
            .finish()
    }
}
