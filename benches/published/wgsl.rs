//! wgsl-parse: large tokens that own strings, and callbacks on identifiers, brackets and numbers.

extern crate self as wgsl_types;

pub mod idents;
pub mod lexer;

/// A stand-in of the same size for the crate's error.
pub mod error {
    #[derive(Clone, Debug, Default, PartialEq)]
    pub enum ParseError {
        #[default]
        Lexer,
        Owned(String),
        Pair(&'static str, &'static str),
    }
}

/// The lexer's file names this, but `Token::lexer` does not call it.
mod parser {
    pub fn recognize_template_list<T>(_: T) -> Result<(), ()> {
        Err(())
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
