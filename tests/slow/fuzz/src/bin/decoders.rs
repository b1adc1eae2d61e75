//! `escapes` and `lexgen::decode` on any bytes: no panic, errors inside their token, and the values that
//! serde_json and the standard library give.

#![no_main]

use std::borrow::Cow;

use lexgen::{Escapes, Lexer, decode};

/// Uses every kind of escape that no preset has.
const DIALECT: Escapes = Escapes::JSON
    .simple("\n", "é")
    .skip_whitespace("z")
    .latin1("", 8, 1..=3)
    .byte("x{}", 3, 2..=9)
    .code_point("u{}", 16, 1..=usize::MAX)
    .extended_utf8(0x7FFF_FFFF)
    .forbid("é")
    .doubled('\'')
    .strip_unknown();

/// Decodes `$text` into each kind of field, checks the errors, and gives the value of the text field.
macro_rules! unescape {
    ($escapes:expr, $text:ident) => {{
        #[derive(Lexer)]
        #[lexer(utf8 = false)]
        enum Literal<'s> {
            #[regex("t(?<text>(?s-u:.)*)")]
            Text(#[lexer(escapes = $escapes)] Cow<'s, str>),
            #[regex("b(?<text>(?s-u:.)*)")]
            Bytes(#[lexer(escapes = $escapes)] Cow<'s, [u8]>),
            #[regex("c(?<text>(?s-u:.)*)")]
            Char(#[lexer(escapes = $escapes)] char),
        }
        let [text, _, _] = b"tbc".map(|letter| {
            let source = [&[letter], $text].concat();
            match Literal::lexer(&source).next().expect("there is a token") {
                Ok(Literal::Text(text)) => Some(text.as_bytes().to_vec()),
                Ok(Literal::Bytes(bytes)) => Some(bytes.into_owned()),
                Ok(Literal::Char(character)) => Some(character.to_string().into_bytes()),
                Err(error) => {
                    assert_eq!(error.span(), 0..source.len());
                    assert!(error.at().start >= 1 && source.get(error.at()).is_some());
                    assert!(!error.to_string().contains(char::is_control));
                    None
                }
            }
        });
        text
    }};
}

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    unescape!(Escapes::RUST, text);
    unescape!(Escapes::C, text);
    unescape!(Escapes::PYTHON, text);
    unescape!(DIALECT, text);
    let json = unescape!(Escapes::JSON, text);
    let expected = serde_json::from_slice::<String>(&[b"\"", text, b"\""].concat()).ok();
    // A raw quote or control character is for the regex to refuse.
    if expected.is_some() || !text.iter().any(|&byte| byte == b'"' || byte < b' ') {
        assert_eq!(json, expected.map(String::into_bytes));
    }
    check_numbers(text);
});

fn check_numbers(text: &[u8]) {
    let plain = String::from_utf8_lossy(text).replace('_', "");
    // A sign must come first, and a prefix or a word such as `inf` must be in one piece.
    let is_comparable = !text.starts_with(b"_") && !plain.contains(['n', 'N', 'x', 'X', 'o', 'O']);
    let (hex, octal, binary) = (decode::hex(text), decode::octal(text), decode::binary(text));
    let (integer, double, single) = (
        decode::number(text),
        decode::number(text),
        decode::number(text),
    );
    let as_float = decode::hex::<f32>(text);
    if !is_comparable {
        return;
    }
    assert_eq!(hex.clone().ok(), i128::from_str_radix(&plain, 16).ok());
    assert_eq!(octal.ok(), i16::from_str_radix(&plain, 8).ok());
    assert_eq!(binary.ok(), i8::from_str_radix(&plain, 2).ok());
    if let Ok(value) = hex {
        assert_eq!(as_float, Ok(value as f32));
    }
    if !plain.contains(['b', 'B']) {
        assert_eq!(integer.ok(), plain.parse::<i64>().ok());
    }
    assert_eq!(
        double.ok(),
        plain.parse::<f64>().ok().filter(|value| value.is_finite())
    );
    assert_eq!(
        single.ok(),
        plain.parse::<f32>().ok().filter(|value| value.is_finite())
    );
}
