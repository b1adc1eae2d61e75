//! A list of numbers packed into a byte string.
//!
//! rustc compiles one byte string literal far faster than an array with thousands of elements. For
//! example, `[1, 300]` is packed as `b"\x01\x00\x2c\x01"`, with a width of 2.

/// Little-endian numbers, in the smallest width that holds the largest of them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Table {
    /// The size of one entry in bytes: 1, 2, 4, 8 or 16.
    pub width: usize,
    /// The entries.
    pub bytes: Vec<u8>,
}

impl Table {
    /// Packs `entries`.
    pub fn new(entries: impl IntoIterator<Item = usize>) -> Self {
        Self::of_words(entries.into_iter().map(|entry| entry as u64))
    }

    /// Packs entries that may need all of 64 bits.
    pub fn of_words(entries: impl IntoIterator<Item = u64>) -> Self {
        let entries: Vec<u64> = entries.into_iter().collect();
        let bits = 64
            - entries
                .iter()
                .fold(1, |all, entry| all | entry)
                .leading_zeros();
        let width = bits.div_ceil(8).next_power_of_two() as usize;
        let mut bytes = Vec::with_capacity(width * entries.len());
        for entry in entries {
            bytes.extend_from_slice(&entry.to_le_bytes()[..width]);
        }
        Self { width, bytes }
    }

    /// Packs entries of two words each, the low one first.
    pub fn of_keys(keys: impl IntoIterator<Item = [u64; 2]>) -> Self {
        let bytes = keys
            .into_iter()
            .flatten()
            .flat_map(u64::to_le_bytes)
            .collect();
        Self { width: 16, bytes }
    }
}
