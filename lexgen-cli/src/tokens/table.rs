//! Rows as a table.

use std::fmt::{self, Display};
use std::io::{self, Write};

use lexgen_codegen::Compiled;
use lexgen_codegen::model::Holds;
use syn::ext::IdentExt;

use super::lines::Lines;
use super::{Row, RowKind};
use crate::show::{self, Literal};

/// The width of the column of texts. A longer text pushes the rest of its row to the right.
const TEXT_WIDTH: usize = 16;

/// Prints `rows`, which are those of `text`, under a heading.
pub fn write_table<'a>(
    lexer: &Compiled,
    text: &[u8],
    rows: impl Iterator<Item = Row<'a>>,
    out: &mut impl Write,
) -> io::Result<()> {
    let modes = show::modes(lexer);
    let table = Table::new(lexer, &modes, text);
    table.write_start(["place", "span", "mode", "token"], out)?;
    writeln!(out, "{:TEXT_WIDTH$}  fields", "text")?;
    for row in rows {
        let name = match row.kind {
            RowKind::Token(name) => name,
            RowKind::Skipped => "(skip)",
            RowKind::Error { .. } => "(error)",
        };
        let (place, span) = (
            format!("{}:{}", row.line, row.column),
            format!("{:?}", row.span),
        );
        table.write_start([&place, &span, &modes[row.mode.index()], name], out)?;
        writeln!(out, "{}{}", Literal(row.text()), Details(&row))?;
    }
    Ok(())
}

/// The widths of the columns before the text. A lexer with one mode has no column for it.
struct Table([Option<usize>; 4]);

impl Table {
    fn new(lexer: &Compiled, modes: &[String], text: &[u8]) -> Self {
        let digits = |number: usize| number.to_string().len();
        let width = |name: &String| name.chars().count();
        let (last_line, _) = Lines::new(text).locate(text.len());
        let variants = lexer.definition.variants.iter();
        let names = variants.map(|variant| width(&variant.ident.unraw().to_string()));
        Self([
            // A place is a line, a colon and room for a column of three digits.
            Some((digits(last_line) + 4).max("place".len())),
            Some(2 * digits(text.len()) + 2),
            modes.iter().map(width).max().filter(|_| modes.len() > 1),
            names.chain(["(error)".len()]).max(),
        ])
    }

    fn write_start(&self, cells: [&str; 4], out: &mut impl Write) -> io::Result<()> {
        for (cell, width) in cells.into_iter().zip(self.0) {
            if let Some(width) = width {
                write!(out, "{cell:width$}  ")?;
            }
        }
        Ok(())
    }
}

/// The last column of a row, with the padding before it. Both are left out if it is empty.
struct Details<'r>(&'r Row<'r>);

impl Display for Details<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = self.0;
        let mut is_first = true;
        let mut write = |f: &mut fmt::Formatter<'_>, detail: fmt::Arguments| {
            if std::mem::take(&mut is_first) {
                let padding = padding(row.text());
                write!(f, "{:padding$}  {detail}", "")
            } else {
                write!(f, ", {detail}")
            }
        };
        if let RowKind::Error { message, .. } = &row.kind {
            write(f, format_args!("{message}"))?;
        }
        // A field that takes the whole match would only repeat the token's text.
        for (index, (field, texts)) in row.fields().enumerate().filter(|_| !row.has_whole_match()) {
            let name = field.name().unwrap_or_else(|| index.to_string());
            write(f, format_args!("{name} = "))?;
            write_values(field.holds, texts, f)?;
        }
        for function in row.callbacks() {
            write(f, format_args!("callback `{function}` would run"))?;
        }
        Ok(())
    }
}

/// How many spaces fill the column of texts after `text`.
fn padding(text: &[u8]) -> usize {
    // A text of this many bytes fills the column, so a long one is not printed just to be measured.
    match text.len() < TEXT_WIDTH * size_of::<char>() {
        true => TEXT_WIDTH.saturating_sub(Literal(text).to_string().chars().count()),
        false => 0,
    }
}

fn write_values<'t>(
    holds: Holds,
    mut texts: impl Iterator<Item = &'t [u8]>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    if holds == Holds::Vec {
        return f.debug_list().entries(texts.map(Literal)).finish();
    }
    match texts.next() {
        Some(only) => Literal(only).fmt(f),
        None => f.write_str("None"),
    }
}
