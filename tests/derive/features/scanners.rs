//! Checks a row of a table on scanners.

use std::fmt::Debug;

use lexgen::{Error, Lex, Scanner, Span};

/// A token as `Debug` prints it or an error, and its span.
pub type Item = (Result<String, Error>, Span);

/// Asserts for each row that the first error over the text on the left prints the text on the right.
macro_rules! messages {
    ($token:ty: $($text:expr => $expected:expr),+ $(,)?) => {
        for (text, expected) in [$(($text, $expected)),+] {
            let error = <$token>::lexer(source!(text)).find_map(Result::err);
            assert_eq!(error.map(|e| e.to_string()).as_deref(), Some(expected), "on {text:?}");
        }
    };
}

/// Asserts that the items of `source` print as `expected`, and that a scanner which is resumed after
/// any of them gives the rest. Returns the items.
#[track_caller]
pub fn check<'s, T>(source: &'s T::Source, text: &str, expected: &str) -> Vec<Item>
where
    T: Lex<'s, Error = Error, Extras = ()> + Debug,
{
    let mut scanner = Scanner::<T>::new(source);
    let (mut items, mut saved) = (Vec::new(), vec![(0, scanner.state())]);
    while let Some(item) = next(&mut scanner) {
        items.push(item);
        saved.push((scanner.span().end, scanner.state()));
    }
    let printed: Vec<_> = items.iter().map(|item| print(item, text)).collect();
    assert_eq!(printed.join(" "), expected, "on {text:?}");
    assert_eq!(next(&mut scanner), None, "after the end of {text:?}");

    for (given, (offset, state)) in saved.into_iter().enumerate() {
        let mut resumed = Scanner::<T>::resume(source, offset, state);
        let rest: Vec<_> = std::iter::from_fn(|| next(&mut resumed)).collect();
        assert_eq!(
            rest,
            items[given..],
            "resumed after {given} items of {text:?}"
        );
    }
    items
}

fn next<'s, T: Lex<'s, Error = Error> + Debug>(scanner: &mut Scanner<'s, T>) -> Option<Item> {
    let item = scanner.next()?.map(|token| format!("{token:?}"));
    Some((item, scanner.span()))
}

/// `Token:text`, or `Token@offset` if the text is empty. An error is `Err(Kind)`, or
/// `Err(Kind at 1..2)` if it points at something other than its span.
fn print((item, span): &Item, text: &str) -> String {
    let name = match item {
        Ok(token) => token.clone(),
        Err(error) => {
            assert_eq!(error.span(), *span, "the span of {error:?} in {text:?}");
            match error.at() == *span {
                true => format!("Err({:?})", error.kind()),
                false => format!("Err({:?} at {:?})", error.kind(), error.at()),
            }
        }
    };
    match span.is_empty() {
        true => format!("{name}@{}", span.start),
        false => format!(
            "{name}:{}",
            String::from_utf8_lossy(&text.as_bytes()[span.clone()])
        ),
    }
}
