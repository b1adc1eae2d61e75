//! Passes over every byte of a stream, a row at a time.

mod lines;
#[cfg(test)]
mod tests;
#[cfg(feature = "alloc")]
mod utf8;

pub(crate) use lines::Tally;
#[cfg(feature = "alloc")]
pub(crate) use utf8::surely_valid;

use crate::simd::Vectors;

/// The bytes that a pass takes in one step. Each has a bit in a `u64`.
const ROW: usize = 64;

/// The lanes in which some block of the row that starts `bytes` has a byte above ASCII.
#[inline(always)]
fn high<V: Vectors>(vectors: V, bytes: &[u8]) -> V::Lanes {
    let mut all = vectors.within(bytes, 0x80, 0xFF);
    for block in 1..ROW / V::WIDTH {
        all = all | vectors.within(&bytes[block * V::WIDTH..], 0x80, 0xFF);
    }
    all
}
