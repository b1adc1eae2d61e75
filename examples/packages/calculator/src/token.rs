//! The tokens.

use std::num::ParseIntError;

use lexgen::Lexer;

/// A token of an expression.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip r"\s+")]
pub enum Token {
    #[regex("[0-9]+")]
    Number(i64),
    #[regex("0x(?<value>[0-9a-fA-F]+)")]
    Hex {
        #[lexer(with = hex)]
        value: i64,
    },
    #[regex("[-+*/%^()]")]
    Symbol(char),
    /// No rule produces this. It follows the last token, so that an error at the end has a location.
    End,
}

fn hex(digits: &str) -> Result<i64, ParseIntError> {
    i64::from_str_radix(digits, 16)
}
