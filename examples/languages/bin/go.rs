//! Prints the tokens of a Go file.
//!
//! `cargo run --example go [FILE]`

#[path = "../../common/mod.rs"]
mod common;
#[path = "../go.rs"]
mod grammar;

const SAMPLE: &str = r"func abs(x int) int {
    if x < 0 { // A line end after `{` ends no statement.
        return -x
    }
    return x
}
";

fn main() -> std::process::ExitCode {
    common::run(SAMPLE, |source, out| {
        common::print_with(grammar::Token::lexer(source), out, common::with_text)
    })
}
