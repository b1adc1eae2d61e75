//! `lexgen check`.

mod fast;

use std::io::{self, Write};

use lexgen_codegen::Compiled;
use lexgen_codegen::diagnostic::quoted;
use lexgen_core::StateId;
use lexgen_core::lexer_dfa::Overlap;

use crate::failure::{Outcome, note};
use crate::file::File;
use crate::show::{counted, described};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    file: File,
}

pub fn run(args: &Args, out: &mut impl Write) -> Outcome {
    let lexers = match args.file.name {
        Some(_) => vec![args.file.compile()?],
        None => args.file.read()?.compile_all()?,
    };
    if lexers.is_empty() {
        note("`cfg` switches off every lexer, so none was checked");
    }
    for (index, lexer) in lexers.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        sizes(lexer, out)?;
        overlaps(lexer, out)?;
        fast::report(lexer, out)?;
    }
    Ok(())
}

fn sizes(
    Compiled {
        definition,
        checked,
        ..
    }: &Compiled,
    out: &mut impl Write,
) -> io::Result<()> {
    let states = checked
        .lexer_dfa
        .dfa
        .states()
        .filter(|&state| state > StateId::HOLDS);
    writeln!(
        out,
        "{}: {}, {}, {}, {} of symbols",
        definition.ident,
        counted(checked.rules.len(), "rule"),
        counted(checked.modes.len(), "mode"),
        counted(states.count(), "state"),
        counted(checked.lexer_dfa.alphabet.count(), "class"),
    )
}

fn overlaps(lexer: &Compiled, out: &mut impl Write) -> io::Result<()> {
    let mut overlaps: Vec<_> = lexer.checked.lexer_dfa.overlaps.iter().collect();
    overlaps.sort_by_key(|overlap| (overlap.loser, overlap.winner));
    writeln!(out, "\noverlaps")?;
    if overlaps.is_empty() {
        writeln!(out, "  none: no text matches two rules")?;
    }
    for Overlap {
        winner,
        loser,
        example,
    } in overlaps
    {
        let (winner, loser) = (described(lexer, *winner), described(lexer, *loser));
        writeln!(out, "  {winner} wins over {loser} on {}", quoted(example))?;
    }
    Ok(())
}
