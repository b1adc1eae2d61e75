//! The pass that validates a [`Definition`] and resolves its names. It builds no automaton.

mod fields;
pub(crate) mod modes;
mod patterns;

pub use fields::Constructor;

use lexgen_core::grammar::{self, Grammar};
use lexgen_core::limits::DEFAULT_MAX_STATES;

use crate::automata::CheckedRule;
use crate::diagnostic::Diagnostics;
use crate::model::Definition;
use modes::Modes;

/// Actions are numbered in sixteen bits.
const MAX_RULES: usize = 60_000;
/// Each mode gets its own code, and the state limit does not bound that.
const MAX_MODES: usize = 1_000;

/// The rules that passed every check, ready for [`automata::build`](crate::automata::build).
pub(crate) struct ValidRules {
    pub grammar: Grammar,
    pub rules: Vec<CheckedRule>,
    pub modes: Vec<syn::Ident>,
}

/// Checks the modes, the patterns and the fields. A rule with an error is left out of the result.
pub(crate) fn check(definition: &Definition, errors: &mut Diagnostics) -> ValidRules {
    let modes = Modes::new(definition);
    if definition.is_complete {
        modes.check(definition, errors);
    }
    let lowered = patterns::lower(definition, errors);
    let constructors = fields::check(definition, &lowered, errors);
    valid_rules(definition, modes, lowered, constructors, errors)
}

/// Collects the rules that were lowered, and fills in their modes. Both dialects end with this.
pub(crate) fn valid_rules(
    definition: &Definition,
    modes: Modes,
    mut lowered: Vec<Option<grammar::Rule>>,
    constructors: Vec<Constructor>,
    errors: &mut Diagnostics,
) -> ValidRules {
    if !is_within_limits(definition, &modes, errors) {
        lowered.fill(None);
    }
    let mut grammar = Grammar::new(definition.settings.unit(), Vec::new());
    grammar.modes = modes.names.len();
    grammar.max_states = definition.settings.max_states.unwrap_or(DEFAULT_MAX_STATES);
    let mut rules = Vec::new();
    for (written, (lowered, constructor)) in lowered.into_iter().zip(constructors).enumerate() {
        let (Some(lowered), rule) = (lowered, &definition.rules[written]) else {
            continue;
        };
        grammar.rules.push(grammar::Rule {
            modes: modes.of(rule),
            ..lowered
        });
        rules.push(CheckedRule {
            written,
            constructor,
            change: modes.change(rule),
            records: None,
        });
    }
    ValidRules {
        grammar,
        rules,
        modes: modes.names,
    }
}

fn is_within_limits(definition: &Definition, modes: &Modes, errors: &mut Diagnostics) -> bool {
    let before = errors.count();
    for (count, limit, what) in [
        (definition.rules.len(), MAX_RULES, "rules"),
        (modes.names.len(), MAX_MODES, "modes"),
    ] {
        if count > limit {
            let message = format!("this lexer is past the limit of {limit} {what}");
            let help = "split it into several enums";
            errors.add(definition.ident.span(), message).help(help);
        }
    }
    errors.count() == before
}
