//! The lexers of `examples/languages`. `scripts/check-languages` tests them on real files too.

mod go;
mod javascript;
mod lua;
mod python;
mod rust;

use std::fmt::Debug;

use lexgen::{Error, Lex};

/// The items of `source` with spaces between. A token appears as `Debug` prints it, and an error as
/// its message in angle brackets.
fn show<'s, T>(source: &'s T::Source) -> String
where
    T: Lex<'s, Error = Error, Extras = ()> + Debug,
{
    let shown = |item: Result<T, Error>| match item {
        Ok(token) => format!("{token:?}"),
        Err(error) => format!("<{error}>"),
    };
    Vec::from_iter(lexgen::Scanner::new(source).map(shown)).join(" ")
}

/// Asserts that each source gives the items beside it, whether its lines end in LF, CRLF or CR.
#[track_caller]
fn assert_rows(show: impl Fn(&str) -> String, rows: &[(&str, &str)]) {
    let mut failures = String::new();
    for (source, expected) in rows {
        let mut sources = ["\n", "\r\n", "\r"]
            .iter()
            .map(|end| source.replace('\n', end));
        if let Some(source) = sources.find(|source| show(source) != *expected) {
            failures += &format!(
                "\n{source:?}\n   gives {}\n     not {expected}",
                show(&source)
            );
        }
    }
    assert!(failures.is_empty(), "{failures}");
}
