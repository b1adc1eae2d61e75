//! A view of the DFA that steps on bytes, without decoding or backtracking.
//!
//! The DFA itself steps on classes of symbols. This view turns a state and a byte into a [`Jump`].
//! For example, in the state after `1` of `[0-9]+`, a digit gives `Jump::To` and a space gives
//! `Jump::Accept`. A non-ASCII byte has a jump only if every non-ASCII character behaves alike.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::alphabet::Alphabet;
use lexgen_core::bytes::ByteSet;
use lexgen_core::dfa::{Backtracking, Dfa, Label};
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::syntax::{Neighbour, Unit};
use lexgen_core::{ClassId, StateId};

use crate::plan::Actions;
use crate::plan::fast::{Jump, Miss};

/// Disjoint sets of bytes, each with a different jump.
#[derive(Clone, Debug, Default)]
pub(in crate::plan) struct Branches(pub Vec<(ByteSet, Jump)>);

impl FromIterator<(ByteSet, Jump)> for Branches {
    fn from_iter<I: IntoIterator<Item = (ByteSet, Jump)>>(branches: I) -> Self {
        let mut merged = BTreeMap::new();
        for (bytes, jump) in branches.into_iter().filter(|(bytes, _)| !bytes.is_empty()) {
            let all = merged.entry(jump).or_insert(bytes);
            *all = *all | bytes;
        }
        Self(merged.into_iter().map(|(jump, all)| (all, jump)).collect())
    }
}

impl Branches {
    pub fn remove(&mut self, bytes: ByteSet) {
        self.0
            .iter_mut()
            .for_each(|(members, _)| *members = *members & !bytes);
        self.0.retain(|(members, _)| !members.is_empty());
    }

    /// The bytes whose jump satisfies `test`.
    pub fn bytes(&self, test: impl Fn(Jump) -> bool) -> ByteSet {
        let passing = self.0.iter().filter(|(_, jump)| test(*jump));
        passing.fold(ByteSet::EMPTY, |all, (bytes, _)| all | *bytes)
    }
}

pub(in crate::plan) struct ByteDfa<'a> {
    alphabet: &'a Alphabet,
    pub dfa: &'a Dfa,
    pub actions: &'a Actions,
    pub backtracking: &'a Backtracking,
    /// The classes of the single-byte symbols, each with its bytes.
    pub byte_classes: Vec<(ClassId, ByteSet)>,
    /// The bytes of multi-byte symbols. The next field holds the classes of those symbols.
    pub non_ascii_bytes: ByteSet,
    pub non_ascii: Vec<ClassId>,
    /// `Jump::Take` for each state that has no successor and accepts without look-ahead.
    finals: Vec<Option<Jump>>,
}

impl<'a> ByteDfa<'a> {
    pub fn new(
        lexer_dfa: &'a LexerDfa,
        actions: &'a Actions,
        backtracking: &'a Backtracking,
    ) -> Self {
        let LexerDfa { alphabet, dfa, .. } = lexer_dfa;
        let non_ascii_bytes = match (alphabet.unit(), alphabet.words()) {
            (Unit::Byte, None) => ByteSet::EMPTY,
            _ => !ByteSet::ASCII,
        };
        let mut byte_classes = BTreeMap::new();
        for byte in (!non_ascii_bytes).iter() {
            let class = alphabet.class_of(byte.into());
            byte_classes
                .entry(class)
                .or_insert(ByteSet::EMPTY)
                .insert(byte);
        }
        let is_non_ascii = |((_, last), _): &_| *last >= 0x80 && !non_ascii_bytes.is_empty();
        let mut non_ascii: Vec<_> = alphabet
            .intervals()
            .filter(is_non_ascii)
            .map(|i| i.1)
            .collect();
        non_ascii.sort_unstable();
        non_ascii.dedup();
        let final_jump = |state| match dfa.label(state).candidates() {
            [only]
                if only.look_ahead == StateId::HOLDS
                    && dfa.row(state) == dfa.row(StateId::DEAD) =>
            {
                Some(Jump::Take(actions.of(only.rule)))
            }
            _ => None,
        };
        Self {
            alphabet,
            dfa,
            actions,
            backtracking,
            byte_classes: byte_classes.into_iter().collect(),
            non_ascii_bytes,
            non_ascii,
            finals: dfa.states().map(final_jump).collect(),
        }
    }

    /// Whether every symbol of the class numbered `class` is one of `bytes`.
    pub fn is_within(&self, class: usize, bytes: ByteSet) -> bool {
        let class = ClassId::new(class);
        let within =
            |&(other, members): &(ClassId, ByteSet)| other == class && members & bytes == members;
        self.byte_classes.iter().any(within) && !self.non_ascii.contains(&class)
    }

    /// The class of a single-byte symbol.
    pub fn class_of(&self, byte: u8) -> ClassId {
        self.alphabet.class_of(byte.into())
    }

    /// Whether two states have the same label, and the same target on each of `classes`.
    pub fn ends_alike(
        &self,
        a: StateId,
        b: StateId,
        mut classes: impl Iterator<Item = ClassId>,
    ) -> bool {
        let (row, other) = (self.dfa.row(a), self.dfa.row(b));
        self.dfa.label(a) == self.dfa.label(b)
            && classes.all(|class| row[class.index()].index() == other[class.index()].index())
    }

    /// Where a symbol of `class` leads from `state`.
    #[inline(always)]
    pub fn on(&self, state: StateId, class: ClassId) -> Jump {
        let target = self.dfa.next(state, class);
        if target.index() != StateId::DEAD.index() {
            return self.finals[target.index()].unwrap_or(Jump::To(target));
        }
        for candidate in self.dfa.label(state).candidates() {
            match self.dfa.next(candidate.look_ahead, class) {
                StateId::HOLDS => return Jump::Accept(self.actions.of(candidate.rule)),
                StateId::DEAD => {}
                _ => return Jump::Slow(Miss::LookAhead),
            }
        }
        Jump::Slow(Miss::Backtrack)
    }

    /// What happens if the input ends in `state`.
    pub fn at_end(&self, state: StateId) -> Jump {
        let mut candidates = self.dfa.label(state).candidates().iter();
        match candidates.find(|c| *self.dfa.label(c.look_ahead) == Label::HoldsAtEnd) {
            Some(candidate) => Jump::Accept(self.actions.of(candidate.rule)),
            None => Jump::Slow(Miss::Backtrack),
        }
    }

    /// Where a non-ASCII byte leads, if all multi-byte symbols lead the same way. The lead byte can
    /// be consumed only into a state that then loops over the continuation bytes.
    pub fn on_non_ascii(&self, state: StateId) -> Jump {
        let same = |state| {
            let mut jumps = self.non_ascii.iter().map(|&class| self.on(state, class));
            jumps
                .next()
                .filter(|first| jumps.all(|jump| jump == *first))
        };
        match same(state) {
            Some(Jump::To(target)) if same(target) == Some(Jump::To(target)) => Jump::To(target),
            Some(jump @ (Jump::Accept(_) | Jump::Slow(_))) => jump,
            _ => Jump::Slow(Miss::NonAscii),
        }
    }

    /// Where each byte leads from `state`.
    pub fn branches(&self, state: StateId) -> Branches {
        let byte_classes = self
            .byte_classes
            .iter()
            .map(|&(class, bytes)| (bytes, self.on(state, class)));
        byte_classes
            .chain([(self.non_ascii_bytes, self.on_non_ascii(state))])
            .collect()
    }

    /// How assertions classify `byte`. The result is exact only for a single-byte symbol.
    pub fn neighbour(&self, byte: u8) -> Neighbour {
        match self.non_ascii_bytes.contains(byte) {
            true => Neighbour::Other,
            false => self.alphabet.neighbour(self.class_of(byte)),
        }
    }
}

/// The states that `branches` lead to.
pub(in crate::plan) fn targets(branches: &[(ByteSet, Jump)]) -> impl Iterator<Item = StateId> {
    branches.iter().filter_map(|(_, jump)| match jump {
        Jump::To(state) => Some(*state),
        _ => None,
    })
}

/// The live states that are reachable from `from`, including those in `from`.
pub(in crate::plan) fn closure<I: IntoIterator<Item = StateId>>(
    from: impl IntoIterator<Item = StateId>,
    successors: impl Fn(StateId) -> I,
) -> BTreeSet<StateId> {
    let mut found = BTreeSet::new();
    let mut stack: Vec<_> = from.into_iter().collect();
    while let Some(state) = stack.pop() {
        if state != StateId::DEAD && found.insert(state) {
            stack.extend(successors(state));
        }
    }
    found
}
