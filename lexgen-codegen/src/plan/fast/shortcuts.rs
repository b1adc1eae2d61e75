//! Short runs that are taken with no call: identifiers, keywords, and white space where that is a token.
//!
//! A shortcut looks at one vector. It answers if the run ends there and the token with it, and
//! otherwise the token starts again in the arm that it belongs to.

use lexgen_core::bytes::ByteSet;

use super::edges::{Branches, Edges};
use super::{Dictionary, Jump, Words, names};
use crate::plan::Action;

/// Each is copied to wherever a token is asked for, so a mode has no more than this.
const MOST: usize = 3;
/// A run is an identifier if this many letters of the alphabet can start it.
const FEWEST_LETTERS: usize = 20;

/// A first byte, and then a run of bytes.
pub struct Shortcut {
    /// The bytes that start it.
    pub first: ByteSet,
    /// The bytes of the run.
    pub members: ByteSet,
    /// The other bytes before which the token is not simply over.
    pub onward: ByteSet,
    /// What it is.
    pub lookup: Lookup,
}

/// How a shortcut finds its action.
pub enum Lookup {
    /// It has only this one.
    Same(Action),
    /// In the dictionary of this arm for words.
    Arm(usize),
    /// In a dictionary of its own.
    Own(Dictionary),
}

/// `first` holds the first bytes that `words` do not take.
pub(super) fn find(edges: &Edges, words: &[Words], first: &Branches) -> Vec<Shortcut> {
    let words = words.iter().enumerate().map(|(index, arm)| Shortcut {
        first: arm.first,
        members: arm.letters,
        onward: arm.onward.first(),
        lookup: Lookup::Arm(index),
    });
    let runs = first
        .0
        .iter()
        .filter_map(|&(bytes, jump)| run(edges, bytes, jump));
    let mut all: Vec<_> = words.chain(runs.filter(Shortcut::is_common)).collect();
    let mut others = first.clone();
    all.iter()
        .for_each(|shortcut| others.remove(shortcut.first));
    all.extend(names::find(edges, &others));
    all.sort_by_key(|shortcut| std::cmp::Reverse(shortcut.first.len()));
    all.truncate(MOST);
    all
}

/// The run that `first` leads straight into, if it is a token.
fn run(edges: &Edges, first: ByteSet, jump: Jump) -> Option<Shortcut> {
    let Jump::To(state) = jump else { return None };
    let over @ Jump::Accept(action) = edges.at_end(state) else {
        return None;
    };
    let branches = edges.branches(state);
    Some(Shortcut {
        first,
        members: branches.bytes(|own| own == jump),
        onward: branches.bytes(|own| own != jump && own != over),
        lookup: Lookup::Same(action),
    })
}

impl Shortcut {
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
