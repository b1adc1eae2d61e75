//! Lets a mode run another mode's fast path, by checking the action afterwards.
//!
//! A mode often differs from its family's first mode, the *base*, only in a few short tokens. In a
//! Python f-string `(` also pushes a mode, and in JavaScript a keyword after `.` is a name. Testing
//! the mode at each `(` or letter would slow down the base too. So every mode runs the base's code,
//! and if the result is an action that the mode *overrides*, the tables match the token again.
//!
//! The overridden actions are found by running the two modes' automata side by side. Wherever the
//! base ends a token and the other mode does anything else, the base's action is overridden.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::{ClassId, ModeId, StateId};

use super::Jump;
use super::support::byte_dfa::{ByteDfa, closure};
use crate::plan::Action;

/// The most pairs of states that are compared for one first byte. There can be quadratically many.
const MOST_PAIRS: usize = 2_000;

/// For each action, the modes of a family that override it.
#[derive(Default)]
pub struct Overrides {
    /// A mode is the bit with its number modulo 64. Two modes that share a bit only lose speed.
    pub modes: BTreeMap<Action, u64>,
}

impl Overrides {
    pub(super) fn add(&mut self, mode: ModeId, action: Action) {
        *self.modes.entry(action).or_default() |= bit(mode);
    }

    /// Whether the tables have to match a token again for which the fast path gives `action`.
    pub fn contains(&self, mode: ModeId, action: Action) -> bool {
        self.modes
            .get(&action)
            .is_some_and(|it| it & bit(mode) != 0)
    }
}

fn bit(mode: ModeId) -> u64 {
    1 << (mode.index() % 64)
}

/// Compares modes with their base.
pub(super) struct Comparison<'a> {
    byte_dfa: &'a ByteDfa<'a>,
    /// The actions that must not be overridden: skipping, and those with tokens of any length.
    /// Such tokens are too common or too long to match twice, and the base could scan far past the
    /// other mode's token, which would take quadratic time.
    protected: BTreeSet<Action>,
}

impl<'a> Comparison<'a> {
    pub fn new(byte_dfa: &'a ByteDfa<'a>) -> Self {
        let states = states_after_cycles(byte_dfa);
        let protected = accepted(byte_dfa, states).chain([Action::SKIP]).collect();
        Self {
            byte_dfa,
            protected,
        }
    }

    /// The actions to override if a token's first byte makes the jump `base` in the base and `other`
    /// in the other mode. Returns `None` if the other mode needs code of its own for that byte.
    pub fn overridden(&self, base: Jump, other: Jump) -> Option<BTreeSet<Action>> {
        let byte_dfa = self.byte_dfa;
        if base.is_slow() && base != other {
            return None;
        }
        let (mut actions, mut seen) = (BTreeSet::new(), BTreeSet::new());
        let mut stack = vec![(base, other)];
        while let Some(pair) = stack.pop() {
            let differing: Vec<_> = match pair {
                _ if pair.0 == pair.1 || !seen.insert(pair) => continue,
                _ if seen.len() > MOST_PAIRS => return None,
                (Jump::To(base), Jump::To(other)) => {
                    // The base's code must give way to the memo wherever the other mode needs it.
                    if self.needs_memo(other) && !self.needs_memo(base) {
                        return None;
                    }
                    stack.push((byte_dfa.at_end(base), byte_dfa.at_end(other)));
                    for class in (0..byte_dfa.dfa.row(base).len()).map(ClassId::new) {
                        let next = (byte_dfa.on(base, class), byte_dfa.on(other, class));
                        if stack.last() != Some(&next) {
                            stack.push(next);
                        }
                    }
                    continue;
                }
                (Jump::Slow(_), Jump::To(_)) => return None,
                (Jump::Slow(_), _) => continue,
                // An error is rare, and here both modes end it at the same place.
                (Jump::Take(action), Jump::Take(_)) | (Jump::Accept(action), Jump::Accept(_))
                    if byte_dfa.actions.rejects.contains(&action) =>
                {
                    actions.insert(action);
                    continue;
                }
                (Jump::Take(action) | Jump::Accept(action), _) => vec![action],
                (Jump::To(base), _) => {
                    let states = closure([base], |state| byte_dfa.dfa.successors(state));
                    accepted(byte_dfa, states).collect()
                }
            };
            if differing.iter().any(|it| self.protected.contains(it)) {
                return None;
            }
            actions.extend(differing);
        }
        Some(actions)
    }

    fn needs_memo(&self, state: StateId) -> bool {
        self.byte_dfa.backtracking.is_memoised(state) && !self.byte_dfa.dfa.label(state).is_sure()
    }
}

/// The actions that `states` accept, with or without look-ahead.
fn accepted(
    byte_dfa: &ByteDfa,
    states: impl IntoIterator<Item = StateId>,
) -> impl Iterator<Item = Action> {
    let labels = states.into_iter().map(|state| byte_dfa.dfa.label(state));
    let candidates = labels.flat_map(|label| label.candidates());
    candidates.map(|candidate| byte_dfa.actions.of(candidate.rule))
}

/// The states on or after a cycle. They are those that a topological sort leaves over.
fn states_after_cycles(byte_dfa: &ByteDfa) -> Vec<StateId> {
    let dfa = byte_dfa.dfa;
    let successors: Vec<_> = dfa.states().map(|state| dfa.successors(state)).collect();
    let mut entries = vec![0_usize; dfa.count()];
    for target in successors.iter().flatten() {
        entries[target.index()] += 1;
    }
    let mut free: Vec<_> = dfa.states().filter(|it| entries[it.index()] == 0).collect();
    while let Some(state) = free.pop() {
        for &target in &successors[state.index()] {
            entries[target.index()] -= 1;
            free.extend((entries[target.index()] == 0).then_some(target));
        }
    }
    dfa.states().filter(|it| entries[it.index()] > 0).collect()
}
