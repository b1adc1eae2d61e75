//! POSIX values: of a token's records, and of a whole input.

use lexgen::{ErrorKind, Lexer, Scanner, lexer};

use crate::rows;

/// Asserts which texts the records `x` get, when `$regex` matches all of each source.
macro_rules! splits {
    ($($regex:literal: $($source:literal => $parts:expr),+;)*) => {$({
        #[derive(Lexer, Debug, PartialEq)]
        enum T<'s> {
            #[regex($regex)]
            V { x: Vec<&'s str> },
        }
        $(
            let items: Vec<_> = T::lexer($source).collect();
            assert_eq!(items, [Ok(T::V { x: $parts.into() })], "{}", $regex);
        )+
    })*};
}

#[test]
fn an_ambiguous_regex_gives_its_posix_value() {
    splits! {
        "(?<x>a|aa)*;": "aaaaa;" => ["aa", "aa", "a"], ";" => [];
        "(?<x>a*)*b": "aaab" => ["aaa"], "b" => [];
        "(?<x>a|ab)(?<x>c|bcd)(?<x>d*)": "abcd" => ["ab", "c", "d"], "acd" => ["a", "c", "d"];
        "(?<x>a|b|ab)*;": "abab;" => ["ab", "ab"];
        "(?<x>a*)(?<x>a*)b": "aab" => ["aa", ""];
        "(?<x>a?)(?<x>ab)?(?<x>b?);": "ab;" => ["a", "b"];
        "a(?<x>b)|a(?<x>c)": "ac" => ["c"];
        "(a(?<x>b)|a(?<x>c))+": "ababacabacab" => ["b", "b", "c", "b", "c", "b"];
    }
}

#[test]
fn required_iterations_may_be_empty_and_further_iterations_may_not() {
    splits! {
        "(?<x>a*)+b": "b" => [""], "aab" => ["aa"];
        "(?<x>a?){2,4}b": "b" => ["", ""], "ab" => ["a", ""], "aaab" => ["a", "a", "a"];
        "(?<x>a*)?b": "b" => [""];
    }
}

#[test]
fn groups_keep_their_shape() {
    splits! {
        "(?<x>a|ab)(?<x>bcd|c)(?<x>d?)": "abcd" => ["ab", "c", "d"];
        "((?<x>a|ab)(?<x>bcd|c))(?<x>d?)": "abcd" => ["a", "bcd", ""];
    }
}

#[test]
fn an_earlier_record_takes_all_that_it_can() {
    splits! {
        r"(?<x>[a-z0-9_.-]+)@(?<x>[a-z0-9.-]+)\.(?<x>[a-z.]{2,6})":
            "ada.byron@example.ac.uk" => ["ada.byron", "example.ac", "uk"];
        r"(?<x>[a-z0-9_.-]+)@(?<x>[a-z0-9-]+)\.(?<x>[a-z.]{2,6})":
            "ada.byron@example.ac.uk" => ["ada.byron", "example", "ac.uk"];
    }
}

#[test]
fn a_lazy_rule_fills_its_fields_as_the_regex_crate_would() {
    splits! {
        "(?<x>a+?)(?<x>a*)b": "aaab" => ["a", "aa"];
        "(?<x>a|ab)(?<x>b??)(?<x>b*);": "abb;" => ["a", "", "bb"];
        "((?<x>.+?),)+?;": "a,b,;" => ["a", "b"];
        "(?U)(?<x>a+)(?<x>a+?)": "aaa" => ["a", "aa"];
    }
}

lexer! {
    #[derive(Debug, PartialEq)]
    #[lexer(skip " ")]
    enum T { Ab = "ab", A = "a", Bc = "bc", N(u8) = regex "[0-9]+" }
}

#[test]
fn lex_whole_takes_the_longest_token_that_leaves_a_rest_that_lexes() {
    rows!(texts T: "abc" => "Ab:ab Err:c");
    let rows = [
        ("", vec![]),
        ("abc", vec![(T::A, 0..1), (T::Bc, 1..3)]),
        ("ab abc", vec![(T::Ab, 0..2), (T::A, 3..4), (T::Bc, 4..6)]),
        (
            "abc12 ",
            vec![(T::A, 0..1), (T::Bc, 1..3), (T::N(12), 3..5)],
        ),
    ];
    for (source, tokens) in rows {
        assert_eq!(T::lex_whole(source), Ok(tokens));
    }
}

#[test]
fn lex_whole_fails_at_the_furthest_offset_that_any_split_reaches() {
    for (source, span, kind) in [
        ("?", 0..1, ErrorKind::Unexpected),
        ("abc?", 3..4, ErrorKind::Unexpected),
        ("abc b", 4..5, ErrorKind::Unterminated),
        ("abc 256", 4..7, ErrorKind::InvalidValue),
    ] {
        let error = T::lex_whole(source).unwrap_err();
        assert_eq!((error.span(), error.kind()), (span, kind), "{source}");
    }
}

#[test]
fn lex_whole_keeps_look_ahead_and_runs_each_callback_once() {
    struct Calls(usize);
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Calls)]
    enum T {
        #[regex("a+", |lex| lex.extras.0 += 1)]
        As,
        #[token("ab", not_followed_by = "!")]
        Ab,
        #[token("aab!")]
        Loud,
    }
    let mut scanner = Scanner::<T>::with_extras("aaabaaab!", Calls(0));
    let tokens = vec![(T::As, 0..2), (T::Ab, 2..4), (T::As, 4..5), (T::Loud, 5..9)];
    assert_eq!((scanner.lex_whole(), scanner.extras.0), (Ok(tokens), 2));
}

#[test]
fn lex_whole_refuses_modes_and_a_moved_cursor() {
    lexer! {
        #[derive(Debug)]
        enum Modal { #[token("(", push = Main)] Open }
    }
    lexer! {
        #[derive(Debug)]
        enum Bumping { #[token("a", |lex| lex.bump(1))] A }
    }
    let errors = [
        Modal::lex_whole("(").unwrap_err(),
        Bumping::lex_whole("aa").unwrap_err(),
    ];
    for (error, word) in errors
        .into_iter()
        .zip(["one set of rules", "moves the cursor"])
    {
        assert_eq!(error.kind(), ErrorKind::Unsupported);
        assert!(error.to_string().contains(word), "{error}");
    }
}

#[test]
fn lex_whole_names_a_bumping_callback_when_the_rules_cannot_lex_what_it_takes() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("<", |lex| lex.bump(lex.remainder().len()))]
        Raw,
        #[token("a", |_| true)]
        A,
    }
    let error = Token::lex_whole("a<??").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Unsupported, 1..4));
    let error = Token::lex_whole("a?<").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Unexpected, 1..2));
}

#[test]
fn lex_whole_refuses_each_feature_that_needs_context_but_takes_a_reject_rule() {
    use lexgen::lexer;

    lexer! { enum Until { #[token("a", until = "a")] A } }
    lexer! { enum Fallback { A = "a", #[lexer(fallback)] Text } }
    lexer! { enum After { A = "a", #[token("b", after = A)] B } }
    lexer! { enum Empty { A = "a", End = regex r"\z" } }
    lexer! {
        #[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent))]
        enum Layout { A = "a", Newline = "\n", Indent, Dedent }
    }
    lexer! { #[lexer(reject("aa", "twice"))] enum Rejects { A = "a" } }
    let errors = [
        Until::lex_whole("aa").err(),
        Fallback::lex_whole("aa").err(),
        After::lex_whole("aa").err(),
        Empty::lex_whole("aa").err(),
        Layout::lex_whole("aa").err(),
    ];
    let kinds = errors.map(|error| error.map(|error| error.kind()));
    assert_eq!(kinds, [Some(ErrorKind::Unsupported); 5]);
    let rejected = Rejects::lex_whole("aa").err().unwrap();
    assert_eq!(
        (rejected.kind(), rejected.span()),
        (ErrorKind::Rejected, 0..2)
    );
}
