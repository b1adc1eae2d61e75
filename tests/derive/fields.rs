//! Records, and the types that they fill.

use std::borrow::Cow;
use std::net::Ipv4Addr;
use std::str::FromStr;

use lexgen::{Lexer, Span, lexer};

use crate::rows;

#[test]
fn one_unnamed_field_gets_the_whole_match() {
    lexer! {
        #[derive(Debug)]
        #[lexer(skip " ")]
        enum T<'s> {
            Text(&'s str) = regex "a(.)",
            Bytes(&'s [u8]) = "b",
            Cow(Cow<'s, str>) = "c",
            Place(Span) = "dd",
            Owned(String) = "e",
            Char(char) = "é",
            Address(Ipv4Addr) = regex "[0-9.]+",
            Maybe(Option<&'s str>) = "f",
            List(Vec<char>) = "g",
        }
    }
    rows! { show T:
        "aé b c" => r#"Text("aé") Bytes([98]) Cow("c")"#,
        " dd e é" => r#"Place(1..3) Owned("e") Char('é')"#,
        "1.2.3.4 1.2" => "Address(1.2.3.4) <invalid value for address: invalid IPv4 address syntax>",
        "f g" => r#"Maybe(Some("f")) List(['g'])"#,
    }
    assert!(matches!(
        T::lexer("c").next(),
        Some(Ok(T::Cow(Cow::Borrowed(_))))
    ));
}

#[test]
fn each_type_fills_a_plain_field_an_option_and_a_vec() {
    macro_rules! check {
        ($($type:ty => $one:literal $two:literal,)*) => {$({
            #[derive(Lexer, Debug)]
            enum T<'s> {
                #[regex("(?<a>[0-9])(:(?<b>[0-9]))?(,(?<c>[0-9]))*")]
                V { a: $type, b: Option<$type>, c: std::vec::Vec<$type> },
                Unused(&'s str),
            }
            rows! { show T:
                "1" => $one,
                "1:2,3,4" => $two,
            }
        })*};
    }
    check! {
        &'s str => r#"V { a: "1", b: None, c: [] }"# r#"V { a: "1", b: Some("2"), c: ["3", "4"] }"#,
        Cow<'s, str> => r#"V { a: "1", b: None, c: [] }"# r#"V { a: "1", b: Some("2"), c: ["3", "4"] }"#,
        &'s [u8] => "V { a: [49], b: None, c: [] }" "V { a: [49], b: Some([50]), c: [[51], [52]] }",
        Span => "V { a: 0..1, b: None, c: [] }" "V { a: 0..1, b: Some(2..3), c: [4..5, 6..7] }",
        u32 => "V { a: 1, b: None, c: [] }" "V { a: 1, b: Some(2), c: [3, 4] }",
    }
}

#[test]
fn what_is_inside_is_resolved_by_type_and_not_by_name() {
    type Text<'a> = &'a str;
    type Place = std::ops::Range<usize>;
    #[derive(Debug)]
    struct Span(usize);
    struct Unprintable;
    impl FromStr for Span {
        type Err = Unprintable;
        fn from_str(text: &str) -> Result<Self, Unprintable> {
            text.parse().map(Self).map_err(|_| Unprintable)
        }
    }
    lexer! {
        #[derive(Debug)]
        enum T<'s> {
            V { text: Text<'s>, place: Place, own: Span } = regex "(?<text>a)(?<place>b)(?<own>.)",
        }
    }
    rows!(show T: "ab7abx" => r#"V { text: "a", place: 1..2, own: Span(7) } <invalid value for v (own)>"#);
}

#[test]
fn with_converts_each_occurrence_and_single_makes_one_vec() {
    fn hex(text: &str) -> Result<u8, std::num::ParseIntError> {
        u8::from_str_radix(text, 16)
    }
    fn bytes(text: &str) -> Vec<u8> {
        text.into()
    }
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum T<'s> {
        #[regex("#(?<parts>[0-9a-z]{2})+")]
        Color {
            #[lexer(with = hex)]
            parts: Vec<u8>,
        },
        #[regex("b(?<all>[a-z]*)(:(?<more>[a-z]))?")]
        Bytes {
            #[lexer(with = bytes, single)]
            all: Vec<u8>,
            #[lexer(with = bytes, single)]
            more: Option<Vec<u8>>,
        },
        #[regex("_+[a-z]+")]
        Trimmed(#[lexer(with = |text| text.trim_start_matches('_'))] &'s str),
        #[regex("(,(?<n>[0-9]+))+")]
        Numbers {
            #[lexer(with = str::parse)]
            n: Vec<u8>,
        },
        #[regex("=.")]
        Owned(#[lexer(with = String::from)] String),
    }
    rows! { show T:
        "#ff01" => "Color { parts: [255, 1] }",
        "#ffzz" => "<invalid value for color: invalid digit found in string>",
        "bab b:c" => "Bytes { all: [97, 98], more: None } Bytes { all: [], more: Some([99]) }",
        "__a ,1,2 =x" => r#"Trimmed("a") Numbers { n: [1, 2] } Owned("=x")"#,
    }
}

#[test]
fn records_may_repeat_their_name_nest_and_come_from_subpatterns() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern number = "(?<n>[0-9]+)")]
    enum T<'s> {
        #[regex("a(?&number)|b(?P<n>[0-9])!")]
        Either { n: u32 },
        #[regex("c(?&number)-(?&number)")]
        Both { n: Vec<u32> },
        #[regex("d(?<all>(?<head>.)(?<tail>.))")]
        Nested {
            tail: char,
            all: &'s str,
            head: char,
        },
        #[regex("e(?<x>1(?<x>2)(?<x>3))")]
        #[regex("f(?<x>1(?<x>2)*)*")]
        Inside { x: Vec<&'s str> },
        #[regex("g(?<größe>.)")]
        Wide { größe: char },
    }
    rows! { show T:
        "a12b3!" => "Either { n: 12 } Either { n: 3 }",
        "c1-23" => "Both { n: [1, 23] }",
        "dxé" => r#"Nested { tail: 'é', all: "xé", head: 'x' }"#,
        "e123" => r#"Inside { x: ["123", "2", "3"] }"#,
        "f1221" => r#"Inside { x: ["122", "2", "2", "1"] }"#,
        "gß" => "Wide { größe: 'ß' }",
    }
}

#[test]
fn each_rule_of_a_variant_fills_it_in_its_own_way() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum T<'s> {
        #[regex("(?<name>[a-z]+)=(?<value>[0-9]+)", except = "no=.*", and = ".{3,6}")]
        #[regex("(?<value>[0-9]+)>(?<name>[a-z]+)", followed_by = " ")]
        #[regex("-(?<name>[a-z]+)", ignore(case))]
        #[token("?", |_| T::Set { name: "help", value: None })]
        Set { name: &'s str, value: Option<u32> },
    }
    rows! { show T:
        "ab=12" => r#"Set { name: "ab", value: Some(12) }"#,
        "3>c " => r#"Set { name: "c", value: Some(3) }"#,
        "-Q ?" => r#"Set { name: "Q", value: None } Set { name: "help", value: None }"#,
    }
    assert!(T::lexer("no=1").all(|item| item.is_err()));
}

#[test]
fn a_byte_source_fills_fields_and_checks_those_that_need_text() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum T<'s> {
        #[regex(b"(?<n>[0-9]+):(?<raw>[^:;]*):(?<text>[^;]*);(?<sum>..)")]
        Frame {
            n: u16,
            raw: &'s [u8],
            text: &'s str,
            #[lexer(with = |bytes| bytes.iter().sum::<u8>())]
            sum: u8,
        },
    }
    rows! { show T:
        b"12:\xFF:\xC3\xA9;\x01\x02" => r#"Frame { n: 12, raw: [255], text: "é", sum: 3 }"#,
        b"1::\xFF;\0\0" => "<invalid value for frame (text): invalid utf-8 sequence of 1 bytes from index 0>",
    }
}

#[test]
fn records_that_do_not_repeat_need_no_heap() {
    lexer! {
        #[lexer(skip " ")]
        enum T<'s> {
            Version { a: u32, b: Option<u32> } = regex r"(?<a>[0-9]+)(\.(?<b>[0-9]+))?",
            Mail { user: &'s str, host: &'s str, top: Span } =
                regex r"(?<user>[a-z.]+)@(?<host>[a-z.]+)\.(?<top>[a-z.]{2,6})",
            Tags { tags: Vec<&'s str> } = regex "(#(?<tags>[a-z]+))+",
        }
    }
    let allocations = |source: &str, tokens: usize| {
        let lex = || assert_eq!(T::lexer(source).flatten().count(), tokens);
        allocation_counter::measure(lex).count_total
    };
    let long = format!("{}@{}uk", "a".repeat(64), "ab.".repeat(84));
    assert_eq!(allocations(&format!("1 2.3 a.b@c.ac.uk {long}"), 4), 0);
    assert_ne!(allocations("#a#b", 1), 0);
}

#[test]
fn records_are_right_wherever_a_segment_of_a_long_trail_ends() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T<'s> {
        #[regex("(?<all>(?<parts>a|ab|bc)+);")]
        Parts { all: &'s str, parts: Vec<&'s str> },
    }
    for count in (1..20)
        .chain(160..180)
        .chain(250..260)
        .chain(510..516)
        .chain([2000])
    {
        for tail in ["", "a", "aa"] {
            let all = "abc".repeat(count) + tail;
            let mut parts = ["a", "bc"].repeat(count);
            parts.extend(tail.matches('a'));
            let (source, all) = (format!("{all};"), all.as_str());
            assert_eq!(T::lexer(&source).next(), Some(Ok(T::Parts { all, parts })));
        }
    }
}
