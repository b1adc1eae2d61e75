//! Writes the batch of random lexers.
//!
//! It calls the generator's passes as the derive does, but only once for each grammar, and with no
//! round trip through the compiler's interface for macros. Compiling takes most of the tests' time,
//! so not every lexer gets every driver.

use std::fmt::{self, Write};
use std::path::Path;

use lexgen_oracle::{Oracle, generate, seed, setting};

/// One lexer of the matcher in this many also gets streams and `lex_whole`.
const DRIVERS_EVERY: u64 = 5;
/// One in this many also gets a twin that counts its steps.
const COUNTED_EVERY: u64 = 3;
/// One in this many also gets `Tokens`, if it has a batch kernel.
const TOKENS_EVERY: u64 = 4;
/// One in this many also gets `Tokens::edit`.
const EDITS_EVERY: u64 = 12;

/// The code of a batch.
#[derive(Default)]
struct Batch {
    modules: String,
    subjects: String,
    twins: String,
}

impl Batch {
    /// Adds the lexer of `oracle`, and calls the methods `drivers` on its subject.
    fn add(&mut self, name: &str, oracle: &Oracle, drivers: &[(&str, bool)]) -> fmt::Result {
        let (source, code) = (&oracle.source, oracle.compiled.emit());
        let is_bare = |line: &&str| !line.trim_start().starts_with('#');
        let bare = String::from_iter(source.lines().filter(is_bare));
        writeln!(
            self.modules,
            "mod {name} {{ use super::*; #[derive(Debug, PartialEq)] {bare}\n{code}\n}}"
        )?;
        write!(
            self.subjects,
            "Subject::new::<{name}::Token>({name:?}, {source:?})"
        )?;
        for (method, _) in drivers.iter().filter(|(_, is_wanted)| *is_wanted) {
            write!(self.subjects, ".{method}::<{name}::Token>()")?;
        }
        writeln!(self.subjects, ",")
    }
}

/// How many lexers of one kind to write. A few are enough for Clippy, which only checks the tests.
fn size(variable: &str, default: u64) -> u64 {
    if cfg!(clippy) {
        2
    } else {
        setting(variable, default)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for name in [
        "LEXGEN_SEED",
        "LEXGEN_BATCH",
        "LEXGEN_FEATURES",
        "LEXGEN_KERNELS",
    ] {
        println!("cargo::rerun-if-env-changed={name}");
    }
    let mut batch = Batch::default();
    for index in 0..size("LEXGEN_BATCH", 300) {
        let (name, oracle) = (format!("g{index}"), generate::grammar(seed(), index));
        let has_tokens = oracle.compiled.plan.batch.is_ok() && index % TOKENS_EVERY == 1;
        let drivers = [
            ("with_drivers", index % DRIVERS_EVERY == 0),
            ("with_tokens", has_tokens),
            ("with_edits", index % EDITS_EVERY == 1),
        ];
        batch.add(&name, &oracle, &drivers)?;
        if index % COUNTED_EVERY == 0 {
            let (twin, source) = (format!("Counting<{name}::Token>"), &oracle.source);
            writeln!(batch.twins, "Subject::new::<{twin}>({name:?}, {source:?}),")?;
        }
    }
    let mut with_features = Batch::default();
    for index in 0..size("LEXGEN_FEATURES", 70) {
        let oracle = generate::grammar_with_features(seed(), index);
        let drivers = [
            ("with_push_stream", true),
            ("with_tokens", true),
            ("with_edits", true),
        ];
        with_features.add(&format!("f{index}"), &oracle, &drivers)?;
    }
    let mut for_kernel = Batch::default();
    for index in 0..size("LEXGEN_KERNELS", 36) {
        let oracle = generate::grammar_for_kernel(seed(), index);
        let drivers = [("with_tokens", true), ("with_edits", index % 2 == 0)];
        for_kernel.add(&format!("k{index}"), &oracle, &drivers)?;
    }
    let mut code = batch.modules + &with_features.modules + &for_kernel.modules;
    for (function, subjects) in [
        ("plain", batch.subjects),
        ("counting", batch.twins),
        ("with_features", with_features.subjects),
        ("for_kernel", for_kernel.subjects),
    ] {
        writeln!(
            code,
            "pub fn {function}() -> Vec<Subject> {{ vec![{subjects}] }}"
        )?;
    }
    let path = Path::new(&std::env::var("OUT_DIR")?).join("batch.rs");
    Ok(std::fs::write(path, code)?)
}
