//! Prints the tokens of a While program: a file, or one that computes a Fibonacci number.
//!
//! `cargo run --example while_lang [FILE]`

mod common;

use lexgen::Lexer;

/// A token of a While program.
#[allow(missing_docs)]
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip r"//[^\r\n]*")]
pub enum Token<'s> {
    #[regex("while|do|if|then|else|read|write|skip")]
    Keyword(&'s str),
    #[regex("[A-Za-z][A-Za-z0-9_]*")]
    Ident(&'s str),
    #[regex("[0-9]+")]
    Number(u64),
    #[regex(r#""(?<text>[^"\r\n]*)""#)]
    Str { text: &'s str },
    #[regex(r":=|[-+*/%]|[<>]=?|[=!]=|&&|\|\|")]
    Op(&'s str),
    #[token(";")]
    Semi,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("{")]
    Begin,
    #[token("}")]
    End,
}

const SAMPLE: &str = r#"write "Fib";
read n;
minus1 := 0;
minus2 := 1;
while n > 0 do {
    temp := minus2;
    minus2 := minus1 + minus2;
    minus1 := temp;
    n := n - 1
};
write "Result";
write minus2
"#;

fn main() -> std::process::ExitCode {
    // `run` reads the file, and exits with 1 unless the closure returns `true`.
    common::run(SAMPLE, |source, out| {
        let mut scanner = Token::lexer(source);
        let mut is_clean = true;
        while let Some(item) = scanner.next() {
            let location = scanner.location().to_string();
            is_clean &= item.is_ok();
            match item {
                Ok(token) => writeln!(out, "{location:<8} {token:?}")?,
                Err(error) => writeln!(out, "{location:<8} error: {error}")?,
            }
        }
        Ok(is_clean)
    })
}
