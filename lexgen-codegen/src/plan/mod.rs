//! Every choice about speed and size, as plain data. The emitter only prints it.

mod actions;
pub mod fast;
mod records;
mod table;
mod tables;

pub use actions::{Action, Actions};
pub use records::RecordTables;
pub use table::Table;
pub use tables::{LabelKind, NonAscii, Ranges, Tables, Transitions};

use lexgen_core::RuleId;
use lexgen_core::dfa::Backtracking;

use crate::automata::{Checked, Records};
use crate::model::Definition;

/// The shape of one lexer's code.
pub struct Plan {
    /// What is done with each rule's matches.
    pub actions: Actions,
    /// The code for common tokens, for each mode.
    pub fast: Vec<fast::FastPath>,
    /// The automaton as tables, for all the rest.
    pub tables: Tables,
    /// The value automata as tables.
    pub records: Vec<(RuleId, RecordTables)>,
}

impl Plan {
    pub(crate) fn new(definition: &Definition, checked: &Checked) -> Self {
        let lexer_dfa = &checked.lexer_dfa;
        let actions = Actions::new(definition, checked);
        let backtracking = Backtracking::new(&lexer_dfa.dfa);
        let records = |id: RuleId| match &checked.rules[id.index()].records {
            Some(Records::Automaton(automaton)) => {
                Some((id, RecordTables::new(automaton, &lexer_dfa.alphabet)))
            }
            _ => None,
        };
        Self {
            fast: fast::plan(lexer_dfa, &actions, &backtracking),
            tables: Tables::new(definition, checked, &actions, &backtracking),
            records: checked.ids().filter_map(records).collect(),
            actions,
        }
    }
}
