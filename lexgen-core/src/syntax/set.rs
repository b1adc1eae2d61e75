//! Symbols and sets of them.

use std::rc::Rc;

/// What an automaton reads in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A character of a `str`. A symbol is a code point.
    Char,
    /// A byte. Unicode classes are expanded to their UTF-8 encodings.
    Byte,
}

impl Unit {
    /// The largest symbol.
    pub fn max_symbol(self) -> u32 {
        match self {
            Self::Char => char::MAX.into(),
            Self::Byte => u8::MAX.into(),
        }
    }

    /// How many bytes `symbol` takes in the source.
    pub fn width(self, symbol: u32) -> usize {
        match (self, symbol) {
            (Self::Byte, _) | (_, ..0x80) => 1,
            (_, 0x80..0x800) => 2,
            (_, 0x800..0x1_0000) => 3,
            _ => 4,
        }
    }

    /// The symbols of `text`, each with its offset. For `Char`, `text` must be UTF-8.
    pub fn symbols(self, text: &[u8]) -> Vec<(usize, u32)> {
        match self {
            Self::Byte => text.iter().map(|&byte| byte.into()).enumerate().collect(),
            Self::Char => String::from_utf8_lossy(text)
                .char_indices()
                .map(|(at, c)| (at, c.into()))
                .collect(),
        }
    }

    /// The source text of `symbols`.
    pub fn text(self, symbols: impl IntoIterator<Item = u32>) -> Vec<u8> {
        let symbols = symbols.into_iter();
        match self {
            Self::Byte => symbols.map(|symbol| symbol as u8).collect(),
            Self::Char => symbols
                .filter_map(char::from_u32)
                .collect::<String>()
                .into_bytes(),
        }
    }
}

/// A set of symbols, as sorted inclusive ranges that neither overlap nor touch. It is cheap to
/// clone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SymbolSet(Rc<[(u32, u32)]>);

impl SymbolSet {
    /// The union of `ranges`.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges.into())
    }

    /// The set of one symbol.
    pub fn single(symbol: u32) -> Self {
        Self(Rc::new([(symbol, symbol)]))
    }

    /// The ranges, lowest first.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// The ranges of a set of characters.
    pub(crate) fn char_ranges(&self) -> impl Iterator<Item = (char, char)> {
        let chars = |&(low, high)| char::from_u32(low).zip(char::from_u32(high));
        self.0.iter().filter_map(chars)
    }

    /// Whether `symbol` is a member.
    pub fn contains(&self, symbol: u32) -> bool {
        let after = self.0.partition_point(|range| range.0 <= symbol);
        after > 0 && symbol <= self.0[after - 1].1
    }
}
