//! The simulator's stack of modes.

use std::ops::Range;

use lexgen_core::{ModeId, RuleId};

use super::Error;
use crate::model::Change;

/// The runtime's limit on pushed modes, with `alloc`.
pub const MAX_DEPTH: usize = 1_000_000;

/// A pushed mode.
struct Frame {
    /// The mode that `pop` returns to.
    outer: ModeId,
    /// The rule that pushed it, and the span of that rule's item.
    rule: RuleId,
    opener: Range<usize>,
}

pub struct ModeStack {
    current: ModeId,
    frames: Vec<Frame>,
}

impl ModeStack {
    pub fn new(current: ModeId) -> Self {
        let frames = Vec::new();
        Self { current, frames }
    }

    pub fn current(&self) -> ModeId {
        self.current
    }

    pub fn is_pushed(&self) -> bool {
        !self.frames.is_empty()
    }

    /// Why `change` cannot be made now, if it cannot.
    pub fn error(&self, change: Change<ModeId>) -> Option<Error> {
        match change {
            Change::Pop if !self.is_pushed() => Some(Error::NothingToPop),
            Change::Push(_) | Change::SwitchAndPush { .. } if self.frames.len() == MAX_DEPTH => {
                Some(Error::TooDeep)
            }
            _ => None,
        }
    }

    /// Makes `change` for the item of `rule` at `opener`, if it can be made.
    pub fn apply(&mut self, change: Change<ModeId>, rule: RuleId, opener: Range<usize>) {
        let (outer, inner) = match change {
            _ if self.error(change).is_some() => return,
            Change::Push(inner) => (Some(self.current), inner),
            Change::SwitchAndPush { switch, push } => (Some(switch), push),
            Change::Switch(mode) => (None, mode),
            Change::Pop | Change::PopOrStay => {
                let frame = self.frames.pop();
                (None, frame.map_or(self.current, |frame| frame.outer))
            }
        };
        self.frames.extend(outer.map(|outer| Frame {
            outer,
            rule,
            opener,
        }));
        self.current = inner;
    }

    /// The error for the innermost mode, if any is still pushed.
    pub fn unclosed(&self) -> Option<Error> {
        self.frames.last().map(|frame| Error::UnclosedMode {
            rule: frame.rule,
            opener: frame.opener.clone(),
        })
    }

    /// Goes back to the mode at the bottom of the stack.
    pub fn unwind(&mut self) {
        let bottom = self.frames.drain(..).next();
        self.current = bottom.map_or(self.current, |frame| frame.outer);
    }
}
