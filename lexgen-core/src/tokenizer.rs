//! Longest match straight from the automaton: what generated code is tested against.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::dfa::Label;
use crate::ids::{ClassId, ModeId, RuleId, StateId};
use crate::lexer_dfa::LexerDfa;
use crate::syntax::{Neighbour, Unit};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A stretch of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// The rule that matched it, or `None` for an error.
    pub rule: Option<RuleId>,
    /// Its bytes.
    pub span: Range<usize>,
}

/// Lexes one text. Changing modes is up to the caller.
#[derive(Debug)]
pub struct Tokenizer<'a> {
    lexer_dfa: &'a LexerDfa,
    text: &'a [u8],
    symbols: Vec<(usize, ClassId)>,
    /// The index in `symbols` of the next token.
    at: usize,
    /// The states and places from which no token ends later, and the outcomes of guards.
    hopeless: FxHashSet<(StateId, usize)>,
    decided: FxHashMap<(StateId, usize), bool>,
}

impl<'a> Tokenizer<'a> {
    /// Starts on `text`, which must be UTF-8 if the grammar reads characters.
    pub fn new(lexer_dfa: &'a LexerDfa, text: &'a [u8]) -> Self {
        Self {
            lexer_dfa,
            text,
            symbols: lexer_dfa.alphabet.read(text),
            at: 0,
            hopeless: FxHashSet::default(),
            decided: FxHashMap::default(),
        }
    }

    /// Every token of `text` in the start mode.
    pub fn all(lexer_dfa: &'a LexerDfa, text: &'a [u8]) -> Vec<Token> {
        let mut tokenizer = Self::new(lexer_dfa, text);
        std::iter::from_fn(|| tokenizer.next(ModeId::MAIN)).collect()
    }

    /// The next token or error in `mode`.
    pub fn next(&mut self, mode: ModeId) -> Option<Token> {
        let start = self.at;
        self.symbols.get(start)?;
        let (rule, end) = self.longest(mode);
        if rule.is_none() && start == 0 && self.text.starts_with(BYTE_ORDER_MARK) {
            self.at = self.index(BYTE_ORDER_MARK.len());
            return self.next(mode);
        }
        self.at = end;
        let span = self.offset(start)..self.offset(end);
        Some(Token { rule, span })
    }

    /// The classes of the symbols of `span`, each with its offset, and the neighbours around them.
    pub fn symbols(&self, span: &Range<usize>) -> (Neighbour, &[(usize, ClassId)], Neighbour) {
        let (start, end) = (self.index(span.start), self.index(span.end));
        let after = self.symbols.get(end);
        let after = after.map_or(Neighbour::Edge, |s| self.lexer_dfa.alphabet.neighbour(s.1));
        (self.before(start), &self.symbols[start..end], after)
    }

    fn index(&self, offset: usize) -> usize {
        self.symbols.partition_point(|symbol| symbol.0 < offset)
    }

    fn offset(&self, index: usize) -> usize {
        self.symbols.get(index).map_or(self.text.len(), |s| s.0)
    }

    fn before(&self, index: usize) -> Neighbour {
        match &self.text[..self.offset(index)] {
            [] | BYTE_ORDER_MARK => Neighbour::Edge,
            _ => self.lexer_dfa.alphabet.neighbour(self.symbols[index - 1].1),
        }
    }

    fn longest(&mut self, mode: ModeId) -> (Option<RuleId>, usize) {
        let dfa = &self.lexer_dfa.dfa;
        let mut state = dfa.start(mode, self.before(self.at));
        let mut at = self.at;
        let mut best = None;
        let mut since_best = Vec::new();
        while let Some(&(_, class)) = self.symbols.get(at) {
            let next = dfa.next(state, class);
            if next == StateId::DEAD || best.is_some() && self.hopeless.contains(&(state, at)) {
                break;
            }
            since_best.push((state, at));
            (state, at) = (next, at + 1);
            let candidates = dfa.label(state).candidates();
            if let Some(found) = candidates.iter().find(|c| self.holds(c.look_ahead, at)) {
                best = Some((Some(found.rule), at));
                since_best.clear();
            }
        }
        self.hopeless.extend(since_best);
        let taken = at + usize::from(self.takes_first_byte(state, at));
        best.unwrap_or((None, taken.max(self.at + 1)))
    }

    /// Whether `state` could take the first byte of the character at `index`, if not all of it.
    fn takes_first_byte(&self, state: StateId, index: usize) -> bool {
        let LexerDfa { alphabet, dfa, .. } = self.lexer_dfa;
        let lead = |symbol: u32| {
            let c = char::from_u32(symbol).unwrap_or('\u{D7FF}');
            c.encode_utf8(&mut [0; 4]).as_bytes()[0]
        };
        self.text.get(self.offset(index)).is_some_and(|byte| {
            alphabet.unit() == Unit::Char
                && !byte.is_ascii()
                && alphabet.intervals().any(|((low, high), class)| {
                    dfa.next(state, class) != StateId::DEAD
                        && (lead(low)..=lead(high)).contains(byte)
                })
        })
    }

    fn holds(&mut self, mut state: StateId, mut at: usize) -> bool {
        let dfa = &self.lexer_dfa.dfa;
        let mut path = Vec::new();
        let holds = loop {
            if state <= StateId::HOLDS {
                break state == StateId::HOLDS;
            }
            if let Some(&known) = self.decided.get(&(state, at)) {
                break known;
            }
            let Some(&(_, class)) = self.symbols.get(at) else {
                break *dfa.label(state) == Label::HoldsAtEnd;
            };
            path.push((state, at));
            (state, at) = (dfa.next(state, class), at + 1);
        };
        self.decided.extend(path.into_iter().map(|at| (at, holds)));
        holds
    }
}
