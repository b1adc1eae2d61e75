//! Longest match by the tables, for one token. It can stop where the input does, and go on later.
//!
//! Offsets count from the token's start, so a stream may move its buffer between two calls.

use super::{Input, Known, StateSet};
use crate::automaton::{Action, Automaton, DEAD, HOLDS, Label, State};

/// Reading this many bytes in vain is cheaper than remembering that it was.
const SHORT: usize = 16;

/// The end of a run.
pub(crate) struct Outcome<S> {
    /// What matched.
    pub action: Option<Action>,
    /// The length of the match, or how far the automaton got if there is none.
    pub length: usize,
    /// The state there, and what is known there.
    pub state: State,
    pub known: Known<S>,
}

/// An automaton's state after `length` bytes, and what is known there.
#[derive(Clone, Copy, Debug)]
struct Head<S> {
    state: State,
    length: usize,
    known: Known<S>,
}

#[derive(Clone, Debug)]
pub(crate) struct Run<S> {
    head: Head<S>,
    best: Option<(Action, Head<S>)>,
    /// The candidate of the head's state that is being tried, and its guard.
    trying: Option<(usize, Probe<S>)>,
    /// How far guards have read.
    reach: usize,
}

impl<S: StateSet> Run<S> {
    #[inline]
    pub fn new(state: State, known: Known<S>) -> Self {
        Self {
            head: Head {
                state,
                length: 0,
                known,
            },
            best: None,
            trying: None,
            reach: 0,
        }
    }

    /// Goes on with the token at `start`. `None` asks for more input.
    #[inline]
    pub fn resume<A: Automaton>(&mut self, input: Input<'_>, start: usize) -> Option<Outcome<S>> {
        let mut head = self.head;
        loop {
            if A::LOOKS_AHEAD && self.trying.is_some() {
                self.head = head;
                self.try_candidates::<A>(input, start)?;
                head = self.head;
            }
            if head.known.outcome::<A>(head.state).is_some() && self.best.is_some() {
                break;
            }
            let Some((class, width)) = input.read::<A>(start + head.length) else {
                // An error needs the next symbol for its span and its message.
                if input.partial && (self.best.is_none() || goes_on::<A>(head.state, |_| true)) {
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
            head.known.advance::<A>(class);
            match A::label(head.state) {
                Label::Accept(action) => {
                    if width > 1 && head.known.is_nothing() {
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
        while let Some((index, probe)) = &mut self.trying {
            let at = start + self.head.length;
            let holds = probe.resume::<A>(input, at, &mut self.head.known)?;
            self.reach = self.reach.max(self.head.length + probe.head.length);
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
            None => (None, self.head),
        };
        if self.reach.max(self.head.length) > end.length + SHORT {
            end.known.note::<A>(end.state, false);
        }
        Outcome {
            action,
            length: end.length,
            state: end.state,
            known: end.known,
        }
    }
}

/// Whether some class that passes `test` leads on from `state`.
#[inline]
pub(super) fn goes_on<A: Automaton>(state: State, test: impl Fn(usize) -> bool) -> bool {
    // This is seldom run, and unrolled for a known count it would be the size of a small lexer.
    (0..core::hint::black_box(A::CLASSES)).any(|class| test(class) && A::next(state, class) != DEAD)
}

/// The end of the symbols from `at` on which `state` loops, as it does on a word that is not ASCII.
/// No step then waits for the one before.
#[inline(always)]
fn loop_end<A: Automaton>(input: Input<'_>, mut at: usize, state: State) -> usize {
    while let Some((class, width)) = input.read::<A>(at)
        && A::next(state, class) == state
    {
        at += width;
    }
    at
}

fn attempt<A: Automaton, S: StateSet>(index: usize, head: Head<S>) -> (usize, Probe<S>) {
    (index, Probe::new(A::candidate(index).guard, head.known))
}

/// A guard being run. Its offsets count from the end of the token that it guards.
#[derive(Clone, Debug)]
pub(crate) struct Probe<S> {
    guard: State,
    head: Head<S>,
}

impl<S: StateSet> Probe<S> {
    pub fn new(guard: State, known: Known<S>) -> Self {
        let head = Head {
            state: guard,
            length: 0,
            known,
        };
        Self { guard, head }
    }

    /// Whether the guard holds at `at`. A long answer is noted in `known`, which is of that place.
    pub fn resume<A: Automaton>(
        &mut self,
        input: Input<'_>,
        at: usize,
        known: &mut Known<S>,
    ) -> Option<bool> {
        let head = &mut self.head;
        let holds = loop {
            if head.state == DEAD || head.state == HOLDS {
                break head.state == HOLDS;
            }
            if let Some(holds) = head.known.outcome::<A>(head.state) {
                break holds;
            }
            match input.read::<A>(at + head.length) {
                Some((class, width)) => {
                    head.state = A::next(head.state, class);
                    head.length += width;
                    head.known.advance::<A>(class);
                }
                None if input.partial => return None,
                None => break matches!(A::label(head.state), Label::HoldsAtEnd),
            }
        };
        if head.length > SHORT {
            known.note::<A>(self.guard, holds);
        }
        Some(holds)
    }
}
