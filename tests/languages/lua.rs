//! The Lua example.

#[path = "../../examples/languages/lua.rs"]
mod grammar;

use grammar::Token;

#[track_caller]
fn check(rows: &[(&str, &str)]) {
    crate::assert_rows(|source| crate::show::<Token>(source.as_bytes()), rows);
}

#[test]
#[rustfmt::skip]
fn numbers_have_the_values_that_lua_gives_them() {
    check(&[
        ("3 3. .5e1 0xA+1", "Integer(3) Float(3.0) Float(5.0) HexInteger(10) Plus Integer(1)"),
        ("9223372036854775807 09223372036854775808",
         "Integer(9223372036854775807) Float(9.223372036854776e18)"),
        ("100000000000000000000 0xF0000000000000002", "Float(1e20) HexInteger(2)"),
        ("0x1.8p3 0x.8 0x1p-1074 0x1p9999", "HexFloat(12.0) HexFloat(0.5) HexFloat(5e-324) HexFloat(inf)"),
        ("0x1.00000000000008 0x1.00000000000008001", "HexFloat(1.0) HexFloat(1.0000000000000002)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn strings_are_decoded() {
    check(&[
        (r"'\65\x42\u{E9}\t' ''", "String([65, 66, 195, 169, 9]) String([])"),
        ("\"a\\z \n b\\\nc\"", "String([97, 98, 10, 99])"),
        ("[[\na]] [=[]]]=]", "LongString { body: [97] } LongString { body: [93, 93] }"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_long_comment_ends_at_its_own_level() {
    check(&[
        ("#!lua\n--[=[ ]]\n]=] if --[= a\nend ---[[\nnil", "If End Nil"),
        ("#\n#", "Hash"),
        ("\u{FEFF}#!lua\nnil", "Nil"),
    ]);
}

#[test]
#[rustfmt::skip]
fn lexing_recovers_at_the_end_of_the_line() {
    check(&[
        ("'a b\nnil", "<unterminated string> Nil"),
        ("12ab 1..2 nil", "<malformed number> <malformed number> Nil"),
        ("--[[ a\nb", "<unterminated long comment>"),
    ]);
}

#[test]
fn a_bad_escape_is_one_error_that_points_at_it() {
    let mut scanner = Token::lexer(b"'\xFF\\256' nil");
    let error = scanner.next().unwrap().unwrap_err();
    assert_eq!((error.span(), error.at()), (0..7, 2..6));
    assert_eq!(scanner.next(), Some(Ok(Token::Nil)));
}
