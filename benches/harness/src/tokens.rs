//! The tokens section: `Tokens::relex` against loops over `next` that fill the same arrays,
//! and `Tokens::edit` against `relex`.

use std::cell::RefCell;
use std::hint::black_box;
use std::time::Duration;

use anyhow::{Context, Result};
use bench_common::arrays::Arrays;

use crate::Field;
use crate::corpus::Corpus;
use crate::measure::{agree, race, retained_heap};
use crate::options::Options;
use crate::table::{self, geometric_mean, ratio};

/// One grammar on one corpus.
struct Case {
    name: &'static str,
    grammar: &'static str,
    corpus: Corpus,
    /// If set, the corpus is cut at line ends into sources of about this many bytes.
    piece: Option<usize>,
}

const fn whole(name: &'static str, grammar: &'static str, corpus: Corpus) -> Case {
    let piece = None;
    Case {
        name,
        grammar,
        corpus,
        piece,
    }
}

const fn pieces(name: &'static str, grammar: &'static str, corpus: Corpus, bytes: usize) -> Case {
    let piece = Some(bytes);
    Case {
        name,
        grammar,
        corpus,
        piece,
    }
}

/// The cases of the mean. The first three count together, as JSON.
const LANGUAGES: &[Case] = &[
    whole("tokens-twitter", "json", Corpus::Twitter),
    whole("tokens-citm_catalog", "json", Corpus::Citm),
    whole("tokens-canada", "json", Corpus::Canada),
    whole("tokens-c", "c", Corpus::C),
    whole("tokens-rust", "rust", Corpus::Rust),
    whole("tokens-sql", "sql", Corpus::Sql),
    whole("tokens-python", "python", Corpus::Python),
    whole("tokens-js", "js", Corpus::Js),
    whole("tokens-minified-js", "js", Corpus::MinifiedJs),
];

const OTHERS: &[Case] = &[
    whole("tokens-toml", "toml", Corpus::Toml),
    whole("tokens-css", "css", Corpus::Css),
    whole("tokens-asm", "asm", Corpus::Asm),
    whole("tokens-russian-words", "prose", Corpus::Russian),
    whole("tokens-c-fields", "c_fields", Corpus::C),
    whole("tokens-c-callbacks", "c_callbacks", Corpus::C),
    whole("tokens-c-line-ends", "c_line_ends", Corpus::C),
    whole("tokens-c-trivia", "c_trivia", Corpus::C),
    pieces("tokens-json-100", "json", Corpus::Twitter, 100),
    pieces("tokens-c-100", "c", Corpus::C, 100),
    pieces("tokens-sql-100", "sql", Corpus::Sql, 100),
    pieces("tokens-sql-1000", "sql", Corpus::Sql, 1000),
];

const EDIT: &str = "tokens-edit";

/// The names that select a part of the section.
pub fn names() -> impl Iterator<Item = &'static str> {
    LANGUAGES
        .iter()
        .chain(OTHERS)
        .map(|case| case.name)
        .chain([EDIT])
}

pub fn run(field: &Field, options: &Options) -> Result<()> {
    let mut chosen: Vec<_> = names()
        .filter(|name| options.names.iter().any(|it| it == name))
        .collect();
    if chosen.is_empty() {
        chosen.extend(names());
    }
    if chosen != [EDIT] {
        relex(field, &chosen, options.budget)?;
    }
    if chosen.contains(&EDIT) {
        edit(field, options.budget)?;
    }
    Ok(())
}

fn relex(field: &Field, chosen: &[&str], budget: Duration) -> Result<()> {
    let has_mean = LANGUAGES.iter().all(|case| chosen.contains(&case.name));
    let (mut rows, mut over_logos) = (Vec::new(), Vec::new());
    for case in LANGUAGES
        .iter()
        .chain(OTHERS)
        .filter(|case| chosen.contains(&case.name))
    {
        let texts = texts(field, case)?;
        let [tokens, next, logos] = compare(field, case, &texts, budget)
            .with_context(|| format!("in the case {}", case.name))?;
        let bytes = texts.iter().map(|text| text.len()).sum();
        over_logos.push(logos / tokens);
        rows.push(vec![
            case.name.trim_start_matches("tokens-").to_owned(),
            ratio(logos / tokens),
            ratio(next / tokens),
            table::throughput(bytes, tokens),
        ]);
        if has_mean && rows.len() == LANGUAGES.len() {
            let json = geometric_mean(over_logos.drain(..3));
            let mean = geometric_mean(over_logos.drain(..).chain([json]));
            rows.push(vec![
                "geometric mean, with JSON once".to_owned(),
                ratio(mean),
            ]);
        }
    }
    table::print(
        "A whole text into arrays",
        "The speed of `Tokens::relex` over a loop on `next` that fills the same arrays, with memory\n\
         reused on both sides. A number in a case's name is the size of its sources in bytes.",
        &["case", "over logos", "over lexgen's next", "Tokens"],
        &rows,
    );
    Ok(())
}

/// The best times of `Tokens`, of lexgen's loop and of logos's.
fn compare(
    field: &Field,
    case: &Case,
    texts: &[&'static str],
    budget: Duration,
) -> Result<[f64; 3]> {
    let tokens = field
        .tokens
        .lexers
        .iter()
        .find(|(name, _)| *name == case.grammar);
    let [next, logos] = field
        .competitors()
        .map(|each| each.lexer(case.grammar).arrays);
    let mut all = [
        tokens.context("the grammar has no `Tokens`")?.1,
        next,
        logos,
    ]
    .map(|new| new());
    for text in texts {
        let [tokens, next, logos] = all.each_mut().map(|arrays| {
            arrays.fill(text);
            arrays.entries()
        });
        agree("`Tokens`", &tokens, &logos)?;
        agree("lexgen", &next, &logos)?;
    }
    let job = |arrays: Box<dyn Arrays>| {
        let arrays = RefCell::new(arrays);
        move || {
            let mut arrays = arrays.borrow_mut();
            texts.iter().map(|text| arrays.fill(black_box(text))).sum()
        }
    };
    Ok(race(budget, all.map(job)))
}

/// Times typing a character in the middle of the C corpus, and deleting it again.
fn edit(field: &Field, budget: Duration) -> Result<()> {
    let old: &str = Corpus::C.text()?.leak();
    let (editor, bytes) = retained_heap(|| (field.tokens.c_editor)(old));
    let editor = RefCell::new(editor);
    let entries = editor.borrow().entries();
    let long = entries
        .iter()
        .map(|entry| &entry.1)
        .find(|span| span.start >= old.len() / 2 && span.len() > 3);
    let at = long.context("the corpus is too short")?.start + 1;
    let mut rows = Vec::new();
    for (name, typed) in [
        ("a letter, which lengthens a token", "x"),
        ("a space, which splits a token", " "),
    ] {
        let new: &str = [&old[..at], typed, &old[at..]].concat().leak();
        editor.borrow_mut().edit(new, at..at, 1);
        agree(
            "`edit`",
            &editor.borrow().entries(),
            &(field.tokens.c_editor)(new).entries(),
        )?;
        editor.borrow_mut().edit(old, at..at + 1, 0);
        let there_and_back = || {
            let mut editor = editor.borrow_mut();
            editor.edit(new, at..at, 1) + editor.edit(old, at..at + 1, 0)
        };
        let relex = || editor.borrow_mut().fill(old);
        let [both, relex] = race::<2>(budget, [&there_and_back as &dyn Fn() -> u64, &relex]);
        rows.push(vec![
            name.to_owned(),
            ratio(2.0 * relex / both),
            table::time(both / 2.0),
        ]);
    }
    let note = format!(
        "The speed of `Tokens::edit` over `relex`, for one character in the middle of {} of C.\n\
         That `Tokens` holds {:.1} bytes for each token.",
        table::size(old.len()),
        bytes as f64 / entries.len() as f64,
    );
    table::print("An edit", &note, &["typed", "over relex", "edit"], &rows);
    Ok(())
}

fn texts(field: &Field, case: &Case) -> Result<Vec<&'static str>> {
    let mut text = case.corpus.text()?;
    if case.grammar == "js" {
        text = (field.tokens.plain_javascript)(&text);
    }
    let mut rest: &str = text.leak();
    let Some(bytes) = case.piece else {
        return Ok(vec![rest]);
    };
    // Lines are 40 bytes long or so, and a piece ends with the one that reaches its size.
    let shortest = bytes - 20;
    let mut texts = Vec::new();
    while let Some(more) = rest.bytes().skip(shortest).position(|byte| byte == b'\n') {
        let piece;
        (piece, rest) = rest.split_at(shortest + more + 1);
        texts.push(piece);
    }
    Ok(texts)
}
