//! Significant indentation: logical lines, and the stack of open blocks.
//!
//! When a logical line starts, its margin is compared with the stack, and the tokens that this calls
//! for become *owed*. The machine gives those before it matches again. For example:
//!
//! | line | stack after it | owed before its first token |
//! |---|---|---|
//! | `if a:` | | |
//! | `    if b:` | 4 | `Indent` |
//! | `        c` | 4, 8 | `Indent` |
//! | `  d` | | `Dedent`, `Dedent`, an error |

use super::feature::Cache;
use super::margin::{Margin, PhysicalLine};
use super::stack::{INLINE_DEPTH, Stack};
use crate::automaton::{Action, SKIP};
use crate::cold_path;
use crate::error::Cause;
use crate::lookup::choose;

/// How many blocks can be open.
const MAX_BLOCKS: usize = match cfg!(feature = "alloc") {
    true => 1_000,
    false => INLINE_DEPTH,
};

/// The actions of the variants that `layout(...)` names. Each only names its variant.
#[derive(Clone, Copy, Debug)]
pub struct LayoutActions {
    /// Ends a logical line.
    pub newline: Action,
    /// Opens a block.
    pub indent: Action,
    /// Closes a block.
    pub dedent: Action,
    /// Replaces a `newline` that ends no logical line. It is `SKIP` if there is no such variant.
    pub blank: Action,
}

impl LayoutActions {
    /// The actions of a lexer without layout.
    pub(crate) const NONE: Self = Self {
        newline: SKIP,
        indent: SKIP,
        dedent: SKIP,
        blank: SKIP,
    };
}

/// What is wrong with the margin of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum MarginError {
    /// The two measures disagree.
    Inconsistent,
    /// It is narrower than the block before it, and matches no open block.
    Unmatched,
    /// It would open a block past the limit.
    TooDeep,
}

impl MarginError {
    #[inline]
    pub fn cause(self) -> Cause {
        match self {
            Self::Inconsistent => Cause::InconsistentMargin,
            Self::Unmatched => Cause::UnmatchedMargin,
            Self::TooDeep => Cause::TooDeep(MAX_BLOCKS),
        }
    }
}

/// The items that are to be given before the next match, in the order of the fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Owed {
    newline: bool,
    /// 1 for an `Indent`, or the negated number of `Dedent`s.
    blocks: i16,
    error: Option<MarginError>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Layout {
    /// The margin of the innermost open block, which is empty if there is none.
    innermost: Margin,
    /// For each open block, the margin of the one around it.
    enclosing: Stack<Margin>,
    /// How many brackets are open. It is signed so that one addition counts either kind.
    pub brackets: i64,
    /// Whether a logical line has started and not ended.
    pub is_line_open: bool,
    /// Whether `owed` holds anything. This is the one test that every token pays for.
    pub owes: bool,
    owed: Owed,
    pub physical_line: Cache<PhysicalLine>,
}

impl Layout {
    /// Starts a logical line at the offset `at` of `bytes`, which start at offset `base` of the input.
    #[inline(always)]
    pub fn start_line(&mut self, bytes: &[u8], base: usize, at: usize) {
        self.is_line_open = true;
        let margin = Margin::of_spaces_before(bytes, at).unwrap_or_else(|| {
            cold_path();
            self.physical_line.0.move_to(bytes, base, at);
            self.physical_line.0.margin
        });
        if margin != self.innermost {
            self.owes = true;
            self.change_blocks(margin);
        }
    }

    /// Opens or closes blocks for a line whose `margin` is not that of the innermost one.
    #[inline(always)]
    fn change_blocks(&mut self, margin: Margin) {
        if margin.width > self.innermost.width {
            if margin.length <= self.innermost.length {
                self.owed.error = Some(MarginError::Inconsistent);
            } else if self.enclosing.len() == MAX_BLOCKS {
                self.owed.error = Some(MarginError::TooDeep);
            } else {
                self.owed.blocks = 1;
                (self.enclosing).push(core::mem::replace(&mut self.innermost, margin));
            }
            return;
        }
        while margin.width < self.innermost.width {
            self.innermost = self.enclosing.pop().unwrap_or_default();
            self.owed.blocks -= 1;
        }
        if margin != self.innermost {
            self.owed.error = Some(match margin.width > self.innermost.width {
                true => MarginError::Unmatched,
                false => MarginError::Inconsistent,
            });
        }
    }

    /// Adds `change` to the number of open brackets. A stray closing bracket leaves it at zero.
    #[inline(always)]
    pub fn count_brackets(&mut self, change: i8) {
        self.brackets += change as i64;
        if self.brackets < 0 {
            cold_path();
            self.brackets = 0;
        }
    }

    /// Ends the open line and every open block, because the input has ended.
    #[inline]
    pub fn end_input(&mut self) {
        self.owed.newline = core::mem::take(&mut self.is_line_open);
        self.owed.blocks = -(self.enclosing.len() as i16);
        self.enclosing.clear();
        self.innermost = Margin::default();
        self.owes = self.owed != Owed::default();
    }

    /// Removes the first item that is owed. There must be one.
    #[inline(always)]
    pub fn take_owed(&mut self, actions: LayoutActions) -> Result<Action, MarginError> {
        let owed = &mut self.owed;
        let item = if owed.newline {
            cold_path();
            owed.newline = false;
            Ok(actions.newline)
        } else if owed.blocks != 0 {
            let action = choose(owed.blocks > 0, actions.indent, actions.dedent);
            owed.blocks = (owed.blocks + 1).min(0);
            Ok(action)
        } else {
            cold_path();
            owed.error.take().map_or(Ok(SKIP), Err)
        };
        self.owes = owed.blocks != 0 || owed.error.is_some();
        item
    }
}
