//! The tokens, and their kinds as rowan wants them.

use lexgen::{Lexer, TokenKind};

/// A token of an S-expression. There is no skip rule, since the tree keeps every byte.
#[derive(Lexer, Debug)]
#[lexer(kind = Kind)]
#[expect(dead_code, reason = "the tree takes only a token's kind")]
pub enum Token {
    /// This rule also matches a byte order mark, which would otherwise be skipped.
    #[regex(r"[\s\u{FEFF}]+")]
    Space,
    #[regex(r";[^\r\n]*")]
    Comment,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    /// A number out of range is an error.
    #[regex("-?[0-9]+")]
    Number(i64),
    #[regex(r"[\w+*/<=>!?-]+")]
    Symbol,
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*""#)]
    Str,

    // No rule produces these. They are here so that `Kind` has the tree's other kinds too.
    Error,
    List,
    Root,
}

impl From<Kind> for rowan::SyntaxKind {
    fn from(kind: Kind) -> Self {
        Self(kind as u16)
    }
}

/// Tells rowan what its numbers stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Language {}

impl rowan::Language for Language {
    type Kind = Kind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Kind {
        Kind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> rowan::SyntaxKind {
        kind.into()
    }
}

/// A node of the tree.
pub type Node = rowan::SyntaxNode<Language>;
