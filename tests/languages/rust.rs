//! The Rust example.

#[path = "../../examples/languages/rust.rs"]
mod grammar;

use grammar::Token;

#[track_caller]
fn check(rows: &[(&str, &str)]) {
    crate::assert_rows(|source| crate::show::<Token>(source), rows);
}

#[test]
#[rustfmt::skip]
fn a_nested_comment_is_one_token() {
    check(&[
        ("/* a /* b */\n*/ c", "BlockComment Ident"),
        ("/**/ /***/ /** /**/ */ /*! */ /*/ */",
         "BlockComment BlockComment OuterBlockDoc InnerBlockDoc BlockComment"),
        ("/// a\n//! b\n//// c\nd", "OuterLineDoc InnerLineDoc LineComment Ident"),
        ("#!/bin/run\n#![a]", "Shebang Pound Not OpenBracket Ident CloseBracket"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_raw_string_ends_with_as_many_hashes_as_it_began() {
    check(&[
        (r###"r"\" r#"a"b"# br##"a"#b"## cr"" r#type"###, "RawStr RawStr RawByteStr RawCStr RawIdent"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_dot_or_a_quote_depends_on_what_follows() {
    check(&[
        ("1. 1..2 1.a 1e3 0x1e+3", "Float Int DotDot Int Int Dot Ident Float Int Plus Int"),
        (r"'a 'a' b'\xff' '\u{1F600}'", "Lifetime Char Byte Char"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_string_that_no_line_closes_is_an_error_to_the_end_of_its_line() {
    check(&[
        ("\"a\nb\" c \"d e\nf", "Str Ident <unterminated string> Ident"),
        ("r#\"a\"\nb", "<unterminated raw string>"),
        ("/* /* */\na", "<unterminated block comment>"),
    ]);
}
