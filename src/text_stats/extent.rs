//! The size of a text in lines and columns.

use super::{Counts, ROW, blocks, splits_line_end};
use crate::Source;
use crate::simd::{Detected, Dispatch, Kernel, Simd};
use crate::source::is_continuation;

/// The lines and columns from the start of a text to its end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Extent {
    pub line_ends: usize,
    /// The characters after the last line end. A byte that is not valid UTF-8 counts as one.
    pub chars: usize,
    /// How many of those characters UTF-16 writes as two code units.
    pub surrogate_pairs: usize,
}

impl Extent {
    /// The extent of `bytes`, a part of a source of type `S`.
    #[inline]
    pub fn of<S: Source + ?Sized>(bytes: &[u8]) -> Self {
        match bytes.len() {
            ..ROW if S::UTF8 || bytes.is_ascii() => Self::scalar(bytes),
            _ => Self::with::<S>(bytes, Counts::of(bytes)),
        }
    }

    /// The extent of `bytes`, whose `counts` are known. It reads at most their last line.
    pub fn with<S: Source + ?Sized>(bytes: &[u8], counts: Counts) -> Self {
        let (line, mut in_line) = match counts.line_ends {
            0 => (bytes, counts),
            _ => {
                let line = Detected.run(LastLine(bytes));
                (line, Counts::of(line))
            }
        };
        // In a source of bytes, a stray continuation byte is a column of its own.
        if !S::UTF8 && in_line.continuations + in_line.surrogate_pairs > 0 {
            in_line = Counts::of_valid_parts(line);
        }
        Self {
            line_ends: counts.line_ends,
            chars: line.len() - in_line.continuations,
            surrogate_pairs: in_line.surrogate_pairs,
        }
    }

    /// The extent of valid UTF-8, a byte at a time.
    #[inline]
    pub(super) fn scalar(bytes: &[u8]) -> Self {
        let mut extent = Self::default();
        for (at, &byte) in bytes.iter().enumerate() {
            extent.chars += usize::from(!is_continuation(byte));
            extent.surrogate_pairs += usize::from(byte >= 0xF0);
            if matches!(byte, b'\n' | b'\r') {
                extent.line_ends += usize::from(!splits_line_end(bytes, at));
                (extent.chars, extent.surrogate_pairs) = (0, 0);
            }
        }
        extent
    }
}

/// Finds the bytes after the last line end, searching backward.
pub(super) struct LastLine<'a>(pub &'a [u8]);

impl<'a> Kernel for LastLine<'a> {
    type Output = &'a [u8];

    #[inline(always)]
    fn run<V: Simd>(self, simd: V) -> &'a [u8] {
        let mut rest = self.0;
        while let Some((before, row)) = rest.split_last_chunk()
            && !has_line_end(simd, row)
        {
            rest = before;
        }
        let end = rest.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        &self.0[end.map_or(0, |end| end + 1)..]
    }
}

#[inline(always)]
fn has_line_end<V: Simd>(simd: V, row: &[u8; ROW]) -> bool {
    let mut all = simd.none();
    for at in blocks::<V>() {
        all = all | simd.within(&row[at..], b'\n', b'\n') | simd.within(&row[at..], b'\r', b'\r');
    }
    simd.bits(all) != 0
}
