//! Numbering what is done with a match.
//!
//! Bare variants come first, so that one comparison tells them from the rest and no branch tells
//! them from each other. Actions that read past their match come last, so that a stream knows when
//! to wait for more input.

use std::collections::BTreeMap;

use lexgen_core::RuleId;

use crate::automata::{Checked, Records};
use crate::check::Constructor;
use crate::model::{Definition, VariantId};

/// The number of an action, as the runtime knows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action(pub u16);

impl Action {
    /// Drop the match.
    pub const SKIP: Self = Self(0xFFFE);
    /// Ask the tables.
    pub const SLOW: Self = Self(0xFFFF);
}

/// The actions of a lexer.
pub struct Actions {
    of_rule: Vec<Action>,
    /// The variant of each action that only names one. They are numbered from 0.
    pub units: Vec<VariantId>,
    /// The other actions, each with a rule that has it.
    pub others: Vec<(Action, RuleId)>,
    /// The first action that reads past its match.
    pub first_reader: Action,
}

/// What tells actions apart, in the order of their numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Unit(VariantId),
    WholeMatch(VariantId),
    Own(RuleId),
    Reader(RuleId),
}

impl Actions {
    pub(super) fn new(definition: &Definition, checked: &Checked) -> Self {
        let keys: Vec<_> = checked
            .ids()
            .map(|id| key(definition, checked, id))
            .collect();
        let rules = checked.ids().zip(&keys);
        let distinct: BTreeMap<_, _> = rules.filter_map(|(id, key)| Some(((*key)?, id))).collect();
        let order: Vec<_> = distinct.keys().copied().collect();
        let number = |key: Key| Action(order.partition_point(|&other| other < key) as u16);
        let mut actions = Self {
            of_rule: keys
                .iter()
                .map(|key| key.map_or(Action::SKIP, number))
                .collect(),
            units: Vec::new(),
            others: Vec::new(),
            first_reader: number(Key::Reader(RuleId::new(0))),
        };
        for (&key, &rule) in &distinct {
            match key {
                Key::Unit(variant) => actions.units.push(variant),
                _ => actions.others.push((number(key), rule)),
            }
        }
        actions
    }

    /// The action of `rule`.
    #[inline(always)]
    pub fn of(&self, rule: RuleId) -> Action {
        self.of_rule[rule.index()]
    }
}

/// `None` for a rule that only skips.
fn key(definition: &Definition, checked: &Checked, id: RuleId) -> Option<Key> {
    let (rule, written) = (&checked.rules[id.index()], checked.written(definition, id));
    let looks_around = matches!(rule.records, Some(Records::Automaton(_)))
        && checked.grammar.rules[id.index()].regex.has_assertions();
    Some(match (rule.constructor, written.variant) {
        _ if written.callback.is_some() || looks_around => Key::Reader(id),
        _ if rule.change.is_some() => Key::Own(id),
        (_, None) => return None,
        (Constructor::Unit, Some(variant)) => Key::Unit(variant),
        (Constructor::WholeMatch, Some(variant)) => Key::WholeMatch(variant),
        _ => Key::Own(id),
    })
}
