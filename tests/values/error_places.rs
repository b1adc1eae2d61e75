//! `Error::at` for an error from a field.

use lexgen::{Error, ErrorKind, Lexer, Span};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Inner {
    #[regex("[0-9]+")]
    Byte(u8),
    #[token("(", push = Main)]
    Open,
}

fn inner(text: &str) -> Result<usize, Error> {
    Inner::lexer(text).try_fold(0, |count, item| item.map(|_| count + 1))
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Outer {
    #[regex(r"(?<major>[0-9]+)\.(?<minor>[0-9]+)")]
    Version { major: u8, minor: u8 },
    #[regex("(#(?<each>[0-9a-z]+))+")]
    List(#[lexer(with = lexgen::decode::hex)] Vec<u8>),
    #[regex("!(?<text>[a-z]+)")]
    Refused(#[lexer(with = |_| Err(()))] u8),
    #[regex("<(?<text>[^>]*)>")]
    Nested(#[lexer(with = inner)] usize),
    #[regex(r"\[(?<text>[^\]]*)\]")]
    Elsewhere(#[lexer(with = |_| inner(" ?"))] usize),
}

fn first_error(source: &str) -> Error {
    Outer::lexer(source).find_map(Result::err).unwrap()
}

#[test]
fn the_span_is_the_token_and_the_place_is_within_the_field() {
    let rows: [(_, Span, Span, _); 7] = [
        (" 1.256", 1..6, 3..6, ErrorKind::InvalidValue),
        (" #1#fg#2", 1..8, 4..6, ErrorKind::InvalidValue),
        (" !no", 1..4, 2..4, ErrorKind::InvalidValue),
        ("   <1 256>", 3..10, 6..9, ErrorKind::InvalidValue),
        (" <1 é>", 1..7, 4..6, ErrorKind::Unexpected),
        // Offsets in some other text are kept within the field, and on its characters.
        (" []", 1..3, 2..2, ErrorKind::Unexpected),
        (" [€]", 1..6, 2..5, ErrorKind::Unexpected),
    ];
    for (source, span, at, kind) in rows {
        let error = first_error(source);
        assert_eq!((error.span(), error.at(), error.kind()), (span, at, kind));
    }
    let (unclosed, within) = (first_error(" <1 (2>"), inner("1 (2").unwrap_err().at());
    assert_eq!(unclosed.at(), within.start + 2..within.end + 2);
    assert_eq!((unclosed.span(), unclosed.opened_at()), (1..7, Some(4)));
}

#[test]
fn places_in_a_stream_count_from_its_start() {
    let source = format!("{}1.256 <1 é>", " ".repeat(200_000));
    let mut stream = Outer::stream(source.as_bytes());
    for at in [200_002..200_005, 200_009..200_011] {
        assert_eq!(stream.next_token().unwrap().unwrap().unwrap_err().at(), at);
    }
}

#[test]
fn an_error_is_moved_before_it_becomes_the_user_s_type() {
    #[derive(Debug, PartialEq)]
    struct Places(Span, Span);

    impl From<Error> for Places {
        fn from(error: Error) -> Self {
            Self(error.span(), error.at())
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", error = Places)]
    enum Custom {
        #[regex("<(?<text>[^>]*)>")]
        Nested(#[lexer(with = inner)] usize),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = ())]
    enum Bare {
        #[regex("<(?<text>[^>]*)>")]
        Nested(#[lexer(with = inner)] usize),
    }
    assert_eq!(
        Custom::lexer(" <1 ?>").next(),
        Some(Err(Places(1..6, 4..5)))
    );
    assert_eq!(Bare::lexer("<?>").next(), Some(Err(())));
}
