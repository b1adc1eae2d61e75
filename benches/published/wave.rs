//! wasm-wave: tokens with no fields, under `forbid_unsafe`, which rules out SIMD instructions.

mod lex;

include!("jobs.rs");

/// Shows `visit` all that the lexer gives.
fn lex(source: &str, mut visit: impl FnMut(&dyn std::fmt::Debug)) {
    for item in lex::Lexer::new(source).spanned() {
        visit(&item);
    }
}
