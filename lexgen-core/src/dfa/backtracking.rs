//! Finds the states from which a scan can backtrack without bound.
//!
//! With the rules `a` and `a*b`, the input `aaaa...` is scanned to its end for every token, only to
//! backtrack to a single `a`. Maximal munch is then quadratic. It becomes linear if the lexer
//! memoises the pairs of state and offset from which a scan failed (Reps, "Maximal-munch"
//! tokenization in linear time, 1998). Only states on a path from an accepting state into a cycle
//! of non-accepting states need the memo, and most lexers have few or none.
//!
//! A scan that matches nothing usually needs no memo, because its error consumes all that it read.
//! But a fallback or an empty match can take the place of that error, and then the same text is
//! scanned again: with the rule `a*b` and a fallback, from every offset of `aaaa...`. So in a mode
//! that has one of those, paths from the start states count too.

use std::collections::BTreeSet;

use super::Dfa;
use crate::ids::{ClassId, ModeId, StateId};
use crate::syntax::Neighbour;

/// The states whose outcome a lexer has to memoise to stay linear.
#[derive(Clone, Debug)]
pub struct Backtracking {
    memoised: Vec<bool>,
}

impl Backtracking {
    /// Analyses `dfa`, where `has_fallback` tells the modes that have a fallback.
    pub fn new(dfa: &Dfa, has_fallback: impl Fn(ModeId) -> bool) -> Self {
        let reaches_cycle = reaches_cycle(dfa);
        let mut memoised = vec![false; dfa.count()];
        if !reaches_cycle.contains(&true) {
            return Self { memoised };
        }
        let accepts = |&state: &StateId| !dfa.label(state).candidates().is_empty();
        let mut stack: Vec<_> = dfa.states().filter(accepts).collect();
        // The look-ahead of an empty match runs again at each offset, like that of a token.
        stack.extend(dfa.all_empty_matches().iter().map(|empty| empty.look_ahead));
        let mut retried = retried_first_steps(dfa, has_fallback);
        retried.retain(|&(_, target)| reaches_cycle[target.index()]);
        stack.extend(retried.iter().map(|&(_, target)| target));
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
        // A failure is noted on the start state, and moves on from there with the cursor.
        for (start, _) in retried {
            memoised[start.index()] = true;
        }
        Self { memoised }
    }

    /// Whether a scan through `state` may read arbitrarily far and then backtrack.
    pub fn is_memoised(&self, state: StateId) -> bool {
        self.memoised[state.index()]
    }
}

/// The first transitions of the scans whose failure may give way to a fallback or an empty match.
///
/// An empty match counts only before a symbol on which its look-ahead can succeed. So `\z` adds no
/// transition, and `(?m)$` adds only the one on `\n`.
fn retried_first_steps(
    dfa: &Dfa,
    has_fallback: impl Fn(ModeId) -> bool,
) -> BTreeSet<(StateId, StateId)> {
    let mut steps = BTreeSet::new();
    for mode in dfa.modes() {
        for before in Neighbour::ALL {
            let (start, empty_matches) = (dfa.start(mode, before), dfa.empty_matches(mode, before));
            let is_retried = |&class: &ClassId| {
                let may_succeed = |state| dfa.next(state, class) != StateId::DEAD;
                has_fallback(mode) || empty_matches.iter().any(|m| may_succeed(m.look_ahead))
            };
            let classes = (0..dfa.classes).map(ClassId::new).filter(is_retried);
            steps.extend(classes.map(|class| (start, dfa.next(start, class))));
        }
    }
    steps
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
