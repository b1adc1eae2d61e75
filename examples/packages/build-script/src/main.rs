//! Prints the tokens of a small settings file, with a lexer that `build.rs` generated.

#![forbid(unsafe_code)]

mod token {
    include!(concat!(env!("OUT_DIR"), "/token.rs"));
}

use token::Token;

const SETTINGS: &str = "[server]\nport = 8080 # the default\nlogging = on\n";

fn main() -> Result<(), lexgen::Error> {
    for (token, span) in Token::lexer(SETTINGS).spanned() {
        println!("{span:?}\t{:?}", token?);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::{SETTINGS, Token};

    #[test]
    fn fields_and_callbacks_work_as_with_the_derive() {
        let expected = vec![
            Token::Section { name: "server" },
            Token::Key("port"),
            Token::Equals,
            Token::Number(8080),
            Token::Key("logging"),
            Token::Equals,
            Token::Switch(true),
        ];
        assert_eq!(
            Token::lexer(SETTINGS).collect::<Result<_, _>>(),
            Ok(expected)
        );
    }

    #[test]
    fn a_variant_under_cfg_follows_the_feature() {
        #[cfg(feature = "durations")]
        let expected = vec![Token::Duration {
            count: 5,
            unit: "ms",
        }];
        #[cfg(not(feature = "durations"))]
        let expected = vec![Token::Number(5), Token::Key("ms")];
        assert_eq!(Token::lexer("5ms").collect::<Result<_, _>>(), Ok(expected));
    }
}
