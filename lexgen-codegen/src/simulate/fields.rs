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

use super::Lexeme;
use crate::Compiled;
use crate::automata::Records;
use crate::check::{BODY, Constructor};
use crate::model::Field;

/// The spans of the values of one field or record.
type Spans<'a> = Box<dyn Iterator<Item = Range<usize>> + 'a>;

/// Finds the values of the fields that one rule fills from its match.
pub struct Fields {
    /// The record that fills each field, if the rule's constructor is by records.
    records: Option<Vec<Option<Rc<str>>>>,
    /// The name of the record in each slot.
    slots: Vec<Rc<str>>,
    /// The automaton of the rule's records, if it has any.
    automaton: Option<ValueAutomaton>,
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
        let by_records = checked.rules[rule.index()].constructor == Constructor::Records;
        Ok(Self {
            records: by_records.then(|| checked.field_records(&lexer.definition, rule)),
            slots: value::slots(regex),
            automaton,
        })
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

    /// Whether the one field takes the whole match.
    pub fn is_whole_match(&self) -> bool {
        self.records.is_none()
    }

    /// The span of each value of the field at `index`, in `lexeme`.
    pub fn spans<'a>(&'a self, index: usize, text: Text<'a>, lexeme: &Lexeme) -> Spans<'a> {
        match self.records.as_ref().map(|records| &records[index]) {
            None => Box::new(std::iter::once(lexeme.span.clone())),
            Some(None) => Box::new(std::iter::empty()),
            Some(Some(name)) => self.record(name, text, lexeme),
        }
    }

    /// The span of each occurrence of the record `name` in `lexeme`.
    pub(super) fn record<'a>(
        &'a self,
        name: &'a str,
        text: Text<'a>,
        lexeme: &Lexeme,
    ) -> Spans<'a> {
        match (&lexeme.body, &self.automaton) {
            (Some(body), _) if name == BODY => Box::new(std::iter::once(body.clone())),
            (_, None) => Box::new(std::iter::empty()),
            (_, Some(automaton)) => {
                let is_wanted = move |slot: SlotId| *self.slots[slot.index()] == *name;
                let records = matcher::Records::new(automaton, text, lexeme.opener(), is_wanted);
                let records = records.expect("the value automaton takes what its rule matches");
                Box::new(records.map(|(_, span)| span))
            }
        }
    }
}
