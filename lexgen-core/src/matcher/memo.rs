//! The memo that keeps longest match linear (Reps, "Maximal-munch tokenization in linear time").
//!
//! Reps records the outcome for each pair of a state and an offset, which takes many times the size
//! of the text. This memo has entries only at *checkpoints*: the multiples of a stride. Two runs that
//! meet in one state stay together, so the later run finds an entry at most one stride further on.
//!
//! For example, with a stride of 16, a run that fails after reading `3..50` leaves entries at 16, 32
//! and 48. When the memo is full, the stride doubles, and only the entry at 32 is kept. The capacity
//! grows with the text, so the stride is bounded by a multiple of the number of states.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::ids::StateId;

const FIRST_STRIDE: usize = 16;
const MIN_CAPACITY: usize = 4096;
/// The memo holds one entry for this many bytes of text.
const BYTES_PER_ENTRY: usize = 64;

/// A state, and the checkpoint that was passed on the way into it.
pub(super) type Key = (StateId, usize);

#[derive(Debug)]
pub(super) struct Memo<V> {
    entries: FxHashMap<Key, V>,
    /// A power of two, and no less than the length of a symbol.
    stride: usize,
    capacity: usize,
}

impl<V: Copy> Memo<V> {
    pub fn new(text_length: usize) -> Self {
        Self {
            entries: FxHashMap::default(),
            stride: FIRST_STRIDE,
            capacity: MIN_CAPACITY.max(text_length / BYTES_PER_ENTRY),
        }
    }

    /// The key for entering `state` on the bytes of `symbol`, if that reaches a checkpoint.
    pub fn key(&self, state: StateId, symbol: Range<usize>) -> Option<Key> {
        let checkpoint = symbol.end & !(self.stride - 1);
        (checkpoint > symbol.start).then_some((state, checkpoint))
    }

    pub fn get(&self, key: Key) -> Option<V> {
        self.entries.get(&key).copied()
    }

    pub fn insert(&mut self, keys: Vec<Key>, value: V) {
        for key in keys {
            while self.entries.len() >= self.capacity {
                self.stride *= 2;
                self.entries.retain(|key, _| key.1 % self.stride == 0);
            }
            if key.1 % self.stride == 0 {
                self.entries.insert(key, value);
            }
        }
    }
}
