//! Counting lines and characters in long texts with SIMD, and validating UTF-8 in the same pass.
//!
//! Locations are computed from these counts. For `"a\r\né😀"`, [`Counts`] has one line end, four
//! continuation bytes and one surrogate pair. The [`Extent`] has one line end, and after it two
//! characters, one of which is a surrogate pair in UTF-16.
//!
//! The text is cut into *chunks* of up to 4 KiB, a chunk into *rows* of 64 bytes, and a row into
//! the *blocks* that the instruction set tests at once.

mod chunk;
mod counts;
mod extent;
#[cfg(test)]
mod tests;
mod utf8;

pub(crate) use counts::{Counts, splits_line_end};
pub(crate) use extent::Extent;

use crate::simd::Simd;

/// The bytes that a kernel reads in one iteration.
const ROW: usize = 64;

/// Texts shorter than this are counted faster by a scalar loop.
pub(crate) const FEW: usize = 16;

/// The offset of each block in a row.
#[inline(always)]
fn blocks<V: Simd>() -> impl Iterator<Item = usize> {
    (0..ROW / V::WIDTH).map(|block| block * V::WIDTH)
}
