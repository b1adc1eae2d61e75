//! Checks that `lexgen tokens` gives the items of the compiled lexer.
//!
//! It calls the command's library, so that the grammar is compiled once and not once for each file.

use std::fs;
use std::path::Path;

use anyhow::{Result, anyhow, bail};
use lexgen_cli::tokens::{RowKind, Tokenizer};
use lexgen_codegen::build::{Cfg, Source};

use crate::languages::{Item, Language};

/// Compares the two on each of `paths`, and returns the numbers of items and of errors among them.
pub fn compare(language: &Language, paths: &[&str]) -> Result<(usize, usize)> {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../examples/languages");
    let grammar = examples.join(language.name).with_extension("rs");
    let lexer = Source::read(&grammar, Cfg::default())?.compile(None)?;
    let tokenizer =
        Tokenizer::new(&lexer).map_err(|_| anyhow!("the command refuses {grammar:?}"))?;

    let (mut items, mut errors) = (0, 0);
    for path in paths {
        let bytes = fs::read(path)?;
        // A piece from the middle starts and ends anywhere, so it has errors to compare.
        let piece = &bytes[bytes.len() / 2..];
        for (part, bytes) in [
            ("whole", &*bytes),
            ("piece", &piece[..piece.len().min(2000)]),
        ] {
            let text = String::from_utf8_lossy(bytes);
            let compiled = (language.items)(&text);
            let simulated = simulate(&tokenizer, &text);
            if let Some(index) = crate::first_difference(&compiled, &simulated) {
                let (compiled, simulated) = (compiled.get(index), simulated.get(index));
                bail!(
                    "{path} ({part}): the lexer gives {compiled:?}, and the command {simulated:?}"
                );
            }
            items += compiled.len();
            errors += compiled.iter().filter(|(item, _)| item.is_err()).count();
        }
    }
    Ok((items, errors))
}

fn simulate(tokenizer: &Tokenizer, text: &str) -> Vec<Item> {
    let items = tokenizer
        .rows(text.as_bytes())
        .filter_map(|row| match row.kind {
            RowKind::Token(variant) => Some((Ok(variant.to_owned()), row.span)),
            RowKind::Error { message, .. } => Some((Err(message), row.span)),
            RowKind::Skipped => None,
        });
    items.collect()
}
