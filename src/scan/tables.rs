//! Matching one token by the tables, where the fast path gave up.

use super::recovery::Attempt;
use super::run::{Goal, Outcome, Run};
use super::{Cursor, Failure, Input, Memo, StateSet, Step};
use crate::automaton::{Automaton, SKIP};
use crate::source::BYTE_ORDER_MARK;

/// A search for a match that ran out of input. A stream keeps it, so as to read no byte twice.
#[derive(Clone, Debug)]
pub(crate) struct Progress<S> {
    /// The run of the DFA that is under way.
    pub(super) run: Option<Run<S>>,
    pub(super) attempt: Attempt<S>,
}

impl<S> Progress<S> {
    pub const START: Self = Self {
        run: None,
        attempt: Attempt::FIRST,
    };

    /// Whether the search is still at the first offset, so that the memo is not past it.
    #[inline]
    pub fn is_at_start(&self) -> bool {
        self.attempt.offset == 0
    }
}

/// Whether the input has a byte order mark at some offset.
pub(super) enum Mark {
    Absent,
    Present,
    /// The input is partial, and ends with the beginning of a mark.
    Incomplete,
}

impl<S: StateSet> Cursor<S> {
    /// Finds the match at `start`, in a lexer with no empty rules and no fallback.
    #[inline(always)]
    pub(crate) fn match_text<A: Automaton>(
        &mut self,
        input: Input<'_>,
        condition: u16,
        progress: Option<&mut Progress<S>>,
    ) -> Step {
        match progress {
            Some(progress) => self.longest_match::<A>(input, condition, &mut progress.run),
            None => self.step_slowly::<A>(input.bytes, condition),
        }
    }

    /// Finds the longest match at `start`, or else the error. An incomplete run is left in `pending`.
    #[inline(always)]
    pub(super) fn longest_match<A: Automaton>(
        &mut self,
        input: Input<'_>,
        condition: u16,
        pending: &mut Option<Run<S>>,
    ) -> Step {
        let start = self.start;
        if start >= input.bytes.len() {
            return match input.partial {
                true => Step::Incomplete,
                false => Step::End,
            };
        }
        let Some(outcome) = self.run::<A>(input, start, condition, Goal::LongestOrError, pending)
        else {
            return Step::Incomplete;
        };
        self.end = start + outcome.length;
        if let Some(action) = outcome.action {
            return Step::Match(action);
        }
        match self.mark(input) {
            Mark::Absent => {
                let failure;
                (failure, self.end) =
                    Failure::new::<A>(input.bytes, start..self.end, outcome.state);
                Step::Error(failure)
            }
            Mark::Present => self.skip_mark(),
            Mark::Incomplete => {
                self.end = start;
                Step::Incomplete
            }
        }
    }

    /// Runs the DFA from `at`, or resumes the `pending` run, and leaves the memo at the outcome's end.
    /// `None` asks for more input.
    #[inline(always)]
    pub(super) fn run<A: Automaton>(
        &mut self,
        input: Input<'_>,
        at: usize,
        condition: u16,
        goal: Goal,
        pending: &mut Option<Run<S>>,
    ) -> Option<Outcome<S>> {
        let run = pending.get_or_insert_with(|| {
            let memo = self.memo.at::<A>(input, at);
            // An incomplete run may be dropped, and the next one must not catch up from as far back.
            self.memo = Memo::new(memo, at);
            Run::new(goal, A::start(condition, self.before::<A>(input, at)), memo)
        });
        let outcome = run.resume::<A>(input, at)?;
        *pending = None;
        self.note_read(at + outcome.last_read);
        // The first match that a run finds is not taken, so the memo must not move past `at`.
        if goal != Goal::Any || outcome.action.is_none() {
            self.memo = Memo::new(outcome.memo, at + outcome.length);
        }
        Some(outcome)
    }

    /// Whether a byte order mark that can be skipped lies at `start`.
    #[inline]
    pub(super) fn mark(&mut self, input: Input<'_>) -> Mark {
        let bytes = input.bytes;
        if self.base + self.start > 0
            || !self.skips_mark
            || bytes.first() != BYTE_ORDER_MARK.first()
        {
            return Mark::Absent;
        }
        self.note_read(BYTE_ORDER_MARK.len() - 1);
        if bytes.starts_with(BYTE_ORDER_MARK) {
            Mark::Present
        } else if input.partial && BYTE_ORDER_MARK.starts_with(bytes) {
            Mark::Incomplete
        } else {
            Mark::Absent
        }
    }

    #[inline]
    pub(super) fn skip_mark(&mut self) -> Step {
        (self.end, self.memo) = (BYTE_ORDER_MARK.len(), Memo::EMPTY);
        Step::Match(SKIP)
    }

    /// The class of the symbol before `at`. There is none at the start, or just after a byte order mark.
    pub(crate) fn before<A: Automaton>(&self, input: Input<'_>, at: usize) -> Option<usize> {
        let first = at == 0 || self.skips_mark && input.bytes.get(..at) == Some(BYTE_ORDER_MARK);
        if !A::LOOKS_BEHIND || first && self.base == 0 {
            return None;
        }
        input.class_before::<A>(at)
    }
}
