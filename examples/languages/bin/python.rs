//! Prints the tokens of a Python file.
//!
//! `cargo run --example python [FILE]`

#[path = "../../common/mod.rs"]
mod common;
#[path = "../python.rs"]
mod grammar;

const SAMPLE: &str = r#"def greet(names):
    for name in (names or
                 ["world"]):

        print(f"Hello, {name.title():>10}!")  # aligned
"#;

fn main() -> std::process::ExitCode {
    common::run(SAMPLE, |source, out| {
        common::print_with(grammar::Token::lexer(source), out, common::with_text)
    })
}
