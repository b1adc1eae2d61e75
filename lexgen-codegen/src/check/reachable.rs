//! Finds the rules whose `after` or `not_after` can never hold.
//!
//! It searches the pairs of a mode and a class of previous token that the lexer can reach from the
//! start. For example, `#[token("x", mode = Str, after = Name)]` is reported if only a quote enters
//! `Str`, and `Name` is not a token of `Str`.
//!
//! The search errs on the side of reaching too much. It takes every active rule to match, and a
//! `pop` to return to any mode that some `push` leaves.

use std::collections::BTreeSet;

use lexgen_core::ModeId;

use super::{TokenClass, ValidRules};
use crate::diagnostic::Diagnostics;
use crate::model::{Change, Definition, VariantId};

pub(super) fn check(definition: &Definition, valid: &ValidRules, errors: &mut Diagnostics) {
    let written = valid.rules.iter().map(|r| &definition.rules[r.written]);
    if written
        .clone()
        .all(|r| r.after.is_none() && r.not_after.is_none())
    {
        return;
    }
    let reached = reached(definition, valid).into_iter();
    let starts: BTreeSet<_> = reached
        .map(|(mode, class)| valid.starts.of(mode, class))
        .collect();
    let is_reached = |mode: ModeId| starts.iter().any(|&start| valid.starts.mode(start) == mode);
    for (rule, lowered) in written.zip(&valid.grammar.rules) {
        let Some(set) = rule.after.as_ref().or(rule.not_after.as_ref()) else {
            continue;
        };
        // A rule of a mode that is never reached may be dead only because another rule is.
        let mut modes = lowered.modes.iter().map(|&start| valid.starts.mode(start));
        let is_to_blame = lowered.modes.is_empty() || modes.any(is_reached);
        if is_to_blame && !lowered.modes.iter().any(|start| starts.contains(start)) {
            let key = if rule.after.is_some() {
                "after"
            } else {
                "not_after"
            };
            let message = format!(
                "the `{key}` of {} can never hold",
                definition.describe(rule)
            );
            let help = "name a token that can come just before this rule in its mode; \
                        skipped text, errors and trivia do not count";
            errors.add(set.0[0].span(), message).help(help);
        }
    }
}

/// The pairs of a mode and a class that some input may lead to.
fn reached(definition: &Definition, valid: &ValidRules) -> BTreeSet<(ModeId, TokenClass)> {
    let ValidRules { starts, rules, .. } = valid;
    let by_start = valid.grammar.precedence_by_mode();
    let every_variant = || (0..definition.variants.len()).map(VariantId);
    let mut search = Search::default();
    search.reach(ModeId::MAIN, TokenClass::START);
    while let Some((mode, class)) = search.pending.pop() {
        let class_after = |variant| starts.class_of(variant).unwrap_or(class);
        if definition.settings.modes.is_some() {
            // Code can enter any mode at any time.
            (0..valid.modes.len()).for_each(|other| search.reach(ModeId::new(other), class));
        }
        for variant in valid.layout.iter().flat_map(|layout| layout.synthesised()) {
            search.reach(mode, class_after(variant));
        }
        for id in &by_start[starts.of(mode, class).index()] {
            let rule = &rules[id.index()];
            let written = &definition.rules[rule.written];
            let mut classes = BTreeSet::from([written.variant.map_or(class, class_after)]);
            if written.callback.is_some() {
                classes.extend(every_variant().map(class_after));
            }
            // The mode changes even if the item is an error, is skipped, or is dropped by layout.
            let has_fields = definition
                .variant(written)
                .is_some_and(|v| !v.fields.is_empty());
            if has_fields
                || written.callback.is_some()
                || written.until.is_some()
                || valid.layout.is_some()
            {
                classes.insert(class);
            }
            for class in classes {
                search.follow(mode, rule.change, class);
            }
        }
    }
    search.reached
}

#[derive(Default)]
struct Search {
    reached: BTreeSet<(ModeId, TokenClass)>,
    pending: Vec<(ModeId, TokenClass)>,
    /// The modes that a `pop` may return to.
    returns: BTreeSet<ModeId>,
    /// The classes that a `pop` may return with.
    popped: BTreeSet<TokenClass>,
}

impl Search {
    fn reach(&mut self, mode: ModeId, class: TokenClass) {
        if self.reached.insert((mode, class)) {
            self.pending.push((mode, class));
        }
    }

    /// Follows a token that is matched in `mode`, makes `change`, and leaves the class `class`.
    fn follow(&mut self, mode: ModeId, change: Option<Change<ModeId>>, class: TokenClass) {
        match change {
            None => self.reach(mode, class),
            Some(Change::Switch(target)) => self.reach(target, class),
            Some(Change::Push(push)) => self.push(mode, push, class),
            Some(Change::SwitchAndPush { switch, push }) => self.push(switch, push, class),
            Some(Change::Pop) => self.pop(class),
            Some(Change::PopOrStay) => {
                self.reach(mode, class);
                self.pop(class);
            }
        }
    }

    fn push(&mut self, returns_to: ModeId, target: ModeId, class: TokenClass) {
        self.reach(target, class);
        if self.returns.insert(returns_to) {
            for class in self.popped.clone() {
                self.reach(returns_to, class);
            }
        }
    }

    fn pop(&mut self, class: TokenClass) {
        if self.popped.insert(class) {
            for mode in self.returns.clone() {
                self.reach(mode, class);
            }
        }
    }
}
