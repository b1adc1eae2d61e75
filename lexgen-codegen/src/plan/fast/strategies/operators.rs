//! Matches punctuation by table: the first two bytes give the action and the length, without a
//! branch for each operator.
//!
//! The table covers each byte that is a token by itself. It also covers each first byte, other than
//! a letter, digit or space, whose token nearly always ends by the second byte.
//!
//! For example, with the tokens `<`, `<=`, `<<` and `<<=`, the row of `<` is:
//!
//! ```text
//! second byte   =            <            any other
//! cell          (`<=`, 2)    unfinished   (`<`, 1)
//! ```
//!
//! An unfinished token is matched again by a direct-coded DFA.

use std::collections::BTreeMap;

use lexgen_core::bytes::ByteSet;

use crate::plan::Action;
use crate::plan::fast::Jump;
use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa};

/// A first byte gets a row only if at most this many second bytes leave its token unfinished.
const MOST_UNFINISHED: usize = 16;

/// The arm for punctuation.
pub struct Operators {
    /// The first bytes that the table covers.
    pub first: ByteSet,
    /// The first bytes that have an unfinished cell.
    pub unfinished: ByteSet,
    /// The cell of each pair of bytes.
    pub table: OperatorTable,
}

/// A token's action and length, or `None` if it is unfinished.
pub type Cell = Option<(Action, Length)>;

/// How long the token of a [`Cell`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Length {
    /// The token is the first byte.
    One,
    /// The token is both bytes.
    Two,
}

/// A cell for each pair of bytes, with equal rows and equal columns stored once.
pub struct OperatorTable {
    /// The row of each first byte. Bytes that are not covered have row 0, which is all unfinished.
    pub row_of: Vec<usize>,
    /// The column of each second byte. Column 0 is that of the end of the input.
    pub column_of: Vec<usize>,
    /// The cells, by row and column.
    pub cells: Vec<Vec<Cell>>,
}

impl OperatorTable {
    /// The row of a first byte that makes `jump`: the cell for the end of the input, then the cell
    /// for each second byte.
    fn row(byte_dfa: &ByteDfa, jump: Jump) -> Option<Vec<Cell>> {
        let cell = |jump| match jump? {
            Jump::Accept(action) => Some((action, Length::One)),
            Jump::Take(action) => Some((action, Length::Two)),
            Jump::To(_) | Jump::Slow(_) => None,
        };
        match jump {
            Jump::Take(action) => Some(vec![Some((action, Length::One)); 257]),
            Jump::To(state) => {
                let branches = byte_dfa.branches(state);
                let seconds = (0..=u8::MAX).map(|byte| branches.on(byte));
                Some(
                    [Some(byte_dfa.at_end(state))]
                        .into_iter()
                        .chain(seconds)
                        .map(cell)
                        .collect(),
                )
            }
            Jump::Accept(_) | Jump::Slow(_) => None,
        }
    }

    /// Merges equal rows and equal columns. A first byte that is not in `rows` is unfinished.
    fn new(rows: Vec<(ByteSet, Vec<Cell>)>) -> Self {
        let mut distinct = vec![vec![None; 257]];
        let mut row_of = vec![0; 256];
        for (bytes, row) in rows {
            let number = distinct
                .iter()
                .position(|known| *known == row)
                .unwrap_or_else(|| {
                    distinct.push(row);
                    distinct.len() - 1
                });
            bytes
                .iter()
                .for_each(|byte| row_of[usize::from(byte)] = number);
        }
        let mut known = BTreeMap::new();
        let mut cells = vec![Vec::new(); distinct.len()];
        let columns = (0..257).map(|place| {
            let column: Vec<_> = distinct.iter().map(|row| row[place]).collect();
            let count = known.len();
            *known.entry(column).or_insert_with_key(|column| {
                cells
                    .iter_mut()
                    .zip(column)
                    .for_each(|(row, &cell)| row.push(cell));
                count
            })
        });
        let column_of = columns.collect::<Vec<_>>().split_off(1);
        Self {
            row_of,
            column_of,
            cells,
        }
    }

    pub(in crate::plan) fn get(&self, first: u8, second: Option<u8>) -> Cell {
        let column = second.map_or(0, |byte| self.column_of[usize::from(byte)]);
        self.cells[self.row_of[usize::from(first)]][column]
    }
}

impl Operators {
    pub(in crate::plan) fn new(byte_dfa: &ByteDfa, first: &Branches) -> Option<Self> {
        let (mut taken, mut unfinished) = (ByteSet::EMPTY, ByteSet::EMPTY);
        let mut rows = Vec::new();
        for &(bytes, jump) in &first.0 {
            let Some(row) = OperatorTable::row(byte_dfa, jump) else {
                continue;
            };
            if row.contains(&None) {
                let open = row[..=128].iter().filter(|cell| cell.is_none()).count();
                if open > MOST_UNFINISHED
                    || bytes.iter().any(|b| b.is_ascii_alphanumeric() || b == b' ')
                {
                    continue;
                }
                unfinished = unfinished | bytes;
            }
            taken = taken | bytes;
            rows.push((bytes, row));
        }
        (!rows.is_empty()).then(|| Self {
            first: taken,
            unfinished,
            table: OperatorTable::new(rows),
        })
    }
}
