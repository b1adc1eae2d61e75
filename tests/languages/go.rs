//! The Go example.

#[path = "../../examples/languages/go.rs"]
mod grammar;

use grammar::Token;

#[track_caller]
fn check(rows: &[(&str, &str)]) {
    crate::assert_rows(|source| crate::show::<Token>(source), rows);
}

#[test]
#[rustfmt::skip]
fn a_line_end_is_a_semicolon_after_a_token_that_can_end_a_statement() {
    check(&[
        ("a\n\nb", "Ident Semi Ident Semi"),
        ("a +\nb;\n", "Ident Plus Ident Semi"),
        ("return\nif\n{\n}\ni++\n", "Return Semi If LBrace RBrace Semi Ident Increment Semi"),
        ("a // b\nc /* d */\n", "Ident Comment Semi Ident Comment Semi"),
        ("a /*\n*/ b + /*\n*/ c", "Ident Semi Ident Plus Comment Ident Semi"),
        ("a /* b */ /**\n*/\n", "Ident Comment Semi"),
        ("", ""),
    ]);
}

#[test]
#[rustfmt::skip]
fn literals_have_all_their_forms() {
    check(&[
        ("0b_1 0O7 0x15e-2 1. .5e1 0x.8p1 0o7i", "Int Int Int Minus Int Float Float Float Imaginary Semi"),
        ("'\\'' \"\\\"\" `\n\\` größe", "Rune String String Ident Semi"),
    ]);
}

#[test]
#[rustfmt::skip]
fn lexing_recovers_at_the_end_of_the_line() {
    check(&[
        ("a \"b c\nd", "Ident <unterminated string> Semi Ident Semi"),
        ("( 'b c\nd", "LParen <unterminated rune> Ident Semi"),
        ("a /* b\nc", "Ident <unterminated comment> Semi"),
        ("( `b\nc", "LParen <unterminated string>"),
    ]);
}
