//! Prints the look-up of an operator by its first two bytes.
//!
//! The first byte selects a row and the second a column. The cell holds a length and an action: for
//! `<` and `=` that is 2 and `LessEqual`, and for `<` and `x` it is 1 and `Less`.

use proc_macro2::TokenStream;
use quote::quote;

use super::Printer;
use crate::emit::literals::number;
use crate::plan::Table;
use crate::plan::fast::{Cell, Length, OperatorTable};

impl Printer<'_> {
    /// The arm for operators. It falls through if two bytes do not finish the token.
    pub(super) fn operators(&mut self, table: &OperatorTable, name: &str) -> TokenStream {
        let mut read = |part: &str, entries: Vec<usize>, index: TokenStream| {
            let name = format!("{name}_operator_{part}");
            self.statics.read(&name, &Table::new(entries), index)
        };
        let width = table.cells[0].len();
        // The cells are padded to a power of two, so that a mask replaces the bounds check.
        let size = (table.cells.len() * width).next_power_of_two();
        let mut cells: Vec<Cell> = table.cells.concat();
        cells.resize(size, None);

        let rows = table.row_of.iter().map(|row| row * width);
        let row = read("rows", rows.collect(), quote!(byte as usize));
        let column = read("columns", table.column_of.clone(), quote!(second as usize));
        let lengths = cells.iter().map(|cell| match cell {
            None => 0,
            Some((_, Length::One)) => 1,
            Some((_, Length::Two)) => 2,
        });
        let length = read("lengths", lengths.collect(), quote!(cell));
        let actions = cells.iter().map(|cell| cell.map_or(0, |it| it.0.0.into()));
        let action = read("actions", actions.collect(), quote!(cell));
        let mask = number(size - 1);
        quote! {
            let column = match rt::byte(bytes, at + 1) {
                Some(&second) => #column,
                None if caution.partial => break 'slow,
                None => 0,
            };
            let cell = (#row + column) & #mask;
            let length = #length;
            if length != 0 {
                at += length;
                break 'token #action as rt::Action;
            }
        }
    }
}
