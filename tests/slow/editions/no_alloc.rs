//! Modes and records in a crate that has neither `std` nor `alloc`.

#![no_std]

#[derive(lexgen::Lexer, Debug, PartialEq)]
pub enum Token<'s> {
    #[token("(", push = Main)]
    Open,
    #[token(")", pop)]
    Close,
    #[regex("[0-9]+")]
    Number(u8),
    #[regex(r"(?<stem>[a-z.]+)\.(?<end>[a-z]+)(?<mark>!)?")]
    File {
        stem: &'s str,
        end: &'s str,
        mark: Option<char>,
    },
    #[regex(r"'(?<text>[^']+)'")]
    Char(#[lexer(escapes = lexgen::Escapes::RUST)] char),
    #[regex(r"[0-9][0-9_]*\.[0-9_]+")]
    Float(#[lexer(with = lexgen::decode::number)] f32),
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::string::ToString;

    use lexgen::ErrorKind;

    use super::Token;

    #[test]
    fn modes_nest_32_deep() {
        let source = "(".repeat(33);
        let error = Token::lexer(&source).find_map(Result::err).unwrap();
        assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 32..33));
    }

    #[test]
    fn records_are_filled_up_to_a_limit_and_past_it_comes_an_error() {
        let source = "a.".repeat(100) + "b!";
        let (stem, end, mark) = (&source[..199], "b", Some('!'));
        assert!(Token::lexer(&source).eq([Ok(Token::File { stem, end, mark })]));

        let source = "a.".repeat(1000) + "b7";
        let mut scanner = Token::lexer(&source);
        let error = scanner.next().unwrap().unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::TooLong, 0..2001));
        assert_eq!(scanner.next(), Some(Ok(Token::Number(7))));
    }

    #[test]
    fn characters_and_numbers_are_decoded() {
        let items = Token::lexer(r"'\u{e9}'1_0.5'\q'").map(|item| item.map_err(|error| error.at()));
        assert!(items.eq([Ok(Token::Char('é')), Ok(Token::Float(10.5)), Err(14..16)]));
    }

    #[test]
    fn a_failed_parse_names_the_variant_without_the_cause() {
        let error = Token::lexer("256").next().unwrap().unwrap_err();
        assert_eq!(error.to_string(), "invalid value for number");
    }
}
