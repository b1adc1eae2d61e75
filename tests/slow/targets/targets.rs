//! Calls the runtime with real lexers. The runtime is generic, so without a caller
//! `scripts/check-targets` would generate no machine code for it.

#![no_std]

#[cfg(feature = "std")]
extern crate std;

// The tables of the Rust example are too large for a 16-bit target.
#[cfg_attr(
    target_pointer_width = "16",
    path = "../../../examples/languages/go.rs"
)]
#[cfg_attr(
    not(target_pointer_width = "16"),
    path = "../../../examples/languages/rust.rs"
)]
pub mod example;

use lexgen::{Lex, Location, Scanner};

// The tables of the Python example are too large for a 16-bit target, so this stands in for it.
lexgen::lexer! {
    #[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent), skip " +")]
    enum Indented {
        Newline = regex r"\r\n?|\n", Indent, Dedent, End = regex r"\z", Name = regex "[a-z]+",
        #[token("(", after = Name)]
        Call,
        #[token("'", push = Quoted)] #[token("'", mode = Quoted, pop)]
        Quote,
        #[lexer(fallback, mode = Quoted)]
        Text,
    }
}

/// Scans with records and decoded fields, with layout and modes, and with delimited text.
pub fn scan(source: &str) -> [(usize, Location); 3] {
    fn summarise<'s, T: Lex<'s>>(mut scanner: Scanner<'s, T>) -> (usize, Location) {
        (scanner.by_ref().flatten().count(), scanner.location())
    }
    [
        summarise(no_alloc::Token::lexer(source)),
        summarise(Indented::lexer(source)),
        summarise(example::Token::lexer(source)),
    ]
}

/// Stores the tokens of `source`, and then those of `source` less its last `cut` bytes.
#[cfg(feature = "alloc")]
pub fn store(source: &str, cut: usize) -> usize {
    let mut tokens = lexgen::Tokens::<example::Token>::new(source);
    let kept = source.len() - cut;
    tokens.edit(&source[..kept], kept..source.len(), 0);
    tokens.len()
}

/// Whether `piece` completes an item.
#[cfg(feature = "alloc")]
pub fn push(piece: &[u8]) -> bool {
    let mut stream = lexgen::PushStream::<Indented>::new();
    stream.feed(piece);
    stream.next_token().is_ready()
}

/// Whether `reader` has an item.
#[cfg(feature = "std")]
pub fn read(reader: &mut dyn std::io::Read) -> std::io::Result<bool> {
    Ok(example::Token::stream(reader).next_token()?.is_some())
}
