//! Maps each symbol of more than one byte to its class.
//!
//! The representation depends on how many ranges the rules distinguish. With `[^"]` all non-ASCII
//! characters have one class, `[а-я]` needs a search of three ranges, and `\p{XID_Continue}` needs
//! a trie.

use std::collections::BTreeMap;

use lexgen_core::alphabet::Alphabet;
use lexgen_core::syntax::Unit;

use crate::plan::Table;

/// Up to this many ranges are searched directly, without a trie.
const MOST_SEARCHED: usize = 16;
/// The number of characters in one block of the trie.
const BLOCK: u32 = 64;

/// How to find the class of a symbol of more than one byte.
pub enum NonAscii {
    /// They all have this class.
    Same(usize),
    /// By binary search.
    Ranges(Ranges),
    /// By a two-level trie below U+10000, and by binary search above.
    Trie {
        /// The block number of each group of 64 characters.
        index: Table,
        /// The distinct blocks, of 64 classes each.
        blocks: Table,
        /// The characters from U+10000 on.
        astral: Ranges,
    },
}

/// A function on symbols that is constant between its `starts`.
pub struct Ranges {
    /// The first symbol of each range, ascending.
    pub starts: Table,
    /// The value of each range.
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
