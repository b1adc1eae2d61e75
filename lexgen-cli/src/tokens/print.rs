//! Items as a table or as JSON.

use std::io::{self, Write};

use lexgen_codegen::Compiled;
use lexgen_codegen::model::Holds;
use serde_json::{Map, Value};

use super::places::Places;
use super::{Field, Row, What};
use crate::show;

/// The width of the column of texts. A longer text pushes the rest of its row to the right.
const TEXT_WIDTH: usize = 16;

pub fn table<'a>(
    lexer: &Compiled,
    text: &[u8],
    rows: impl Iterator<Item = Row<'a>>,
    out: &mut impl Write,
) -> io::Result<()> {
    let digits = |number: usize| number.to_string().len();
    let widest = |names: Vec<String>| {
        names
            .iter()
            .map(|name| name.chars().count())
            .max()
            .unwrap_or(0)
    };
    let modes = lexer
        .checked
        .lexer_dfa
        .dfa
        .modes()
        .map(|mode| show::mode(lexer, mode));
    let widths = [
        (digits(Places::new(text).at(text.len()).0) + 4).max("place".len()),
        2 * digits(text.len()) + 2,
        widest(modes.collect()),
        widest(
            lexer
                .checked
                .ids()
                .map(|id| show::rule(lexer, id))
                .collect(),
        )
        .max("(error)".len()),
        TEXT_WIDTH,
        0,
    ];
    let has_modes = lexer.checked.modes.len() > 1;
    let mut print = |cells: [String; 6]| {
        let cells = cells.iter().zip(widths).enumerate();
        let cells = cells.filter(|(index, _)| has_modes || *index != 2);
        let cells: Vec<_> = cells
            .map(|(_, (cell, width))| format!("{cell:width$}"))
            .collect();
        writeln!(out, "{}", cells.join("  ").trim_end())
    };
    print(["place", "span", "mode", "token", "text", "fields"].map(str::to_owned))?;
    for row in rows {
        let (name, mut details) = match row.what {
            What::Token(name, fields) => (name, fields.iter().filter_map(assignment).collect()),
            What::Skipped => ("(skip)", Vec::new()),
            What::Error(message) => ("(error)", vec![message]),
        };
        details.extend(
            row.callbacks
                .iter()
                .map(|f| format!("callback `{f}` would run")),
        );
        print([
            format!("{}:{}", row.line, row.column),
            format!("{:?}", row.span),
            show::mode(lexer, row.mode),
            name.to_owned(),
            show::literal(row.text),
            details.join(", "),
        ])?;
    }
    Ok(())
}

/// `name = value`. An unnamed field would only repeat the token's text.
fn assignment(field: &Field) -> Option<String> {
    let name = field.name.as_ref()?;
    let texts: Vec<_> = field.texts.iter().map(|text| show::literal(text)).collect();
    Some(match (field.holds, texts.first()) {
        (Holds::Vec, _) => format!("{name} = [{}]", texts.join(", ")),
        (_, Some(only)) => format!("{name} = {only}"),
        (_, None) => format!("{name} = None"),
    })
}

pub fn object(lexer: &Compiled, row: &Row) -> Map<String, Value> {
    let mut object = Map::new();
    let mut add = |key: &str, value: Value| object.insert(key.to_owned(), value);
    match &row.what {
        What::Token(name, _) => add("token", (*name).into()),
        What::Skipped => add("skip", true.into()),
        What::Error(message) => add("error", message.as_str().into()),
    };
    add("text", show::json(row.text));
    add("start", row.span.start.into());
    add("end", row.span.end.into());
    add("line", row.line.into());
    add("column", row.column.into());
    add("mode", show::mode(lexer, row.mode).into());
    if let What::Token(_, fields) = &row.what {
        add("fields", fields.iter().map(member).collect());
    }
    if !row.callbacks.is_empty() {
        add("callbacks", row.callbacks.into());
    }
    object
}

fn member<'f>(field: &'f Field) -> (&'f str, Value) {
    let mut texts = field.texts.iter().map(|text| show::json(text));
    let value = match field.holds {
        Holds::Vec => texts.collect(),
        Holds::One | Holds::Option => texts.next().into(),
    };
    (field.name.as_deref().unwrap_or("0"), value)
}
