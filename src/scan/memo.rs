//! The memo: what earlier scans found out about the input ahead. It keeps maximal munch linear.
//!
//! With the rules `a` and `a*b`, each token of `aaaa` would scan to the end of the input before it
//! backtracks to one `a`. Reps (1998) avoids this with a table of failed states for every offset. Here
//! only the set of failed states at the cursor is kept, and it moves along symbol by symbol. After
//! the first `a`, the set holds the state that waits for `b`. The second scan reaches that state after
//! one symbol, finds it in the set, and stops.

use core::fmt::Debug;

use super::Input;
use crate::automaton::{Automaton, FIRST_MEMOISED, Label, State};
use crate::cold_path;

/// No offset.
const NOWHERE: usize = usize::MAX;

/// Room for a set of memoised states: an array of words.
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

/// The word and the bit of `state` in a set, if it is memoised.
#[inline]
fn bit<A: Automaton, S: StateSet>(state: State) -> Option<(usize, u64)> {
    let index = state.wrapping_sub(FIRST_MEMOISED);
    (index < A::MEMOISED && index < S::CAPACITY).then(|| (index / 64, 1 << (index % 64)))
}

/// The states whose outcome from one place of the input is known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MemoSet<S> {
    /// Token states that accept nothing later, and look-ahead states that fail.
    failed: S,
    /// Look-ahead states that hold.
    held: S,
}

impl<S: StateSet> MemoSet<S> {
    pub const EMPTY: Self = Self {
        failed: S::EMPTY,
        held: S::EMPTY,
    };

    #[inline]
    pub fn is_empty(&self) -> bool {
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
        if !self.is_empty() {
            *self = self.after::<A>(class);
        }
    }

    #[inline(never)]
    fn after<A: Automaton>(self, class: usize) -> Self {
        let mut after = Self::EMPTY;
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

    /// A failed scan accepted nothing, so each look-ahead on its way failed too.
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

/// A [`MemoSet`] and the offset that it belongs to. It catches up with the cursor when it is needed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Memo<S> {
    states: MemoSet<S>,
    /// [`NOWHERE`] if nothing is known.
    offset: usize,
}

impl<S: StateSet> Default for Memo<S> {
    #[inline]
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<S: StateSet> Memo<S> {
    pub const EMPTY: Self = Self {
        states: MemoSet::EMPTY,
        offset: NOWHERE,
    };

    #[inline]
    pub fn new(states: MemoSet<S>, offset: usize) -> Self {
        let offset = if states.is_empty() { NOWHERE } else { offset };
        Self { states, offset }
    }

    /// Whether anything is known.
    #[inline(always)]
    pub fn is_active(&self) -> bool {
        S::CAPACITY > 0 && self.offset != NOWHERE
    }

    /// Whether the memo is active, and belongs to `offset`.
    #[inline]
    pub fn is_at(&self, offset: usize) -> bool {
        self.offset == offset && self.is_active()
    }

    /// The same set, whose place in the text is now called `offset`.
    #[inline]
    pub fn moved(self, offset: usize) -> Self {
        let offset = if self.is_active() { offset } else { NOWHERE };
        Self { offset, ..self }
    }

    /// Drops what is known if it belongs to a place after `offset`.
    #[inline]
    pub fn forget_if_past(&mut self, offset: usize) {
        if self.is_active() && self.offset > offset {
            cold_path();
            *self = Self::EMPTY;
        }
    }

    /// What is known at `offset`. That is nothing if the memo is already past it.
    #[inline]
    pub fn at<A: Automaton>(mut self, input: Input<'_>, offset: usize) -> MemoSet<S> {
        if self.offset > offset {
            return MemoSet::EMPTY;
        }
        while self.offset < offset && !self.states.is_empty() {
            let Some((class, width)) = input.read::<A>(self.offset) else {
                return MemoSet::EMPTY;
            };
            self.states.advance::<A>(class);
            self.offset += width;
        }
        self.states
    }

    /// The memo once the first `count` bytes of `input` are dropped.
    #[cfg(feature = "alloc")]
    pub fn after_dropping<A: Automaton>(self, input: Input<'_>, count: usize) -> Self {
        match self.offset < count {
            true => Self::new(self.at::<A>(input, count), 0),
            false => self.moved(self.offset - count),
        }
    }
}
