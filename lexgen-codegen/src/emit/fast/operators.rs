//! Prints the arm for punctuation: the test for a token of one byte, and then the look-up of an operator.
//!
//! In the look-up, the first byte selects a row and the second a column. The cell holds a length and
//! an action: for `<` and `=` that is 2 and `LessEqual`. For `<` and `<` the length is 0, and in place
//! of an action the cell holds the row in which to look up the third byte.

use proc_macro2::TokenStream;
use quote::quote;

use super::Printer;
use crate::emit::literals::number;
use crate::plan::Table;
use crate::plan::fast::{Cell, OperatorTable, Operators};

impl Printer<'_> {
    /// The arm for punctuation. It falls through if the table does not finish the token.
    pub(super) fn punctuation(&mut self, operators: &Operators, name: &str) -> TokenStream {
        let Operators {
            table, one_byte, ..
        } = operators;
        let tokens = table.cells.iter().flatten().filter_map(|it| it.token());
        self.matched.extend(tokens.map(|(action, _)| action));
        let accept = quote!(at += 1; break 'token arm as rt::Action;);
        if (operators.first.iter()).all(|byte| one_byte.unconditional(byte).is_some()) {
            return accept;
        }
        let mut read = |part: &str, entries: &[u16], index: TokenStream| {
            let table = Table::new(entries.iter().map(|&entry| entry.into()));
            self.statics.read(&format!("{name}_{part}"), &table, index)
        };
        let mask = read("next_masks", &one_byte.masks, quote!(byte as usize));
        let bits = read("next_bits", &one_byte.bits, quote!(next as usize));
        let look_up = self.operators(table, name);
        // The hints keep the other cases out of the way of the token of one byte.
        quote! {
            let bits = match rt::byte(bytes, at + 1) {
                Some(&next) => #bits,
                None => { cold_path(); !0 }
            };
            if #mask & bits == 0 { #accept }
            cold_path();
            #look_up
        }
    }

    /// Finishes an operator of up to three bytes.
    fn operators(&mut self, table: &OperatorTable, name: &str) -> TokenStream {
        let mut read = |part: &str, entries: Vec<usize>, index: TokenStream| {
            let name = format!("{name}_operator_{part}");
            self.statics.read(&name, &Table::new(entries), index)
        };
        let width = table.cells[0].len();
        // The cells are padded to a power of two, so that a mask replaces the bounds check.
        let size = (table.cells.len() * width).next_power_of_two();
        let mut cells: Vec<Cell> = table.cells.concat();
        cells.resize(size, Cell::UNFINISHED);

        let rows = table.row_of.iter().map(|row| row * width);
        let row = read("rows", rows.collect(), quote!(byte as usize));
        let column = read("columns", table.column_of.clone(), quote!(next as usize));
        let lengths = cells
            .iter()
            .map(|cell| cell.token().map_or(0, |it| 1 + usize::from(it.1)));
        let length = read("lengths", lengths.collect(), quote!(cell));
        let actions = cells.iter().map(|cell| match *cell {
            Cell::Accept(action) | Cell::Take(action) => action.0.into(),
            Cell::Row(row) => row * width,
        });
        let action = read("actions", actions.collect(), quote!(cell));
        let mask = number(size - 1);
        let step = |row: &TokenStream, offset: usize, total: TokenStream| {
            let offset = number(offset);
            quote! {
                let column = match rt::byte(bytes, at + #offset) {
                    Some(&next) => #column,
                    None if caution.partial => break 'slow,
                    None => 0,
                };
                let cell = (#row + column) & #mask;
                let length = #length;
                if length != 0 {
                    at += #total;
                    break 'token #action as rt::Action;
                }
            }
        };
        let second = step(&row, 1, quote!(length));
        let third = table
            .has_third_step()
            .then(|| step(&action, 2, quote!(1 + length)));
        quote!(#second #third)
    }
}
