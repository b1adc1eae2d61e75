//! Counts of the bytes that determine a line and a column.

use core::ops::{Add, Sub};

use super::chunk::{Chunk, CountLineEnds, CountNonAscii, Summarise};
use super::utf8::CONTEXT;
use super::{FEW, ROW};
use crate::simd::{Detected, Dispatch};
use crate::source::is_continuation;

/// Byte counts of a text. The counts of two parts add up to those of the whole, unless the cut
/// [splits a line end](splits_line_end).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    /// Each `\n`, `\r\n` or `\r` counts once.
    pub line_ends: usize,
    /// The UTF-8 continuation bytes, which start no character.
    pub continuations: usize,
    /// The characters that UTF-16 writes as two code units.
    pub surrogate_pairs: usize,
}

/// Whether `at` lies inside a `\r\n`.
#[inline]
pub(crate) fn splits_line_end(bytes: &[u8], at: usize) -> bool {
    at > 0 && bytes.get(at) == Some(&b'\n') && bytes[at - 1] == b'\r'
}

impl Counts {
    pub fn of(bytes: &[u8]) -> Self {
        match bytes.len() {
            ..FEW => Self::scalar(bytes),
            _ => Self::with_simd::<false>(Detected, bytes).unwrap_or_default(),
        }
    }

    pub(super) fn scalar(bytes: &[u8]) -> Self {
        let mut counts = Self::default();
        for (at, &byte) in bytes.iter().enumerate() {
            let ends_line = matches!(byte, b'\n' | b'\r') && !splits_line_end(bytes, at);
            counts.line_ends += usize::from(ends_line);
            counts.continuations += usize::from(is_continuation(byte));
            counts.surrogate_pairs += usize::from(byte >= 0xF0);
        }
        counts
    }

    /// The counts of `bytes`, if they are UTF-8. It reads no more than 4 KiB past an invalid byte.
    pub fn of_utf8(bytes: &[u8]) -> Option<Self> {
        Self::with_simd::<true>(Detected, bytes)
    }

    /// The counts of those parts of `bytes` that are valid UTF-8.
    pub(super) fn of_valid_parts(bytes: &[u8]) -> Self {
        let all = (bytes.len() >= FEW).then(|| Self::of_utf8(bytes));
        all.flatten().unwrap_or_else(|| {
            let parts = bytes
                .utf8_chunks()
                .map(|part| Self::of(part.valid().as_bytes()));
            parts.fold(Self::default(), Add::add)
        })
    }

    /// The counts of `bytes`. With `VALIDATE`, returns `None` unless they are UTF-8.
    pub(super) fn with_simd<const VALIDATE: bool>(
        dispatch: impl Dispatch,
        bytes: &[u8],
    ) -> Option<Self> {
        let (mut at, mut counts, mut had_non_ascii) = (0, Self::default(), false);
        // Reading one byte of padding after the text exposes a truncated last character.
        let end = bytes.len() + usize::from(matches!(bytes.last(), Some(0x80..)));
        while at < end {
            let rows = ((bytes.len() - at) / ROW).min(Chunk::ROWS);
            let edge;
            let chunk = if at > 0 && rows > 0 {
                Chunk(&bytes[at - CONTEXT..at + rows * ROW])
            } else {
                edge = padded(bytes, at);
                Chunk(&edge)
            };
            // Try the cheaper summary, unless the previous chunk suggests that this is not ASCII.
            let ascii = (!had_non_ascii).then(|| dispatch.run(Summarise::<false>(chunk)));
            let ascii = ascii.filter(|summary| summary.non_ascii_rows == 0);
            let summary = ascii.unwrap_or_else(|| dispatch.run(Summarise::<true>(chunk)));
            had_non_ascii = summary.non_ascii_rows != 0;
            if had_non_ascii {
                counts = counts
                    + dispatch.run(CountNonAscii::<VALIDATE>(chunk, summary.non_ascii_rows))?;
            }
            counts.line_ends += match summary.has_carriage_return {
                true => dispatch.run(CountLineEnds(chunk)),
                false => summary.line_feeds,
            };
            at += chunk.rows().len() * ROW;
        }
        Some(counts)
    }
}

/// A chunk of the one row at `at`, padded with zeros where it lies outside `bytes`.
#[inline]
fn padded(bytes: &[u8], at: usize) -> [u8; CONTEXT + ROW] {
    let inside = &bytes[at.saturating_sub(CONTEXT)..bytes.len().min(at + ROW)];
    let mut all = [0; CONTEXT + ROW];
    all[CONTEXT.saturating_sub(at)..][..inside.len()].copy_from_slice(inside);
    all
}

impl Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            line_ends: self.line_ends + other.line_ends,
            continuations: self.continuations + other.continuations,
            surrogate_pairs: self.surrogate_pairs + other.surrogate_pairs,
        }
    }
}

impl Sub for Counts {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            line_ends: self.line_ends - other.line_ends,
            continuations: self.continuations - other.continuations,
            surrogate_pairs: self.surrogate_pairs - other.surrogate_pairs,
        }
    }
}
