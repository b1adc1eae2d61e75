//! Regexes, derivatives, values and automata for the lexgen lexer generator.
//!
//! The one module offered to users is `reference`: Sulzmann and Lu's algorithm, written as its
//! equations. The rest is shared with lexgen's other crates and changes between releases.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod alphabet;
#[doc(hidden)]
pub mod bytes;
#[cfg(feature = "classical")]
#[doc(hidden)]
pub mod classical;
#[doc(hidden)]
pub mod dfa;
#[doc(hidden)]
pub mod grammar;
mod ids;
#[doc(hidden)]
pub mod lexer_dfa;
#[doc(hidden)]
pub mod limits;
#[cfg(feature = "lints")]
#[doc(hidden)]
pub mod lints;
#[cfg(feature = "matcher")]
#[doc(hidden)]
pub mod matcher;
#[cfg(feature = "reference")]
pub mod reference;
#[doc(hidden)]
pub mod syntax;
mod term;
#[doc(hidden)]
pub mod value;

#[doc(hidden)]
pub use ids::{ClassId, ModeId, RuleId, StateId};
