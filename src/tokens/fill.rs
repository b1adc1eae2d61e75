//! Filling a [`Tokens`]: rounds of the batch kernel, with the scanner for all that they leave.
//!
//! The scanner is the authority. A segment of the kernel is taken only while the two are *in step*:
//! the last token ended where the segment before it ends, in a start condition that the kernel serves.
//! For example, the kernel cuts `a=-b` into `a`, `=-` and `b`, and has no action for `=-`. The scanner
//! gives `=` and `-`, ends where that segment ends, and so `b` is taken from the kernel again.

use core::ops::ControlFlow::Continue;
use core::ops::Range;

use super::pace::{Census, Pace};
use super::scan::Flow;
use super::{Storable, Tokens};
use crate::automaton::{Automaton, SLOW};
use crate::batch::{BatchTables, Round};
use crate::simd::bitmaps::Bitmaps;
use crate::source::Sealed;
use crate::{Lex, Scanner};

impl<'s, T> Tokens<T>
where
    T: Storable + Lex<'s, Error = <T as Storable>::Error>,
{
    const TABLES: &'static BatchTables = <T as Lex<'s>>::Automaton::BATCH;

    /// Appends all the items of `scanner`, which is at the start of its source.
    #[inline(always)]
    pub(super) fn fill<P: Pace>(&mut self, scanner: Scanner<'s, T>, pace: &mut P) {
        let length = scanner.source.raw().len();
        let may_batch =
            const { Self::TABLES.conditions != 0 } && length >= P::shortest_source(Self::TABLES);
        if may_batch || length >= self.checkpoints.due {
            self.fill_long(scanner, may_batch, pace);
        } else {
            self.scan_all(scanner);
        }
    }

    #[inline(never)]
    fn fill_long(&mut self, mut scanner: Scanner<'s, T>, may_batch: bool, pace: &mut impl Pace) {
        let mut flow = Continue(());
        if const { Self::TABLES.conditions != 0 }
            && may_batch
            && let Some(simd) = Bitmaps::detect()
        {
            flow = self.run_rounds(simd, &mut scanner, pace);
        }
        if flow.is_continue() {
            let _ = self.scan_past(&mut scanner, usize::MAX);
        }
        self.checkpoints.ends_with_read_before = scanner.cursor.take_reads_before();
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
            self.scan_past(scanner, scanner.cursor.end.saturating_add(pause))?;
            let at = scanner.cursor.end;
            if bytes.len().saturating_sub(at) < P::FEWEST_BYTES {
                return Continue(());
            }
            let mut census = Census::default();
            if Self::is_served(scanner) {
                round.run::<<T as Lex<'s>>::Automaton>(simd, bytes, at, pace.blocks());
                census = self.take(simd, scanner, &round)?;
            }
            pause = pace.pause_after(census, Self::TABLES);
        }
    }

    #[inline(always)]
    fn is_served(scanner: &Scanner<'s, T>) -> bool {
        Self::TABLES.serves(scanner.machine.condition())
    }

    /// Appends the items of a round, which started in step with the scanner.
    ///
    /// Segments are appended in bulk, with a placeholder for each action that does more than name a
    /// variant. Those actions then run in a loop of their own, so no branch tells the two kinds apart.
    #[inline(always)]
    fn take(&mut self, simd: Bitmaps, scanner: &mut Scanner<'s, T>, round: &Round) -> Flow<Census> {
        let mut census = Census::new(round);
        let mut from = 0;
        'bulk: while from < round.count {
            let (group, mut compound) = round.next_compound(from);
            let to = round.count.min(group + 64);
            let first = self.len();
            self.append(simd, round, from..to);
            while compound != 0 {
                let index = group + compound.trailing_zeros() as usize;
                compound &= compound - 1;
                let (span, action) = (round.span(index), round.actions()[index]);
                let place = first + index - from;
                let item = if action == SLOW {
                    scanner.cursor.end = span.start;
                    None
                } else {
                    (scanner.cursor.start, scanner.cursor.end) = (span.start, span.end);
                    census.performed += 1;
                    match T::__act(scanner, action) {
                        Ok(Some(token)) if scanner.span() == span && Self::is_served(scanner) => {
                            match const { Self::TABLES.units } {
                                0 => self.push(token, span),
                                _ => self.tokens[place] = token,
                            }
                            continue;
                        }
                        item => item.transpose(),
                    }
                };
                self.tokens.truncate(place);
                self.spans.truncate(place);
                match item {
                    Some(Ok(token)) => self.push(token, scanner.span()),
                    Some(Err(error)) => self.push_error(error, scanner.span()),
                    None => {}
                }
                from = self.get_in_step(scanner, round, index)?;
                census.count_break(from - index);
                continue 'bulk;
            }
            (from, scanner.cursor.end) = (to, round.span(to - 1).end);
        }
        Continue(census)
    }

    /// Appends a token for each segment of `range`, or nothing if the lexer has no placeholder.
    #[inline(always)]
    fn append(&mut self, simd: Bitmaps, round: &Round, range: Range<usize>) {
        if const { Self::TABLES.units == 0 } {
            return;
        }
        let count = range.len();
        self.tokens.reserve(count);
        self.spans.reserve(count);
        let tokens = &mut self.tokens.spare_capacity_mut()[..count];
        let spans = &mut self.spans.spare_capacity_mut()[..count];
        // `extend` would not be inlined, and so would not be compiled for the instruction set.
        simd.run(
            tokens,
            #[inline(always)]
            move |tokens| {
                for (token, &action) in tokens.iter_mut().zip(&round.actions()[range.clone()]) {
                    let last = const { Self::TABLES.units.saturating_sub(1) };
                    token.write(T::__unit(action.min(last)).expect("the action is a unit's"));
                }
                round.write_spans(range, spans);
            },
        );
        // SAFETY: the two loops have written `count` entries each, or else they have panicked.
        unsafe { self.grow(count) };
    }

    /// Runs the scanner until it is in step after one of the segments from `from` on, or is past
    /// them all. Returns the index of the next segment.
    #[inline(never)]
    fn get_in_step(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        round: &Round,
        from: usize,
    ) -> Flow<usize> {
        for index in from..round.count {
            let end = round.span(index).end;
            while scanner.cursor.end < end {
                self.scan_some(scanner, 1)?;
            }
            if scanner.cursor.end == end && Self::is_served(scanner) {
                return Continue(index + 1);
            }
        }
        Continue(round.count)
    }
}
