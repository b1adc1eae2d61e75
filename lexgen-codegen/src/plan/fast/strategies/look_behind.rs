//! Rules that assert what comes before them, as `(?m)^#` and `\bif` do.
//!
//! The fast path is planned for a token that follows an ordinary symbol. Only where both the byte
//! before a token and its first byte could matter is the token left to the tables.

use lexgen_core::ModeId;
use lexgen_core::bytes::ByteSet;
use lexgen_core::syntax::Neighbour;

use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa};

/// The last byte of a byte order mark, after which the input counts as not yet begun.
const END_OF_MARK: u8 = 0xBF;

/// The tokens that depend on what precedes them. Both sets are empty if there are none.
#[derive(Clone, Copy, Debug, Default)]
pub struct LookBehind {
    /// The bytes after which they do. The start of the input always counts.
    pub before: ByteSet,
    /// Their first bytes.
    pub first: ByteSet,
}

impl LookBehind {
    /// `ordinary` is where each first byte of `mode` leads after an ordinary symbol.
    pub(in crate::plan) fn new(byte_dfa: &ByteDfa, mode: ModeId, ordinary: &Branches) -> Self {
        let mut found = Self::default();
        for side in Neighbour::ALL {
            let start = byte_dfa.dfa.start(mode, side);
            if start == byte_dfa.dfa.start(mode, Neighbour::Other) {
                continue;
            }
            let own = byte_dfa.branches(start);
            found.first = found.first | ByteSet::from_fn(|byte| own.on(byte) != ordinary.on(byte));
            found.before = found.before
                | match side {
                    Neighbour::Edge => [END_OF_MARK].into_iter().collect(),
                    Neighbour::Word => byte_dfa.non_ascii_bytes,
                    _ => ByteSet::from_fn(|byte| byte_dfa.neighbour(byte) == side),
                };
        }
        if found.first.is_empty() {
            Self::default()
        } else {
            found
        }
    }

    /// Whether the token at `at` is one of them.
    pub(in crate::plan) fn matters(self, bytes: &[u8], at: usize) -> bool {
        let is_first = bytes.get(at).is_some_and(|&byte| self.first.contains(byte));
        is_first
            && bytes[..at]
                .last()
                .is_none_or(|&byte| self.before.contains(byte))
    }
}
