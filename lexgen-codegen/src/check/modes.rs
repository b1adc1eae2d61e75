//! Numbers the modes, resolves inheritance, and finds the modes that are misspelt.
//!
//! Given `mode Bracket: Main`, a rule of `Main` is active in `Main` at depth 0 and in `Bracket` at
//! depth 1. The depth breaks ties, so that a mode's own rules win against those that it inherits.

use std::collections::BTreeMap;

use lexgen_core::ModeId;
use lexgen_core::syntax::nearest;
use syn::Ident;
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostics, suggest};
use crate::model::{Change, Definition, Rule};

pub(crate) struct Modes {
    /// `Main`, then the others as rules first name them, then those that only inheritance names.
    pub names: Vec<Ident>,
    ids: BTreeMap<String, ModeId>,
    /// The mode that each inherits from. There is no cycle.
    parents: Vec<Option<ModeId>>,
    /// Every mode, each after its parent.
    parents_first: Vec<ModeId>,
    /// Whether each mode is `Main`, or can be entered by a rule or by code.
    is_entered: Vec<bool>,
    /// Whether each mode has a child.
    is_parent: Vec<bool>,
}

/// A mode in which a rule is active.
#[derive(Clone, Copy)]
pub(super) struct Activation {
    pub mode: ModeId,
    /// How many steps of inheritance lead from a mode that the rule names to this one.
    pub depth: u32,
}

impl Modes {
    /// Numbers the modes, and reports a cycle of inheritance.
    pub fn new(definition: &Definition, errors: &mut Diagnostics) -> Self {
        let main = Ident::new("Main", definition.ident.span());
        let by_rules = definition.rules.iter().flat_map(|rule| {
            let entered = rule.change.iter().flat_map(Change::modes);
            rule.modes.named.iter().chain(entered)
        });
        let inheritance = &definition.settings.parents;
        let by_inheritance = inheritance
            .iter()
            .flat_map(|(child, parent)| [child, parent]);
        let (mut names, mut ids) = (Vec::new(), BTreeMap::new());
        for name in std::iter::once(&main).chain(by_rules).chain(by_inheritance) {
            ids.entry(name.unraw().to_string()).or_insert_with(|| {
                names.push(name.clone());
                ModeId::new(names.len() - 1)
            });
        }
        let mut modes = Self {
            parents: vec![None; names.len()],
            parents_first: (0..names.len()).map(ModeId::new).collect(),
            is_entered: vec![definition.settings.modes.is_some(); names.len()],
            is_parent: vec![false; names.len()],
            names,
            ids,
        };
        let changes = definition.rules.iter().flat_map(|rule| &rule.change);
        for name in changes.flat_map(Change::modes).chain([&main]) {
            let mode = modes.id(name);
            modes.is_entered[mode.index()] = true;
        }
        for (child, parent) in inheritance {
            modes.inherit(child, parent, errors);
        }
        let mut order = std::mem::take(&mut modes.parents_first);
        order.sort_by_cached_key(|&mode| modes.lineage(mode).count());
        modes.parents_first = order;
        modes
    }

    fn inherit(&mut self, child: &Ident, parent: &Ident, errors: &mut Diagnostics) {
        let (child_id, parent_id) = (self.id(child), self.id(parent));
        self.is_parent[parent_id.index()] = true;
        let Some(length) = self.lineage(parent_id).position(|mode| mode == child_id) else {
            self.parents[child_id.index()] = Some(parent_id);
            return;
        };
        let cycle = self.lineage(parent_id).take(length + 1);
        let cycle: Vec<_> = cycle.map(|m| self.names[m.index()].to_string()).collect();
        let message = format!(
            "the modes inherit in a cycle: {child} -> {}",
            cycle.join(" -> ")
        );
        let help = "put the rules that they share in one mode, and let the others inherit from it";
        errors.add(parent.span(), message).help(help);
    }

    /// `mode`, its parent, and so on.
    fn lineage(&self, mode: ModeId) -> impl Iterator<Item = ModeId> {
        std::iter::successors(Some(mode), |mode| self.parents[mode.index()])
    }

    fn find(&self, name: &Ident) -> Option<ModeId> {
        self.ids.get(&name.unraw().to_string()).copied()
    }

    /// The mode of a name that [`Self::new`] has numbered.
    fn id(&self, name: &Ident) -> ModeId {
        self.ids[&name.unraw().to_string()]
    }

    /// Whether `mode` exists only to be inherited from, so that it needs no code of its own.
    pub(super) fn is_abstract(&self, mode: ModeId) -> bool {
        self.is_parent[mode.index()] && !self.is_entered[mode.index()]
    }

    /// The modes in which `rule` is active, in the order of their numbers.
    pub(super) fn of(&self, rule: &Rule) -> Vec<Activation> {
        let set = &rule.modes;
        let mut depths = BTreeMap::new();
        depths.extend(set.named.iter().map(|name| (self.id(name), 0)));
        if set.is_unset() {
            depths.insert(ModeId::MAIN, 0);
        }
        let excluded: Vec<_> = set.excluded.iter().filter_map(|n| self.find(n)).collect();
        depths.retain(|mode, _| !excluded.contains(mode));
        if set.every.is_some() || self.is_parent.contains(&true) {
            for &mode in self.parents_first.iter().filter(|m| !excluded.contains(m)) {
                // A mode gets a `*` rule from its parent if it can. The rules of the parent then tie
                // with that rule in the same way in both modes.
                let inherited = self.parents[mode.index()].and_then(|parent| depths.get(&parent));
                if let Some(depth) = inherited.map(|depth| depth + 1).or(set.every.map(|_| 0)) {
                    depths.entry(mode).or_insert(depth);
                }
            }
        }
        let activation = |(mode, depth)| Activation { mode, depth };
        depths.into_iter().map(activation).collect()
    }

    pub(super) fn change(&self, rule: &Rule) -> Option<Change<ModeId>> {
        Some(rule.change.as_ref()?.map(|name| self.id(name)))
    }

    /// Reports each wrong use of `!`, and each mode that has no rule or is never entered.
    pub(super) fn check(&self, definition: &Definition, errors: &mut Diagnostics) {
        let errors_before = errors.count();
        let mut has_rule = vec![false; self.names.len()];
        let mut last_checked = None;
        for rule in &definition.rules {
            let active = self.of(rule);
            for activation in &active {
                has_rule[activation.mode.index()] = true;
            }
            // The rules of one variant may share its `mode` key, which gets one error.
            if rule.variant.is_none() || rule.variant != last_checked {
                let errors_before = errors.count();
                self.check_exclusions(rule, &active, errors);
                last_checked = rule.variant.filter(|_| errors.count() > errors_before);
            }
        }
        if errors.count() == errors_before {
            self.check_use(&has_rule, errors);
        }
    }

    fn check_exclusions(&self, rule: &Rule, active: &[Activation], errors: &mut Diagnostics) {
        let set = &rule.modes;
        for name in &set.excluded {
            if self.find(name).is_none() {
                let known = self.ids.keys().map(String::as_str);
                let help = suggest(&name.to_string(), known, format!("remove `!{name}`"));
                errors
                    .add(name.span(), format!("there is no mode `{name}`"))
                    .help(help);
            } else if set.named.iter().any(|named| named.unraw() == name.unraw()) {
                let message = format!("the mode `{name}` is both included and taken out");
                errors
                    .add(name.span(), message)
                    .help("remove one of the two");
            } else if active.iter().all(|a| self.is_abstract(a.mode)) {
                let help = match set.every.is_none() && set.named.is_empty() {
                    true => format!("for every other mode, write `mode(*, !{name})`"),
                    false => "take fewer modes out, or remove the rule".to_owned(),
                };
                errors
                    .add(name.span(), "this leaves the rule in no mode")
                    .help(help);
                return;
            }
        }
    }

    fn check_use(&self, has_rule: &[bool], errors: &mut Diagnostics) {
        let is_used = |mode: usize| self.is_entered[mode] || self.is_parent[mode];
        let mut is_used: Vec<_> = (0..self.names.len()).map(is_used).collect();
        // A misspelling leaves one mode without rules and another not entered, and gets one error.
        let with_rules = self.ids.iter().filter(|(_, id)| has_rule[id.index()]);
        for (name, _) in self.ids.iter().filter(|(_, id)| !has_rule[id.index()]) {
            if let Some(meant) = nearest(name, with_rules.clone().map(|(n, _)| n.as_str())) {
                is_used[self.ids[meant].index()] = true;
            }
        }
        for (mode, name) in self.names.iter().enumerate() {
            let help = |good: &[bool], otherwise: String| {
                let others = self.ids.iter().filter(|(_, id)| good[id.index()]);
                suggest(
                    &name.to_string(),
                    others.map(|(n, _)| n.as_str()),
                    otherwise,
                )
            };
            if !has_rule[mode] && self.parents[mode].is_some_and(|p| !has_rule[p.index()]) {
                // The error for the parent explains this one too.
            } else if !has_rule[mode] && mode == ModeId::MAIN.index() {
                let help =
                    "put `#[token(\"...\")]` or `#[regex(\"...\")]` on a variant, with no `mode`";
                errors
                    .add(name.span(), "the start mode `Main` has no rule")
                    .help(help);
            } else if !has_rule[mode] {
                let help = help(has_rule, format!("give a rule the key `mode = {name}`"));
                errors
                    .add(name.span(), format!("the mode `{name}` has no rule"))
                    .help(help);
            } else if !is_used[mode] {
                let ways = format!(
                    "give a rule the key `push = {name}` or `switch = {name}`, \
                     or let code enter it with `#[lexer(modes = Mode)]`"
                );
                let message = format!("no rule enters the mode `{name}`");
                errors.add(name.span(), message).help(help(&is_used, ways));
            }
        }
    }
}
