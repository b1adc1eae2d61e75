//! leo-parser-rowan: spaces are tokens, and a wrapper finds the keywords and fills a vector.

mod lexer;
mod syntax_kind;

use syntax_kind::SyntaxKind;

include!("jobs.rs");

/// Shows `visit` all that the lexer gives.
fn lex(source: &str, mut visit: impl FnMut(&dyn std::fmt::Debug)) {
    visit(&lexer::lex(source));
}
