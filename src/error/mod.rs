//! The default error of an item.

mod message;

use core::fmt::{self, Display};

use crate::Span;
pub use message::Detail;
pub(crate) use message::{Cause, Found, Snippet};

/// Why a part of the input gave no token. Lexing goes on after it.
///
/// It prints a message that is fit to show to the user of the language.
///
/// ```
/// use lexgen::{ErrorKind, Lexer};
///
/// #[derive(Lexer, Debug)]
/// enum Token {
///     #[token("{", push = Main)]
///     Open,
///     #[token("}", pop)]
///     Close,
/// }
///
/// let error = Token::lexer("{}{").find_map(Result::err).unwrap();
/// assert_eq!(error.to_string(), "`{` is never closed");
/// assert_eq!((error.kind(), error.span(), error.at()), (ErrorKind::UnclosedMode, 3..3, 2..3));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    span: Span,
    /// The start and the end of [`at`](Self::at), from the start of `span`. They are short because
    /// every item of a lexer has room for an error. [`WHOLE_SPAN`] stands for all of `span`.
    at: [u32; 2],
    cause: Cause,
}

const WHOLE_SPAN: [u32; 2] = [u32::MAX; 2];

/// The kind of an [`Error`].
///
/// ```
/// lexgen::lexer! {
///     #[derive(Debug)]
///     enum Token { Str = regex "'[^']*'" }
/// }
///
/// let kinds: Vec<_> = Token::lexer("?'").map(|item| item.unwrap_err().kind()).collect();
/// assert_eq!(kinds, [lexgen::ErrorKind::Unexpected, lexgen::ErrorKind::Unterminated]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No token starts with this character or byte, or it fails a look-ahead.
    Unexpected,
    /// A token began and did not end.
    Unterminated,
    /// A field did not parse, or a callback refused the match.
    InvalidValue,
    /// The input ended with a mode still pushed.
    UnclosedMode,
    /// A `pop` came with nothing pushed.
    NothingToPop,
    /// A `push` or an indented block went past the limit on depth.
    TooDeep,
    /// A stream of text held bytes that are not UTF-8.
    InvalidUtf8,
    /// A token is longer than a stream allows, or than its fields allow without `alloc`. Or a
    /// source is too long for `Tokens`.
    TooLong,
    /// A callback bumped to the end of what a stream had read.
    WindowExceeded,
    /// A stream is longer than `usize` can count.
    OffsetOverflow,
    /// `lex_whole` met a feature that it has no meaning for, such as modes.
    Unsupported,
    /// A `reject` rule matched.
    Rejected,
    /// The margin of a line fits no open block, or mixes tabs and spaces inconsistently.
    Indentation,
}

impl Error {
    #[inline(always)]
    pub(crate) fn new(span: Span, cause: Cause) -> Self {
        let at = WHOLE_SPAN;
        Self { span, at, cause }
    }

    /// The same error, about the part `at` of the source. That part is ignored if it starts before
    /// the span, or ends 4 GiB or more after the span's start.
    #[inline]
    pub(crate) fn with_at(self, at: Span) -> Self {
        let relative = |offset: usize| u32::try_from(offset.checked_sub(self.span.start)?).ok();
        let at = match (relative(at.start), relative(at.end)) {
            (Some(start), Some(end)) if at != self.span => [start, end],
            _ => WHOLE_SPAN,
        };
        Self { at, ..self }
    }

    /// The same error over `span`, with each place that it names moved by `locate`.
    pub(crate) fn moved(mut self, span: Span, locate: impl Fn(Span) -> Span) -> Self {
        let at = locate(self.at());
        if let Cause::NeverClosed { start, length, .. } = &mut self.cause {
            (*start, *length) = (at.start, u32::try_from(at.len()).unwrap_or(u32::MAX));
            return Self::new(span, self.cause);
        }
        Self::new(span, self.cause).with_at(at)
    }

    /// The bytes of the source that the error stands for.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The part of the source that the message is about: the bad escape, the field that did not parse,
    /// the character that failed a look-ahead, or the opener that was never closed. Otherwise it is
    /// [`span`](Self::span).
    pub fn at(&self) -> Span {
        match (&self.cause, self.at) {
            (&Cause::NeverClosed { start, length, .. }, _) => start..start + length as usize,
            (_, WHOLE_SPAN) => self.span(),
            (_, [start, end]) => self.span.start + start as usize..self.span.start + end as usize,
        }
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.cause.kind()
    }

    /// For [`ErrorKind::UnclosedMode`], the offset of the token that pushed the innermost mode.
    pub fn opened_at(&self) -> Option<usize> {
        match self.cause {
            Cause::NeverClosed { start, .. } => Some(start),
            _ => None,
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(f)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.span)
            .field("at", &self.at())
            .field("message", &format_args!("\"{self}\""))
            .finish()
    }
}

impl core::error::Error for Error {}

/// An error type of a lexer: one with `From<Error>`, or `()`, which throws the cause away.
///
/// `From<Error> for ()` would be a second way into `()`. That stops type inference at a `?` in any
/// crate that links this one, even where no lexer is near.
#[diagnostic::on_unimplemented(message = "the error type `{Self}` needs `From<lexgen::Error>`")]
pub trait FromError {
    /// The lexer's error for `error`.
    #[doc(hidden)]
    fn from_error(error: Error) -> Self;
}

impl<E: From<Error>> FromError for E {
    #[inline]
    fn from_error(error: Error) -> Self {
        E::from(error)
    }
}

impl FromError for () {
    #[inline]
    fn from_error(_: Error) {}
}

impl Error {
    /// The same, as a lexer's own error type.
    #[inline]
    pub(crate) fn convert<E: FromError>(self) -> E {
        E::from_error(self)
    }
}
