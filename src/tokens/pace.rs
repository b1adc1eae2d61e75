//! Dividing a source between the batch kernel and the scanner.
//!
//! The kernel is slower than the scanner on text that has few tokens to a block, or many that it
//! cannot finish. So each round is judged by its counts. After a round that did not pay, the scanner
//! takes over for some distance, and the distance doubles each time that this happens again. For
//! example, on Russian prose the kernel soon runs for only eight blocks in every 256 KB.

use crate::batch::Round;
use crate::simd::bitmaps::Bitmaps;

/// What the batch kernel did.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Census {
    /// The blocks that it classified.
    pub blocks: usize,
    /// The segments that became tokens without the scanner.
    pub taken: usize,
    /// The marks, at each of which it asked the fast path.
    pub marks: usize,
    /// The segments that it had no action for, so that the scanner had to match there.
    pub unknown: usize,
    /// The segments that were dropped, because a token of the scanner or of a callback covered them.
    pub dropped: usize,
}

impl Census {
    /// Whether this build has a kernel for this processor.
    pub fn has_kernel() -> bool {
        Bitmaps::detect().is_some()
    }
}

/// A policy for using the kernel.
pub(super) trait Pace {
    /// The fewest remaining bytes for which a round is started.
    const FEWEST_BYTES: usize;

    /// The most blocks of the next round.
    fn blocks(&self) -> usize;

    /// Judges a round, and returns how many bytes the scanner takes before the next.
    fn pause_after(&mut self, round: Census) -> usize;
}

/// Uses the kernel while it pays.
pub(super) struct Adaptive {
    /// What the rounds have saved over the scanner, in units of the scanner's time for one token.
    credit: isize,
    /// The length of the last pause, or 0 after a round that paid.
    pause: usize,
}

impl Adaptive {
    /// The blocks of a round that only tries whether the kernel pays.
    const TRIAL_BLOCKS: usize = 8;
    const SHORTEST_PAUSE: usize = 2 * 1024;
    const LONGEST_PAUSE: usize = 256 * 1024;
    /// Good rounds can excuse later bad ones only up to this much.
    const MOST_CREDIT: isize = 1024;

    pub fn new() -> Self {
        Self {
            credit: 0,
            pause: 0,
        }
    }
}

impl Pace for Adaptive {
    const FEWEST_BYTES: usize = 256;

    fn blocks(&self) -> usize {
        match self.credit {
            ..=0 => Self::TRIAL_BLOCKS,
            _ => Round::MOST_BLOCKS,
        }
    }

    fn pause_after(&mut self, round: Census) -> usize {
        let cost = 4 + 2 * round.blocks + round.marks + 2 * round.unknown + round.dropped / 2;
        self.credit = (self.credit + round.taken as isize - cost as isize).min(Self::MOST_CREDIT);
        if self.credit < 0 {
            self.credit = 0;
            self.pause = (2 * self.pause).clamp(Self::SHORTEST_PAUSE, Self::LONGEST_PAUSE);
            return self.pause;
        }
        if self.credit == Self::MOST_CREDIT {
            self.pause = 0;
        }
        0
    }
}

/// Uses the kernel wherever it can run, and adds up the counts.
pub(super) struct Eager {
    blocks: usize,
    pub census: Census,
}

impl Eager {
    pub fn new(blocks: usize) -> Self {
        let census = Census::default();
        Self { blocks, census }
    }
}

impl Pace for Eager {
    const FEWEST_BYTES: usize = Round::BLOCK_READS;

    fn blocks(&self) -> usize {
        self.blocks
    }

    fn pause_after(&mut self, round: Census) -> usize {
        self.census.blocks += round.blocks;
        self.census.taken += round.taken;
        self.census.marks += round.marks;
        self.census.unknown += round.unknown;
        self.census.dropped += round.dropped;
        0
    }
}
