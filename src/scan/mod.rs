//! The matcher: it finds the next match, by the generated fast path first and by the tables for all
//! that the fast path leaves.
//!
//! The matcher is told a start condition, and knows nothing of earlier tokens. Those are the business
//! of [`crate::machine`].

mod delimited;
mod examined;
mod failure;
mod memo;
mod recovery;
mod run;
mod symbol;
mod tables;
mod two_way;
mod walk;

#[cfg(feature = "alloc")]
pub(crate) use delimited::{CloserSearch, Searched};
pub use delimited::{Delimiters, until};
pub(crate) use examined::Reads;
pub use failure::Failure;
pub use memo::StateSet;
pub(crate) use memo::{Memo, MemoSet};
pub use recovery::{EmptyRule, Fallback};
pub(crate) use recovery::{Recovery, SpentRules};
#[cfg(feature = "alloc")]
pub(crate) use run::LookAheadRun;
pub(crate) use symbol::Input;
pub(crate) use tables::Progress;

use crate::automaton::{Action, Automaton, Caution, SLOW};
use crate::{Span, cold_path};
use examined::ReadLog;
use walk::walk;

/// What lies at the cursor.
///
/// The explicit tag lets the optimiser see which case a caller is in.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub enum Step {
    /// A rule matched.
    Match(Action),
    /// No rule matched.
    Error(Failure),
    /// The input has ended.
    End,
    /// The input is partial, and more of it is needed to decide.
    Incomplete,
}

/// A position in some bytes, and what is known of the bytes ahead. `S` holds a set of memoised states.
//
// `start`, `end` and `base` are kept apart. Side by side, two would be read as one vector, which
// stalls until the narrower store that has just written one of them is complete.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Cursor<S> {
    /// The start of the last match.
    pub start: usize,
    /// Whether more input may follow the bytes.
    pub partial: bool,
    /// Whether a byte order mark that no rule matches is skipped.
    pub skips_mark: bool,
    /// Whether a callback has tried to move past the end of partial bytes.
    pub(crate) has_overrun: bool,
    reads: ReadLog,
    /// The offset of the furthest symbol that a match has depended on, if that is past `end`. It
    /// saturates. With the three flags and `reads` it fills one word.
    last_read: u32,
    /// The end of the last match, where the next one begins.
    pub end: usize,
    pub(crate) memo: Memo<S>,
    /// The offset of the bytes in the whole input.
    pub(crate) base: usize,
}

impl<S: StateSet> Default for Cursor<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: StateSet> Cursor<S> {
    /// The start of a complete input.
    #[inline]
    pub fn new() -> Self {
        Self {
            start: 0,
            end: 0,
            base: 0,
            partial: false,
            skips_mark: true,
            has_overrun: false,
            last_read: 0,
            reads: ReadLog::default(),
            memo: Memo::EMPTY,
        }
    }

    /// The same position, for another automaton.
    #[inline]
    pub fn forget<R: StateSet>(self) -> Cursor<R> {
        Cursor {
            start: self.start,
            end: self.end,
            base: self.base,
            partial: self.partial,
            skips_mark: self.skips_mark,
            has_overrun: self.has_overrun,
            last_read: self.last_read,
            reads: self.reads,
            memo: Memo::EMPTY,
        }
    }

    /// Where the last match lies in the whole input.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.base + self.start..self.base + self.end
    }

    #[inline(always)]
    pub(crate) fn input<'a>(&self, bytes: &'a [u8]) -> Input<'a> {
        Input {
            bytes,
            partial: self.partial,
        }
    }

    /// Moves to the next match of a rule that takes text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn step<A: Automaton>(&mut self, bytes: &[u8], condition: u16) -> Step {
        match self.find::<A>(bytes, condition) {
            SLOW => self.step_after_miss::<A>(bytes, condition),
            action => Step::Match(action),
        }
    }

    /// Moves to the next match by the fast path, and returns its action. After [`SLOW`], only `start`
    /// has a meaning: it is where the text that is still to be matched begins.
    ///
    /// In an optimised build this is inlined into the user's loop, with the fast path's inline dispatch.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn find<A: Automaton>(&mut self, bytes: &[u8], condition: u16) -> Action {
        let found = A::find(bytes, self.end, condition, self.caution());
        self.start = found.start;
        self.end = found.end;
        found.action
    }

    /// Moves to the match or the error at `start`, where the fast path has given up.
    #[inline(always)]
    pub(crate) fn step_after_miss<A: Automaton>(&mut self, bytes: &[u8], condition: u16) -> Step {
        let action = self.try_without_backtracking::<A>(bytes, condition);
        if action != SLOW {
            Step::Match(action)
        } else if self.end > self.start {
            const { Step::Error(Failure::AT_START) }
        } else if self.start >= bytes.len() && !self.partial {
            Step::End
        } else {
            // Without the hint, the copy of the cursor takes registers from the user's loop.
            cold_path();
            self.on_copy(|copy| copy.step_slowly::<A>(bytes, condition))
        }
    }

    /// Moves to the match at `start` by a [`walk`], and returns its action. After [`SLOW`] the cursor
    /// is empty, or else holds a symbol with which no match starts.
    #[inline(always)]
    pub(crate) fn try_without_backtracking<A: Automaton>(
        &mut self,
        bytes: &[u8],
        condition: u16,
    ) -> Action {
        cold_path();
        let start = self.start;
        // The input may start with a byte order mark, which is no error.
        if start > 0 && start < bytes.len() && A::is_unexpected(condition, bytes[start]) {
            self.end = start + symbol::width::<A>(bytes[start]);
            return SLOW;
        }
        if self.memo.is_active() {
            self.end = start;
            return SLOW;
        }
        let action;
        (action, self.end) = walk::<A>(bytes, start, condition, self.partial);
        action
    }

    /// Moves to the next match by the tables alone, so skipped text is a match too.
    #[cold]
    #[inline(never)]
    pub fn step_slowly<A: Automaton>(&mut self, bytes: &[u8], condition: u16) -> Step {
        self.start = self.end;
        self.longest_match::<A>(self.input(bytes), condition, &mut None)
    }

    /// Runs `search`, which is not inlined, on a copy of the cursor, and takes over the match that it
    /// finds. With no pointer to it taken, the cursor itself can stay in registers.
    #[inline(always)]
    pub(crate) fn on_copy(&mut self, search: impl FnOnce(&mut Self) -> Step) -> Step {
        let mut copy = Self {
            has_overrun: false,
            last_read: 0,
            reads: ReadLog::default(),
            ..*self
        };
        let step = search(&mut copy);
        self.end = copy.end;
        self.last_read = self.last_read.max(copy.last_read);
        if S::CAPACITY > 0 {
            self.memo = copy.memo;
        }
        step
    }

    /// Makes the last match end earlier, at `end`.
    #[inline]
    pub(crate) fn move_back(&mut self, end: usize) {
        self.note_read(self.end);
        self.end = end;
        self.memo.forget_if_past(end);
    }

    /// Brings the memo up to `start`, and returns it at its offset in the whole input.
    #[inline]
    pub(crate) fn catch_up<A: Automaton>(&mut self, input: Input<'_>) -> Memo<S> {
        if self.memo.is_active() {
            self.memo = Memo::new(self.memo.at::<A>(input, self.start), self.start);
        }
        self.memo.moved(self.base + self.start)
    }

    /// Takes back a memo from [`catch_up`](Self::catch_up), if it is the one for `start`.
    #[inline]
    pub(crate) fn restore_memo(&mut self, saved: Memo<S>) {
        if saved.is_at(self.base + self.start) {
            cold_path();
            self.memo = saved.moved(self.start);
        }
    }

    #[inline(always)]
    pub(crate) fn caution(&self) -> Caution {
        Caution {
            partial: self.partial,
            wary: self.memo.is_active(),
        }
    }
}
