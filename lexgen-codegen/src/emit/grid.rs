//! Reading a token off the table of its first byte and the byte after.

use proc_macro2::TokenStream;
use quote::quote;

use super::literals::{Statics, number};
use crate::plan::Table;
use crate::plan::fast::{Cell, Length, OperatorTable};

/// The expressions that read a grid at `byte`, `second` and `cell`.
struct Printer<'a> {
    grid: &'a OperatorTable,
    name: String,
    statics: &'a mut Statics,
}

impl Printer<'_> {
    fn read(&mut self, part: &str, entries: Vec<usize>, index: TokenStream) -> TokenStream {
        self.statics.read(
            &format!("{}_{part}", self.name),
            &Table::new(entries),
            index,
        )
    }

    fn row(&mut self) -> TokenStream {
        let width = self.grid.cells[0].len();
        let rows = self.grid.row_of.iter().map(|row| row * width);
        self.read("rows", rows.collect(), quote!(byte as usize))
    }

    fn column(&mut self) -> TokenStream {
        self.read(
            "columns",
            self.grid.column_of.clone(),
            quote!(second as usize),
        )
    }

    /// The cells are filled up to a power of two, so that a mask stands in for a check of the index.
    fn size(&self) -> usize {
        (self.grid.cells.len() * self.grid.cells[0].len()).next_power_of_two()
    }

    fn cells(&mut self, part: &str, entry: impl Fn(Cell) -> usize) -> TokenStream {
        let cells = self
            .grid
            .cells
            .iter()
            .flatten()
            .copied()
            .chain(std::iter::repeat(None))
            .take(self.size());
        self.read(part, cells.map(entry).collect(), quote!(cell))
    }
}

fn action(cell: Cell) -> usize {
    cell.map_or(0, |(action, _)| action.0.into())
}

/// The arm for punctuation. It ends the token, or falls through if that is unfinished.
pub(super) fn operators(grid: &OperatorTable, name: &str, statics: &mut Statics) -> TokenStream {
    let name = format!("{name}_operator");
    let mut printer = Printer {
        grid,
        name,
        statics,
    };
    let (row, column, size) = (printer.row(), printer.column(), number(printer.size()));
    let length = printer.cells("lengths", |cell| {
        cell.map_or(0, |(_, length)| 1 + usize::from(length == Length::Two))
    });
    let action = printer.cells("actions", action);
    quote! {
        let cell = (#row + match bytes.get(at + 1) {
            Some(&second) => #column,
            None if caution.partial => break 'slow,
            None => 0,
        }) % #size;
        let length = #length;
        if length != 0 {
            at += length;
            break 'token #action as rt::Action;
        }
    }
}
