//! One round of the kernel: the offsets and the actions of the next few hundred segments.
//!
//! A round reads a bounded number of blocks, and shows the fast path a bounded window. So its work is
//! bounded too, even if it guesses wrong from the first byte and all of it is thrown away.
//!
//! Each pass is a function of its own, because a small function keeps its values in registers.

use core::mem::MaybeUninit;
use core::ops::Range;

use super::guess::{Carry, Guess, STRIDE, guess};
use super::lookup::{self, LONG};
use super::{BatchTables, ByteClass};
use crate::Span;
use crate::automaton::{Action, Automaton, Caution, SKIP, SLOW};
use crate::simd::bitmaps::Bitmaps;

/// A round takes no further block once it has this many segments.
const MOST_SEGMENTS: usize = 704;
/// The entries of each array. A last block can add 64 segments, and the passes work in whole groups.
const CAPACITY: usize = MOST_SEGMENTS + 128;
/// How far past its start a round reads. Offsets from that start fit a `u16`.
const WINDOW: usize = 16 * 1024;
/// The segments that one iteration of the lookup takes.
const GROUP: usize = 8;

/// Where segments start and end in a block.
#[derive(Clone, Copy, Default)]
struct Edges {
    /// The offset of the block, in every lane.
    base: [u16; 8],
    starts: u64,
    ends: u64,
    /// The index of the first segment that starts in the block.
    started: u16,
    /// The index of the first segment that ends in the block.
    ended: u16,
}

/// A marked segment, which the fast path has matched.
#[derive(Clone, Copy, Default)]
struct Matched {
    index: u16,
    end: u16,
    action: Action,
}

/// The segments of a round. All that lies between two segments is skipped text.
///
/// One value is reused for all the rounds of a source.
pub(crate) struct Round {
    /// The offset in the source from which `starts` and `ends` count.
    origin: usize,
    starts: [u16; CAPACITY],
    ends: [u16; CAPACITY],
    /// The length of each segment, up to [`LONG`].
    lengths: [u8; CAPACITY],
    actions: [Action; CAPACITY],
    /// A bit for each segment whose action does more than name a variant.
    compound: [u64; CAPACITY / 64],
    edges: [Edges; Self::MOST_BLOCKS],
    matched: [Matched; Self::MOST_BLOCKS],
    /// How many segments there are.
    pub count: usize,
    /// How many blocks the round classified.
    pub blocks: usize,
    /// In how many of them it skipped a part of a line comment.
    pub comments: usize,
    /// How many marks it met.
    pub marks: usize,
    /// How many bytes the fast path read before it gave up at the last mark.
    pub wasted: usize,
    /// How many segments the lookup had no action for.
    pub unknown: usize,
}

impl Round {
    /// The most blocks of a round. Each has a bit in a `u64`.
    pub const MOST_BLOCKS: usize = 64;
    /// The bytes that a block needs: its own, and the rest of a key that starts in it.
    pub const BLOCK_READS: usize = 64 + 8;

    #[inline]
    pub fn new() -> Self {
        Self {
            origin: 0,
            starts: [0; CAPACITY],
            ends: [0; CAPACITY],
            lengths: [0; CAPACITY],
            actions: [0; CAPACITY],
            compound: [0; CAPACITY / 64],
            edges: [Edges::default(); Self::MOST_BLOCKS],
            matched: [Matched::default(); Self::MOST_BLOCKS],
            count: 0,
            blocks: 0,
            comments: 0,
            marks: 0,
            wasted: 0,
            unknown: 0,
        }
    }

    /// Where a segment lies in the source.
    #[inline(always)]
    pub fn span(&self, index: usize) -> Span {
        self.origin + usize::from(self.starts[index])..self.origin + usize::from(self.ends[index])
    }

    /// Writes the start and the end of each segment of `range`, in a source of under 4 GiB.
    #[inline(always)]
    pub fn write_spans(&self, range: Range<usize>, out: &mut [MaybeUninit<[u32; 2]>]) {
        let origin = self.origin as u32;
        let (starts, ends) = (&self.starts[range.clone()], &self.ends[range]);
        for ((span, &start), &end) in out.iter_mut().zip(starts).zip(ends) {
            span.write([origin + u32::from(start), origin + u32::from(end)]);
        }
    }

    /// The action of each segment. It is `SLOW` where only the scanner can tell.
    #[inline(always)]
    pub fn actions(&self) -> &[Action] {
        &self.actions[..self.count]
    }

    /// Finds the first segment from `index` on whose action does more than name a variant. Returns
    /// the start of its group of 64, and a bit for it and for each later one in that group.
    #[inline(always)]
    pub fn next_compound(&self, index: usize) -> (usize, u64) {
        let mut group = index / 64;
        let mut bits = self.compound[group] & u64::MAX << (index % 64);
        while bits == 0 && 64 * (group + 1) < self.count {
            group += 1;
            bits = self.compound[group];
        }
        (64 * group, bits)
    }

    /// Finds the segments from `at`, where a token of `bytes` ended, in at most `blocks` blocks.
    #[inline]
    pub fn run<A: Automaton>(&mut self, simd: Bitmaps, bytes: &[u8], at: usize, blocks: usize) {
        let bytes = &bytes[..bytes.len().min(at.saturating_add(WINDOW))];
        self.origin = at;
        let blocks = blocks.min(Self::MOST_BLOCKS);
        let (edges, matched) = simd.run(
            self,
            #[inline(always)]
            move |round| round.cut::<A>(simd, bytes, blocks),
        );
        simd.run(
            self,
            #[inline(always)]
            move |round| round.find_offsets(simd, edges),
        );
        simd.run(
            self,
            #[inline(always)]
            move |round| round.look_up::<A>(&bytes[at..]),
        );
        for &Matched { index, end, action } in &self.matched[..matched] {
            (
                self.ends[usize::from(index)],
                self.actions[usize::from(index)],
            ) = (end, action);
        }
        simd.run(
            self,
            #[inline(always)]
            move |round| round.find_compound::<A>(simd, bytes),
        );
    }

    /// Fills `edges` and `matched`, and returns a bit for each entry of `edges` that is not empty,
    /// and the number of entries in `matched`.
    #[inline(always)]
    fn cut<A: Automaton>(&mut self, simd: Bitmaps, bytes: &[u8], limit: usize) -> (u64, usize) {
        let window = &bytes[self.origin..];
        let (mut started, mut ended, mut base, mut blocks) = (0, 0, 0, 0);
        // The entries of `edges` before `restart` precede the last token of the fast path.
        let (mut filled, mut restart, mut matched) = (0, 0, 0);
        let mut carry = Carry::START;
        let bases = window.len().saturating_sub(Self::BLOCK_READS - 1);
        (self.marks, self.comments, self.wasted) = (0, 0, 0);
        while blocks < limit && started < MOST_SEGMENTS && base < bases {
            // SAFETY: `base < bases`, so more than 64 bytes follow. They need no alignment.
            let block = unsafe { &*window.as_ptr().add(base).cast::<[u8; 64]>() };
            let Guess {
                starts,
                ends,
                marks,
                comments,
            } = guess(simd, A::BATCH, block, &mut carry);
            self.comments += usize::from(comments != 0);
            let edges = &mut self.edges[blocks % Self::MOST_BLOCKS];
            filled |= u64::from(starts | ends != 0) << blocks;
            blocks += 1;
            *edges = Edges {
                base: [base as u16; 8],
                starts,
                ends,
                started: started as u16,
                ended: ended as u16,
            };
            if marks == 0 {
                started += starts.count_ones() as usize;
                ended += ends.count_ones() as usize;
                base += STRIDE;
                continue;
            }

            // The marked segment is the last that starts at or before the first mark.
            let starts = starts & (marks ^ marks.wrapping_sub(1));
            edges.starts = starts;
            started += starts.count_ones() as usize;
            self.marks += 1;
            let mut with_start = self.edges[restart..blocks].iter().rev();
            let Some(last) = with_start.find(|edges| edges.starts != 0) else {
                break;
            };
            let start = usize::from(last.base[0]) + last.starts.ilog2() as usize;
            ended = started - 1;
            let (action, end) = match_one::<A>(bytes, self.origin + start);
            if action == SLOW {
                self.wasted = end.saturating_sub(self.origin + start).min(WINDOW);
                break;
            }
            base = end - self.origin;
            let (index, end) = (ended as u16, base as u16);
            self.matched[matched % Self::MOST_BLOCKS] = Matched { index, end, action };
            let kept = usize::from(action != SKIP);
            (ended, matched) = (ended + kept, matched + kept);
            (started, restart, carry) = (ended, blocks, Carry::START);
        }
        (self.count, self.blocks) = (started.min(ended), blocks);
        (filled, matched)
    }

    /// Fills `starts` and `ends` from each entry of `edges` that has a bit in `filled`.
    #[inline(always)]
    fn find_offsets(&mut self, simd: Bitmaps, mut filled: u64) {
        while filled != 0 {
            let edges = &self.edges[filled.trailing_zeros() as usize];
            filled &= filled - 1;
            let starts = room(&mut self.starts, edges.started);
            let ends = room(&mut self.ends, edges.ended);
            simd.offsets(edges.starts, edges.base, starts);
            simd.offsets(edges.ends, edges.base, ends);
        }
    }

    /// Fills `actions`. `window` is the source from the origin on.
    #[inline(always)]
    fn look_up<A: Automaton>(&mut self, window: &[u8]) {
        let Some(last_key) = window.len().checked_sub(8) else {
            return;
        };
        let count = self.count.next_multiple_of(32);
        let (starts, lengths) = (&mut self.starts[..count], &mut self.lengths[..count]);
        for ((length, start), end) in lengths.iter_mut().zip(&mut *starts).zip(&self.ends) {
            *length = end.wrapping_sub(*start).min(LONG) as u8;
            // This changes only entries past the segments, which hold anything.
            *start = (*start).min(last_key as u16);
        }
        let masks = const { &lookup::masks(A::BATCH.fold) };
        let inputs = (starts.as_chunks::<GROUP>().0.iter()).zip(lengths.as_chunks::<GROUP>().0);
        let outputs = &mut self.actions.as_chunks_mut::<GROUP>().0[..self.count.div_ceil(GROUP)];
        for (actions, (starts, lengths)) in outputs.iter_mut().zip(inputs) {
            for lane in 0..GROUP {
                // SAFETY: the loop above made each start at most `last_key`, so eight bytes of `window`
                // follow it. An array of bytes needs no alignment.
                let text = unsafe {
                    window
                        .as_ptr()
                        .add(starts[lane].into())
                        .cast::<[u8; 8]>()
                        .read()
                };
                let key = u64::from_le_bytes(text) | masks[usize::from(lengths[lane])];
                actions[lane] = lookup::action(A::BATCH, key);
            }
        }
    }

    /// Fills `compound`, after asking the fast path about each segment that has no action yet.
    #[inline(always)]
    fn find_compound<A: Automaton>(&mut self, simd: Bitmaps, bytes: &[u8]) {
        let BatchTables { units, .. } = *A::BATCH;
        self.unknown = 0;
        for group in 0..self.count.div_ceil(64) {
            let live = u64::MAX >> (64 * (group + 1)).saturating_sub(self.count);
            self.compound[group] = self.at_least(simd, group, units) & live;
            if self.compound[group] == 0 {
                continue;
            }
            let mut unknown = self.at_least(simd, group, SLOW) & live;
            self.unknown += unknown.count_ones() as usize;
            while unknown != 0 {
                let bit = unknown.trailing_zeros();
                let index = 64 * group + bit as usize;
                unknown &= unknown - 1;
                let span = self.span(index);
                // A longer token would be of no use, so the fast path is not allowed to read far.
                let near = &bytes[..bytes.len().min(span.end.saturating_add(48))];
                let (action, end) = match_one::<A>(near, span.start);
                if action != SLOW && end == span.end {
                    self.actions[index] = action;
                    self.compound[group] ^= u64::from(action < units) << bit;
                }
            }
        }
    }

    /// A bit for each action in a group of 64 that is `lowest` or more.
    #[inline(always)]
    fn at_least(&self, simd: Bitmaps, group: usize, lowest: Action) -> u64 {
        let mut flags = [0; 64];
        for (flag, &action) in flags
            .iter_mut()
            .zip(&self.actions.as_chunks::<64>().0[group])
        {
            *flag = u8::from(action >= lowest).wrapping_neg();
        }
        simd.test(simd.load(&flags), &ByteClass::NonAscii)
    }
}

/// The 64 entries from `index` on.
#[inline(always)]
fn room(offsets: &mut [u16; CAPACITY], index: u16) -> &mut [u16; 64] {
    &mut offsets[usize::from(index)..usize::from(index) + 64]
        .as_chunks_mut()
        .0[0]
}

/// The action and the end of the token at `start`. If the fast path cannot tell from `bytes` alone, they
/// are `SLOW` and about how far it read.
#[inline(never)]
fn match_one<A: Automaton>(bytes: &[u8], start: usize) -> (Action, usize) {
    if !A::BATCH.conditional.is_empty() && A::BATCH.conditional.contains(&bytes[start]) {
        return (SLOW, start);
    }
    let caution = Caution {
        partial: true,
        wary: false,
    };
    let found = A::find(bytes, start, 0, caution);
    let is_match = found.start == start && found.end <= bytes.len();
    (if is_match { found.action } else { SLOW }, found.end)
}
