//! The transitions of a DFA that its picture leaves out.
//!
//! What makes a real one unreadable is its keywords: every prefix of each has an edge to the state of
//! identifiers. So a state that differs from such a *fallback* only in some transitions shows those
//! alone, and the legend says the rest once. A start state may lean on a plainer one in the same way.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::dfa::Dfa;
use lexgen_core::syntax::Neighbour;
use lexgen_core::{ModeId, StateId};

/// A state that spares fewer edges than this is not worth leaning on.
const FEWEST_SPARED: usize = 4;

/// The states that lean on others. By default none does.
#[derive(Default)]
pub struct Implied {
    /// For each state that has the fallback, that one. It is the same for all.
    pub fallbacks: BTreeMap<StateId, StateId>,
    /// For a start state that is much like a plainer start of its mode, that one. A single rule that
    /// looks back would otherwise double the first edge of every other.
    pub bases: BTreeMap<StateId, StateId>,
}

impl Implied {
    /// Among the `wanted` states of `modes`.
    pub fn new(dfa: &Dfa, modes: &[ModeId], wanted: &BTreeSet<StateId>) -> Self {
        let bases = modes.iter().flat_map(|&mode| bases(dfa, mode, wanted));
        Self {
            fallbacks: fallbacks(dfa, wanted),
            bases: bases.collect(),
        }
    }

    /// The state whose transitions `state` does not repeat.
    pub fn like(&self, state: StateId) -> Option<StateId> {
        let like = self.fallbacks.get(&state).or(self.bases.get(&state));
        like.copied()
    }
}

/// The users of the looping state that the most others fall back to.
fn fallbacks(dfa: &Dfa, wanted: &BTreeSet<StateId>) -> BTreeMap<StateId, StateId> {
    let loops = |state| dfa.row(state).contains(&state);
    let accepts = |state| wanted.contains(&state) && dfa.label(state).is_sure();
    let mut users: BTreeMap<StateId, BTreeMap<StateId, StateId>> = BTreeMap::new();
    for &state in wanted.iter().filter(|&&s| accepts(s) && !loops(s)) {
        for target in dfa.successors(state) {
            if accepts(target) && loops(target) && covers(dfa, state, target) {
                users.entry(target).or_default().insert(state, target);
            }
        }
    }
    let best = users.into_values().max_by_key(BTreeMap::len);
    best.filter(|users| users.len() >= FEWEST_SPARED)
        .unwrap_or_default()
}

/// The starts of `mode` that are much like its plainest, each with that one.
fn bases(dfa: &Dfa, mode: ModeId, wanted: &BTreeSet<StateId>) -> Vec<(StateId, StateId)> {
    let starts = Neighbour::ALL.map(|before| dfa.start(mode, before));
    let live = |state| dfa.row(state).iter().filter(|&&to| to != StateId::DEAD);
    let shown = starts.into_iter().filter(|start| wanted.contains(start));
    let Some(base) = shown.min_by_key(|&start| (live(start).count(), Reverse(start))) else {
        return Vec::new();
    };
    let is_like = |&start: &StateId| {
        let pairs = dfa.row(start).iter().zip(dfa.row(base));
        let shared = BTreeSet::from_iter(pairs.filter(|(a, b)| a == b && wanted.contains(a)));
        start != base && covers(dfa, start, base) && shared.len() >= FEWEST_SPARED
    };
    let alike = starts.into_iter().filter(is_like);
    alike.map(|start| (start, base)).collect()
}

/// Whether `state` has a transition wherever `other` has. One that it lacked could not be shown.
fn covers(dfa: &Dfa, state: StateId, other: StateId) -> bool {
    let mut pairs = dfa.row(state).iter().zip(dfa.row(other));
    pairs.all(|(&own, &other)| own != StateId::DEAD || other == StateId::DEAD)
}
