//! A text as the automata read it: a class for each symbol, decoded on demand.

use crate::alphabet::{Alphabet, IN_WORD};
use crate::ids::ClassId;
use crate::syntax::{Neighbour, Unit};

/// Bytes, and the alphabet that classifies them. Offsets count bytes, and lie between symbols.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    alphabet: &'a Alphabet,
    bytes: &'a [u8],
}

impl<'a> Text<'a> {
    /// At the start of a text, assertions look past this, and it is skipped unless a rule matches it.
    pub const BYTE_ORDER_MARK: &'static [u8] = "\u{FEFF}".as_bytes();

    /// `bytes` must be UTF-8 if the alphabet is one of characters.
    pub fn new(alphabet: &'a Alphabet, bytes: &'a [u8]) -> Self {
        Self { alphabet, bytes }
    }

    /// All of the text.
    pub fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// The class of the symbol at `at` and the offset past it, or `None` at the end.
    #[inline]
    pub fn symbol(self, at: usize) -> Option<(ClassId, usize)> {
        let byte = *self.bytes.get(at)?;
        let (symbol, length) = match self.alphabet.unit() {
            _ if byte.is_ascii() => (byte.into(), 1),
            Unit::Char => {
                let (_, c) = self.character(at).expect("the text is UTF-8");
                (c.into(), c.len_utf8())
            }
            Unit::Byte if self.is_in_word(at) => (u32::from(byte) + IN_WORD, 1),
            Unit::Byte => (byte.into(), 1),
        };
        Some((self.alphabet.class_of(symbol), at + length))
    }

    /// The offset and the class of each symbol from `start` on.
    pub fn symbols(self, mut start: usize) -> impl Iterator<Item = (usize, ClassId)> {
        std::iter::from_fn(move || {
            let (class, end) = self.symbol(start)?;
            Some((std::mem::replace(&mut start, end), class))
        })
    }

    /// What an assertion at `at` sees behind it.
    pub fn before(self, at: usize) -> Neighbour {
        if at == 0 || self.bytes[..at] == *Self::BYTE_ORDER_MARK {
            return Neighbour::Edge;
        }
        match (self.alphabet.unit(), self.character(at - 1)) {
            (Unit::Char, Some((start, _))) => self.after(start),
            _ => self.after(at - 1),
        }
    }

    /// What an assertion at `at` sees ahead of it.
    pub fn after(self, at: usize) -> Neighbour {
        let neighbour = |(class, _)| self.alphabet.neighbour(class);
        self.symbol(at).map_or(Neighbour::Edge, neighbour)
    }

    /// The valid character that the byte at `at` is a part of, with its offset.
    fn character(self, at: usize) -> Option<(usize, char)> {
        if self.bytes[at].is_ascii() {
            return Some((at, self.bytes[at].into()));
        }
        let is_first = |&start: &usize| !matches!(self.bytes[start], 0x80..0xC0);
        let start = (at.saturating_sub(3)..=at).rev().find(is_first)?;
        let window = &self.bytes[start..self.bytes.len().min(start + 4)];
        let c = window.utf8_chunks().next()?.valid().chars().next()?;
        (start + c.len_utf8() > at).then_some((start, c))
    }

    fn is_in_word(self, at: usize) -> bool {
        self.alphabet.words().is_some_and(|words| {
            let character = self.character(at);
            character.is_some_and(|(_, c)| words.contains(c.into()))
        })
    }
}
