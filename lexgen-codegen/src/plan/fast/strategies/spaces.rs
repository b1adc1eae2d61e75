//! Finds the bytes that can be skipped before the dispatch on a token's first byte.
//!
//! A set of bytes counts as *spaces* if every run of them is skipped text, and the next token is
//! the same whether the DFA continues from the run or restarts after it.
//!
//! For example, with `skip "[ \n]+"` both bytes are spaces. Add a token `"\n#"` and a line feed no
//! longer is one, because skipping it would lose the start of that token.

use std::collections::BTreeSet;

use lexgen_core::bytes::ByteSet;
use lexgen_core::syntax::Neighbour;
use lexgen_core::{ModeId, StateId};

use crate::plan::Action;
use crate::plan::fast::Jump;
use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa, closure};

pub(in crate::plan) fn find(byte_dfa: &ByteDfa, mode: ModeId, first: &Branches) -> ByteSet {
    let skips = |jump| match jump {
        Jump::To(state) => only_skips(byte_dfa, state),
        _ => jump == Jump::Take(Action::SKIP),
    };
    let candidates = first.bytes(skips) & !byte_dfa.non_ascii_bytes;
    // A comment's first byte can be skipped text by itself, and then the full set fails. So the
    // smaller sets of white space are tried too.
    let blanks = candidates & ByteSet::from_fn(|byte| byte <= b' ');
    let just_space = candidates & ByteSet::from_fn(|byte| matches!(byte, b' ' | b'\t'));
    let mut choices = [candidates, blanks, just_space].into_iter();
    let found = choices.find(|&spaces| are_spaces(byte_dfa, mode, spaces));
    found.unwrap_or(ByteSet::EMPTY)
}

/// Whether `state` accepts without look-ahead, and only skipped text.
fn only_skips(byte_dfa: &ByteDfa, state: StateId) -> bool {
    byte_dfa.dfa.label(state).is_sure() && accepts_nothing_else(byte_dfa, state)
}

fn accepts_nothing_else(byte_dfa: &ByteDfa, state: StateId) -> bool {
    let mut candidates = byte_dfa.dfa.label(state).candidates().iter();
    candidates.all(|candidate| byte_dfa.actions.of(candidate.rule) == Action::SKIP)
}

fn are_spaces(byte_dfa: &ByteDfa, mode: ModeId, spaces: ByteSet) -> bool {
    let dfa = byte_dfa.dfa;
    // The start states in which the DFA can restart after a space.
    let sides = spaces
        .iter()
        .map(|byte| byte_dfa.neighbour(byte))
        .chain([Neighbour::Other]);
    let starts: BTreeSet<_> = sides.map(|side| dfa.start(mode, side)).collect();
    let after_space = |state: StateId| {
        spaces
            .iter()
            .map(move |byte| dfa.next(state, byte_dfa.class_of(byte)))
    };
    if starts
        .iter()
        .flat_map(|&start| after_space(start))
        .any(|state| state == StateId::DEAD)
    {
        return false;
    }
    let runs = closure(starts.iter().copied().flat_map(after_space), after_space);

    let mut exits = Vec::new();
    for &state in &runs {
        if !only_skips(byte_dfa, state) {
            return false;
        }
        for (class, &target) in dfa.row(state).iter().enumerate() {
            // A class may hold other bytes besides spaces, and then it is checked like any other.
            let is_space = byte_dfa.is_within(class, spaces);
            if is_space || target == StateId::DEAD {
                continue;
            }
            if starts.iter().any(|&start| dfa.row(start)[class] != target) {
                return false;
            }
            exits.push(target);
        }
    }
    let beyond = closure(exits, |state| dfa.successors(state));
    beyond
        .into_iter()
        .all(|state| accepts_nothing_else(byte_dfa, state))
}
