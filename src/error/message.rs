//! The causes of errors, and their messages.
//!
//! A message is written for the user of the language that is being lexed. So it speaks of token names
//! and of the text, and not of modes or rules. A name in backticks is the token's literal text.

use core::fmt::{self, Display, Write};

use super::ErrorKind;

/// A `&'static str` here is the name of a token. It is empty for a skip rule that has none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(crate) enum Cause {
    Unexpected(Found),
    Unterminated(&'static str, Found),
    /// A rule with `until` found no closer.
    UnterminatedDelimited(&'static str),
    /// The same, for a rule with no name. It holds the opener.
    UnterminatedText(Snippet),
    InvalidValue(&'static str, Detail),
    Rejected(&'static str),
    /// The input ended with a mode pushed. The fields describe the token that pushed it.
    NeverClosed {
        name: &'static str,
        start: usize,
        length: u32,
    },
    /// This token popped, and no mode was pushed.
    Unmatched(Snippet),
    /// The limit on nesting.
    TooDeep(usize),
    InconsistentMargin,
    UnmatchedMargin,
    InvalidUtf8(u8),
    PastTokenLimit(usize),
    PastSourceLimit,
    #[cfg(not(feature = "alloc"))]
    PastTrailLimit(usize),
    PastWindow(usize),
    OffsetOverflow,
    WholeWithContext,
    WholeWithBump,
}

impl Cause {
    pub(super) fn kind(&self) -> ErrorKind {
        match self {
            Self::Unexpected(_) => ErrorKind::Unexpected,
            Self::Unterminated(..) | Self::UnterminatedDelimited(_) | Self::UnterminatedText(_) => {
                ErrorKind::Unterminated
            }
            Self::InvalidValue(..) => ErrorKind::InvalidValue,
            Self::Rejected(_) => ErrorKind::Rejected,
            Self::NeverClosed { .. } => ErrorKind::UnclosedMode,
            Self::Unmatched(_) => ErrorKind::NothingToPop,
            Self::TooDeep(_) => ErrorKind::TooDeep,
            Self::InconsistentMargin | Self::UnmatchedMargin => ErrorKind::Indentation,
            Self::InvalidUtf8(_) => ErrorKind::InvalidUtf8,
            Self::PastTokenLimit(_) | Self::PastSourceLimit => ErrorKind::TooLong,
            #[cfg(not(feature = "alloc"))]
            Self::PastTrailLimit(_) => ErrorKind::TooLong,
            Self::PastWindow(_) => ErrorKind::WindowExceeded,
            Self::OffsetOverflow => ErrorKind::OffsetOverflow,
            Self::WholeWithContext | Self::WholeWithBump => ErrorKind::Unsupported,
        }
    }
}

impl Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_literal = |name: &str| name.starts_with('`');
        match self {
            Self::Unexpected(found) | Self::Unterminated("", found) => {
                write!(f, "unexpected {found}")
            }
            Self::Unterminated(name, _) if is_literal(name) => write!(f, "expected {name}"),
            // A line end says no more than that the token is unterminated.
            Self::Unterminated(name, found) if found.ends_line() => {
                write!(f, "unterminated {name}")
            }
            Self::Unterminated(name, found) => {
                write!(f, "unterminated {name}: unexpected {found}")
            }
            Self::UnterminatedDelimited(name) if !is_literal(name) => {
                write!(f, "unterminated {name}")
            }
            Self::NeverClosed {
                name: "", start, ..
            } => {
                write!(f, "the token at byte {start} is never closed")
            }
            Self::UnterminatedDelimited(name) | Self::NeverClosed { name, .. } => {
                write!(f, "{name} is never closed")
            }
            Self::UnterminatedText(opener) => write!(f, "{opener} is never closed"),
            Self::InvalidValue(name, detail) => match detail.text() {
                "" => write!(f, "invalid value for {name}"),
                detail => write!(f, "invalid value for {name}: {detail}"),
            },
            Self::Rejected(message) => f.write_str(message),
            Self::Unmatched(token) if token.length == 0 => f.write_str("nothing is open here"),
            Self::Unmatched(token) => write!(f, "unmatched {token}"),
            Self::TooDeep(limit) => write!(f, "nesting is deeper than the limit of {limit}"),
            Self::InconsistentMargin => {
                f.write_str("the indentation mixes tabs and spaces inconsistently")
            }
            Self::UnmatchedMargin => f.write_str("the indentation matches no enclosing block"),
            Self::InvalidUtf8(byte) => write!(f, "invalid UTF-8 (byte 0x{byte:02X})"),
            Self::PastTokenLimit(limit) => {
                write!(f, "token too long: the stream's limit is {limit} bytes")
            }
            #[cfg(not(feature = "alloc"))]
            Self::PastTrailLimit(limit) => write!(
                f,
                "token too long: without `alloc`, its fields have a limit of {limit} steps"
            ),
            Self::PastSourceLimit => f.write_str("source too long: `Tokens` takes less than 4 GiB"),
            Self::PastWindow(window) => write!(
                f,
                "a callback reached the end of the stream's window of {window} bytes; \
                 raise it with `window`"
            ),
            Self::OffsetOverflow => f.write_str("the stream is longer than `usize` can count"),
            Self::WholeWithContext => f.write_str(
                "`lex_whole` needs a lexer with one set of rules, and no `until`, `fallback`, \
                 `layout` or empty match",
            ),
            Self::WholeWithBump => {
                f.write_str("`lex_whole` has no meaning with a callback that moves the cursor")
            }
        }
    }
}

/// The character, the byte or the end of the input at which lexing stopped.
///
/// It is one word and not an enum. An item's error shares its memory with the token, and narrow
/// fields here would make the optimiser write each token's pointers in pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Found(u64);

impl Found {
    pub const END: Self = Self(u64::MAX);
    /// Added to a byte that is no character. It is past the last code point.
    const BYTE: u64 = 0x20_0000;

    #[inline(always)]
    pub fn code_point(code_point: u32) -> Self {
        Self(code_point as u64)
    }

    #[inline(always)]
    pub fn byte(byte: u8) -> Self {
        Self(Self::BYTE | byte as u64)
    }

    #[inline]
    fn char(self) -> Option<char> {
        char::from_u32(self.0.try_into().ok()?)
    }

    /// Its length in bytes.
    #[inline]
    pub fn width(self) -> usize {
        self.char()
            .map_or(usize::from(self != Self::END), char::len_utf8)
    }

    fn ends_line(self) -> bool {
        self == Self::END || matches!(self.char(), Some('\n' | '\r'))
    }
}

impl Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.char() {
            Some(c) => write!(f, "character {c:?} (U+{:04X})", u32::from(c)),
            None if *self == Self::END => f.write_str("end of input"),
            None => write!(f, "byte 0x{:02X}", self.0 as u8),
        }
    }
}

/// The start of a token's text. An error cannot borrow the source, and may have no heap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Snippet {
    bytes: [u8; Self::CAPACITY],
    length: u8,
    is_cut: bool,
}

impl Snippet {
    const CAPACITY: usize = 24;

    #[cold]
    #[inline(never)]
    pub fn of(text: &[u8]) -> Self {
        let is_cut = text.len() > Self::CAPACITY;
        let length = match is_cut {
            true => crate::source::char_start(text, Self::CAPACITY),
            false => text.len(),
        };
        let mut bytes = [0; Self::CAPACITY];
        bytes[..length].copy_from_slice(&text[..length]);
        Self {
            bytes,
            length: length as u8,
            is_cut,
        }
    }
}

/// The text in backticks, with control characters and invalid UTF-8 escaped.
impl Display for Snippet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('`')?;
        for chunk in self.bytes[..self.length.into()].utf8_chunks() {
            for c in chunk.valid().chars() {
                match c.is_control() {
                    true => c.escape_debug().fmt(f)?,
                    false => f.write_char(c)?,
                }
            }
            chunk.invalid().escape_ascii().fmt(f)?;
        }
        f.write_str(if self.is_cut { "...`" } else { "`" })
    }
}

/// The message of a field's own error, where there is a heap to keep it on. It is one pointer wide,
/// because every item of a lexer has room for an error.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Detail(#[cfg(feature = "alloc")] Option<alloc::boxed::Box<alloc::boxed::Box<str>>>);

impl Detail {
    #[cfg(feature = "alloc")]
    #[cold]
    pub(crate) fn of(error: &dyn Display) -> Self {
        let text = alloc::string::ToString::to_string(error);
        Self(Some(text.into_boxed_str().into()))
    }

    #[cfg(not(feature = "alloc"))]
    pub(crate) fn of(_: &dyn Display) -> Self {
        Self()
    }

    fn text(&self) -> &str {
        #[cfg(feature = "alloc")]
        return self.0.as_ref().map_or("", |text| text);
        #[cfg(not(feature = "alloc"))]
        ""
    }
}
