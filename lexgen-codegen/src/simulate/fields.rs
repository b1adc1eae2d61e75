//! The parts of a match that a token's fields are made from.
//!
//! Records always come from a value automaton here, also where generated code finds them by fixed
//! widths and delimiters, so that each way is a check on the other.

use std::ops::Range;
use std::rc::Rc;

use lexgen_core::RuleId;
use lexgen_core::limits::{Budget, TooLarge};
use lexgen_core::matcher::{self, Text};
use lexgen_core::value::{self, SlotId, ValueAutomaton};

use crate::Compiled;
use crate::automata::Records;
use crate::check::Constructor;
use crate::model::Field;

/// Finds the values of the fields that one rule fills from its match.
pub struct Fields {
    /// Where each field comes from, in order. There are none if a callback makes the fields.
    origins: Vec<Origin>,
    /// The automaton of the rule's records, if it has any.
    automaton: Option<ValueAutomaton>,
}

enum Origin {
    WholeMatch,
    /// The records in these slots, which all have the same name.
    Records(Vec<SlotId>),
}

impl Fields {
    /// The fields of `rule`. It fails if generated code needs no value automaton for them, and one
    /// would be past the lexer's limit on states.
    pub fn new(lexer: &Compiled, rule: RuleId) -> Result<Self, TooLarge> {
        let checked = &lexer.checked;
        let regex = &checked.grammar.rules[rule.index()].regex;
        let automaton = match &checked.rules[rule.index()].records {
            None => None,
            Some(Records::Automaton(automaton)) => Some(automaton.clone()),
            Some(Records::Cuts(_)) => {
                let mut budget = Budget::new(checked.grammar.max_states);
                Some(ValueAutomaton::new(
                    regex,
                    &checked.lexer_dfa.alphabet,
                    &mut budget,
                )?)
            }
        };
        let slots = value::slots(regex);
        let is_whole = checked.rules[rule.index()].constructor == Constructor::WholeMatch;
        let origin = |record: Option<Rc<str>>| match is_whole {
            true => Origin::WholeMatch,
            false => {
                let named = (0..slots.len()).filter(|&slot| record.as_ref() == Some(&slots[slot]));
                Origin::Records(named.map(SlotId::new).collect())
            }
        };
        let records = checked.field_records(&lexer.definition, rule).into_iter();
        let filled = Self::filled_by(lexer, rule).len();
        let origins = records.take(filled).map(origin).collect();
        Ok(Self { origins, automaton })
    }

    /// The fields that `rule` fills from its match.
    pub fn filled_by(lexer: &Compiled, rule: RuleId) -> &[Field] {
        let (definition, checked) = (&lexer.definition, &lexer.checked);
        let variant = definition.variant(checked.written(definition, rule));
        match (checked.rules[rule.index()].constructor, variant) {
            (Constructor::WholeMatch | Constructor::Records, Some(variant)) => &variant.fields,
            _ => &[],
        }
    }

    /// The span of each value of the field at `index`, in the match at `span`.
    pub fn spans<'a>(
        &'a self,
        index: usize,
        text: Text<'a>,
        span: Range<usize>,
    ) -> Box<dyn Iterator<Item = Range<usize>> + 'a> {
        match (&self.origins[index], &self.automaton) {
            (Origin::WholeMatch, _) => Box::new(std::iter::once(span)),
            (Origin::Records(_), None) => Box::new(std::iter::empty()),
            (Origin::Records(slots), Some(automaton)) => {
                let records = matcher::Records::new(automaton, text, span, |s| slots.contains(&s));
                let records = records.expect("the value automaton takes what its rule matches");
                Box::new(records.map(|(_, span)| span))
            }
        }
    }
}
