//! Filling a [`Tokens`]: rounds of the batch kernel, with the scanner for all that they leave.
//!
//! The scanner is the authority. A segment of the kernel is taken only while the two are *in step*:
//! the last token ended where the segment before it ends, in a start condition that the kernel serves.
//! For example, the kernel cuts `a=-b` into `a`, `=-` and `b`, and has no action for `=-`. The scanner
//! gives `=` and `-`, ends where that segment ends, and so `b` is taken from the kernel again.

use core::ops::ControlFlow::{self, Break, Continue};

use super::pace::{Census, Pace};
use super::{Storable, Tokens};
use crate::automaton::{Action, Automaton, SLOW};
use crate::batch::{BatchTables, Round};
use crate::simd::bitmaps::Bitmaps;
use crate::source::Sealed;
use crate::{Lex, Scanner};

/// Breaks when the scanner has given its last item.
type Flow<C = ()> = ControlFlow<(), C>;

impl<'s, T> Tokens<T>
where
    T: Storable + Lex<'s, Error = <T as Storable>::Error>,
{
    const TABLES: &'static BatchTables = <T as Lex<'s>>::Automaton::BATCH;

    /// Appends all the remaining items of `scanner`.
    #[inline]
    pub(super) fn fill<P: Pace>(&mut self, scanner: &mut Scanner<'s, T>, pace: &mut P) {
        if const { Self::TABLES.conditions != 0 }
            && scanner.source.raw().len() >= P::FEWEST_BYTES
            && let Some(simd) = Bitmaps::detect()
            && self.run_rounds(simd, scanner, pace).is_break()
        {
            return;
        }
        let _ = self.scan_with_checkpoints(scanner, usize::MAX);
    }

    /// Alternates between the kernel and the scanner until few bytes remain.
    #[inline(never)]
    fn run_rounds<P: Pace>(
        &mut self,
        simd: Bitmaps,
        scanner: &mut Scanner<'s, T>,
        pace: &mut P,
    ) -> Flow {
        let bytes = scanner.source.raw();
        let mut round = Round::new();
        let mut pause = 0;
        loop {
            // The scanner takes at least one item: the first of the source, which may follow a byte
            // order mark, or the one at which the last round stopped.
            self.scan_with_checkpoints(scanner, scanner.cursor.end.saturating_add(pause))?;
            let at = scanner.cursor.end;
            if bytes.len().saturating_sub(at) < P::FEWEST_BYTES {
                return Continue(());
            }
            let mut census = Census::default();
            if Self::is_served(scanner) {
                round.run::<<T as Lex<'s>>::Automaton>(simd, bytes, at, pace.blocks());
                census = self.take(scanner, &round)?;
            }
            pause = pace.pause_after(census);
        }
    }

    #[inline(always)]
    fn is_served(scanner: &Scanner<'s, T>) -> bool {
        Self::TABLES.serves(scanner.machine.condition())
    }

    /// As [`scan_to`](Self::scan_to), and takes each checkpoint that is due.
    #[inline]
    pub(super) fn scan_with_checkpoints(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        offset: usize,
    ) -> Flow {
        loop {
            self.scan_to(scanner, offset.min(self.checkpoints.due))?;
            if scanner.cursor.end >= self.checkpoints.due {
                self.checkpoints
                    .add(scanner, self.tokens.len(), self.errors.len());
            }
            if scanner.cursor.end >= offset {
                return Continue(());
            }
        }
    }

    /// Appends one item of the scanner, and more until one ends at or after `offset`.
    #[inline(never)]
    fn scan_to(&mut self, scanner: &mut Scanner<'s, T>, offset: usize) -> Flow {
        loop {
            match scanner.next() {
                Some(Ok(token)) => self.push(token, scanner.cursor.start..scanner.cursor.end),
                Some(Err(error)) => self.push_error(error, scanner.span()),
                None => return Break(()),
            }
            if scanner.cursor.end >= offset {
                return Continue(());
            }
        }
    }

    /// Appends the items of a round, which started in step with the scanner.
    #[inline(always)]
    fn take(&mut self, scanner: &mut Scanner<'s, T>, round: &Round) -> Flow<Census> {
        let (starts, ends, actions) = round.segments();
        let mut census = Census {
            blocks: round.blocks,
            marks: round.marks,
            ..Census::default()
        };
        let mut index = 0;
        while index < actions.len() {
            let units = self.take_units(&starts[index..], &ends[index..], &actions[index..]);
            index += units;
            census.taken += units;
            let Some(&action) = actions.get(index) else {
                scanner.cursor.end = ends[index - 1] as usize;
                break;
            };
            let span = starts[index] as usize..ends[index] as usize;
            if action == SLOW {
                scanner.cursor.end = span.start;
                census.unknown += 1;
            } else {
                (scanner.cursor.start, scanner.cursor.end) = (span.start, span.end);
                census.taken += 1;
                match T::__act(scanner, action) {
                    Ok(Some(token)) => self.push(token, scanner.cursor.start..scanner.cursor.end),
                    Ok(None) => {}
                    Err(error) => self.push_error(error, scanner.span()),
                }
                if scanner.cursor.end == span.end && Self::is_served(scanner) {
                    index += 1;
                    continue;
                }
            }
            let passed = self.get_in_step(scanner, &ends[index..])?;
            index += passed;
            census.dropped += passed - 1;
        }
        Continue(census)
    }

    /// Appends the leading segments whose action only names a variant, and returns their number.
    #[inline(always)]
    fn take_units(&mut self, starts: &[u32], ends: &[u32], actions: &[Action]) -> usize {
        let units = Self::TABLES.units;
        // Whole groups are tested without an early exit, which lets the compiler use vectors.
        let is_clean = |group: &&[Action; 16]| group.iter().fold(true, |all, &a| all & (a < units));
        let clean = 16 * actions.as_chunks().0.iter().take_while(is_clean).count();
        let count = clean + actions[clean..].iter().take_while(|&&a| a < units).count();
        let last = units.saturating_sub(1);
        let unit = |&action: &Action| T::__unit(action.min(last)).expect("the action is a unit's");
        self.tokens.extend(actions[..count].iter().map(unit));
        let spans = starts[..count].iter().zip(ends);
        self.spans.extend(spans.map(|(&start, &end)| [start, end]));
        count
    }

    /// Runs the scanner until it is in step after one of the segments that end at `ends`, or is past
    /// them all. Returns how many of them are behind it.
    #[inline(never)]
    fn get_in_step(&mut self, scanner: &mut Scanner<'s, T>, ends: &[u32]) -> Flow<usize> {
        for (index, &end) in ends.iter().enumerate() {
            if scanner.cursor.end < end as usize {
                self.scan_to(scanner, end as usize)?;
            }
            if scanner.cursor.end == end as usize && Self::is_served(scanner) {
                return Continue(index + 1);
            }
        }
        Continue(ends.len())
    }
}
