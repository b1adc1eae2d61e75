//! Collects what error messages need from the construction: a text that two rules both match, and
//! the rule that made the DFA too large.

use rustc_hash::FxHashSet;

use super::{Builder, Thread};
use crate::grammar::{Grammar, Rule};
use crate::ids::{ClassId, RuleId, StateId};
use crate::lexer_dfa::{Overlap, StateLimitExceeded};
use crate::limits::TooLarge;
use crate::term::TermId;

impl Builder<'_> {
    /// Stores an overlap whose example is the shortest text that leads to `state`, unless the pair
    /// of rules already has one.
    pub(super) fn note_overlap(
        &mut self,
        winner: RuleId,
        loser: RuleId,
        state: StateId,
    ) -> Result<(), TooLarge> {
        if self.overlapping.insert((winner, loser)) {
            let back = |step: &(StateId, ClassId)| self.parents[step.0.index()];
            let steps = std::iter::successors(self.parents[state.index()], back);
            let path: Vec<_> = steps.map(|(_, class)| class).collect();
            self.budget.spend(10 + path.len())?;
            self.out.overlaps.push(Overlap {
                winner,
                loser,
                example: self.alphabet.example(path.into_iter().rev()),
            });
        }
        Ok(())
    }

    /// Blames the rule with the most distinct derivatives. The derivatives of look-ahead terms are
    /// charged to the rule with the largest look-ahead.
    pub(super) fn blame(&self, grammar: &Grammar) -> StateLimitExceeded {
        let ids = || (0..grammar.rules.len()).rev().map(RuleId::new);
        let size = |rule: &Rule| rule.conditions.iter().map(|(_, r)| r.size()).sum::<usize>();
        let largest_look_ahead = ids().max_by_key(|id| {
            let has_look_ahead = self.look_aheads[id.index()] != TermId::ALL;
            (has_look_ahead, size(&grammar.rules[id.index()]))
        });
        let mut counts = vec![0_usize; grammar.rules.len()];
        let mut seen = FxHashSet::default();
        // The newest states show which rule is growing. Reading all states would take too long.
        let latest = self.keys.iter().rev().flat_map(|key| key.1.iter());
        for &thread in latest.take(100_000).filter(|&&thread| seen.insert(thread)) {
            let rule = match thread {
                Thread::Term(rule, _) | Thread::Lazy(rule, _) => Some(rule),
                Thread::LookAhead(TermId::ALL) | Thread::Start => None,
                Thread::LookAhead(_) => largest_look_ahead,
            };
            if let Some(rule) = rule {
                counts[rule.index()] += 1;
            }
        }
        let weight = |id: &RuleId| (counts[id.index()], grammar.rules[id.index()].regex.size());
        StateLimitExceeded {
            rule: ids().max_by_key(weight).unwrap_or(RuleId::new(0)),
        }
    }
}
