//! Gives each rule an *action*: the number that a matcher returns when the rule wins.
//!
//! Rules with the same effect share an action. The numbers are ordered by kind:
//!
//! - Unit variants come first. One comparison then separates them from all other actions, and the
//!   token is made from the number without a branch.
//! - Actions that read past their match (callbacks, `until`, and records with assertions) come last.
//!   One comparison then tells a stream whether to wait for more input.
//!
//! For example, with `Plus = "+"`, `Name(&str) = "[a-z]+"`, `Minus = "-" | "−"` and a rule with a
//! callback, the actions are `Plus` 0, `Minus` 1 (both rules), `Name` 2 and the callback 3.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::RuleId;

use crate::automata::Checked;
use crate::check::Constructor;
use crate::model::{Definition, VariantId};

/// The number of an action, as the runtime knows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action(pub u16);

impl Action {
    /// The match is skipped text.
    pub const SKIP: Self = Self(0xFFFE);
    /// Not an action: the fast path gave up, and the table-driven loop must match the token.
    pub const SLOW: Self = Self(0xFFFF);
}

/// The actions of a lexer.
pub struct Actions {
    of_rule: Vec<Action>,
    /// The variant of each action that only yields a unit variant. These are numbered from 0.
    pub units: Vec<VariantId>,
    /// The other actions, each with one of the rules that have it.
    pub others: Vec<(Action, RuleId)>,
    /// The first action that reads past its match.
    pub first_reader: Action,
    /// The actions of `reject` rules.
    pub rejects: BTreeSet<Action>,
}

/// Rules with equal keys share an action. Actions are numbered in the order of their keys.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Unit(VariantId),
    WholeMatch(VariantId),
    Rule(RuleId),
    Reader(RuleId),
}

impl Actions {
    pub(super) fn new(definition: &Definition, checked: &Checked) -> Self {
        let keys: Vec<_> = checked
            .ids()
            .map(|id| key(definition, checked, id))
            .collect();
        let rules = checked.ids().zip(&keys);
        let rule_of: BTreeMap<_, _> = rules.filter_map(|(id, key)| Some(((*key)?, id))).collect();
        let of_layout = checked.layout.iter().flat_map(|it| it.synthesised());
        let order: BTreeSet<_> = of_layout
            .map(Key::Unit)
            .chain(rule_of.keys().copied())
            .collect();
        let order = Vec::from_iter(order);
        let number = |key: Key| Action(order.partition_point(|&other| other < key) as u16);
        let mut actions = Self {
            of_rule: keys
                .iter()
                .map(|key| key.map_or(Action::SKIP, number))
                .collect(),
            units: Vec::new(),
            others: Vec::new(),
            first_reader: number(Key::Reader(RuleId::new(0))),
            rejects: BTreeSet::new(),
        };
        for &key in &order {
            match key {
                Key::Unit(variant) => actions.units.push(variant),
                _ => actions.others.push((number(key), rule_of[&key])),
            }
        }
        let rejects = checked
            .ids()
            .filter(|&id| checked.written(definition, id).is_reject());
        actions.rejects = rejects.map(|id| actions.of(id)).collect();
        actions
    }

    /// The action that yields the unit variant `variant`, which must have one.
    pub fn of_unit(&self, variant: VariantId) -> Action {
        Action(self.units.partition_point(|&other| other < variant) as u16)
    }

    /// The action of `rule`.
    #[inline(always)]
    pub fn of(&self, rule: RuleId) -> Action {
        self.of_rule[rule.index()]
    }
}

/// The key of a rule, or `None` if the rule only skips.
fn key(definition: &Definition, checked: &Checked, id: RuleId) -> Option<Key> {
    let (rule, written) = (&checked.rules[id.index()], checked.written(definition, id));
    let reads_on = written.callback.is_some() || written.until.is_some();
    Some(match (rule.constructor, written.variant) {
        _ if reads_on || checked.records_look_around(id) => Key::Reader(id),
        _ if rule.change.is_some() || written.is_reject() => Key::Rule(id),
        (_, None) => return None,
        (Constructor::Unit, Some(variant)) => Key::Unit(variant),
        (Constructor::WholeMatch, Some(variant)) => Key::WholeMatch(variant),
        _ => Key::Rule(id),
    })
}
