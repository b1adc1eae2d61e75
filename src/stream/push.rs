//! The stream that is handed its input.

use core::fmt;
use core::task::Poll;

use super::advance::Supply;
use super::engine::Engine;
use super::state::State;
use super::{Item, Streamable};
use crate::{Location, Span};

/// A lexer that is fed its input piece by piece, for sockets, async code and `no_std`.
///
/// It gives the items that a [`Scanner`](crate::Scanner) gives on all the pieces joined, wherever they are cut.
///
/// ```
/// use std::task::Poll;
///
/// #[derive(lexgen::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut stream = lexgen::PushStream::<Token>::new();
/// stream.feed(b"one tw");
/// assert_eq!(stream.next_token(), Poll::Ready(Some(Ok(Token::Word("one")))));
/// assert_eq!(stream.next_token(), Poll::Pending);
/// stream.feed(b"o");
/// stream.finish();
/// assert_eq!(stream.next_token(), Poll::Ready(Some(Ok(Token::Word("two")))));
/// assert_eq!(stream.next_token(), Poll::Ready(None));
/// ```
pub struct PushStream<T: Streamable> {
    engine: Engine<T, Fed>,
}

impl<T: Streamable<Extras: Default>> Default for PushStream<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streamable> PushStream<T> {
    /// A stream with no input yet, and default extras.
    #[inline]
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// A stream with no input yet.
    #[inline]
    pub fn with_extras(extras: T::Extras) -> Self {
        let engine = Engine::new(Fed, extras);
        Self { engine }
    }

    /// Sets how many bytes a callback's `remainder` holds at least. The default is 64 KiB.
    ///
    /// A token with a callback waits for that much input, so interactive streams want it small.
    #[inline]
    #[must_use]
    pub fn window(mut self, bytes: usize) -> Self {
        self.engine.state_mut().window = bytes;
        self
    }

    /// Sets how far the stream reads to find the end of one token. The default is 64 MiB.
    ///
    /// Past it comes an error that spans that many bytes, and lexing goes on after them.
    #[inline]
    #[must_use]
    pub fn token_limit(mut self, bytes: usize) -> Self {
        self.engine.state_mut().set_token_limit(bytes);
        self
    }

    /// Adds input. The stream keeps all that it has not lexed, so take the tokens between calls.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[inline]
    #[track_caller]
    pub fn feed(&mut self, bytes: &[u8]) {
        let is_finished = self.engine.state().buffer.is_finished();
        assert!(!is_finished, "`feed` after `finish`");
        self.engine.feed(bytes);
    }

    /// Says that no more input comes.
    #[inline]
    pub fn finish(&mut self) {
        self.engine.state_mut().finish();
    }

    /// The next item, `None` at the end, or `Pending` if that takes more input. No waker is involved.
    #[inline(always)]
    pub fn next_token(&mut self) -> Poll<Option<Item<'_, T>>> {
        match self.engine.next() {
            Ok(item) => Poll::Ready(item),
            Err(()) => Poll::Pending,
        }
    }

    /// Where the last item lies, from the start of the stream.
    #[inline]
    pub fn span(&self) -> Span {
        self.engine.span()
    }

    /// The text of the last item. Bytes that are not UTF-8 show as U+001A in a `str`.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        self.engine.slice()
    }

    /// The line and column at which the last item starts.
    #[inline]
    pub fn location(&mut self) -> Location {
        self.engine.location()
    }

    /// The line and column at which the last item ends: the position just after it.
    #[inline]
    pub fn end_location(&mut self) -> Location {
        self.engine.end_location()
    }

    /// The user's state.
    #[inline]
    pub fn extras(&self) -> &T::Extras {
        self.engine.state().extras()
    }

    /// The user's state, to change.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.engine.state_mut().extras_mut()
    }
}

/// Input comes only by [`PushStream::feed`], so asking for more fails.
struct Fed;

impl Supply for Fed {
    type Error = ();

    fn refill<T: Streamable>(&mut self, _: &mut State<T>) -> Result<(), ()> {
        Err(())
    }
}

impl<T: Streamable> fmt::Debug for PushStream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.engine.describe("PushStream", f)
    }
}

#[cfg(all(test, feature = "derive"))]
mod tests;
