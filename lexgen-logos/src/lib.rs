//! The interface of logos 0.16 over the lexgen lexer generator.
//!
//! A crate that uses logos names this package in its `logos` dependency, and changes no source.
//! Lexers written for logos 0.14 and 0.15 work too. The repository's `docs/from-logos.md` has the
//! line to change, and the few differences.
//!
//! ```
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token<'s> {
//!     #[token("wait")]
//!     Wait,
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u8),
//!     #[regex("[a-z]+")]
//!     Unit(&'s str),
//! }
//!
//! let items: Vec<_> = Token::lexer("wait 20 ms 300").collect();
//! assert_eq!(items, [Ok(Token::Wait), Ok(Token::Number(20)), Ok(Token::Unit("ms")), Err(())]);
//! ```
//!
//! # Attributes
//!
//! The longest match wins, and then the higher priority. Unless it is given, a rule's priority is
//! twice the length of its shortest match: in bytes for a `#[token]`, in characters for a regex.
//! A tie is a compile error.
//!
//! | on a variant | meaning |
//! |---|---|
//! | `#[token("text", keys)]`, `#[regex("re", keys)]` | a rule. With no callback, a field gets [`Lexer::slice`] |
//! | a callback, second or as `callback = f` | takes `&mut Lexer`; see below |
//! | `priority = n` | replaces the computed priority |
//! | `ignore(case)`, `ignore(ascii_case)` | folds all letters, or those of ASCII |
//! | `allow_greedy = true` | accepted, and never needed |
//!
//! | in `#[logos(...)]` on the enum | meaning |
//! |---|---|
//! | `skip "re"`, `skip("re", keys)` | matched and dropped |
//! | `subpattern name = "re"` | used as `(?&name)` |
//! | `extras = T` | the type of [`Lexer::extras`] |
//! | `error = E`, `error(E, callback)` | the error type, and what makes one in place of `E::default()` |
//! | `utf8 = false`, `source = T` | the source is `[u8]`, or any [`Source`] |
//! | `lifetime = 'a`, `lifetime = none` | which of the enum's lifetimes is the source's |
//! | `type T = Concrete` | the type that the lexer uses for a parameter of the enum |
//! | `crate = path` | where this library is |
//! | `export_dir = "path"` | accepted; nothing is written |
//! | `max_states = n` | raises lexgen's limit on the automaton's size |
//!
//! # Callbacks
//!
//! | on | a callback returns |
//! |---|---|
//! | a variant with a field `F` | `F`, or that in an `Option`, `Result`, [`Filter`] or [`FilterResult`] |
//! | a variant with none | the same with `()` for `F`; `bool`; [`Skip`] or a `Result` of it; a whole token, or that in a `Result`, `Filter` or `FilterResult` |
//! | a skip rule | `()` or `Skip`, or one of them in a `Result` |
//!
//! `None` and `false` give the error that unmatched text does. Any other error goes through `Into`.
//!
//! # Features
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `export_derive` | yes | `#[derive(Logos)]` |
//! | `forbid_unsafe` | | lexers that run no unsafe code, and so no SIMD instructions |
//! | `std`, `state_machine_codegen`, `debug` | `std` | nothing; they are accepted |

#![no_std]
#![forbid(unsafe_code)]

mod callback;
mod drive;
mod lexer;
mod spanned;

use core::fmt::Debug;

pub use lexer::Lexer;
pub use lexgen::{Filter, FilterResult, Skip};
#[cfg(feature = "logos-derive")]
pub use lexgen_macro::Logos;
pub use source::Source;
pub use spanned::SpannedIter;

/// What a lexer can read, and the pieces that it can be read in.
pub mod source {
    #[doc(inline)]
    pub use lexgen::__private::{Chunk, Source};
}

/// A range of byte offsets in the source.
pub type Span = core::ops::Range<usize>;

/// A token enum. `#[derive(Logos)]` implements it.
///
/// ```
/// fn count_errors<'s, T: logos::Logos<'s, Source = str, Extras = ()>>(source: &'s str) -> usize {
///     T::lexer(source).filter(Result::is_err).count()
/// }
/// ```
pub trait Logos<'source>: Sized {
    /// The user's state in a [`Lexer`]: `()`, unless `#[logos(extras = T)]` says otherwise.
    type Extras;
    /// What is lexed: `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;
    /// The error of an item: `()`, unless `#[logos(error = E)]` says otherwise.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// The item at the start of `lexer`'s span. [`Lexer`]'s `next` moves that to the span's end, and
    /// calls this. An implementation by hand takes its text with [`Lexer::bump`].
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// A lexer over `source`, with default extras.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source`.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    /// The item after `lexer`'s span. The derive implements this, and `lex` in terms of it.
    #[doc(hidden)]
    #[inline]
    fn __next(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.cursor.start = lexer.cursor.end;
        Self::lex(lexer)
    }
}

/// A callback that drops every match.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

#[doc(hidden)]
pub use lexgen::__v2;

/// What the derive's code calls. It changes between releases.
#[doc(hidden)]
pub mod __private {
    pub use crate::callback::{Outcome, call, for_field, for_skip, for_unit};
    pub use crate::drive::{Item, again, next};
    pub use crate::{Lexer, Logos};
}
