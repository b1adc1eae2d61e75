//! What generated lexers are held against, shared by the tests in `../compiled` and the fuzz targets.
//!
//! [`draw`] makes grammars and [`Texts`] makes inputs for them. An [`Oracle`] says what a grammar
//! means, a [`Subject`] is its compiled lexer, and [`check`] compares the two.

#![forbid(unsafe_code)]

pub mod check;
pub mod draw;
pub mod examples;
mod oracle;
mod subject;
mod texts;

pub use fastrand::Rng;
pub use oracle::{Oracle, Piece};
pub use subject::{Cuts, Drivers, Item, Subject, Text};
pub use texts::Texts;

/// The number in the environment variable `name`, or `default` if it is not set.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| {
        let parsed = value.parse();
        parsed.unwrap_or_else(|error| panic!("{name}={value}: {error}"))
    })
}

/// The seed of all that is random: `LEXGEN_SEED`, or a fixed one.
pub fn seed() -> u64 {
    setting("LEXGEN_SEED", 1998)
}
