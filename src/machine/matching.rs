//! How the state machine calls the matcher: the fast path first, and then the tables.

use super::{Feature, Machine, Modes};
use crate::automaton::{Action, Automaton, Caution, SKIP, SLOW};
use crate::cold_path;
use crate::scan::{Cursor, Input, Progress, Recovery, Step};

impl<A: Automaton> Machine<A> {
    /// Moves the cursor to the next match by the fast path, as [`Cursor::find`] does.
    ///
    /// With layout, only the first mode is inlined, and only while the memo is not active. That copy
    /// then tests neither.
    #[inline(always)]
    pub fn find(&self, cursor: &mut Cursor<A::States>, bytes: &[u8]) -> Action {
        if const { !A::Layout::IS_USED } {
            return cursor.find::<A>(bytes, self.condition());
        }
        if cursor.memo.is_active() || self.modes.current() != 0 {
            cold_path();
            return self.find_out_of_line(cursor, bytes);
        }
        // Leaving the last token to the tables is right whether or not more input follows.
        let caution = Caution {
            partial: true,
            wary: false,
        };
        let found = A::find(bytes, cursor.end, self.condition(), caution);
        (cursor.start, cursor.end) = (found.start, found.end);
        found.action
    }

    #[inline(never)]
    fn find_out_of_line(&self, cursor: &mut Cursor<A::States>, bytes: &[u8]) -> Action {
        cursor.find::<A>(bytes, self.condition())
    }

    /// Moves the cursor to the match in `bytes` at which the fast path has given up. The scan is not
    /// resumed if it is incomplete.
    #[inline(always)]
    pub fn step_after_miss(&mut self, cursor: &mut Cursor<A::States>, bytes: &[u8]) -> Step {
        if const { A::Layout::IS_USED } {
            cold_path();
            self.step_out_of_line(cursor, bytes)
        } else if const { Self::RECOVERS } {
            self.step_or_recover(cursor, bytes)
        } else {
            cursor.step_after_miss::<A>(bytes, self.condition())
        }
    }

    #[inline(never)]
    fn step_out_of_line(&mut self, cursor: &mut Cursor<A::States>, bytes: &[u8]) -> Step {
        self.step_or_recover(cursor, bytes)
    }

    #[inline(always)]
    fn step_or_recover(&mut self, cursor: &mut Cursor<A::States>, bytes: &[u8]) -> Step {
        match cursor.try_without_backtracking::<A>(bytes, self.condition()) {
            SLOW => {
                cursor.end = cursor.start;
                self.match_by_tables(cursor, cursor.input(bytes), None)
            }
            action => Step::Match(action),
        }
    }

    /// Finds the match at the cursor's start by the tables: of a rule that takes text, or else of an
    /// empty rule, or else of the fallback. An incomplete scan is left in `progress`.
    #[inline(always)]
    pub fn match_by_tables(
        &mut self,
        cursor: &mut Cursor<A::States>,
        input: Input<'_>,
        progress: Option<&mut Progress<A::States>>,
    ) -> Step {
        let condition = self.condition();
        if let Some(layout) = A::Layout::get_mut(&mut self.layout)
            && cursor.start >= input.bytes.len()
            && !input.partial
        {
            layout.end_input();
            if layout.owes {
                return Step::Match(SKIP);
            }
        }
        if let Some(saved) = A::Layout::get_mut(&mut self.memo_before_match)
            && progress.as_ref().is_none_or(|it| it.is_at_start())
        {
            saved.0 = cursor.catch_up::<A>(input);
        }
        if const { !Self::RECOVERS } {
            return cursor.on_copy(|copy| copy.match_text::<A>(input, condition, progress));
        }
        let spent = A::EmptyMatches::get_mut(&mut self.spent);
        let mut recovery = Recovery {
            mode: self.modes.current(),
            depth: self.modes.depth(),
            spent: spent.as_deref().copied().unwrap_or_default(),
        };
        let step = cursor
            .on_copy(|copy| copy.match_or_recover::<A>(input, condition, &mut recovery, progress));
        if let Some(spent) = spent {
            *spent = recovery.spent;
        }
        step
    }
}
