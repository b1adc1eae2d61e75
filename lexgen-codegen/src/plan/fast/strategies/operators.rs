//! Matches punctuation by table: the first two or three bytes give the action and the length,
//! without a branch for each operator.
//!
//! The table covers each byte that is a token by itself. It also covers each first byte, other than
//! a letter, digit or space, whose token nearly always ends by the second byte.
//!
//! For example, the tokens `<`, `<=`, `<<` and `<<=` have two rows:
//!
//! ```text
//! next byte     =              <              any other
//! after `<`     `<=`, taken    row of `<<`    `<`, not taken
//! after `<<`    `<<=`, taken   `<<`, not taken
//! ```
//!
//! A token that two look-ups do not finish is matched again by a direct-coded DFA. Most punctuation
//! is one byte long, and [`OneByte`] gives its action before the table is read.

use std::collections::BTreeMap;

use lexgen_core::StateId;
use lexgen_core::bytes::ByteSet;

use super::one_byte::OneByte;
use crate::plan::Action;
use crate::plan::fast::Jump;
use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa};

/// A first byte gets a row only if at most this many ASCII bytes leave its token unfinished.
const MOST_UNFINISHED: usize = 16;
/// The same for a second byte. It is low enough that the `.5` of a number gets no row.
const MOST_UNFINISHED_LATER: usize = 2;

/// A row has a cell for the end of the input, and then one for each byte.
const WIDTH: usize = 257;

/// The arm for punctuation.
pub struct Operators {
    /// The first bytes that the table covers.
    pub first: ByteSet,
    /// The first bytes of the tokens that the table may not finish.
    pub unfinished: ByteSet,
    /// The cell of each pair of bytes.
    pub table: OperatorTable,
    /// Where the first byte is the whole token.
    pub one_byte: OneByte,
}

/// What the next byte does to an operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cell {
    /// The token ended before the byte.
    Accept(Action),
    /// The byte is the token's last.
    Take(Action),
    /// The byte after it is looked up in this row.
    Row(usize),
}

impl Cell {
    /// The table cannot finish the token. Row 0 holds only this cell.
    pub const UNFINISHED: Self = Self::Row(0);

    /// The token's action, and whether the byte is part of the token.
    pub fn token(self) -> Option<(Action, bool)> {
        match self {
            Self::Accept(action) => Some((action, false)),
            Self::Take(action) => Some((action, true)),
            Self::Row(_) => None,
        }
    }
}

/// A cell for each row and byte, with equal rows and equal columns stored once.
pub struct OperatorTable {
    /// The row of each first byte. Bytes that are not covered have row 0.
    pub row_of: Vec<usize>,
    /// The column of each later byte. Column 0 is that of the end of the input.
    pub column_of: Vec<usize>,
    /// The cells, by row and column.
    pub cells: Vec<Vec<Cell>>,
}

impl OperatorTable {
    /// Merges the equal columns of `rows`.
    fn new(row_of: Vec<usize>, rows: &[Vec<Cell>]) -> Self {
        let mut known = BTreeMap::new();
        let mut cells = vec![Vec::new(); rows.len()];
        let columns = (0..WIDTH).map(|place| {
            let column: Vec<_> = rows.iter().map(|row| row[place]).collect();
            let count = known.len();
            *known.entry(column).or_insert_with_key(|column| {
                let rows = cells.iter_mut().zip(column);
                rows.for_each(|(row, &cell)| row.push(cell));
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

    /// Whether any token needs a look-up of its third byte.
    pub fn has_third_step(&self) -> bool {
        let mut cells = self.cells.iter().flatten();
        cells.any(|cell| matches!(cell, Cell::Row(1..)))
    }

    /// The action and the length of the operator that `text` starts with.
    pub(in crate::plan) fn get(&self, text: &[u8]) -> Option<(Action, usize)> {
        let mut row = self.row_of[usize::from(text[0])];
        for at in 1..=2 {
            let column = text
                .get(at)
                .map_or(0, |&it| self.column_of[usize::from(it)]);
            match self.cells[row][column] {
                Cell::Accept(action) => return Some((action, at)),
                Cell::Take(action) => return Some((action, at + 1)),
                Cell::Row(next) => row = next,
            }
        }
        None
    }
}

/// The distinct rows so far, at their full width.
struct Rows<'a> {
    byte_dfa: &'a ByteDfa<'a>,
    all: Vec<Vec<Cell>>,
}

impl Rows<'_> {
    fn add(&mut self, row: Vec<Cell>) -> usize {
        let known = self.all.iter().position(|known| *known == row);
        known.unwrap_or_else(|| {
            self.all.push(row);
            self.all.len() - 1
        })
    }

    /// The row of `state`, or 0 if too few of its tokens end by the next byte. `steps` is the number
    /// of look-ups that remain, and `most_open` the number of ASCII bytes that may need another.
    fn of_state(&mut self, state: StateId, steps: usize, most_open: usize) -> usize {
        let (branches, at_end) = (self.byte_dfa.branches(state), self.byte_dfa.at_end(state));
        let open = branches.bytes(|jump| matches!(jump, Jump::To(_) | Jump::Slow(_)));
        if (most_open == 0 && !open.is_empty())
            || (open & ByteSet::ASCII).len() + usize::from(at_end.is_slow()) > most_open
        {
            return 0;
        }
        let mut cell = |jump| match jump {
            Jump::Accept(action) => Cell::Accept(action),
            Jump::Take(action) => Cell::Take(action),
            Jump::To(next) if steps > 1 => {
                Cell::Row(self.of_state(next, steps - 1, MOST_UNFINISHED_LATER))
            }
            Jump::To(_) | Jump::Slow(_) => Cell::UNFINISHED,
        };
        let mut row = vec![cell(at_end); WIDTH];
        for &(bytes, jump) in &branches.0 {
            let cell = cell(jump);
            bytes.iter().for_each(|it| row[1 + usize::from(it)] = cell);
        }
        self.add(row)
    }

    /// Whether every token in `row` is finished.
    fn is_finished(&self, row: usize) -> bool {
        row != 0
            && self.all[row].iter().all(|cell| match *cell {
                Cell::Row(next) => self.is_finished(next),
                _ => true,
            })
    }
}

impl Operators {
    pub(in crate::plan) fn new(byte_dfa: &ByteDfa, first: &Branches) -> Option<Self> {
        let all = vec![vec![Cell::UNFINISHED; WIDTH]];
        let (mut rows, mut row_of) = (Rows { byte_dfa, all }, vec![0; 256]);
        let (mut taken, mut unfinished) = (ByteSet::EMPTY, ByteSet::EMPTY);
        for &(bytes, jump) in &first.0 {
            let is_word = bytes
                .iter()
                .any(|it| it.is_ascii_alphanumeric() || it == b' ');
            let row = match jump {
                Jump::Take(action) => rows.add(vec![Cell::Accept(action); WIDTH]),
                Jump::To(state) => {
                    rows.of_state(state, 2, if is_word { 0 } else { MOST_UNFINISHED })
                }
                Jump::Accept(_) | Jump::Slow(_) => 0,
            };
            if row != 0 {
                bytes.iter().for_each(|it| row_of[usize::from(it)] = row);
                taken = taken | bytes;
                if !rows.is_finished(row) {
                    unfinished = unfinished | bytes;
                }
            }
        }
        if taken.is_empty() {
            return None;
        }
        let table = OperatorTable::new(row_of, &rows.all);
        Some(Self {
            first: taken,
            unfinished,
            one_byte: OneByte::new(&table),
            table,
        })
    }
}
