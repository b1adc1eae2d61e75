//! The kernels that validate and count one chunk, which is small enough to stay in the L1 cache.
//!
//! [`Summarise`] reads every row with no branch, and is all that ASCII text with `\n` line ends
//! needs. If a chunk of 64 rows has one `é`, in row 5, the summary has only bit 5 set, and
//! [`CountNonAscii`] reads that row alone. A branch for each row in one combined loop would often be
//! mispredicted in text that mixes scripts.

use super::utf8::{self, CONTEXT};
use super::{Counts, ROW, blocks};
use crate::simd::{Kernel, Simd};

/// [`CONTEXT`] bytes of the preceding text, followed by whole rows.
#[derive(Clone, Copy)]
pub(super) struct Chunk<'a>(pub &'a [u8]);

impl<'a> Chunk<'a> {
    /// The most rows in a chunk. Each has a bit in a `u64`, and no lane may count past 255.
    pub const ROWS: usize = match 255 / (ROW / crate::simd::MIN_WIDTH) {
        rows @ ..64 => rows,
        _ => 64,
    };

    #[inline(always)]
    pub fn rows(self) -> &'a [[u8; ROW]] {
        self.0[CONTEXT..].as_chunks().0
    }

    /// Each row, with the [`CONTEXT`] bytes before it.
    #[inline(always)]
    fn windows(self) -> impl Iterator<Item = &'a [u8]> {
        self.0.windows(CONTEXT + ROW).step_by(ROW)
    }
}

/// What [`Summarise`] finds. For the last two fields, a row includes the byte before it.
pub(super) struct ChunkSummary {
    pub line_feeds: usize,
    pub has_carriage_return: bool,
    /// A bit for each row that is not ASCII.
    pub non_ascii_rows: u64,
}

/// The first pass over a chunk. Without `PER_ROW`, `non_ascii_rows` is only zero or one, for the
/// whole chunk.
pub(super) struct Summarise<'a, const PER_ROW: bool>(pub Chunk<'a>);

impl<const PER_ROW: bool> Kernel for Summarise<'_, PER_ROW> {
    type Output = ChunkSummary;

    #[inline(always)]
    fn run<V: Simd>(self, simd: V) -> ChunkSummary {
        let (rows, shifted) = (self.0.rows(), &self.0.0[CONTEXT - 1..]);
        let (mut returns, mut high) = (simd.within(shifted, b'\r', b'\r'), simd.high(shifted));
        let (mut line_feeds, mut row_bits) = (simd.zeros(), 0_u64);
        for (row, shifted_row) in rows.iter().zip(shifted.as_chunks::<ROW>().0) {
            if PER_ROW {
                high = simd.high(shifted_row);
            }
            for at in blocks::<V>() {
                line_feeds = simd.count(line_feeds, simd.within(&row[at..], b'\n', b'\n'));
                returns = returns | simd.within(&row[at..], b'\r', b'\r');
                high = high | simd.high(&row[at..]);
            }
            if PER_ROW {
                row_bits = row_bits * 2 + u64::from(simd.bits(high) != 0);
            }
        }
        ChunkSummary {
            line_feeds: simd.total(line_feeds),
            has_carriage_return: simd.bits(returns) != 0,
            non_ascii_rows: match PER_ROW {
                true => row_bits.reverse_bits() >> (64 - rows.len()),
                false => u64::from(simd.bits(high) != 0),
            },
        }
    }
}

/// Counts the first byte of each line end.
pub(super) struct CountLineEnds<'a>(pub Chunk<'a>);

impl Kernel for CountLineEnds<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Simd>(self, simd: V) -> usize {
        let mut ends = simd.zeros();
        for window in self.0.windows() {
            for at in blocks::<V>() {
                let (previous, current) = (&window[CONTEXT + at - 1..], &window[CONTEXT + at..]);
                let lone_feed =
                    simd.within(current, b'\n', b'\n') & !simd.within(previous, b'\r', b'\r');
                ends = simd.count(ends, simd.within(current, b'\r', b'\r') | lone_feed);
            }
        }
        simd.total(ends)
    }
}

/// Counts continuation bytes and surrogate pairs in the rows whose bit is set. With `VALIDATE`,
/// returns `None` if any byte in those rows breaks the rules of UTF-8.
pub(super) struct CountNonAscii<'a, const VALIDATE: bool>(pub Chunk<'a>, pub u64);

impl<const VALIDATE: bool> Kernel for CountNonAscii<'_, VALIDATE> {
    type Output = Option<Counts>;

    #[inline(always)]
    fn run<V: Simd>(self, simd: V) -> Option<Counts> {
        let (mut continuations, mut pairs, mut errors) = (simd.zeros(), simd.zeros(), simd.none());
        let mut rows = self.1;
        while rows != 0 {
            let window = &self.0.0[rows.trailing_zeros() as usize * ROW..][..CONTEXT + ROW];
            for at in blocks::<V>() {
                if VALIDATE {
                    errors = errors | utf8::errors(simd, &window[at..]);
                }
                let current = &window[CONTEXT + at..];
                continuations = simd.count(continuations, simd.within(current, 0x80, 0xBF));
                pairs = simd.count(pairs, simd.within(current, 0xF0, 0xFF));
            }
            rows &= rows - 1;
        }
        let counts = Counts {
            line_ends: 0,
            continuations: simd.total(continuations),
            surrogate_pairs: simd.total(pairs),
        };
        (simd.bits(errors) == 0).then_some(counts)
    }
}
