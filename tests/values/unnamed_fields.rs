//! Records in unnamed fields.

use lexgen::{Lexer, Span};

#[derive(Lexer, Debug)]
#[lexer(skip " ")]
#[expect(dead_code, reason = "the fields are read only by `Debug`")]
enum Token<'s> {
    #[regex("(?<name>[a-z]+):")]
    Label(&'s str),
    #[regex("(?<w>[0-9]+)x(?<h>[0-9]+)")]
    #[regex("(?<h>[0-9]+)by(?<w>[0-9]+)")]
    Size(u32, u32),
    #[regex("@(?<z>(?<a>[a-z])[a-z]*)(=(?<m>[0-9])(,(?<m>[0-9]))*)?(?<b>!)?")]
    Nested(&'s str, Span, Vec<u16>, Option<char>),
    #[regex("'(?<single>[a-z]*)'")]
    #[regex("`(?<back>[a-z]*)`")]
    #[regex("[A-Z]+")]
    #[token("?", |_| "asked")]
    Word(&'s str),
    #[regex(r"v(?<major>[0-9])")]
    #[regex(r"v(?<major>[0-9])\.(?<minor>[0-9])")]
    Version(u8, Option<u8>),
    #[regex("#(?<digits>[0-9]+)", |scanner| scanner.slice().len() < 4)]
    Checked(u32),
}

#[test]
fn records_fill_unnamed_fields_in_the_order_of_their_names() {
    let rows = [
        ("top:", r#"Label("top")"#),
        ("3x4", "Size(3, 4)"),
        // A name keeps its field in every rule of the variant.
        ("3by4", "Size(4, 3)"),
        ("v1", "Version(1, None)"),
        ("v1.2", "Version(1, Some(2))"),
        ("@ab=1,2!", r#"Nested("ab", 1..2, [1, 2], Some('!'))"#),
        ("@ab", r#"Nested("ab", 1..2, [], None)"#),
        // With more names than fields, each rule is counted alone.
        ("'a'", r#"Word("a")"#),
        ("`b`", r#"Word("b")"#),
        ("WHOLE", r#"Word("WHOLE")"#),
        ("?", r#"Word("asked")"#),
        ("#12", "Checked(12)"),
    ];
    for (source, expected) in rows {
        let token = Token::lexer(source).next().unwrap().unwrap();
        assert_eq!(format!("{token:?}"), expected);
    }
    assert!(Token::lexer("#123").next().unwrap().is_err());
}
