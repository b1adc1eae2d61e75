//! Writes the batch of random lexers.
//!
//! It calls the generator's passes as the derive does, but only once for each grammar, and with no
//! round trip through the compiler's interface for macros.

use std::fmt::Write;
use std::path::Path;

use lexgen_oracle::{generate, seed, setting};

/// One lexer in this many also gets streams and `lex_whole`.
const DRIVERS_EVERY: u64 = 5;
/// One in this many also gets a twin that counts its steps.
const COUNTED_EVERY: u64 = 3;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=LEXGEN_SEED");
    println!("cargo::rerun-if-env-changed=LEXGEN_BATCH");
    let [mut modules, mut subjects, mut twins] = [const { String::new() }; 3];
    for index in 0..setting("LEXGEN_BATCH", 300) {
        let oracle = generate::grammar(seed(), index);
        let (name, source) = (format!("g{index}"), &oracle.source);
        let bare = source
            .lines()
            .filter(|line| !line.trim_start().starts_with('#'));
        let (bare, code) = (bare.collect::<String>(), oracle.compiled.emit());
        writeln!(
            modules,
            "mod {name} {{ use super::*; #[derive(Debug)] {bare}\n{code}\n}}"
        )?;
        let make = match index % DRIVERS_EVERY {
            0 => "with_drivers",
            _ => "new",
        };
        writeln!(
            subjects,
            "Subject::{make}::<{name}::Token>({name:?}, {source:?}),"
        )?;
        if index % COUNTED_EVERY == 0 {
            writeln!(
                twins,
                "Subject::new::<Counting<{name}::Token>>({name:?}, {source:?}),"
            )?;
        }
    }
    let batch = format!(
        "{modules}
        pub fn all() -> Vec<Subject> {{ vec![{subjects}] }}
        pub fn counting() -> Vec<Subject> {{ vec![{twins}] }}"
    );
    let path = Path::new(&std::env::var("OUT_DIR")?).join("batch.rs");
    Ok(std::fs::write(path, batch)?)
}
