//! Rows as JSON.

use std::io::{self, Write};

use lexgen_codegen::Compiled;
use lexgen_codegen::model::Holds;

use super::{Row, RowKind};
use crate::show::{self, Json};

/// Prints `rows` as an array with an object on each line.
pub fn write_json<'a>(
    lexer: &Compiled,
    rows: impl Iterator<Item = Row<'a>>,
    out: &mut impl Write,
) -> io::Result<()> {
    let modes = show::modes(lexer);
    show::write_json_array(rows, out, |row, out| {
        match &row.kind {
            RowKind::Token(name) => write!(out, r#""token":{}"#, Json::of(name)),
            RowKind::Skipped => write!(out, r#""skip":true"#),
            RowKind::Error { message, at } => {
                let (message, start, end) = (Json::of(message), at.start, at.end);
                write!(out, r#""error":{message},"at":[{start},{end}]"#)
            }
        }?;
        let Row { line, column, .. } = row;
        let (text, start, end) = (Json(row.text()), row.span.start, row.span.end);
        let mode = Json::of(&modes[row.mode.index()]);
        write!(out, r#","text":{text},"start":{start},"end":{end}"#)?;
        write!(out, r#","line":{line},"column":{column},"mode":{mode}"#)?;
        if let RowKind::Token(_) = row.kind {
            write_fields(&row, out)?;
        }
        if !row.callbacks().is_empty() {
            write!(out, r#","callbacks":"#)?;
            write_list(row.callbacks().iter().map(Json::of), out)?;
        }
        Ok(())
    })
}

fn write_fields(row: &Row, out: &mut impl Write) -> io::Result<()> {
    write!(out, r#","fields":{{"#)?;
    for (index, (field, mut texts)) in row.fields().enumerate() {
        let comma = if index == 0 { "" } else { "," };
        let name = field.name().unwrap_or_else(|| index.to_string());
        write!(out, "{comma}{}:", Json::of(&name))?;
        match field.holds {
            Holds::Vec => write_list(texts.map(Json), out),
            Holds::One | Holds::Option => match texts.next() {
                Some(only) => write!(out, "{}", Json(only)),
                None => write!(out, "null"),
            },
        }?;
    }
    write!(out, "}}")
}

fn write_list<'t>(texts: impl Iterator<Item = Json<'t>>, out: &mut impl Write) -> io::Result<()> {
    write!(out, "[")?;
    for (index, text) in texts.enumerate() {
        write!(out, "{}{text}", if index == 0 { "" } else { "," })?;
    }
    write!(out, "]")
}
