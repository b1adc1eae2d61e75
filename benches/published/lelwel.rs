//! lelwel: spaces are tokens, a callback reads strings, and a wrapper fills two vectors.

mod lexer;

/// The names that the lexer imports from the crate's parser.
mod frontend {
    pub mod parser {
        pub type Diagnostic = codespan_reporting::diagnostic::Diagnostic<()>;
        pub use logos::Span;
    }
}

include!("jobs.rs");

/// Shows `visit` all that the lexer gives.
fn lex(source: &str, mut visit: impl FnMut(&dyn std::fmt::Debug)) {
    visit(&lexer::tokenize(source, &mut Vec::new()));
}
