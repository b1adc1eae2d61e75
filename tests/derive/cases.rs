//! Textbook examples, and kinds of bug that other lexer generators have had.

use lexgen::{Lexer, lexer};

use crate::rows;

#[test]
fn keywords_declared_first_win_over_identifiers() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip "[ \n]+")]
        enum T {
            Keyword = regex "while|if|then|else|do|read|write",
            Ident = regex "[a-z][a-z0-9]*",
            Op = regex ":=|[-+*>]",
            Num = regex "[0-9]+",
        }
    }
    rows! { texts T:
        "if true then then 42 else +" =>
            "Keyword:if Ident:true Keyword:then Keyword:then Num:42 Keyword:else Op:+",
        "iffoo do2 d whil" => "Ident:iffoo Ident:do2 Ident:d Ident:whil",
    }
}

#[test]
fn the_longest_operator_wins() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip " ")]
        enum T {
            Id = regex "[a-z][a-z0-9]*", Number = regex "[0-9][0-9]*",
            Le = "<=", Lt = "<", Eq = "=", EqEq = "==",
        }
    }
    rows! { texts T:
        "i0 <= size" => "Id:i0 Le:<= Id:size",
        "123==123" => "Number:123 EqEq:== Number:123",
        "< =<===" => "Lt:< Eq:= Le:<= EqEq:==",
        "===<" => "EqEq:== Eq:= Lt:<",
    }
}

#[test]
fn overlapping_classes_split_by_longest_match() {
    #[derive(Lexer, Debug)]
    enum T {
        #[regex("a(ab)*")]
        T1,
        #[regex("b*(ac)*", except = "")]
        T2,
        #[regex("cba")]
        T3,
        #[regex("c+")]
        T4,
    }
    rows! { texts T:
        "caccabacaccbabc" => "T4:c T2:ac T4:c T1:a T2:bacac T3:cba T2:b T4:c",
        "cccaababaccbabccbabac" => "T4:ccc T1:aabab T2:ac T3:cba T2:b T4:cc T2:b T1:a T2:bac",
    }
}

#[test]
fn a_small_xml_is_tokenized() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip "[ \n]", subpattern any = "[A-Za-z0-9{}:]")]
        enum T {
            Op = "<", Cl = ">", OpSl = "</", ClSl = "/>", Eq = "=",
            Name = regex "[A-Za-z][A-Za-z0-9]*",
            NonName = regex "[0-9{}:](?&any)*",
            Str = regex "\"(?&any)*\"",
            Comment = regex "<!--(?&any)*-->",
        }
    }
    rows! { texts T:
        "<!--Note-->\n<from ip=\"\">host</from>\n<m>{\"field\":1}</m><e/>" =>
            "Comment:<!--Note--> Op:< Name:from Name:ip Eq:= Str:\"\" Cl:> Name:host OpSl:</ \
             Name:from Cl:> Op:< Name:m Cl:> NonName:{ Str:\"field\" NonName::1} OpSl:</ Name:m \
             Cl:> Op:< Name:e ClSl:/>",
        "<!--a" => "Op:< Err:! Err:- Err:- Name:a",
    }
}

#[test]
fn a_failed_attempt_backtracks_to_the_latest_accept() {
    lexer! {
        #[derive(Debug)]
        enum Arrows { Long = regex "->>>=", Arrow = regex "->", Dash = regex "-", Gt = regex ">" }
    }
    rows! { texts Arrows:
        "->>>-" => "Arrow:-> Gt:> Gt:> Dash:-",
        "->>>" => "Arrow:-> Gt:> Gt:>",
        "->>" => "Arrow:-> Gt:>",
        "->>->>>=" => "Arrow:-> Gt:> Long:->>>=",
    }
    lexer! {
        #[derive(Debug)]
        enum Suffix { Num = regex "[0-9]+(?:p-?[0-9]+)?", Word = regex "[a-z]+", Minus = regex "-" }
    }
    rows! { texts Suffix:
        "7p-q7p-2" => "Num:7 Word:p Minus:- Word:q Num:7p-2",
        "7p" => "Num:7 Word:p",
        "7p-" => "Num:7 Word:p Minus:-",
        "7p2p2" => "Num:7p2 Word:p Num:2",
    }
}

#[test]
fn a_loop_gives_characters_back() {
    lexer! { #[derive(Debug)] enum T { Fives = regex "[0-9]*[05]", Digit = regex "[0-9]" } }
    rows! { texts T:
        "1057" => "Fives:105 Digit:7",
        "5123" => "Fives:5 Digit:1 Digit:2 Digit:3",
        "11111111111111111111111111111111111501" =>
            "Fives:1111111111111111111111111111111111150 Digit:1",
    }
}

#[test]
fn an_error_covers_whole_characters() {
    lexer! { #[derive(Debug)] enum T { Right = regex "→", A = regex "a", Pair = "b→" } }
    rows! { texts T:
        "←a\0→" => "Err:← A:a Err:\0 Right:→",
        "é😀\u{10FFFF}" => "Err:é Err:😀 Err:\u{10FFFF}",
        // The two arrows start with the same bytes, so `Pair` fails inside the character.
        "b←a" => "Err:b← A:a",
        "béa" => "Err:b Err:é A:a",
    }
}

#[test]
fn folding_may_change_the_length_in_bytes() {
    #[derive(Lexer, Debug)]
    enum T {
        #[regex("(?i)çay")]
        Tea,
        #[regex("(?i)ok")]
        Okay,
        #[token("straße", ignore(case))]
        Street,
        #[token("σ", ignore(case))]
        Sigma,
    }
    rows! { texts T:
        "ÇAYo\u{212A}" => "Tea:ÇAY Okay:o\u{212A}",
        "ſTRAẞEOK" => "Street:ſTRAẞE Okay:OK",
        "Σςσ" => "Sigma:Σ Sigma:ς Sigma:σ",
    }
}

#[test]
fn a_line_comment_needs_no_flag() {
    lexer! {
        #[derive(Debug)]
        enum T {
            Comment = regex "%[^\n]*", Dotted = regex "#.*", Rest = regex "!(?s:.)*",
            Newline = regex r"\n", Word = regex "[a-z]+",
        }
    }
    rows! { texts T:
        "%a b\nc" => "Comment:%a b Newline:\n Word:c",
        "#é\r\n%" => "Dotted:#é\r Newline:\n Comment:%",
        "a!\n%b" => "Word:a Rest:!\n%b",
    }
}

#[test]
fn counted_repeats_stay_small() {
    lexer! {
        #[derive(Debug)]
        #[lexer(max_states = 2000)]
        enum T { Mid = regex "[a-z]{0,16}k[a-z]{0,16}", Digits = regex "([0-9]{1,4},?){1,8}" }
    }
    rows! { texts T:
        "bookkeeper" => "Mid:bookkeeper",
        "kaaaaaaaaaaaaaaaaak" => "Mid:kaaaaaaaaaaaaaaaa Mid:ak",
        "1,2,3,4,5,6,7,88889" => "Digits:1,2,3,4,5,6,7,8888 Digits:9",
    }
}

fn on_a_small_stack(test: fn()) {
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(test).unwrap().join().unwrap();
}

#[test]
fn long_tokens_and_long_runs_of_skips_need_no_stack() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", skip("_", lexgen::skip))]
    enum T<'s> {
        #[regex("'(?:[^'%]|%.)*'")]
        Str,
        #[regex("<(?<parts>a|ab)*>")]
        Parts { parts: Vec<&'s str> },
    }
    on_a_small_stack(|| {
        let string = format!("'{}'", "é%'".repeat(500_000));
        assert!(T::lexer(&string).eq([Ok(T::Str)]));
        assert_eq!(T::lex_whole(&string), Ok(vec![(T::Str, 0..string.len())]));
        assert_eq!(T::lexer(&" _".repeat(100_000)).count(), 0);
        let parts = vec!["ab"; 50_000];
        let source = format!("<{}>", parts.concat());
        assert!(T::lexer(&source).eq([Ok(T::Parts { parts })]));
    });
}

/// In quadratic time this would take hours.
#[test]
fn unclosed_comments_do_not_make_lexing_quadratic() {
    lexer! {
        #[lexer(skip " +", skip r"/\*(?:[^*]|\*+[^*/])*\*+/")]
        enum T { Slash = regex "/", Star = regex r"\*" }
    }
    on_a_small_stack(|| assert_eq!(T::lexer(&"/* ".repeat(300_000)).flatten().count(), 600_000));
}
