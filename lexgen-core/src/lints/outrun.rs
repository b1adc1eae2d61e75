//! Finds the rules that a longer match always beats.
//!
//! `a` followed by `b` wins its tie on the text `a`. But beside the rule `ab` it never gives a
//! token, because whenever its look-ahead succeeds, `ab` matches too and is longer. A rule with no
//! look-ahead is never outrun, since the input may end right after its match.
//!
//! For each state in which such a rule is a candidate, the analysis searches for a rest of the
//! input on which the rule's look-ahead succeeds, and those of all its rivals fail. The rivals are
//! the candidates before it, and every candidate that the DFA meets as it reads on.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::dfa::{Candidate, Dfa, Label};
use crate::ids::{RuleId, StateId};

/// How many transitions the searches for one rule may try.
const MAX_STEPS: usize = 2_000_000;

/// A point in the search: where each automaton is after some text that follows the match.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Race {
    /// The state of the DFA, which is looking for a longer match.
    token: StateId,
    /// The state of the rule's look-ahead.
    look_ahead: StateId,
    /// The rivals whose look-ahead is still undecided, sorted.
    rivals: Vec<(StateId, RuleId)>,
}

/// Each rule that wins some tie but is always outrun, with a rule that has a longer match.
pub fn outrun_rules(dfa: &Dfa) -> Vec<(RuleId, RuleId)> {
    let mut races: BTreeMap<RuleId, Vec<Race>> = BTreeMap::new();
    for token in dfa.states() {
        let candidates = dfa.label(token).candidates();
        for (rank, candidate) in candidates.iter().enumerate() {
            let race = Race::new(
                token,
                candidate.look_ahead,
                candidates[..rank].iter().copied(),
            );
            races.entry(candidate.rule).or_default().push(race);
        }
    }
    for empty in dfa.all_empty_matches() {
        // Such a rule still has its matches of no text.
        races.remove(&empty.rule);
    }
    let outrun = |(rule, races)| Some((rule, beaten_by(dfa, rule, races)?));
    races.into_iter().filter_map(outrun).collect()
}

/// A rule that beats `rule`, if `rule` wins none of the `pending` races on any input.
fn beaten_by(dfa: &Dfa, rule: RuleId, mut pending: Vec<Race>) -> Option<RuleId> {
    let succeeds_at_end = |state| *dfa.label(state) == Label::HoldsAtEnd;
    let mut seen = FxHashSet::default();
    let mut winner = None;
    let mut steps = 0;
    while let Some(race) = pending.pop() {
        let mut rivals = race.rivals.iter().filter(|rival| succeeds_at_end(rival.0));
        if succeeds_at_end(race.look_ahead) {
            // With no rival left, the input can end here and the rule wins.
            let first = rivals.next()?.1;
            winner = winner.or((first != rule).then_some(first));
        }
        if race.rivals.iter().any(|rival| rival.0 == StateId::HOLDS) && winner.is_some() {
            continue;
        }
        for (class, &look_ahead) in dfa.row(race.look_ahead).iter().enumerate() {
            steps += 1 + race.rivals.len();
            if steps > MAX_STEPS {
                return None;
            }
            if look_ahead == StateId::DEAD {
                continue;
            }
            let token = dfa.row(race.token)[class];
            let advanced = race.rivals.iter().map(|&(state, rule)| Candidate {
                rule,
                look_ahead: dfa.row(state)[class],
            });
            let longer = dfa.label(token).candidates().iter().copied();
            let next = Race::new(token, look_ahead, advanced.chain(longer));
            if seen.insert(next.clone()) {
                pending.push(next);
            }
        }
    }
    winner
}

impl Race {
    fn new(token: StateId, look_ahead: StateId, rivals: impl Iterator<Item = Candidate>) -> Self {
        let live = rivals.filter(|rival| rival.look_ahead != StateId::DEAD);
        let mut rivals: Vec<_> = live.map(|rival| (rival.look_ahead, rival.rule)).collect();
        rivals.sort_unstable();
        rivals.dedup();
        Self {
            token,
            look_ahead,
            rivals,
        }
    }
}
