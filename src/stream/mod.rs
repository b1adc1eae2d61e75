//! Lexing input that arrives in pieces, in bounded memory.

mod act;
mod advance;
mod buffer;
mod engine;
mod intake;
mod push;
#[cfg(feature = "std")]
mod read;
mod state;

pub use push::PushStream;
#[cfg(feature = "std")]
pub use read::Stream;

use crate::automaton::Automaton;
use crate::{Error, Lex, Source};

/// A token enum that can be lexed from a stream. The derive implements it, unless the enum's
/// extras, error type or bounds name the source's lifetime, or it has a second lifetime.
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
