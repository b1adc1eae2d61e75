//! The start states of each mode, and the rules that match no text.
//!
//! The rule `\n|\z` is split in two. Its match of `\n` is in the DFA like any other. Its empty match
//! becomes an [`EmptyMatch`], whose look-ahead automaton succeeds at the end of the input.

use super::{Builder, Thread};
use crate::dfa::EmptyMatch;
use crate::grammar::Grammar;
use crate::ids::{ModeId, RuleId, StateId};
use crate::lexer_dfa::StateLimitExceeded;
use crate::limits::TooLarge;
use crate::syntax::{Look, Neighbour};
use crate::term::TermId;
use crate::value::ValueAutomaton;

impl Builder<'_> {
    pub(super) fn add_starts(&mut self, grammar: &Grammar) -> Result<(), StateLimitExceeded> {
        let mut terms = vec![None; grammar.rules.len()];
        for id in grammar.precedence() {
            let rule = &grammar.rules[id.index()];
            let term = self.add_rule(id, rule);
            let is_nullable = self.terms.nullable(term) != Look::NEVER;
            if is_nullable && !(rule.may_be_empty && self.needs_what_follows(id, term)) {
                self.out.empty.push(id);
                continue;
            }
            if rule.regex.is_lazy() {
                let automaton = ValueAutomaton::new(&rule.regex, self.alphabet, self.budget)
                    .map_err(|TooLarge| StateLimitExceeded { rule: id })?;
                self.value_automata.insert(id, automaton);
            }
            terms[id.index()] = Some(term);
        }
        for (mode, order) in grammar.precedence_by_mode().into_iter().enumerate() {
            let with_term = |id: RuleId| Some((id, terms[id.index()]?));
            let rules: Vec<_> = order.into_iter().filter_map(with_term).collect();
            let starts = Neighbour::ALL.map(|before| self.start(ModeId::new(mode), before, &rules));
            self.out.dfa.starts.push(starts);
        }
        Ok(())
    }

    /// Whether each empty match of `term` needs a look-ahead, or the end of a line or of the input.
    fn needs_what_follows(&self, rule: RuleId, term: TermId) -> bool {
        let inside_a_line =
            Look::new(|_, after| !matches!(after, Neighbour::Edge | Neighbour::Lf | Neighbour::Cr));
        self.look_aheads[rule.index()] != TermId::ALL
            || self.terms.nullable(term) & inside_a_line == Look::NEVER
    }

    /// Returns the start state of `mode` after `before`, and records the empty matches there.
    fn start(&mut self, mode: ModeId, before: Neighbour, rules: &[(RuleId, TermId)]) -> StateId {
        let mut threads = Vec::with_capacity(rules.len());
        let mut has_nullable_rule = false;
        for &(rule, term) in rules {
            let automaton = self.value_automata.get(&rule);
            threads.push(match automaton {
                Some(automaton) => Thread::Lazy(rule, automaton.start(before)),
                None => Thread::Term(rule, term),
            });
            let ends = self.terms.nullable(term).given(before);
            if ends == Look::NEVER {
                continue;
            }
            has_nullable_rule = true;
            let look_ahead = self.look_ahead_term(rule, ends);
            let look_ahead = self.look_ahead_state(before, look_ahead);
            // An empty match is never shadowed: each one gets its turn at an offset.
            self.out.win_conditions.push((rule, look_ahead));
            self.out.dfa.empty_matches.push(EmptyMatch {
                mode,
                before,
                rule,
                look_ahead,
            });
        }
        if has_nullable_rule {
            threads.insert(0, Thread::Start);
        }
        self.intern(before, &threads, None)
    }
}
