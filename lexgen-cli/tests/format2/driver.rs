//! Runs the lexers of `source.rs`, and panics if one gives a wrong item.
//!
//! The wording of messages may change between releases, so errors are compared by kind and place.

#![allow(dead_code)]

mod generated;

use std::fmt::Debug;
use std::io::Read;

use generated::{Binary, Blocks, Bounded, Code, Kind, Literal, Mode, Page, Plain, Template};
use lexgen::{Error, Scanner, TokenKind, Tokens};

fn shown<T: Debug>(items: impl Iterator<Item = Result<T, Error>>) -> String {
    let show = |item: Result<T, Error>| match item {
        Ok(token) => format!("{token:?}"),
        Err(error) => format!("<{:?} {:?}>", error.kind(), error.at()),
    };
    items.map(show).collect::<Vec<_>>().join(" ")
}

/// Checks each row on a scanner, on one that is resumed after every item, on `Tokens`, and on a stream
/// at every cut.
macro_rules! check {
    ($token:ident, $rows:expr) => {
        for &(input, expected) in $rows {
            assert_eq!(shown($token::lexer(input)), expected);

            let mut scanner = $token::lexer(input);
            let resumed = std::iter::from_fn(|| {
                scanner = Scanner::resume(input, scanner.span().end, scanner.state());
                scanner.next()
            });
            assert_eq!(shown(resumed), expected, "resumed");

            let tokens = Tokens::<$token>::new(input);
            let stored = tokens.iter().map(|(item, _)| item.map_err(Error::clone));
            assert_eq!(shown(stored), expected, "stored");

            for cut in 0..input.len() {
                let (first, second) = input.as_bytes().split_at(cut);
                let (mut stream, mut items) = ($token::stream(first.chain(second)), Vec::new());
                while let Some(item) = stream.next_token().unwrap() {
                    items.push(shown(std::iter::once(item)));
                }
                assert_eq!(items.join(" "), expected, "cut at {cut}");
            }
        }
    };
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
    ("(*end*) (*en", "End <Unterminated 8..12>"),
    ("256", "<InvalidValue 0..3>"),
    ("/* a comment * that is / longer than a block **/ *", "Star"),
    ("/* /* /*", "Slash Star Slash Star Slash Star"),
    (
        r#""a \" b" "open"#,
        r#"Str { text: "a \\\" b" } <Unterminated 9..14>"#,
    ),
    ("@key=value;", r#"Pair { key: "key", place: 5..10 }"#),
    (
        "#a,bc!7 #d",
        r#"Tags { tags: ["a", "bc"], level: Some(7) } Tags { tags: ["d"], level: None }"#,
    ),
    ("0xff 0x100", "Hex { value: 255 } <InvalidValue 7..10>"),
    ("==\n= =", "Heading Heading <Unexpected 5..6>"),
    (
        "~ ~~~ ? ?? $$$",
        "Tildes(3) Question <InvalidValue 8..10> Halves(1, 1)",
    ),
    ("% %% €", "Percent <InvalidValue 2..4> <Unexpected 5..8>"),
];

const LITERALS: &[(&str, &str)] = &[
    (r#""a\tb" "a\qb""#, r#"Str("a\tb") <InvalidValue 9..11>"#),
    (
        "1_000 0xff 3*4 12g",
        "Int(1000) Int(255) Size(3, 4) <Rejected 15..18>",
    ),
    (
        "[=[a]]b]=] <<AB;;A;AB",
        r#"Long { body: "a]]b" } Here { rest: ";" }"#,
    ),
    (
        "/* /* */ */ <!-- - --> /* /* */",
        "Comment <Unterminated 23..25>",
    ),
    ("! !", "Bang <InvalidValue 2..3>"),
];

const PAGES: &[(&str, &str)] = &[
    (
        "a {b}} {{ c (d) }}",
        "Text Close Text Open Name LParen Name RParen Close End",
    ),
    ("{{a\nb", "Open Name <Rejected 3..3> Text End"),
    ("{% }}\n", "Open Close Blank Blank End"),
];

const BLOCKS: &[(&str, &str)] = &[
    ("-a # - @-", "Negate Name Comment Minus Name Minus Newline"),
    ("a\n  (\nb)\n\n c", "Name Newline Indent Open Blank Name Close Newline Blank Dedent <Indentation 11..11> Name Newline"),
];

fn main() {
    check!(Code, CODE);
    check!(Literal, LITERALS);
    check!(Page, PAGES);
    check!(Blocks, BLOCKS);
    extras_modes_and_bytes();
    names();
    the_batch_kernel_and_edits();
}

fn extras_modes_and_bytes() {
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
        r#"Magic Odd([1, 27]) Split { head: [97, 98], tail: "c" } <Unexpected 7..8>"#
    );
    assert_eq!(
        shown(Bounded::lexer("aéa a".as_bytes())),
        "Other Other Last Other Last"
    );
}

fn names() {
    assert_eq!(
        format!("{} {}", Code::Ident("x"), Kind::If),
        "identifier `if`"
    );
    assert!(Code::If.is_keyword() && !Kind::Ident.is_keyword() && Plain::Else.is_keyword());
    assert_eq!(Kind::from_index(Kind::Long.index()), Some(Kind::Long));
    assert_eq!(
        (Plain::ALL.len(), Plain::from_index(3).unwrap().name()),
        (13, "name")
    );

    let message = |input| {
        Literal::lexer(input)
            .find_map(Result::err)
            .unwrap()
            .to_string()
    };
    assert_eq!(message("1g"), "a number runs into a name");
    assert!(message("<!--").contains("comment"));
    let unclosed = Page::lexer("{{").find_map(Result::err).unwrap();
    assert!(unclosed.to_string().contains("`{{`"));
}

fn the_batch_kernel_and_edits() {
    let line = "if (name == 12) return \"a \\\" b\" + x / 3; // a comment\n";
    let expected = "If Open Name Equal Number Close Return Str Plus Name Slash Number Semi";
    let mut source = line.repeat(400);
    let mut tokens = Tokens::<Plain>::new(&source);
    assert_eq!(
        shown(tokens.tokens().iter().map(Ok)),
        [expected; 400].join(" ")
    );

    let start = 200 * line.len();
    source.replace_range(start..start + 2, "else");
    let new = tokens.edit(&source, start..start + 2, 4);
    assert!(
        new.contains(&(200 * 13)) && new.len() < tokens.len() / 2,
        "{new:?}"
    );
    assert_eq!(tokens.tokens()[200 * 13], Plain::Else);
    assert!(tokens.iter().eq(Tokens::<Plain>::new(&source).iter()));
}
