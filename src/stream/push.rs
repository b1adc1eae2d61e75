//! The stream that is handed its input.

use core::fmt;
use core::task::Poll;

use super::advance::{Supply, Waiting};
use super::buffer::Buffer;
use super::{Item, Streamable};
use crate::__v1::Automaton;
use crate::location::Lines;
use crate::scan::{Cursor, Run};
use crate::source::Sealed;
use crate::{Location, Span};

const DEFAULT_WINDOW: usize = 64 << 10;
const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;

type States<T> = <<T as Streamable>::Automaton as Automaton>::States;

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
    pub(super) buffer: Buffer<T::Source>,
    pub(super) cursor: Cursor<States<T>>,
    pub(super) modes: <T::Automaton as Automaton>::Modes,
    pub(super) lines: Lines,
    /// It is lent to the scanner that an action runs on, and lost if a callback panics.
    pub(super) extras: Option<T::Extras>,
    pub(super) waiting: Waiting,
    /// The scan that `Waiting::Match` will go on with.
    pub(super) run: Option<Run<States<T>>>,
    pub(super) window: usize,
    pub(super) token_limit: usize,
    /// Input was refused because its offsets would not fit, and that is not reported yet.
    pub(super) overflowed: bool,
}

impl<T: Streamable<Extras: Default>> Default for PushStream<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streamable> PushStream<T> {
    /// A stream with no input yet, and default extras.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// A stream with no input yet.
    pub fn with_extras(extras: T::Extras) -> Self {
        let mut cursor = Cursor::new();
        cursor.partial = true;
        Self {
            buffer: Buffer::new(),
            cursor,
            modes: Default::default(),
            lines: Lines::START,
            extras: Some(extras),
            waiting: Waiting::Nothing,
            run: None,
            window: DEFAULT_WINDOW,
            token_limit: DEFAULT_TOKEN_LIMIT,
            overflowed: false,
        }
    }

    /// Sets how many bytes a callback's `remainder` holds at least. The default is 64 KiB.
    ///
    /// A token with a callback waits for that much input, so interactive streams want it small.
    #[must_use]
    pub fn window(mut self, bytes: usize) -> Self {
        self.window = bytes;
        self
    }

    /// Sets how far the stream reads to find the end of one token. The default is 64 MiB.
    ///
    /// Past it comes an error that spans that many bytes, and lexing goes on after them.
    #[must_use]
    pub fn token_limit(mut self, bytes: usize) -> Self {
        self.token_limit = bytes;
        self.buffer.show(0);
        self
    }

    /// Adds input. The stream keeps all that it has not lexed, so take the tokens between calls.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn feed(&mut self, bytes: &[u8]) {
        assert!(!self.buffer.is_finished(), "`feed` after `finish`");
        self.spare(bytes.len())[..bytes.len()].copy_from_slice(bytes);
        self.commit(bytes.len());
    }

    /// Says that no more input comes.
    pub fn finish(&mut self) {
        if !self.overflowed {
            self.buffer.finish();
            self.cursor.partial = false;
        }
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
        self.cursor.span()
    }

    /// The text of the last item. Bytes that are not UTF-8 show as U+001A in a `str`.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        self.buffer.text().part(self.cursor.start, self.cursor.end)
    }

    /// The line and column at which the last item starts.
    pub fn location(&mut self) -> Location {
        let Cursor { base, start, .. } = self.cursor;
        self.lines.locate(self.buffer.text().raw(), base, start)
    }

    /// The user's state.
    pub fn extras(&self) -> &T::Extras {
        self.extras.as_ref().expect(LOST_EXTRAS)
    }

    /// The user's state, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(LOST_EXTRAS)
    }
}

/// Input comes only by [`PushStream::feed`], so asking for more fails.
struct Fed;

impl Supply for Fed {
    type Error = ();

    fn refill<T: Streamable>(&mut self, _: &mut PushStream<T>) -> Result<(), ()> {
        Err(())
    }
}

pub(super) const LOST_EXTRAS: &str = "a callback panicked while it held the stream's extras";

impl<T: Streamable> fmt::Debug for PushStream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushStream")
            .field("span", &self.span())
            .field("buffered", &self.buffer.filled())
            .finish_non_exhaustive()
    }
}

#[cfg(all(test, feature = "derive"))]
mod tests;
