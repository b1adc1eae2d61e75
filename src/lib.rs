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
//! `Token::lexer` gives a [`Scanner`]. The attributes are listed under the derive, `Lexer`, and the
//! manual is in the repository's `docs` folder.
//!
//! # Features
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `derive` | yes | `#[derive(Lexer)]` and `lexer!`. Generated files do not need it |
//! | `std` | yes | `Token::stream`, and all of `alloc` |
//! | `alloc` | | `Vec` and `Cow` fields, `Tokens`, `lex_whole`, `PushStream`, deep mode stacks |
//! | `portable` | | scans a machine word at a time, with no vector instructions |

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
#[cfg(feature = "derive")]
pub use lexgen_macro::{Lexer, lexer};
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
