//! `escapes` on each type of field, on text and on bytes, in scanners and in streams.

use std::borrow::Cow;
use std::io::Read;

use lexgen::{Escapes, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Text<'s> {
    #[regex(r#""(?<text>([^"\\]|\\.)*)""#)]
    Str(#[lexer(escapes = Escapes::JSON)] Cow<'s, str>),
    #[regex(r#"b"(?<text>([^"\\]|\\.)*)""#)]
    Bytes(#[lexer(escapes = Escapes::RUST)] Cow<'s, [u8]>),
    #[regex(r"\\[a-z]")]
    WholeMatch(#[lexer(escapes = Self::LETTERS)] char),
    #[regex(r"\((?<first>[^,)]+)?(,(?<rest>[^,)]*))*\)")]
    List {
        #[lexer(escapes = Escapes::C)]
        first: Option<String>,
        #[lexer(escapes = Escapes::C)]
        rest: Vec<Cow<'s, str>>,
    },
    #[regex(r"\[(?<first>[^,\]]+)?(,(?<rest>[^,\]]*))*\]")]
    ByteList(
        #[lexer(escapes = Escapes::C)] Option<Vec<u8>>,
        #[lexer(escapes = Escapes::C)] Vec<Vec<u8>>,
    ),
    #[regex(r"<(?<each>[^\\>]|\\.)*>")]
    Characters(#[lexer(escapes = Escapes::C)] Vec<char>),
}

impl Text<'_> {
    const LETTERS: Escapes = Escapes::NONE.simple("a", "α");
}

#[test]
fn each_type_of_field_is_decoded() {
    let source = r#""a\tb" b"\xff" \a (\t,a,\x41) () [\377,\0] <a\n>"#;
    let expected = [
        Text::Str("a\tb".into()),
        Text::Bytes(b"\xff".into()),
        Text::WholeMatch('α'),
        Text::List {
            first: Some("\t".into()),
            rest: vec!["a".into(), "A".into()],
        },
        Text::List {
            first: None,
            rest: vec![],
        },
        Text::ByteList(Some(vec![255]), vec![vec![0]]),
        Text::Characters(vec!['a', '\n']),
    ];
    assert_eq!(
        Text::lexer(source).collect::<Result<Vec<_>, _>>().unwrap(),
        expected
    );
    let whole = Text::lex_whole(source).unwrap();
    assert!(whole.into_iter().map(|(token, _)| token).eq(expected));
}

#[test]
fn a_bad_escape_is_one_error_over_its_token() {
    let items: Vec<_> = Text::lexer(r#" "a\qb" "c" (a,b,\8)"#)
        .map(|item| item.map_err(|error| (error.span(), error.at())))
        .collect();
    let expected = [
        Err((1..7, 3..5)),
        Ok(Text::Str("c".into())),
        Err((12..20, 17..19)),
    ];
    assert_eq!(items, expected);
}

#[test]
fn a_string_with_no_escape_is_borrowed_and_allocates_nothing() {
    // The backslash of the next token is in the same vector as the end of each string.
    let plain = |length| format!(r#""{0}"\a b"{0}"\a"#, "x".repeat(length));
    let source: String = (0..70).map(plain).collect();
    let mut borrowed = 0;
    let allocations = allocation_counter::measure(|| {
        for token in Text::lexer(&source) {
            let is_borrowed = matches!(
                token.unwrap(),
                Text::Str(Cow::Borrowed(_)) | Text::Bytes(Cow::Borrowed(_))
            );
            borrowed += usize::from(is_borrowed);
        }
    });
    assert_eq!((borrowed, allocations.count_total), (140, 0));

    let escaped = allocation_counter::measure(|| drop(Text::lexer(r#""a\tb\tc\u00e9""#).next()));
    assert_eq!(escaped.count_total, 1);
}

#[test]
fn an_escape_is_found_at_any_offset() {
    for (before, after) in (0..50).flat_map(|before| (0..20).map(move |after| (before, after))) {
        let (before, after) = ("x".repeat(before), "y".repeat(after));
        let source = format!(r#""{before}\n{after}""#);
        let expected = Text::Str(format!("{before}\n{after}").into());
        assert_eq!(Text::lexer(&source).next(), Some(Ok(expected)));
    }
}

#[test]
fn a_stream_gives_the_same_values_and_places_at_every_cut() {
    let padding = " ".repeat(70_000);
    let tokens = r#""a\ud83e\udd80b" "é\q" b"\xff" (\t,\x) "plain""#;
    let source = format!("{padding}{tokens}");
    let expected: Vec<_> = Text::lexer(&source)
        .map(|item| format!("{item:?}"))
        .collect();
    for cut in padding.len()..source.len() {
        let (head, tail) = source.as_bytes().split_at(cut);
        let mut stream = Text::stream(head.chain(tail));
        let next = || Some(format!("{:?}", stream.next_token().unwrap()?));
        assert_eq!(std::iter::from_fn(next).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn in_a_source_of_bytes_only_a_field_of_text_must_be_utf8() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Binary<'s> {
        #[regex("t(?<text>(?-u:[^;])*);")]
        Text(#[lexer(escapes = Escapes::PYTHON)] Cow<'s, str>),
        #[regex("b(?<text>(?-u:[^;])*);")]
        Bytes(#[lexer(escapes = Escapes::PYTHON)] Cow<'s, [u8]>),
        #[regex("c(?<text>(?-u:[^;])*);")]
        Char(#[lexer(escapes = Escapes::PYTHON)] char),
    }
    let first = |source| {
        Binary::lexer(source)
            .next()
            .unwrap()
            .map_err(|error| error.at())
    };
    assert_eq!(first(b"t\xC3\xA9\\n;"), Ok(Binary::Text("é\n".into())));
    assert_eq!(first(b"c\xC3\xA9;"), Ok(Binary::Char('é')));
    assert_eq!(
        first(b"b\xFF\\n\\\xFE;"),
        Ok(Binary::Bytes(b"\xFF\n\\\xFE".into()))
    );
    assert_eq!(first(b"ta\xFFb;"), Err(2..3));
    assert_eq!(first(b"c\xE2\x82;"), Err(1..3));
}

#[test]
fn the_escapes_may_come_from_a_type_parameter_and_the_type_may_be_an_alias() {
    trait Dialect {
        const ESCAPES: Escapes;
    }
    impl Dialect for bool {
        const ESCAPES: Escapes = Escapes::JSON;
    }
    type Owned = String;

    #[derive(Lexer, Debug, PartialEq)]
    enum Generic<D: Dialect + std::str::FromStr> {
        #[regex("'(?<text>[^']*)'")]
        Str(#[lexer(escapes = D::ESCAPES)] Owned),
        #[token("true")]
        Other(D),
    }
    let token = Generic::<bool>::lexer(r"'\/'").next();
    assert_eq!(token, Some(Ok(Generic::Str("/".into()))));
}
