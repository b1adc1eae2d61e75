//! Lexing without generated code: what `lexgen tokens` prints, and what the differential tests expect.
//!
//! The simulator reads only the checked rules and their DFA. It reads no plan and shares no code
//! with the runtime, so the two can be tested against each other. It has two layers:
//!
//! - [`Matcher`] finds the longest match at an offset.
//! - [`Simulator`] is the state machine that turns matches into items. It keeps the stack of modes,
//!   and knows what comes at the end of the input.
//!
//! For example, if `{` pushes a mode, the text `{` gives the token at `0..1` and then the error
//! [`Error::UnclosedMode`] at `1..1`.
//!
//! The simulator cannot run the user's code. A [`Hook`] stands in for callbacks and for the parsing
//! of fields.

mod error;
mod fields;
mod hook;

pub use error::{Error, Messages};
pub use fields::Fields;
pub use hook::{AcceptAll, Call, Hook, Verdict};

use std::ops::Range;

use lexgen_core::matcher::{Match, Matcher, Text};
use lexgen_core::{ModeId, RuleId};

use crate::Compiled;
use crate::model::{Change, VariantId};

/// The runtime's limit on pushed modes, with `alloc`.
const MAX_DEPTH: usize = 1_000_000;

/// A token, skipped text or an error. Items follow each other with no gap, but for a byte order mark
/// at the start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// The mode in which it was lexed.
    pub mode: ModeId,
    /// The rule that matched, if one did.
    pub rule: Option<RuleId>,
    /// Its bytes.
    pub span: Range<usize>,
    /// What a scanner gives for it.
    pub outcome: Outcome,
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

/// A pushed mode.
struct Frame {
    /// The mode that `pop` returns to.
    outer: ModeId,
    /// The offset of the token that pushed it.
    opened_at: usize,
}

/// The items of one text, found one at a time, in linear time.
pub struct Simulator<'a, H = AcceptAll> {
    lexer: &'a Compiled,
    matcher: Matcher<'a>,
    hook: H,
    /// Where the next item starts.
    offset: usize,
    mode: ModeId,
    frames: Vec<Frame>,
}

impl<'a> Simulator<'a> {
    /// Starts on `text`, which must be UTF-8 if the lexer reads characters. Every match is accepted.
    pub fn new(lexer: &'a Compiled, text: &'a [u8]) -> Self {
        Self::with_hook(lexer, text, AcceptAll)
    }
}

impl<'a, H: Hook> Simulator<'a, H> {
    /// Starts on `text`, and asks `hook` about each match.
    pub fn with_hook(lexer: &'a Compiled, text: &'a [u8], hook: H) -> Self {
        Self {
            lexer,
            matcher: Matcher::new(&lexer.checked.lexer_dfa, text),
            hook,
            offset: 0,
            mode: ModeId::MAIN,
            frames: Vec::new(),
        }
    }

    /// Lexes the next item in `mode`, as `Scanner::switch_mode` does.
    pub fn in_mode(self, mode: ModeId) -> Self {
        Self { mode, ..self }
    }

    /// The mode of the next item.
    pub fn mode(&self) -> ModeId {
        self.mode
    }

    /// The text, as symbols.
    pub fn text(&self) -> Text<'a> {
        self.matcher.text()
    }

    /// Asks the hook about a match, and then changes the mode, even if the hook refused the match.
    fn accept(&mut self, Match { rule, end }: Match) -> Outcome {
        let mut call = Call::new(rule, self.text(), self.offset..end);
        let verdict = self.hook.call(&mut call);
        let span = call.span();
        let change = self.lexer.checked.rules[rule.index()].change;
        let changed = change.map_or(Ok(()), |change| self.change_mode(change));
        self.offset = span.end;
        let written = self.lexer.checked.written(&self.lexer.definition, rule);
        match (verdict, changed, written.variant) {
            (Verdict::Refuse(message), ..) => Outcome::Error(Error::InvalidValue(message)),
            (_, Err(error), _) => Outcome::Error(error),
            (Verdict::Accept, _, Some(variant)) => Outcome::Token(variant),
            _ => Outcome::Skipped,
        }
    }

    fn change_mode(&mut self, change: Change<ModeId>) -> Result<(), Error> {
        let (outer, inner) = match change {
            Change::Push(inner) => (self.mode, inner),
            Change::SwitchAndPush { switch, push } => (switch, push),
            Change::Switch(mode) => {
                self.mode = mode;
                return Ok(());
            }
            Change::PopOrStay if self.frames.is_empty() => return Ok(()),
            Change::Pop | Change::PopOrStay => {
                self.mode = self.frames.pop().ok_or(Error::NothingToPop)?.outer;
                return Ok(());
            }
        };
        if self.frames.len() == MAX_DEPTH {
            return Err(Error::TooDeep);
        }
        let opened_at = self.offset;
        self.frames.push(Frame { outer, opened_at });
        self.mode = inner;
        Ok(())
    }

    /// One error, for the innermost mode, if any is still pushed.
    fn end_of_input(&mut self) -> Option<Error> {
        let Frame { opened_at, .. } = std::mem::take(&mut self.frames).pop()?;
        Some(Error::UnclosedMode { opened_at })
    }
}

impl<H: Hook> Iterator for Simulator<'_, H> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let (mode, start, bytes) = (self.mode, self.offset, self.text().bytes());
        let (rule, outcome) = match self.matcher.longest(mode, start) {
            Some(found) => (Some(found.rule), self.accept(found)),
            None if start == bytes.len() => (None, Outcome::Error(self.end_of_input()?)),
            None if start == 0 && bytes.starts_with(Text::BYTE_ORDER_MARK) => {
                self.offset = Text::BYTE_ORDER_MARK.len();
                return self.next();
            }
            None => {
                let mismatch = self.matcher.mismatch(mode, start);
                self.offset = mismatch.end;
                (None, Outcome::Error(Error::NoMatch(mismatch)))
            }
        };
        Some(Item {
            mode,
            rule,
            span: start..self.offset,
            outcome,
        })
    }
}
