//! The four presets against their languages' own implementations.

use fastrand::Rng;
use lexgen::Escapes;
use rustc_literal_escaper::{EscapeError, unescape_byte_str, unescape_char, unescape_str};

use crate::{Decoder, decoder, random_text, tables};

const JSON: Decoder = decoder!(Escapes::JSON);
const RUST: Decoder = decoder!(Escapes::RUST);
const C: Decoder = decoder!(Escapes::C);
const PYTHON: Decoder = decoder!(Escapes::PYTHON);

const RUNS: usize = 20_000;

/// Fails unless both good and bad texts were common.
fn assert_mixed(good: usize) {
    assert!(
        (RUNS / 10..RUNS * 9 / 10).contains(&good),
        "{good} good texts"
    );
}

#[test]
fn json_agrees_with_serde_json() {
    // A raw quote or control character is for the regex to refuse.
    #[rustfmt::skip]
    const FRAGMENTS: &[&str] = &[
        "a", "é", "🦀", "n", "u", "0", "d8", "DC", "/", "a run of more than sixteen bytes", r"\", r"\\",
        r"\/", r"\b", r"\f", r"\n", r"\r", r"\t", r"\'", r"\x41", r"\u", r"\u00", r"\u0000", r"\u00E9",
        r"\ud7ff", r"\ue000", r"\uffff", r"\ud800", r"\udbff", r"\udc00", r"\uDFFF", r"\ud83e\udd80",
        r"\udbff\udfff", r"\u+041", r#" \""#,
    ];
    let (mut rng, mut good) = (Rng::with_seed(1), 0);
    for _ in 0..RUNS {
        let text = random_text(&mut rng, FRAGMENTS, 6);
        let expected = serde_json::from_str::<String>(&format!("\"{text}\"")).ok();
        good += usize::from(expected.is_some());
        assert_eq!((JSON.text)(&text).ok(), expected, "on {text}");
        assert_eq!((JSON.bytes)(&text).ok(), expected.map(String::into_bytes));
    }
    assert_mixed(good);
}

/// Gathers what rustc's `unescape` reports: the value, or the offset of the first error.
fn by_rustc<T, C: Default + Extend<T>>(
    unescape: impl FnOnce(&mut dyn FnMut(lexgen::Span, Result<T, EscapeError>)),
) -> Result<C, usize> {
    let mut result = Ok(C::default());
    unescape(&mut |span, unit| match (&mut result, unit) {
        (Ok(value), Ok(unit)) => value.extend([unit]),
        (Ok(_), Err(error)) if error.is_fatal() => result = Err(span.start),
        _ => {}
    });
    result
}

#[test]
fn rust_agrees_with_rustc() {
    #[rustfmt::skip]
    const FRAGMENTS: &[&str] = &[
        "a", "é", "🦀", "\u{A0}", "\x0C", " ", "\n", "\t", "0", "f", "_", "}", "a run of more than sixteen bytes",
        r"\", r"\\", r"\0", r"\n", r"\r", r"\t", r"\'", r#" \""#, "\\\n", r"\a", r"\x", r"\x4", r"\x7F",
        r"\x80", r"\xff", r"\u", r"\u{", r"\u{1", r"\u{0}", r"\u{e_9_}", r"\u{1F980}", r"\u{10ffff}",
        r"\u{110000}", r"\u{d800}", r"\u{000041}", r"\u{0000041}", r"\u0041",
    ];
    let (mut rng, mut good, mut characters, mut bytes) = (Rng::with_seed(2), 0, 0, 0);
    let start = |(at, _): (lexgen::Span, String)| at.start;
    for _ in 0..RUNS {
        let text = random_text(&mut rng, FRAGMENTS, 5);
        let expected = by_rustc(|report| unescape_str(&text, report));
        good += usize::from(expected.is_ok());
        assert_eq!((RUST.text)(&text).map_err(start), expected, "on {text:?}");

        // What only some kinds of literal refuse is for their regexes to refuse.
        if !matches!(&*text, "\n" | "\t") {
            let expected = unescape_char(&text).ok();
            characters += usize::from(expected.is_some());
            assert_eq!((RUST.char)(&text).ok(), expected, "on {text:?}");
        }
        if text.is_ascii() && !text.contains(r"\u{") {
            let expected = by_rustc(|report| unescape_byte_str(&text, report));
            bytes += usize::from(expected.is_ok());
            assert_eq!((RUST.bytes)(&text).map_err(start), expected, "on {text:?}");
        }
    }
    assert_mixed(good);
    assert_mixed(bytes);
    assert!(characters > 1000);
}

#[test]
fn rust_continues_a_line_after_crlf_and_reads_c_strings() {
    assert_eq!((RUST.text)("a\\\r\n \r\n b").unwrap(), "ab");
    assert_eq!(
        (RUST.bytes)(r"\xff\u{e9}").unwrap(),
        c"\xff\u{e9}".to_bytes()
    );
}

#[test]
fn c_agrees_with_gcc() {
    for &(text, expected) in tables::C {
        assert_eq!((C.bytes)(text).ok().as_deref(), expected, "on {text}");
        let as_text = expected.and_then(|bytes| str::from_utf8(bytes).ok());
        assert_eq!((C.text)(text).ok().as_deref(), as_text, "on {text}");
    }
    assert_eq!((C.char)(r"\377"), Ok('\u{FF}'));
    assert_eq!((C.text)("\\303\\\n\\251").unwrap(), "é");
}

#[test]
fn python_agrees_with_python() {
    for &(text, as_text, as_bytes) in tables::PYTHON {
        assert_eq!((PYTHON.text)(text).ok().as_deref(), as_text, "on {text}");
        assert_eq!((PYTHON.bytes)(text).ok().as_deref(), as_bytes, "on {text}");
    }
    assert_eq!((PYTHON.text)(r"\é").unwrap(), r"\é");
}

#[test]
fn an_error_points_at_the_escape_and_says_what_is_wrong() {
    #[rustfmt::skip]
    let rows = [
        (&JSON, r"ab\qc", r"\q", r"unknown escape `\q`"),
        (&JSON, r"\n\🦀", r"\🦀", r"unknown escape `\🦀`"),
        (&JSON, "\\\n", "\\\n", r"unknown escape `\<U+000A>`"),
        (&JSON, r"a\", r"\", "nothing follows the backslash"),
        (&JSON, r"\u12g4", r"\u12", r"the escape `\u12` has too few digits"),
        (&JSON, r"\ud800\u0041", r"\ud800", r"the escape `\ud800` is a lone surrogate"),
        (&JSON, r"\udc00", r"\udc00", "lone surrogate"),
        (&RUST, r"\x80", r"\x80", r"the escape `\x80` is out of range"),
        (&RUST, r"\u0041", r"\u", "needs its digits in braces"),
        (&RUST, r"\u{41 }", r"\u{41", "has no closing `}`"),
        (&RUST, r"\u{0000041}", r"\u{0000041}", "has too many digits"),
        (&RUST, r"\u{110000}", r"\u{110000}", "is out of range"),
        (&C, r"a\xC3z", r"\xC3", "is not valid UTF-8"),
        (&PYTHON, r"a\N{DASH}b", r"\N{DASH}", r"the escape `\N{DASH}` is not supported"),
    ];
    for (decoder, text, escape, words) in rows {
        let (at, message) = (decoder.text)(text).unwrap_err();
        assert_eq!(&text[at], escape);
        assert!(message.contains(words), "{message}");
    }
    let (at, message) = (C.text)(&format!(r"\x{}", "f".repeat(10_000))).unwrap_err();
    assert!(at.len() == 10_002 && message.len() < 120, "{message}");
}

#[test]
fn a_char_is_exactly_one_character() {
    assert_eq!((JSON.char)(r"\ud83e\udd80"), Ok('🦀'));
    for (text, found) in [("", "none"), ("ab", "more"), (r"\nb", "more")] {
        let (at, message) = (JSON.char)(text).unwrap_err();
        assert!(
            at == (0..text.len()) && message.ends_with(found),
            "{message}"
        );
    }
}
