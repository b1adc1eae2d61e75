//! Splitting a literal's text into plain runs and escapes.
//!
//! With the escapes of C, `a\tb\x41` is `Verbatim(0..1)`, `Text("\t")`, `Verbatim(3..4)` and
//! `Byte(0x41)`. A SIMD search finds the end of each plain run.

use core::ops::RangeInclusive;

use super::error::{BadEscape, Reason};
use super::{Escapes, Meaning, Numeric, Syntax, Unit, Unknown};
use crate::Span;
use crate::simd::{Block, Lanes, scan_to};
use crate::source::first_char;

const HIGH_SURROGATES: RangeInclusive<u32> = 0xD800..=0xDBFF;
const LOW_SURROGATES: RangeInclusive<u32> = 0xDC00..=0xDFFF;

/// The kind of field that is being filled. Some escapes mean different things in each.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(super) enum Target {
    Text,
    Bytes,
    Char,
}

/// What a part of the text stands for.
pub(super) enum Piece {
    /// These bytes of the text. If the text is UTF-8, they are whole characters.
    Verbatim(Span),
    Text(&'static str),
    Byte(u8),
    /// Any number, which need not be a `char`.
    CodePoint(u32),
}

/// A cursor over a literal's text.
#[derive(Clone)]
pub(super) struct Pieces<'a> {
    escapes: &'a Escapes,
    openers: Option<[u8; 3]>,
    target: Target,
    text: &'a [u8],
    /// `text` and whatever follows it in the source, so that a search can load whole vectors.
    padded: &'a [u8],
    /// The part of `text` that the last piece was read from.
    last: Span,
}

impl Escapes {
    /// The bytes with which an escape can start, if there are any. Some may be listed twice.
    #[inline(always)]
    const fn openers(&self) -> Option<[u8; 3]> {
        let has_backslash = self.count > 0 || matches!(self.unknown, Unknown::Strip);
        match (self.doubled, has_backslash) {
            ([None, _], false) => None,
            ([None, _], true) => Some([b'\\'; 3]),
            ([Some(first), None], false) => Some([first; 3]),
            ([Some(first), None], true) => Some([first, first, b'\\']),
            ([Some(first), Some(second)], false) => Some([first, second, second]),
            ([Some(first), Some(second)], true) => Some([first, second, b'\\']),
        }
    }

    /// Whether the first `length` bytes of `padded` hold no escape.
    ///
    /// It is inlined so that for a constant table only the comparisons that it needs are left.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn is_plain(&self, padded: &[u8], length: usize) -> bool {
        match self.openers() {
            Some(openers) => !crate::simd::any_of_first(padded, length, is_one_of(openers)),
            None => true,
        }
    }
}

#[inline(always)]
fn is_one_of([first, second, third]: [u8; 3]) -> impl Fn(Block) -> Lanes {
    move |block| block.is(first) | block.is(second) | block.is(third)
}

impl<'a> Pieces<'a> {
    /// Starts on the text that is the first `length` bytes of `padded`.
    #[inline]
    pub(super) fn new(
        escapes: &'a Escapes,
        target: Target,
        padded: &'a [u8],
        length: usize,
    ) -> Self {
        Self {
            escapes,
            openers: escapes.openers(),
            target,
            text: &padded[..length],
            padded,
            last: 0..0,
        }
    }

    /// The next piece, or `None` at the end of the text.
    #[inline(always)]
    pub(super) fn next(&mut self) -> Result<Option<Piece>, BadEscape> {
        let start = self.last.end;
        let Some(&first) = self.text.get(start) else {
            return Ok(None);
        };
        let plain_end = match self.openers {
            Some([a, b, c]) if first == a || first == b || first == c => start,
            Some(openers) => scan_to(self.padded, start, self.text.len(), is_one_of(openers)),
            None => self.text.len(),
        };
        if plain_end > start {
            self.last = start..plain_end;
            return Ok(Some(Piece::Verbatim(start..plain_end)));
        }
        self.last = start..start + 1;
        if first != b'\\' {
            // A quote that is escaped by doubling.
            self.eat(first);
            return Ok(Some(Piece::Verbatim(start..start + 1)));
        }
        let piece = self.escape().map_err(|reason| self.error(reason))?;
        Ok(Some(match piece {
            Piece::CodePoint(high) if HIGH_SURROGATES.contains(&high) => {
                Piece::CodePoint(self.complete_pair(high).unwrap_or(high))
            }
            piece => piece,
        }))
    }

    /// An error about the last piece.
    #[inline]
    pub(super) fn error(&self, reason: Reason) -> BadEscape {
        BadEscape {
            at: self.last.clone(),
            reason,
        }
    }

    /// The character for the last piece, which was `Piece::CodePoint(value)`.
    #[inline]
    pub(super) fn character(&self, value: u32) -> Result<char, BadEscape> {
        char::from_u32(value).ok_or_else(|| match value > u32::from(char::MAX) {
            true => self.error(Reason::OutOfRange),
            false => self.error(Reason::LoneSurrogate),
        })
    }

    /// The character that starts with the last piece, which was `Piece::Byte(first)`. Its other bytes
    /// must be escapes too.
    #[cfg(feature = "alloc")]
    pub(super) fn complete_utf8(&mut self, first: u8) -> Result<char, BadEscape> {
        let error = self.error(Reason::EscapedBytesNotUtf8);
        let (mut bytes, mut length) = ([first, 0, 0, 0], 1);
        while length < (first.leading_ones() as usize).min(bytes.len()) {
            match self.next()? {
                Some(Piece::Text("")) => {}
                Some(Piece::Byte(byte)) => (bytes[length], length) = (byte, length + 1),
                _ => return Err(error),
            }
        }
        first_char(&bytes[..length]).ok_or(error)
    }

    /// Reads the escape of a low surrogate, if one comes next, and combines the pair.
    fn complete_pair(&mut self, high: u32) -> Option<u32> {
        let mut ahead = self.clone();
        ahead.last.start = ahead.last.end;
        if !self.escapes.surrogate_pairs || !ahead.eat(b'\\') {
            return None;
        }
        match ahead.escape() {
            Ok(Piece::CodePoint(low)) if LOW_SURROGATES.contains(&low) => {
                self.last.end = ahead.last.end;
                Some(0x1_0000 + ((high & 0x3FF) << 10 | low & 0x3FF))
            }
            _ => None,
        }
    }

    #[inline]
    fn rest(&self) -> &'a [u8] {
        &self.text[self.last.end..]
    }

    /// Adds the next byte to the last piece, if it is `byte`.
    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.text.get(self.last.end) == Some(&byte);
        self.last.end += usize::from(is_next);
        is_next
    }

    /// Reads the rest of the escape whose backslash is `self.last`.
    #[inline(always)]
    fn escape(&mut self) -> Result<Piece, Reason> {
        let entry = self.escapes.lookup(self.rest());
        let Some(entry) = entry.filter(|entry| self.applies(&entry.meaning)) else {
            return self.unknown();
        };
        self.last.end += entry.key.len();
        match &entry.meaning {
            Meaning::Text(text) => Ok(Piece::Text(text)),
            Meaning::Number(numeric) => self.number(numeric),
            Meaning::Skip(_) if self.target == Target::Char => Err(Reason::Forbidden),
            Meaning::Skip(spaces) => {
                let skipped = self.rest().iter().take_while(|byte| spaces.contains(byte));
                self.last.end += skipped.count();
                Ok(Piece::Text(""))
            }
            Meaning::MissingBrace => Err(Reason::MissingOpeningBrace),
            Meaning::Forbidden => Err(Reason::Forbidden),
            Meaning::CharacterName => {
                if self.eat(b'{') {
                    let close = self.rest().iter().position(|&byte| byte == b'}');
                    self.last.end += close.map_or(0, |close| close + 1);
                }
                Err(Reason::CharacterName)
            }
        }
    }

    /// Whether an entry with `meaning` is an escape in this kind of field.
    #[inline]
    fn applies(&self, meaning: &Meaning) -> bool {
        self.target != Target::Bytes
            || match meaning {
                Meaning::Number(numeric) => numeric.unit != Unit::CodePointInText,
                Meaning::CharacterName => false,
                _ => true,
            }
    }

    fn unknown(&mut self) -> Result<Piece, Reason> {
        if self.rest().is_empty() {
            return Err(Reason::TrailingBackslash);
        }
        self.last.end += first_char(self.rest()).map_or(1, char::len_utf8);
        match self.escapes.unknown {
            Unknown::Error => Err(Reason::Unknown),
            Unknown::Keep => Ok(Piece::Verbatim(self.last.clone())),
            Unknown::Strip => Ok(Piece::Verbatim(self.last.start + 1..self.last.end)),
        }
    }

    fn number(&mut self, numeric: &Numeric) -> Result<Piece, Reason> {
        let value = self.digits(numeric)?;
        let is_bytes = self.target == Target::Bytes;
        let byte = u8::try_from(value).map_err(|_| Reason::OutOfRange);
        match numeric.unit {
            Unit::AsciiOrByte if !is_bytes && value > 0x7F => Err(Reason::OutOfRange),
            Unit::Byte | Unit::AsciiOrByte => byte.map(Piece::Byte),
            Unit::CodePointOrByte if is_bytes => Ok(Piece::Byte(value as u8)),
            Unit::UniversalName if matches!(byte, Ok(b'$' | b'@' | b'`')) => byte.map(Piece::Byte),
            Unit::UniversalName if value < 0xA0 => Err(Reason::OutOfRange),
            Unit::Latin1 if value > 0xFF => Err(Reason::OutOfRange),
            _ => Ok(Piece::CodePoint(value)),
        }
    }

    /// Reads the digits of a numeric escape, and its closing brace. A huge value gives `u32::MAX`.
    fn digits(&mut self, numeric: &Numeric) -> Result<u32, Reason> {
        let in_braces = matches!(
            numeric.syntax,
            Syntax::Braces | Syntax::BracesAndUnderscores
        );
        if numeric.syntax == Syntax::Bare {
            self.last.end -= 1;
        }
        let (mut value, mut count) = (0_u32, 0);
        while in_braces || count < numeric.max_digits {
            if numeric.syntax == Syntax::BracesAndUnderscores && count > 0 && self.eat(b'_') {
                continue;
            }
            let next = self.text.get(self.last.end);
            let Some(digit) = next.and_then(|&byte| char::from(byte).to_digit(numeric.radix))
            else {
                break;
            };
            let longer = value.saturating_mul(numeric.radix).saturating_add(digit);
            let may_end = !in_braces && count >= numeric.min_digits;
            if numeric.unit == Unit::Latin1 && longer > 0xFF && may_end {
                break;
            }
            (value, count) = (longer, count + 1);
            self.last.end += 1;
        }
        let is_closed = !in_braces || self.eat(b'}');
        if count < numeric.min_digits {
            Err(Reason::MissingDigit)
        } else if !is_closed {
            Err(Reason::MissingClosingBrace)
        } else if count > numeric.max_digits {
            Err(Reason::TooManyDigits)
        } else {
            Ok(value)
        }
    }
}
