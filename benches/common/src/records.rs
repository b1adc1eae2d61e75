//! Tokens with three fields each.

/// An e-mail address. In a left-to-right scan, any dot after the `@` may be the one that ends the domain.
pub const EMAIL: &str = r"(?<user>[a-z0-9_.-]+)@(?<domain>[a-z0-9.-]+)\.(?<top>[a-z.]{2,6})";

/// A version number. Each field's end is known when it is reached.
pub const VERSION: &str = r"(?<major>[0-9]+)\.(?<minor>[0-9]+)\.(?<patch>[0-9]+)";

/// The consumers of a lexer whose tokens have three fields.
pub struct RecordLexer {
    /// Prints each token's fields, for comparison. An error is `None`.
    pub values: fn(&str) -> Vec<Option<[String; 3]>>,
    /// Hashes each token's fields and span.
    pub checksum: fn(&str) -> u64,
}

/// A [`RecordLexer`] for the enum `$token`. `$pattern` binds the three fields that are listed, and
/// `$number` turns one into a `u64`.
#[macro_export]
macro_rules! record_lexer {
    ($token:ident, $pattern:pat => [$($field:ident),*], $number:expr) => {{
        fn values(text: &str) -> Vec<Option<[String; 3]>> {
            $token::lexer(text).map(|item| item.ok().map(|$pattern| [$($field.to_string()),*])).collect()
        }

        #[inline(never)]
        fn checksum(text: &str) -> u64 {
            let mut lexer = $token::lexer(text);
            let mut sum = 0;
            while let Some(item) = lexer.next() {
                let code = item.map_or($crate::consume::ERROR, |$pattern| {
                    [$($number($field)),*].into_iter().fold(0, |all, one| (all << 16) ^ one)
                });
                sum = $crate::consume::mix(sum, code, lexer.span());
            }
            sum
        }

        $crate::records::RecordLexer { values, checksum }
    }};
}
