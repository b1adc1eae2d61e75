//! Prints the tokens of a JavaScript file.
//!
//! `cargo run --example javascript [FILE]`

#[path = "../../common/mod.rs"]
mod common;
#[path = "../javascript.rs"]
mod grammar;

const SAMPLE: &str = r"const half = total / 2, words = text.split(/[ /]+/);
console.log(`${words.map((word) => { return `<${word}>` })} and ${half}`);
";

fn main() -> std::process::ExitCode {
    common::run(SAMPLE, |source, out| {
        common::print_with(grammar::Token::lexer(source), out, common::with_text)
    })
}
