//! The forms that a token enum may have, and the scopes in which it may appear.

use std::marker::PhantomData;
use std::str::FromStr;

use lexgen::{Lexer, lexer};

use crate::{rows, show};

#[test]
fn an_enum_may_have_type_and_const_parameters() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ", kind = Kind)]
    enum T<'a, N: FromStr, const LIMIT: usize = 2>
    where
        N: Copy,
    {
        #[regex("[0-9]+")]
        Number(N),
        #[regex("[a-z]+", |lex| lex.slice().get(..LIMIT))]
        Word(&'a str),
    }
    rows!(show T<u8>: "1 abc 300" => r#"Number(1) Word("ab") <invalid value for number>"#);
    rows!(show T<f32, 1>: "300 abc" => r#"Number(300.0) Word("a")"#);
    let mut stream = T::<u8>::stream(&b"7"[..]);
    assert_eq!(
        stream.next_token().unwrap().unwrap().unwrap().kind(),
        Kind::Number
    );
}

#[test]
fn the_source_has_whichever_lifetime_the_fields_borrow_for() {
    #[derive(Lexer, Debug)]
    enum Two<'other, 'a, 'b> {
        #[regex("(?<a>a)(?<b>b)")]
        Pair {
            a: &'a str,
            b: &'b str,
        },
        Marker(PhantomData<&'other ()>),
    }
    rows!(show Two: &String::from("ab") => r#"Pair { a: "a", b: "b" }"#);

    #[derive(Lexer, Debug, PartialEq)]
    enum Static {
        #[token("a", |_| "text")]
        Text(&'static str),
    }
    let token = Static::lexer(&String::from("a")).next();
    assert_eq!(token, Some(Ok(Static::Text("text"))));

    #[derive(Lexer, Debug)]
    enum ByCallback<'other, 'text> {
        #[token("a", |lex| lex.slice())]
        Text(&'text str),
        Marker(PhantomData<&'other ()>),
    }
    rows!(show ByCallback: &String::from("a") => r#"Text("a")"#);
}

#[test]
fn extras_may_name_the_enum_a_lifetime_of_its_own_or_a_raw_one() {
    lexer! {
        #[derive(Debug)]
        #[lexer(extras = Vec<Self>)]
        enum Queued<'s> { Text(&'s str) = "a" }
    }
    rows!(show Queued: "a" => r#"Text("a")"#);

    #[derive(Lexer, Debug)]
    #[lexer(extras = &'table str)]
    enum Two<'table, 'text> {
        #[token("a", |lex| lex.extras)]
        Entry(&'table str),
        #[token("b", |lex| lex.slice())]
        Text(&'text str),
    }
    rows!(show Two: "ab" => r#"Entry("") Text("b")"#);

    lexer! { #[derive(Debug)] #[lexer(extras = &'r#fn str)] enum Raw { A = "a" } }
    rows!(show Raw: "a" => "A");
}

#[test]
fn discriminants_cfg_and_empty_field_lists_are_kept() {
    #[derive(Lexer, Debug)]
    #[repr(u8)]
    #[cfg_attr(test, lexer(skip " "))]
    enum T {
        #[cfg(not(test))]
        #[token("a")]
        Absent = 1,
        #[cfg(test)]
        #[token("a")]
        Present = 7,
        #[cfg_attr(test, token("b"))]
        #[cfg_attr(not(test), token("c"))]
        Tuple() = 3,
        #[token("c")]
        Braces {},
    }
    rows!(show T: "a b c" => "Present Tuple Braces");
    lexer! { #[repr(u8)] enum Plain { #[token("a")] A = 200, B = "b" } }
    assert!(
        Plain::lexer("ba")
            .flatten()
            .map(|token| token as u8)
            .eq([201, 200])
    );
}

#[test]
fn kind_is_a_copy_enum_of_all_the_variants() {
    #[derive(Lexer)]
    #[lexer(kind = Kind)]
    enum T {
        #[token("a")]
        Unit,
        #[regex("[0-9]")]
        Tuple(String),
        #[regex("-(?<x>.)")]
        Named {
            x: char,
        },
        #[cfg(not(test))]
        Absent,
        End,
    }
    let tokens = T::lexer("a1-b").flatten().chain([T::End]);
    let kinds = [Kind::Unit, Kind::Tuple, Kind::Named, Kind::End];
    assert!(tokens.map(|token| token.kind()).eq(kinds));
    assert_eq!(kinds.map(|kind| kind as u8), [0, 1, 2, 3]);
}

#[test]
fn every_part_may_come_from_a_macro() {
    macro_rules! tokens {
        ($vis:vis $name:ident<$life:lifetime>, $skip:expr, $text:literal, $priority:expr, $mode:ident,
         $field:ident: $type:ty, $extras:ty, $library:path, $callback:expr, $(#[$rule:meta])*) => {
            #[derive($crate::shapes::Lexer, Debug)]
            #[lexer(skip $skip, extras = $extras, crate = $library)]
            $vis enum $name<$life> {
                #[token($text, $callback, priority = $priority, switch = $mode)]
                Called(usize),
                #[regex("(?<x>.)?!", mode = $mode)]
                Filled { $field: $type },
                $(#[$rule])*
                Passed,
                #[token("own", |lex| lex.slice())]
                Own(&$life str),
            }
        };
    }
    tokens! {
        pub T<'a>, " ", "ab", -1, Second, x: Option<&'a str>, Vec<u8>, ::lexgen,
        |lex| lex.slice().len(), #[token("p")]
    }
    rows!(show T: "p own abc!" => r#"Passed Own("own") Called(2) Filled { x: Some("c") }"#);

    macro_rules! declared {
        ($($variant:ident $text:literal)*; $regex:expr) => {
            lexer! { #[derive(Debug)] enum D { $($variant = $text,)* Last = regex $regex } }
        };
    }
    declared!(A "a" B "b"; "c+");
    rows!(show D: "bcca" => "B Last A");
}

#[test]
fn declarations_pass_attributes_generics_and_fields_through() {
    lexer! {
        /// Documented.
        #[derive(Debug, PartialEq, Default)]
        #[lexer(skip " +")]
        pub(crate) enum T<'s, N> where N: FromStr {
            Le = "<=",
            #[token("≺")]
            Lt = "<",
            #[cfg(not(test))]
            Absent = "<",
            Id(&'s str) = regex "[a-z][a-z0-9]*",
            Length(#[lexer(with = str::len)] usize) = regex "_+",
            Signed { n: N } = regex "-(?<n>[0-9])",
            #[default]
            End
        }
    }
    rows!(show T<u8>: "i0 <= ≺< __ -1" => r#"Id("i0") Le Lt Lt Length(2) Signed { n: 1 }"#);
    assert_eq!(T::<u8>::default(), T::End);
}

mod facade {
    pub use lexgen as inner;
}

#[test]
fn the_library_may_be_reached_by_any_path() {
    use lexgen as local;
    mod nested {
        lexgen::lexer! {
            #[derive(Debug)]
            #[lexer(crate = super::facade::inner)]
            pub enum Parent { A = "a" }
        }
    }
    macro_rules! by_dollar_crate {
        () => {
            lexer! { #[derive(Debug)] #[lexer(crate = $crate::shapes::facade::inner)] enum Dollar { A = "a" } }
        };
    }
    by_dollar_crate!();
    lexer! { #[derive(Debug)] #[lexer(crate = crate::shapes::facade::inner)] enum Root { A = "a" } }
    lexer! { #[derive(Debug)] #[lexer(crate = self::facade::inner)] enum Own { A = "a" } }
    lexer! { #[derive(Debug)] #[lexer(crate = facade::inner)] enum Relative { A = "a" } }
    lexer! { #[derive(Debug)] #[lexer(crate = lexgen)] enum Extern { A = "a" } }
    lexer! { #[derive(Debug)] #[lexer(crate = local)] enum Local { A = "a" } }
    let shown = [
        show(nested::Parent::lexer("a")),
        show(Dollar::lexer("a")),
        show(Root::lexer("a")),
        show(Own::lexer("a")),
        show(Relative::lexer("a")),
        show(Extern::lexer("a")),
        show(Local::lexer("a")),
    ];
    assert_eq!(shown, ["A"; 7]);
}

#[test]
fn a_lexer_of_skip_rules_alone_has_no_variant() {
    lexer! { #[derive(Debug)] #[lexer(skip "a", kind = Kind)] enum T {} }
    rows!(show T: "a?" => "<unexpected character '?' (U+003F)>");
}
