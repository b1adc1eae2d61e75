// What `main.rs` calls. It is compiled in the lexer's own crate, as that crate's parser would be.

/// All that the lexer gives, as text.
pub fn printed(source: &str) -> Vec<String> {
    let mut lines = Vec::new();
    lex(source, |item| lines.push(format!("{item:?}")));
    lines
}

/// Runs the lexer, and keeps the optimiser from dropping any of its results.
pub fn timed(source: &str) -> u64 {
    lex(source, |item| _ = std::hint::black_box(item));
    0
}
