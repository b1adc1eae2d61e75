//! The types of field that `escapes` can fill.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};

use super::Escapes;
use super::error::{BadEscape, Reason};
use super::pieces::{Piece, Pieces, Target};
use crate::Source;

/// A type that is made from text with escapes.
#[diagnostic::on_unimplemented(
    message = "`escapes` cannot fill a field of type `{Self}`",
    label = "not decoded text",
    note = "use `Cow<'s, str>`, `String`, `char`, `Cow<'s, [u8]>` or `Vec<u8>`, or an `Option` or a `Vec` of one; all but `char` need the feature `alloc` of lexgen-rs"
)]
pub trait Unescape<'s>: Sized {
    /// Decodes `text`. `padded` is `text` and any bytes after it, which only speed up the search.
    ///
    /// # Errors
    ///
    /// At the first bad escape.
    fn unescape<S: Source + ?Sized>(
        escapes: &Escapes,
        text: &'s S,
        padded: &[u8],
    ) -> Result<Self, BadEscape>;
}

#[inline]
fn as_str<S: Source + ?Sized>(text: &S) -> Result<&str, BadEscape> {
    text.to_text().map_err(|error| {
        let start = error.valid_up_to();
        let end = error.error_len().map_or(text.raw().len(), |n| start + n);
        BadEscape {
            at: start..end,
            reason: Reason::SourceNotUtf8,
        }
    })
}

#[diagnostic::do_not_recommend]
impl Unescape<'_> for char {
    #[inline]
    fn unescape<S: Source + ?Sized>(
        escapes: &Escapes,
        text: &S,
        padded: &[u8],
    ) -> Result<Self, BadEscape> {
        decode_char(escapes, as_str(text)?, padded)
    }
}

fn decode_char(escapes: &Escapes, text: &str, padded: &[u8]) -> Result<char, BadEscape> {
    let mut pieces = Pieces::new(escapes, Target::Char, padded, text.len());
    let (mut last, mut count) = ('\0', 0);
    let mut add = |character| (last, count) = (character, count + 1_usize);
    while let Some(piece) = pieces.next()? {
        match piece {
            Piece::Verbatim(span) => text[span].chars().for_each(&mut add),
            Piece::Text(replacement) => replacement.chars().for_each(&mut add),
            Piece::Byte(byte) => add(char::from(byte)),
            Piece::CodePoint(value) => add(pieces.character(value)?),
        }
    }
    let reason = match count {
        0 => Reason::NoCharacter,
        1 => return Ok(last),
        _ => Reason::SeveralCharacters,
    };
    let at = 0..text.len();
    Err(BadEscape { at, reason })
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<'s: 'c, 'c> Unescape<'s> for Cow<'c, str> {
    #[inline(always)]
    fn unescape<S: Source + ?Sized>(
        escapes: &Escapes,
        text: &'s S,
        padded: &[u8],
    ) -> Result<Self, BadEscape> {
        let text = as_str(text)?;
        if escapes.is_plain(padded, text.len()) {
            return Ok(Cow::Borrowed(text));
        }
        decode_text(escapes, text, padded).map(Cow::Owned)
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl Unescape<'_> for String {
    #[inline]
    fn unescape<S: Source + ?Sized>(
        escapes: &Escapes,
        text: &S,
        padded: &[u8],
    ) -> Result<Self, BadEscape> {
        Cow::<str>::unescape(escapes, text, padded).map(Cow::into_owned)
    }
}

#[cfg(feature = "alloc")]
fn decode_text(escapes: &Escapes, text: &str, padded: &[u8]) -> Result<String, BadEscape> {
    let mut pieces = Pieces::new(escapes, Target::Text, padded, text.len());
    let mut decoded = String::with_capacity(text.len());
    while let Some(piece) = pieces.next()? {
        match piece {
            Piece::Verbatim(span) => decoded.push_str(&text[span]),
            Piece::Text(replacement) => match replacement.as_bytes() {
                // Copying one byte is faster than a call to copy any number.
                &[byte] if byte.is_ascii() => decoded.push(char::from(byte)),
                _ => decoded.push_str(replacement),
            },
            Piece::Byte(byte) if byte.is_ascii() => decoded.push(char::from(byte)),
            Piece::Byte(byte) => decoded.push(pieces.complete_utf8(byte)?),
            Piece::CodePoint(value) => decoded.push(pieces.character(value)?),
        }
    }
    Ok(decoded)
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<'s: 'c, 'c> Unescape<'s> for Cow<'c, [u8]> {
    #[inline(always)]
    fn unescape<S: Source + ?Sized>(
        escapes: &Escapes,
        text: &'s S,
        padded: &[u8],
    ) -> Result<Self, BadEscape> {
        let text = text.raw();
        if escapes.is_plain(padded, text.len()) {
            return Ok(Cow::Borrowed(text));
        }
        decode_bytes(escapes, text, padded).map(Cow::Owned)
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl Unescape<'_> for Vec<u8> {
    #[inline]
    fn unescape<S: Source + ?Sized>(
        escapes: &Escapes,
        text: &S,
        padded: &[u8],
    ) -> Result<Self, BadEscape> {
        Cow::<[u8]>::unescape(escapes, text, padded).map(Cow::into_owned)
    }
}

#[cfg(feature = "alloc")]
fn decode_bytes(escapes: &Escapes, text: &[u8], padded: &[u8]) -> Result<Vec<u8>, BadEscape> {
    let mut pieces = Pieces::new(escapes, Target::Bytes, padded, text.len());
    let mut decoded = Vec::with_capacity(text.len());
    while let Some(piece) = pieces.next()? {
        match piece {
            Piece::Verbatim(span) => decoded.extend_from_slice(&text[span]),
            Piece::Text(replacement) => decoded.extend(replacement.bytes()),
            Piece::Byte(byte) => decoded.push(byte),
            Piece::CodePoint(value) => {
                if value > escapes.extended_utf8 {
                    pieces.character(value)?;
                }
                push_utf8(&mut decoded, value);
            }
        }
    }
    Ok(decoded)
}

/// Appends a value below 2^31 in UTF-8 as it was first defined, with up to six bytes.
#[cfg(feature = "alloc")]
fn push_utf8(bytes: &mut Vec<u8>, value: u32) {
    if value < 0x80 {
        return bytes.push(value as u8);
    }
    // With `n` continuation bytes there is room for `5n + 6` bits.
    let continuations = (value.ilog2() - 1) / 5;
    bytes.push(!(0x7F >> continuations) | (value >> (6 * continuations)) as u8);
    let continuation = |index| 0x80 | (value >> (6 * index)) as u8 & 0x3F;
    bytes.extend((0..continuations).rev().map(continuation));
}
