//! The simulator's errors, and the messages that `lexgen::Error` prints for them.

use std::ops::Range;

use lexgen_core::RuleId;
use lexgen_core::matcher::Mismatch;
use lexgen_core::syntax::Unit;

use super::layout::MAX_BLOCKS;
use super::modes::MAX_DEPTH;
use super::{Item, Lexeme};
use crate::Compiled;
use crate::model::{Role, in_backticks};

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
        let (mut at, rule) = (item.span.clone(), item.rule());
        let message = match error {
            Error::NoMatch(mismatch) => return self.no_match(lexer, text, at, mismatch),
            Error::Rejected => {
                let written = rule.map(|id| lexer.checked.written(&lexer.definition, id));
                let Some(Role::Reject(message)) = written.map(|rule| &rule.role) else {
                    unreachable!("only a reject rule rejects");
                };
                message.clone()
            }
            Error::NoCloser(_) => {
                at = item.lexeme.as_ref().map_or(at, Lexeme::opener);
                match rule.and_then(|rule| name(lexer, rule)) {
                    Some(name) if is_literal(&name) => format!("{name} is never closed"),
                    Some(name) => format!("unterminated {name}"),
                    None => format!("{} is never closed", snippet(&text[at.clone()])),
                }
            }
            Error::InvalidValue { message, at: part } => {
                at = part.clone().unwrap_or(at);
                message.clone()
            }
            Error::NothingToPop if at.is_empty() => "nothing is open here".to_owned(),
            Error::NothingToPop => format!("unmatched {}", snippet(&text[at.clone()])),
            Error::TooDeep => format!("nesting is deeper than the limit of {MAX_DEPTH}"),
            Error::TooManyBlocks => format!("nesting is deeper than the limit of {MAX_BLOCKS}"),
            Error::UnclosedMode { rule, opener } => {
                at = opener.clone();
                let unnamed = || format!("the token at byte {}", opener.start);
                format!(
                    "{} is never closed",
                    name(lexer, *rule).unwrap_or_else(unnamed)
                )
            }
            Error::UnmatchedDedent => "the indentation matches no enclosing block".to_owned(),
            Error::InconsistentTabs => {
                "the indentation mixes tabs and spaces inconsistently".to_owned()
            }
        };
        Report { message, at }
    }

    fn no_match(
        &self,
        lexer: &Compiled,
        text: &[u8],
        span: Range<usize>,
        mismatch: &Mismatch,
    ) -> Report {
        let &Mismatch { state, stop, .. } = mismatch;
        let (found, length) = symbol(lexer, &text[stop..]);
        let (unexpected, attempt) = (format!("unexpected {found}"), self.attempts[state.index()]);
        let (message, at) = match attempt.map(|rule| name(lexer, rule)) {
            _ if stop == span.start => (unexpected, span),
            // The text is a whole token, whose look-ahead has failed.
            None => (unexpected, stop..stop + length),
            Some(None) => (unexpected, span),
            Some(Some(name)) if is_literal(&name) => (format!("expected {name}"), span),
            Some(Some(name)) => match text[stop..] {
                [] | [b'\n' | b'\r', ..] => (format!("unterminated {name}"), span),
                _ => (format!("unterminated {name}: {unexpected}"), span),
            },
        };
        Report { message, at }
    }
}

fn name(lexer: &Compiled, rule: RuleId) -> Option<String> {
    let written = lexer.checked.written(&lexer.definition, rule);
    lexer.definition.rule_name(written)
}

/// Whether `name` is a token's own text.
fn is_literal(name: &str) -> bool {
    name.starts_with('`')
}

/// The first symbol of `rest` in words, and its length.
fn symbol(lexer: &Compiled, rest: &[u8]) -> (String, usize) {
    let first = String::from_utf8_lossy(&rest[..rest.len().min(4)]);
    match first.chars().next() {
        None => ("end of input".to_owned(), 0),
        Some(c) if c.is_ascii() || lexer.checked.grammar.unit == Unit::Char => {
            let code = u32::from(c);
            (format!("character {c:?} (U+{code:04X})"), c.len_utf8())
        }
        Some(_) => (format!("byte 0x{:02X}", rest[0]), 1),
    }
}

/// `text` in backticks. A long text is cut, at the start of a character if one is near.
fn snippet(text: &[u8]) -> String {
    const MAX_LENGTH: usize = 24;
    if text.len() <= MAX_LENGTH {
        return in_backticks(text);
    }
    let earliest = MAX_LENGTH - 3;
    let cut = (earliest..=MAX_LENGTH).rfind(|&at| !matches!(text[at], 0x80..0xC0));
    in_backticks(&[&text[..cut.unwrap_or(earliest)], b"..."].concat())
}
