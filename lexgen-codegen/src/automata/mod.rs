//! The pass that builds the automata: the DFA that finds tokens, and for each rule with records
//! (named capture groups) a way to locate them.

pub(crate) mod defects;

use lexgen_core::grammar::Grammar;
use lexgen_core::lexer_dfa::{LexerDfa, StateLimitExceeded};
use lexgen_core::limits::{Budget, TooLarge};
use lexgen_core::value::{self, Cut, ValueAutomaton};
use lexgen_core::{ModeId, RuleId};

use crate::check::{Constructor, Delimiters, Layout, StartConditions, ValidRules};
use crate::diagnostic::Diagnostics;
use crate::model::{Change, Definition, Role, Rule};

/// The rules that have no error of their own, and their automata.
pub struct Checked {
    /// The rules as the core sees them. Its modes are the start conditions.
    pub grammar: Grammar,
    /// What the core does not know about each of those rules.
    pub rules: Vec<CheckedRule>,
    /// The name of each mode.
    pub modes: Vec<syn::Ident>,
    /// Which rules are active, by mode and previous token.
    pub starts: StartConditions,
    /// The variants of `layout(...)`.
    pub layout: Option<Layout>,
    /// The automaton. It has no rules if the state limit was exceeded.
    pub lexer_dfa: LexerDfa,
}

/// One rule of [`Checked::grammar`].
pub struct CheckedRule {
    /// Its index in [`Definition::rules`].
    pub written: usize,
    /// How its token is made.
    pub constructor: Constructor,
    /// Its change of mode.
    pub change: Option<Change<ModeId>>,
    /// How its records are found, if it has any.
    pub records: Option<Records>,
    /// `until` and `nested`.
    pub delimiters: Option<Delimiters>,
}

/// A way to find the records of a token.
pub enum Records {
    /// They are at fixed distances from the token's ends or from delimiters.
    Cuts(Vec<Cut>),
    /// They are found by running a value automaton over the token.
    Automaton(ValueAutomaton),
}

impl Checked {
    /// The rule `id` as it was written.
    pub fn written<'d>(&self, definition: &'d Definition, id: RuleId) -> &'d Rule {
        &definition.rules[self.rules[id.index()].written]
    }

    /// Whether locating the records of rule `id` reads the symbols beside its match.
    pub fn records_look_around(&self, id: RuleId) -> bool {
        matches!(self.rules[id.index()].records, Some(Records::Automaton(_)))
            && self.grammar.rules[id.index()].regex.has_assertions()
    }

    /// Every rule.
    pub fn ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }
}

/// Builds the automata of `valid`, and reports one that exceeds the state limit.
pub(crate) fn build(
    definition: &Definition,
    valid: ValidRules,
    errors: &mut Diagnostics,
) -> Checked {
    let ValidRules {
        grammar,
        rules,
        modes,
        starts,
        layout,
    } = valid;
    let mut budget = Budget::new(grammar.max_states);
    let built = LexerDfa::within(&grammar, &mut budget);
    let exceeded = built.as_ref().err().copied();
    let mut checked = Checked {
        lexer_dfa: built.unwrap_or_else(|_| LexerDfa::without_rules(&grammar)),
        grammar,
        rules,
        modes,
        starts,
        layout,
    };
    // The DFA is not meant to match a fallback.
    let is_fallback =
        |id: RuleId| definition.rules[checked.rules[id.index()].written].role == Role::Fallback;
    checked
        .lexer_dfa
        .defects
        .retain(|&(id, _)| !is_fallback(id));
    if let Some(exceeded) = exceeded.or_else(|| add_records(&mut checked, &mut budget).err()) {
        defects::report_state_limit(definition, &checked, exceeded, errors);
    }
    checked
}

fn add_records(checked: &mut Checked, budget: &mut Budget) -> Result<(), StateLimitExceeded> {
    for id in checked.ids() {
        let regex = &checked.grammar.rules[id.index()].regex;
        let rule = &mut checked.rules[id.index()];
        let in_closer = rule.delimiters.iter().any(|d| d.records().next().is_some());
        if !(in_closer || rule.constructor == Constructor::Records && regex.has_records()) {
            continue;
        }
        rule.records = Some(match value::cuts(regex, checked.grammar.unit) {
            Some(cuts) => Records::Cuts(cuts),
            None => ValueAutomaton::new(regex, &checked.lexer_dfa.alphabet, budget)
                .map(Records::Automaton)
                .map_err(|TooLarge| StateLimitExceeded { rule: id })?,
        });
    }
    Ok(())
}
