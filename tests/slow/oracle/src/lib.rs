//! What generated lexers are tested against, shared by the differential tests and the fuzz targets.
//!
//! [`generate`] makes random grammars and [`Texts`] makes inputs for them. An [`Oracle`] says what a
//! grammar means, a [`Subject`] is its compiled lexer, and [`check`] compares the two.

#![forbid(unsafe_code)]

pub mod callbacks;
pub mod check;
pub mod examples;
pub mod generate;
mod oracle;
mod subject;
mod texts;
mod whole;

pub use fastrand::Rng;
pub use oracle::Oracle;
pub use subject::{AnyState, Buffer, Checkpoint, Cuts, FromBytes, Item, Run, Subject};
pub use texts::Texts;

/// The number in the environment variable `name`, or `default` if it is not set.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| {
        let parsed = value.parse();
        parsed.unwrap_or_else(|error| panic!("{name}={value}: {error}"))
    })
}

/// The seed of every random choice: `LEXGEN_SEED`, or a fixed one.
pub fn seed() -> u64 {
    setting("LEXGEN_SEED", 1998)
}
