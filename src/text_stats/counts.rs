//! Counts of the bytes that move a location.

use core::ops::{Add, Sub};

use super::chunk::{Chunk, First, LineEnds, Wide};
use super::utf8::BEHIND;
use super::{FEW, ROW};
use crate::simd::{Runner, Widest};
use crate::source::is_continuation;

/// How many of each there are in some bytes. The counts of two parts add up to those of the whole,
/// unless the cut [splits a line end](splits_line_end).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub line_ends: usize,
    /// The bytes that start no character.
    pub continuations: usize,
    /// The characters that UTF-16 writes as a pair.
    pub pairs: usize,
}

/// Whether `at` lies inside a `\r\n`.
#[inline]
pub(crate) fn splits_line_end(bytes: &[u8], at: usize) -> bool {
    at > 0 && bytes.get(at) == Some(&b'\n') && bytes[at - 1] == b'\r'
}

impl Counts {
    pub fn of(bytes: &[u8]) -> Self {
        match bytes.len() {
            ..FEW => Self::one_by_one(bytes),
            _ => Self::by::<false>(Widest, bytes).unwrap_or_default(),
        }
    }

    pub(super) fn one_by_one(bytes: &[u8]) -> Self {
        let mut counts = Self::default();
        for (at, &byte) in bytes.iter().enumerate() {
            let ends_line = matches!(byte, b'\n' | b'\r') && !splits_line_end(bytes, at);
            counts.line_ends += usize::from(ends_line);
            counts.continuations += usize::from(is_continuation(byte));
            counts.pairs += usize::from(byte >= 0xF0);
        }
        counts
    }

    /// The counts of `bytes`, if they are UTF-8. It reads no more than 4 KiB past a fault.
    #[cfg(feature = "alloc")]
    pub fn of_utf8(bytes: &[u8]) -> Option<Self> {
        Self::by::<true>(Widest, bytes)
    }

    /// The counts of `bytes`. If it `CHECKS`, there are none unless they are UTF-8.
    pub(super) fn by<const CHECKS: bool>(runner: impl Runner, bytes: &[u8]) -> Option<Self> {
        let (mut at, mut counts, mut was_wide) = (0, Self::default(), false);
        // A zero after the last byte shows a character that is cut short.
        let end = bytes.len() + usize::from(matches!(bytes.last(), Some(0x80..)));
        while at < end {
            let rows = ((bytes.len() - at) / ROW).min(Chunk::ROWS);
            let edge;
            let chunk = if at > 0 && rows > 0 {
                Chunk(&bytes[at - BEHIND..at + rows * ROW])
            } else {
                edge = padded(bytes, at);
                Chunk(&edge)
            };
            // Text that had a wide row in the last chunk is likely to have one here.
            let plain = (!was_wide).then(|| runner.run(First::<false>(chunk)));
            let plain = plain.filter(|summary| summary.wide == 0);
            let summary = plain.unwrap_or_else(|| runner.run(First::<true>(chunk)));
            was_wide = summary.wide != 0;
            if was_wide {
                counts = counts + runner.run(Wide::<CHECKS>(chunk, summary.wide))?;
            }
            counts.line_ends += match summary.has_return {
                true => runner.run(LineEnds(chunk)),
                false => summary.feeds,
            };
            at += chunk.rows().len() * ROW;
        }
        Some(counts)
    }
}

/// The chunk of one row at `at`, with zeros where that lies outside `bytes`.
#[inline]
fn padded(bytes: &[u8], at: usize) -> [u8; BEHIND + ROW] {
    let inside = &bytes[at.saturating_sub(BEHIND)..bytes.len().min(at + ROW)];
    let mut all = [0; BEHIND + ROW];
    all[BEHIND.saturating_sub(at)..][..inside.len()].copy_from_slice(inside);
    all
}

impl Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            line_ends: self.line_ends + other.line_ends,
            continuations: self.continuations + other.continuations,
            pairs: self.pairs + other.pairs,
        }
    }
}

impl Sub for Counts {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            line_ends: self.line_ends - other.line_ends,
            continuations: self.continuations - other.continuations,
            pairs: self.pairs - other.pairs,
        }
    }
}
