//! The peers section: lexgen beside the hand-written lexers of rustc, oxc and ruff.

use anyhow::Result;

use crate::corpus::Corpus;
use crate::options::Options;
use crate::programs::{Program, Row, row, selected};
use crate::table::{self, ratio};

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    row("rustc", "rust", Corpus::Rust, "Rust, over rustc's"),
    row("oxc", "javascript", Corpus::Js, "JavaScript, over oxc's"),
    row("oxc-minified", "javascript", Corpus::MinifiedJs, "minified JavaScript, over oxc's"),
    row("ruff", "python", Corpus::Python, "Python, over ruff's"),
];

pub fn run(options: &Options) -> Result<()> {
    let program = Program::build("bench-peers", "release")?;
    let mut lines = Vec::new();
    for row in selected(ROWS, &options.names) {
        let mut line = vec![row.description.to_owned()];
        for kind in ["plain", "example"] {
            let job = format!("{}-{kind}", row.job);
            line.push(ratio(program.ratio(&job, row.corpus, options.budget)?));
        }
        lines.push(line);
    }
    table::print(
        "Hand-written lexers",
        "lexgen's speed over the peer's, with the plain grammar of the speed section and with the\n\
         complete lexer in `examples/languages`.",
        &["language", "plain grammar", "complete lexer"],
        &lines,
    );
    Ok(())
}
