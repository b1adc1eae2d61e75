//! The derive and the runtime, as a user meets them.

#![expect(dead_code, reason = "most fields are read only by `Debug`")]

mod callbacks;
mod cases;
mod context;
mod edits;
mod errors;
mod examples;
mod features;
mod fields;
mod generation;
mod links;
mod modes;
mod names;
mod posix;
mod rules;
mod scanner;
mod shapes;
mod streams;
mod tokens;

use std::fmt::{Debug, Display};

use lexgen::{Lex, Scanner};

/// A token as `Debug` prints it, or an error's message in angle brackets.
fn shown<T: Debug, E: Display>(item: Result<T, E>) -> String {
    item.map_or_else(|error| format!("<{error}>"), |token| format!("{token:?}"))
}

/// All the items, with spaces between.
fn show<T: Debug, E: Display>(items: impl Iterator<Item = Result<T, E>>) -> String {
    items.map(shown).collect::<Vec<_>>().join(" ")
}

/// All the items as `token:text`, with spaces between. An error's token is `Err`.
fn texts<'s, T: Lex<'s, Source = str> + Debug>(scanner: Scanner<'s, T>) -> String {
    let source = scanner.source();
    let items = scanner.spanned().map(|(item, span)| match item {
        Ok(token) => format!("{token:?}:{}", &source[span]),
        Err(_) => format!("Err:{}", &source[span]),
    });
    items.collect::<Vec<_>>().join(" ")
}

/// Asserts for each row that `$print` gives the right side for a lexer over the left.
macro_rules! rows {
    ($print:ident $token:ty: $($source:expr => $expected:expr),+ $(,)?) => {{
        $(assert_eq!($crate::$print(<$token>::lexer($source)), $expected, "on {:?}", $source);)+
    }};
}
use rows;
