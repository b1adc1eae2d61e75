//! Times one published lexer on lexgen-logos and on logos.
//!
//! The harness builds this program once for each crate. It puts the crate's file from this folder
//! beside the crate's own lexer, and compiles the two into the libraries `ours` and `theirs`.

use std::process::ExitCode;

use bench_common::race::{self, Contest};

fn prepare(_: &str, text: String) -> Result<Contest, String> {
    if ours::printed(&text) != theirs::printed(&text) {
        return Err("lexgen-logos and logos give different results".to_owned());
    }
    Ok((text, [ours::timed, theirs::timed]))
}

fn main() -> ExitCode {
    race::main(prepare)
}
