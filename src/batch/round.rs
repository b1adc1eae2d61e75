//! One round of the kernel: the offsets and the actions of the next few hundred segments.
//!
//! A round reads a bounded number of blocks, and shows the fast path a bounded window. So its work is
//! bounded too, even if it guesses wrong from the first byte and all of it is thrown away.

use core::marker::PhantomData;

use super::guess::{Carry, Guess, STRIDE, guess};
use super::lookup::{self, LONG};
use crate::automaton::{Action, Automaton, Caution, SKIP, SLOW};
use crate::simd::bitmaps::{Bitmaps, Job};

/// A round takes no further block once it has this many segments.
const MOST_SEGMENTS: usize = 512;
/// The entries of each array: a last block can add 63 segments, and a token of the fast path.
const CAPACITY: usize = MOST_SEGMENTS + 64;
/// How far past its start a round reads.
const WINDOW: usize = 16 * 1024;

/// The segments of a round. One value is reused for all the rounds of a source.
pub(crate) struct Round {
    starts: [u32; CAPACITY],
    ends: [u32; CAPACITY],
    actions: [Action; CAPACITY],
    /// The length of each segment, up to [`LONG`].
    lengths: [u8; CAPACITY],
    /// The index and the action of each token that the fast path matched.
    matched: [(u16, Action); Self::MOST_BLOCKS],
    count: usize,
    /// How many blocks the round classified.
    pub blocks: usize,
    /// How many marks it met.
    pub marks: usize,
}

impl Round {
    /// The most blocks of a round.
    pub const MOST_BLOCKS: usize = 128;
    /// The bytes that a block needs: its own, and the rest of a key that starts in it.
    pub const BLOCK_READS: usize = 64 + 8;

    pub fn new() -> Self {
        Self {
            starts: [0; CAPACITY],
            ends: [0; CAPACITY],
            actions: [0; CAPACITY],
            lengths: [0; CAPACITY],
            matched: [(0, 0); Self::MOST_BLOCKS],
            count: 0,
            blocks: 0,
            marks: 0,
        }
    }

    /// The start, the end and the action of each segment. The action is `SLOW` if only the scanner
    /// can tell. All that lies between two segments is skipped text.
    #[inline(always)]
    pub fn segments(&self) -> (&[u32], &[u32], &[Action]) {
        let count = self.count;
        (
            &self.starts[..count],
            &self.ends[..count],
            &self.actions[..count],
        )
    }

    /// Finds the segments from `at`, where a token of `bytes` ended, in at most `blocks` blocks.
    /// The offsets in `bytes` must fit a `u32`, or the segments are wrong.
    #[inline]
    pub fn run<A: Automaton>(&mut self, simd: Bitmaps, bytes: &[u8], at: usize, blocks: usize) {
        let end = bytes.len().min(at.saturating_add(WINDOW));
        simd.run(RoundJob::<A> {
            round: self,
            bytes: &bytes[..end.min(u32::MAX as usize)],
            at,
            blocks: blocks.min(Self::MOST_BLOCKS),
            automaton: PhantomData,
        });
    }

    /// Fills `starts`, `ends` and `matched`, and returns how many entries `matched` has.
    ///
    /// Each of the first `count` starts lies in a block, and so has eight bytes after it.
    #[inline(always)]
    fn cut<A: Automaton>(
        &mut self,
        simd: Bitmaps,
        bytes: &[u8],
        mut base: usize,
        limit: usize,
    ) -> usize {
        let (mut started, mut ended, mut matched, mut blocks) = (0, 0, 0, 0);
        let mut carry = Carry::START;
        self.marks = 0;
        while blocks < limit && (started | ended) < MOST_SEGMENTS {
            let Some(block) = bytes.get(base..base + Self::BLOCK_READS) else {
                break;
            };
            blocks += 1;
            let Guess {
                starts,
                ends,
                marks,
            } = guess(simd, A::BATCH, first(block), &mut carry);
            let through_mark = marks ^ marks.wrapping_sub(1);
            let starts = starts & through_mark;
            simd.offsets(starts, base as u32, first_mut(&mut self.starts[started..]));
            simd.offsets(ends, base as u32, first_mut(&mut self.ends[ended..]));
            started += starts.count_ones() as usize;
            if marks == 0 {
                ended += ends.count_ones() as usize;
                base += STRIDE;
                continue;
            }

            // The marked segment is the last that started.
            self.marks += 1;
            let Some(index) = started.checked_sub(1) else {
                break;
            };
            ended = index;
            let start = match starts.checked_ilog2() {
                Some(bit) => base + bit as usize,
                None => self.starts[ended] as usize,
            };
            let Some((action, end)) = match_one::<A>(bytes, start) else {
                break;
            };
            self.ends[ended] = end as u32;
            self.matched[matched % Self::MOST_BLOCKS] = (ended as u16, action);
            let kept = usize::from(action != SKIP);
            (ended, matched) = (ended + kept, matched + kept);
            (started, base, carry) = (ended, end, Carry::START);
        }
        (self.count, self.blocks) = (started.min(ended), blocks);
        matched
    }
}

#[inline(always)]
fn first(bytes: &[u8]) -> &[u8; 64] {
    &bytes.as_chunks().0[0]
}

#[inline(always)]
fn first_mut(offsets: &mut [u32]) -> &mut [u32; 64] {
    &mut offsets.as_chunks_mut().0[0]
}

/// The action and the end of the token at `start`, if the fast path can tell from `bytes` alone.
#[inline(always)]
fn match_one<A: Automaton>(bytes: &[u8], start: usize) -> Option<(Action, usize)> {
    if A::BATCH.conditional.contains(&bytes[start]) {
        return None;
    }
    let caution = Caution {
        partial: true,
        wary: false,
    };
    let found = A::find(bytes, start, 0, caution);
    let is_match = found.action != SLOW && found.start == start && found.end <= bytes.len();
    is_match.then_some((found.action, found.end))
}

struct RoundJob<'a, A> {
    round: &'a mut Round,
    bytes: &'a [u8],
    at: usize,
    blocks: usize,
    automaton: PhantomData<A>,
}

impl<A: Automaton> Job for RoundJob<'_, A> {
    #[inline(always)]
    fn run(self, simd: Bitmaps) {
        let Self { round, bytes, .. } = self;
        let matched = round.cut::<A>(simd, bytes, self.at, self.blocks);
        let count = round.count;
        let (starts, lengths) = (&round.starts[..count], &mut round.lengths[..count]);
        for ((length, start), end) in lengths.iter_mut().zip(starts).zip(&round.ends) {
            *length = end.wrapping_sub(*start).min(LONG) as u8;
        }
        let masks = const { &lookup::masks(A::BATCH.fold) };
        for ((action, &start), &length) in round.actions.iter_mut().zip(starts).zip(&*lengths) {
            debug_assert!(start as usize + 8 <= bytes.len());
            // SAFETY: `cut` took each of these starts from a bitmap of a block of `bytes`, and it
            // reads a block only if eight more bytes follow it. An array of bytes needs no alignment.
            let text = unsafe { bytes.as_ptr().add(start as usize).cast::<[u8; 8]>().read() };
            *action = lookup::action(
                A::BATCH,
                u64::from_le_bytes(text) | masks[usize::from(length)],
            );
        }
        for &(index, action) in &round.matched[..matched] {
            round.actions[usize::from(index)] = action;
        }
    }
}
