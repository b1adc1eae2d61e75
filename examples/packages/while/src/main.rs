//! Runs a While program: lexgen makes the tokens, and LALRPOP the tree.
//!
//! `echo 10 | cargo run -p while-lang while/fib.while`

mod ast;
mod diagnostic;
mod machine;
#[cfg(test)]
mod tests;
mod token;

lalrpop_util::lalrpop_mod!(grammar);

use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use diagnostic::Diagnostic;
use machine::Machine;
use token::Token;

fn run(source: &str, input: impl BufRead, output: impl Write) -> Result<(), Diagnostic> {
    let program = grammar::ProgramParser::new().parse(Token::lexer(source).triples())?;
    Machine::new(input, output).run(&program)
}

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("usage: while-lang FILE");
        return ExitCode::from(2);
    };
    let source = match std::fs::read_to_string(&path) {
        Ok(source) => source,
        Err(error) => {
            eprintln!("error: {}: {error}", path.display());
            return ExitCode::from(2);
        }
    };
    if let Err(diagnostic) = run(&source, io::stdin().lock(), io::stdout().lock()) {
        eprintln!("error: {}:{}", path.display(), diagnostic.show(&source));
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
