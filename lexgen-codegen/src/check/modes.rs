//! Numbering the modes, and finding those that are misspelt.

use std::collections::BTreeMap;

use lexgen_core::ModeId;
use lexgen_core::syntax::nearest;
use syn::Ident;
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostics, suggest};
use crate::model::{Change, Definition, Rule};

pub(crate) struct Modes {
    /// `Main`, then the others as they are first named.
    pub names: Vec<Ident>,
    ids: BTreeMap<String, ModeId>,
}

impl Modes {
    pub fn new(definition: &Definition) -> Self {
        let mut modes = Self {
            names: Vec::new(),
            ids: BTreeMap::new(),
        };
        let main = Ident::new("Main", definition.ident.span());
        let named = definition.rules.iter().flat_map(|rule| {
            let entered = rule.change.as_ref().and_then(Change::target);
            rule.modes.iter().chain(entered)
        });
        for name in std::iter::once(&main).chain(named) {
            modes
                .ids
                .entry(name.unraw().to_string())
                .or_insert_with(|| {
                    modes.names.push(name.clone());
                    ModeId::new(modes.names.len() - 1)
                });
        }
        modes
    }

    fn id(&self, name: &Ident) -> ModeId {
        self.ids[&name.unraw().to_string()]
    }

    /// The modes in which `rule` is active.
    pub fn of(&self, rule: &Rule) -> Vec<ModeId> {
        if rule.modes.is_empty() {
            return vec![ModeId::MAIN];
        }
        rule.modes.iter().map(|name| self.id(name)).collect()
    }

    pub fn change(&self, rule: &Rule) -> Option<Change<ModeId>> {
        rule.change.as_ref().map(|change| match change {
            Change::Push(name) => Change::Push(self.id(name)),
            Change::Pop => Change::Pop,
            Change::Switch(name) => Change::Switch(self.id(name)),
        })
    }

    pub fn check(&self, definition: &Definition, errors: &mut Diagnostics) {
        let mut has_rule = vec![false; self.names.len()];
        let mut entered = vec![definition.settings.modes.is_some(); self.names.len()];
        entered[ModeId::MAIN.index()] = true;
        for rule in &definition.rules {
            for mode in self.of(rule) {
                has_rule[mode.index()] = true;
            }
            if let Some(mode) = self.change(rule).as_ref().and_then(Change::target) {
                entered[mode.index()] = true;
            }
        }
        // A misspelling leaves one mode without rules and another not entered, and gets one error.
        let with_rules = self.ids.iter().filter(|(_, id)| has_rule[id.index()]);
        for (name, _) in self.ids.iter().filter(|(_, id)| !has_rule[id.index()]) {
            if let Some(meant) = nearest(name, with_rules.clone().map(|(n, _)| n.as_str())) {
                entered[self.ids[meant].index()] = true;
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
            let (message, help) = if !has_rule[mode] && mode == ModeId::MAIN.index() {
                let help =
                    "put `#[token(\"...\")]` or `#[regex(\"...\")]` on a variant, with no `mode`";
                (
                    "the start mode `Main` has no rule".to_owned(),
                    help.to_owned(),
                )
            } else if !has_rule[mode] {
                let help = help(&has_rule, format!("give a rule the key `mode = {name}`"));
                (format!("the mode `{name}` has no rule"), help)
            } else if !entered[mode] {
                let ways = format!(
                    "give a rule the key `push = {name}` or `switch = {name}`, \
                     or let code enter it with `#[lexer(modes = Mode)]`"
                );
                (
                    format!("no rule enters the mode `{name}`"),
                    help(&entered, ways),
                )
            } else {
                continue;
            };
            errors.add(name.span(), message).help(help);
        }
    }
}
