//! Fields that decode their text: `escapes`, `lexgen::decode`, and the places of their errors.

mod dialects;
mod error_places;
mod escaped_fields;
mod numbers;
mod presets;
mod tables;
mod unnamed_fields;

use fastrand::Rng;
use lexgen::Span;

/// A value, or the part of the text that is bad and the error's message.
type Decoded<T> = Result<T, (Span, String)>;

/// Decodes a whole text into each kind of field.
struct Decoder {
    text: fn(&str) -> Decoded<String>,
    bytes: fn(&str) -> Decoded<Vec<u8>>,
    char: fn(&str) -> Decoded<char>,
}

/// The [`Decoder`] for a constant of type `Escapes`. A letter before the text picks the kind of field.
macro_rules! decoder {
    ($escapes:expr) => {{
        #[derive(lexgen::Lexer)]
        enum Literal {
            #[regex("t(?<text>(?s:.)*)")]
            Text(#[lexer(escapes = $escapes)] String),
            #[regex("b(?<text>(?s:.)*)")]
            Bytes(#[lexer(escapes = $escapes)] Vec<u8>),
            #[regex("c(?<text>(?s:.)*)")]
            Char(#[lexer(escapes = $escapes)] char),
        }
        $crate::Decoder {
            text: |text| $crate::decode_as!(Literal::Text, 't', text),
            bytes: |text| $crate::decode_as!(Literal::Bytes, 'b', text),
            char: |text| $crate::decode_as!(Literal::Char, 'c', text),
        }
    }};
}
use decoder;

macro_rules! decode_as {
    ($token:ident::$variant:ident, $letter:literal, $text:ident) => {{
        let source = format!("{}{}", $letter, $text);
        match $token::lexer(&source).next().unwrap() {
            Ok($token::$variant(value)) => Ok(value),
            Ok(_) => panic!("another variant matched"),
            Err(error) => {
                assert_eq!(error.kind(), lexgen::ErrorKind::InvalidValue);
                assert_eq!(error.span(), 0..source.len());
                assert!(source.get(error.at()).is_some(), "{error:?}");
                Err((error.at().start - 1..error.at().end - 1, error.to_string()))
            }
        }
    }};
}
use decode_as;

/// Up to `most` of `fragments`, chosen at random and joined.
fn random_text(rng: &mut Rng, fragments: &[&str], most: usize) -> String {
    let count = rng.usize(..=most);
    (0..count)
        .map(|_| fragments[rng.usize(..fragments.len())])
        .collect()
}
