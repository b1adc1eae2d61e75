//! Ties. logos rejects overlapping rules in one case only: two rules of equal priority both match
//! some text, and no rule of higher priority does.

use std::collections::BTreeSet;

use lexgen_core::RuleId;
use lexgen_core::grammar::{Condition, Grammar};
use lexgen_core::lexer_dfa::{LexerDfa, Overlap};

use crate::automata::Checked;
use crate::diagnostic::{Diagnostics, quoted};
use crate::model::Definition;

pub(super) fn report(definition: &Definition, checked: &Checked, errors: &mut Diagnostics) {
    let grammar = &checked.grammar;
    let mut reported = BTreeSet::new();
    for overlap in &checked.lexer_dfa.overlaps {
        if !is_tie(grammar, overlap) || !reported.insert(overlap.loser) {
            continue;
        }
        let [first, second] =
            [overlap.winner, overlap.loser].map(|id| checked.written(definition, id));
        let priority = grammar.rules[overlap.winner.index()].priority;
        let message = format!(
            "{} and {} both match {}, and both have the priority {priority}",
            definition.describe(first),
            definition.describe(second),
            quoted(&overlap.example),
        );
        let help = format!("give the one that should win `priority = {}`", priority + 1);
        errors.add(second.pattern.span, message).help(help);
    }
}

fn is_tie(grammar: &Grammar, overlap: &Overlap) -> bool {
    let [winner, loser] = [overlap.winner, overlap.loser].map(|id| &grammar.rules[id.index()]);
    if winner.priority != loser.priority {
        return false;
    }
    let higher = || {
        grammar
            .rules
            .iter()
            .filter(|r| r.priority > winner.priority)
    };
    if !higher()
        .chain([winner, loser])
        .any(|rule| rule.regex.has_assertions())
    {
        return true;
    }
    // An overlap says nothing of what follows the text, so assertions may yet keep the two apart.
    // They tie if a rule for what both match would ever win.
    let mut both = winner.clone();
    both.conditions.push((Condition::And, loser.regex.clone()));
    let rules = std::iter::once(both).chain(higher().cloned()).collect();
    let Ok(trial) = LexerDfa::new(&Grammar::new(grammar.unit, rules)) else {
        return true;
    };
    trial.defects.iter().all(|&(id, _)| id != RuleId::new(0))
}
