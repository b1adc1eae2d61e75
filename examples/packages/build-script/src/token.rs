//! The tokens of a settings file. `build.rs` reads this file; it is not a module of the crate.

use lexgen::{Lexer, Scanner};

/// A token of a settings file.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip r"#[^\r\n]*")]
pub enum Token<'s> {
    #[regex(r"\[(?<name>[a-z]+)\]")]
    Section { name: &'s str },
    #[regex("[a-z][a-z_]*")]
    Key(&'s str),
    #[token("=")]
    Equals,
    #[regex("on|off", is_on, priority = 1)]
    Switch(bool),
    #[regex("[0-9]+")]
    Number(u32),
    #[cfg(feature = "durations")]
    #[regex("(?<count>[0-9]+)(?<unit>ms|s)")]
    Duration { count: u32, unit: &'s str },
}

fn is_on<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> bool {
    scanner.slice() == "on"
}
