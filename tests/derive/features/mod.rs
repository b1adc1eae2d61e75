//! The attributes that shape items beyond the longest match, each on text and on bytes.
//!
//! Each file of cases is compiled here twice, and a third time in `tests/slow/editions/no-alloc`, as
//! a generated file with no `alloc`. It therefore relies only on these macros, and on `MAX_BLOCKS`:
//!
//! - `lexer!` declares a lexer, over text or over bytes.
//! - `source!` turns a `&str` into that lexer's source.
//! - `agree!` checks a table of inputs and their items on every way to lex that is available.
//! - `messages!` checks a table of inputs and the messages of their first errors.

#![expect(clippy::duplicate_mod, reason = "the cases run on text and on bytes")]

#[macro_use]
mod scanners;
mod streams;

/// How deep the blocks of `layout` nest.
const MAX_BLOCKS: usize = 1_000;

/// Checks each row on a scanner, on a scanner resumed after each item, on streams and on `Tokens`.
macro_rules! agree {
    ($token:ty: $($text:expr => $expected:expr),+ $(,)?) => {
        for (text, expected) in [$(($text, $expected)),+] {
            let items = $crate::features::scanners::check::<$token>(source!(text), text, expected);
            $crate::features::streams::check::<$token>(text, &items);
            let tokens = lexgen::Tokens::<$token>::new(source!(text));
            let stored = tokens.iter().map(|(item, span)| {
                (item.map(|token| format!("{token:?}")).map_err(Clone::clone), span)
            });
            assert_eq!(stored.collect::<Vec<_>>(), items, "`Tokens` on {text:?}");
        }
    };
}

#[path = "."]
mod text {
    macro_rules! lexer {
        ($($item:tt)*) => { lexgen::lexer! { $($item)* } };
    }
    macro_rules! source {
        ($text:expr) => {
            $text
        };
    }

    use super::MAX_BLOCKS;

    mod delimited;
    mod empty;
    mod fallback;
    mod inheritance;
    mod layout;
    mod messages;
    mod previous;
    mod values;
}

#[path = "."]
mod bytes {
    macro_rules! lexer {
        ($($item:tt)*) => { lexgen::lexer! { #[lexer(utf8 = false)] $($item)* } };
    }
    macro_rules! source {
        ($text:expr) => {
            str::as_bytes($text)
        };
    }

    use super::MAX_BLOCKS;

    mod delimited;
    mod empty;
    mod fallback;
    mod inheritance;
    mod layout;
    mod messages;
    mod previous;
    mod values;
}
