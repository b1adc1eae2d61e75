//! Words that are the prefix of a longer token, such as the `r` of `r"text"` or the `not` of `not
//! in`.
//!
//! The identifier arm hands such a token to a direct-coded DFA. That DFA gets only the states that
//! spell these words, because the states of every keyword and identifier would exhaust the limit on
//! code size. For example, after `r` it has a branch for the quote, and any letter goes to the
//! table-driven loop. If there are many such words, only the shortest are included.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::StateId;
use lexgen_core::bytes::ByteSet;

use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa};
use crate::plan::fast::support::keyword_table::spellings;
use crate::plan::fast::{Identifiers, Jump, Keyword, Miss};

/// Roughly the most states that may spell the prefixes. The rest of each token takes further
/// states.
const MOST_STATES: usize = 24;

/// The paths through the DFA that spell the prefixes.
#[derive(Default)]
pub(in crate::plan) struct Prefixes {
    /// The first bytes of the prefixes.
    pub first: ByteSet,
    /// For each state on a path, the letters that leave all the paths.
    exits: BTreeMap<StateId, ByteSet>,
}

impl Prefixes {
    pub fn new(byte_dfa: &ByteDfa, first: &Branches, words: &[Identifiers]) -> Self {
        let mut all = Vec::new();
        for arm in words {
            let keywords = arm
                .keyword_table
                .keywords()
                .filter(|keyword| keyword.is_prefix);
            all.extend(keywords.map(|keyword| (keyword.bytes().count(), keyword, arm)));
        }
        all.sort_by_key(|&(length, keyword, _)| (length, keyword.key));
        let mut prefixes = Self::default();
        for (length, keyword, arm) in all {
            if prefixes.exits.len() + length <= MOST_STATES {
                prefixes.add(byte_dfa, first, arm, keyword);
            }
        }
        prefixes
    }

    fn add(&mut self, byte_dfa: &ByteDfa, first: &Branches, arm: &Identifiers, keyword: &Keyword) {
        let mut letters = keyword
            .bytes()
            .map(|byte| spellings(byte, arm.keyword_table.fold()));
        let initials = letters.next().unwrap_or_default() & arm.first;
        self.first = self.first | initials;
        let mut states = reached(first, initials);
        for spelt in letters.chain([ByteSet::EMPTY]) {
            let mut next = BTreeSet::new();
            for state in states {
                let exits = self.exits.entry(state).or_insert(arm.letters);
                *exits = *exits & !spelt;
                next.extend(reached(&byte_dfa.branches(state), spelt & arm.letters));
            }
            states = next;
        }
    }

    /// The branches of `state`, with the letters that leave the paths sent to the table-driven
    /// loop.
    pub fn branches(&self, byte_dfa: &ByteDfa, state: StateId) -> Branches {
        let mut branches = byte_dfa.branches(state);
        if let Some(&exits) = self.exits.get(&state) {
            branches.remove(exits);
            branches = (branches.0.into_iter())
                .chain([(exits, Jump::Slow(Miss::Keyword))])
                .collect();
        }
        branches
    }
}

fn reached(branches: &Branches, bytes: ByteSet) -> BTreeSet<StateId> {
    let target = |byte| match branches.on(byte)? {
        Jump::To(state) => Some(state),
        _ => None,
    };
    bytes.iter().filter_map(target).collect()
}
