//! Longest match (maximal munch) by interpreting the DFA.
//!
//! This is the lower layer of the simulator in `lexgen_codegen::simulate`. It shares no code with the
//! runtime, so generated lexers can be tested against it. It has no state but a memo: the caller
//! says where each match starts, and in which mode.
//!
//! With the rules `a` and `a*b` and the text `aaa`, the match at offset 0 reads to the end, finds no
//! `b`, and backtracks to the `a` at `0..1`. The memo keeps later matches from reading as far again.

mod memo;
mod records;
mod text;

pub use records::Records;
pub use text::Text;

use crate::dfa::{Dfa, Label};
use crate::ids::{ModeId, RuleId, StateId};
use crate::lexer_dfa::LexerDfa;
use crate::syntax::Unit;
use memo::Memo;

/// The longest match at some offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// The rule that won.
    pub rule: RuleId,
    /// The offset past the match.
    pub end: usize,
}

/// How far the DFA gets from an offset at which no rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mismatch {
    /// The last live state.
    pub state: StateId,
    /// The offset of the first symbol that `state` has no transition for, or the end of the text.
    pub stop: usize,
    /// The offset past the error. An error has at least one symbol, and whole characters only.
    pub end: usize,
}

/// Finds matches in one text. All the matches of one pass over it take linear time together.
#[derive(Debug)]
pub struct Matcher<'a> {
    lexer_dfa: &'a LexerDfa,
    text: Text<'a>,
    /// The states and places from which no match ends later.
    dead_ends: Memo<()>,
    /// Whether a look-ahead automaton holds, from a state and a place.
    look_aheads: Memo<bool>,
    steps: usize,
    furthest_read: usize,
}

impl<'a> Matcher<'a> {
    /// A matcher for `text`, which must be UTF-8 if the grammar reads characters.
    pub fn new(lexer_dfa: &'a LexerDfa, text: &'a [u8]) -> Self {
        Self {
            lexer_dfa,
            text: Text::new(&lexer_dfa.alphabet, text),
            dead_ends: Memo::new(text.len()),
            look_aheads: Memo::new(text.len()),
            steps: 0,
            furthest_read: 0,
        }
    }

    /// The text, as symbols.
    pub fn text(&self) -> Text<'a> {
        self.text
    }

    /// How many transitions have been taken so far.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The offset of the furthest symbol that has been asked for.
    pub fn furthest_read(&self) -> usize {
        self.furthest_read
    }

    /// The longest match of a rule of `mode` at `start`.
    pub fn longest(&mut self, mode: ModeId, start: usize) -> Option<Match> {
        let dfa = &self.lexer_dfa.dfa;
        let (mut state, mut at) = (dfa.start(mode, self.text.before(start)), start);
        let (mut best, mut since_best) = (None, Vec::new());
        while let Some((next, end)) = self.step(dfa, state, at) {
            let key = self.dead_ends.key(next, at..end);
            (state, at) = (next, end);
            let candidates = dfa.label(state).candidates();
            if let Some(winner) = candidates
                .iter()
                .find(|c| self.holds(dfa, c.look_ahead, end))
            {
                let rule = winner.rule;
                best = Some(Match { rule, end });
                since_best.clear();
            } else if key.is_some_and(|key| self.dead_ends.get(key).is_some()) {
                break;
            } else {
                since_best.extend(key);
            }
        }
        self.dead_ends.insert(since_best, ());
        best
    }

    /// The rules of `mode` that match the empty string at `at`, in order of precedence.
    pub fn empty_matches(&mut self, mode: ModeId, at: usize) -> Vec<RuleId> {
        let dfa = &self.lexer_dfa.dfa;
        let candidates = dfa.empty_matches(mode, self.text.before(at)).iter();
        let holding = candidates.filter(|candidate| self.holds(dfa, candidate.look_ahead, at));
        holding.map(|candidate| candidate.rule).collect()
    }

    /// The error at `start`, where the text has not ended and no rule of `mode` matches.
    pub fn mismatch(&mut self, mode: ModeId, start: usize) -> Mismatch {
        let dfa = &self.lexer_dfa.dfa;
        let (mut state, mut stop) = (dfa.start(mode, self.text.before(start)), start);
        while let Some(next) = self.step(dfa, state, stop) {
            (state, stop) = next;
        }
        let end = match self.text.symbol(stop) {
            Some((_, end)) if stop == start || self.takes_first_byte(state, stop) => end,
            _ => stop,
        };
        Mismatch { state, stop, end }
    }

    /// Whether the look-ahead automaton of `dfa` that starts in `state` accepts the text from `at` on.
    fn holds(&mut self, dfa: &Dfa, mut state: StateId, mut at: usize) -> bool {
        let mut path = Vec::new();
        let holds = loop {
            if state == StateId::HOLDS || at == self.text.bytes().len() {
                break *dfa.label(state) == Label::HoldsAtEnd;
            }
            let Some((next, end)) = self.step(dfa, state, at) else {
                break false;
            };
            let key = self.look_aheads.key(next, at..end);
            if let Some(known) = key.and_then(|key| self.look_aheads.get(key)) {
                break known;
            }
            path.extend(key);
            (state, at) = (next, end);
        };
        self.look_aheads.insert(path, holds);
        holds
    }

    /// The live state after the symbol at `at`, and the offset past that symbol.
    fn step(&mut self, dfa: &Dfa, state: StateId, at: usize) -> Option<(StateId, usize)> {
        self.steps += 1;
        self.furthest_read = self.furthest_read.max(at);
        let (class, end) = self.text.symbol(at)?;
        Some((dfa.next(state, class), end)).filter(|&(next, _)| next != StateId::DEAD)
    }

    /// Whether `state` could take the first byte of the character at `at`, though not all of it. An
    /// error runs to the first byte that no rule can take, so it then includes that character.
    fn takes_first_byte(&self, state: StateId, at: usize) -> bool {
        let LexerDfa { alphabet, dfa, .. } = self.lexer_dfa;
        let first_byte = |symbol: u32| {
            let c = char::from_u32(symbol).unwrap_or('\u{D7FF}');
            c.encode_utf8(&mut [0; 4]).as_bytes()[0]
        };
        let byte = self.text.bytes()[at];
        alphabet.unit() == Unit::Char
            && !byte.is_ascii()
            && alphabet.intervals().any(|((low, high), class)| {
                dfa.next(state, class) != StateId::DEAD
                    && (first_byte(low)..=first_byte(high)).contains(&byte)
            })
    }
}
