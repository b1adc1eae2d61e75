//! The stand-in for the user's code: callbacks, and the parsing of fields.

use std::ops::Range;

use lexgen_core::matcher::Text;

use super::Lexeme;
use crate::model::VariantId;

/// Decides what becomes of each match. A closure that takes a [`Call`] is one.
pub trait Hook {
    /// Runs once a rule has won, and before its change of mode. Layout may ask about the first match
    /// of a line twice.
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
    /// The item is a token of this variant.
    Replace(VariantId),
    /// The text is skipped.
    Skip,
    /// The item is an error.
    Refuse {
        /// What it says.
        message: String,
        /// The part that is at fault, unless that is the whole item.
        at: Option<Range<usize>>,
    },
}

/// A match, as a callback sees it.
pub struct Call<'a> {
    /// What the rule took.
    pub lexeme: &'a Lexeme,
    /// The whole text.
    pub text: Text<'a>,
    end: usize,
}

impl<'a> Call<'a> {
    pub(super) fn new(lexeme: &'a Lexeme, text: Text<'a>) -> Self {
        let end = lexeme.span.end;
        Self { lexeme, text, end }
    }

    /// The span of the item.
    pub fn span(&self) -> Range<usize> {
        self.lexeme.span.start..self.end
    }

    /// The text after the item.
    pub fn remainder(&self) -> &'a [u8] {
        &self.text.bytes()[self.end..]
    }

    /// Keeps the first `length` bytes of the item.
    pub fn truncate(&mut self, length: usize) {
        assert!(
            (1..=self.span().len()).contains(&length),
            "a part of the item is kept"
        );
        self.end = self.span().start + length;
    }

    /// Adds `count` bytes to the item. They must be whole symbols of the text.
    pub fn bump(&mut self, count: usize) {
        assert!(count <= self.remainder().len(), "a bump stays in the text");
        self.end += count;
    }
}
