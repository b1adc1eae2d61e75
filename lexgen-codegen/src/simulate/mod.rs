//! Lexing without generated code: what `lexgen tokens` prints, and what the differential tests expect.
//!
//! The simulator reads only the checked rules and their DFA. It reads no plan and shares no code
//! with the runtime, so the two can be tested against each other. It has two layers:
//!
//! - [`Matcher`] finds the longest match at an offset.
//! - [`Simulator`] is the state machine that turns matches into items. It keeps the stack of modes,
//!   the previous token and the margins. It knows what comes where no rule takes text: an empty
//!   match, the fallback, an error, or the end of the input.
//!
//! For example, if `{` pushes a mode, the text `{` gives the token at `0..1` and then the error
//! [`Error::UnclosedMode`] at `1..1`.
//!
//! The simulator cannot run the user's code. A [`Hook`] stands in for callbacks and for the parsing
//! of fields.

mod delimited;
mod error;
mod fields;
mod hook;
mod item;
mod layout;
mod modes;

pub use error::{Error, Messages, Report};
pub use fields::Fields;
pub use hook::{AcceptAll, Call, Hook, Verdict};
pub use item::{Item, Lexeme, Outcome};

use std::collections::{BTreeSet, VecDeque};

use lexgen_core::matcher::{Match, Matcher, Text};
use lexgen_core::{ModeId, RuleId};

use crate::Compiled;
use crate::check::{StartId, TokenClass};
use crate::model::{Change, VariantId};
use delimited::Closers;
use layout::Blocks;
use modes::ModeStack;

/// The items of one text, found one at a time, in linear time.
pub struct Simulator<'a, H = AcceptAll> {
    lexer: &'a Compiled,
    matcher: Matcher<'a>,
    closers: Closers<'a>,
    hook: H,
    /// Where the next item starts.
    offset: usize,
    modes: ModeStack,
    previous: TokenClass,
    /// The rules that have matched the empty string at `offset`.
    spent: BTreeSet<RuleId>,
    blocks: Option<Blocks<'a>>,
    /// What layout gives at `offset` before anything more is matched.
    owed: VecDeque<Outcome>,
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
        let layout = lexer.checked.layout.as_ref();
        Self {
            lexer,
            matcher: Matcher::new(&lexer.checked.lexer_dfa, text),
            closers: Closers::new(lexer),
            hook,
            offset: 0,
            modes: ModeStack::new(ModeId::MAIN),
            previous: TokenClass::START,
            spent: BTreeSet::new(),
            blocks: layout.map(|layout| Blocks::new(layout, &lexer.definition, text)),
            owed: VecDeque::new(),
        }
    }

    /// Starts in `mode`, as a scanner does after `switch_mode`.
    pub fn in_mode(self, mode: ModeId) -> Self {
        let modes = ModeStack::new(mode);
        Self { modes, ..self }
    }

    /// The start condition of the next match.
    pub fn condition(&self) -> StartId {
        self.condition_after(self.previous)
    }

    /// The text, as symbols.
    pub fn text(&self) -> Text<'a> {
        self.matcher.text()
    }

    /// About how far the items so far have needed to read.
    pub fn furthest_read(&self) -> usize {
        let furthest = self.matcher.furthest_read().max(self.offset);
        furthest.max(self.closers.furthest_read)
    }

    fn condition_after(&self, previous: TokenClass) -> StartId {
        self.lexer.checked.starts.of(self.modes.current(), previous)
    }

    /// The class of the previous token once a token of `variant` has been given.
    fn class_after(&self, variant: VariantId) -> TokenClass {
        let class = self.lexer.checked.starts.class_of(variant);
        class.unwrap_or(self.previous)
    }

    fn change_of(&self, rule: RuleId) -> Option<Change<ModeId>> {
        self.lexer.checked.rules[rule.index()].change
    }

    /// The item at `offset` as it would be without layout, or `None` at the end. It changes no state.
    fn propose(&mut self) -> Option<Item> {
        let (condition, start, bytes) = (self.condition(), self.offset, self.text().bytes());
        if let Some(found) = self.matcher.longest(condition, start) {
            return Some(self.act(found));
        }
        let fallback = self.lexer.checked.starts.fallback(condition);
        if start == 0 && fallback.is_none() && bytes.starts_with(Text::BYTE_ORDER_MARK) {
            return Some(self.item(None, Text::BYTE_ORDER_MARK.len(), Outcome::Skipped));
        }
        let mut empty_rules = self.matcher.empty_matches(condition, start).into_iter();
        if let Some(rule) = empty_rules.find(|&rule| self.may_match_empty(rule)) {
            return Some(self.act(Match { rule, end: start }));
        }
        if start == bytes.len() {
            let error = self.modes.unclosed()?;
            return Some(self.item(None, start, Outcome::Error(error)));
        }
        if let Some(rule) = fallback {
            let end = self.fallback_end(rule);
            return Some(self.act(Match { rule, end }));
        }
        let mismatch = self.matcher.mismatch(condition, start);
        Some(self.item(None, mismatch.end, Outcome::Error(Error::NoMatch(mismatch))))
    }

    /// A rule matches the empty string once at an offset, or again if it can leave another mode.
    fn may_match_empty(&self, rule: RuleId) -> bool {
        let pops = matches!(self.change_of(rule), Some(Change::Pop | Change::PopOrStay));
        !self.spent.contains(&rule) || pops && self.modes.is_pushed()
    }

    /// The fallback takes one symbol, and goes on until some rule would match after it.
    fn fallback_end(&mut self, fallback: RuleId) -> usize {
        let written = self.lexer.checked.written(&self.lexer.definition, fallback);
        let previous = written.variant.map(|variant| self.class_after(variant));
        let condition = self.condition_after(previous.unwrap_or(self.previous));
        let text = self.text();
        let mut later_symbols = text.symbols(self.offset).skip(1).map(|(at, _)| at);
        let end = later_symbols.find(|&at| {
            self.matcher.longest(condition, at).is_some()
                || !self.matcher.empty_matches(condition, at).is_empty()
        });
        end.unwrap_or(text.bytes().len())
    }

    /// The item of a match: it finds the closer, and asks the hook.
    fn act(&mut self, Match { rule, end }: Match) -> Item {
        let mut lexeme = Lexeme {
            rule,
            span: self.offset..end,
            body: None,
        };
        let text = self.text();
        if let Err(error) = self.closers.extend(&mut lexeme, text) {
            return self.item(Some(lexeme), text.bytes().len(), Outcome::Error(error));
        }
        let mut call = Call::new(&lexeme, text);
        let verdict = self.hook.call(&mut call);
        let end = call.span().end;
        let written = self.lexer.checked.written(&self.lexer.definition, rule);
        let change = self.change_of(rule);
        let outcome = match (verdict, change.and_then(|change| self.modes.error(change))) {
            (Verdict::Refuse { message, at }, _) => {
                Outcome::Error(Error::InvalidValue { message, at })
            }
            _ if written.is_reject() => Outcome::Error(Error::Rejected),
            (_, Some(error)) => Outcome::Error(error),
            (Verdict::Accept, _) => written.variant.map_or(Outcome::Skipped, Outcome::Token),
            (Verdict::Replace(variant), _) => Outcome::Token(variant),
            (Verdict::Skip, _) => Outcome::Skipped,
        };
        self.item(Some(lexeme), end, outcome)
    }

    fn item(&self, lexeme: Option<Lexeme>, end: usize, outcome: Outcome) -> Item {
        Item {
            mode: self.modes.current(),
            condition: self.condition(),
            lexeme,
            span: self.offset..end,
            outcome,
        }
    }

    /// Moves past `item`. The mode changes even if the item is an error.
    fn commit(&mut self, mut item: Item) -> Item {
        if let Some(rule) = item.rule() {
            self.spent.insert(rule);
            if let Some(change) = self.change_of(rule) {
                self.modes.apply(change, rule, item.span.clone());
            }
        }
        if let Outcome::Error(Error::UnclosedMode { .. }) = item.outcome {
            self.modes.unwind();
        }
        if let (Some(blocks), Some(_)) = (&mut self.blocks, &item.lexeme) {
            blocks.follow(&mut item.outcome, self.modes.is_pushed());
        }
        if let Outcome::Token(variant) = item.outcome {
            self.previous = self.class_after(variant);
        }
        if !item.span.is_empty() {
            self.spent.clear();
        }
        self.offset = item.span.end;
        item
    }
}

impl<H: Hook> Iterator for Simulator<'_, H> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let is_at_end = self.offset == self.text().bytes().len();
        if let Some(blocks) = self.blocks.as_mut().filter(|_| is_at_end) {
            self.owed.extend(blocks.finish());
        }
        if let Some(outcome) = self.owed.pop_front() {
            return Some(self.commit(self.item(None, self.offset, outcome)));
        }
        let item = self.propose()?;
        let is_suspended = self.modes.is_pushed() || is_at_end;
        if let Some(blocks) = self.blocks.as_mut().filter(|_| !is_suspended) {
            self.owed.extend(blocks.before(&item));
        }
        match self.owed.is_empty() {
            true => Some(self.commit(item)),
            // The item is matched again afterwards, since its previous token will have changed.
            false => self.next(),
        }
    }
}
