//! The strategies of the fast path. Each one recognises a shape in the DFA and plans code for it.

mod bare_keywords;
pub(super) mod direct_dfa;
pub(super) mod identifiers;
pub(super) mod look_behind;
mod one_byte;
pub(super) mod operators;
pub(super) mod prefixes;
pub(super) mod short_runs;
pub(in crate::plan) mod spaces;
