//! Prints the tokens of a Lua file.
//!
//! `cargo run --example lua [FILE]`

#[path = "../../common/mod.rs"]
mod common;
#[path = "../lua.rs"]
mod grammar;

use grammar::Token;

const SAMPLE: &str = r#"--[==[ A long comment may hold ]]. ]==]
local sizes = { 0xFF, 0x1.8p3, 1e3 }
print("caf\u{E9}\t" .. [[
C:\lua]])
"#;

fn main() -> std::process::ExitCode {
    common::run(SAMPLE, |source, out| {
        common::print_with(
            Token::lexer(source.as_bytes()),
            out,
            |token, _| match token {
                // `Debug` would print the bytes as a list of numbers.
                Token::String(bytes) => format!("String(\"{}\")", bytes.escape_ascii()),
                Token::LongString { body } => format!("LongString(\"{}\")", body.escape_ascii()),
                _ => format!("{token:?}"),
            },
        )
    })
}
