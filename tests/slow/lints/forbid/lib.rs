//! The derives raise no lint, and hold no `allow`, which under `forbid` is an error itself.
//! The test is that `cargo clippy` accepts this crate.

#![forbid(warnings, unsafe_code, future_incompatible, nonstandard_style, unused)]
#![forbid(
    dead_code,
    deprecated,
    unreachable_code,
    unreachable_patterns,
    unreachable_pub
)]
#![forbid(
    missing_docs,
    missing_copy_implementations,
    missing_debug_implementations
)]
#![forbid(
    rust_2018_idioms,
    redundant_imports,
    redundant_lifetimes,
    single_use_lifetimes
)]
#![forbid(
    trivial_casts,
    trivial_numeric_casts,
    unnameable_types,
    let_underscore_drop
)]
#![forbid(
    unused_lifetimes,
    unused_qualifications,
    unused_results,
    unused_import_braces
)]
#![forbid(clippy::all, clippy::pedantic, clippy::nursery)]
#![forbid(
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic,
    clippy::unreachable
)]
#![forbid(
    clippy::indexing_slicing,
    clippy::arithmetic_side_effects,
    clippy::as_conversions
)]
#![forbid(clippy::wildcard_enum_match_arm, clippy::missing_docs_in_private_items)]

use lexgen::Lexer;
use logos::Logos;

/// The automaton of records divides, and only the native derive has one.
#[forbid(clippy::integer_division, clippy::integer_division_remainder_used)]
pub mod dialect {
    use logos::Logos;

    /// Keywords, operators, Unicode, comments, look-around and each kind of callback.
    #[derive(Logos, Clone, Copy, Debug)]
    #[logos(extras = u8, error((), |_| ()), skip r"\s+", skip("#", logos::skip))]
    #[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
    pub enum Dialect<'s> {
        /// A keyword.
        #[token("if")]
        #[token("otherwise", ignore(case))]
        If,
        /// An operator.
        #[regex("<|<=|<<=|/")]
        Operator,
        /// A word.
        #[regex(r"\p{XID_Start}\p{XID_Continue}*", priority = 1)]
        Word(&'s str),
        /// A number.
        #[regex(r"[0-9]+(\.[0-9]+)?(?-u:\b)", |lexer| lexer.slice().parse().ok())]
        Number(f32),
        /// A bracket.
        #[token("(", |lexer| lexer.extras == 0)]
        #[token(")", |_| ())]
        Bracket,
        /// A string.
        #[regex(r#""([^"\\]|\\.)*""#)]
        Quoted,
    }
}

/// A private lexer of bytes, with one rule.
#[derive(Logos)]
#[logos(utf8 = false)]
enum Bytes {
    /// Anything.
    #[regex("(?s-u:.)")]
    Byte,
}

/// The same for the native derive, with records, modes and names.
#[derive(Lexer, Debug)]
#[lexer(extras = u8, kind = Kind, modes = Mode, display, skip r"\s+", skip r"/\*(?s:.)*?\*/")]
pub enum Native<'s> {
    /// A keyword.
    #[token("if")]
    #[token("otherwise", ignore(case))]
    #[lexer(group = keyword)]
    If,
    /// An operator.
    #[regex("<|<=|<<=|/")]
    Operator,
    /// A word.
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Word(&'s str),
    /// A number.
    #[regex(r"[0-9]+", not_followed_by = "[a-z]")]
    Number(u32),
    /// A path.
    #[regex(r"@(?<parts>[a-z]+)(\.(?<parts>[a-z]+))*(:(?<line>[0-9]+))?")]
    Path {
        /// Its parts.
        parts: Vec<&'s str>,
        /// Its line.
        line: Option<u32>,
    },
    /// A version.
    #[regex(r"\$(?<major>[0-9]+)\.(?<minor>[0-9]+)")]
    Version(u8, #[lexer(with = lexgen::decode::hex)] u8),
    /// A character.
    #[regex(r"'(?<text>[^'\\]|\\.)'")]
    Char(#[lexer(escapes = lexgen::Escapes::RUST)] char),
    /// A bracket.
    #[token("(", |scanner| scanner.extras == 0)]
    Bracket,
    /// A count.
    #[regex(r"\++", |scanner| scanner.slice().len())]
    Pluses(usize),
    /// A quote.
    #[token("\"", push = Quoted)]
    #[token("\"", mode = Quoted, pop)]
    Quote,
    /// The text between quotes.
    #[regex(r#"[^"]+"#, mode = Quoted)]
    Text,
}

/// A private lexer, whose generated methods and enums are not all used.
#[derive(Lexer)]
#[lexer(utf8 = false, kind = PrivateKind, modes = PrivateMode)]
enum Private {
    /// Anything.
    #[regex("(?s-u:.)")]
    #[lexer(group = any)]
    Byte,
}

/// A deprecated variant is no concern of the generated code.
#[derive(Lexer, Logos, Clone, Copy, Debug)]
#[lexer(kind = RetiredKind, display)]
pub enum Retired {
    /// With no callback.
    #[deprecated]
    #[token("a")]
    Unit,
    /// With one.
    #[deprecated]
    #[regex("[0-9]", |_| 1)]
    Field(u8),
}

/// Uses the private lexers.
#[must_use]
pub fn counts(source: &[u8]) -> [usize; 2] {
    [Bytes::lexer(source).count(), Private::lexer(source).count()]
}
