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

use core::cmp::Ordering;

use super::feature::Cache;
use super::margin::{Margin, PhysicalLine};
use super::stack::{INLINE_DEPTH, Stack};
use crate::automaton::{Action, SKIP};
use crate::error::Cause;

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
    indent: bool,
    dedents: u16,
    error: Option<MarginError>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Layout {
    /// The margin of each open block.
    blocks: Stack<Margin>,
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
            self.physical_line.0 = self.physical_line.0.moved_to(bytes, base, at);
            self.physical_line.0.margin
        });
        let mut block = self.innermost();
        if margin == block {
            return;
        }
        self.owes = true;
        while margin.width < block.width {
            self.blocks.pop();
            self.owed.dedents += 1;
            block = self.innermost();
        }
        self.owed.error = match (margin.width > block.width, margin.length.cmp(&block.length)) {
            (false, Ordering::Equal) => None,
            (true, _) if self.owed.dedents > 0 => Some(MarginError::Unmatched),
            (true, Ordering::Greater) if self.blocks.len() == MAX_BLOCKS => {
                Some(MarginError::TooDeep)
            }
            (true, Ordering::Greater) => {
                self.blocks.push(margin);
                self.owed.indent = true;
                None
            }
            _ => Some(MarginError::Inconsistent),
        };
    }

    #[inline(always)]
    fn innermost(&self) -> Margin {
        self.blocks.top().unwrap_or_default()
    }

    /// Ends the open line and every open block, because the input has ended.
    #[inline]
    pub fn end_input(&mut self) {
        self.owed.newline = core::mem::take(&mut self.is_line_open);
        self.owed.dedents = self.blocks.len() as u16;
        self.blocks.clear();
        self.owes = self.owed != Owed::default();
    }

    /// Removes the first item that is owed. There must be one.
    #[inline(always)]
    pub fn take_owed(&mut self, actions: LayoutActions) -> Result<Action, MarginError> {
        let owed = &mut self.owed;
        let item = if core::mem::take(&mut owed.newline) {
            Ok(actions.newline)
        } else if core::mem::take(&mut owed.indent) {
            Ok(actions.indent)
        } else if owed.dedents > 0 {
            owed.dedents -= 1;
            Ok(actions.dedent)
        } else {
            owed.error.take().map_or(Ok(SKIP), Err)
        };
        self.owes = owed.dedents > 0 || owed.error.is_some();
        item
    }
}
