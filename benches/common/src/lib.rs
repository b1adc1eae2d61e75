//! The benchmark's grammars and consumers, written once for every competitor.
//!
//! A change here rebuilds the logos lexers, which is slow. Corpora and reports are in the harness.

pub mod arrays;
pub mod consume;
pub mod decoded;
pub mod emit;
pub mod grammar;
pub mod languages;
pub mod race;
pub mod records;
pub mod uses;
