//! Look-ahead, assertions and lazy repeats.

use lexgen::{Lexer, lexer};

use crate::rows;

#[test]
fn several_rules_look_ahead_at_once() {
    #[derive(Lexer, Debug)]
    enum T {
        #[regex("k==", followed_by = ">")]
        Long,
        #[regex("k", followed_by = "=")]
        Short,
        #[regex("[=>]")]
        Op,
    }
    rows! { texts T:
        "k==k=" => "Short:k Op:= Op:= Short:k Op:=",
        "k==>" => "Long:k== Op:>",
        "k==" => "Short:k Op:= Op:=",
        "k" => "Err:k",
    }
}

#[test]
fn look_ahead_has_any_length_and_does_not_count_toward_the_match() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +", skip("-", followed_by = "-"))]
    enum T {
        #[regex("[a-z]+", followed_by = r" *\(", not_followed_by = r" *\(\)")]
        Call,
        #[regex("[a-z]+")]
        Name,
        #[token("f(")]
        Longer,
        #[regex(r"[0-9]+\.", not_followed_by = r"[.a-z]")]
        Float,
        #[regex("[0-9]+")]
        Int,
        #[token(";", followed_by = r" *\z")]
        Last,
        #[regex(r"[-().;]|\.\.")]
        Op,
    }
    rows! { texts T:
        "g                                   (a" => "Call:g Op:( Name:a",
        "g ()" => "Name:g Op:( Op:)",
        "f(" => "Longer:f(",
        "1..2 1.a 1. 1." => "Int:1 Op:.. Int:2 Int:1 Op:. Name:a Float:1. Float:1.",
        "; ; " => "Op:; Last:;",
        "---" => "Op:-",
    }
}

#[test]
fn anchors_work_at_either_end_with_the_line_flags() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip r"[ \r\n]")]
        enum T {
            Start = regex r"\Aa|^b",
            End = regex r"a\z|b$",
            LineStart = regex "(?m)^c",
            LineEnd = regex "(?m)c$",
            CrlfStart = regex "(?mR)^d",
            CrlfEnd = regex "(?mR)d$",
            Other = regex "[a-d]",
        }
    }
    rows! { texts T:
        "aaa" => "Start:a Other:a End:a",
        "b\nb\nb" => "Start:b Other:b End:b",
        "ccc\ncc\r\n\rcc" =>
            "LineStart:c Other:c LineEnd:c LineStart:c Other:c Other:c LineEnd:c",
        "ddd\r\nd\rd" => "CrlfStart:d Other:d CrlfEnd:d CrlfStart:d CrlfStart:d",
    }
}

#[test]
fn word_boundaries_see_the_characters_around_the_token() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip "[^ab]")]
        enum T { Alone = regex r"\ba\b", Ascii = regex r"(?-u:\b)b(?-u:\b)", Other = regex "[ab]" }
    }
    rows! { texts T:
        "a a,a" => "Alone:a Alone:a Alone:a",
        "_a a1 éa aé" => "Other:a Other:a Other:a Other:a",
        "→a→ ébé xb" => "Alone:a Ascii:b Other:b",
    }
    lexer! {
        #[derive(Debug)]
        #[lexer(utf8 = false, skip b"[^a]")]
        enum Bytes { Alone = regex r"\ba\b", Other = regex "a" }
    }
    rows!(show Bytes: "éa →a aé".as_bytes() => "Other Alone Other");
}

#[test]
fn a_lazy_rule_stops_at_its_first_end_and_then_competes_by_length() {
    lexer! {
        #[derive(Debug)]
        #[lexer(subpattern body = "(?s:.)*?", skip r"/\*(?&body)\*/")]
        enum T {
            Comment = regex "<#(?s:.)*?#>",
            Longer = "<##>!",
            Word = regex "[a-z]+",
            // The first alternative that matches wins, all through a lazy rule.
            First = regex "=(1|12)3??",
            Digit = regex "[0-9]",
        }
    }
    rows! { texts T:
        "<#a#>b<#c##>" => "Comment:<#a#> Word:b Comment:<#c##>",
        "<##>!<#>#>" => "Longer:<##>! Comment:<#>#>",
        "/*\n*/a/***/b" => "Word:a Word:b",
        "=123" => "First:=1 Digit:2 Digit:3",
        "<#a" => "Err:<#a",
    }
}
