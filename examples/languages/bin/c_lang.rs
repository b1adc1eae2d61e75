//! Prints the tokens of a C file.
//!
//! `cargo run --example c_lang [FILE]`

#[path = "../../common/mod.rs"]
mod common;
#[path = "../c.rs"]
mod grammar;

const SAMPLE: &str = r#"/* The greatest common divisor. */
static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
}
"#;

fn main() -> std::process::ExitCode {
    common::run(SAMPLE, |source, out| {
        common::print(grammar::Token::lexer(source), out)
    })
}
