//! The DFA that finds tokens by maximal munch.
//!
//! One transition table holds the states of every mode and of the *look-ahead automata*. A
//! look-ahead automaton runs from the end of a match and decides whether the match counts. It fails
//! at [`StateId::DEAD`] and succeeds at [`StateId::HOLDS`]. If the input ends first, the label of
//! its current state decides.
//!
//! For example, take `[0-9]+\.` not followed by `\.`. After `1.` the DFA is in a state whose label
//! has one [`Candidate`]. That candidate's look-ahead state goes to `DEAD` on a dot and to `HOLDS`
//! on any other symbol, and is labelled [`Label::HoldsAtEnd`].

mod backtracking;
pub(crate) mod build;
mod minimize;

pub use backtracking::Backtracking;

use crate::ids::{ClassId, ModeId, RuleId, StateId};
use crate::syntax::Neighbour;

/// A rule that has matched, provided that its look-ahead succeeds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    /// The rule.
    pub rule: RuleId,
    /// The start state of the rule's look-ahead automaton, or [`StateId::HOLDS`] if it needs none.
    pub look_ahead: StateId,
}

/// A rule that matches the empty string, provided that its look-ahead succeeds.
///
/// No start state accepts. A lexer tries the empty matches only where no rule takes any text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EmptyMatch {
    /// The mode in which the rule is active.
    pub mode: ModeId,
    /// The symbol that must come before the match.
    pub before: Neighbour,
    /// The rule.
    pub rule: RuleId,
    /// The start state of the look-ahead automaton, or [`StateId::HOLDS`] if it needs none.
    pub look_ahead: StateId,
}

/// What a state accepts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// Nothing has matched.
    None,
    /// The first candidate whose look-ahead succeeds has matched. Only the last candidate can be
    /// unconditional.
    Accept(Vec<Candidate>),
    /// The state belongs to a look-ahead automaton, which succeeds if the input ends here.
    HoldsAtEnd,
}

impl Label {
    /// The label for `candidates`, which are in order of precedence. Candidates that can never be
    /// chosen are dropped.
    pub fn of(candidates: impl IntoIterator<Item = Candidate>) -> Self {
        let mut kept = Vec::new();
        for candidate in candidates {
            if candidate.look_ahead != StateId::DEAD {
                kept.push(candidate);
            }
            if candidate.look_ahead == StateId::HOLDS {
                break;
            }
        }
        if kept.is_empty() {
            return Self::None;
        }
        Self::Accept(kept)
    }

    /// The rules that may have matched.
    pub fn candidates(&self) -> &[Candidate] {
        match self {
            Self::Accept(candidates) => candidates,
            Self::None | Self::HoldsAtEnd => &[],
        }
    }

    /// Whether some rule has matched, whatever follows.
    pub fn is_sure(&self) -> bool {
        matches!(self.candidates(), [.., last] if last.look_ahead == StateId::HOLDS)
    }
}

/// A deterministic automaton over the classes of an [`Alphabet`](crate::alphabet::Alphabet).
///
/// Minimal DFAs are numbered canonically, so two that were built from the same rules compare equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub(crate) classes: usize,
    /// A row of `classes` targets for each state.
    pub(crate) next: Vec<StateId>,
    pub(crate) labels: Vec<Label>,
    /// For each mode, the start state after each [`Neighbour`].
    pub(crate) starts: Vec<[StateId; 6]>,
    /// Sorted by mode, then by neighbour, then by precedence.
    pub(crate) empty_matches: Vec<EmptyMatch>,
}

impl Dfa {
    /// A DFA with only the states `DEAD` and `HOLDS`.
    pub(crate) fn new(classes: usize) -> Self {
        let mut next = vec![StateId::DEAD; classes];
        next.resize(2 * classes, StateId::HOLDS);
        Self {
            classes,
            next,
            labels: vec![Label::None, Label::HoldsAtEnd],
            starts: Vec::new(),
            empty_matches: Vec::new(),
        }
    }

    /// The number of states, `DEAD` and `HOLDS` included.
    pub fn count(&self) -> usize {
        self.labels.len()
    }

    /// Every state.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.count()).map(StateId::new)
    }

    /// Every mode.
    pub fn modes(&self) -> impl Iterator<Item = ModeId> + use<> {
        (0..self.starts.len()).map(ModeId::new)
    }

    /// The start state of `mode`, given the symbol before the token.
    pub fn start(&self, mode: ModeId, before: Neighbour) -> StateId {
        self.starts[mode.index()][before as usize]
    }

    /// The rules of `mode` that may match no text after the symbol `before`, in order of precedence.
    pub fn empty_matches(&self, mode: ModeId, before: Neighbour) -> &[EmptyMatch] {
        let all = &self.empty_matches;
        let start = all.partition_point(|m| (m.mode, m.before) < (mode, before));
        let end = all.partition_point(|m| (m.mode, m.before) <= (mode, before));
        &all[start..end]
    }

    /// The empty matches of every mode and neighbour.
    pub fn all_empty_matches(&self) -> &[EmptyMatch] {
        &self.empty_matches
    }

    /// The target of `state` on each class.
    #[inline(always)]
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state.index() * self.classes..][..self.classes]
    }

    /// The target of `state` on `class`.
    #[inline(always)]
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.next[state.index() * self.classes + class.index()]
    }

    /// What `state` accepts.
    #[inline(always)]
    pub fn label(&self, state: StateId) -> &Label {
        &self.labels[state.index()]
    }

    /// The distinct targets of `state`, other than `DEAD`.
    pub fn successors(&self, state: StateId) -> Vec<StateId> {
        let mut targets = Vec::new();
        let mut last = StateId::DEAD;
        for &target in self.row(state) {
            if target != last && target != StateId::DEAD {
                targets.push(target);
                last = target;
            }
        }
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// For each non-accepting state, the rule that needs the fewest further symbols to match. An
    /// error message names that rule as the token that was being attempted.
    pub fn attempts(&self) -> Vec<Option<RuleId>> {
        let first = |state| self.label(state).candidates().first().map(|c| c.rule);
        let mut attempts: Vec<_> = self.states().map(first).collect();
        let mut sources = vec![Vec::new(); self.count()];
        for state in self.states().filter(|s| attempts[s.index()].is_none()) {
            for target in self.successors(state) {
                sources[target.index()].push(state);
            }
        }
        let mut queue: Vec<_> = self.states().filter(|&s| first(s).is_some()).collect();
        queue.sort_by_key(|state| attempts[state.index()]);
        let mut done = 0;
        while let Some(&state) = queue.get(done) {
            done += 1;
            for &source in &sources[state.index()] {
                if attempts[source.index()].is_none() {
                    attempts[source.index()] = attempts[state.index()];
                    queue.push(source);
                }
            }
        }
        let accepting = self.states().filter(|&state| first(state).is_some());
        accepting.for_each(|state| attempts[state.index()] = None);
        attempts
    }
}
