//! The simulator's layout: logical lines, brackets and the stack of margins.
//!
//! For example, in `a\n  b\nc` the line of `b` has a wider margin than the line before, so an
//! `Indent` comes before `b`, and a `Dedent` before `c`. Margins are compared as CPython does.

use std::cmp::Ordering;

use lexgen_core::matcher::Text;

use super::{Error, Item, Outcome};
use crate::check::Layout;
use crate::model::Definition;

/// The runtime's limit on open blocks, with `alloc`.
pub const MAX_BLOCKS: usize = 1_000;
const TAB_STOP: usize = 8;

/// The width of the white space at the start of a physical line, measured in two ways.
#[derive(Clone, Copy, Default)]
struct Margin {
    /// With a tab stop at every eighth column.
    columns: usize,
    /// With a tab as one column.
    characters: usize,
}

/// The state of layout in one text.
pub struct Blocks<'a> {
    layout: &'a Layout,
    definition: &'a Definition,
    text: &'a [u8],
    /// The margin of each open block, outermost first.
    margins: Vec<Margin>,
    brackets: usize,
    is_line_open: bool,
    /// How much of the text has been searched for line ends.
    searched: usize,
    /// The margin of the physical line at that offset, as far as it lies before the offset.
    margin: Margin,
    /// Whether that line has had only white space so far.
    is_in_margin: bool,
}

impl<'a> Blocks<'a> {
    pub fn new(layout: &'a Layout, definition: &'a Definition, text: &'a [u8]) -> Self {
        let has_mark = text.starts_with(Text::BYTE_ORDER_MARK);
        Self {
            layout,
            definition,
            text,
            margins: Vec::new(),
            brackets: 0,
            is_line_open: false,
            searched: usize::from(has_mark) * Text::BYTE_ORDER_MARK.len(),
            margin: Margin::default(),
            is_in_margin: true,
        }
    }

    /// What comes before `item`, which is lexed with no mode pushed. It may start a logical line.
    pub fn before(&mut self, item: &Item) -> Vec<Outcome> {
        let is_significant = match item.outcome {
            Outcome::Token(variant) => {
                let is_trivia = self.definition.variants[variant.0].is_trivia();
                !is_trivia && variant != self.layout.newline && !item.span.is_empty()
            }
            Outcome::Skipped => false,
            Outcome::Error(_) => true,
        };
        if !is_significant || self.is_line_open || self.brackets > 0 {
            return Vec::new();
        }
        self.is_line_open = true;
        let margin = self.margin_at(item.span.start);
        self.indent_to(margin)
    }

    /// Counts a bracket, or decides whether a `Newline` ends a logical line. `is_pushed` says whether
    /// a mode is pushed after the item's own change.
    pub fn follow(&mut self, outcome: &mut Outcome, is_pushed: bool) {
        let Outcome::Token(variant) = *outcome else {
            return;
        };
        if self.layout.open.contains(&variant) {
            self.brackets += 1;
        } else if self.layout.close.contains(&variant) {
            self.brackets = self.brackets.saturating_sub(1);
        } else if variant == self.layout.newline {
            match self.is_line_open && self.brackets == 0 && !is_pushed {
                true => self.is_line_open = false,
                false => *outcome = self.layout.blank.map_or(Outcome::Skipped, Outcome::Token),
            }
        }
    }

    /// What is still owed at the end of the input.
    pub fn finish(&mut self) -> impl Iterator<Item = Outcome> {
        let newline = std::mem::take(&mut self.is_line_open).then_some(self.layout.newline);
        let dedents = self.margins.drain(..).map(|_| self.layout.dedent);
        newline.into_iter().chain(dedents).map(Outcome::Token)
    }

    /// The margin before `offset`, on its physical line. Offsets come in order.
    fn margin_at(&mut self, offset: usize) -> Margin {
        for &byte in self.text.get(self.searched..offset).unwrap_or_default() {
            let Margin {
                columns,
                characters,
            } = &mut self.margin;
            match byte {
                b'\n' | b'\r' => (self.margin, self.is_in_margin) = (Margin::default(), true),
                _ if !self.is_in_margin => {}
                b' ' => (*columns, *characters) = (*columns + 1, *characters + 1),
                b'\t' => {
                    *columns = (*columns + 1).next_multiple_of(TAB_STOP);
                    *characters += 1;
                }
                b'\x0C' => self.margin = Margin::default(),
                _ => self.is_in_margin = false,
            }
        }
        self.searched = self.searched.max(offset);
        self.margin
    }

    fn indent_to(&mut self, margin: Margin) -> Vec<Outcome> {
        let mut owed = Vec::new();
        let is_wider = |block: &mut Margin| block.columns > margin.columns;
        while self.margins.pop_if(is_wider).is_some() {
            owed.push(Outcome::Token(self.layout.dedent));
        }
        let block = self.margins.last().copied().unwrap_or_default();
        let by_columns = margin.columns.cmp(&block.columns);
        let error = match by_columns {
            Ordering::Greater if !owed.is_empty() => Error::UnmatchedDedent,
            _ if by_columns != margin.characters.cmp(&block.characters) => Error::InconsistentTabs,
            Ordering::Greater if self.margins.len() == MAX_BLOCKS => Error::TooManyBlocks,
            Ordering::Greater => {
                self.margins.push(margin);
                return vec![Outcome::Token(self.layout.indent)];
            }
            _ => return owed,
        };
        owed.push(Outcome::Error(error));
        owed
    }
}
