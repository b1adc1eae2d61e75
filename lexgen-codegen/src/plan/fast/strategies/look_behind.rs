//! Finds the tokens that depend on the preceding symbol, as with `(?m)^#` or `\bif`.
//!
//! The fast path is planned for the start state that follows an ordinary symbol. A token is left to
//! the table-driven loop only if both the preceding byte and its first byte could make a
//! difference. For example, with `(?m)^#` that is a `#` after a line feed or at the start of the
//! input.

use lexgen_core::ModeId;
use lexgen_core::bytes::ByteSet;
use lexgen_core::syntax::Neighbour;

use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa};

/// The last byte of a byte order mark. The position after the mark counts as the start of the
/// input.
const END_OF_MARK: u8 = 0xBF;

/// The tokens that depend on what precedes them. Both sets are empty if there are none.
#[derive(Clone, Copy, Debug, Default)]
pub struct LookBehind {
    /// The preceding bytes that can make a difference. The start of the input always can.
    pub before: ByteSet,
    /// The first bytes of those tokens.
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
            let branches = byte_dfa.branches(start);
            found.first =
                found.first | ByteSet::from_fn(|byte| branches.on(byte) != ordinary.on(byte));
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

    /// Whether the token at `at` may depend on the preceding symbol.
    pub(in crate::plan) fn matters(self, bytes: &[u8], at: usize) -> bool {
        let is_first = bytes.get(at).is_some_and(|&byte| self.first.contains(byte));
        is_first
            && bytes[..at]
                .last()
                .is_none_or(|&byte| self.before.contains(byte))
    }
}
