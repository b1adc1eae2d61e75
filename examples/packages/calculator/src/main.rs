//! A calculator for integers: lexgen makes the tokens, and winnow parses them.
//!
//! `cargo run -p calculator -- '2 ^ 10 - 0xFF'`

mod parser;
mod token;

use std::io::{self, Write};
use std::process::ExitCode;

/// The value of `source`, or its error with a column.
fn calculate(source: &str) -> Result<i64, String> {
    parser::evaluate(source).map_err(|diagnostic| {
        let column = 1 + source[..diagnostic.offset].chars().count();
        format!("column {column}: {}", diagnostic.message)
    })
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    if words.is_empty() {
        eprintln!("usage: calculator EXPRESSION");
        return ExitCode::from(2);
    }
    let printed = calculate(&words.join(" ".as_ref()).to_string_lossy())
        .and_then(|value| writeln!(io::stdout(), "{value}").map_err(|error| error.to_string()));
    if let Err(message) = printed {
        eprintln!("error: {message}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::calculate;

    #[test]
    fn operators_bind_as_in_arithmetic() {
        for (source, value) in [
            ("1 + 2 * 3", 7),
            ("(1 + 2) * 3", 9),
            ("10 - 4 - 3", 3),
            ("2 ^ 3 ^ 2", 512),
            ("-2 ^ 2", -4),
            ("0xFF / 2 % 100", 27),
            ("(-0x7fffffffffffffff - 1) % -1", 0),
        ] {
            assert_eq!(calculate(source), Ok(value), "{source}");
        }
    }

    #[test]
    fn errors_name_their_column_and_cause() {
        for (source, start) in [
            ("", "column 1: expected an operand, found end of input"),
            ("1 + *", "column 5: expected an operand, found `*`"),
            ("1 2", "column 3: expected end of input, found number"),
            ("(1 2", "column 4: expected `)`, found number"),
            (
                "1 + 2x",
                "column 5: invalid value for number: invalid digit `x`",
            ),
            ("1\u{A0}× 2", "column 3: unexpected character '×'"),
            ("1 / (2 - 2)", "column 3: division by zero"),
            ("2 ^ 63", "column 3: the result does not fit"),
            ("2 ^ -1", "column 3: the exponent is negative"),
            (
                "0x8000000000000000",
                "column 1: invalid value for number: number too large",
            ),
        ] {
            let diagnostic = calculate(source).unwrap_err();
            assert!(diagnostic.starts_with(start), "{source}: {diagnostic}");
        }
    }

    #[test]
    fn only_nesting_is_limited() {
        let nested = format!("{}1{}", "(".repeat(100), ")".repeat(100));
        assert_eq!(calculate(&nested), Ok(1));
        assert_eq!(calculate(&format!("{}0", "1+".repeat(20_000))), Ok(20_000));
        for opening in ["(", "-", "1^"] {
            let diagnostic = calculate(&opening.repeat(20_000)).unwrap_err();
            assert!(
                diagnostic.ends_with("deeper than the limit of 100"),
                "{diagnostic}"
            );
        }
    }
}
