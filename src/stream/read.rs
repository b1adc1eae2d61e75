//! The stream that reads its own input.

use core::fmt;
use std::io::{self, Read};

use super::advance::Refill;
use super::engine::Engine;
use super::inner::Inner;
use super::methods::stream_methods;
use super::{Item, Streamable};
use crate::State;

/// The least room that a read is offered.
const READ_SIZE: usize = 32 << 10;

/// A lexer over any reader, in bounded memory. `Token::stream(reader)` makes one.
///
/// It gives the items that a [`Scanner`](crate::Scanner) gives on the whole input, wherever the
/// reads are cut. It has its own buffer, so the reader needs none.
///
/// ```
/// lexgen::lexer! {
///     #[lexer(skip r"\s+")]
///     enum Token { Number(u32) = regex "[0-9]+" }
/// }
///
/// let mut stream = Token::stream(std::io::Cursor::new("1 20\n300"));
/// let mut sum = 0;
/// while let Some(item) = stream.next_token()? {
///     let Token::Number(number) = item?;
///     sum += number;
/// }
/// assert_eq!(sum, 321);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
        let engine = Engine::new(reader, Inner::new(extras));
        Self { engine }
    }

    /// A stream in a [`State`] that was saved earlier. `reader` gives the input from `offset` on, and
    /// `before` is as for [`PushStream::resume`](super::PushStream::resume).
    ///
    /// # Panics
    ///
    /// If `before` is longer than `offset`.
    #[track_caller]
    pub fn resume<'s>(
        reader: R,
        before: &T::Source,
        offset: usize,
        state: State<'s, T::Token<'s>>,
    ) -> Self {
        let engine = Engine::new(reader, Inner::resume_from(before, offset, state));
        Self { engine }
    }

    /// The next item, or `None` at the end. A token may borrow the buffer until the next call.
    ///
    /// # Errors
    ///
    /// The reader's errors, apart from `Interrupted`, which is retried. Nothing is lost: the next call goes on.
    #[inline(always)]
    pub fn next_token(&mut self) -> io::Result<Option<Item<'_, T>>> {
        self.engine.next()
    }

    /// The reader. The stream has usually read past its last item, so take those bytes from
    /// [`buffered`](Self::buffered) first.
    pub fn into_inner(self) -> R {
        self.engine.into_input()
    }
}

stream_methods!(Stream<T, R: Read>);

impl<R: Read> Refill for R {
    type Error = io::Error;

    fn refill<T: Streamable>(&mut self, stream: &mut Inner<T>) -> io::Result<()> {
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
