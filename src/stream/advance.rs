//! How a stream continues where the fast path cannot: with more input, or by the tables.
//!
//! Suppose that the buffer ends with `wh`. The fast path gives up, and the stream waits. If much more
//! input arrives, the fast path starts the token again. If only `i` arrives, the tables take over,
//! because their scan can stop and resume, and so input that comes a byte at a time takes linear time.

use super::Streamable;
use super::buffer::Frontier;
use super::inner::Inner;
use crate::Error;
use crate::automaton::{Action, Automaton, SKIP};
use crate::error::Cause;
use crate::scan::{Failure, Input, Memo, Progress, Step};
use crate::source::{Sealed, round_up};

/// What the stream was doing when its input ran out. While it waits, its cursor is empty, at the start
/// of the next match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Waiting {
    Nothing,
    /// Looking for the end of the match. The fast path last tried it when the buffer held `tried`
    /// bytes from its start.
    Match {
        tried: usize,
    },
    /// A match of this `length` is known, and its action needs a closer or a window after it.
    Action {
        action: Action,
        length: usize,
    },
    /// The stream is over, after an overflow.
    Never,
}

/// What comes next, before any token borrows the buffer.
///
/// The explicit tag lets the optimiser see which case a caller is in.
#[repr(u8)]
pub(super) enum Ready {
    Action(Action),
    /// No rule matches.
    Failure(Failure),
    PastTokenLimit,
    /// Bytes that are not UTF-8, with the first of them.
    InvalidUtf8(u8),
    Overflow,
    /// The input has ended, but a mode may still be pushed.
    End,
    /// The stream is over, after an overflow.
    Stopped,
}

/// No item yet: the stream's loop starts again.
const AGAIN: Ready = Ready::Action(SKIP);

/// Where a stream gets more input.
pub(super) trait Refill {
    type Error;

    fn refill<T: Streamable>(&mut self, inner: &mut Inner<T>) -> Result<(), Self::Error>;
}

impl<T: Streamable> Inner<T> {
    /// Lets the fast path see no more than the limit on a token, and nothing while the stream waits.
    /// So neither condition has to be tested for each token.
    pub(super) fn show(&mut self) {
        self.buffer.show(match self.waiting {
            Waiting::Nothing => self.cursor.end.saturating_add(self.token_limit),
            _ => 0,
        });
    }

    /// Whether `action`, whose match ends at `end`, can run with no further test.
    #[inline]
    pub(super) fn can_run(&self, action: Action, end: usize) -> bool {
        action < T::Automaton::FIRST_READER
            || !T::Automaton::needs(action).closer && self.has_window(action, end)
    }

    /// Whether the buffer holds all that `action` may read after a token that ends at `end`.
    #[inline]
    fn has_window(&self, action: Action, end: usize) -> bool {
        let window = T::Automaton::needs(action).window();
        self.buffer.text().raw().len() - end >= window.unwrap_or(self.window.max(1))
    }

    /// What comes next, where the fast path read from `start` to `end` and gave up. It takes as much
    /// input as it needs.
    pub(super) fn decide<R: Refill>(
        &mut self,
        start: usize,
        end: usize,
        input: &mut R,
    ) -> Result<Ready, R::Error> {
        let ready = match self.waiting {
            Waiting::Nothing => self.after_fast_path(start, end),
            _ => self.resume(),
        };
        self.wait(ready, input)
    }

    /// Reads the closer or the window that `action` needs after the match at the cursor.
    pub(super) fn read_ahead<R: Refill>(
        &mut self,
        action: Action,
        input: &mut R,
    ) -> Result<Ready, R::Error> {
        let ready = self.release(action);
        self.wait(ready, input)
    }

    /// Takes input until something is `ready`.
    fn wait<R: Refill>(
        &mut self,
        mut ready: Option<Ready>,
        input: &mut R,
    ) -> Result<Ready, R::Error> {
        loop {
            self.show();
            if let Some(ready) = ready {
                return Ok(ready);
            }
            input.refill(self)?;
            ready = self.resume();
        }
    }

    /// Here and below, `None` asks for more input.
    fn after_fast_path(&mut self, start: usize, end: usize) -> Option<Ready> {
        (self.cursor.start, self.cursor.end) = (start, start);
        let (shown, length) = (self.buffer.shown().len(), self.buffer.text().raw().len());
        self.show();
        // The fast path may have used up what it was shown on a long run of spaces.
        if end >= shown && self.buffer.shown().len() > shown {
            return Some(AGAIN);
        }
        // Unless the memo is active, the fast path reads to the end only where the token may go on.
        if end == length && shown == length && self.cursor.partial && !self.cursor.caution().wary {
            return self.wait_for(Waiting::Match {
                tried: length - start,
            });
        }
        self.by_tables(length - start)
    }

    /// Continues with what the stream waited for.
    fn resume(&mut self) -> Option<Ready> {
        let held = self.buffer.text().raw().len() - self.cursor.start;
        match core::mem::replace(&mut self.waiting, Waiting::Nothing) {
            // The fast path starts the token again, which stays linear if it sees twice as much.
            Waiting::Match { tried }
                if held > tried.saturating_mul(2) && self.progress.is_at_start() =>
            {
                self.progress = Progress::START;
                Some(AGAIN)
            }
            Waiting::Match { tried } => self.by_tables(tried),
            Waiting::Action { action, length } => {
                self.cursor.end = self.cursor.start + length;
                self.release(action)
            }
            Waiting::Nothing => Some(AGAIN),
            Waiting::Never => {
                self.waiting = Waiting::Never;
                Some(Ready::Stopped)
            }
        }
    }

    /// Forgets the match that the stream is waiting to complete, because its mode has been changed.
    pub(super) fn abandon_match(&mut self) {
        if matches!(self.waiting, Waiting::Nothing | Waiting::Never) {
            return;
        }
        let (start, was_empty) = (self.cursor.start, self.waiting.holds_empty_match());
        self.machine.take_back(&mut self.cursor, start, was_empty);
        (self.waiting, self.progress) = (Waiting::Nothing, Progress::START);
        self.closer.reset();
    }

    /// Lets `action` run on the match at the cursor, unless it has to wait for its closer or window.
    fn release(&mut self, action: Action) -> Option<Ready> {
        if action == SKIP || action < T::Automaton::FIRST_READER {
            return Some(Ready::Action(action));
        }
        let (length, mut end) = (self.cursor.end - self.cursor.start, self.cursor.end);
        let postponed = Waiting::Action { action, length };
        if T::Automaton::needs(action).closer {
            let (seen, partial) = self.within_limit();
            // An assertion in the opener's records may look at the symbol after it.
            if seen <= end && partial {
                return self.wait_within_limit(seen, postponed);
            }
            self.copy_delimiters(action);
            let body = &self.buffer.text().raw()[end..seen];
            end = match self.closer.search(body, partial) {
                Some(length) => end + length,
                None if partial => return self.wait_within_limit(seen, postponed),
                None => seen,
            };
            if end > self.limit() {
                return Some(self.past_limit());
            }
            self.closer_end = end;
        }
        if self.cursor.partial && !self.has_window(action, end) {
            return self.wait_for(postponed);
        }
        self.closer.reset();
        Some(Ready::Action(action))
    }

    fn by_tables(&mut self, tried: usize) -> Option<Ready> {
        let (seen, partial) = self.within_limit();
        if self.cursor.start == seen
            && let Frontier::Invalid(length) = self.buffer.frontier()
        {
            return Some(self.invalid_bytes(length));
        }
        let bytes = &self.buffer.text().raw()[..seen];
        let (input, progress) = (Input { bytes, partial }, Some(&mut self.progress));
        match self
            .machine
            .match_by_tables(&mut self.cursor, input, progress)
        {
            Step::Match(_) if self.cursor.end > self.limit() => Some(self.past_limit()),
            Step::Match(action) => self.release(action),
            Step::Error(failure) => Some(self.after_layout(Ready::Failure(failure))),
            Step::End => Some(Ready::End),
            Step::Incomplete => self.wait_within_limit(seen, Waiting::Match { tried }),
        }
    }

    /// The offset by which the token at the cursor has to end.
    fn limit(&self) -> usize {
        self.cursor.start.saturating_add(self.token_limit)
    }

    /// The first boundary of the text at or after `offset`, or else its end.
    fn cut(&self, offset: usize) -> usize {
        let bytes = self.buffer.text().raw();
        match T::Source::UTF8 {
            true => round_up(bytes, offset.min(bytes.len())),
            false => offset.min(bytes.len()),
        }
    }

    /// How much of the text may be read for the token at the cursor, and whether more may follow it.
    /// One symbol more than the limit shows that a token of just that length has ended.
    fn within_limit(&self) -> (usize, bool) {
        let seen = self.cut(self.limit().saturating_add(1));
        (
            seen,
            self.cursor.partial || seen < self.buffer.text().raw().len(),
        )
    }

    /// Waits for more input, unless the text that was `seen` ended because of the limit.
    fn wait_within_limit(&mut self, seen: usize, waiting: Waiting) -> Option<Ready> {
        match seen == self.buffer.text().raw().len() {
            true => self.wait_for(waiting),
            false => Some(self.past_limit()),
        }
    }

    /// Waits for more input. It cannot come if the stream's offsets have overflowed.
    fn wait_for(&mut self, waiting: Waiting) -> Option<Ready> {
        if self.overflowed {
            self.waiting = Waiting::Never;
            self.cursor.end = self.buffer.text().raw().len();
            return Some(Ready::Overflow);
        }
        (self.waiting, self.cursor.end) = (waiting, self.cursor.start);
        None
    }

    fn past_limit(&mut self) -> Ready {
        self.cursor.end = self.cut(self.limit().max(self.cursor.start + 1));
        (self.progress, self.cursor.memo) = (Progress::START, Memo::EMPTY);
        self.closer.reset();
        self.after_layout(Ready::PastTokenLimit)
    }

    /// All the text is lexed, and `length` bytes follow that are not UTF-8.
    fn invalid_bytes(&mut self, length: usize) -> Ready {
        if !self
            .machine
            .admit_error(&mut self.cursor, self.buffer.text().raw())
        {
            return AGAIN;
        }
        let byte = self.buffer.substitute(length);
        self.cursor.end += length;
        self.cursor.memo = Memo::EMPTY;
        self.cursor.partial = self.buffer.frontier() == Frontier::Open;
        Ready::InvalidUtf8(byte)
    }

    /// `error`, unless it starts a line for which layout has items to give first.
    fn after_layout(&mut self, error: Ready) -> Ready {
        match self
            .machine
            .admit_error(&mut self.cursor, self.buffer.text().raw())
        {
            true => error,
            false => AGAIN,
        }
    }

    /// The error that `ready` stands for. Inlined, it shows the caller that there is nothing to drop.
    #[inline(always)]
    pub(super) fn error(&mut self, ready: Ready) -> Option<Error> {
        let span = self.cursor.span();
        let cause = match ready {
            Ready::Failure(failure) => {
                let bytes = self.buffer.text().raw();
                return Some(self.cursor.error::<T::Automaton>(bytes, failure));
            }
            Ready::PastTokenLimit => Cause::PastTokenLimit(self.token_limit),
            Ready::InvalidUtf8(byte) => Cause::InvalidUtf8(byte),
            Ready::Overflow => Cause::OffsetOverflow,
            Ready::End => return self.machine.finish(span.end),
            Ready::Action(_) | Ready::Stopped => return None,
        };
        Some(Error::new(span, cause))
    }
}

impl Waiting {
    /// Whether an empty rule has matched, and counts as spent, although its action has not run.
    pub fn holds_empty_match(self) -> bool {
        matches!(self, Self::Action { length: 0, .. })
    }
}
