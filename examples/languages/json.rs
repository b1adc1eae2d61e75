//! JSON, as in RFC 8259.

use std::borrow::Cow;

use lexgen::{Escapes, Lexer};

/// A token of a JSON text.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token<'s> {
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[regex("true|false")]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(f64),
    /// The decoded text. It borrows the source unless it has an escape.
    #[regex(r#""(?<text>([^"\\\x00-\x1F]|\\[^\x00-\x1F])*)""#)]
    #[lexer(name = "string")]
    Str(#[lexer(escapes = Escapes::JSON)] Cow<'s, str>),
}
