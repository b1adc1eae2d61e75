//! Finds the states from which a scan can backtrack without bound.
//!
//! With the rules `a` and `a*b`, the input `aaaa...` is scanned to its end for every token, only to
//! backtrack to a single `a`. Maximal munch is then quadratic. It becomes linear if the lexer
//! memoises the pairs of state and offset from which a scan failed (Reps, "Maximal-munch"
//! tokenization in linear time, 1998). Only states on a path from an accepting state into a cycle
//! of non-accepting states need the memo, and most lexers have few or none.

use super::Dfa;
use crate::ids::StateId;

/// The states whose outcome a lexer has to memoise to stay linear.
#[derive(Clone, Debug)]
pub struct Backtracking {
    memoised: Vec<bool>,
}

impl Backtracking {
    /// Analyses `dfa`.
    pub fn new(dfa: &Dfa) -> Self {
        let reaches_cycle = reaches_cycle(dfa);
        let mut memoised = vec![false; dfa.count()];
        let mut stack = Vec::new();
        if reaches_cycle.contains(&true) {
            let accepts = |&state: &StateId| !dfa.label(state).candidates().is_empty();
            stack.extend(dfa.states().filter(accepts));
            // The look-ahead of an empty match runs again at each offset, like that of a token.
            stack.extend(dfa.all_empty_matches().iter().map(|empty| empty.look_ahead));
        }
        while let Some(state) = stack.pop() {
            for next in continuations(dfa, state) {
                if reaches_cycle[next.index()] {
                    memoised[state.index()] = true;
                    if !std::mem::replace(&mut memoised[next.index()], true) {
                        stack.push(next);
                    }
                }
            }
        }
        Self { memoised }
    }

    /// Whether a scan through `state` may read arbitrarily far and then backtrack.
    pub fn is_memoised(&self, state: StateId) -> bool {
        self.memoised[state.index()]
    }
}

/// The states in which a scan continues from `state`: its targets, and the start states of its
/// look-ahead automata.
fn continuations(dfa: &Dfa, state: StateId) -> Vec<StateId> {
    let mut states = dfa.successors(state);
    states.extend(dfa.label(state).candidates().iter().map(|c| c.look_ahead));
    states
}

/// For each state, whether an infinite path starts there that passes no unconditionally accepting
/// state. States with no way to continue such a path are removed until none is left.
fn reaches_cycle(dfa: &Dfa) -> Vec<bool> {
    let unsure = |state| state > StateId::HOLDS && !dfa.label(state).is_sure();
    let mut exits = vec![0_usize; dfa.count()];
    let mut sources = vec![Vec::new(); dfa.count()];
    for state in dfa.states().filter(|&state| unsure(state)) {
        for next in continuations(dfa, state)
            .into_iter()
            .filter(|&next| unsure(next))
        {
            exits[state.index()] += 1;
            sources[next.index()].push(state);
        }
    }
    let mut ends: Vec<_> = dfa.states().filter(|s| exits[s.index()] == 0).collect();
    while let Some(end) = ends.pop() {
        for &source in &sources[end.index()] {
            exits[source.index()] -= 1;
            if exits[source.index()] == 0 {
                ends.push(source);
            }
        }
    }
    exits.into_iter().map(|left| left > 0).collect()
}
