//! From a [`Definition`] to its automata, with every fault that the rules have.

mod fields;
mod flaws;
#[cfg(feature = "logos")]
pub(crate) mod logos;
mod modes;
mod patterns;

pub use fields::Making;
pub(crate) use fields::check as fields;
pub(crate) use patterns::lower as patterns;

use lexgen_core::grammar::{self, Grammar};
use lexgen_core::lexicon::{Blowup, Lexicon};
use lexgen_core::limits::{Budget, DEFAULT_MAX_STATES, TooLarge};
use lexgen_core::value::{self, Cut, ValueAutomaton};
use lexgen_core::{ModeId, RuleId};

use crate::errors::Errors;
use crate::model::{Change, Definition, Rule};

/// Actions are numbered in sixteen bits.
const MAX_RULES: usize = 60_000;
/// Each mode has code of its own, which no budget pays for.
const MAX_MODES: usize = 1_000;

/// The rules that have no fault of their own, and their automata.
pub struct Checked {
    /// The rules as the core sees them.
    pub grammar: Grammar,
    /// What is known of each of them besides.
    pub rules: Vec<CheckedRule>,
    /// The name of each mode.
    pub modes: Vec<syn::Ident>,
    /// The automaton. After a blow-up it has no rules.
    pub lexicon: Lexicon,
}

/// One rule of [`Checked::grammar`].
pub struct CheckedRule {
    /// Its place in [`Definition::rules`].
    pub written: usize,
    /// How its token is made.
    pub making: Making,
    /// Its change of mode.
    pub change: Option<Change<ModeId>>,
    /// How its records are found, if it has any.
    pub records: Option<Records>,
}

/// A way to find the records of a token.
pub enum Records {
    /// They follow from the token's ends and its delimiters.
    Cuts(Vec<Cut>),
    /// They take injection.
    Automaton(ValueAutomaton),
}

impl Checked {
    /// The rule `id` as it was written.
    pub fn written<'d>(&self, definition: &'d Definition, id: RuleId) -> &'d Rule {
        &definition.rules[self.rules[id.index()].written]
    }

    /// Every rule.
    pub fn ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }
}

/// Numbers the modes, and finds those that have no rule or no way in.
pub(crate) fn modes(definition: &Definition, errors: &mut Errors) -> modes::Modes {
    let modes = modes::Modes::new(definition);
    if definition.is_complete {
        modes.check(definition, errors);
    }
    modes
}

/// Builds the DFA and the value automata, and finds the rules that give no token.
pub(crate) fn automata(
    definition: &Definition,
    modes: modes::Modes,
    lowered: Vec<Option<grammar::Rule>>,
    makings: Vec<Making>,
    errors: &mut Errors,
) -> Checked {
    assemble(definition, modes, lowered, makings, flaws::report, errors)
}

/// Builds the automata, for either dialect. `report` says what that one objects to in them.
fn assemble(
    definition: &Definition,
    modes: modes::Modes,
    mut lowered: Vec<Option<grammar::Rule>>,
    makings: Vec<Making>,
    report: fn(&Definition, &Checked, &mut Errors),
    errors: &mut Errors,
) -> Checked {
    if !is_within_limits(definition, &modes, errors) {
        lowered.fill(None);
    }
    let (grammar, rules) = sound_rules(definition, &modes, lowered, makings);
    let mut budget = Budget::new(grammar.max_states);
    let built = Lexicon::within(&grammar, &mut budget);
    let blowup = built.as_ref().err().copied();
    let mut checked = Checked {
        lexicon: built.unwrap_or_else(|_| Lexicon::without_rules(&grammar)),
        grammar,
        rules,
        modes: modes.names,
    };
    report(definition, &checked, errors);
    if let Some(blowup) = blowup.or_else(|| add_records(&mut checked, &mut budget).err()) {
        flaws::report_blowup(definition, &checked, blowup, errors);
    }
    checked
}

fn is_within_limits(definition: &Definition, modes: &modes::Modes, errors: &mut Errors) -> bool {
    let faults = errors.count();
    for (count, limit, what) in [
        (definition.rules.len(), MAX_RULES, "rules"),
        (modes.names.len(), MAX_MODES, "modes"),
    ] {
        if count > limit {
            let message = format!(
                "this lexer is past the limit of {limit} {what}\nhelp: split it into several enums"
            );
            errors.add(definition.ident.span(), message);
        }
    }
    errors.count() == faults
}

/// The rules that were lowered, with their modes filled in.
fn sound_rules(
    definition: &Definition,
    modes: &modes::Modes,
    lowered: Vec<Option<grammar::Rule>>,
    makings: Vec<Making>,
) -> (Grammar, Vec<CheckedRule>) {
    let mut grammar = Grammar::new(definition.settings.unit(), Vec::new());
    grammar.modes = modes.names.len();
    grammar.max_states = definition.settings.max_states.unwrap_or(DEFAULT_MAX_STATES);
    let mut rules = Vec::new();
    for (written, (lowered, making)) in lowered.into_iter().zip(makings).enumerate() {
        let (Some(lowered), rule) = (lowered, &definition.rules[written]) else {
            continue;
        };
        grammar.rules.push(grammar::Rule {
            modes: modes.of(rule),
            ..lowered
        });
        rules.push(CheckedRule {
            written,
            making,
            change: modes.change(rule),
            records: None,
        });
    }
    (grammar, rules)
}

fn add_records(checked: &mut Checked, budget: &mut Budget) -> Result<(), Blowup> {
    for id in checked.ids() {
        let regex = &checked.grammar.rules[id.index()].regex;
        let rule = &mut checked.rules[id.index()];
        if rule.making != Making::Records || !regex.has_records() {
            continue;
        }
        rule.records = Some(match value::cuts(regex, checked.grammar.unit) {
            Some(cuts) => Records::Cuts(cuts),
            None => ValueAutomaton::new(regex, &checked.lexicon.alphabet, budget)
                .map(Records::Automaton)
                .map_err(|TooLarge| Blowup { rule: id })?,
        });
    }
    Ok(())
}
