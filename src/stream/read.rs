//! The stream that reads its own input.

use core::fmt;
use std::io::{self, Read};

use super::advance::Supply;
use super::engine::Engine;
use super::state::State;
use super::{Item, Streamable};
use crate::{Location, Span};

/// The least room that a read is offered.
const READ_SIZE: usize = 32 << 10;

/// A lexer over any reader, in bounded memory. `Token::stream(reader)` makes one.
///
/// It gives the items that a [`Scanner`](crate::Scanner) gives on the whole input, wherever the
/// reads are cut. It has its own buffer, so the reader needs none.
pub struct Stream<T: Streamable, R> {
    engine: Engine<T, R>,
}

impl<T: Streamable, R: Read> Stream<T, R> {
    /// A stream over `reader`, with default extras.
    #[inline]
    pub fn new(reader: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(reader, T::Extras::default())
    }

    /// A stream over `reader`.
    #[inline]
    pub fn with_extras(reader: R, extras: T::Extras) -> Self {
        let engine = Engine::new(reader, extras);
        Self { engine }
    }

    /// As [`PushStream::window`](super::PushStream::window).
    #[inline]
    #[must_use]
    pub fn window(mut self, bytes: usize) -> Self {
        self.engine.state_mut().window = bytes;
        self
    }

    /// As [`PushStream::token_limit`](super::PushStream::token_limit).
    #[inline]
    #[must_use]
    pub fn token_limit(mut self, bytes: usize) -> Self {
        self.engine.state_mut().set_token_limit(bytes);
        self
    }

    /// The next item, or `None` at the end. A token may borrow the buffer until the next call.
    ///
    /// # Errors
    ///
    /// The reader's, but for `Interrupted`, which is retried. Nothing is lost: the next call goes on.
    #[inline(always)]
    pub fn next_token(&mut self) -> io::Result<Option<Item<'_, T>>> {
        self.engine.next()
    }

    /// Where the last item lies, from the start of the stream.
    #[inline]
    pub fn span(&self) -> Span {
        self.engine.span()
    }

    /// As [`PushStream::slice`](super::PushStream::slice).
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

impl<R: Read> Supply for R {
    type Error = io::Error;

    fn refill<T: Streamable>(&mut self, stream: &mut State<T>) -> io::Result<()> {
        match self.read(stream.spare(READ_SIZE)) {
            Ok(0) => stream.finish(),
            Ok(count) => stream.commit(count),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

impl<T: Streamable, R> fmt::Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.engine.describe("Stream", f)
    }
}
