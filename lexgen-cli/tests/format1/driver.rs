//! Runs the lexers of `source.rs`, and panics if one gives a wrong item.

#![allow(dead_code)]

mod generated;

use std::fmt::Debug;
use std::io::Read;

use generated::{Binary, Bounded, Code, Kind, Mode, Template};

fn shown<T: Debug>(items: impl Iterator<Item = Result<T, lexgen::Error>>) -> String {
    let show = |item| match item {
        Ok(token) => format!("{token:?}"),
        Err(error) => format!("<{error}>"),
    };
    items.map(show).collect::<Vec<_>>().join(" ")
}

const CODE: &[(&str, &str)] = &[
    (
        "if iff while interface_adapter",
        r#"If Ident("iff") While Long"#,
    ),
    (
        "größe a_name_longer_than_one_block",
        r#"Ident("größe") Ident("a_name_longer_than_one_block")"#,
    ),
    ("< <= <<= <<", "Lt Le ShlAssign Lt Lt"),
    (
        "1. 2.. 3. x",
        r#"Float(1.0) Number(2) Dot Dot Number(3) Dot Ident("x")"#,
    ),
    ("(*end*) (*en", "End <unterminated End>"),
    (
        "256",
        "<invalid value for Number: number too large to fit in target type>",
    ),
    ("/* a comment * that is / longer than a block **/ *", "Star"),
    ("/* /* /*", "Slash Star Slash Star Slash Star"),
    (
        r#""a \" b" "open"#,
        r#"Str { text: "a \\\" b" } <unterminated Str>"#,
    ),
    ("@key=value;", r#"Pair { key: "key", place: 5..10 }"#),
    (
        "#a,bc!7 #d",
        r#"Tags { tags: ["a", "bc"], level: Some(7) } Tags { tags: ["d"], level: None }"#,
    ),
    (
        "0xff 0x100",
        "Hex { value: 255 } <invalid value for Hex.value: number too large to fit in target type>",
    ),
    (
        "==\n= =",
        "Heading Heading <unexpected character '=' (U+003D)>",
    ),
    (
        "~ ~~~ ? ?? $$$",
        "Tildes(3) Question <invalid value for Question> Halves(1, 1)",
    ),
    (
        "% %% €",
        "Percent <invalid value for Percent> <unexpected character '€' (U+20AC)>",
    ),
];

fn main() {
    for &(input, expected) in CODE {
        assert_eq!(shown(Code::lexer(input)), expected);
        for cut in 0..input.len() {
            let (first, second) = input.as_bytes().split_at(cut);
            let (mut stream, mut items) = (Code::stream(first.chain(second)), Vec::new());
            while let Some(item) = stream.next_token().unwrap() {
                items.push(shown(std::iter::once(item)));
            }
            assert_eq!(items.join(" "), expected, "cut at {cut}");
        }
    }

    let mut scanner = Code::lexer("\n\nif");
    assert_eq!(scanner.next().unwrap().unwrap().kind(), Kind::If);
    assert_eq!(scanner.extras, 2);
    assert_eq!(
        format!("{:?}", Code::lex_whole("if<").unwrap()),
        "[(If, 0..2), (Lt, 2..3)]"
    );

    let mut scanner = Template::lexer("SeLeCt x{{1}!a b}}{");
    let items: Vec<_> = scanner.by_ref().take(10).collect();
    assert_eq!(
        format!("{items:?}"),
        "[Ok(Select), Ok(Word), Ok(Open), Ok(Open), Err(Fault(0..0)), Ok(Close), Ok(Bang), \
         Ok(Text), Ok(Close), Err(Fault(17..18))]"
    );
    scanner.push_mode(Mode::Raw).unwrap();
    assert_eq!(scanner.mode(), Mode::Raw);
    assert_eq!(
        format!("{:?}", scanner.collect::<Vec<_>>()),
        "[Ok(Text), Err(Fault(19..19))]"
    );

    assert_eq!(
        shown(Binary::lexer(b"\xFF\x00\x01\x1Babc\x80")),
        r#"Magic Odd([1, 27]) Split { head: [97, 98], tail: "c" } <unexpected byte 0x80>"#
    );
    assert_eq!(
        shown(Bounded::lexer("aéa a".as_bytes())),
        "Other Other Last Other Last"
    );
}
