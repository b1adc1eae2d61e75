//! Lexing input that arrives in pieces, in bounded memory.
//!
//! A stream keeps a buffer from the start of the current token to the end of the input so far. A token
//! is given as soon as no further input can change it. Fed `one tw`, a stream gives `one` and waits,
//! because `tw` may go on.
//!
//! | file | job |
//! |---|---|
//! | `push`, `read`, `methods` | the two public types |
//! | `engine` | the loop over the fast path, which is inlined into the user's code |
//! | `advance`, `closer` | all that the fast path leaves: the tables, and waiting for input |
//! | `act` | running fields and callbacks |
//! | `inner`, `intake`, `buffer` | the stream's data, and taking input in |

mod act;
mod advance;
mod buffer;
mod closer;
mod engine;
mod inner;
mod intake;
mod methods;
mod push;
#[cfg(feature = "std")]
mod read;

pub use push::PushStream;
#[cfg(feature = "std")]
pub use read::Stream;

use crate::automaton::Automaton;
use crate::{Error, Lex, Source};

/// A token enum that can be lexed from a stream. The derive implements it, unless the enum's
/// extras, error type or bounds name the source's lifetime, or it has a second lifetime.
///
/// ```
/// use lexgen::{PushStream, Streamable};
/// use std::task::Poll;
///
/// /// How many items are complete in `piece`, for any lexer that can stream.
/// fn complete<T: Streamable<Extras = ()>>(piece: &[u8]) -> usize {
///     let mut stream = PushStream::<T>::new();
///     stream.feed(piece);
///     let mut count = 0;
///     while let Poll::Ready(Some(_)) = stream.next_token() {
///         count += 1;
///     }
///     count
/// }
///
/// lexgen::lexer! { enum Token { Name = regex "[a-z]+", Dot = "." } }
/// assert_eq!(complete::<Token>(b"a.b"), 2);
/// ```
pub trait Streamable {
    /// The same enum, borrowing from the stream's buffer for `'b`.
    type Token<'b>: Lex<
            'b,
            Source = Self::Source,
            Extras = Self::Extras,
            Error = Self::Error,
            Automaton = Self::Automaton,
        >;
    /// As [`Lex::Source`].
    type Source: Source + ?Sized;
    /// As [`Lex::Extras`].
    type Extras;
    /// As [`Lex::Error`].
    type Error;

    #[doc(hidden)]
    type Automaton: Automaton;
}

/// An item of a stream of `T`.
type Item<'b, T> = Result<<T as Streamable>::Token<'b>, <T as Streamable>::Error>;

/// `error` as an item. A bound on `Streamable::Error` would report an unfit error type twice.
#[inline]
fn failed<'b, T: Lex<'b>>(error: Error) -> Result<T, T::Error> {
    Err(error.convert())
}
