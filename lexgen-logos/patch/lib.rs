//! Re-exports lexgen-logos from a package named `logos`.
//!
//! `[patch.crates-io]` replaces a package only with one of the same name and a matching version. So
//! each folder beside this file declares this library under one release of logos.

#![no_std]

pub use implementation::*;
