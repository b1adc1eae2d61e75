//! Data structures and algorithms that the strategies share. None of them chooses what to generate.

pub(in crate::plan) mod blocks;
pub(in crate::plan) mod byte_dfa;
pub(in crate::plan) mod keyword_table;
pub(in crate::plan) mod perfect_hash;
pub(in crate::plan) mod predicate;
