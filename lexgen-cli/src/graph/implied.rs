//! The transitions of a DFA that its picture leaves out.
//!
//! Keywords make a real DFA unreadable: every prefix of each has an edge to the identifier state. So
//! that state serves as a *default state*, as in the table compression of lex. A state that has it
//! as its default shows only the transitions in which the two differ, and the legend says the rest
//! once. In the same way, a start state may be drawn as its differences from a simpler one, its *base*.
//!
//! For example, with `if` and `[a-z]+`, the state after `i` shows only its edge on `f`.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::dfa::Dfa;
use lexgen_core::syntax::Neighbour;
use lexgen_core::{ModeId, StateId};

/// A default or a base is used only if it saves at least this many edges.
const MIN_SAVED: usize = 4;

/// The states that are drawn as differences from others. The `Default` value has none.
#[derive(Default)]
pub struct Implied {
    /// The default of each state that has one. It is the same state for all.
    pub defaults: BTreeMap<StateId, StateId>,
    /// The base of each start state that has one. Without bases, a single rule with a
    /// look-behind would double the first edge of every other.
    pub bases: BTreeMap<StateId, StateId>,
}

impl Implied {
    /// Finds defaults and bases among the `wanted` states of `modes`.
    pub fn new(dfa: &Dfa, modes: &[ModeId], wanted: &BTreeSet<StateId>) -> Self {
        let bases = modes.iter().flat_map(|&mode| bases(dfa, mode, wanted));
        Self {
            defaults: defaults(dfa, wanted),
            bases: bases.collect(),
        }
    }

    /// The state whose transitions `state` does not repeat.
    pub fn template(&self, state: StateId) -> Option<StateId> {
        let template = self.defaults.get(&state).or(self.bases.get(&state));
        template.copied()
    }
}

/// Picks the looping state that can be the default of the most others, and maps those to it.
fn defaults(dfa: &Dfa, wanted: &BTreeSet<StateId>) -> BTreeMap<StateId, StateId> {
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
    best.filter(|users| users.len() >= MIN_SAVED)
        .unwrap_or_default()
}

/// The start states of `mode` that differ little from its simplest one, each paired with that one.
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
        start != base && covers(dfa, start, base) && shared.len() >= MIN_SAVED
    };
    let alike = starts.into_iter().filter(is_like);
    alike.map(|start| (start, base)).collect()
}

/// Whether `state` has a transition wherever `other` has. A missing one could not be drawn.
fn covers(dfa: &Dfa, state: StateId, other: StateId) -> bool {
    let mut pairs = dfa.row(state).iter().zip(dfa.row(other));
    pairs.all(|(&target, &other)| target != StateId::DEAD || other == StateId::DEAD)
}
