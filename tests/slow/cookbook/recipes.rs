//! Runs the Rust in the cookbook. `tests/manual.rs` runs that of the other pages.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/cookbook.md")]
mod cookbook {}
