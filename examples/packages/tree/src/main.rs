//! Prints the lossless syntax tree of S-expressions: lexgen makes the tokens, and rowan the tree.
//!
//! `echo '(+ 1 2) ; three' | cargo run -p tree`

mod parser;
mod syntax;

use std::io::{self, Write};
use std::process::ExitCode;

/// Prints the tree of standard input and its errors, and returns whether it had none.
fn run() -> io::Result<bool> {
    let source = io::read_to_string(io::stdin())?;
    if u32::try_from(source.len()).is_err() {
        return Err(io::Error::other("a rowan tree holds less than 4 GiB"));
    }
    let (tree, diagnostics) = parser::parse(&source);
    write!(io::stdout().lock(), "{tree:#?}")?;
    for (at, message) in &diagnostics {
        eprintln!("error at byte {at}: {message}");
    }
    Ok(diagnostics.is_empty())
}

fn main() -> ExitCode {
    match run() {
        Ok(is_clean) => ExitCode::from(u8::from(!is_clean)),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::parser::parse;

    #[test]
    fn the_tree_has_every_token_under_its_kind() {
        let expected = r#"Root@0..15
  List@0..12
    Open@0..1 "("
    Symbol@1..2 "-"
    Space@2..3 " "
    Number@3..5 "-1"
    List@5..10
      Open@5..6 "("
      Str@6..9 "\"a\""
      Close@9..10 ")"
    Error@10..11 "@"
    Close@11..12 ")"
  Comment@12..15 "; b"
"#;
        assert_eq!(format!("{:#?}", parse(r#"(- -1("a")@); b"#).0), expected);
    }

    #[test]
    fn the_tree_spells_its_source_whatever_the_diagnostics() {
        let deep = format!("{}{}", "(".repeat(20_000), ")".repeat(20_000));
        let too_large = "0 invalid value for number: number too large to fit in target type";
        for (source, expected) in [
            ("", &[][..]),
            ("\u{FEFF}(é ; c\r\n\t1)\r\n", &[]),
            ("a)", &["1 `)` closes nothing"]),
            (
                "(a\n \"b\n",
                &["0 `(` is never closed", "4 unterminated str"],
            ),
            ("9223372036854775808", &[too_large]),
            (&deep, &["200 lists nest deeper than the limit of 200"]),
        ] {
            let (tree, diagnostics) = parse(source);
            assert_eq!(tree.to_string(), source);
            let shown = diagnostics
                .iter()
                .map(|(at, message)| format!("{at} {message}"));
            assert_eq!(shown.collect::<Vec<_>>(), expected);
        }
    }
}
