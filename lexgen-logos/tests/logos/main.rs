//! The dialect as a user of logos meets it. The expected items are those that logos gives;
//! `tests/slow/logos` checks many more against logos itself.

#![forbid(unsafe_code)]

mod callbacks;
mod generics;
mod lexer;
mod refusals;
mod rules;
mod sources;
mod stack;

use std::fmt::Debug;

use logos::Logos;

/// The items of `source` with their spans, on one line. The default error is `!`.
fn shown<'s, T: Logos<'s, Extras: Default> + Debug>(source: &'s T::Source) -> String {
    let items = T::lexer(source).spanned().map(|(item, span)| match item {
        Ok(token) => format!("{token:?}@{span:?}"),
        Err(error) if error == T::Error::default() => format!("!@{span:?}"),
        Err(error) => format!("!{error:?}@{span:?}"),
    });
    items.collect::<Vec<_>>().join(" ")
}

/// Checks rows of a source and its items.
#[track_caller]
fn check<'s, T>(rows: &[(&'s T::Source, &str)])
where
    T: Logos<'s, Extras: Default, Source: Debug> + Debug,
{
    for &(source, expected) in rows {
        assert_eq!(shown::<T>(source), expected, "on {source:?}");
    }
}
