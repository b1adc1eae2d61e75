//! Reading symbols and finding their classes.

use crate::automaton::{Automaton, Reading};
use crate::source::{char_start, first_char, is_continuation};

/// The part of the input that is in memory.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Input<'a> {
    pub bytes: &'a [u8],
    /// Whether more may follow.
    pub partial: bool,
}

impl Input<'_> {
    /// The class and the width of the symbol at `at`, if all its bytes are in memory.
    #[inline(always)]
    pub fn read<A: Automaton>(self, at: usize) -> Option<(usize, usize)> {
        if at >= self.bytes.len() {
            return None;
        }
        let byte = self.bytes[at];
        match A::READING {
            // Each width gets its own copy of the look-up, in which the optimiser knows the range.
            Reading::Chars if byte >= 0xE0 => {
                let (symbol, width) = decode(self.bytes, at, byte);
                Some((A::non_ascii_class(symbol), width))
            }
            Reading::Chars if byte >= 0x80 => {
                Some((A::non_ascii_class(decode(self.bytes, at, byte).0), 2))
            }
            Reading::BytesInWords if byte >= 0x80 => {
                let class = match self.char_around(at)? {
                    Some(c) if A::is_word(c.into()) => A::non_ascii_class(u32::from(byte) + 0x80),
                    _ => A::byte_class(byte),
                };
                Some((class, 1))
            }
            _ => Some((A::byte_class(byte), 1)),
        }
    }

    /// The class of the symbol that ends at `at`.
    pub fn class_before<A: Automaton>(self, at: usize) -> Option<usize> {
        let mut start = at.checked_sub(1)?;
        if matches!(A::READING, Reading::Chars) {
            start = char_start(self.bytes, start);
        }
        self.read::<A>(start).map(|(class, _)| class)
    }

    /// The character that the byte at `at` lies in, or `Some(None)` if it lies in none.
    fn char_around(self, at: usize) -> Option<Option<char>> {
        let start = char_start(self.bytes, at);
        let rest = &self.bytes[start..];
        let found = first_char(rest);
        let unfinished = rest.len() < 4 && rest[1..].iter().all(|&byte| is_continuation(byte));
        if found.is_none() && unfinished && self.partial {
            return None;
        }
        Some(found.filter(|c| at < start + c.len_utf8()))
    }
}

/// The number of bytes in the symbol that starts with `lead`.
#[inline(always)]
pub(super) fn width<A: Automaton>(lead: u8) -> usize {
    if const { !matches!(A::READING, Reading::Chars) } || lead < 0x80 {
        return 1;
    }
    2 + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The code point and the width of the character at `at`, which starts with `lead`.
#[inline(always)]
pub(super) fn decode(bytes: &[u8], at: usize, lead: u8) -> (u32, usize) {
    #[inline(always)]
    fn more(symbol: u32, bytes: &[u8], at: usize) -> u32 {
        let byte = if at < bytes.len() { bytes[at] } else { 0 };
        symbol << 6 | (byte & 0x3F) as u32
    }
    let lead = lead as u32;
    if lead < 0xE0 {
        return (more(lead & 0x1F, bytes, at + 1), 2);
    }
    // The bit `0x08` is clear in the lead of four bytes, so one mask serves both lengths.
    let three = more(more(lead & 0x0F, bytes, at + 1), bytes, at + 2);
    if lead < 0xF0 {
        return (three, 3);
    }
    (more(three, bytes, at + 3), 4)
}
