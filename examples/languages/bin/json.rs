//! Prints the tokens of a JSON file.
//!
//! `cargo run --example json [FILE]`

#[path = "../../common/mod.rs"]
mod common;
#[path = "../json.rs"]
mod grammar;

const SAMPLE: &str = r#"{"name": "caf\u00e9", "fast": true, "sizes": [1, 2.5e3, null]}
"#;

fn main() -> std::process::ExitCode {
    common::run(SAMPLE, |source, out| {
        common::print(grammar::Token::lexer(source), out)
    })
}
