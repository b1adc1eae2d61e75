//! Finding the action of a segment, without a branch.
//!
//! A segment's key is its first eight bytes, with the bits of a mask set in them. The mask pads a
//! short segment with `0xFF`, folds case if the keywords ignore it, and sets two flags: the high bit
//! of the first byte if there is a second, and the high bit of the second byte if there is a ninth.
//! For example, the key of `if` is the bytes `E9 66 FF FF FF FF FF FF`.
//!
//! If the key is not in the perfect hash, its low byte selects a default action.

use core::hint::select_unpredictable;

use super::BatchTables;
use crate::automaton::Action;

/// Segments of this length or more share a mask.
pub(super) const LONG: u16 = 9;

/// The mask of each length. There are 256, so that any `u8` is an index.
pub(super) const fn masks(fold: u8) -> [u64; 256] {
    let mut masks = [u64::from_le_bytes([fold; 8]) | 0x80; 256];
    let mut length = 2;
    while length < 8 {
        masks[length] |= u64::MAX << (8 * length);
        length += 1;
    }
    masks[1] = u64::MAX << 8;
    masks[LONG as usize] |= 0x8000;
    masks
}

/// The top bits of `key * multiplier`, as an index into `count` entries, a power of two.
#[inline(always)]
fn hash(key: u64, multiplier: u64, count: usize) -> usize {
    (key.wrapping_mul(multiplier) >> (64 - count.ilog2())) as usize
}

#[inline(always)]
pub(super) fn action(tables: &BatchTables, key: u64) -> Action {
    let (keys, chooser) = (tables.keys.as_chunks().0, tables.chooser);
    let displacement = match tables.displacements {
        [] => 0,
        bytes if keys.len() <= 256 => usize::from(bytes[hash(key, chooser, bytes.len())]),
        bytes => {
            let pairs = bytes.as_chunks().0;
            usize::from(u16::from_le_bytes(pairs[hash(key, chooser, pairs.len())]))
        }
    };
    let slot = (hash(key, tables.multiplier, keys.len()) ^ displacement) % keys.len();
    // The choice is between two indexes and not two loads, or the compiler would make it a branch.
    let is_hit = u64::from_le_bytes(keys[slot]) == key;
    let index = select_unpredictable(is_hit, 256 + slot, usize::from(key as u8));
    Action::from_le_bytes(tables.actions.as_chunks().0[index])
}
