//! The pass that validates a [`Definition`] and resolves its names. It builds no automaton.

mod delimiters;
mod field_types;
mod fields;
mod layout;
pub(crate) mod modes;
mod patterns;
mod previous;
mod reachable;
mod record_order;
mod starts;
mod tokens;

pub use delimiters::{BODY, Delimiters, Part};
pub use fields::Constructor;
pub use layout::Layout;
pub use previous::TokenClass;
pub use starts::{StartConditions, StartId};

use lexgen_core::grammar::{self, Grammar};
use lexgen_core::limits::DEFAULT_MAX_STATES;

use crate::automata::CheckedRule;
use crate::diagnostic::Diagnostics;
use crate::model::Definition;
use modes::Modes;
use previous::Context;
use starts::MAX_START_CONDITIONS;
use tokens::Names;

/// Actions are numbered in sixteen bits.
const MAX_RULES: usize = 60_000;

/// The rules that passed every check, ready for [`automata::build`](crate::automata::build).
pub(crate) struct ValidRules {
    pub grammar: Grammar,
    pub rules: Vec<CheckedRule>,
    pub modes: Vec<syn::Ident>,
    pub starts: StartConditions,
    pub layout: Option<Layout>,
}

/// Checks the modes, the patterns and the fields. A rule with an error is left out of the result.
pub(crate) fn check(definition: &Definition, errors: &mut Diagnostics) -> ValidRules {
    let modes = Modes::new(definition, errors);
    if errors.count() == 0 {
        modes.check(definition, errors);
    }
    let mut lowered = patterns::lower(definition, errors);
    for (rule, lowered) in definition.rules.iter().zip(&mut lowered) {
        let unit = definition.settings.unit();
        lowered.take_if(|it| {
            errors
                .keep(delimiters::check(rule, &it.regex, unit))
                .is_none()
        });
    }
    let constructors = fields::check(definition, &lowered, errors);
    let valid = valid_rules(definition, modes, lowered, constructors, errors);
    // A rule that was left out may be the one that makes another reachable.
    if errors.count() == 0 {
        reachable::check(definition, &valid, errors);
    }
    valid
}

/// Collects the rules that were lowered, and works out where each is active. Both dialects end with
/// this.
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
    let (names, unit) = (Names::new(definition), definition.settings.unit());
    let mut grammar = Grammar::new(unit, Vec::new());
    grammar.max_states = definition.settings.max_states.unwrap_or(DEFAULT_MAX_STATES);
    let (mut rules, mut contexts) = (Vec::new(), Vec::new());
    for (written, (lowered, constructor)) in lowered.into_iter().zip(constructors).enumerate() {
        let rule = &definition.rules[written];
        let (Some(lowered), Some(context)) = (lowered, Context::of(rule, &names, errors)) else {
            continue;
        };
        rules.push(CheckedRule {
            written,
            constructor,
            change: modes.change(rule),
            records: None,
            delimiters: delimiters::check(rule, &lowered.regex, unit).ok().flatten(),
        });
        grammar.rules.push(lowered);
        contexts.push((rule, context));
    }
    ValidRules {
        starts: starts::build(definition, &modes, &contexts, &mut grammar, errors),
        layout: layout::check(definition, &names, errors),
        grammar,
        rules,
        modes: modes.names,
    }
}

fn is_within_limits(definition: &Definition, modes: &Modes, errors: &mut Diagnostics) -> bool {
    let errors_before = errors.count();
    for (count, limit, what) in [
        (definition.rules.len(), MAX_RULES, "rules"),
        (modes.names.len(), MAX_START_CONDITIONS, "modes"),
    ] {
        if count > limit {
            let message = format!("this lexer is past the limit of {limit} {what}");
            let help = "split it into several enums";
            errors.add(definition.ident.span(), message).help(help);
        }
    }
    errors.count() == errors_before
}
