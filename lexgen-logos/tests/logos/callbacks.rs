//! Every type that a callback can return, and the errors that come of them.

#![expect(dead_code, reason = "the fields are read through `Debug`")]

use std::num::ParseIntError;

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

use crate::check;

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Plain,
    Number,
    Own,
    At(usize),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn a_field_comes_bare_or_wrapped() {
    fn by_length(lex: &Lexer<Token>) -> FilterResult<usize, Fault> {
        match lex.slice().len() {
            1 => FilterResult::Skip,
            2 => FilterResult::Error(Fault::Own),
            length => FilterResult::Emit(length),
        }
    }

    #[derive(Logos, Debug)]
    #[logos(error = Fault, skip " ")]
    enum Token {
        #[token("a", |_| 1)]
        #[token("b", |_| None)]
        #[token("c", callback = |_| Filter::Skip)]
        #[token("d", |_| Filter::Emit(4))]
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[regex("#[0-9]+", |lex| { let n: u8 = lex.slice()[1..].parse().ok()?; n.checked_add(1) })]
        Byte(u8),
        #[token("o", |_| Some(1))]
        Optional(Option<u8>),
        #[regex("x+", by_length)]
        Length(usize),
    }
    check::<Token>(&[
        ("abcd", "Byte(1)@0..1 !@1..2 Byte(4)@3..4"),
        (
            "7 300 #1 #255",
            "Byte(7)@0..1 !Number@2..5 Byte(2)@6..8 !@9..13",
        ),
        ("o", "Optional(Some(1))@0..1"),
        ("x xx xxx", "!Own@2..4 Length(3)@5..8"),
    ]);
}

#[test]
fn a_bare_variant_can_be_kept_refused_skipped_or_replaced() {
    #[derive(Logos, Debug)]
    #[logos(error = Fault)]
    enum Token {
        #[token("a", |_| ())]
        #[token("b", |_| true)]
        #[token("c", |_| Some(()))]
        #[token("d", |_| Ok::<_, Fault>(()))]
        #[token("e", |_| Filter::Emit(()))]
        #[token("f", |_| FilterResult::<_, Fault>::Emit(()))]
        #[token("g", |_| false)]
        #[token("h", |_| None)]
        #[token("i", |_| Err::<Skip, _>(Fault::Own))]
        #[token("j", logos::skip)]
        #[token("k", |_| Ok::<_, Fault>(Skip))]
        #[token("l", |_| Token::B)]
        #[token("m", |_| Ok::<_, Fault>(Token::B))]
        #[token("n", |_| Filter::Emit(Token::B))]
        #[token("o", |_| FilterResult::<_, Fault>::Emit(Token::B))]
        A,
        B,
    }
    check::<Token>(&[
        ("abcdef", "A@0..1 A@1..2 A@2..3 A@3..4 A@4..5 A@5..6"),
        ("ghijk", "!@0..1 !@1..2 !Own@2..3"),
        ("lmno", "B@0..1 B@1..2 B@2..3 B@3..4"),
    ]);
}

#[test]
fn a_skip_rule_can_count_fail_and_outrank() {
    #[derive(Logos, Debug)]
    #[logos(error = Fault, extras = usize)]
    #[logos(skip("\n", |lex| lex.extras += 1), skip(" ", |_| Skip))]
    #[logos(skip("\t", callback = |_| Err::<(), _>(Fault::Own)))]
    #[logos(skip("z", priority = 3))]
    enum Token {
        #[regex("[a-z]", |lex| lex.extras)]
        Line(usize),
    }
    check::<Token>(&[("a\n z\tb", "Line(0)@0..1 !Own@4..5 Line(1)@5..6")]);
}

#[test]
fn the_error_callback_makes_each_error_that_has_no_cause() {
    #[derive(Logos, Debug)]
    #[logos(error(Fault, |lex| Fault::At(lex.span().start)))]
    enum Token {
        #[token("a", |_| false)]
        #[token("b", |_| Err::<(), _>(Fault::Own))]
        A,
    }
    check::<Token>(&[("ab?", "!At(0)@0..1 !Own@1..2 !At(2)@2..3")]);

    #[derive(Logos, Debug)]
    #[logos(error(String, callback = |lex| { lex.bump(1); lex.slice() }))]
    enum Converted {}
    check::<Converted>(&[("ab", "!\"ab\"@0..2")]);
}

#[test]
fn a_macro_can_supply_the_pattern_and_the_callback() {
    macro_rules! token {
        ($pattern:literal, $callback:expr, $field:ty) => {
            #[derive(Logos, Debug)]
            enum Token {
                #[regex($pattern, $callback)]
                Only($field),
            }
        };
    }
    token!("a+", |lex| lex.slice().len(), usize);
    check::<Token>(&[("aa", "Only(2)@0..2")]);
}

#[test]
fn a_closure_may_name_the_lifetime_of_the_enum() {
    #[derive(Logos, Debug)]
    enum Token<'src> {
        #[regex("#[a-z]*", |lex| lex.slice()[1..].trim() as &'src str)]
        #[regex("@[a-z]*", callback = |lex| { let name: &'src str = lex.slice(); name })]
        Tag(&'src str),
    }
    check::<Token>(&[("#ab@c", r#"Tag("ab")@0..3 Tag("@c")@3..5"#)]);
}

#[test]
fn the_body_of_a_closure_may_be_statements() {
    #[derive(Logos, Debug)]
    #[logos(extras = u8, skip(" ", |lex| lex.extras += 10;))]
    enum Token {
        #[token("a", |lex| lex.extras += 1;)]
        #[token("b", callback = |lex| lex.extras += 2;, priority = 9)]
        Add,
        #[token("=", |lex| let sum = lex.extras; lex.extras = 0; sum)]
        Sum(u8),
    }
    check::<Token>(&[("a b==", "Add@0..1 Add@2..3 Sum(13)@3..4 Sum(0)@4..5")]);
}

#[test]
fn no_token_is_made_only_to_be_dropped() {
    #[derive(Logos, Debug)]
    enum Token {
        #[token("a", |_| false)]
        #[token("b", logos::skip)]
        #[token("c", |_| None)]
        #[token("d", |_| logos::Filter::<()>::Skip)]
        Never,
    }
    impl Drop for Token {
        fn drop(&mut self) {
            panic!("a token was made");
        }
    }
    check::<Token>(&[("abcd", "!@0..1 !@2..3")]);
}

#[test]
fn a_field_of_type_unit_takes_the_callbacks_of_a_variant_with_no_field() {
    type Nothing = ();
    #[derive(Logos, Debug)]
    enum Token {
        #[regex("a+", |lex| lex.slice().len() == 1)]
        #[token(" ", logos::skip)]
        A(()),
        #[token("b", |_| Token::A(()))]
        #[token("c", |_| ())]
        B(Nothing),
    }
    check::<Token>(&[("a aabc", "A(())@0..1 !@2..4 A(())@4..5 B(())@5..6")]);
}
