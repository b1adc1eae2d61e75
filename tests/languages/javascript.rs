//! The JavaScript example.

#[path = "../../examples/languages/javascript.rs"]
mod grammar;

use grammar::Token;

#[track_caller]
fn check(rows: &[(&str, &str)]) {
    crate::assert_rows(|source| crate::show::<Token>(source), rows);
}

#[test]
#[rustfmt::skip]
fn the_previous_token_tells_a_regex_from_a_division() {
    check(&[
        ("a / b / c", "Name Slash Name Slash Name"),
        (r"/a/g / /[/]\//", "Regex Slash Regex"),
        ("a /* b */ / c / (d) / e[0] / f++ / 1",
         "Name Comment Slash Name Slash LParen Name RParen Slash Name LBracket Number RBracket Slash Name Increment Slash Number"),
        ("return /=/ // a\n/= 1", "Return Regex Comment CompoundAssign Number"),
        ("a.return / this / 1", "Name Dot Name Slash This Slash Number"),
        ("{} /a/", "LBrace RBrace Regex"),
    ]);
}

#[test]
#[rustfmt::skip]
fn templates_nest() {
    check(&[
        ("`a$\n\\${$`", "Template"),
        ("`$${a}${{b}}` }", "TemplateHead Name TemplateMiddle LBrace Name RBrace TemplateTail RBrace"),
        ("`${`${/}/}`}` / 1", "TemplateHead TemplateHead Regex TemplateTail TemplateTail Slash Number"),
    ]);
}

#[test]
#[rustfmt::skip]
fn names_and_numbers_have_all_their_forms() {
    check(&[
        ("#!node\n#a \\u0061$ größe", "Comment PrivateName Name Name"),
        ("0xFn 1_0.e-1 1..a a?.5:b?.c",
         "BigInt Number Number Dot Name Name Question Number Colon Name QuestionDot Name"),
    ]);
}

#[test]
#[rustfmt::skip]
fn lexing_recovers_at_the_end_of_the_line() {
    check(&[
        ("a 'b c\nd \"e\\\nf\"", "Name <unterminated string> Name String"),
        ("12ab c", "<invalid number> Name"),
        ("`a\nb", "<unterminated template>"),
        ("`${a}b", "TemplateHead Name <unterminated template>"),
    ]);
}
