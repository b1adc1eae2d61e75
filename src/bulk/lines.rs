//! Counting line ends and characters.

use super::{ROW, high};
use crate::simd::{Pass, Vectors, widest};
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
    /// The tally of `bytes[..length]`. The byte after tells whether a last `\r` ends its line.
    #[inline]
    pub fn of(bytes: &[u8], length: usize) -> Self {
        let whole = length.min(bytes.len().saturating_sub(1)) / ROW * ROW;
        let mut tally = match whole {
            0 => Self::default(),
            _ => widest(Rows(&bytes[..=whole])),
        };
        tally.add(&bytes[whole..], length - whole);
        tally
    }

    /// Adds `bytes[..length]`, one at a time.
    #[inline]
    pub(super) fn add(&mut self, bytes: &[u8], length: usize) {
        for (at, &byte) in bytes[..length].iter().enumerate() {
            self.chars += usize::from(!is_continuation(byte));
            self.pairs += usize::from(byte >= 0xF0);
            if byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
                (self.line_ends, self.chars, self.pairs) = (self.line_ends + 1, 0, 0);
            }
        }
    }
}

/// The tally of whole rows, which one more byte follows.
pub(super) struct Rows<'a>(pub &'a [u8]);

impl Pass for Rows<'_> {
    type Output = Tally;

    #[inline(always)]
    fn run<V: Vectors>(self, vectors: V) -> Tally {
        let (mut tally, mut rest) = (Tally::default(), self.0);
        let mut wide = vectors.within(rest, 0x80, 0xFF);
        while let Some(row) = rest.first_chunk() {
            tally.line_ends += line_ends(vectors, row).count_ones() as usize;
            wide = wide | high(vectors, row);
            rest = &rest[ROW..];
        }
        if tally.line_ends == 0 && vectors.bits(wide) == 0 {
            tally.chars = self.0.len() - 1;
            return tally;
        }
        // Columns are counted backward, as far as the last line end.
        let mut rest = self.0;
        while let Some(row) = rest.last_chunk() {
            let ends = match tally.line_ends {
                0 => 0,
                _ => line_ends(vectors, row),
            };
            let after = !u64::MAX.unbounded_shr(ends.leading_zeros());
            tally.chars += (!bits(vectors, row, 0x80, 0xBF) & after).count_ones() as usize;
            tally.pairs += (bits(vectors, row, 0xF0, 0xFF) & after).count_ones() as usize;
            if ends != 0 {
                break;
            }
            rest = &rest[..rest.len() - ROW];
        }
        tally
    }
}

/// A bit for each byte of a row that is from `low` to `high`.
#[inline(always)]
fn bits<V: Vectors>(v: V, row: &[u8; ROW + 1], low: u8, high: u8) -> u64 {
    let mut all = 0;
    for block in 0..ROW / V::WIDTH {
        let at = block * V::WIDTH;
        all |= v.bits(v.within(&row[at..], low, high)) << at;
    }
    all
}

/// A bit for each byte of a row that is the last of a line end.
#[inline(always)]
fn line_ends<V: Vectors>(v: V, row: &[u8; ROW + 1]) -> u64 {
    let mut all = 0;
    for block in 0..ROW / V::WIDTH {
        let at = block * V::WIDTH;
        let (own, next) = (&row[at..], &row[at + 1..]);
        let lone_return = v.within(own, b'\r', b'\r') & !v.within(next, b'\n', b'\n');
        all |= v.bits(v.within(own, b'\n', b'\n') | lone_return) << at;
    }
    all
}
