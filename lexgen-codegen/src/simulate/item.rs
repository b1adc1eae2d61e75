//! What the simulator gives.

use std::ops::Range;

use lexgen_core::{ModeId, RuleId};

use super::Error;
use crate::check::StartId;
use crate::model::VariantId;

/// A token, skipped text or an error. Items follow each other with no gap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// The mode in which it was lexed.
    pub mode: ModeId,
    /// The start condition in which it was lexed: that of its mode after the previous token.
    pub condition: StartId,
    /// The match that it was made from, if a rule matched.
    pub lexeme: Option<Lexeme>,
    /// Its bytes.
    pub span: Range<usize>,
    /// What a scanner gives for it.
    pub outcome: Outcome,
}

/// The text that a rule takes, before any callback adds to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// The rule that won.
    pub rule: RuleId,
    /// Its bytes. With `until`, they include the closer if there is one.
    pub span: Range<usize>,
    /// With `until`, the bytes between the opener and the closer.
    pub body: Option<Range<usize>>,
}

/// What a scanner gives for an [`Item`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A token of this variant.
    Token(VariantId),
    /// Nothing.
    Skipped,
    /// An error.
    Error(Error),
}

impl Item {
    /// The rule that matched, if one did.
    pub fn rule(&self) -> Option<RuleId> {
        self.lexeme.as_ref().map(|lexeme| lexeme.rule)
    }
}

impl Lexeme {
    /// The bytes that the rule's pattern matched: the opener, or else all of them.
    pub fn opener(&self) -> Range<usize> {
        let end = self.body.as_ref().map_or(self.span.end, |body| body.start);
        self.span.start..end
    }
}
