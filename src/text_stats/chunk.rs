//! The passes that check UTF-8 and take the [`Counts`], on a piece that stays in the nearest cache.
//!
//! The first reads every row with no branch, and is all that ASCII with line feeds needs. A branch
//! for each row would often be mispredicted, in text that mixes scripts.

use super::utf8::{self, BEHIND};
use super::{Counts, ROW, blocks};
use crate::simd::{Pass, Vectors};

/// Whole rows, after the bytes [`BEHIND`] them.
#[derive(Clone, Copy)]
pub(super) struct Chunk<'a>(pub &'a [u8]);

impl<'a> Chunk<'a> {
    /// The most rows. Each has a bit in a `u64`, and no lane may count past 255.
    pub const ROWS: usize = match 255 / (ROW / crate::simd::NARROWEST) {
        rows @ ..64 => rows,
        _ => 64,
    };

    #[inline(always)]
    pub fn rows(self) -> &'a [[u8; ROW]] {
        self.0[BEHIND..].as_chunks().0
    }

    /// Each row, after the bytes behind it.
    #[inline(always)]
    fn windows(self) -> impl Iterator<Item = &'a [u8]> {
        self.0.windows(BEHIND + ROW).step_by(ROW)
    }
}

/// What the first pass finds. For the last two fields, a row has the byte before it too.
pub(super) struct ChunkSummary {
    pub feeds: usize,
    pub has_return: bool,
    /// A bit for each row that is not ASCII.
    pub wide: u64,
}

/// The first pass. Unless it `MARKS` the wide rows, it sets one bit for all of them.
pub(super) struct First<'a, const MARKS: bool>(pub Chunk<'a>);

impl<const MARKS: bool> Pass for First<'_, MARKS> {
    type Output = ChunkSummary;

    #[inline(always)]
    fn run<V: Vectors>(self, v: V) -> ChunkSummary {
        let (rows, behind) = (self.0.rows(), &self.0.0[BEHIND - 1..]);
        let (mut returns, mut high) = (v.within(behind, b'\r', b'\r'), v.high(behind));
        let (mut feeds, mut marks) = (v.zeros(), 0_u64);
        for (row, early) in rows.iter().zip(behind.as_chunks::<ROW>().0) {
            if MARKS {
                high = v.high(early);
            }
            for at in blocks::<V>() {
                feeds = v.count(feeds, v.within(&row[at..], b'\n', b'\n'));
                returns = returns | v.within(&row[at..], b'\r', b'\r');
                high = high | v.high(&row[at..]);
            }
            if MARKS {
                marks = marks * 2 + u64::from(v.bits(high) != 0);
            }
        }
        ChunkSummary {
            feeds: v.total(feeds),
            has_return: v.bits(returns) != 0,
            wide: match MARKS {
                true => marks.reverse_bits() >> (64 - rows.len()),
                false => u64::from(v.bits(high) != 0),
            },
        }
    }
}

/// Counts the first byte of each line end.
pub(super) struct LineEnds<'a>(pub Chunk<'a>);

impl Pass for LineEnds<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vectors>(self, v: V) -> usize {
        let mut ends = v.zeros();
        for window in self.0.windows() {
            for at in blocks::<V>() {
                let (last, own) = (&window[BEHIND + at - 1..], &window[BEHIND + at..]);
                let lone_feed = v.within(own, b'\n', b'\n') & !v.within(last, b'\r', b'\r');
                ends = v.count(ends, v.within(own, b'\r', b'\r') | lone_feed);
            }
        }
        v.total(ends)
    }
}

/// All the counts but that of line ends, from the rows that are marked as wide. If it `CHECKS`, there
/// are none unless each byte may follow those before it.
pub(super) struct Wide<'a, const CHECKS: bool>(pub Chunk<'a>, pub u64);

impl<const CHECKS: bool> Pass for Wide<'_, CHECKS> {
    type Output = Option<Counts>;

    #[inline(always)]
    fn run<V: Vectors>(self, v: V) -> Option<Counts> {
        let (mut continuations, mut pairs, mut faults) = (v.zeros(), v.zeros(), v.none());
        let mut left = self.1;
        while left != 0 {
            let window = &self.0.0[left.trailing_zeros() as usize * ROW..][..BEHIND + ROW];
            for at in blocks::<V>() {
                if CHECKS {
                    faults = faults | utf8::faults(v, &window[at..]);
                }
                let own = &window[BEHIND + at..];
                continuations = v.count(continuations, v.within(own, 0x80, 0xBF));
                pairs = v.count(pairs, v.within(own, 0xF0, 0xFF));
            }
            left &= left - 1;
        }
        let counts = Counts {
            line_ends: 0,
            continuations: v.total(continuations),
            pairs: v.total(pairs),
        };
        (v.bits(faults) == 0).then_some(counts)
    }
}
