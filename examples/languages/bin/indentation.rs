//! Prints the tokens of a language like Python, with `Indent` and `Dedent` around its blocks.
//!
//! `cargo run --example indentation [FILE]`

#[expect(dead_code, reason = "`print` takes a plain scanner")]
#[path = "../../common/mod.rs"]
mod common;
#[path = "../indentation.rs"]
mod grammar;

use std::io::{self, Write};

const SAMPLE: &str = "\
while n:
    if f(n,
  1):

# This comment closes no block.
        n -= 1
done
";

fn main() -> std::process::ExitCode {
    common::run(SAMPLE, print)
}

fn print(source: &str, out: &mut dyn Write) -> io::Result<bool> {
    let mut is_clean = true;
    for (place, item) in grammar::Layout::new(source) {
        let place = place.to_string();
        is_clean &= item.is_ok();
        match item {
            Ok(token) => writeln!(out, "{place:<8} {token:?}")?,
            Err(fault) => writeln!(out, "{place:<8} error: {fault}")?,
        }
    }
    Ok(is_clean)
}

#[cfg(test)]
mod tests {
    use super::grammar::{Layout, Token};
    use super::*;

    /// Names and layout only, with braces for blocks and `;` for the end of a statement.
    fn outline(source: &str) -> String {
        let words = Layout::new(source).filter_map(|(_, item)| match item.unwrap() {
            Token::Name(name) => Some(name),
            Token::Newline => Some(";"),
            Token::Indent => Some("{"),
            Token::Dedent => Some("}"),
            _ => None,
        });
        words.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn margins_open_and_close_blocks_with_any_line_end() {
        for (source, expected) in [
            (SAMPLE, "while n ; { if f n ; { n ; } } done ;"),
            ("", ""),
            ("a\n b\n  c", "a ; { b ; { c ; } }"),
            ("a\n\tb\n\t c\n\td\n", "a ; { b ; { c ; } d ; }"),
            ("a\n   \n  # c\nb\n  ", "a ; b ;"),
            ("a \\\n   b\nc", "a b ; c ;"),
            ("a [\n  b, (\n c)]\nd", "a b c ; d ;"),
            ("a '(#'\nb", "a ; b ;"),
            ("\u{FEFF} a", "{ a ; }"),
        ] {
            for end in ["\n", "\r\n", "\r"] {
                let source = source.replace('\n', end);
                assert_eq!(outline(&source), expected, "{source:?}");
            }
        }
    }

    #[test]
    fn faults_are_printed_with_their_places() {
        for (source, line) in [
            (
                "a\n  b\n c",
                "3:2      error: the indentation matches no outer block",
            ),
            (
                "a\n\tb\n    c",
                "3:5      error: the indentation matches no outer block",
            ),
            (
                "a (\nb]",
                "2:2      error: `]` does not close the `(` at 1:3",
            ),
            ("a)", "1:2      error: `)` closes nothing"),
            ("a {\nb", "1:3      error: `{` is never closed"),
            ("a 'b\nc", "1:3      error: unterminated Str"),
        ] {
            let mut out = Vec::new();
            assert!(!print(source, &mut out).unwrap());
            let printed = String::from_utf8(out).unwrap();
            assert!(printed.lines().any(|each| each == line), "{printed}");
        }
    }
}
