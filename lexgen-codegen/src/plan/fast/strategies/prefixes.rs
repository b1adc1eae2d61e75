//! Words that a longer token goes on from, such as a string's prefix or the first of two keywords.
//!
//! The arm for words hands such a token to a graph. That graph spells only these words, since
//! following every keyword and identifier would use up the limit on code. So would many such
//! words, and then all but the shortest are left to the tables.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::StateId;
use lexgen_core::bytes::ByteSet;

use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa};
use crate::plan::fast::support::keyword_table::spellings;
use crate::plan::fast::{Identifiers, Jump, Keyword, Miss};

/// About how many states the ways may have. What follows each word takes more of the graph.
const MOST_STATES: usize = 24;

/// The ways from the start of a token to the ends of those words.
#[derive(Default)]
pub(in crate::plan) struct Prefixes {
    /// Their first bytes.
    pub first: ByteSet,
    /// For each state on the way, the letters that lead off it.
    exits: BTreeMap<StateId, ByteSet>,
}

impl Prefixes {
    pub fn new(byte_dfa: &ByteDfa, first: &Branches, words: &[Identifiers]) -> Self {
        let mut all = Vec::new();
        for arm in words {
            let keywords = arm.keyword_table.keywords().filter(|own| own.is_prefix);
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
        for own in letters.chain([ByteSet::EMPTY]) {
            let mut next = BTreeSet::new();
            for state in states {
                let exits = self.exits.entry(state).or_insert(arm.letters);
                *exits = *exits & !own;
                next.extend(reached(&byte_dfa.branches(state), own & arm.letters));
            }
            states = next;
        }
    }

    /// Where each byte leads from `state`, if only these words are spelt.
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
