//! Bytes, wrappers and sources of the user's own.

#![expect(dead_code, reason = "the fields are read through `Debug`")]

use std::ops::Range;

use logos::source::Chunk;
use logos::{Lexer, Logos, Source};

use crate::check;

#[test]
fn text_patterns_stay_unicode_on_bytes() {
    #[derive(Logos, Debug)]
    #[logos(utf8 = false)]
    enum Token<'s> {
        #[regex("é.")]
        Text,
        #[regex(b"\xFF.")]
        Raw(&'s [u8]),
    }
    check::<Token>(&[
        ("éé".as_bytes(), "Text@0..4"),
        (b"\xFF\xC3\xC3\xA8", "Raw([255, 195])@0..2 !@2..3 !@3..4"),
    ]);
}

#[test]
fn byte_strings_mean_bytes_only_where_text_makes_no_sense() {
    #[derive(Logos, Debug)]
    enum Binary {
        #[token(b"\xFF")]
        #[token("a")]
        Any,
    }
    #[derive(Logos, Debug)]
    enum AllBytes {
        #[token(b"a")]
        Any,
    }
    #[derive(Logos, Debug)]
    enum Borrowing<'s> {
        #[token(b"a")]
        #[token("b")]
        Any(&'s [u8]),
    }
    #[derive(Logos, Debug)]
    enum Text {
        #[token(b"\xC3\xA9")]
        #[token("b")]
        Any,
    }
    check::<Binary>(&[(b"\xFFa", "Any@0..1 Any@1..2")]);
    check::<AllBytes>(&[(b"a", "Any@0..1")]);
    check::<Borrowing>(&[(b"b", "Any([98])@0..1")]);
    check::<Text>(&[("éb", "Any@0..2 Any@2..3")]);
}

#[test]
fn a_source_can_be_any_type_that_dereferences_to_text() {
    #[derive(Logos, Debug)]
    #[logos(source = String)]
    enum Token<'s> {
        #[regex("[aé]+")]
        Word(&'s str),
    }
    check::<Token>(&[(
        &"aéèa".to_owned(),
        "Word(\"aé\")@0..3 !@3..5 Word(\"a\")@5..6",
    )]);
}

/// Text in two pieces.
#[derive(Debug)]
struct Rope(&'static str, &'static str);

impl Source for Rope {
    type Slice<'a> = String;

    fn len(&self) -> usize {
        self.0.len() + self.1.len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        match offset.checked_sub(self.0.len()) {
            None => self.0.read(offset),
            Some(offset) => self.1.read(offset),
        }
    }

    fn slice(&self, range: Range<usize>) -> Option<String> {
        [self.0, self.1].concat().get(range).map(str::to_owned)
    }

    fn is_boundary(&self, index: usize) -> bool {
        self.slice(0..index).is_some()
    }

    fn find_boundary(&self, index: usize) -> usize {
        [self.0, self.1].concat().find_boundary(index)
    }
}

#[test]
fn a_source_need_not_be_in_one_piece() {
    #[derive(Logos, Debug)]
    #[logos(source = Rope, skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word(String),
        #[token(".")]
        Dot,
        #[token("...")]
        Dots,
    }
    check::<Token>(&[
        (&Rope("a b", "c"), "Word(\"a\")@0..1 Word(\"bc\")@2..4"),
        (&Rope(".", ".é"), "Dot@0..1 Dot@1..2 !@2..4"),
    ]);
    let mut partial = Lexer::<Token>::new_partial(&Rope("...", "ab"));
    assert_eq!(partial.by_ref().count(), 1);
    assert_eq!(partial.remainder(), "ab");
}

#[test]
fn chunks_are_read_only_within_the_source() {
    assert_eq!("abc".read(1), Some(b"bc"));
    assert_eq!("abc".read(2), Some(b'c'));
    assert_eq!("abc".read::<&[u8; 2]>(2), None);
    assert_eq!(vec![1_u8].read::<u8>(usize::MAX), None);
    assert_eq!("é".slice(0..1), None);
}

#[test]
fn the_older_byte_sources_let_negated_classes_match_any_byte() {
    #[derive(Logos, Debug)]
    #[logos(source = [u8], skip "#.*")]
    enum Named {
        #[regex(r#""([^"\\]|\\.)*""#)]
        Str,
        #[regex("'[^']'")]
        Char,
        #[regex("x[^y]", ignore(case))]
        NotY,
        #[regex(r"\p{Greek}+")]
        Greek,
    }
    #[derive(Logos, Debug)]
    enum Implied {
        #[token(b"\xFF")]
        #[regex("<(?:[^>]+)?>")]
        Any,
    }
    check::<Named>(&[
        (b"\"caf\xE9\\\xFF\"#\x80", "Str@0..8"),
        (b"'\xC3\xA9''\xE9'", "Char@0..4 Char@4..7"),
        (b"X\xE9xY", "NotY@0..2 !@2..3 !@3..4"),
        (b"\xCE\xB1\xFF", "Greek@0..2 !@2..3"),
    ]);
    check::<Implied>(&[(b"<\xE9><>", "Any@0..3 Any@3..5")]);
}

#[test]
fn bytes_in_separate_groups_may_spell_a_character_of_a_str() {
    #[derive(Logos, Debug)]
    enum Token {
        #[regex(r"(?-u:\xC3)(?-u:\xA9)")]
        #[regex(r"a((?-u:\xE2)(?-u:\x82\xAC))+")]
        Text,
    }
    check::<Token>(&[("éa€€è", "Text@0..2 Text@2..9 !@9..11")]);
}

#[cfg(not(feature = "forbid_unsafe"))]
#[test]
fn a_user_s_own_read_byte_does_not_clash() {
    trait ReadByte {
        fn read_byte(&self, offset: usize) -> Option<u8>;
    }
    impl ReadByte for str {
        fn read_byte(&self, offset: usize) -> Option<u8> {
            self.read(offset)
        }
    }
    assert_eq!("ab".read_byte(1), Some(b'b'));
}
