//! The Python example.

#[path = "../../examples/languages/python.rs"]
mod grammar;

use grammar::Token;

#[track_caller]
fn check(rows: &[(&str, &str)]) {
    crate::assert_rows(|source| crate::show::<Token>(source), rows);
}

#[test]
#[rustfmt::skip]
fn margins_open_and_close_blocks() {
    check(&[
        ("", "End"),
        ("a\n b\n  c", "Name Newline Indent Name Newline Indent Name Newline Dedent Dedent End"),
        ("a\n\tb\n\t c\n\td\n",
         "Name Newline Indent Name Newline Indent Name Newline Dedent Name Newline Dedent End"),
        ("a\n   \n  # c\nb\n  ", "Name Newline Nl Comment Nl Name Newline End"),
        ("a \\\n   b\nc", "Name Name Newline Name Newline End"),
        ("[\n  b, (\n c)]\nd\n",
         "LBracket Nl Name Comma LParen Nl Name RParen RBracket Newline Name Newline End"),
        ("'(#'\n'''\n  '''\n", "String Newline String Newline End"),
        ("\u{FEFF} a", "Indent Name Newline Dedent End"),
    ]);
}

#[test]
#[rustfmt::skip]
fn numbers_and_strings_have_all_their_forms() {
    check(&[
        ("0x_fF 1_0.e-1 .5j 1if", "Int Float Imaginary Int If Newline End"),
        ("rb'\\'' U\"a\\\nb\" '''a''b\\'''' ''", "String String String String Newline End"),
    ]);
}

#[test]
#[rustfmt::skip]
fn f_strings_nest() {
    check(&[
        (r#"f"a{b!r:>{c}}d""#,
         "FStringStart FStringText FieldStart Name Bang Name Colon FormatSpec FieldStart Name FieldEnd FieldEnd FStringText FStringEnd Newline End"),
        (r#"f"{f"{a}"}""#,
         "FStringStart FieldStart FStringStart FieldStart Name FieldEnd FStringEnd FieldEnd FStringEnd Newline End"),
        (r#"f"{a:=1}{(a:=1)}""#,
         "FStringStart FieldStart Name Colon FormatSpec FieldEnd FieldStart LParen Name Walrus Int RParen FieldEnd FStringEnd Newline End"),
        (r#"f"{ {a:b} }""#,
         "FStringStart FieldStart LBrace Name Colon Name RBrace FieldEnd FStringEnd Newline End"),
        ("f'''a'\n{\nb}'''", "FStringStart FStringText FieldStart Nl Name FieldEnd FStringEnd Newline End"),
        (r#"f"{{\N{DASH}\"""#,
         "FStringStart FStringEscape FStringEscape FStringEscape FStringEnd Newline End"),
        (r#"rf"\N{a}""#, "FStringStart FStringEscape FieldStart Name FieldEnd FStringEnd Newline End"),
    ]);
}

#[test]
#[rustfmt::skip]
fn lexing_recovers_at_the_end_of_the_line() {
    check(&[
        ("a 'b c\nd", "Name <unterminated string> Newline Name Newline End"),
        ("f\"a\nb", "FStringStart FStringText <unterminated f-string> Newline Name Newline End"),
        ("f\"{a\"\nb",
         "FStringStart FieldStart Name <`{` is never closed> <unterminated f-string> Newline Name Newline End"),
        ("f\"{a:1\"\nb",
         "FStringStart FieldStart Name Colon FormatSpec <unterminated f-string> <unterminated f-string> Newline Name Newline End"),
        (r#"f"}""#, "FStringStart <a single `}` is not allowed in an f-string> FStringEnd Newline End"),
        ("a)\nb", "Name RParen Newline Name Newline End"),
        ("'''a\nb''", "<unterminated triple-quoted string> Newline End"),
    ]);
}

#[test]
fn a_margin_that_matches_no_block_is_one_error() {
    for source in ["a\n  b\n c", "a\n\tb\n        c"] {
        let errors = Token::lexer(source).filter_map(Result::err);
        let errors: Vec<_> = errors.map(|error| (error.kind(), error.span())).collect();
        let at = source.len() - 1;
        assert_eq!(errors, [(lexgen::ErrorKind::Indentation, at..at)]);
    }
}
