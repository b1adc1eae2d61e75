//! Which token wins, and the keys that shape a rule.

use lexgen::{Lexer, lexer};

use crate::rows;

#[test]
fn ties_go_to_priority_then_to_literals_then_to_the_first_declared() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " |z+")]
    enum T {
        #[regex(r"[^ ]", priority = -1)]
        Other,
        #[regex("[a-z]+")]
        Word,
        #[regex("[a-f0-9]+")]
        Hex,
        #[token("if")]
        If,
        #[token("zz")]
        Sleep,
        #[token("do", ignore(case))]
        Do,
        #[regex("do|done", priority = 10_000_000_000)]
        Urgent,
    }
    rows! { texts T:
        "x ?" => "Word:x Other:?",
        "abc abc1" => "Word:abc Hex:abc1",
        "if iffy" => "If:if Word:iffy",
        "z zz zzz zzzy" => "Sleep:zz Word:zzzy",
        "do Do done doner" => "Urgent:do Do:Do Urgent:done Word:doner",
    }
}

#[test]
fn a_token_is_literal_and_a_variant_takes_several_rules() {
    #[derive(Lexer, Debug)]
    enum T {
        #[token(r".*+?()[]{}|^$\#&-~ ")]
        #[token("(?&a)")]
        #[token("\0\n")]
        #[regex("[0-9]+")]
        Odd,
        NoRule,
    }
    rows! { texts T:
        r".*+?()[]{}|^$\#&-~ " => r"Odd:.*+?()[]{}|^$\#&-~ ",
        "(?&a)\0\n12" => "Odd:(?&a) Odd:\0\n Odd:12",
    }
}

#[test]
fn except_and_and_narrow_a_rule() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum T {
        #[regex(r"/\*(?s:.)*\*/", except = r"/\*(?s:.*\*/.+)")]
        Comment,
        #[regex("[a-z]+", except = "if", except = "do", ignore(case))]
        Name,
        #[regex("[0-9]+", and = "(..)+", and = ".*0")]
        Even,
    }
    rows! { texts T:
        "/*a*/ /**/" => "Comment:/*a*/ Comment:/**/",
        "ifs IF do" => "Name:ifs Name:I Name:F Name:d Name:o",
        "1230 102030" => "Even:1230 Even:102030",
        "100" => "Even:10 Err:0",
    }
}

#[test]
fn a_subpattern_is_one_group_wherever_it_is_declared() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern pair = "(?&ab)(?&ab)", skip "(?&type)+")]
    #[lexer(subpattern ab = "a|b", subpattern r#type = " ", subpattern x = "(?i)x")]
    enum T {
        #[regex("<(?&pair)+>")]
        Pairs,
        #[regex("(?&x)y")]
        Flags,
        #[regex("=(?&ab)", ignore(case))]
        Folded,
        #[regex(r"![(?&ab)0-9]")]
        Class,
    }
    rows! { texts T:
        "<abba> <a>" => "Pairs:<abba> Err:<a Err:>",
        "Xy XY" => "Flags:Xy Err:X Err:Y",
        "=B !b !7 !&" => "Folded:=B Class:!b Class:!7 Err:! Err:&",
    }
}

#[test]
fn regexes_have_the_syntax_of_the_regex_crate() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip r"\s")]
        enum T {
            Greek = regex r"\p{Greek}+",
            Digits = regex r"\d+",
            Consonants = regex "[a-z&&[^aeiou]]+",
            Upper = regex "[[:upper:]--X]{2,}",
            Spaced = regex r"(?x) \x41 \u{1F600} # a comment
                             !",
        }
    }
    rows! { texts T:
        "αβ\u{2003}١2" => "Greek:αβ Digits:١2",
        "bca ABX" => "Consonants:bc Err:a Upper:AB Err:X",
        "A😀!" => "Spaced:A😀!",
    }
}

#[test]
fn a_byte_lexer_takes_text_patterns_as_unicode_and_byte_patterns_as_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, skip b" ")]
    enum T<'s> {
        #[token(b"\xCA\xFE")]
        Magic,
        #[token("é", ignore(case))]
        Accent,
        #[regex("c.")]
        Char(&'s [u8]),
        #[regex("(?-u)r.")]
        #[regex(b"b.")]
        Byte(&'s [u8]),
        #[regex(br"\x00[\x80-\xFF]+")]
        High(&'s [u8]),
    }
    rows! { show T:
        b"\xCA\xFE \xC3\x89" => "Magic Accent",
        b"c\xC3\xA9" => "Char([99, 195, 169])",
        b"r\xFF b\xFF" => "Byte([114, 255]) Byte([98, 255])",
        b"\0\x80\xFF" => "High([0, 128, 255])",
        b"\xFF?" => "<unexpected byte 0xFF> <unexpected character '?' (U+003F)>",
    }
    assert!(T::lexer(b"c\xFF").all(|item| item.is_err()));
}

#[test]
fn a_backslash_before_a_high_byte_escapes_it() {
    lexer! {
        #[derive(Debug)]
        #[lexer(utf8 = false)]
        enum T { Escaped = regex b"\\\xFD", After = regex b"\\\\\xFE", Literal = b"\\\xFF" }
    }
    rows!(show T: b"\xFD\\\xFE\\\xFF" => "Escaped After Literal");
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start_and_only_if_no_rule_takes_it() {
    lexer! { #[derive(Debug, PartialEq)] enum Plain { A = "a", First = regex r"\Ab" } }
    rows! { texts Plain:
        "\u{FEFF}a" => "A:a",
        "\u{FEFF}" => "",
        "\u{FEFF}b" => "First:b",
        "\u{FEFF}\u{FEFF}a\u{FEFF}" => "Err:\u{FEFF} A:a Err:\u{FEFF}",
    }
    assert_eq!(Plain::lex_whole("\u{FEFF}a"), Ok(vec![(Plain::A, 3..4)]));

    lexer! { #[derive(Debug)] enum Taken { Mark = "\u{FEFF}", A = "a" } }
    rows!(texts Taken: "\u{FEFF}a" => "Mark:\u{FEFF} A:a");

    lexer! { #[derive(Debug)] #[lexer(utf8 = false)] enum Bytes { A = "a" } }
    rows!(show Bytes: b"\xEF\xBB\xBFa" => "A");
}
