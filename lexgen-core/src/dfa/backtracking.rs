//! Which states can read on without bound past the end of a token.
//!
//! Only those make longest match quadratic, so only their failures are remembered (Reps,
//! "Maximal-munch" tokenization in linear time, 1998).

use super::Dfa;
use crate::ids::StateId;

/// The states whose outcome a lexer has to remember to stay linear.
#[derive(Clone, Debug)]
pub struct Backtracking {
    memoised: Vec<bool>,
}

impl Backtracking {
    /// Analyses `dfa`.
    pub fn new(dfa: &Dfa) -> Self {
        let endless = endless(dfa);
        let mut memoised = vec![false; dfa.count()];
        let mut stack = Vec::new();
        if endless.contains(&true) {
            let accepts = |&state: &StateId| !dfa.label(state).candidates().is_empty();
            stack.extend(dfa.states().filter(accepts));
        }
        while let Some(state) = stack.pop() {
            for next in onward(dfa, state) {
                if endless[next.index()] {
                    memoised[state.index()] = true;
                    if !std::mem::replace(&mut memoised[next.index()], true) {
                        stack.push(next);
                    }
                }
            }
        }
        Self { memoised }
    }

    /// Whether a scan through `state` may read arbitrarily far in vain.
    pub fn is_memoised(&self, state: StateId) -> bool {
        self.memoised[state.index()]
    }
}

/// The states in which reading goes on from `state`: its targets and its guards.
fn onward(dfa: &Dfa, state: StateId) -> Vec<StateId> {
    let mut states = dfa.successors(state);
    states.extend(dfa.label(state).candidates().iter().map(|c| c.look_ahead));
    states
}

/// The states that start an endless path on which nothing is sure to match.
fn endless(dfa: &Dfa) -> Vec<bool> {
    let unsure = |state| state > StateId::HOLDS && !dfa.label(state).is_sure();
    let mut exits = vec![0_usize; dfa.count()];
    let mut sources = vec![Vec::new(); dfa.count()];
    for state in dfa.states().filter(|&state| unsure(state)) {
        for next in onward(dfa, state).into_iter().filter(|&next| unsure(next)) {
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
