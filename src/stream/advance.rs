//! How a stream goes on where the fast path cannot: by more input, or by the tables.

use super::Streamable;
use super::buffer::Frontier;
use super::state::State;
use crate::Error;
use crate::automaton::{Action, Automaton, SKIP};
use crate::error::Cause;
use crate::modes::{self, Modes};
use crate::scan::{Failure, Input, Memo, Step};
use crate::source::{Sealed, round_up};

/// What the stream was doing when its input ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Waiting {
    Nothing,
    /// Looking for the end of the token at the cursor. So many bytes were there when the fast path `tried`.
    Match {
        tried: usize,
    },
    /// The match is known, and its action needs the window after it.
    Window(Action),
    /// The stream is over, after an overflow.
    Never,
}

/// What comes next, before any token borrows the buffer.
///
/// With a tag of its own, the optimiser sees which case a caller is in.
#[repr(u8)]
pub(super) enum Ready {
    Action(Action),
    /// No rule matches.
    Failure(Failure),
    PastTokenLimit,
    /// Bytes that are not UTF-8, with the first of them.
    InvalidUtf8(u8),
    Overflow,
    /// The input is used up, but a mode may still be open.
    End,
    /// The stream is over, after an overflow.
    Stopped,
}

/// Nothing yet: the fast path is to be asked again.
const AGAIN: Ready = Ready::Action(SKIP);

/// Where a stream gets more input.
pub(super) trait Supply {
    type Error;

    fn refill<T: Streamable>(&mut self, state: &mut State<T>) -> Result<(), Self::Error>;
}

impl<T: Streamable> State<T> {
    /// Shows the fast path no more than the limit on a token, and nothing while the stream waits.
    /// So neither has to be tested for each token.
    fn show(&mut self) {
        self.buffer.show(match self.waiting {
            Waiting::Nothing => self.cursor.end.saturating_add(self.token_limit),
            _ => 0,
        });
    }

    /// Whether all is there that `action` may read after `end`.
    #[inline]
    pub(super) fn can_run(&self, action: Action, end: usize) -> bool {
        action < T::Automaton::FIRST_READER
            || self.buffer.text().raw().len() - end >= self.window.max(1)
    }

    /// What comes next, however much input that takes, where the fast path read from `start` to `end`
    /// and could not tell.
    pub(super) fn decide<S: Supply>(
        &mut self,
        start: usize,
        end: usize,
        supply: &mut S,
    ) -> Result<Ready, S::Error> {
        let ready = match self.waiting {
            Waiting::Nothing => self.after(start, end),
            _ => self.resume(),
        };
        self.wait(ready, supply)
    }

    /// Gets the window that `action` needs after the match at the cursor.
    pub(super) fn widen<S: Supply>(
        &mut self,
        action: Action,
        supply: &mut S,
    ) -> Result<Ready, S::Error> {
        let ready = self.admit(action);
        self.wait(ready, supply)
    }

    /// Takes input until something is `ready`.
    fn wait<S: Supply>(
        &mut self,
        mut ready: Option<Ready>,
        supply: &mut S,
    ) -> Result<Ready, S::Error> {
        loop {
            self.show();
            if let Some(ready) = ready {
                return Ok(ready);
            }
            supply.refill(self)?;
            ready = self.resume();
        }
    }

    /// What comes next, after the fast path gave up. `None` asks for more input.
    fn after(&mut self, start: usize, end: usize) -> Option<Ready> {
        (self.cursor.start, self.cursor.end) = (start, start);
        let (shown, length) = (self.buffer.shown().len(), self.buffer.text().raw().len());
        self.show();
        // It gets more if it used up what it was shown, as it does on spaces, however many there are.
        if end >= shown && self.buffer.shown().len() > shown {
            return Some(AGAIN);
        }
        // Unless it was wary, the fast path reads to the end only where the token may go on.
        if end == length && shown == length && self.cursor.partial && !self.cursor.caution().wary {
            return self.starve(length - start);
        }
        self.by_tables(length - start)
    }

    /// Goes on with what the stream waited for.
    fn resume(&mut self) -> Option<Ready> {
        let held = self.buffer.text().raw().len() - self.cursor.start;
        match core::mem::replace(&mut self.waiting, Waiting::Nothing) {
            // The fast path starts the token again, which stays linear if it sees twice as much.
            Waiting::Match { tried } if held > tried.saturating_mul(2) => {
                self.run = None;
                Some(AGAIN)
            }
            Waiting::Match { tried } => self.by_tables(tried),
            Waiting::Window(action) => self.admit(action),
            Waiting::Nothing => Some(AGAIN),
            Waiting::Never => {
                self.waiting = Waiting::Never;
                Some(Ready::Stopped)
            }
        }
    }

    /// Lets `action` run, unless it has to wait for its window.
    fn admit(&mut self, action: Action) -> Option<Ready> {
        if self.can_run(action, self.cursor.end) || action == SKIP || !self.cursor.partial {
            return Some(Ready::Action(action));
        }
        self.waiting = Waiting::Window(action);
        self.overflow()
    }

    /// Waits for the rest of a token, which the fast path `tried` with so many bytes.
    fn starve(&mut self, tried: usize) -> Option<Ready> {
        self.waiting = Waiting::Match { tried };
        self.overflow()
    }

    fn by_tables(&mut self, tried: usize) -> Option<Ready> {
        let bytes = self.buffer.text().raw();
        let cut = |offset: usize| match T::Source::UTF8 {
            true => round_up(bytes, offset.min(bytes.len())),
            false => offset.min(bytes.len()),
        };
        // One symbol more than the limit shows that a token of just that length has ended.
        let limit = self.cursor.start.saturating_add(self.token_limit);
        let seen = cut(limit.saturating_add(1));
        let input = Input {
            bytes: &bytes[..seen],
            partial: self.cursor.partial || seen < bytes.len(),
        };
        let mode = self.modes.current();
        match self.cursor.slow::<T::Automaton>(input, mode, &mut self.run) {
            Step::Match(action) if self.cursor.end <= limit => self.admit(action),
            Step::Error(failure) => Some(Ready::Failure(failure)),
            Step::End => Some(self.at_frontier()),
            Step::Incomplete if seen == bytes.len() => self.starve(tried),
            Step::Incomplete | Step::Match(_) => {
                self.cursor.end = cut(limit.max(self.cursor.start + 1));
                (self.run, self.cursor.memo) = (None, Memo::EMPTY);
                Some(Ready::PastTokenLimit)
            }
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
            Ready::End => return modes::unclosed::<T::Automaton>(&mut self.modes, span.end),
            Ready::Action(_) | Ready::Stopped => return None,
        };
        Some(Error::new(span, cause))
    }

    /// All the text is lexed, and either the input ends or bytes follow that are not UTF-8.
    fn at_frontier(&mut self) -> Ready {
        let Frontier::Invalid(length) = self.buffer.frontier() else {
            return Ready::End;
        };
        let byte = self.buffer.substitute(length);
        self.cursor.end += length;
        self.cursor.memo = Memo::EMPTY;
        self.cursor.partial = self.buffer.frontier() == Frontier::Open;
        Ready::InvalidUtf8(byte)
    }

    /// The input that the stream waits for cannot come if it has overflowed.
    fn overflow(&mut self) -> Option<Ready> {
        self.overflowed.then(|| {
            self.waiting = Waiting::Never;
            self.cursor.end = self.buffer.text().raw().len();
            Ready::Overflow
        })
    }
}
