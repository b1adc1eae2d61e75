//! Packs a value automaton into tables.
//!
//! A value automaton finds where the records (named capture groups) of a token lie. The runtime
//! runs it forward over the token, then follows *origins* backward from the last state. An origin
//! says which position of the previous state a position came from, and which records opened or
//! closed on that step. For `(?<key>[a-z]+)=(?<value>[0-9]+)`, the step on `=` has an origin whose
//! mark closes `key`.

use std::collections::HashMap;

use lexgen_core::alphabet::Alphabet;
use lexgen_core::syntax::Neighbour;
use lexgen_core::value::{Mark, Origin, ValueAutomaton};

use super::Table;

/// The tables of one rule's value automaton. A state is the index of its row's first cell.
pub struct RecordTables {
    /// The number of cells in a row.
    pub width: usize,
    /// The column of each class.
    pub columns: Table,
    /// The start state after each [`Neighbour`].
    pub starts: Table,
    /// The target of each cell.
    pub targets: Table,
    /// The first origin of each cell's step, or 0 if the step changes nothing.
    pub steps: Table,
    /// The origin from which the backward pass starts, by row and by the [`Neighbour`] after the
    /// token.
    pub finishes: Table,
    /// Whether a start or a finish depends on its neighbour.
    pub looks_around: bool,
    /// For each origin, its position in the previous state.
    pub positions: Table,
    /// For each origin, the index in `marks` of its first mark.
    pub first_marks: Table,
    /// Lists of marks, each in reverse order and ended by 0. The mark `2n + 1` opens slot `n`, and
    /// `2n + 2` closes it.
    pub marks: Table,
    /// The [`Neighbour`] of each class.
    pub neighbours: Table,
}

#[derive(Default)]
struct Origins<'a> {
    known: HashMap<&'a [Origin], usize>,
    positions: Vec<usize>,
    first_marks: Vec<usize>,
    marks: Vec<usize>,
}

impl<'a> Origins<'a> {
    fn add(&mut self, origins: &'a [Origin]) -> usize {
        *self.known.entry(origins).or_insert_with(|| {
            for origin in origins {
                self.positions.push(origin.position);
                if origin.marks.is_empty() {
                    self.first_marks.push(0);
                    continue;
                }
                self.first_marks.push(self.marks.len());
                self.marks
                    .extend(origin.marks.iter().rev().map(|mark| match mark {
                        Mark::Open(slot) => 2 * slot.index() + 1,
                        Mark::Close(slot) => 2 * slot.index() + 2,
                    }));
                self.marks.push(0);
            }
            self.positions.len() - origins.len()
        })
    }
}

impl RecordTables {
    pub(super) fn new(automaton: &ValueAutomaton, alphabet: &Alphabet) -> Self {
        let width = automaton.steps[0].len();
        // Index 0 of each list is reserved. It means a step that changes nothing, or no marks.
        let mut origins = Origins {
            positions: vec![0],
            first_marks: vec![0],
            marks: vec![0],
            ..Origins::default()
        };
        let is_idle =
            |(index, origin): (_, &Origin)| origin.position == index && origin.marks.is_empty();
        let cells = || automaton.steps.iter().flatten();
        let steps = Table::new(cells().map(|cell| match cell {
            Some(step) if !step.origins.iter().enumerate().all(is_idle) => {
                origins.add(&step.origins)
            }
            _ => 0,
        }));
        let finishes = automaton.finishes.iter().flatten();
        let finishes = Table::new(finishes.map(|finish| match finish {
            Some(origin) => origins.add(std::slice::from_ref(origin)),
            None => 0,
        }));
        let starts = Neighbour::ALL.map(|before| automaton.start(before).index() * width);
        let varies = |finishes: &[_; 6]| finishes.iter().any(|finish| *finish != finishes[0]);
        Self {
            width,
            columns: Table::new(automaton.columns.iter().copied()),
            starts: Table::new(starts),
            targets: Table::new(
                cells().map(|c| c.as_ref().map_or(0, |s| s.target.index() * width)),
            ),
            steps,
            finishes,
            looks_around: starts != [0; 6] || automaton.finishes.iter().any(varies),
            positions: Table::new(origins.positions),
            first_marks: Table::new(origins.first_marks),
            marks: Table::new(origins.marks),
            neighbours: Table::new(alphabet.classes().map(|c| alphabet.neighbour(c) as usize)),
        }
    }
}
