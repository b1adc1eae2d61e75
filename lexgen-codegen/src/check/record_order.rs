//! Which record fills which field.
//!
//! A named field takes the record of its name. Unnamed fields take records in the order in which their
//! names first appear among the variant's rules. So with `(?<w>.)x(?<h>.)` and `(?<h>.)by(?<w>.)`, `w` is
//! the first field in both. If the rules have more names between them than the variant has fields, the
//! names cannot be meant to agree, and each rule is counted alone.

use std::rc::Rc;

use lexgen_core::RuleId;
use lexgen_core::syntax::Regex;
use lexgen_core::value::slots;

use super::delimiters::records_for_fields;
use crate::automata::Checked;
use crate::model::{Definition, Field, Rule};

/// For each field of a variant, the name of the record that fills it. A rule need not have that record.
pub type FieldRecords = Vec<Option<Rc<str>>>;

/// The records of `rule` that can fill unnamed fields, in the order in which they first appear.
pub(super) fn positional_records(
    definition: &Definition,
    rule: &Rule,
    regex: &Regex,
) -> Vec<Rc<str>> {
    let for_fields = records_for_fields(definition, rule, regex);
    distinct(
        slots(regex)
            .iter()
            .filter(|&name| for_fields.contains_key(name)),
    )
}

/// The records of `fields` in each rule of their variant, given each rule's [`positional_records`].
pub(super) fn field_records(fields: &[Field], rules: &[Vec<Rc<str>>]) -> Vec<FieldRecords> {
    let shared = distinct(rules.iter().flatten());
    let of_rule = |in_rule: &Vec<Rc<str>>| {
        let order = match shared.len() <= fields.len() {
            true => &shared,
            false => in_rule,
        };
        let record = |(index, field): (usize, &Field)| {
            (field.name().map(Rc::from)).or_else(|| order.get(index).cloned())
        };
        fields.iter().enumerate().map(record).collect()
    };
    rules.iter().map(of_rule).collect()
}

fn distinct<'n>(names: impl IntoIterator<Item = &'n Rc<str>>) -> Vec<Rc<str>> {
    let mut distinct = Vec::new();
    for name in names {
        if !distinct.contains(name) {
            distinct.push(name.clone());
        }
    }
    distinct
}

impl Checked {
    /// The record that fills each field of the variant of the rule `id`.
    pub fn field_records(&self, definition: &Definition, id: RuleId) -> FieldRecords {
        let written = self.written(definition, id);
        let Some(variant) = definition.variant(written) else {
            return Vec::new();
        };
        let siblings: Vec<_> = (self.ids().map(|id| (id, self.written(definition, id))))
            .filter(|(_, sibling)| sibling.variant == written.variant)
            .collect();
        let in_order: Vec<_> = (siblings.iter())
            .map(|(id, rule)| {
                positional_records(definition, rule, &self.grammar.rules[id.index()].regex)
            })
            .collect();
        let position = siblings.partition_point(|(sibling, _)| sibling.index() < id.index());
        field_records(&variant.fields, &in_order).swap_remove(position)
    }
}
