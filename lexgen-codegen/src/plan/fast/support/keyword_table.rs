//! A table of keywords, keyed by their first 16 bytes and indexed by a perfect hash.
//!
//! A lookup pads the word with zeros, hashes it, and compares it with the one key in that slot. A
//! *folded* table first sets the bit `0x20` in each byte, so that `SELECT` and `Select` both have
//! the key `select`.

use lexgen_core::bytes::ByteSet;

use crate::plan::Action;
use crate::plan::fast::support::perfect_hash::{Key, PerfectHash};
use crate::plan::fast::support::predicate::FOLD;

/// The size of a key in bytes. A word that fills a key may be longer than it, so it is left to the
/// table-driven loop.
pub(in crate::plan) const KEY: usize = 16;

/// Maps each word to its action.
pub struct KeywordTable {
    /// Whether words are looked up with the bit `0x20` set in each byte.
    pub folded: bool,
    /// Whether every keyword fits one machine word, so that one comparison will do.
    pub short: bool,
    /// The slot of each keyword.
    pub hash: PerfectHash,
    /// The keyword in each slot.
    pub slots: Vec<Option<Keyword>>,
    /// The action of any other word, or [`Action::SLOW`].
    pub other: Action,
}

/// A word that is treated differently from an ordinary identifier.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    /// The word's bytes.
    pub key: Key,
    /// Its action, or [`Action::SLOW`].
    pub action: Action,
    /// Whether the next byte can continue the token, as a quote does after a string's prefix.
    pub is_prefix: bool,
}

impl KeywordTable {
    pub(in crate::plan) fn new(keywords: Vec<Keyword>, folded: bool, other: Action) -> Self {
        let keys: Vec<Key> = keywords.iter().map(|keyword| keyword.key).collect();
        let hash = PerfectHash::new(&keys);
        let mut slots = vec![None; 1 << hash.bits];
        for keyword in keywords {
            slots[hash.slot(keyword.key)] = Some(keyword);
        }
        Self {
            folded,
            short: keys.iter().all(|key| key[1] == 0),
            hash,
            slots,
            other,
        }
    }

    /// The keywords, in no order.
    pub fn keywords(&self) -> impl Iterator<Item = &Keyword> {
        self.slots.iter().flatten()
    }

    /// Whether the table alone gives the action of every word, whatever follows the word.
    pub fn is_conclusive(&self) -> bool {
        self.other != Action::SLOW && self.keywords().all(Keyword::is_conclusive)
    }

    pub(in crate::plan) fn get(&self, word: &[u8]) -> Option<Keyword> {
        let key = key(word, self.fold());
        self.slots[self.hash.slot(key)].filter(|keyword| keyword.key == key)
    }

    /// The bits that are set in each byte of a key.
    pub fn fold(&self) -> u8 {
        FOLD * u8::from(self.folded)
    }
}

impl Keyword {
    /// `word` must be folded already if the table is.
    pub(in crate::plan) fn new(word: &[u8], action: Action, is_prefix: bool) -> Self {
        Self {
            key: key(word, 0),
            action,
            is_prefix,
        }
    }

    pub(in crate::plan) fn bytes(&self) -> impl Iterator<Item = u8> {
        let bytes = self.key.into_iter().flat_map(u64::to_le_bytes);
        bytes.take_while(|&byte| byte != 0)
    }

    pub(in crate::plan) fn is_conclusive(&self) -> bool {
        !self.is_prefix && self.action != Action::SLOW
    }
}

/// The bytes that become `byte` in a key when the bits of `fold` are set.
pub(in crate::plan) fn spellings(byte: u8, fold: u8) -> ByteSet {
    [byte, byte & !fold].into_iter().collect()
}

/// Whether an enumeration that found `words` words in `states` states is inside a pattern such as
/// `x[0-9]+`. Keywords share states too, but far less.
pub(in crate::plan) fn is_pattern(words: usize, states: usize) -> bool {
    words > 8 * states + 300
}

/// The first sixteen bytes of `word`, with `fold` set in each.
fn key(word: &[u8], fold: u8) -> Key {
    let bytes = word.iter().take(KEY).rev();
    let all = bytes.fold(0, |all, &byte| all << 8 | u128::from(byte | fold));
    [all as u64, (all >> 64) as u64]
}
