//! Why a text could not be unescaped.

use core::fmt::{self, Display, Write};

use crate::Span;
use crate::error::Detail;

/// The first part of a field's text that could not be decoded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BadEscape {
    /// Where it is in the field's text.
    pub at: Span,
    pub(super) reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Unknown,
    Forbidden,
    TrailingBackslash,
    MissingDigit,
    TooManyDigits,
    MissingOpeningBrace,
    MissingClosingBrace,
    OutOfRange,
    LoneSurrogate,
    CharacterName,
    /// Byte escapes in a field of text do not spell a character.
    #[cfg(feature = "alloc")]
    EscapedBytesNotUtf8,
    /// A field of text was matched in a source of bytes that are not UTF-8.
    SourceNotUtf8,
    NoCharacter,
    SeveralCharacters,
}

impl BadEscape {
    #[cold]
    pub(crate) fn detail(&self, text: &[u8]) -> Detail {
        Detail::of(&self.message(text))
    }

    /// The message. `text` is the field's text, from which it quotes.
    pub fn message<'a>(&'a self, text: &'a [u8]) -> impl Display + 'a {
        Message {
            escape: Quoted(text.get(self.at.clone()).unwrap_or_default()),
            reason: self.reason,
        }
    }
}

struct Message<'a> {
    escape: Quoted<'a>,
    reason: Reason,
}

impl Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let escape = &self.escape;
        let problem = match self.reason {
            Reason::Unknown => return write!(f, "unknown escape {escape}"),
            Reason::TrailingBackslash => return f.write_str("nothing follows the backslash"),
            Reason::SourceNotUtf8 => return write!(f, "{escape} is not valid UTF-8"),
            Reason::NoCharacter => return f.write_str("expected one character, found none"),
            Reason::SeveralCharacters => return f.write_str("expected one character, found more"),
            Reason::Forbidden => "is not allowed",
            Reason::MissingDigit => "has too few digits",
            Reason::TooManyDigits => "has too many digits",
            Reason::MissingOpeningBrace => "needs its digits in braces",
            Reason::MissingClosingBrace => "has no closing `}`",
            Reason::OutOfRange => "is out of range",
            Reason::LoneSurrogate => "is a lone surrogate",
            Reason::CharacterName => "is not supported: write the character's code, not its name",
            #[cfg(feature = "alloc")]
            Reason::EscapedBytesNotUtf8 => "is not valid UTF-8",
        };
        write!(f, "the escape {escape} {problem}")
    }
}

/// Source text in backticks, on one line, and shortened if it is long.
struct Quoted<'a>(&'a [u8]);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MAX_BYTES: usize = 40;
        let shown = match self.0.len() > MAX_BYTES {
            true => &self.0[..crate::source::char_start(self.0, MAX_BYTES)],
            false => self.0,
        };
        f.write_char('`')?;
        for chunk in shown.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character.is_control() {
                    true => write!(f, "<U+{:04X}>", u32::from(character))?,
                    false => f.write_char(character)?,
                }
            }
            for byte in chunk.invalid() {
                write!(f, "<0x{byte:02X}>")?;
            }
        }
        if shown.len() < self.0.len() {
            f.write_str("...")?;
        }
        f.write_char('`')
    }
}
