//! From counts of bytes to lines and columns.

use super::{Counts, ROW, blocks, splits_line_end};
use crate::simd::{Pass, Runner, Vectors, Widest};
use crate::source::is_continuation;

/// What some text adds to a location.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub line_ends: usize,
    /// The characters after the last line end.
    pub chars: usize,
    /// Those of them that UTF-16 writes as a pair.
    pub pairs: usize,
}

impl Tally {
    #[inline]
    pub fn of(bytes: &[u8]) -> Self {
        match bytes.len() {
            ..ROW => Self::one_by_one(bytes),
            _ => Self::with(bytes, Counts::of(bytes)),
        }
    }

    /// The tally of `bytes`, whose `counts` are known. It reads only their last line, if that.
    pub fn with(bytes: &[u8], counts: Counts) -> Self {
        let (line, own) = match counts.line_ends {
            0 => (bytes, counts),
            _ => {
                let line = Widest.run(LastLine(bytes));
                (line, Counts::of(line))
            }
        };
        Self {
            line_ends: counts.line_ends,
            chars: line.len() - own.continuations,
            pairs: own.pairs,
        }
    }

    #[inline]
    pub(super) fn one_by_one(bytes: &[u8]) -> Self {
        let mut tally = Self::default();
        for (at, &byte) in bytes.iter().enumerate() {
            tally.chars += usize::from(!is_continuation(byte));
            tally.pairs += usize::from(byte >= 0xF0);
            if matches!(byte, b'\n' | b'\r') {
                tally.line_ends += usize::from(!splits_line_end(bytes, at));
                (tally.chars, tally.pairs) = (0, 0);
            }
        }
        tally
    }
}

/// The bytes after the last line end.
pub(super) struct LastLine<'a>(pub &'a [u8]);

impl<'a> Pass for LastLine<'a> {
    type Output = &'a [u8];

    #[inline(always)]
    fn run<V: Vectors>(self, vectors: V) -> &'a [u8] {
        let mut rest = self.0;
        while let Some((before, row)) = rest.split_last_chunk()
            && !has_line_end(vectors, row)
        {
            rest = before;
        }
        let end = rest.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        &self.0[end.map_or(0, |end| end + 1)..]
    }
}

#[inline(always)]
fn has_line_end<V: Vectors>(v: V, row: &[u8; ROW]) -> bool {
    let mut all = v.none();
    for at in blocks::<V>() {
        all = all | v.within(&row[at..], b'\n', b'\n') | v.within(&row[at..], b'\r', b'\r');
    }
    v.bits(all) != 0
}
