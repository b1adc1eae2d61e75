//! How a stream gets from one item to the next, and makes room for more input.

use super::buffer::Frontier;
use super::push::LOST_EXTRAS;
use super::{Item, PushStream, Streamable, failed};
use crate::__v1::{Action, Automaton, Caution, SKIP};
use crate::error::Cause;
use crate::modes::{self, Modes};
use crate::scan::{Cursor, Input, Memo, Step};
use crate::source::{Sealed, round_up};
use crate::{Error, Lex, Scanner};

/// The longest character, which is as far as an assertion looks on either side.
const CHAR: usize = 4;

/// What the stream was doing when its input ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Waiting {
    Nothing,
    /// Looking for the end of the token at the cursor.
    Match,
    /// The match is known, and its action needs the window after it.
    Window {
        action: Action,
        length: usize,
    },
    /// The stream is over, after an overflow.
    Never,
}

/// What comes next, before any token borrows the buffer.
///
/// With a tag of its own, the optimiser sees which case a caller is in.
#[repr(u8)]
enum Ready {
    Action(Action),
    Error(Error),
    End,
}

/// Where a stream gets more input.
pub(super) trait Supply {
    type Error;

    fn refill<T: Streamable>(&mut self, stream: &mut PushStream<T>) -> Result<(), Self::Error>;
}

impl<T: Streamable> PushStream<T> {
    /// The next item. An error of `supply` leaves the stream as it was.
    #[inline(always)]
    pub(super) fn next_with<S: Supply>(
        &mut self,
        supply: &mut S,
    ) -> Result<Option<Item<'_, T>>, S::Error> {
        loop {
            let action = match self.quick() {
                Some(action) if self.can_run(action) => action,
                found => {
                    // Set here on every path, the span need not be read back from memory for each token.
                    let ready;
                    (ready, self.cursor.start, self.cursor.end) = self.wait(found, supply)?;
                    match ready {
                        Ready::Action(action) => action,
                        Ready::Error(error) => return Ok(Some(failed(error))),
                        Ready::End => return Ok(None),
                    }
                }
            };
            if let Some(token) = <T::Token<'_> as Lex<'_>>::__unit(action) {
                return Ok(Some(Ok(token)));
            }
            // SAFETY: this reborrow is either returned, or over before `self` is used again, since
            // `None` holds nothing of it, and the extras and errors of a `Streamable` cannot. The
            // borrow checker does not yet follow a borrow that is returned on one branch only.
            let this = unsafe { &mut *core::ptr::from_mut(self) };
            if let Some(item) = this.act(action) {
                return Ok(Some(item));
            }
        }
    }

    /// The next match, if the fast path finds it in the bytes that it is shown.
    #[inline(always)]
    fn quick(&mut self) -> Option<Action> {
        // The end of what is shown never ends a token. The tables take the last one.
        let caution = Caution {
            partial: true,
            ..self.cursor.caution()
        };
        let (bytes, mode) = (self.buffer.shown(), self.modes.current());
        self.cursor.find::<T::Automaton>(bytes, mode, caution)
    }

    /// Shows the fast path no more than the limit on a token, and nothing while the stream waits.
    /// So neither has to be tested for each token.
    fn show(&mut self) {
        self.buffer.show(match self.waiting {
            Waiting::Nothing => self.cursor.end.saturating_add(self.token_limit),
            _ => 0,
        });
    }

    /// Whether all that `action` may read is there.
    #[inline]
    fn can_run(&self, action: Action) -> bool {
        action < T::Automaton::FIRST_READER
            || self.buffer.text().raw().len() - self.cursor.end >= self.window.max(1)
    }

    /// What comes next, however much input that takes, and the cursor's start and end then.
    #[cold]
    #[inline(never)]
    fn wait<S: Supply>(
        &mut self,
        mut found: Option<Action>,
        supply: &mut S,
    ) -> Result<(Ready, usize, usize), S::Error> {
        loop {
            let ready = self.ready(found.take());
            self.show();
            match ready {
                Some(ready) => return Ok((ready, self.cursor.start, self.cursor.end)),
                None => supply.refill(self)?,
            }
        }
    }

    /// What comes next, after `quick` gave `found`. `None` asks for more input.
    fn ready(&mut self, found: Option<Action>) -> Option<Ready> {
        let found = match self.waiting {
            Waiting::Nothing => found.or_else(|| self.past_shown()),
            Waiting::Match => None,
            Waiting::Window { action, length } => {
                self.cursor.start = self.cursor.end - length;
                Some(action)
            }
            Waiting::Never => return Some(Ready::End),
        };
        self.waiting = Waiting::Nothing;
        match found {
            Some(action) => self.admit(action),
            None => self.by_tables(),
        }
    }

    /// Shows the fast path more for as long as it uses up what it is shown, as it does on spaces.
    fn past_shown(&mut self) -> Option<Action> {
        while self.cursor.end >= self.buffer.shown().len() {
            self.show();
            if self.cursor.end == self.buffer.shown().len() {
                break;
            }
            if let Some(action) = self.quick() {
                return Some(action);
            }
        }
        None
    }

    /// Lets `action` run, unless it has to wait for its window.
    fn admit(&mut self, action: Action) -> Option<Ready> {
        if self.can_run(action) || action == SKIP || !self.cursor.partial {
            return Some(Ready::Action(action));
        }
        let length = self.cursor.end - self.cursor.start;
        self.waiting = Waiting::Window { action, length };
        self.overflow()
    }

    fn by_tables(&mut self) -> Option<Ready> {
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
            Step::Error(failure) => {
                let error = self.cursor.error::<T::Automaton>(bytes, failure);
                Some(Ready::Error(error))
            }
            Step::End => Some(self.at_frontier()),
            Step::Starved if seen == bytes.len() => {
                if self.run.is_some() {
                    self.waiting = Waiting::Match;
                }
                self.overflow()
            }
            Step::Starved | Step::Match(_) => {
                self.cursor.end = cut(limit.max(self.cursor.start + 1));
                (self.run, self.cursor.memo) = (None, Memo::EMPTY);
                Some(self.error(Cause::PastTokenLimit(self.token_limit)))
            }
        }
    }

    fn error(&self, cause: Cause) -> Ready {
        Ready::Error(Error::new(self.span(), cause))
    }

    /// All the text is lexed, and either the input ends or bytes follow that are not UTF-8.
    fn at_frontier(&mut self) -> Ready {
        let Frontier::Invalid(length) = self.buffer.frontier() else {
            let unclosed = modes::unclosed::<T::Automaton>(&mut self.modes, self.cursor.span().end);
            return unclosed.map_or(Ready::End, Ready::Error);
        };
        let byte = self.buffer.substitute(length);
        self.cursor.end += length;
        self.cursor.memo = Memo::EMPTY;
        self.cursor.partial = self.buffer.frontier() == Frontier::Open;
        self.error(Cause::InvalidUtf8(byte))
    }

    /// The input that the stream waits for cannot come if it has overflowed.
    fn overflow(&mut self) -> Option<Ready> {
        self.overflowed.then(|| {
            self.waiting = Waiting::Never;
            self.cursor.end = self.buffer.text().raw().len();
            self.error(Cause::OffsetOverflow)
        })
    }

    #[inline]
    fn act(&mut self, action: Action) -> Option<Item<'_, T>> {
        if action == SKIP {
            return None;
        }
        let (source, Cursor { start, end, .. }) = (self.buffer.text(), self.cursor);
        let mut scanner = Scanner::<T::Token<'_>> {
            source,
            // One wide load of the two fields that were just stored would stall.
            cursor: Cursor {
                start,
                end,
                ..self.cursor
            },
            modes: core::mem::take(&mut self.modes),
            lines: self.lines,
            extras: self.extras.take().expect(LOST_EXTRAS),
        };
        let item = Lex::__act(&mut scanner, action).transpose();
        (self.modes, self.extras) = (scanner.modes, Some(scanner.extras));
        let has_moved = (scanner.cursor.start, scanner.cursor.end) != (start, end);
        if !has_moved && scanner.lines.is_at(&self.lines) {
            return item;
        }
        // A callback may have put any scanner in the place of ours, so its offsets are checked.
        let place = |cursor: &Cursor<_>| (cursor.base, cursor.partial);
        let is_ours =
            core::ptr::eq(scanner.source, source) && place(&scanner.cursor) == place(&self.cursor);
        if is_ours && scanner.cursor.end >= end {
            (self.cursor, self.lines) = (scanner.cursor, scanner.lines);
        }
        if self.cursor.end > end && self.cursor.partial && self.cursor.end == source.raw().len() {
            let error = Error::new(self.cursor.span(), Cause::PastWindow(self.window));
            return Some(failed(error));
        }
        item
    }

    /// Room for at least `wanted` bytes, made by dropping what has been lexed where that pays.
    pub(super) fn spare(&mut self, wanted: usize) -> &mut [u8] {
        let done = self.buffer.boundary(self.cursor.start.saturating_sub(CHAR));
        if self.buffer.room() < wanted && done > 0 && done >= self.buffer.filled() / 4 * 3 {
            let input = self.cursor.input(self.buffer.text().raw());
            self.lines.pass(input.bytes, self.cursor.base, done);
            let known = self.cursor.memo.at::<T::Automaton>(input, self.cursor.end);
            self.buffer.discard(done);
            self.cursor.base += done;
            self.cursor.start -= done;
            self.cursor.end -= done;
            self.cursor.memo = Memo::new(known, self.cursor.end);
        }
        self.buffer.spare(wanted)
    }

    /// Takes the first `count` spare bytes as input.
    pub(super) fn commit(&mut self, count: usize) {
        let countable = usize::MAX - self.cursor.base - self.buffer.filled();
        self.overflowed |= count > countable;
        self.buffer.commit(count.min(countable));
        self.cursor.partial = self.buffer.frontier() == Frontier::Open;
    }
}
