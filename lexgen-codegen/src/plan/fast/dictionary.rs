//! Keywords in a perfect hash, by their first sixteen bytes.

use lexgen_core::bytes::ByteSet;

use super::hash::{Key, PerfectHash};
use super::test::FOLD;
use crate::plan::Action;

/// The bytes of a key. A word that fills it may be longer, so it is left to the tables.
pub(super) const KEY: usize = 16;

/// What each word is.
pub struct Dictionary {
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

/// A word that does not do as the others.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    /// Its bytes.
    pub key: Key,
    /// Its action, or [`Action::SLOW`].
    pub action: Action,
    /// Whether what follows it can change that, as a quote does after a string's prefix.
    pub goes_on: bool,
}

impl Dictionary {
    pub(super) fn new(keywords: Vec<Keyword>, folded: bool, other: Action) -> Self {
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

    /// Whether the action of every word is known without a look at what follows.
    pub fn is_sure(&self) -> bool {
        self.other != Action::SLOW && self.keywords().all(Keyword::is_sure)
    }

    pub(super) fn get(&self, word: &[u8]) -> Option<Keyword> {
        let key = key(word, self.fold());
        self.slots[self.hash.slot(key)].filter(|keyword| keyword.key == key)
    }

    /// The bits that are set in each byte of a key.
    pub fn fold(&self) -> u8 {
        FOLD * u8::from(self.folded)
    }
}

impl Keyword {
    /// `word` is folded already.
    pub(super) fn new(word: &[u8], action: Action, goes_on: bool) -> Self {
        Self {
            key: key(word, 0),
            action,
            goes_on,
        }
    }

    pub(super) fn bytes(&self) -> impl Iterator<Item = u8> {
        let bytes = self.key.into_iter().flat_map(u64::to_le_bytes);
        bytes.take_while(|&byte| byte != 0)
    }

    pub(super) fn is_sure(&self) -> bool {
        !self.goes_on && self.action != Action::SLOW
    }
}

/// The bytes that stand as `byte` in a key, once `fold` is set in them.
pub(super) fn spellings(byte: u8, fold: u8) -> ByteSet {
    [byte, byte & !fold].into_iter().collect()
}

/// Whether a walk that has met `words` in `states` is that of a pattern such as `x[0-9]+`. Keywords
/// share states too, but not as much.
pub(super) fn is_pattern(words: usize, states: usize) -> bool {
    words > 8 * states + 300
}

/// The first sixteen bytes of `word`, with `fold` set in each.
fn key(word: &[u8], fold: u8) -> Key {
    let bytes = word.iter().take(KEY).rev();
    let all = bytes.fold(0, |all, &byte| all << 8 | u128::from(byte | fold));
    [all as u64, (all >> 64) as u64]
}
