//! The automaton that finds tokens.
//!
//! One table holds the states of every mode, and the states of the *guards*: automata that read on
//! from a token's end to decide its look-ahead. A guard fails at [`StateId::DEAD`] and holds at
//! [`StateId::HOLDS`]; if the input ends first, its state's label decides.

mod backtracking;
pub(crate) mod build;
mod minimize;

pub use backtracking::Backtracking;

use crate::ids::{ClassId, ModeId, RuleId, StateId};
use crate::syntax::Neighbour;

/// A rule that has matched, if its guard holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    /// The rule.
    pub rule: RuleId,
    /// Where its guard starts: [`StateId::HOLDS`] if it has none.
    pub look_ahead: StateId,
}

/// What a state says of the text that leads to it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// Nothing has matched.
    None,
    /// The first candidate whose guard holds has matched. Only the last can be without a guard.
    Accept(Vec<Candidate>),
    /// This guard holds if the input ends here.
    HoldsAtEnd,
}

impl Label {
    /// The label for `candidates` in order of precedence, less those that can never be chosen.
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
/// Minimal ones are numbered canonically, so two for the same rules are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub(crate) classes: usize,
    /// A row of `classes` targets for each state.
    pub(crate) next: Vec<StateId>,
    pub(crate) labels: Vec<Label>,
    /// For each mode, the start state after each [`Neighbour`].
    pub(crate) starts: Vec<[StateId; 6]>,
}

impl Dfa {
    /// An automaton of the two fixed states alone.
    pub(crate) fn new(classes: usize) -> Self {
        let mut next = vec![StateId::DEAD; classes];
        next.resize(2 * classes, StateId::HOLDS);
        Self {
            classes,
            next,
            labels: vec![Label::None, Label::HoldsAtEnd],
            starts: Vec::new(),
        }
    }

    /// How many states there are, the two fixed ones included.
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

    /// Where a token of `mode` starts, after the symbol `before`.
    pub fn start(&self, mode: ModeId, before: Neighbour) -> StateId {
        self.starts[mode.index()][before as usize]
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

    /// The live targets of `state`, each once.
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

    /// For each state that accepts nothing, the rule that the fewest further symbols complete.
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
