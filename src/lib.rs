//! A lexer generator: put `#[derive(Lexer)]` on a token enum.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"[ \t\r\n]+")]
//! enum Token<'s> {
//!     #[token("use")]
//!     Use,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex(r"(?<major>[0-9]+)\.(?<minor>[0-9]+)")]
//!     Version { major: u32, minor: u32 },
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("use serde 1.0").collect();
//! let version = Token::Version { major: 1, minor: 0 };
//! assert_eq!(tokens, Ok(vec![Token::Use, Token::Name("serde"), version]));
//! ```
//!
//! `Token::lexer` gives a [`Scanner`], an iterator over the tokens.
#![cfg_attr(
    feature = "derive",
    doc = "
| to | read |
|---|---|
| go from an empty crate to an interpreter | the [tutorial](manual::tutorial) |
| lex strings, indentation, interpolation and the like | the [cookbook](manual::cookbook) |
| look up an attribute | [Rules](manual::rules), or the summary under [`Lexer`] |
| switch from logos | [Moving from logos](manual::from_logos) |
| build without `std` or without the macro | [Cargo features](manual::rules#cargo-features) |
| find any other topic | the [manual] |"
)]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod actions;
mod adapters;
mod automaton;
mod batch;
mod callback;
pub mod decode;
mod error;
mod escapes;
mod format;
mod hint;
mod lex;
mod location;
mod logos_source;
mod lookup;
mod machine;
#[cfg(all(doc, not(doctest), feature = "derive"))]
pub mod manual;
mod scan;
mod scanner;
mod simd;
mod source;
#[cfg(feature = "alloc")]
mod stream;
mod text_stats;
mod token_kind;
#[cfg(feature = "alloc")]
mod tokens;
#[cfg(feature = "alloc")]
mod whole;

use hint::{cold_path, prevent_jump_threading};

pub use adapters::{Peeking, Spanned, Triples};
pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::{Error, ErrorKind};
pub use escapes::Escapes;
#[doc(hidden)]
pub use format::{v1 as __v1, v2 as __v2};
pub use lex::{Lex, Modal};
/// Generates a lexer for a token enum. The manual's [Rules](manual::rules) has the details.
///
/// ```
/// #[derive(lexgen::Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[token("+")]
///     Plus,
///     #[regex("[0-9]+")]
///     Number(u32),
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("+ 7").collect();
/// assert_eq!(tokens, Ok(vec![Token::Plus, Token::Number(7)]));
/// ```
///
#[cfg(feature = "derive")]
pub use lexgen_macro::Lexer;
/// Declares a token enum and its lexer at once.
///
/// ```
/// lexgen::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token { Plus = "+", Number(u32) = regex "[0-9]+" }
/// }
///
/// assert_eq!(Token::lexer("7").next(), Some(Ok(Token::Number(7))));
/// ```
///
#[cfg(feature = "derive")]
pub use lexgen_macro::lexer;
pub use location::Location;
#[doc(hidden)]
pub use machine::SavedState;
pub use machine::State;
pub use scanner::Scanner;
pub use source::Source;
#[cfg(feature = "std")]
pub use stream::Stream;
#[cfg(feature = "alloc")]
pub use stream::{PushStream, Streamable};
pub use token_kind::TokenKind;
#[cfg(feature = "alloc")]
pub use tokens::{Items, Storable, Tokens};

/// A range of byte offsets in the source.
///
/// ```
/// lexgen::lexer! { enum Token { Name = regex r"\w+", Dot = "." } }
///
/// let source = "é.b";
/// let spans: Vec<lexgen::Span> = Token::lexer(source).spanned().map(|(_, span)| span).collect();
/// assert_eq!(spans, [0..2, 2..3, 3..4]);
/// assert_eq!(&source[spans[0].clone()], "é");
/// ```
pub type Span = core::ops::Range<usize>;

/// What `lexgen-logos` and the tests build on. It changes between releases.
#[doc(hidden)]
pub mod __private {
    pub use crate::escapes::Unescape;
    pub use crate::hint::prevent_jump_threading;
    pub use crate::logos_source::{Chunk, Source};
    pub use crate::scan::{Cursor, Failure, Step};
    #[cfg(feature = "alloc")]
    pub use crate::tokens::Census;
}
