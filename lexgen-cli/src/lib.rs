//! The work of the `lexgen` command, as a library: text in, data out.
//!
//! Nothing here reads a file, an argument or the terminal, so it also builds for wasm32. Each
//! subcommand has a module, which returns its result as data that can print itself. The way from the
//! text of a Rust file to a compiled lexer is `lexgen_codegen::build::Source`.
//!
//! The library is shared with the `lexgen` program only, and changes between releases.

#![doc(hidden)]
#![forbid(unsafe_code)]

pub mod check;
pub mod explain;
pub mod generate;
pub mod graph;
pub mod samples;
pub mod show;
pub mod tokens;
