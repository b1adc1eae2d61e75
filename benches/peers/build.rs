//! Prints the plain grammars of the three languages.

use std::{env, fs, io, path::PathBuf};

use bench_common::emit::{Dialect, token_enum};
use bench_common::languages::{js, python, rust};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let modules = [rust(), js(), python()].map(|grammar| {
        let items = token_enum(&grammar, Dialect::Lexgen);
        format!("pub mod {} {{\n{items}}}\n", grammar.name)
    });
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out.join("lexers.rs"), modules.concat())
}
