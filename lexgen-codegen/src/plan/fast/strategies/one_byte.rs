//! Matches punctuation that is one byte long, whether or not a longer token can start with that byte.
//!
//! After a name, a processor cannot predict whether `(`, `.` or `=` comes. So all three run the same
//! code, which branches only where the token may go on. Each byte that can be the second of an
//! operator has a bit, and each first byte has a mask of the bits that can follow it:
//!
//! ```text
//! next byte    bit      first byte    mask
//! `=`          010      `(`           000
//! `<`          100      `=`           010
//! any other    000      `<`           110
//! ```
//!
//! In `<x` the two have no bit in common, so the token is `<`. In `<=` they do, and the table of
//! [`operators`](super::operators) decides.

use super::operators::{Cell, OperatorTable};
use crate::plan::Action;

/// The bit that every next byte has. It is the mask of a first byte that is never a whole token.
const ANY_BYTE: u16 = 1;
/// The number of other bits. Further bytes share them, which only sends more tokens to the table.
const BITS: usize = u16::BITS as usize - 1;

/// The test for a token of one byte. Each vector has an entry for each byte.
pub struct OneByte {
    /// The action of a first byte that is the whole token.
    pub actions: Vec<Option<Action>>,
    /// For a first byte, the bits of the next bytes before which it is not that token.
    pub masks: Vec<u16>,
    /// The bits of a next byte.
    pub bits: Vec<u16>,
}

impl OneByte {
    pub(super) fn new(table: &OperatorTable) -> Self {
        let rows: Vec<_> = table.row_of.iter().map(|&row| &table.cells[row]).collect();
        // Column 0 is that of the end of the input.
        let actions: Vec<_> = (rows.iter())
            .map(|row| match row[0] {
                Cell::Accept(action) if action != Action::SKIP => Some(action),
                _ => None,
            })
            .collect();
        let masks = actions.iter().map(|it| it.map_or(ANY_BYTE, |_| 0));
        let mut masks: Vec<_> = masks.collect();
        let mut column_bits = vec![ANY_BYTE; table.cells[0].len()];
        let mut used = 0;
        for (column, bits) in column_bits.iter_mut().enumerate() {
            let bit = 2 << (used % BITS);
            for ((row, action), mask) in rows.iter().zip(&actions).zip(&mut masks) {
                if action.is_some() && row[column] != row[0] {
                    *mask |= bit;
                    *bits |= bit;
                }
            }
            used += usize::from(*bits != ANY_BYTE);
        }
        let bits = table.column_of.iter().map(|&column| column_bits[column]);
        Self {
            actions,
            masks,
            bits: bits.collect(),
        }
    }

    /// The action of `byte`, if it is the whole token whatever follows it.
    pub fn unconditional(&self, byte: u8) -> Option<Action> {
        self.get(&[byte])
    }

    /// The action of the first byte of `text`, if the test shows that it is the whole token. Where
    /// `text` ends after that byte, any byte may yet follow.
    pub(in crate::plan) fn get(&self, text: &[u8]) -> Option<Action> {
        let first = usize::from(text[0]);
        let bits = text.get(1).map_or(!0, |&next| self.bits[usize::from(next)]);
        self.actions[first].filter(|_| self.masks[first] & bits == 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A table in which each of the first `count` bytes is a token by itself, and another when doubled.
    fn doubled(count: usize) -> OperatorTable {
        let place = |byte| if byte < count { byte + 1 } else { 0 };
        let row = |row: usize| {
            let cell = |column| match row {
                0 => Cell::UNFINISHED,
                _ if column == row => Cell::Take(Action(100 + row as u16)),
                _ => Cell::Accept(Action(row as u16)),
            };
            (0..=count).map(cell).collect()
        };
        OperatorTable {
            row_of: (0..256).map(place).collect(),
            column_of: (0..256).map(place).collect(),
            cells: (0..=count).map(row).collect(),
        }
    }

    #[test]
    fn it_agrees_with_the_table_and_is_exact_while_the_bits_last() {
        for count in [1, BITS, BITS + 1, 40] {
            let table = doubled(count);
            let test = OneByte::new(&table);
            for pair in (0..=u16::MAX).map(u16::to_be_bytes) {
                let expected = table.get(&pair).filter(|&(_, length)| length == 1);
                let found = test.get(&pair).map(|action| (action, 1));
                assert!(found == expected || (found.is_none() && count > BITS));
            }
        }
    }
}
