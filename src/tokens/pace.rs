//! Dividing a source between the batch kernel and the scanner.
//!
//! The kernel is slower than the scanner on text that has few tokens to a block, or many that it
//! cannot finish. So each round is judged by its counts. After a round that did not pay, the scanner
//! takes over for some distance, and the distance grows fourfold each time that this happens again. For
//! example, on Russian prose the kernel soon runs for only eight blocks in every 256 KB.

use crate::batch::{BatchTables, Round};
use crate::simd::bitmaps::Bitmaps;

/// What the batch kernel did.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Census {
    /// The blocks that it classified.
    pub blocks: usize,
    /// The blocks in which it skipped a part of a line comment.
    pub comments: usize,
    /// The segments that became tokens without the scanner.
    pub taken: usize,
    /// The marks, at each of which it asked the fast path.
    pub marks: usize,
    /// The bytes that the fast path read at a mark before giving up. It has no memo of them.
    pub wasted: usize,
    /// The segments that the lookup had no action for, at each of which it asked the fast path.
    pub unknown: usize,
    /// The segments whose action did more than name a variant.
    pub performed: usize,
    /// The segments that did not become exactly one token, so that the scanner took over.
    pub breaks: usize,
    /// The segments that were dropped, because a token of the scanner or of a callback covered them.
    pub dropped: usize,
}

impl Census {
    /// The counts of `round`, if all its segments are taken.
    #[inline]
    pub(super) fn new(round: &Round) -> Self {
        Self {
            blocks: round.blocks,
            comments: round.comments,
            taken: round.count,
            marks: round.marks,
            wasted: round.wasted,
            unknown: round.unknown,
            ..Self::default()
        }
    }

    /// Counts a break, after which the scanner passed `segments` segments.
    #[inline]
    pub(super) fn count_break(&mut self, segments: usize) {
        self.breaks += 1;
        self.taken -= segments;
        self.dropped += segments - 1;
    }

    /// Whether this build has a kernel for this processor.
    pub fn has_kernel() -> bool {
        Bitmaps::detect().is_some()
    }
}

/// A policy for using the kernel.
pub(super) trait Pace {
    /// The fewest remaining bytes for which a round is started.
    const FEWEST_BYTES: usize;

    /// The length of the shortest source for which the kernel is tried.
    fn shortest_source(tables: &BatchTables) -> usize;

    /// The most blocks of the next round.
    fn blocks(&self) -> usize;

    /// Judges a round, and returns how many bytes the scanner takes before the next.
    fn pause_after(&mut self, round: Census, tables: &BatchTables) -> usize;
}

/// Uses the kernel while it pays.
pub(super) struct Adaptive {
    /// What the rounds have saved over the scanner, in units of about one instruction.
    credit: isize,
    /// The length of the last pause, or 0 after a round that paid.
    pause: usize,
}

impl Adaptive {
    /// The blocks of a round that only tries whether the kernel pays.
    const TRIAL_BLOCKS: usize = 8;
    const SHORTEST_PAUSE: usize = 4 * 1024;
    const LONGEST_PAUSE: usize = Self::SHORTEST_PAUSE.saturating_mul(64);
    /// Good rounds can excuse later bad ones only up to this much.
    const MOST_CREDIT: isize = 32_000;

    pub fn new() -> Self {
        Self {
            credit: 0,
            pause: 0,
        }
    }
}

impl Pace for Adaptive {
    const FEWEST_BYTES: usize = 256;

    /// A trial that fails costs as much as scanning a few hundred bytes, and without an identifier
    /// most trials fail.
    #[inline]
    fn shortest_source(tables: &BatchTables) -> usize {
        if tables.has_identifier {
            2 * 1024
        } else {
            32 * 1024
        }
    }

    fn blocks(&self) -> usize {
        match self.credit {
            ..=0 => Self::TRIAL_BLOCKS,
            _ => Round::MOST_BLOCKS,
        }
    }

    #[inline]
    fn pause_after(&mut self, round: Census, tables: &BatchTables) -> usize {
        // The scanner's time for a token, less the kernel's. Most of it is mispredicted branches.
        let per_token = if tables.has_identifier { 75 } else { 25 };
        let saving = per_token * round.taken + 160 * round.comments;
        // Text that often leaves the kernel tends to be regular, and then the scanner is faster than
        // assumed above. So the ways out are priced at about twice their time.
        let cost = 500
            + 270 * round.blocks
            + 400 * round.marks
            + 4 * round.wasted
            + 300 * round.unknown
            + 25 * round.performed
            + 900 * round.breaks
            + 20 * round.dropped;
        let gain = saving as isize - cost as isize;
        self.credit = (self.credit + gain).min(Self::MOST_CREDIT);
        if self.credit < 0 {
            self.credit = 0;
            self.pause = match tables.has_identifier {
                true => self
                    .pause
                    .saturating_mul(4)
                    .clamp(Self::SHORTEST_PAUSE, Self::LONGEST_PAUSE),
                false => Self::LONGEST_PAUSE,
            };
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

    fn shortest_source(_: &BatchTables) -> usize {
        Self::FEWEST_BYTES
    }

    fn blocks(&self) -> usize {
        self.blocks
    }

    fn pause_after(&mut self, round: Census, _: &BatchTables) -> usize {
        self.census.blocks += round.blocks;
        self.census.comments += round.comments;
        self.census.taken += round.taken;
        self.census.marks += round.marks;
        self.census.wasted += round.wasted;
        self.census.unknown += round.unknown;
        self.census.performed += round.performed;
        self.census.breaks += round.breaks;
        self.census.dropped += round.dropped;
        0
    }
}
