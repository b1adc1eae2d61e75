//! Reports the rules that can never give a token, and the rule that makes an automaton too large.

use std::collections::BTreeSet;

use lexgen_core::RuleId;
use lexgen_core::grammar::{self, Form};
use lexgen_core::lexer_dfa::{Overlap, RuleDefect, StateLimitExceeded};
use lexgen_core::syntax::Regex;

use super::Checked;
use crate::diagnostic::{Diagnostics, SKIP_ONLY_SPACES, listed, quoted};
use crate::model::{Definition, Rule};

/// How many of the rules that shadow another are named.
const MOST_NAMED: usize = 4;

/// The runtime notes in one `u128` which of these rules have matched at the current offset.
const MAX_EMPTY_RULES: usize = 128;

pub(crate) fn report(definition: &Definition, checked: &Checked, errors: &mut Diagnostics) {
    for &(id, defect) in &checked.lexer_dfa.defects {
        let rule = checked.written(definition, id);
        let lowered = &checked.grammar.rules[id.index()];
        let (problem, help) = match defect {
            RuleDefect::MatchesEmpty => explain_empty(rule, &lowered.regex),
            // The check that left the rule in no start condition has reported why.
            RuleDefect::MatchesNothing if lowered.modes.is_empty() && errors.count() > 0 => {
                continue;
            }
            RuleDefect::MatchesNothing => {
                let help = "look for an empty class, or for an assertion, `and`, `except` or \
                            look-ahead that contradicts the pattern";
                (
                    "can never match: it matches nothing at all".to_owned(),
                    help.to_owned(),
                )
            }
            RuleDefect::Shadowed => explain_shadowing(definition, checked, id),
        };
        let message = format!("{} {problem}", definition.describe(rule));
        errors.add(rule.pattern.span, message).help(help);
    }
    report_too_many_empty_rules(definition, checked, errors);
}

fn report_too_many_empty_rules(
    definition: &Definition,
    checked: &Checked,
    errors: &mut Diagnostics,
) {
    let empty_matches = checked.lexer_dfa.dfa.all_empty_matches().iter();
    let rules: BTreeSet<_> = empty_matches.map(|empty| empty.rule).collect();
    if let Some(&id) = rules.iter().nth(MAX_EMPTY_RULES) {
        let rule = checked.written(definition, id);
        let message = format!(
            "{} is past the limit of {MAX_EMPTY_RULES} rules that match no text",
            definition.describe(rule)
        );
        let help = "let one rule serve several modes, as in `mode(A, B)`, or split the enum";
        errors.add(rule.pattern.span, message).help(help);
    }
}

/// The problem and the help for a rule that matches the empty string where it may not.
fn explain_empty(rule: &Rule, regex: &Regex) -> (String, String) {
    let problem = match regex.consumes() {
        _ if rule.until.is_some() => "has an opener that matches the empty string",
        true => "matches the empty string, so the lexer would never move on",
        false => "matches only the empty string, so the lexer would never move on",
    };
    let help = if rule.until.is_some() {
        "start with the text that opens the token; for text that no other rule matches, \
         put `#[lexer(fallback)]` on the variant"
    } else if !regex.consumes() {
        "an empty match needs `\\z`, `$` or a look-ahead key; \
         for a token at the end of the input, write `#[regex(r\"\\z\")]`"
    } else if regex.is_lazy() {
        "repeat with `+?` in place of `*?`, or start the rule with something that must match"
    } else {
        "repeat with `+` in place of `*`, or add the key `except = \"\"`"
    };
    (problem.to_owned(), help.to_owned())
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
    let is_reject = |id| checked.written(definition, id).is_reject();
    let outranks = |winner: &grammar::Rule| {
        let mut shared = winner
            .modes
            .iter()
            .filter(|mode| loser.modes.contains(mode));
        shared.any(|&mode| winner.tier(mode) < loser.tier(mode))
    };
    let named = overlaps.iter().take(MOST_NAMED).map(|overlap| {
        let why = match rule(overlap.winner) {
            winner if winner.priority > loser.priority => "has a higher priority",
            winner if outranks(winner) && is_reject(shadowed) && !is_reject(overlap.winner) => {
                "wins every tie with a reject rule"
            }
            winner if outranks(winner) => "overrides it in a mode that inherits it",
            winner if winner.form < loser.form => "is a `#[token]`",
            _ => "is declared first",
        };
        let name = definition.describe(checked.written(definition, overlap.winner));
        format!("{name} {why} and also matches {}", quoted(&overlap.example))
    });
    let more = overlaps.len().saturating_sub(MOST_NAMED);
    let more = (more > 0).then(|| format!("{more} more rules take the rest"));

    // A keyword has to go on winning over a regex, unless only keywords shadow that regex.
    let (mut keywords, mut winners): (Vec<_>, Vec<_>) = (overlaps.iter())
        .map(|overlap| rule(overlap.winner))
        .partition(|winner| winner.form == Form::Literal && !is_plain_text(&loser.regex));
    if winners.is_empty() {
        winners = std::mem::take(&mut keywords);
    }
    let winners = || winners.iter().copied();
    let top = winners().map(|winner| winner.priority).max().unwrap_or(0);
    let mut fixes = Vec::new();
    // Skip rules are written on the enum, so no variant can come before one.
    let is_skip = |id| checked.written(definition, id).variant.is_none();
    let can_move = is_skip(shadowed) || !overlaps.iter().any(|overlap| is_skip(overlap.winner));
    let is_outranked = winners().any(outranks);
    if can_move
        && !is_outranked
        && winners().all(|w| (w.priority, w.form) == (loser.priority, loser.form))
    {
        fixes.push("declare it earlier".to_owned());
    }
    let beats_all = top == loser.priority && winners().all(|w| w.form != Form::Literal);
    if beats_all && !is_outranked && !is_skip(shadowed) && is_plain_text(&loser.regex) {
        fixes.push("write it as a `#[token]`".to_owned());
    }
    if fixes.is_empty() || keywords.iter().all(|keyword| keyword.priority > top) {
        let mut fix = format!("give it `priority = {}`", top.saturating_add(1));
        if keywords.iter().any(|keyword| keyword.priority <= top) {
            fix += " and the same to each `#[token]` that it matches";
        }
        fixes.insert(0, fix);
    }
    // A priority settles only ties, and the skip rule's match of " \n" is longer.
    let skips_line_end = |overlap: &&Overlap| {
        let is_longer = |&mode| checked.lexer_dfa.sure_match(mode, " \n") == Some(overlap.winner);
        matches!(overlap.example[..], [b'\n' | b'\r'])
            && is_skip(overlap.winner)
            && !is_skip(shadowed)
            && loser.modes.iter().any(is_longer)
    };
    let help = match overlaps.iter().any(skips_line_end) {
        true => SKIP_ONLY_SPACES.to_owned(),
        false => format!("{}, or remove it", fixes.join(", ")),
    };
    (
        format!("can never match: {}", listed(named.chain(more))),
        help,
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
