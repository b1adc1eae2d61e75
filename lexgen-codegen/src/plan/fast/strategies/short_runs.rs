//! Short runs that are taken with no call: identifiers, keywords, and white space where that is a token.
//!
//! A shortcut looks at one vector. It answers if the run ends there and the token with it, and
//! otherwise the token starts again in the arm that it belongs to.

use lexgen_core::bytes::ByteSet;

use super::bare_keywords;
use crate::plan::Action;
use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa};
use crate::plan::fast::{Identifiers, Jump, KeywordTable};

/// Each is copied to wherever a token is asked for, so a mode has no more than this.
const MOST: usize = 3;
/// A run is an identifier if this many letters of the alphabet can start it.
const FEWEST_LETTERS: usize = 20;

/// A first byte, and then a run of bytes.
pub struct ShortRun {
    /// The bytes that start it.
    pub first: ByteSet,
    /// The bytes of the run.
    pub members: ByteSet,
    /// The other bytes before which the token is not simply over.
    pub continuation: ByteSet,
    /// What it is.
    pub lookup: Lookup,
}

/// How a shortcut finds its action.
pub enum Lookup {
    /// It has only this one.
    Fixed(Action),
    /// In the dictionary of this arm for words.
    Identifiers(usize),
    /// In a dictionary of its own.
    Keywords(KeywordTable),
}

/// `first` holds the first bytes that `words` do not take.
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
    all.truncate(MOST);
    all
}

/// The run that `first` leads straight into, if it is a token.
fn run(byte_dfa: &ByteDfa, first: ByteSet, jump: Jump) -> Option<ShortRun> {
    let Jump::To(state) = jump else { return None };
    let over @ Jump::Accept(action) = byte_dfa.at_end(state) else {
        return None;
    };
    let branches = byte_dfa.branches(state);
    Some(ShortRun {
        first,
        members: branches.bytes(|own| own == jump),
        continuation: branches.bytes(|own| own != jump && own != over),
        lookup: Lookup::Fixed(action),
    })
}

impl ShortRun {
    /// The bytes that it reads: the first, and a vector.
    pub const WINDOW: usize = 17;

    fn is_common(&self) -> bool {
        let letters = (self.first & self.members)
            .iter()
            .filter(u8::is_ascii_alphabetic);
        let is_blank = self.members.contains(b' ') && self.members.iter().all(|byte| byte <= b' ');
        is_blank || letters.count() >= FEWEST_LETTERS
    }
}
