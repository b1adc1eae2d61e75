//! JSON tokens that hold their values: decoded strings, floats and booleans.

/// The consumers of a lexer with the variants of `examples/languages/json.rs`.
pub struct DecodingLexer {
    /// Prints each token with its value, for comparison. An error is `None`.
    pub values: fn(&str) -> Vec<Option<String>>,
    /// Hashes each token's value and span.
    pub checksum: fn(&str) -> u64,
}

/// A [`DecodingLexer`] for the enum `$token`.
#[macro_export]
macro_rules! decoding_lexer {
    ($token:ident) => {{
        fn values(text: &str) -> Vec<Option<String>> {
            let items = $token::lexer(text);
            items
                .map(|item| Some(format!("{:?}", item.ok()?)))
                .collect()
        }

        #[inline(never)]
        fn checksum(text: &str) -> u64 {
            let mut lexer = $token::lexer(text);
            let mut sum = 0;
            while let Some(item) = lexer.next() {
                let code = match item {
                    Ok($token::LBrace) => 0,
                    Ok($token::RBrace) => 1,
                    Ok($token::LBracket) => 2,
                    Ok($token::RBracket) => 3,
                    Ok($token::Colon) => 4,
                    Ok($token::Comma) => 5,
                    Ok($token::Null) => 6,
                    Ok($token::Bool(value)) => 7 + u64::from(value),
                    Ok($token::Number(value)) => value.to_bits(),
                    Ok($token::Str(value)) => $crate::consume::digest(&value),
                    Err(_) => $crate::consume::ERROR,
                };
                sum = $crate::consume::mix(sum, code, lexer.span());
            }
            sum
        }

        $crate::decoded::DecodingLexer { values, checksum }
    }};
}
