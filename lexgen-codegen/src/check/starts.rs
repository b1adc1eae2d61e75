//! Start conditions: the sets of rules that the DFA can start with.
//!
//! Which rules are active depends on the mode and on the class of the previous token. Each such pair
//! has a start condition, and pairs with the same rules in the same order share one. The core and
//! the planner know nothing of previous tokens: their "modes" are the start conditions.
//!
//! A lexer with the modes `Main` and `Str`, and one rule of `Main` with `after = Name`, has three:
//!
//! | | at the start, or after any other token | after `Name` |
//! |---|---|---|
//! | `Main` | 0 | 1 |
//! | `Str` | 2 | 2 |

use std::collections::BTreeMap;

use lexgen_core::grammar::Grammar;
use lexgen_core::{ModeId, RuleId};
use syn::ext::IdentExt;

use super::modes::Modes;
use super::previous::{Classes, Context, TokenClass};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::{Definition, Role, Rule, VariantId};

/// A start condition. The core calls it a mode.
pub type StartId = ModeId;

/// Each start condition gets its own code, and the state limit does not bound that.
pub(super) const MAX_START_CONDITIONS: usize = 1_000;

/// Added to the tier of a reject rule, so that it loses a tie even to an inherited rule.
const REJECT_TIER: u32 = 1 << 16;

/// The start condition of each pair of a mode and a class of previous token.
///
/// With a single class, nothing is merged, so each mode's number is that of its start condition.
pub struct StartConditions {
    classes: Classes,
    /// A row for each mode, with an entry for each class.
    table: Vec<StartId>,
    all: Vec<StartCondition>,
}

struct StartCondition {
    name: String,
    mode: ModeId,
    fallback: Option<RuleId>,
}

impl StartConditions {
    /// How many classes of previous token there are: 1 without `after` and `not_after`, at most 256.
    pub fn classes(&self) -> usize {
        self.classes.examples.len()
    }

    /// The class after a token of `variant`. Trivia has none, since it leaves the class as it is.
    pub fn class_of(&self, variant: VariantId) -> Option<TokenClass> {
        self.classes.of_variant[variant.0]
    }

    /// The start condition in `mode` after a token of `class`.
    pub fn of(&self, mode: ModeId, class: TokenClass) -> StartId {
        self.table[mode.index() * self.classes() + class.index()]
    }

    /// Whether the first mode has one start condition, whatever the previous token. It is number 0.
    pub fn is_first_mode_unconditional(&self) -> bool {
        let row = &self.table[..self.classes()];
        row.iter().all(|start| start.index() == 0)
    }

    /// How many start conditions there are.
    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// Every start condition.
    pub fn ids(&self) -> impl Iterator<Item = StartId> + use<> {
        (0..self.count()).map(StartId::new)
    }

    /// A name that is unique and can be part of an identifier, such as `Main` or `Main_after_Name`.
    pub fn name(&self, start: StartId) -> &str {
        &self.all[start.index()].name
    }

    /// The first mode that has the start condition `start`.
    pub fn mode(&self, start: StartId) -> ModeId {
        self.all[start.index()].mode
    }

    /// The rule that gets the text which no other rule of `start` matches.
    pub fn fallback(&self, start: StartId) -> Option<RuleId> {
        self.all[start.index()].fallback
    }
}

/// A rule that is active in some mode, and its tier there.
type Entry = (RuleId, u32);

/// Builds the start conditions, and stores them in `grammar` as its modes. `rules` has the syntax
/// and the context of each rule of `grammar`.
pub(super) fn build(
    definition: &Definition,
    modes: &Modes,
    rules: &[(&Rule, Context)],
    grammar: &mut Grammar,
    errors: &mut Diagnostics,
) -> StartConditions {
    let mut by_mode = rules_by_mode(modes, rules, grammar);
    keep_nearest_fallbacks(definition, modes, rules, &mut by_mode, errors);
    let classes = Classes::new(definition, rules.iter().map(|(_, context)| context));
    let split = classes.and_then(|classes| {
        let (starts, entries) = split(definition, modes, rules, &by_mode, classes);
        if starts.classes() > 1 && starts.count() > MAX_START_CONDITIONS {
            return Err(too_many(definition));
        }
        Ok((starts, entries))
    });
    let (starts, entries) = errors.keep(split).unwrap_or_else(|| {
        let classes = Classes::single(definition);
        self::split(definition, modes, rules, &by_mode, classes)
    });
    grammar.modes = starts.count();
    grammar.rules.iter_mut().for_each(|rule| rule.modes.clear());
    for (start, entries) in starts.ids().zip(entries) {
        for (id, tier) in entries {
            let rule = &mut grammar.rules[id.index()];
            rule.modes.push(start);
            rule.tiers.extend((tier > 0).then_some((start, tier)));
        }
    }
    starts
}

fn too_many(definition: &Definition) -> Diagnostic {
    let message = format!(
        "its modes and previous tokens give this lexer more than {MAX_START_CONDITIONS} sets of rules"
    );
    Diagnostic::new(definition.ident.span(), message).with_help("split it into several enums")
}

/// The rules of each mode, whatever the previous token, in the order in which they win a tie.
fn rules_by_mode(modes: &Modes, rules: &[(&Rule, Context)], grammar: &Grammar) -> Vec<Vec<Entry>> {
    let mut by_mode = vec![Vec::new(); modes.names.len()];
    for (index, (rule, _)) in rules.iter().enumerate() {
        let base = if rule.is_reject() { REJECT_TIER } else { 0 };
        for active in modes.of(rule) {
            if !modes.is_abstract(active.mode) {
                by_mode[active.mode.index()].push((RuleId::new(index), base + active.depth));
            }
        }
    }
    for entries in &mut by_mode {
        entries.sort_by_cached_key(|&(id, tier)| grammar.rules[id.index()].precedence(tier));
    }
    by_mode
}

/// Leaves each mode at most one fallback. A mode's own fallback replaces one that it inherits.
fn keep_nearest_fallbacks(
    definition: &Definition,
    modes: &Modes,
    rules: &[(&Rule, Context)],
    by_mode: &mut [Vec<Entry>],
    errors: &mut Diagnostics,
) {
    let written = |id: RuleId| rules[id.index()].0;
    let mut reported = Vec::new();
    for (mode, entries) in modes.names.iter().zip(by_mode) {
        let is_fallback = |&mut (id, _): &mut Entry| written(id).role == Role::Fallback;
        let fallbacks: Vec<_> = entries.extract_if(.., is_fallback).collect();
        entries.extend(fallbacks.first());
        if let [(first, depth), (second, second_depth), ..] = fallbacks[..]
            && depth == second_depth
            && !reported.contains(&second)
        {
            reported.push(second);
            let [first_name, second_name] = [first, second].map(|id| definition.name(written(id)));
            let message =
                format!("the mode `{mode}` has two fallbacks, `{first_name}` and `{second_name}`");
            let help = "remove one, or give it another mode, as in `#[lexer(fallback, mode = M)]`";
            errors.add(written(second).pattern.span, message).help(help);
        }
    }
}

/// Splits each mode by the class of the previous token. Returns the rules of each start condition
/// too. With several classes it stops early once there are too many start conditions.
fn split(
    definition: &Definition,
    modes: &Modes,
    rules: &[(&Rule, Context)],
    by_mode: &[Vec<Entry>],
    classes: Classes,
) -> (StartConditions, Vec<Vec<Entry>>) {
    let (mut table, mut all, mut entries) = (Vec::new(), Vec::new(), Vec::new());
    let (mut known, has_classes) = (BTreeMap::new(), classes.examples.len() > 1);
    for (mode, in_mode) in by_mode.iter().enumerate() {
        if has_classes && all.len() > MAX_START_CONDITIONS {
            break;
        }
        for &previous in &classes.examples {
            let is_active = |(id, _): &&Entry| !has_classes || rules[id.index()].1.allows(previous);
            let active: Vec<_> = in_mode.iter().filter(is_active).copied().collect();
            let ids: Vec<_> = active.iter().map(|&(id, _)| id).collect();
            let is_fallback = |id: &RuleId| rules[id.index()].0.role == Role::Fallback;
            let fallback = ids.last().copied().filter(is_fallback);
            let key = (ids, (!has_classes).then_some(mode));
            table.push(*known.entry(key).or_insert_with(|| {
                let after = previous.map(|id| &definition.variants[id.0].ident);
                all.push(StartCondition {
                    name: unique_name(&modes.names[mode], after, &all),
                    mode: ModeId::new(mode),
                    fallback,
                });
                entries.push(active);
                StartId::new(all.len() - 1)
            }));
        }
    }
    (
        StartConditions {
            classes,
            table,
            all,
        },
        entries,
    )
}

fn unique_name(mode: &syn::Ident, after: Option<&syn::Ident>, taken: &[StartCondition]) -> String {
    let mut name = mode.unraw().to_string();
    name.extend(after.map(|variant| format!("_after_{}", variant.unraw())));
    while taken.iter().any(|start| start.name == name) {
        name.push('_');
    }
    name
}
