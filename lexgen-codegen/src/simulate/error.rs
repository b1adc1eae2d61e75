//! The simulator's errors, and the messages that `lexgen::Error` prints for them.

use lexgen_core::RuleId;
use lexgen_core::matcher::Mismatch;
use lexgen_core::syntax::Unit;
use syn::ext::IdentExt;

use super::{Item, MAX_DEPTH};
use crate::Compiled;

/// Why an item is no token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// No rule matches.
    NoMatch(Mismatch),
    /// The hook refused the match, with this message.
    InvalidValue(String),
    /// A `pop` came with nothing pushed.
    NothingToPop,
    /// A `push` went past the limit on depth.
    TooDeep,
    /// The input ended with a mode still pushed.
    UnclosedMode {
        /// The offset of the token that pushed the innermost mode.
        opened_at: usize,
    },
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

    /// The message of `error`, which is the outcome of `item` in `text`.
    pub fn of(&self, lexer: &Compiled, text: &[u8], item: &Item, error: &Error) -> String {
        match error {
            Error::NoMatch(mismatch) => self.no_match(lexer, text, item.span.start, mismatch),
            Error::InvalidValue(message) => message.clone(),
            Error::NothingToPop => "there is no mode to pop".to_owned(),
            Error::TooDeep => format!("modes nest deeper than the limit of {MAX_DEPTH}"),
            Error::UnclosedMode { opened_at } => {
                let mode = lexer.checked.modes[item.mode.index()].unraw();
                format!("unterminated mode {mode}, opened at byte {opened_at}")
            }
        }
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
