//! The uses section: twelve ways in which programs use a lexer, in three profiles.

use anyhow::Result;

use crate::corpus::Corpus;
use crate::options::Options;
use crate::programs::{Program, Row, row, selected};
use crate::table::{self, geometric_mean, ratio};

/// Each profile's name on the command line, and in Cargo.
pub const PROFILES: [(&str, &str); 3] =
    [("release", "release"), ("small", "small"), ("debug", "dev")];

/// The name of the column for WebAssembly. It needs node and another target, so it has to be asked for.
pub const WASM: &str = "wasm";

/// The number of rows that count toward the mean.
const ORDINARY: usize = 12;

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    row("loop", "loop", Corpus::C, "C in a plain loop"),
    row("parser", "parser", Corpus::C, "the scanner in a parser's struct, behind a call"),
    row("collect", "collect", Corpus::C, "`spanned().map(..).collect()`"),
    row("peeking", "peeking", Corpus::C, "`peeking()`, against `spanned().peekable()`"),
    row("location", "location", Corpus::C, "`location()` of each token, against counting `\\n`"),
    row("strings", "json", Corpus::Twitter, "JSON with `&str` and `f64` fields, `twitter.json`"),
    row("floats", "json", Corpus::Canada, "the same on `canada.json`, mostly parsing floats"),
    row("html", "html", Corpus::Html, "HTML in three modes, against `morph`"),
    row("english", "words", Corpus::EnglishProse, "Unicode identifiers: English"),
    row("russian", "words", Corpus::RussianProse, "Unicode identifiers: Russian"),
    row("japanese", "words", Corpus::JapaneseProse, "Unicode identifiers: Japanese"),
    row("errors", "errors", Corpus::EnglishProse, "nearly every character an error"),
    row("unicode-errors", "errors", Corpus::RussianProse, "errors with non-ASCII characters"),
    row("large", "large", Corpus::C, "C whose callbacks copy names and strings to the heap"),
];

pub fn run(options: &Options) -> Result<()> {
    let rows = selected(ROWS, &options.names);
    let is_named = |name: &str| options.names.iter().any(|it| it == name);
    let is_all = !is_named(WASM) && !PROFILES.iter().any(|(name, _)| is_named(name));
    let mut programs = Vec::new();
    for (name, profile) in PROFILES.iter().filter(|(name, _)| is_all || is_named(name)) {
        programs.push((*name, Program::build("bench-uses", profile)?));
    }
    if is_named(WASM) {
        programs.push((WASM, Program::build_wasm()?));
    }
    let (mut headings, mut columns) = (vec!["use"], Vec::new());
    for (name, program) in programs {
        let ratios = rows
            .iter()
            .map(|row| program.ratio(row.job, row.corpus, options.budget));
        columns.push(ratios.collect::<Result<Vec<_>>>()?);
        headings.push(name);
    }
    let line = |name: &str, figure: &dyn Fn(&[f64]) -> f64| -> Vec<String> {
        let figures = columns.iter().map(|column| ratio(figure(column)));
        [name.to_owned()].into_iter().chain(figures).collect()
    };
    let lines = rows.iter().enumerate();
    let mut lines: Vec<_> = lines
        .map(|(at, row)| line(row.description, &|it| it[at]))
        .collect();
    if rows.len() == ROWS.len() {
        let mean = |column: &[f64]| geometric_mean(column[..ORDINARY].iter().copied());
        lines.insert(ORDINARY, line("geometric mean of those twelve", &mean));
    }
    table::print(
        "How programs use a lexer",
        "lexgen's speed over logos's. The profile `small` is release with `opt-level = \"s\"`.",
        &headings,
        &lines,
    );
    Ok(())
}
