//! `lexgen tokens`.

mod fields;
mod input;
mod places;
mod print;

use std::io::Write;
use std::ops::Range;
use std::path::PathBuf;

use lexgen_codegen::Compiled;
use lexgen_core::ModeId;

use crate::failure::{Failure, Outcome};
use crate::file::File;
use crate::scan::{Item, Scan};
use crate::show;
use fields::{Field, Maker};
use places::Places;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    file: File,
    /// The text to lex [default: standard input]
    input: Option<PathBuf>,
    /// Print a JSON array, with an object for each token or error
    #[arg(long)]
    json: bool,
    /// Also print what the skip rules drop
    #[arg(long)]
    skipped: bool,
}

/// All that is printed of an item.
struct Row<'a> {
    line: usize,
    column: usize,
    span: Range<usize>,
    text: &'a [u8],
    mode: ModeId,
    what: What<'a>,
    /// The user's functions that would have run.
    callbacks: &'a [String],
}

enum What<'a> {
    Token(&'a str, Vec<Field<'a>>),
    Skipped,
    Error(String),
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let lexer = &args.file.compile()?;
    let text = &input::read(args.input.as_deref(), lexer.checked.grammar.unit)?;
    let makers = Maker::of_each_rule(lexer)?;
    let (mut scan, mut places) = (Scan::new(lexer, text, ModeId::MAIN), Places::new(text));
    let mut errors = 0;
    let rows = std::iter::from_fn(|| {
        let item = scan.next()?;
        let maker = item.rule.map(|rule| &makers[rule.index()]);
        let (line, column) = places.at(item.span.start);
        let what = what(&mut scan, text, &item, maker);
        errors += usize::from(matches!(what, What::Error(_)));
        Some(Row {
            line,
            column,
            text: &text[item.span.clone()],
            span: item.span,
            mode: item.mode,
            what,
            callbacks: maker.map_or(&[], |maker| &maker.callbacks),
        })
    });
    let is_shown =
        |row: &Row| args.skipped || !matches!(row.what, What::Skipped) || !row.callbacks.is_empty();
    print(args, lexer, text, rows.filter(is_shown), out)?;
    match errors {
        0 => Ok(()),
        _ => Err(Failure::negative(format!(
            "the input has {}",
            show::counted(errors, "error")
        ))),
    }
}

/// As in the runtime, a field that does not parse is reported before a change of mode that fails.
fn what<'a>(scan: &mut Scan, text: &'a [u8], item: &Item, maker: Option<&'a Maker>) -> What<'a> {
    let made = maker.and_then(|maker| maker.make(scan.tokenizer(), text, &item.span));
    match (made, scan.message(item)) {
        (Some(Err(message)), _) | (_, Some(message)) => What::Error(message),
        (Some(Ok((name, fields))), None) => What::Token(name, fields),
        (None, None) => What::Skipped,
    }
}

fn print<'a>(
    args: &Args,
    lexer: &Compiled,
    text: &[u8],
    rows: impl Iterator<Item = Row<'a>>,
    out: &mut impl Write,
) -> std::io::Result<()> {
    match args.json {
        true => show::json_array(rows.map(|row| print::object(lexer, &row)), out),
        false => print::table(lexer, text, rows, out),
    }
}
