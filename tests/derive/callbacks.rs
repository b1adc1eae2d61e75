//! What callbacks may be, and what they may return.

use std::num::ParseIntError;

use lexgen::{ErrorKind, Filter, FilterResult, Lexer, Scanner, Skip};

use crate::rows;

/// The digit that ends the match.
fn digit<'s, T: lexgen::Lex<'s, Source = str>>(scanner: &Scanner<'s, T>) -> u8 {
    scanner.slice().bytes().last().unwrap() - b'0'
}

/// Emits on the digit 0, skips on 1 and fails on any other.
fn three_ways<T>(digit: u8, value: T) -> FilterResult<T, &'static str> {
    match digit {
        0 => FilterResult::Emit(value),
        1 => FilterResult::Skip,
        _ => FilterResult::Error("no"),
    }
}

#[test]
fn a_unit_variant_takes_every_return_type() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum T {
        #[regex("a.", |_| ())]
        #[regex("b.", |lex| digit(lex) == 0)]
        #[regex("c.", |lex| (digit(lex) == 0).then_some(()))]
        #[regex("d.", |lex| if digit(lex) == 0 { Ok(()) } else { Err("no") })]
        #[regex("e.", |_| Skip)]
        #[regex("f.", |lex| if digit(lex) == 0 { Ok(Skip) } else { Err("no") })]
        #[regex("g.", |lex| if digit(lex) == 0 { Filter::Emit(()) } else { Filter::Skip })]
        #[regex("h.", |lex| three_ways(digit(lex), ()))]
        #[regex("i.", |_| T::Other)]
        #[regex("j.", |lex| (digit(lex) == 0).then_some(Self::Other))]
        #[regex("k.", |lex| if digit(lex) == 0 { Ok(T::Other) } else { Err("no") })]
        #[regex("l.", |lex| if digit(lex) == 0 { Filter::Emit(T::Other) } else { Filter::Skip })]
        #[regex("m.", |lex| three_ways(digit(lex), T::Other))]
        #[regex("n.", lexgen::skip)]
        Own,
        Other,
    }
    rows! { show T:
        "a0 e0 n0" => "Own",
        "b0 b1" => "Own <invalid value for own>",
        "c0 c1" => "Own <invalid value for own>",
        "d0 d1" => "Own <invalid value for own: no>",
        "f0 f1" => "<invalid value for own: no>",
        "g0 g1" => "Own",
        "h0 h1 h2" => "Own <invalid value for own: no>",
        "i0" => "Other",
        "j0 j1" => "Other <invalid value for own>",
        "k0 k1" => "Other <invalid value for own: no>",
        "l0 l1" => "Other",
        "m0 m1 m2" => "Other <invalid value for own: no>",
    }
}

#[test]
fn a_variant_with_a_field_takes_every_return_type() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum T {
        #[regex("a.", |lex| digit(lex))]
        #[regex("b.", |lex| digit(lex).checked_sub(1))]
        #[regex("c.", |lex| digit(lex).checked_sub(1).ok_or(()))]
        #[regex("d.", |lex| if digit(lex) == 0 { Filter::Emit(7) } else { Filter::Skip })]
        #[regex("e.", |lex| three_ways(digit(lex), 7))]
        #[regex("f.", lexgen::skip)]
        #[regex("g.", |lex| T::Pair(digit(lex), 0))]
        N(u8),
        #[regex("h.", |lex| T::Pair(1, digit(lex)))]
        #[regex("i.", |lex| three_ways(digit(lex), T::N(9)))]
        Pair(u8, u8),
        #[regex("j.", |lex| digit(lex))]
        Named { n: u8 },
    }
    rows! { show T:
        "a3 f0" => "N(3)",
        "b1 b0" => "N(0) <invalid value for n>",
        "c1 c0" => "N(0) <invalid value for n>",
        "d0 d1" => "N(7)",
        "e0 e1 e2" => "N(7) <invalid value for n: no>",
        "g4 h5" => "Pair(4, 0) Pair(1, 5)",
        "i0 i1 i2" => "N(9) <invalid value for pair: no>",
        "j6" => "Named { n: 6 }",
    }
}

#[test]
fn closures_need_no_type_annotations() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum T<'s> {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[regex(r"\+[0-9]+", |lex| lex.slice().parse().ok())]
        #[regex("#[0-9]+", |lex| lex.slice()[1..].parse::<u8>().unwrap())]
        #[regex("0x[0-9a-f]+", |lex| u8::from_str_radix(&lex.slice()[2..], 16))]
        #[token("one", |_| 1)]
        #[token("none", |_| None)]
        Int(u8),
        #[token("pi", |_| 3.5)]
        Float(f32),
        #[token("yes", |_| true)]
        #[token("no", |_| false)]
        Bool(bool),
        #[regex("'[a-z]*'", |lex| lex.slice().trim_matches('\''))]
        #[token("static", |_| "text")]
        Text(&'s str),
        #[regex("[A-Z]+", |lex| lex.slice().to_lowercase())]
        Owned(String),
        #[token("?", |_| Some(Some(1)))]
        #[token("??", |_| Some(2_u8))]
        Maybe(Option<u8>),
        #[regex("@[a-z]*", |lex| { let rest = lex.slice().strip_prefix("@a")?; Some(rest.len()) })]
        Early(usize),
        #[token("()", |_| ())]
        Nothing(()),
    }
    rows! { show T:
        "1 +2 #3 0xf one" => "Int(1) Int(2) Int(3) Int(15) Int(1)",
        "256" => "<invalid value for int: number too large to fit in target type>",
        "+256 none" => "<invalid value for int> <invalid value for `none`>",
        "pi yes no ()" => "Float(3.5) Bool(true) Bool(false) Nothing(())",
        "'a' static AB" => r#"Text("a") Text("text") Owned("ab")"#,
        "? ??" => "Maybe(Some(1)) Maybe(Some(2))",
        "@abc @b" => "Early(2) <invalid value for early>",
    }
}

#[test]
fn a_callback_is_any_expression_second_or_after_its_key() {
    fn push<'s>(lex: &mut Scanner<'s, T<'s>>) -> &'s str {
        lex.slice()
    }
    fn make<'s>(text: &'s str) -> impl Fn(&mut Scanner<'s, T<'s>>) -> &'s str {
        move |_| text
    }
    fn elided<'s>(lex: &mut Scanner<'s, T<'s>>) -> Option<&'s str> {
        lex.remainder().get(..1)
    }
    #[derive(Lexer, Debug)]
    enum T<'s> {
        #[token("a", push)]
        #[token("b", priority = 1, callback = push)]
        #[token("c", make("made"), priority = 1)]
        #[token("d", Self::method)]
        #[token("e", elided)]
        #[token("f", |lex: &mut Scanner<'s, Self>| -> &'s str { lex.source() })]
        Text(&'s str),
    }
    impl<'s> T<'s> {
        fn method(_: &mut Scanner<'s, Self>) -> &'s str {
            "method"
        }
    }
    rows! { show T:
        "abcd" => r#"Text("a") Text("b") Text("made") Text("method")"#,
        "ef" => r#"Text("f") Text("ef")"#,
    }
}

#[test]
fn a_skip_rule_runs_its_callback_and_may_fail() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = usize, skip("\n", |lex| lex.extras += 1), skip(" ", |_| Skip))]
    #[lexer(skip("#.", |lex| lex.slice()[1..].parse::<u8>().map(drop)))]
    #[lexer(skip("rem", callback = |lex| lex.bump(1), ignore(case)))]
    enum T {
        #[token("a", |lex| lex.extras)]
        Line(usize),
    }
    rows! { show T:
        "a\n \na REMa" => "Line(0) Line(2)",
        "#1#x" => "<invalid value for this text: invalid digit found in string>",
    }
}

#[test]
fn a_callback_beside_records_can_refuse_and_bump_without_moving_them() {
    #[derive(Lexer, Debug)]
    enum T<'s> {
        #[regex("(?<key>[a-z]+)=", |lex| { lex.bump(1); lex.slice().ends_with('1') })]
        Set { key: &'s str },
    }
    rows!(show T: "ab=1c=2" => r#"Set { key: "ab" } <invalid value for set>"#);
}

#[test]
fn a_callbacks_error_is_converted_where_the_error_type_can_take_it() {
    #[derive(Debug, PartialEq)]
    enum Fault {
        Lexical(ErrorKind),
        Int,
        Own,
    }
    impl From<lexgen::Error> for Fault {
        fn from(error: lexgen::Error) -> Self {
            Self::Lexical(error.kind())
        }
    }
    impl From<ParseIntError> for Fault {
        fn from(_: ParseIntError) -> Self {
            Self::Int
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum T {
        #[token("a", |lex| lex.slice().parse())]
        #[token("b", |_| Err(Fault::Own))]
        #[token("c", |_| None)]
        Int(u8),
        #[token("d", |lex| lex.slice().parse())]
        Float(f32),
    }
    let invalid = || Fault::Lexical(ErrorKind::InvalidValue);
    let unexpected = Fault::Lexical(ErrorKind::Unexpected);
    let expected = [Fault::Int, Fault::Own, invalid(), invalid(), unexpected];
    assert_eq!(T::lexer("abcd?").collect::<Vec<_>>(), expected.map(Err));
}

#[test]
fn a_callback_can_lex_on_with_another_enum() {
    lexgen::lexer! { #[derive(PartialEq)] enum Inner { Close = "]", Other = regex r"[^\]]" } }
    fn count(lex: &mut Scanner<'_, T>) -> usize {
        let mut inner = lex.clone().morph::<Inner>();
        let count = inner
            .by_ref()
            .take_while(|item| *item != Ok(Inner::Close))
            .count();
        lex.bump(inner.span().end - lex.span().end);
        count
    }
    #[derive(Lexer, Debug, Clone)]
    enum T {
        #[token("[", count)]
        List(usize),
    }
    rows!(texts T: "[aé][]" => "List(2):[aé] List(0):[]");
}
