//! Appending the items of the scanner to a [`Tokens`].
//!
//! There is one loop, [`scan`](Tokens::scan). It is compiled once for each way of stopping, because
//! a test that is not needed costs several percent on a simple grammar.

use core::ops::ControlFlow::{self, Break, Continue};

use super::{Storable, Tokens};
use crate::automaton::Automaton;
use crate::{Lex, Scanner};

/// Breaks when the scanner has given its last item.
pub(super) type Flow<C = ()> = ControlFlow<(), C>;

/// A guess at the bytes from one token to the next, to count the tokens between two checkpoints.
const BYTES_PER_TOKEN: usize = 8;

impl<'s, T> Tokens<T>
where
    T: Storable + Lex<'s, Error = <T as Storable>::Error>,
{
    /// Appends all the items of a source that needs no further checkpoint. The scanner stays in
    /// registers, since no call gets a pointer to it.
    #[inline(always)]
    pub(super) fn scan_all(&mut self, mut scanner: Scanner<'s, T>) {
        while self.scan(&mut scanner, usize::MAX, |_| false).is_continue() {}
        self.checkpoints.ends_with_read_before = scanner.cursor.take_reads_before();
    }

    /// Appends one item, and more until one ends at or after `offset`, with each checkpoint that is due.
    pub(super) fn scan_to(&mut self, scanner: &mut Scanner<'s, T>, offset: usize) -> Flow {
        loop {
            let stop = offset.min(self.checkpoints.due);
            self.scan(scanner, usize::MAX, |end| end >= stop)?;
            self.take_due_checkpoint(scanner);
            if scanner.cursor.end >= offset {
                return Continue(());
            }
        }
    }

    /// As [`scan_to`](Self::scan_to), but if `offset` lies ahead, it may go some way past it.
    #[inline]
    pub(super) fn scan_past(&mut self, scanner: &mut Scanner<'s, T>, offset: usize) -> Flow {
        let distance = offset.saturating_sub(scanner.cursor.end);
        let mut spacing = self.checkpoints.usual_spacing;
        if const {
            !<T as Lex<'s>>::Automaton::BATCH.has_identifier
                && <T as Lex<'s>>::Automaton::BATCH.conditions != 0
        } {
            // On a data format the scanner is so fast that the usual checkpoints would cost 3%.
            spacing = spacing.saturating_mul(4);
        }
        let most = distance.min(spacing) / BYTES_PER_TOKEN + 1;
        loop {
            self.scan_some(scanner, most)?;
            self.take_due_checkpoint(scanner);
            if scanner.cursor.end >= offset {
                return Continue(());
            }
        }
    }

    /// Appends at least one item, and at most `most`.
    #[inline(never)]
    pub(super) fn scan_some(&mut self, scanner: &mut Scanner<'s, T>, most: usize) -> Flow {
        // This is so already. Storing it lets the optimiser drop the tests for a stream.
        scanner.cursor.partial = false;
        self.scan(scanner, most, |_| false)
    }

    #[inline]
    fn take_due_checkpoint(&mut self, scanner: &mut Scanner<'s, T>) {
        if scanner.cursor.end >= self.checkpoints.due {
            self.checkpoints
                .add(scanner, self.tokens.len(), self.errors.len());
        }
    }

    /// Appends at least one item, and at most `most`. It stops after an error, after a token whose end
    /// `is_far_enough`, and where the vectors are full.
    ///
    /// It writes to the spare capacity, because `push` would load and store both lengths each time.
    #[inline(always)]
    fn scan(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        most: usize,
        is_far_enough: impl Fn(usize) -> bool,
    ) -> Flow {
        self.tokens.reserve(1);
        self.spans.reserve(1);
        let tokens = self.tokens.spare_capacity_mut();
        let spans = self.spans.spare_capacity_mut();
        let room = tokens.len().min(spans.len()).min(most);
        let (tokens, spans) = (&mut tokens[..room], &mut spans[..room]);
        let (mut count, mut flow) = (0, Continue(()));
        while count < room {
            match scanner.next() {
                Some(Ok(token)) => tokens[count].write(token),
                Some(Err(error)) => {
                    // SAFETY: `count` spare entries of both vectors have just been written.
                    unsafe { self.grow(count) };
                    self.push_error(error, scanner.span());
                    return Continue(());
                }
                None => {
                    flow = Break(());
                    break;
                }
            };
            spans[count].write([scanner.cursor.start as u32, scanner.cursor.end as u32]);
            count += 1;
            if is_far_enough(scanner.cursor.end) {
                break;
            }
        }
        // SAFETY: as above.
        unsafe { self.grow(count) };
        flow
    }

    /// Makes `count` more tokens part of the list.
    ///
    /// # Safety
    ///
    /// That many entries of the spare capacity of `tokens` and of `spans` must have been written.
    #[inline(always)]
    pub(super) unsafe fn grow(&mut self, count: usize) {
        // SAFETY: the caller promises that the entries exist and are initialised.
        unsafe {
            self.tokens.set_len(self.tokens.len() + count);
            self.spans.set_len(self.spans.len() + count);
        }
    }
}
