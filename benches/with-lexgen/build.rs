//! Prints the shared grammars for lexgen.

use std::{env, fs, io, path::PathBuf};

use bench_common::emit::{Dialect, library, tokens_list};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(
        out.join("lexers.rs"),
        library(Dialect::Lexgen) + &tokens_list(),
    )
}
