//! The planner: it makes every choice about speed and size, and records it as plain data.
//!
//! The input is a checked grammar and its DFA. The output is a [`Plan`], which the emitter prints
//! as Rust without deciding anything. A plan describes two matchers: a fast path of generated code
//! for common tokens ([`fast`]), and tables for the runtime's table-driven loop, which handles
//! every case ([`Tables`]).

mod actions;
pub mod batch;
pub mod fast;
pub mod machine;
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
use fast::support::byte_dfa::ByteDfa;

/// Everything that the emitter needs to print one lexer.
pub struct Plan {
    /// The action of each rule.
    pub actions: Actions,
    /// The fast paths of the modes.
    pub fast: fast::FastPaths,
    /// The kernel with which `Tokens` lexes many tokens at once, or why there is none.
    pub batch: Result<batch::Batch, batch::Obstacle>,
    /// The DFA as tables, for the tokens that the fast path does not finish.
    pub tables: Tables,
    /// What the runtime's state machine asks of the lexer.
    pub machine: machine::Machine,
    /// The value automaton of each rule that needs one, as tables.
    pub records: Vec<(RuleId, RecordTables)>,
}

impl Plan {
    pub(crate) fn new(definition: &Definition, checked: &Checked) -> Self {
        let lexer_dfa = &checked.lexer_dfa;
        let actions = Actions::new(definition, checked);
        let has_fallback = |start| checked.starts.fallback(start).is_some();
        let backtracking = Backtracking::new(&lexer_dfa.dfa, has_fallback);
        let records = |id: RuleId| match &checked.rules[id.index()].records {
            Some(Records::Automaton(automaton)) => {
                Some((id, RecordTables::new(automaton, &lexer_dfa.alphabet)))
            }
            _ => None,
        };
        let byte_dfa = ByteDfa::new(lexer_dfa, &actions, &backtracking);
        let tables = Tables::new(definition, checked, &actions, &backtracking);
        Self {
            batch: batch::plan(definition, checked, &byte_dfa),
            fast: fast::FastPaths::new(lexer_dfa, &actions, &backtracking),
            machine: machine::Machine::new(definition, checked, &actions, &tables),
            tables,
            records: checked.ids().filter_map(records).collect(),
            actions,
        }
    }
}
