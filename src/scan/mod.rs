//! Finding the next match: the generated fast path first, and the tables for what it leaves.

mod failure;
mod known;
mod run;
mod slow;
mod symbol;

pub use failure::Failure;
pub use known::StateSet;
pub(crate) use known::{Known, Memo};
#[cfg(feature = "alloc")]
pub(crate) use run::Probe;
pub(crate) use run::Run;
pub(crate) use symbol::Input;

use crate::automaton::{Action, Automaton, Caution, SLOW};
use crate::{Span, cold_path};

/// What lies at the cursor.
///
/// With a tag of its own, the optimiser sees which case a caller is in.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub enum Step {
    /// A rule matched.
    Match(Action),
    /// None did.
    Error(Failure),
    /// The input is used up.
    End,
    /// More of a partial input is needed to tell.
    Incomplete,
}

/// A place in some bytes, and what is known of the bytes ahead. `S` holds the tracked states.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<S> {
    /// The start of the last match.
    pub start: usize,
    /// Its end, where the next begins.
    pub end: usize,
    /// The offset of the bytes in the whole input.
    pub(crate) base: usize,
    /// Whether more input may follow the bytes.
    pub partial: bool,
    /// Whether a byte order mark that no rule matches is skipped.
    pub skips_mark: bool,
    pub(crate) memo: Memo<S>,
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
            memo: Memo::EMPTY,
        }
    }

    /// The same place, for another automaton.
    #[inline]
    pub fn forget<R: StateSet>(self) -> Cursor<R> {
        Cursor {
            start: self.start,
            end: self.end,
            base: self.base,
            partial: self.partial,
            skips_mark: self.skips_mark,
            memo: Memo::EMPTY,
        }
    }

    /// Where the last match lies in the whole input.
    #[inline]
    pub fn span(&self) -> Span {
        self.base + self.start..self.base + self.end
    }

    #[inline]
    pub(crate) fn input<'a>(&self, bytes: &'a [u8]) -> Input<'a> {
        Input {
            bytes,
            partial: self.partial,
        }
    }

    /// Moves to the next match in `bytes`.
    ///
    /// In an optimised build this is inlined into the user's loop, with the front of the fast path.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn step<A: Automaton>(&mut self, bytes: &[u8], mode: u16) -> Step {
        let found = A::find(bytes, self.end, mode, self.caution());
        (self.start, self.end) = (found.start, found.end);
        if found.action != SLOW {
            return Step::Match(found.action);
        }
        cold_path();
        self.end = self.start;
        if self.start >= bytes.len() && !self.partial {
            return Step::End;
        }
        // The call gets a copy. With no pointer to it taken, the cursor can stay in registers.
        let mut copy = *self;
        let step = copy.step_by_tables::<A>(bytes, mode);
        self.end = copy.end;
        if S::CAPACITY > 0 {
            self.memo = copy.memo;
        }
        step
    }

    /// Moves to the next match by the tables alone, so skipped text is a match too.
    pub fn step_slowly<A: Automaton>(&mut self, bytes: &[u8], mode: u16) -> Step {
        self.start = self.end;
        self.step_by_tables::<A>(bytes, mode)
    }

    #[inline]
    pub(crate) fn caution(&self) -> Caution {
        Caution {
            partial: self.partial,
            wary: S::CAPACITY > 0 && self.memo.is_live(),
        }
    }
}
