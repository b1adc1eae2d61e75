//! The command language of a lamp that has no heap:
//!
//! ```text
//! #ff8800 (* warm (* very *) *) wait 2s play intro.v2.wav
//! ```
//!
//! Fields, modes and errors all work without `alloc`. `cargo test -p no-std` shows their limits.

#![no_std]

#[cfg(test)]
mod tests;

use core::num::ParseIntError;

use lexgen::{Error, Lexer};

/// A command.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip r"[ \t\r\n]+")]
#[lexer(skip(r"\(\*", mode(Main, Comment), push = Comment))]
#[lexer(skip(r"\*\)", mode(Main, Comment), pop))]
#[lexer(skip(r"[^(*]+|[(*]", mode = Comment))]
pub enum Command<'s> {
    /// `#ff8800`
    #[regex("#(?<rgb>[0-9a-f]{6})")]
    Colour {
        /// Red, green and blue, a byte each.
        #[lexer(with = hex)]
        rgb: u32,
    },
    /// `wait 2s`, `wait 1s500ms`
    #[regex("wait (?<seconds>[0-9]+)s((?<millis>[0-9]+)ms)?")]
    Wait {
        /// The whole seconds.
        seconds: u16,
        /// The rest.
        millis: Option<u16>,
    },
    /// `play intro.v2.wav`
    #[regex(r"play (?<stem>[a-z0-9.]+)\.(?<format>[a-z0-9]+)")]
    Play {
        /// Everything before the last dot.
        stem: &'s str,
        /// Everything after the last dot.
        format: &'s str,
    },
}

fn hex(digits: &str) -> Result<u32, ParseIntError> {
    u32::from_str_radix(digits, 16)
}

/// Hands each command of `script` to `obey`.
///
/// # Errors
///
/// The first error of the script. No command is obeyed then: with nowhere to keep the commands, it
/// is lexed twice.
pub fn run<'s>(script: &'s str, mut obey: impl FnMut(Command<'s>)) -> Result<(), Error> {
    Command::lexer(script).try_for_each(|item| item.map(drop))?;
    Command::lexer(script).try_for_each(|item| item.map(&mut obey))
}
