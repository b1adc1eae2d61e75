//! The classes of the symbols that are not one byte.

use std::collections::BTreeMap;

use lexgen_core::alphabet::Alphabet;
use lexgen_core::syntax::Unit;

use crate::plan::Table;

/// Up to this many ranges of wide characters are searched with no trie in front.
const MOST_SEARCHED: usize = 16;
/// The characters of one block of the trie.
const BLOCK: u32 = 64;

/// How to find the class of a symbol that is not one byte.
pub enum NonAscii {
    /// They all have this class.
    Same(usize),
    /// By search.
    Ranges(Ranges),
    /// By a trie below U+10000, and by search above.
    Trie {
        /// The block of each 64 characters.
        index: Table,
        /// 64 classes a block.
        blocks: Table,
        /// The rest.
        astral: Ranges,
    },
}

/// A function on symbols that is constant between its `starts`.
pub struct Ranges {
    /// The first symbol of each range, ascending.
    pub starts: Table,
    /// The value on each.
    pub values: Table,
}

impl Ranges {
    pub(super) fn new(ranges: impl IntoIterator<Item = (u32, usize)>) -> Self {
        let (starts, values): (Vec<_>, Vec<_>) = ranges.into_iter().unzip();
        Self {
            starts: Table::new(starts.into_iter().map(|start| start as usize)),
            values: Table::new(values),
        }
    }
}

/// The start and the class of each range of symbols from `first` on.
fn ranges_from(alphabet: &Alphabet, first: u32) -> Vec<(u32, usize)> {
    let intervals = alphabet.intervals().filter(|((_, last), _)| *last >= first);
    let mut ranges: Vec<_> = intervals
        .map(|((start, _), c)| (start, c.index()))
        .collect();
    ranges.dedup_by_key(|range| range.1);
    ranges
}

impl NonAscii {
    pub(super) fn new(alphabet: &Alphabet) -> Self {
        let ranges = match alphabet.unit() {
            Unit::Char => ranges_from(alphabet, 0x80),
            Unit::Byte => ranges_from(alphabet, 0x100),
        };
        match *ranges {
            [] => return Self::Same(0),
            [(_, class)] => return Self::Same(class),
            _ if ranges.len() <= MOST_SEARCHED => return Self::Ranges(Ranges::new(ranges)),
            _ => {}
        }
        let mut classes = Vec::new();
        for ((_, last), class) in alphabet.intervals() {
            classes.resize((last as usize + 1).min(0x1_0000), class.index());
        }
        classes.resize(0x1_0000, 0);
        let mut blocks = Vec::new();
        let mut known = BTreeMap::new();
        let index = classes.chunks(BLOCK as usize).map(|block| {
            *known.entry(block).or_insert_with(|| {
                blocks.extend_from_slice(block);
                blocks.len() / BLOCK as usize - 1
            })
        });
        Self::Trie {
            index: Table::new(index),
            blocks: Table::new(blocks),
            astral: Ranges::new(ranges_from(alphabet, 0x1_0000)),
        }
    }
}

pub(super) fn first_bytes(alphabet: &Alphabet) -> Table {
    let lead = |symbol: u32| match symbol {
        ..0x800 => symbol >> 6,
        0x800..0x1_0000 => 0x20 | symbol >> 12,
        _ => 0x30 | symbol >> 18,
    };
    let mut masks = vec![0_u64; alphabet.count()];
    for ((first, last), class) in alphabet.intervals().filter(|((_, last), _)| *last >= 0x80) {
        for bit in lead(first.max(0x80))..=lead(last) {
            masks[class.index()] |= 1 << bit;
        }
    }
    Table::of_words(masks)
}
