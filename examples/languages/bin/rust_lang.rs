//! Prints the tokens of a Rust file.
//!
//! `cargo run --example rust_lang [FILE]`

#[path = "../../common/mod.rs"]
mod common;
#[path = "../rust.rs"]
mod grammar;

const SAMPLE: &str = r##"/* Comments /* nest */. */
fn größe<'a>(text: &'a str) -> f64 {
    (1..2).len() as f64 + 1.max(text.len()) as f64 + 1. + r#"a "raw" string"#.len() as f64
}
"##;

fn main() -> std::process::ExitCode {
    common::run(SAMPLE, |source, out| {
        common::print_with(grammar::Token::lexer(source), out, common::with_text)
    })
}
