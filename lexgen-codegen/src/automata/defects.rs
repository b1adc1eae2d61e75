//! Reports the rules that can never give a token, and the rule that makes an automaton too large.

use lexgen_core::RuleId;
use lexgen_core::grammar::Form;
use lexgen_core::lexer_dfa::{RuleDefect, StateLimitExceeded};
use lexgen_core::syntax::Regex;

use super::Checked;
use crate::diagnostic::{Diagnostics, listed, quoted};
use crate::model::Definition;

/// How many of the rules that shadow another are named.
const MOST_NAMED: usize = 4;

pub(crate) fn report(definition: &Definition, checked: &Checked, errors: &mut Diagnostics) {
    for &(id, defect) in &checked.lexer_dfa.defects {
        let rule = checked.written(definition, id);
        let name = definition.describe(rule);
        let (problem, help) = match defect {
            RuleDefect::MatchesEmpty if !checked.grammar.rules[id.index()].regex.consumes() => (
"matches only the empty string, so the lexer would never move on".to_owned(),
"the end of the input is `None`, not a token; to have a variant for it, leave that without a rule".to_owned(),
),
            RuleDefect::MatchesEmpty if checked.grammar.rules[id.index()].regex.is_lazy() => (
"matches the empty string, so the lexer would never move on".to_owned(),
"repeat with `+?` in place of `*?`, or start the rule with something that must match".to_owned(),
),
            RuleDefect::MatchesEmpty => (
"matches the empty string, so the lexer would never move on".to_owned(),
"repeat with `+` in place of `*`, or add the key `except = \"\"`".to_owned(),
),
            RuleDefect::MatchesNothing => (
"can never match: it matches nothing at all".to_owned(),
"look for an empty class, or for an assertion, `and`, `except` or look-ahead that contradicts the pattern".to_owned(),
),
            RuleDefect::Shadowed => explain_shadowing(definition, checked, id),
        };
        errors
            .add(rule.pattern.span, format!("{name} {problem}"))
            .help(help);
    }
}

/// The problem and the help for a shadowed rule: which rules win, why, and on what input.
fn explain_shadowing(
    definition: &Definition,
    checked: &Checked,
    shadowed: RuleId,
) -> (String, String) {
    let rule = |id: RuleId| &checked.grammar.rules[id.index()];
    let overlaps = checked.lexer_dfa.overlaps.iter();
    let overlaps: Vec<_> = overlaps
        .filter(|overlap| overlap.loser == shadowed)
        .collect();
    let loser = rule(shadowed);
    let named = overlaps.iter().take(MOST_NAMED).map(|overlap| {
        let why = match rule(overlap.winner) {
            winner if winner.priority > loser.priority => "has a higher priority",
            winner if winner.form < loser.form => "is a `#[token]`",
            _ => "is declared first",
        };
        let name = definition.describe(checked.written(definition, overlap.winner));
        format!("{name} {why} and also matches {}", quoted(&overlap.example))
    });
    let more = overlaps.len().saturating_sub(MOST_NAMED);
    let more = (more > 0).then(|| format!("{more} more rules take the rest"));

    let winners = || overlaps.iter().map(|overlap| rule(overlap.winner));
    let top = winners().map(|winner| winner.priority).max().unwrap_or(0);
    let mut fixes = vec![format!("give it `priority = {}`", top.saturating_add(1))];
    // Skip rules are written on the enum, so no variant can come before one.
    let is_skip = |id| checked.written(definition, id).variant.is_none();
    let can_move = is_skip(shadowed) || !overlaps.iter().any(|overlap| is_skip(overlap.winner));
    if can_move && winners().all(|w| (w.priority, w.form) == (loser.priority, loser.form)) {
        fixes.push("declare it earlier".to_owned());
    }
    let beats_all = top == loser.priority && winners().all(|w| w.form != Form::Literal);
    if beats_all && !is_skip(shadowed) && is_plain_text(&loser.regex) {
        fixes.push("write it as a `#[token]`".to_owned());
    }
    let reasons = listed(named.chain(more));
    (
        format!("can never match: {reasons}"),
        format!("{}, or remove it", fixes.join(", ")),
    )
}

fn is_plain_text(regex: &Regex) -> bool {
    match regex {
        Regex::Set(set) => matches!(set.ranges(), [(low, high)] if low == high),
        Regex::Concat(parts) => parts.iter().all(is_plain_text),
        _ => false,
    }
}

pub(super) fn report_state_limit(
    definition: &Definition,
    checked: &Checked,
    exceeded: StateLimitExceeded,
    errors: &mut Diagnostics,
) {
    let limit = checked.grammar.max_states;
    let rule = checked.rules.get(exceeded.rule.index());
    let Some(rule) = rule.map(|rule| &definition.rules[rule.written]) else {
        let message = format!("the automaton is past the limit of {limit} states");
        errors.add(definition.ident.span(), message);
        return;
    };
    let message = format!(
        "{} makes the automaton too large: it is past the limit of {limit} states, or of the work allowed for that many",
        definition.describe(rule),
    );
    let help = format!(
        "a counted repeat after a loop over the same characters is the usual cause; match more loosely and \
         check in a callback, or raise the limit with `#[{}(max_states = {})]`",
        definition.dialect.attribute(),
        limit.saturating_mul(4).max(1000),
    );
    errors.add(rule.pattern.span, message).help(help);
}
