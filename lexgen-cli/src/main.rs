//! The `lexgen` command: arguments, files and the terminal. The library does the work.

#![forbid(unsafe_code)]

mod terminal {
    pub mod arguments;
    pub mod failure;
    pub mod files;
}

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;
use lexgen_cli::samples::Coverage;
use lexgen_cli::show::counted;
use lexgen_cli::{check, explain, generate, graph, samples, tokens};
use lexgen_codegen::build;
use lexgen_core::reference::Simplify;

use terminal::arguments::{self, Command, Format};
use terminal::failure::{Failure, Outcome, note, warn};
use terminal::files;

fn main() -> ExitCode {
    let out = &mut BufWriter::new(io::stdout().lock());
    let outcome = match Command::parse() {
        Command::Generate(args) => generate(&args, out),
        Command::Check(file) => check(&file, out),
        Command::Tokens(args) => tokens(&args, out),
        Command::Explain(args) => explain(&args, out),
        Command::Graph(args) => graph(&args, out),
        Command::Samples(args) => samples(&args, out),
    };
    match out.flush().map_err(Failure::from).and(outcome) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

fn generate(args: &arguments::Generate, out: &mut impl Write) -> Outcome {
    let code = args.file.read()?.generate(args.file.name.as_deref())?;
    match (files::named(&args.output), args.check) {
        (Some(path), true) => {
            let old = files::read_if_present(path)?;
            generate::compare(old.as_deref(), &code).map_err(|staleness| {
                Failure::negative(format!("{} {staleness}", path.display()))
                    .with_help("run the same command without `--check`")
            })
        }
        (Some(path), false) => Ok(build::write(path, &code, &args.file.path)?),
        (None, true) => Err(Failure::usage(
            "`--check` needs a file to compare with, and `-o -` is standard output",
        )),
        (None, false) => Ok(out.write_all(code.as_bytes())?),
    }
}

fn check(file: &arguments::LexerFile, out: &mut impl Write) -> Outcome {
    let source = file.read()?;
    let lexers = match &file.name {
        Some(name) => vec![source.compile(Some(name))?],
        None => source.compile_all()?,
    };
    if lexers.is_empty() {
        note("`cfg` switches off every lexer, so none was checked");
    }
    for (index, lexer) in lexers.iter().enumerate() {
        let separator = if index == 0 { "" } else { "\n" };
        write!(out, "{separator}{}", check::Report::new(lexer))?;
    }
    out.flush()?;
    for warning in lexers.iter().flat_map(check::warnings) {
        warn(&file.path, source.text(), &warning);
    }
    Ok(())
}

fn tokens(args: &arguments::Tokens, out: &mut impl Write) -> Outcome {
    let lexer = &args.file.compile()?;
    let text = &files::read_input(files::named(&args.input), lexer.checked.grammar.unit)?;
    let tokenizer = tokens::Tokenizer::new(lexer).map_err(Failure::Usage)?;
    let (mut errors, mut caveat) = (0, None);
    let rows = tokenizer.rows(text).inspect(|row| {
        errors += usize::from(row.is_error());
        caveat = caveat.take().or_else(|| row.caveat());
    });
    let rows = rows.filter(|row| args.skipped || !row.is_plain_skip());
    let written = match args.json {
        true => tokens::write_json(lexer, rows, out),
        false => tokens::write_table(lexer, text, rows, out),
    };
    // The caveat comes last, where it is seen, and also if the reader has closed the pipe.
    let written = written.and_then(|()| out.flush());
    caveat.iter().for_each(note);
    written?;
    let message = format!("the input has {}", counted(errors, "error"));
    match errors {
        0 => Ok(()),
        _ => Err(Failure::negative(message)),
    }
}

fn explain(args: &arguments::Explain, out: &mut impl Write) -> Outcome {
    let simplify = match args.no_simplify {
        true => Simplify::No,
        false => Simplify::Yes,
    };
    let explanation =
        explain::Explanation::new(&args.regex, &args.text, simplify).map_err(Failure::Usage)?;
    write!(out, "{explanation}")?;
    explanation.records.map(drop).map_err(Failure::negative)
}

fn graph(args: &arguments::Graph, out: &mut impl Write) -> Outcome {
    let lexer = &args.file.compile()?;
    let options = graph::Options {
        automaton: match args.nfa {
            true => graph::Automaton::Nfa,
            false => graph::Automaton::Dfa,
        },
        is_full: args.full,
        variants: &args.only,
        modes: &args.mode,
    };
    let picture = graph::draw(lexer, &options).map_err(Failure::Usage)?;
    picture.omissions.iter().for_each(note);
    Ok(match args.format {
        Format::Dot if !args.mermaid => graph::write_dot(&picture, out),
        _ => graph::write_mermaid(&picture, out),
    }?)
}

fn samples(args: &arguments::Samples, out: &mut impl Write) -> Outcome {
    let lexer = &args.file.compile()?;
    let coverage = match args.every_class {
        true => Coverage::Classes,
        false => Coverage::Transitions,
    };
    let found = samples::search(lexer, coverage);
    match args.json {
        true => found.write_json(lexer, out)?,
        false => found.write_lines(lexer, out)?,
    }
    found.gaps(lexer).iter().for_each(note);
    Ok(())
}
