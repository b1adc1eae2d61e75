//! Matches short identifiers, keywords and white space tokens inline, with one SIMD load.
//!
//! A short run is a first byte followed by a few bytes of one set. For example, at `count = 1` the
//! first of the sixteen bytes that is outside `[a-z0-9_]` gives the length 5. If the run fills the
//! vector, or the byte after it could continue the token, the out-of-line path matches the token
//! again.

use lexgen_core::bytes::ByteSet;

use super::bare_keywords;
use crate::plan::Action;
use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa};
use crate::plan::fast::{Identifiers, Jump, KeywordTable};

/// The most short runs in a mode. The limit is low because each is inlined into every caller.
const MOST_RUNS: usize = 3;
/// A run counts as an identifier if this many ASCII letters can start it.
const FEWEST_LETTERS: usize = 20;

/// A first byte, and then a run of bytes.
pub struct ShortRun {
    /// The bytes that start it.
    pub first: ByteSet,
    /// The bytes of the run.
    pub members: ByteSet,
    /// The bytes outside `members` that may continue the token or change its action.
    pub continuation: ByteSet,
    /// How the action is found.
    pub lookup: Lookup,
}

/// How a short run finds its action.
pub enum Lookup {
    /// Every such run has this action.
    Fixed(Action),
    /// In the keyword table of the [`Identifiers`] arm with this index.
    Identifiers(usize),
    /// In a keyword table that no arm shares.
    Keywords(KeywordTable),
}

/// Chooses the short runs of a mode. `first` holds the first bytes that `words` do not cover.
pub(in crate::plan) fn find(
    byte_dfa: &ByteDfa,
    words: &[Identifiers],
    first: &Branches,
) -> Vec<ShortRun> {
    let words = words.iter().enumerate().map(|(index, arm)| ShortRun {
        first: arm.first,
        members: arm.letters,
        continuation: arm.continuation.first(),
        lookup: Lookup::Identifiers(index),
    });
    let runs = first
        .0
        .iter()
        .filter_map(|&(bytes, jump)| run(byte_dfa, bytes, jump));
    let mut all: Vec<_> = words.chain(runs.filter(ShortRun::is_common)).collect();
    let mut others = first.clone();
    all.iter()
        .for_each(|short_run| others.remove(short_run.first));
    all.extend(bare_keywords::find(byte_dfa, &others));
    all.sort_by_key(|short_run| std::cmp::Reverse(short_run.first.len()));
    all.truncate(MOST_RUNS);
    all
}

/// The run that the bytes `first` enter directly, if its looping state accepts.
fn run(byte_dfa: &ByteDfa, first: ByteSet, jump: Jump) -> Option<ShortRun> {
    let Jump::To(state) = jump else { return None };
    let over @ Jump::Accept(action) = byte_dfa.at_end(state) else {
        return None;
    };
    let branches = byte_dfa.branches(state);
    Some(ShortRun {
        first,
        members: branches.bytes(|next| next == jump),
        continuation: branches.bytes(|next| next != jump && next != over),
        lookup: Lookup::Fixed(action),
    })
}

impl ShortRun {
    /// Whether the vector starts at the token's first byte, and not after it. The lane that ends the
    /// run is then the token's length, which the next token waits for.
    pub fn loads_first_byte(&self) -> bool {
        (self.first & !self.members).is_empty()
    }

    /// The number of bytes that it reads from the start of the token.
    pub fn window(&self) -> usize {
        if self.loads_first_byte() { 16 } else { 17 }
    }

    fn is_common(&self) -> bool {
        let letters = (self.first & self.members)
            .iter()
            .filter(u8::is_ascii_alphabetic);
        let is_blank = self.members.contains(b' ') && self.members.iter().all(|byte| byte <= b' ');
        is_blank || letters.count() >= FEWEST_LETTERS
    }
}
