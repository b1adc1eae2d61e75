//! The stream that is handed its input.

use core::fmt;
use core::task::Poll;

use super::advance::Refill;
use super::engine::Engine;
use super::inner::Inner;
use super::methods::stream_methods;
use super::{Item, Streamable};
use crate::State;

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
        let engine = Engine::new(Fed, Inner::new(extras));
        Self { engine }
    }

    /// A stream in a [`State`] that was saved earlier, whose input starts at `offset`.
    ///
    /// `before` is text that ends at `offset`, and may be empty. Assertions need its last character,
    /// and layout needs it from the start of its last line. Lines and columns count from its start.
    ///
    /// # Panics
    ///
    /// If `before` is longer than `offset`.
    #[track_caller]
    pub fn resume<'s>(before: &T::Source, offset: usize, state: State<'s, T::Token<'s>>) -> Self {
        let engine = Engine::new(Fed, Inner::resume_from(before, offset, state));
        Self { engine }
    }

    /// Adds input. The stream keeps all that it has not lexed, so take the tokens between calls.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[inline]
    #[track_caller]
    pub fn feed(&mut self, bytes: &[u8]) {
        let is_finished = self.engine.inner().buffer.is_finished();
        assert!(!is_finished, "`feed` after `finish`");
        self.engine.feed(bytes);
    }

    /// Says that no more input comes.
    #[inline]
    pub fn finish(&mut self) {
        self.engine.inner_mut().finish();
    }

    /// The next item, `None` at the end, or `Pending` if that takes more input. No waker is involved.
    #[inline(always)]
    pub fn next_token(&mut self) -> Poll<Option<Item<'_, T>>> {
        match self.engine.next() {
            Ok(item) => Poll::Ready(item),
            Err(()) => Poll::Pending,
        }
    }
}

stream_methods!(PushStream<T>);

/// Input comes only by [`PushStream::feed`], so asking for more fails.
struct Fed;

impl Refill for Fed {
    type Error = ();

    fn refill<T: Streamable>(&mut self, _: &mut Inner<T>) -> Result<(), ()> {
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
