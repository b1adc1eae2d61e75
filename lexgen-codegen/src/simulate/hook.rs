//! The stand-in for the user's code: callbacks, and the parsing of fields.

use std::ops::Range;

use lexgen_core::RuleId;
use lexgen_core::matcher::Text;

/// Decides what becomes of each match. A closure that takes a [`Call`] is one.
pub trait Hook {
    /// Runs once a rule has won, and before its change of mode.
    fn call(&mut self, call: &mut Call) -> Verdict;
}

impl<F: FnMut(&mut Call) -> Verdict> Hook for F {
    fn call(&mut self, call: &mut Call) -> Verdict {
        self(call)
    }
}

/// The hook that leaves every match as it is.
pub struct AcceptAll;

impl Hook for AcceptAll {
    fn call(&mut self, _: &mut Call) -> Verdict {
        Verdict::Accept
    }
}

/// What a [`Hook`] makes of a match.
pub enum Verdict {
    /// The rule gives its token, or skips if it is a skip rule.
    Accept,
    /// The text is skipped.
    Skip,
    /// The item is an error with this message.
    Refuse(String),
}

/// A match, as a callback sees it.
pub struct Call<'a> {
    /// The rule that won.
    pub rule: RuleId,
    /// The whole text.
    pub text: Text<'a>,
    /// What the rule matched, before any bump.
    pub matched: Range<usize>,
    end: usize,
}

impl<'a> Call<'a> {
    pub(super) fn new(rule: RuleId, text: Text<'a>, matched: Range<usize>) -> Self {
        let end = matched.end;
        Self {
            rule,
            text,
            matched,
            end,
        }
    }

    /// The span of the item.
    pub fn span(&self) -> Range<usize> {
        self.matched.start..self.end
    }

    /// The text after the item.
    pub fn remainder(&self) -> &'a [u8] {
        &self.text.bytes()[self.end..]
    }

    /// Adds `count` bytes to the item. They must be whole symbols of the text.
    pub fn bump(&mut self, count: usize) {
        assert!(count <= self.remainder().len(), "a bump stays in the text");
        self.end += count;
    }
}
