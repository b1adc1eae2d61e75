//! The methods of `Scanner`, and its adapters.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Lexer, Scanner, lexer};

use crate::show;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", extras = usize)]
enum T<'s> {
    #[regex(r"[^\s?#]+")]
    Word(&'s str),
    #[token("#", |lex| lex.extras += 1)]
    Count,
}

#[test]
fn span_slice_and_remainder_follow_the_last_item() {
    let mut scanner = T::lexer(" aé ? ");
    let mut seen = Vec::new();
    for _ in 0..5 {
        seen.push((scanner.span(), scanner.slice(), scanner.remainder()));
        assert_eq!(scanner.source(), " aé ? ");
        scanner.next();
    }
    let end = || (7..7, "", "");
    let expected = [
        (0..0, "", " aé ? "),
        (1..4, "aé", " ? "),
        (5..6, "?", " "),
        end(),
        end(),
    ];
    assert_eq!(seen, expected);
}

#[test]
fn bump_lengthens_the_last_item() {
    let mut scanner = T::lexer("a ?b");
    scanner.next();
    scanner.bump(2);
    assert_eq!((scanner.slice(), scanner.span()), ("a ?", 0..3));
    assert_eq!(show(scanner), r#"Word("b")"#);
}

#[test]
fn bump_past_the_end_or_into_a_character_panics_and_changes_nothing() {
    for bytes in [2, 4, usize::MAX] {
        let mut scanner = T::lexer("a é");
        scanner.next();
        assert!(catch_unwind(AssertUnwindSafe(|| scanner.bump(bytes))).is_err());
        assert_eq!(scanner.span(), 0..1);
        assert_eq!(show(scanner), r#"Word("é")"#);
    }
    lexer! { #[lexer(utf8 = false)] enum Bytes { A = "a" } }
    let mut scanner = Bytes::lexer("é".as_bytes());
    scanner.bump(1);
    assert!(catch_unwind(AssertUnwindSafe(|| scanner.bump(2))).is_err());
    assert_eq!(scanner.remainder(), [0xA9]);
}

#[test]
fn a_clone_goes_on_alone_and_debug_shows_the_position() {
    let mut scanner = T::lexer("# # #");
    scanner.next();
    let mut clone = scanner.clone();
    assert_eq!((clone.by_ref().count(), clone.extras), (2, 3));
    let expected = r##"Scanner { span: 0..1, slice: "#", mode: "Main", extras: 1 }"##;
    assert_eq!(format!("{scanner:?}"), expected);
}

#[test]
fn spanned_and_triples_give_spans_and_still_reach_the_scanner() {
    let mut spanned = T::lexer("a #").spanned();
    assert!(
        spanned
            .by_ref()
            .eq([(Ok(T::Word("a")), 0..1), (Ok(T::Count), 2..3)])
    );
    assert_eq!(spanned.extras, 1);

    let mut triples = T::lexer(" ab?").triples();
    assert_eq!(triples.next(), Some(Ok((1, T::Word("ab"), 3))));
    assert_eq!(triples.next().unwrap().unwrap_err().span(), 3..4);
    assert_eq!(triples.next(), None);
}

#[test]
fn morph_keeps_the_position_and_converts_the_extras() {
    lexer! { #[derive(Debug)] #[lexer(extras = Option<usize>)] enum Chars { Any = regex "(?s)." } }
    let mut scanner = T::lexer("\n#ab");
    scanner.next();
    let mut chars = scanner.morph::<Chars>();
    assert_eq!((chars.slice(), chars.extras), ("#", Some(1)));
    chars.next();
    assert_eq!(
        (chars.span(), chars.location().to_string()),
        (2..3, "2:2".into())
    );
}

#[test]
fn extras_need_not_be_default_and_may_borrow() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = &'x mut Vec<&'s str>)]
    enum Noting<'s: 'x, 'x> {
        #[regex("[a-z]", |lex| lex.extras.push(lex.slice()))]
        Letter,
        #[regex("[0-9]")]
        Digit(&'s str),
        Unused(&'x ()),
    }
    let mut letters = Vec::new();
    assert_eq!(
        Scanner::<Noting>::with_extras("a1b", &mut letters).count(),
        3
    );
    assert_eq!(letters, ["a", "b"]);

    #[derive(Lexer)]
    #[lexer(extras = Vec<&'s str>)]
    enum Plain {
        #[regex("[a-z]", |lex| lex.extras.push(lex.slice()))]
        Letter,
    }
    let mut scanner = Plain::lexer("a");
    scanner.next();
    assert_eq!(scanner.extras, ["a"]);
}

#[test]
fn peek_lexes_once_and_the_position_moves_only_with_next() {
    let mut peeking = T::lexer("a\n #").peeking();
    assert_eq!(peeking.peek(), Some(&Ok(T::Word("a"))));
    assert_eq!(peeking.span(), 0..0);
    assert_eq!(peeking.next(), Some(Ok(T::Word("a"))));
    for _ in 0..2 {
        assert_eq!(peeking.peek(), Some(&Ok(T::Count)));
        assert_eq!((peeking.span(), peeking.slice()), (0..1, "a"));
        assert_eq!(peeking.location().to_string(), "1:1");
    }
    assert_eq!(peeking.clone().count(), 1);
    assert_eq!(peeking.next(), Some(Ok(T::Count)));
    assert_eq!(peeking.peek(), None);
    assert_eq!((peeking.span(), peeking.scanner().extras), (3..4, 1));
    assert_eq!(peeking.location().to_string(), "2:2");
    assert_eq!(peeking.next(), None);
}

#[test]
fn location_counts_lines_characters_and_utf16_units_from_one() {
    let rows = [
        ("x", (1, 1, 1)),
        ("a\tx", (1, 3, 3)),
        ("a\nb\n x", (3, 2, 2)),
        ("a\r\n\r\nx", (3, 1, 1)),
        ("a\rx", (2, 1, 1)),
        ("é→😀 x", (1, 5, 6)),
        ("😀\nx", (2, 1, 1)),
        ("\u{FEFF} x", (1, 2, 2)),
    ];
    for (source, expected) in rows {
        for asks_each_time in [false, true] {
            let mut scanner = T::lexer(source);
            while scanner.next() != Some(Ok(T::Word("x"))) {
                if asks_each_time {
                    scanner.location();
                }
            }
            let at = scanner.location();
            assert_eq!(
                (at.line, at.column, at.utf16_column),
                expected,
                "{source:?}"
            );
        }
    }
}

#[test]
fn a_crlf_cut_between_tokens_is_one_line_end() {
    lexer! { enum Chars { Any = regex "(?s)." } }
    let mut scanner = Chars::lexer("a\r\nb");
    let places = std::iter::from_fn(|| scanner.next().map(|_| scanner.location().to_string()));
    assert_eq!(places.collect::<Vec<_>>(), ["1:1", "1:2", "1:3", "2:1"]);
}

/// In quadratic time this would take many minutes.
#[test]
fn location_on_every_token_of_one_long_line_is_incremental() {
    let source = "é ".repeat(200_000);
    let mut scanner = T::lexer(&source);
    let columns = std::iter::from_fn(|| scanner.next().map(|_| scanner.location().column));
    assert!(columns.eq((1..400_000).step_by(2)));
}

#[test]
fn peeking_locates_items_after_a_parser_puts_an_earlier_scanner_back() {
    let mut peeking = T::lexer("a\nb\n c").peeking();
    peeking.next();
    let saved = peeking.scanner().clone();
    for _ in 0..2 {
        for expected in ["2:1", "3:2"] {
            peeking.next();
            assert_eq!(peeking.location().to_string(), expected);
        }
        *peeking.scanner_mut() = saved.clone();
    }
}

lexer! {
    #[derive(Debug, PartialEq)]
    #[lexer(utf8 = false, skip r"(?-u:[^x<])")]
    enum Bytes { X = "x", Tag = regex "<[^>]*>" }
}

#[test]
fn a_byte_that_is_not_utf8_is_one_column() {
    let rows: [(&[u8], _); 5] = [
        (b"\xA3\xA9\xB0x", (4, 4)),
        (b"\xE9\xA9x", (3, 3)),
        (b"\xF0\xFFx", (3, 3)),
        (b"\xF0\x9F\x98\x80\x80x", (3, 4)),
        (b"\xA3\n\xC3\xA9\xC3x", (3, 3)),
    ];
    for (source, expected) in rows {
        let mut scanner = Bytes::lexer(source);
        scanner.next();
        let at = scanner.location();
        assert_eq!((at.column, at.utf16_column), expected, "{source:x?}");
    }
}

#[test]
fn end_location_is_just_after_the_item_and_leaves_location_alone() {
    let source = "x <a\r\né😀> x".as_bytes();
    let expected = ["1:1 1:2 1:1", "1:3 2:4 1:3", "2:5 2:6 2:5"];
    let (mut scanner, mut peeking) = (Bytes::lexer(source), Bytes::lexer(source).peeking());
    for expected in expected {
        scanner.next();
        let found = [
            scanner.location(),
            scanner.end_location(),
            scanner.location(),
        ];
        assert_eq!(found.map(|at| at.to_string()).join(" "), expected);
        peeking.next();
        peeking.peek();
        assert_eq!([peeking.end_location(), peeking.location()], found[1..]);
    }
}

#[test]
fn a_peeked_item_keeps_its_own_span() {
    let mut tokens = Bytes::lexer(b"x\n<a>\nx").peeking();
    let first = tokens.scanner().clone();
    tokens.next();
    tokens.peek();
    *tokens.scanner_mut() = first.clone();
    assert_eq!((tokens.next(), tokens.span()), (Some(Ok(Bytes::Tag)), 2..5));
    assert_eq!(tokens.location().line, 2);

    // The restored scanner gives an earlier item, and a later scanner then takes its place.
    tokens.peek();
    let mut last = first;
    last.nth(2);
    last.location();
    *tokens.scanner_mut() = last;
    assert_eq!((tokens.next(), tokens.span()), (Some(Ok(Bytes::X)), 0..1));
    assert_eq!(tokens.location().line, 1);
}

#[test]
fn a_parser_can_split_a_token() {
    lexgen::lexer! {
        #[derive(Debug, PartialEq)]
        enum T { Shr = ">>", Gt = ">" }
    }
    let mut scanner = T::lexer(">>");
    assert_eq!(scanner.next(), Some(Ok(T::Shr)));
    scanner.truncate(1);
    assert_eq!(scanner.span(), 0..1);
    assert_eq!((scanner.next(), scanner.span()), (Some(Ok(T::Gt)), 1..2));
}

#[test]
fn a_call_of_next_adds_little_more_than_its_item_to_the_frame_of_a_recursive_parser() {
    /// Returns the address of a local of the innermost call.
    #[inline(never)]
    fn nest<'s>(scanner: &mut Scanner<'s, T<'s>>) -> usize {
        let local = 0_u8;
        let address = std::hint::black_box(&raw const local).addr();
        if scanner.next().is_none() {
            return address;
        }
        let innermost = nest(scanner);
        scanner.next();
        scanner.next();
        innermost
    }

    let [shallow, deep] = ["a", "a a"].map(|source| nest(&mut T::lexer(source)));
    let (frame, item) = (
        shallow.abs_diff(deep),
        size_of::<Result<T, lexgen::Error>>(),
    );
    assert!(
        (1..3 * item + 150).contains(&frame),
        "a frame is {frame} bytes"
    );
}
