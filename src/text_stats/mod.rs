//! Passes over many bytes, a row at a time.

mod chunk;
mod counts;
mod lines;
#[cfg(test)]
mod tests;
mod utf8;

pub(crate) use counts::{Counts, splits_line_end};
pub(crate) use lines::Tally;

use crate::simd::Vectors;

/// The bytes that a pass takes in one step.
const ROW: usize = 64;

/// For fewer bytes than this, a pass does not pay.
pub(crate) const FEW: usize = 16;

/// Where each block of a row starts.
#[inline(always)]
fn blocks<V: Vectors>() -> impl Iterator<Item = usize> {
    (0..ROW / V::WIDTH).map(|block| block * V::WIDTH)
}
