//! Taking one token by the tables, where the fast path left it.

use super::{Cursor, Failure, Input, Memo, Run, StateSet, Step};
use crate::automaton::{Automaton, SKIP};
use crate::source::BYTE_ORDER_MARK;

impl<S: StateSet> Cursor<S> {
    /// Finds the match at `start`, in a scan that is not resumed.
    #[cold]
    #[inline(never)]
    pub(super) fn step_by_tables<A: Automaton>(&mut self, bytes: &[u8], mode: u16) -> Step {
        self.slow::<A>(self.input(bytes), mode, &mut None)
    }

    /// Finds the match at `start` by the tables. If it starves, it leaves its run in `pending`.
    #[inline(always)]
    pub(crate) fn slow<A: Automaton>(
        &mut self,
        input: Input<'_>,
        mode: u16,
        pending: &mut Option<Run<S>>,
    ) -> Step {
        let (bytes, start) = (input.bytes, self.start);
        if start >= bytes.len() {
            return if input.partial {
                Step::Incomplete
            } else {
                Step::End
            };
        }
        let run = pending.get_or_insert_with(|| {
            let known = self.memo.at::<A>(input, start);
            // A run that starves may be dropped, and the next must not catch up from as far back.
            self.memo = Memo::new(known, start);
            Run::new(A::start(mode, self.before::<A>(input, start)), known)
        });
        let Some(outcome) = run.resume::<A>(input, start) else {
            return Step::Incomplete;
        };
        let is_mark = outcome.action.is_none() && self.skips_mark && self.base + start == 0;
        if is_mark && input.partial && bytes.len() < 3 && BYTE_ORDER_MARK.starts_with(bytes) {
            return Step::Incomplete;
        }
        *pending = None;
        self.end = start + outcome.length;
        self.memo = Memo::new(outcome.known, self.end);
        if let Some(action) = outcome.action {
            return Step::Match(action);
        }
        if is_mark && bytes.starts_with(BYTE_ORDER_MARK) {
            (self.end, self.memo) = (BYTE_ORDER_MARK.len(), Memo::EMPTY);
            return Step::Match(SKIP);
        }
        let failure;
        (failure, self.end) = Failure::new::<A>(bytes, start..self.end, outcome.state);
        Step::Error(failure)
    }

    /// The class of the symbol before `at`. There is none at the start, a byte order mark aside.
    pub(crate) fn before<A: Automaton>(&self, input: Input<'_>, at: usize) -> Option<usize> {
        let first = at == 0 || self.skips_mark && input.bytes.get(..at) == Some(BYTE_ORDER_MARK);
        if !A::LOOKS_BEHIND || first && self.base == 0 {
            return None;
        }
        input.class_before::<A>(at)
    }
}
