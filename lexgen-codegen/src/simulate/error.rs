//! The simulator's errors, and the messages that `lexgen::Error` prints for them.

use std::ops::Range;

use lexgen_core::RuleId;
use lexgen_core::matcher::Mismatch;
use lexgen_core::syntax::Unit;
use syn::ext::IdentExt;

use super::Item;
use super::layout::MAX_BLOCKS;
use super::modes::MAX_DEPTH;
use crate::Compiled;
use crate::model::Role;

/// Why an item is no token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// No rule matches.
    NoMatch(Mismatch),
    /// A reject rule matches.
    Rejected,
    /// The input ends before this closer of a rule with `until`.
    NoCloser(Vec<u8>),
    /// The hook refused the match.
    InvalidValue {
        /// What the hook said.
        message: String,
        /// The part that is at fault, unless that is the whole item.
        at: Option<Range<usize>>,
    },
    /// A `pop` came with nothing pushed.
    NothingToPop,
    /// A `push` went past the limit on depth.
    TooDeep,
    /// The input ended with a mode still pushed.
    UnclosedMode {
        /// The rule that pushed the innermost mode.
        rule: RuleId,
        /// The span of that rule's item.
        opener: Range<usize>,
    },
    /// A narrower margin matches no open block.
    UnmatchedDedent,
    /// How a margin compares with its block's depends on the width of a tab.
    InconsistentTabs,
    /// A wider margin went past the limit on open blocks.
    TooManyBlocks,
}

/// What a user is told about an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// The message.
    pub message: String,
    /// The part of the text that the message is about.
    pub at: Range<usize>,
}

/// Words the errors of one lexer.
pub struct Messages {
    /// For each state of the DFA, the rule that it is closest to completing.
    attempts: Vec<Option<RuleId>>,
}

impl Messages {
    /// The messages of `lexer`.
    pub fn new(lexer: &Compiled) -> Self {
        let attempts = lexer.checked.lexer_dfa.dfa.attempts();
        Self { attempts }
    }

    /// The report on `error`, which is the outcome of `item` in `text`.
    pub fn of(&self, lexer: &Compiled, text: &[u8], item: &Item, error: &Error) -> Report {
        let written = item
            .rule()
            .map(|id| lexer.checked.written(&lexer.definition, id));
        let message = match error {
            Error::NoMatch(mismatch) => self.no_match(lexer, text, item.span.start, mismatch),
            Error::Rejected => match written.map(|rule| &rule.role) {
                Some(Role::Reject(message)) => message.clone(),
                _ => unreachable!("only a reject rule rejects"),
            },
            Error::NoCloser(_) => {
                let name = written.and_then(|rule| lexer.definition.rule_name(rule));
                format!("unterminated {}", name.as_deref().unwrap_or("text"))
            }
            Error::InvalidValue { message, .. } => message.clone(),
            Error::NothingToPop => "there is no mode to pop".to_owned(),
            Error::TooDeep => format!("modes nest deeper than the limit of {MAX_DEPTH}"),
            Error::UnclosedMode { opener, .. } => {
                let mode = lexer.checked.modes[item.mode.index()].unraw();
                format!("unterminated mode {mode}, opened at byte {}", opener.start)
            }
            Error::UnmatchedDedent => "the indentation matches no outer block".to_owned(),
            Error::InconsistentTabs => "the indentation mixes tabs and spaces".to_owned(),
            Error::TooManyBlocks => format!("blocks nest deeper than the limit of {MAX_BLOCKS}"),
        };
        let at = match (error, &item.lexeme) {
            (Error::InvalidValue { at: Some(at), .. }, _) => at.clone(),
            (Error::NoCloser(_), Some(lexeme)) => lexeme.opener(),
            _ => item.span.clone(),
        };
        Report { message, at }
    }

    fn no_match(&self, lexer: &Compiled, text: &[u8], start: usize, mismatch: &Mismatch) -> String {
        let &Mismatch { state, stop, .. } = mismatch;
        let Some(rule) = self.attempts[state.index()].filter(|_| stop > start) else {
            return format!("unexpected {}", Self::symbol(lexer, &text[start..]));
        };
        let definition = &lexer.definition;
        let name = definition.name(lexer.checked.written(definition, rule));
        match &text[stop..] {
            [] | [b'\n' | b'\r', ..] => format!("unterminated {name}"),
            rest => format!(
                "unterminated {name}: unexpected {}",
                Self::symbol(lexer, rest)
            ),
        }
    }

    /// The first symbol of `rest`, in words.
    fn symbol(lexer: &Compiled, rest: &[u8]) -> String {
        let is_text = lexer.checked.grammar.unit == Unit::Char || rest[0].is_ascii();
        let first = String::from_utf8_lossy(&rest[..rest.len().min(4)]);
        match first.chars().next() {
            Some(c) if is_text => format!("character {c:?} (U+{:04X})", u32::from(c)),
            _ => format!("byte 0x{:02X}", rest[0]),
        }
    }
}
