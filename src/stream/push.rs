//! The stream that is handed its input.

use alloc::boxed::Box;
use core::fmt;
use core::task::Poll;

use super::advance::Supply;
use super::next::Place;
use super::state::State;
use super::{Item, Streamable};
use crate::source::Sealed;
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
    pub(super) place: Place,
    /// Calls get this pointer, and none into the stream itself. So `place` can stay in registers.
    pub(super) state: Box<State<T>>,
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
        Self {
            place: Place::default(),
            state: State::new(extras),
        }
    }

    /// Sets how many bytes a callback's `remainder` holds at least. The default is 64 KiB.
    ///
    /// A token with a callback waits for that much input, so interactive streams want it small.
    #[inline]
    #[must_use]
    pub fn window(mut self, bytes: usize) -> Self {
        self.state.window = bytes;
        self
    }

    /// Sets how far the stream reads to find the end of one token. The default is 64 MiB.
    ///
    /// Past it comes an error that spans that many bytes, and lexing goes on after them.
    #[inline]
    #[must_use]
    pub fn token_limit(mut self, bytes: usize) -> Self {
        self.state.token_limit = bytes;
        self.state.buffer.show(0);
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
        assert!(!self.state.buffer.is_finished(), "`feed` after `finish`");
        self.lend().state.feed(bytes);
    }

    /// Says that no more input comes.
    #[inline]
    pub fn finish(&mut self) {
        self.state.finish();
    }

    /// The next item, `None` at the end, or `Pending` if that takes more input. No waker is involved.
    #[inline(always)]
    pub fn next_token(&mut self) -> Poll<Option<Item<'_, T>>> {
        match self.next_with(&mut Fed) {
            Ok(item) => Poll::Ready(item),
            Err(()) => Poll::Pending,
        }
    }

    /// Where the last item lies, from the start of the stream.
    #[inline]
    pub fn span(&self) -> Span {
        let base = self.state.cursor.base;
        base + self.place.start..base + self.place.end
    }

    /// The text of the last item. Bytes that are not UTF-8 show as U+001A in a `str`.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        self.state
            .buffer
            .text()
            .part(self.place.start, self.place.end)
    }

    /// The line and column at which the last item starts.
    #[inline]
    pub fn location(&mut self) -> Location {
        self.state.location(self.place.start)
    }

    /// The user's state.
    #[inline]
    pub fn extras(&self) -> &T::Extras {
        self.state.extras.as_ref().expect(LOST_EXTRAS)
    }

    /// The user's state, to change.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.state.extras.as_mut().expect(LOST_EXTRAS)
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

pub(super) const LOST_EXTRAS: &str = "a callback panicked while it held the stream's extras";

impl<T: Streamable> fmt::Debug for PushStream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushStream")
            .field("span", &self.span())
            .field("buffered", &self.state.buffer.filled())
            .finish_non_exhaustive()
    }
}

#[cfg(all(test, feature = "derive"))]
mod tests;
