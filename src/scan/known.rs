//! What earlier scans found out about the input ahead, which keeps lexing linear.
//!
//! A scan that reads far past its token's end and finds nothing would be repeated from each later
//! token. So the state that it left the token in is noted as failed. The set of such states moves
//! along with the cursor, symbol by symbol, and a later scan stops as soon as it is in one of them.

use core::fmt::Debug;

use super::Input;
use crate::automaton::{Automaton, FIRST_MEMOISED, Label, State};

/// No offset.
const NOWHERE: usize = usize::MAX;

/// Room for a set of tracked states: an array of words.
pub trait StateSet: Copy + Debug + AsRef<[u64]> + AsMut<[u64]> {
    /// No state.
    const EMPTY: Self;
    /// How many states fit.
    const CAPACITY: usize;
}

impl<const WORDS: usize> StateSet for [u64; WORDS] {
    const EMPTY: Self = [0; WORDS];
    const CAPACITY: usize = 64 * WORDS;
}

/// The word and the bit of `state` in a set, if it is tracked.
#[inline]
fn bit<A: Automaton, S: StateSet>(state: State) -> Option<(usize, u64)> {
    let index = state.wrapping_sub(FIRST_MEMOISED);
    (index < A::MEMOISED && index < S::CAPACITY).then(|| (index / 64, 1 << (index % 64)))
}

/// The states whose outcome from one place of the input is known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Known<S> {
    /// Token states that accept nothing later, and guard states that fail.
    failed: S,
    /// Guard states that hold.
    held: S,
}

impl<S: StateSet> Known<S> {
    pub const NOTHING: Self = Self {
        failed: S::EMPTY,
        held: S::EMPTY,
    };

    #[inline]
    pub fn is_nothing(&self) -> bool {
        let words = self.failed.as_ref().iter().zip(self.held.as_ref());
        words.fold(0, |all, (failed, held)| all | failed | held) == 0
    }

    /// Whether `state` is known to succeed or to fail.
    #[inline]
    pub fn outcome<A: Automaton>(&self, state: State) -> Option<bool> {
        let (word, bit) = bit::<A, S>(state)?;
        let held = self.held.as_ref()[word] & bit != 0;
        (held || self.failed.as_ref()[word] & bit != 0).then_some(held)
    }

    pub fn note<A: Automaton>(&mut self, state: State, holds: bool) {
        if let Some((word, bit)) = bit::<A, S>(state) {
            let set = if holds {
                &mut self.held
            } else {
                &mut self.failed
            };
            set.as_mut()[word] |= bit;
        }
    }

    /// Moves past a symbol of `class`.
    #[inline]
    pub fn advance<A: Automaton>(&mut self, class: usize) {
        if !self.is_nothing() {
            *self = self.after::<A>(class);
        }
    }

    #[inline(never)]
    fn after<A: Automaton>(self, class: usize) -> Self {
        let mut after = Self::NOTHING;
        for (set, holds) in [(self.failed, false), (self.held, true)] {
            for (word, mut bits) in set.as_ref().iter().copied().enumerate() {
                while bits != 0 {
                    let state = FIRST_MEMOISED + 64 * word + bits.trailing_zeros() as usize;
                    bits &= bits - 1;
                    after.enter::<A>(A::next(state, class), holds);
                }
            }
        }
        after
    }

    /// A failed scan accepted nothing, so each guard on its way failed too.
    fn enter<A: Automaton>(&mut self, state: State, holds: bool) {
        self.note::<A>(state, holds);
        let mut next = match A::label(state) {
            Label::Guarded(first) if A::LOOKS_AHEAD => Some(first),
            _ => None,
        };
        while let Some(index) = next {
            let candidate = A::candidate(index);
            self.note::<A>(candidate.guard, false);
            next = candidate.next;
        }
    }
}

/// What is known at an offset that is not past the cursor. It catches up when it is needed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Memo<S> {
    known: Known<S>,
    /// [`NOWHERE`] if nothing is known.
    offset: usize,
}

impl<S: StateSet> Memo<S> {
    pub const EMPTY: Self = Self {
        known: Known::NOTHING,
        offset: NOWHERE,
    };

    #[inline]
    pub fn new(known: Known<S>, offset: usize) -> Self {
        let offset = if known.is_nothing() { NOWHERE } else { offset };
        Self { known, offset }
    }

    /// Whether anything is known.
    #[inline]
    pub fn is_live(&self) -> bool {
        self.offset != NOWHERE
    }

    /// What is known at `offset`.
    #[inline]
    pub fn at<A: Automaton>(mut self, input: Input<'_>, offset: usize) -> Known<S> {
        while self.offset < offset && !self.known.is_nothing() {
            let Some((class, width)) = input.read::<A>(self.offset) else {
                return Known::NOTHING;
            };
            self.known.advance::<A>(class);
            self.offset += width;
        }
        self.known
    }
}
