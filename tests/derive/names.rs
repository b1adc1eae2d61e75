//! The names and groups of tokens, `TokenKind`, `display`, and blocks in `lexer!`.

use lexgen::{Lexer, TokenKind, lexer};

use crate::rows;

lexer! {
    #[derive(Debug, PartialEq)]
    #[lexer(display, kind = Kind)]
    enum Token<'s> {
        #[lexer(group = keyword)] { If = "if", #[lexer(group(operand, r#type))] SelfType = "Self" },
        #[lexer(name = "identifier", group = operand)] Name(&'s str) = regex "[a-z]+",
        #[lexer(trivia)] BlockComment { level: u8 } = regex "#(?<level>[0-9])",
        #[token("'")] #[token("\"")] Quote,
        LineEnd = "\r\n",
        Braces = "{}",
        EndOfFile,
    }
}

fn names<K: TokenKind>() -> Vec<&'static str> {
    K::ALL.iter().map(K::name).collect()
}

#[test]
fn a_name_is_the_key_or_the_only_token_s_text_or_the_variant_s_words() {
    let expected = r"`if`, `Self`, identifier, block comment, quote, `\r\n`, `{}`, end of file";
    assert_eq!(names::<Kind>().join(", "), expected);
}

#[test]
fn display_prints_the_name_and_pads_it() {
    let printed = format!("{} {:>6} {}", Token::Name("x"), Kind::If, Token::Braces);
    assert_eq!(printed, "identifier   `if` `{}`");

    lexer! {
        #[lexer(display)]
        enum Generic<N: std::str::FromStr> { Number(N) = regex "[0-9]+", Plus = "+" }
    }
    lexer! {
        #[lexer(display, utf8 = false)]
        enum Plain { Magic = b"\xCA\xFE" }
    }
    let printed = format!(
        "{} {} {}",
        Generic::Number(1),
        Generic::<u8>::Plus,
        Plain::Magic
    );
    assert_eq!(printed, r"number `+` `\xca\xfe`");
}

#[test]
fn a_group_is_a_const_method_of_both_enums() {
    let members = |is_member: fn(&Kind) -> bool| -> Vec<_> {
        Kind::ALL.iter().copied().filter(is_member).collect()
    };
    assert_eq!(members(Kind::is_keyword), [Kind::If, Kind::SelfType]);
    assert_eq!(members(Kind::is_operand), [Kind::SelfType, Kind::Name]);
    assert_eq!(members(Kind::is_type), [Kind::SelfType]);
    assert_eq!(members(Kind::is_trivia), [Kind::BlockComment]);

    const ANSWERS: [bool; 3] = [
        Token::Name("x").is_operand(),
        Token::Name("x").is_keyword(),
        Token::BlockComment { level: 1 }.is_trivia(),
    ];
    assert_eq!(ANSWERS, [true, false, true]);
}

#[test]
fn indexes_follow_the_order_of_declaration_whatever_the_discriminants() {
    #[derive(Lexer, Debug, PartialEq)]
    #[repr(u8)]
    enum Plain {
        #[token("a")]
        A = 9,
        #[cfg(any())]
        Absent,
        #[token("b")]
        B() = 3,
        C {},
    }
    assert_eq!(Plain::ALL, [Plain::A, Plain::B(), Plain::C {}]);
    for (index, token) in Plain::ALL.iter().enumerate() {
        assert_eq!(
            (token.index(), Plain::from_index(index).as_ref()),
            (index, Some(token))
        );
    }
    assert_eq!(
        (Plain::from_index(3), Plain::from_index(usize::MAX)),
        (None, None)
    );
    assert_eq!(
        (Kind::Name.index(), Kind::from_index(1)),
        (2, Some(Kind::SelfType))
    );
}

#[test]
fn an_enum_keeps_its_own_methods_display_and_drop() {
    lexer! {
        enum Own { A = "a" }
    }
    impl Own {
        fn name(&self) -> &'static str {
            "own"
        }
    }
    impl std::fmt::Display for Own {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str(self.name())
        }
    }
    impl Drop for Own {
        fn drop(&mut self) {}
    }
    assert_eq!(
        (Own::A.to_string().as_str(), names::<Own>()),
        ("own", vec!["`a`"])
    );
}

#[test]
fn a_block_gives_its_attributes_to_each_variant_and_a_rule_s_own_mode_wins() {
    lexer! {
        #[derive(Debug)]
        enum T {
            #[token("<", push = Tag)] Open,
            Text = regex "[a-z]+",
            #[lexer(mode = Tag)] {
                #[token(">", pop)] Close,
                #[lexer(group = word)] { Name = regex "[a-z]+", #[token("0", mode = Main)] One = "1" }
            }
            #[cfg(any())] { Absent = "a", AlsoAbsent = "b" }
        }
    }
    rows! { texts T: "a01<b10>" => "Text:a One:0 Err:1 Open:< Name:b One:1 Err:0 Close:>" }
    assert_eq!(T::ALL.iter().filter(|token| token.is_word()).count(), 2);
}
