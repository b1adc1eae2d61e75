//! protox-parse: borrowed identifiers, and callbacks that run other lexers on strings and comments.

#[path = "mod.rs"]
mod lexer;

/// A stand-in for the crate's error, with the variants that the lexer makes.
mod error {
    use logos::Span;

    pub enum ParseErrorKind {
        FloatSuffixOutsideTextFormat { span: Span },
        HashCommentOutsideTextFormat { span: Span },
        IntegerOutOfRange { span: Span },
        InvalidStringCharacters { span: Span },
        InvalidStringEscape { span: Span },
        NestedBlockComment { span: Span },
        NoSpaceBetweenIntAndIdent { span: Span },
        UnexpectedEof { expected: String },
        UnterminatedString { span: Span },
    }
}

use logos::Logos;

include!("jobs.rs");

/// Shows `visit` all that the lexer gives.
fn lex(source: &str, mut visit: impl FnMut(&dyn std::fmt::Debug)) {
    for item in lexer::Token::lexer(source).spanned() {
        visit(&item);
    }
}
