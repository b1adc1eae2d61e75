//! Maximal munch by the tables, for one token. A run can stop where the input does, and resume.
//!
//! It follows the DFA until no transition is left, and then backtracks to the last state that
//! accepted. With the rules `.` and `...`, a run over `..x` reads all three bytes and gives `.`. Where
//! a state accepts only before certain text, the run pauses while a look-ahead automaton reads on.
//!
//! Offsets count from the token's start, so a stream may move its buffer between two calls.

use super::{Input, MemoSet, StateSet};
use crate::automaton::{Action, Automaton, DEAD, HOLDS, Label, State};

/// Backtracks of up to this many bytes are not memoised: rescanning is cheaper.
const SHORT: usize = 16;

/// What the caller wants to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The longest match, or else how far the DFA gets, which is the span of the error.
    LongestOrError,
    /// The longest match, if there is one. The offset will be tried again if there is none.
    Longest,
    /// Whether anything matches.
    Any,
}

/// The end of a run.
pub(crate) struct Outcome<S> {
    /// What matched.
    pub action: Option<Action>,
    /// The length of the match. If there is none, it is the length of the error for
    /// [`Goal::LongestOrError`], and otherwise 0.
    pub length: usize,
    /// The offset of the last symbol that the outcome depends on.
    pub last_read: usize,
    /// The state there, and what is known there.
    pub state: State,
    pub memo: MemoSet<S>,
}

/// An automaton's state after `length` bytes, and what is known there.
#[derive(Clone, Copy, Debug)]
struct Head<S> {
    state: State,
    length: usize,
    memo: MemoSet<S>,
}

#[derive(Clone, Debug)]
pub(crate) struct Run<S> {
    goal: Goal,
    first: Head<S>,
    head: Head<S>,
    best: Option<(Action, Head<S>)>,
    /// The candidate of the head's state that is being tried, and its look-ahead.
    trying: Option<(usize, LookAheadRun<S>)>,
    /// How far look-aheads have read.
    reach: usize,
}

impl<S: StateSet> Run<S> {
    #[inline]
    pub fn new(goal: Goal, state: State, memo: MemoSet<S>) -> Self {
        let head = Head {
            state,
            length: 0,
            memo,
        };
        Self {
            goal,
            first: head,
            head,
            best: None,
            trying: None,
            reach: 0,
        }
    }

    /// Continues with the token at `start`. `None` asks for more input.
    #[inline]
    pub fn resume<A: Automaton>(&mut self, input: Input<'_>, start: usize) -> Option<Outcome<S>> {
        let mut head = self.head;
        loop {
            if A::LOOKS_AHEAD && self.trying.is_some() {
                self.head = head;
                self.try_candidates::<A>(input, start)?;
                head = self.head;
            }
            // An error needs the whole run for its span, and the next symbol for its message.
            let is_error_so_far = self.best.is_none() && self.goal == Goal::LongestOrError;
            if head.memo.outcome::<A>(head.state).is_some() && !is_error_so_far
                || self.goal == Goal::Any && self.best.is_some()
            {
                break;
            }
            let Some((class, width)) = input.read::<A>(start + head.length) else {
                if input.partial && (is_error_so_far || goes_on::<A>(head.state, |_| true)) {
                    self.head = head;
                    return None;
                }
                break;
            };
            match A::next(head.state, class) {
                DEAD => break,
                next => head.state = next,
            }
            head.length += width;
            head.memo.advance::<A>(class);
            match A::label(head.state) {
                Label::Accept(action) => {
                    if width > 1 && head.memo.is_empty() {
                        head.length = loop_end::<A>(input, start + head.length, head.state) - start;
                    }
                    self.best = Some((action, head));
                }
                Label::Guarded(first) if A::LOOKS_AHEAD => {
                    self.trying = Some(attempt::<A, S>(first, head))
                }
                _ => {}
            }
        }
        self.head = head;
        Some(self.outcome::<A>())
    }

    fn try_candidates<A: Automaton>(&mut self, input: Input<'_>, start: usize) -> Option<()> {
        while let Some((index, look_ahead)) = &mut self.trying {
            let at = start + self.head.length;
            let holds = look_ahead.resume::<A>(input, at, &mut self.head.memo)?;
            self.reach = self.reach.max(self.head.length + look_ahead.last_read());
            let candidate = A::candidate(*index);
            self.trying = None;
            if holds {
                self.best = Some((candidate.action, self.head));
            } else if let Some(next) = candidate.next {
                self.trying = Some(attempt::<A, S>(next, self.head));
            }
        }
        Some(())
    }

    #[inline]
    fn outcome<A: Automaton>(&self) -> Outcome<S> {
        let (action, mut end) = match self.best {
            Some((action, end)) => (Some(action), end),
            None if self.goal == Goal::LongestOrError => (None, self.head),
            None => (None, self.first),
        };
        let last_read = self.reach.max(self.head.length);
        // A run that stopped at its first match has not shown that nothing longer matches.
        let is_exhaustive = self.goal != Goal::Any || action.is_none();
        if is_exhaustive && last_read > end.length + SHORT {
            end.memo.note::<A>(end.state, false);
        }
        Outcome {
            action,
            length: end.length,
            last_read,
            state: end.state,
            memo: end.memo,
        }
    }
}

/// Whether some class that passes `test` leads on from `state`.
#[inline]
pub(super) fn goes_on<A: Automaton>(state: State, test: impl Fn(usize) -> bool) -> bool {
    // This loop is cold. Unrolled for a known count, it would be as large as a small lexer.
    (0..core::hint::black_box(A::CLASSES)).any(|class| test(class) && A::next(state, class) != DEAD)
}

/// The end of the symbols from `at` on which `state` loops, as it does on a word that is not ASCII.
/// The state stays the same, so no table look-up has to wait for the one before it.
#[inline(always)]
pub(super) fn loop_end<A: Automaton>(input: Input<'_>, mut at: usize, state: State) -> usize {
    while let Some((class, width)) = input.read::<A>(at)
        && A::next(state, class) == state
    {
        at += width;
    }
    at
}

fn attempt<A: Automaton, S: StateSet>(index: usize, head: Head<S>) -> (usize, LookAheadRun<S>) {
    (
        index,
        LookAheadRun::new(A::candidate(index).guard, head.memo),
    )
}

/// A run of a look-ahead automaton. Its offsets count from the end of the token that it follows.
#[derive(Clone, Debug)]
pub(crate) struct LookAheadRun<S> {
    start: State,
    head: Head<S>,
}

impl<S: StateSet> LookAheadRun<S> {
    pub fn new(start: State, memo: MemoSet<S>) -> Self {
        let head = Head {
            state: start,
            length: 0,
            memo,
        };
        Self { start, head }
    }

    /// An offset in the last symbol that it has looked at, or that of the end of the input.
    pub fn last_read(&self) -> usize {
        let is_decided = self.head.state == DEAD || self.head.state == HOLDS;
        self.head.length.saturating_sub(is_decided.into())
    }

    /// Whether the look-ahead holds at `at`. `None` asks for more input. The answer of a long run is
    /// added to `memo`, which holds at `at`.
    pub fn resume<A: Automaton>(
        &mut self,
        input: Input<'_>,
        at: usize,
        memo: &mut MemoSet<S>,
    ) -> Option<bool> {
        let head = &mut self.head;
        let holds = loop {
            if head.state == DEAD || head.state == HOLDS {
                break head.state == HOLDS;
            }
            if let Some(holds) = head.memo.outcome::<A>(head.state) {
                break holds;
            }
            match input.read::<A>(at + head.length) {
                Some((class, width)) => {
                    head.state = A::next(head.state, class);
                    head.length += width;
                    head.memo.advance::<A>(class);
                }
                None if input.partial => return None,
                None => break matches!(A::label(head.state), Label::HoldsAtEnd),
            }
        };
        if head.length > SHORT {
            memo.note::<A>(self.start, holds);
        }
        Some(holds)
    }
}
