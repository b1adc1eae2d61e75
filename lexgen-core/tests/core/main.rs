//! Tests of the core from outside. `PROPTEST_CASES=n` runs `n` cases of each property, and
//! `PROPTEST_RNG_SEED=n` generates other ones.

mod backtracking;
mod classical;
mod grammars;
mod lints;
mod plain;
mod posix;
mod random;
mod reference;
mod syntax;
mod tokens;
mod values;
