//! The default error of an item.

use core::fmt::{self, Display};

use crate::Span;
use crate::modes::MAX_DEPTH;

/// Why a stretch of the input gave no token. Lexing goes on after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    span: Span,
    at: Span,
    cause: Cause,
}

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No token starts with this character or byte.
    Unexpected,
    /// A token began and did not end.
    Unterminated,
    /// A field did not parse, or a callback refused the match.
    InvalidValue,
    /// The input ended with a mode still pushed.
    UnclosedMode,
    /// A `pop` came with nothing pushed.
    NothingToPop,
    /// A `push` went past the limit on depth.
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
    /// `lex_whole` met modes, or a callback that moved the cursor.
    Unsupported,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(crate) enum Cause {
    Unexpected(Found),
    Unterminated(&'static str, Option<Found>),
    InvalidValue(&'static str, Detail),
    UnclosedMode(&'static str, usize),
    NothingToPop,
    TooDeep,
    InvalidUtf8(u8),
    PastTokenLimit(usize),
    #[cfg(not(feature = "alloc"))]
    PastTrailLimit(usize),
    PastSourceLimit,
    PastWindow(usize),
    OffsetOverflow,
    WholeWithModes,
    WholeWithBump,
}

/// The symbol at which lexing stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Found {
    Char(char),
    Byte(u8),
}

impl Found {
    /// Whether it says more about an unterminated token than that the line is over.
    #[inline]
    pub(crate) fn is_odd(&self) -> bool {
        !matches!(self, Self::Char('\n' | '\r'))
    }
}

/// The message of a parse error, where there is a heap to keep it on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Detail(#[cfg(feature = "alloc")] alloc::boxed::Box<str>);

impl Detail {
    #[cfg(feature = "alloc")]
    #[cold]
    pub(crate) fn of(error: &dyn Display) -> Self {
        Self(alloc::string::ToString::to_string(error).into())
    }

    #[cfg(not(feature = "alloc"))]
    pub(crate) fn of(_: &dyn Display) -> Self {
        Self()
    }

    fn text(&self) -> &str {
        #[cfg(feature = "alloc")]
        return &self.0;
        #[cfg(not(feature = "alloc"))]
        ""
    }
}

impl Error {
    #[inline]
    pub(crate) fn new(span: Span, cause: Cause) -> Self {
        let at = span.clone();
        Self { span, at, cause }
    }

    /// The same error, about the part `at` of the source.
    #[inline]
    pub(crate) fn with_at(self, at: Span) -> Self {
        Self { at, ..self }
    }

    /// The same error over `span`, with each place that it names moved by `locate`.
    pub(crate) fn moved(mut self, span: Span, locate: impl Fn(Span) -> Span) -> Self {
        if let Cause::UnclosedMode(_, opener) = &mut self.cause {
            *opener = locate(*opener..*opener).start;
        }
        let at = locate(self.at());
        Self { span, at, ..self }
    }

    /// The part of the source that the message is about, such as a bad escape or a field that did not
    /// parse. Otherwise it is [`span`](Self::span).
    pub fn at(&self) -> Span {
        self.at.clone()
    }

    /// The bytes of the source that the error stands for.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        match self.cause {
            Cause::Unexpected(_) => ErrorKind::Unexpected,
            Cause::Unterminated(..) => ErrorKind::Unterminated,
            Cause::InvalidValue(..) => ErrorKind::InvalidValue,
            Cause::UnclosedMode(..) => ErrorKind::UnclosedMode,
            Cause::NothingToPop => ErrorKind::NothingToPop,
            Cause::TooDeep => ErrorKind::TooDeep,
            Cause::InvalidUtf8(_) => ErrorKind::InvalidUtf8,
            Cause::PastTokenLimit(_) | Cause::PastSourceLimit => ErrorKind::TooLong,
            #[cfg(not(feature = "alloc"))]
            Cause::PastTrailLimit(_) => ErrorKind::TooLong,
            Cause::PastWindow(_) => ErrorKind::WindowExceeded,
            Cause::OffsetOverflow => ErrorKind::OffsetOverflow,
            Cause::WholeWithModes | Cause::WholeWithBump => ErrorKind::Unsupported,
        }
    }

    /// For [`ErrorKind::UnclosedMode`], the offset of the token that pushed the innermost mode.
    pub fn opened_at(&self) -> Option<usize> {
        match self.cause {
            Cause::UnclosedMode(_, offset) => Some(offset),
            _ => None,
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::Unexpected(found) => write!(f, "unexpected {found}"),
            Cause::Unterminated(rule, None) => write!(f, "unterminated {rule}"),
            Cause::Unterminated(rule, Some(found)) => {
                write!(f, "unterminated {rule}: unexpected {found}")
            }
            Cause::InvalidValue(place, detail) => match detail.text() {
                "" => write!(f, "invalid value for {place}"),
                detail => write!(f, "invalid value for {place}: {detail}"),
            },
            Cause::UnclosedMode(mode, offset) => {
                write!(f, "unterminated mode {mode}, opened at byte {offset}")
            }
            Cause::NothingToPop => f.write_str("there is no mode to pop"),
            Cause::TooDeep => write!(f, "modes nest deeper than the limit of {MAX_DEPTH}"),
            Cause::InvalidUtf8(byte) => write!(f, "invalid UTF-8 (byte 0x{byte:02X})"),
            Cause::PastTokenLimit(limit) => {
                write!(f, "token too long: the stream's limit is {limit} bytes")
            }
            #[cfg(not(feature = "alloc"))]
            Cause::PastTrailLimit(limit) => write!(
                f,
                "token too long: without `alloc`, its fields have a limit of {limit} steps"
            ),
            Cause::PastSourceLimit => f.write_str("source too long: the limit is under 4 GiB"),
            Cause::PastWindow(window) => write!(
                f,
                "a callback reached the end of the stream's window of {window} bytes; \
                 raise it with `window`"
            ),
            Cause::OffsetOverflow => f.write_str("the stream is longer than `usize` can count"),
            Cause::WholeWithModes => f.write_str("`lex_whole` has no meaning with modes"),
            Cause::WholeWithBump => {
                f.write_str("`lex_whole` has no meaning with a callback that moves the cursor")
            }
        }
    }
}

impl Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Char(c) => write!(f, "character {c:?} (U+{:04X})", u32::from(c)),
            Self::Byte(byte) => write!(f, "byte 0x{byte:02X}"),
        }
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
        error.into()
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
