//! The transition table, dense for a small DFA and compressed for a large one.
//!
//! Compression uses default rows. Most states of a large lexer lie inside keywords, and differ from
//! the identifier's state on a letter or two. For example, the state after `whi` stores the
//! identifier's row as its default, and the one exception `l`.

use std::collections::BTreeMap;

use lexgen_core::StateId;
use lexgen_core::dfa::Dfa;

use crate::plan::Table;

/// A DFA with up to this many transitions gets a dense table.
const MOST_DENSE: usize = 4096;
/// A state that differs from a shared row on more classes than this gets a row of its own.
const MOST_EXCEPTIONS: usize = 6;

/// The transitions of all states.
pub enum Transitions {
    /// A row for each state.
    Dense(Table),
    /// A default row for each state, and the exceptions to it.
    Sparse {
        /// The shared rows.
        rows: Table,
        /// The row of each state.
        row_of: Table,
        /// The index of each state's first exception, followed by the total number of exceptions.
        first_exception: Table,
        /// The class of each exception.
        classes: Table,
        /// The target of each exception.
        targets: Table,
    },
}

impl Transitions {
    pub(super) fn new(dfa: &Dfa, order: &[StateId], numbers: &[usize]) -> Self {
        let numbered = |state: &StateId| dfa.row(*state).iter().map(|t| numbers[t.index()]);
        if order.len() * dfa.row(StateId::DEAD).len() <= MOST_DENSE {
            return Self::Dense(Table::new(order.iter().flat_map(numbered)));
        }
        let mut shared = vec![StateId::DEAD];
        let mut row_numbers = BTreeMap::from([(StateId::DEAD, 0)]);
        let (mut row_of, mut first_exception) = (Vec::new(), vec![0]);
        let (mut classes, mut targets) = (Vec::new(), Vec::new());
        for &state in order {
            let (model, exceptions) = [usual_target(dfa.row(state)), StateId::DEAD]
                .into_iter()
                .find_map(|model| Some((model, differences(dfa.row(state), dfa.row(model))?)))
                .unwrap_or((state, Vec::new()));
            row_of.push(*row_numbers.entry(model).or_insert_with(|| {
                shared.push(model);
                shared.len() - 1
            }));
            targets.extend(
                exceptions
                    .iter()
                    .map(|&c| numbers[dfa.row(state)[c].index()]),
            );
            classes.extend(exceptions);
            first_exception.push(classes.len());
        }
        Self::Sparse {
            rows: Table::new(shared.iter().flat_map(numbered)),
            row_of: Table::new(row_of),
            first_exception: Table::new(first_exception),
            classes: Table::new(classes),
            targets: Table::new(targets),
        }
    }
}

/// The live state that most entries of `row` lead to, by Boyer and Moore's majority vote. If no
/// state has a majority, the result is any live target.
pub(in crate::plan) fn usual_target(row: &[StateId]) -> StateId {
    let (mut leader, mut lead) = (StateId::DEAD, 0);
    for &target in row {
        if target.index() == leader.index() {
            lead += usize::from(lead > 0);
        } else if target.index() != StateId::DEAD.index() {
            if lead <= 1 {
                (leader, lead) = (target, 1);
            } else {
                lead -= 1;
            }
        }
    }
    leader
}

/// The classes on which two rows differ, if they are few.
fn differences(row: &[StateId], model: &[StateId]) -> Option<Vec<usize>> {
    let mut classes = Vec::new();
    for class in 0..row.len() {
        if row[class].index() != model[class].index() {
            if classes.len() == MOST_EXCEPTIONS {
                return None;
            }
            classes.push(class);
        }
    }
    Some(classes)
}
