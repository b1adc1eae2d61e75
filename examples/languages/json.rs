//! JSON, as in RFC 8259.

use lexgen::Lexer;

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
    /// The text between the quotes, with its escapes as written.
    #[regex(r#""(?<text>([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*)""#)]
    Str { text: &'s str },
}
