//! The macros of lexgen. Use them through `lexgen-rs`, as `lexgen::Lexer` and `lexgen::lexer!`.

#![forbid(unsafe_code)]

mod manual;

use proc_macro::{Literal, TokenStream, TokenTree};

/// The derive implements `Lex`, and adds `lexer(source)`, `lex_whole(source)` and `stream(reader)` to
/// the enum. The longest match wins; then the higher `priority`, then a `#[token]` before a
/// `#[regex]`, then the rule declared first.
///
/// | in a rule on a variant | meaning |
/// |---|---|
/// | `#[token("text", keys)]`, `#[regex("re", keys)]` | a rule |
/// | a callback, second or as `callback = f` | takes `&mut Scanner`, and returns the field, a filter or a token |
/// | `priority = n`, `ignore(case)` | settles ties; folds case |
/// | `except = "re"`, `and = "re"` | difference and intersection |
/// | `followed_by = "re"`, `not_followed_by = "re"` | look-ahead |
/// | `until = "text"`, `nested = "text"` | the pattern is an opener, and the token runs through this closer |
/// | `after = A \| B`, `not_after = A \| B` | the previous token must, or must not, be one of these variants or groups |
/// | `mode = M`, `mode(A, B)`, `mode(*, !A)` | where the rule is active: `Main` unless given |
/// | `push = M`, `pop`, `pop = or_stay`, `switch = M` | changes the mode after the token |
/// | `window = n` | how many bytes past the match the callback needs from a stream |
///
/// | in `#[lexer(...)]` on a variant | meaning |
/// |---|---|
/// | `name = "identifier"` | its name in messages |
/// | `group = keyword`, `group(a, b)` | adds the method `is_keyword` |
/// | `trivia` | the group that `after` and `layout` pass over |
/// | `mode = M`, `mode(...)` | the modes of each of its rules that names none |
/// | `fallback` | it gets the text that no rule matches |
///
/// | in `#[lexer(...)]` on the enum | meaning |
/// |---|---|
/// | `skip "re"`, `skip("re", keys)` | matched and dropped |
/// | `reject("re", "message", keys)` | matched, and given as an error |
/// | `subpattern name = "re"` | used as `(?&name)` |
/// | `utf8 = false` | the source is `&[u8]` |
/// | `extras = T`, `error = E` | user state; an error type with `From<lexgen::Error>` |
/// | `kind = Name`, `modes = Name` | also emits an enum of the variants, or of the modes |
/// | `display` | implements `Display` as the token's name |
/// | `mode Child: Parent` | one mode inherits the rules of another |
/// | `layout(newline = N, indent = I, dedent = D)` | makes indentation significant; also takes `open`, `close` and `blank` |
/// | `max_states = n` | raises the limit on the automaton's size |
/// | `crate = path` | where the library is |
///
/// A variant with one unnamed field gets the whole match. A named group fills the field of its
/// name. `#[lexer(with = f)]` on a field converts the text with `f`.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_codegen::derive(input.into()).into()
}

/// In this macro, `Variant = "text"` stands for `#[token("text")]`, and `Variant = regex "re"` for
/// `#[regex("re")]`. Attributes and fields pass through to the enum. Attributes before a block of
/// variants, `{ ... }`, apply to each variant in it.
#[proc_macro]
pub fn lexer(input: TokenStream) -> TokenStream {
    lexgen_codegen::declare(input.into()).into()
}

/// Implements `Logos` for a token enum that is written in logos's attributes.
///
/// Use it through `lexgen-logos`, whose front page lists them.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    lexgen_codegen::logos::derive(input.into()).into()
}

/// Expands to the text of a page of `lexgen-rs`'s manual, with links that work in rustdoc.
#[doc(hidden)]
#[proc_macro]
pub fn manual_page(name: TokenStream) -> TokenStream {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let name = name.to_string();
    // A build system that leaves `docs` out should still be able to document the rest.
    let text = manual::page(package.as_ref(), name.trim_matches('"'))
        .unwrap_or_else(|error| format!("The page {name} could not be read: {error}."));
    TokenTree::from(Literal::string(&text)).into()
}
