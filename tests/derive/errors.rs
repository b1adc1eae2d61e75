//! Error items: their spans, kinds and messages.

use lexgen::{Error, ErrorKind, Lexer, lexer};

use crate::rows;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip "[ \n]", skip r"/\*[^*]*\*/")]
enum T {
    #[regex(r#""([^"\\\n]|\\[n"])*""#)]
    Str,
    #[regex("[0-9]+")]
    Number(u8),
    #[regex(r"v(?<major>[0-9]+)\.(?<type>[0-9]+)")]
    Version { major: u8, r#type: u8 },
    #[token("&&")]
    And,
    #[token("<==")]
    Implied,
    #[token("<>")]
    Ne,
}

#[test]
fn an_error_gives_its_span_kind_and_cause_and_lexing_goes_on() {
    use ErrorKind::{InvalidValue, Unexpected, Unterminated};
    let large = "number too large to fit in target type";
    #[rustfmt::skip]
    let rows = [
        ("\r", 0..1, Unexpected, r"unexpected character '\r' (U+000D)".to_owned()),
        (" 😀", 1..5, Unexpected, "unexpected character '😀' (U+1F600)".to_owned()),
        ("\"ab\n", 0..3, Unterminated, "unterminated str".to_owned()),
        ("\"a\\", 0..3, Unterminated, "unterminated str: unexpected character ' ' (U+0020)".to_owned()),
        ("256", 0..3, InvalidValue, format!("invalid value for number: {large}")),
        ("v256.1", 0..6, InvalidValue, format!("invalid value for version (major): {large}")),
        ("v1.256", 0..6, InvalidValue, format!("invalid value for version (type): {large}")),
    ];
    for (start, span, kind, message) in rows {
        let source = format!("{start} 7");
        let mut scanner = T::lexer(&source);
        let error = scanner.next().unwrap().unwrap_err();
        assert_eq!(scanner.span(), span, "{source:?}");
        assert_eq!((error.span(), error.kind()), (span, kind), "{source:?}");
        assert_eq!((error.to_string(), error.opened_at()), (message, None));
        assert_eq!(scanner.collect::<Vec<_>>(), [Ok(T::Number(7))]);
    }
}

#[test]
fn an_error_runs_to_the_first_byte_that_no_rule_can_take() {
    rows! { texts T:
        "v1.v2.3" => "Err:v1. Version { major: 2, type: 3 }:v2.3",
        "&1??" => "Err:& Number(1):1 Err:? Err:?",
        "1\"ab" => "Number(1):1 Err:\"ab",
    }
}

#[test]
fn an_unfinished_token_is_named_for_the_rule_nearest_to_its_end() {
    rows! { show T:
        "\"ab" => "<unterminated str>",
        "/* a" => "<unexpected end of input>",
        "<" => "<expected `<>`>",
    }
}

#[test]
fn the_default_error_fits_wherever_errors_go() {
    fn boxed<E>(error: E) -> Box<dyn core::error::Error + Send + Sync>
    where
        E: Clone + Eq + Send + Sync + core::error::Error + 'static,
    {
        Box::new(error)
    }
    let error: Error = T::lexer("?").next().unwrap().unwrap_err();
    assert_eq!(boxed(error.clone()).downcast_ref(), Some(&error));
}

#[test]
fn the_error_type_may_be_anything_that_takes_the_default_one() {
    lexer! { #[derive(Debug, PartialEq)] #[lexer(error = ())] enum Unit { A = "a" } }
    assert!(Unit::lexer("a?").eq([Ok(Unit::A), Err(())]));

    lexer! {
        #[derive(Debug)]
        #[lexer(error = Box<dyn std::error::Error + Send + Sync>)]
        enum Boxed { #[token("a", |lex| lex.slice().parse())] A(u8) }
    }
    rows!(show Boxed: "a?" => "<invalid digit found in string> <unexpected character '?' (U+003F)>");
}
