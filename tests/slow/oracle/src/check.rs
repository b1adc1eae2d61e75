//! The comparisons. Each panics with the grammar and the input if it fails.

use std::collections::HashSet;
use std::fmt::Debug;

use lexgen::ErrorKind;
use lexgen_codegen::plan::Action;
use lexgen_codegen::plan::fast::Found;
use lexgen_codegen::simulate::{self, Error, Outcome};
use lexgen_core::matcher::Text;

use crate::{Item, Oracle, Subject};

#[track_caller]
fn fail(source: &str, text: &[u8], expected: &dyn Debug, found: &dyn Debug) -> ! {
    let text = text.escape_ascii();
    panic!("{source}\n   input: b\"{text}\"\nexpected: {expected:?}\n   found: {found:?}")
}

/// The scanner gives the simulator's items, less the skipped ones, and those items tile `text`.
///
/// The comparison ends at the first callback, which may move the cursor.
pub fn scanner(oracle: &Oracle, subject: &Subject, text: &[u8]) {
    let found = (subject.scan)(text, usize::MAX);
    let is_invalid =
        |item: &&Item| matches!(&item.value, Err(e) if e.kind() == ErrorKind::InvalidValue);
    let invalid: HashSet<_> = found
        .iter()
        .filter(is_invalid)
        .map(|item| &item.span)
        .collect();
    let expected = oracle.items_refusing(text, |span| invalid.contains(&span));
    tiling(oracle, text, &expected);

    let mut found = found.iter();
    for expected in &expected {
        let written = expected.rule.map(|rule| oracle.written(rule));
        if written.is_some_and(|rule| rule.callback.is_some()) {
            return;
        }
        if expected.outcome == Outcome::Skipped {
            continue;
        }
        let item = found.next();
        if !item.is_some_and(|item| agree(oracle, text, expected, item)) {
            fail(
                &oracle.source,
                text,
                &(expected, shown(oracle, text, expected)),
                &item,
            );
        }
    }
    if let Some(extra) = found.next() {
        fail(&oracle.source, text, &"the end", extra);
    }
}

/// No byte of `text` is lost, but for a byte order mark at the start.
fn tiling(oracle: &Oracle, text: &[u8], items: &[simulate::Item]) {
    let starts = items.iter().map(|item| item.span.start).chain([text.len()]);
    let mut ends = items.iter().map(|item| item.span.end);
    let tiles = starts.enumerate().all(|(index, start)| match index {
        0 => matches!(&text[..start], [] | Text::BYTE_ORDER_MARK),
        _ => ends.next() == Some(start),
    });
    if !tiles {
        fail(&oracle.source, text, &"items that tile the text", &items);
    }
}

/// The token as `Debug` prints it, or the message of the error.
fn shown(oracle: &Oracle, text: &[u8], item: &simulate::Item) -> String {
    match (&item.outcome, item.rule) {
        (Outcome::Error(error), _) => oracle.messages.of(&oracle.compiled, text, item, error),
        (_, rule) => oracle.printed(rule.expect("a token has a rule"), text, &item.span),
    }
}

fn agree(oracle: &Oracle, text: &[u8], expected: &simulate::Item, found: &Item) -> bool {
    let same_value = match (&expected.outcome, expected.rule, &found.value) {
        (Outcome::Token(_), Some(rule), Ok(token)) => {
            oracle.is_token(rule, text, &expected.span, token)
        }
        (Outcome::Error(expected_error), _, Err(error)) => {
            // The oracle does not know what a field's parser says.
            let same_message = error.kind() == ErrorKind::InvalidValue
                || error.to_string() == shown(oracle, text, expected);
            kinds(expected_error).contains(&error.kind())
                && error.span() == expected.span
                && same_message
        }
        _ => false,
    };
    same_value && found.span == expected.span
}

/// The kinds that the runtime may give to `error`. Its message tells which one is meant.
fn kinds(error: &Error) -> &'static [ErrorKind] {
    match error {
        Error::NoMatch(_) => &[ErrorKind::Unexpected, ErrorKind::Unterminated],
        Error::InvalidValue(_) => &[ErrorKind::InvalidValue],
        Error::NothingToPop => &[ErrorKind::NothingToPop],
        Error::TooDeep => &[ErrorKind::TooDeep],
        Error::UnclosedMode { .. } => &[ErrorKind::UnclosedMode],
    }
}

/// A stream's `items` are the scanner's, `expected`: tokens, fields, errors, spans and locations.
pub fn stream(subject: &Subject, text: &[u8], how: &dyn Debug, expected: &[Item], items: &[Item]) {
    if let Some(i) = (0..=expected.len()).find(|&i| expected.get(i) != items.get(i)) {
        fail(subject.source, text, &expected.get(i), &(items.get(i), how));
    }
}

/// `lex_whole` gives what its definition does. The lexer must have no modes and no callbacks.
/// Returns whether `text` can be lexed.
pub fn whole(oracle: &Oracle, subject: &Subject, text: &[u8]) -> bool {
    let drivers = subject.drivers.expect("the lexer has `lex_whole`");
    let (mut expected, found) = (oracle.whole(text), (drivers.whole)(text));
    if let Ok(matches) = &mut expected {
        matches.retain(|&(rule, _)| oracle.written(rule).variant.is_some());
    }
    let agree = match (&expected, &found) {
        (Ok(matches), Ok(tokens)) => {
            let same = |((rule, span), (token, found_span)): (&(_, _), &(String, _))| {
                span == found_span && oracle.is_token(*rule, text, span, token)
            };
            matches.len() == tokens.len() && matches.iter().zip(tokens).all(same)
        }
        (Ok(matches), Err(error)) => matches.iter().any(|(rule, span)| {
            let is_parsed = oracle.parses_fields(*rule);
            is_parsed && (error.kind(), &error.span()) == (ErrorKind::InvalidValue, span)
        }),
        (Err(furthest), Err(error)) => error.span().start == *furthest,
        (Err(_), Ok(_)) => false,
    };
    if !agree {
        fail(&oracle.source, text, &expected, &found);
    }
    expected.is_ok()
}

/// Whatever the planned fast path answers at the start of an item is right. Returns the answers.
pub fn plan(oracle: &Oracle, text: &[u8]) -> Vec<Found> {
    let (plan, items) = (&oracle.compiled.plan, oracle.items(text));
    let action = |item: &simulate::Item| item.rule.map(|rule| plan.actions.of(rule));
    let answer = |(index, item): (usize, &simulate::Item)| {
        let found = plan.fast.find(item.mode, text, item.span.start);
        let start = match &found {
            Found::Match(_, span) => span.start,
            Found::Miss(_, at) => *at,
            Found::End => text.len(),
        };
        let is_skipped = |item: &simulate::Item| action(item) == Some(Action::SKIP);
        let is_passed = |item: &&simulate::Item| item.span.end <= start && is_skipped(item);
        let next = items[index..].iter().find(|item| !is_passed(item));
        // The fast path may pass the spaces at the front of skipped text, and match the rest.
        let starts_right = next.is_none_or(|next| next.span.start == start || is_skipped(next));
        let ends_right = match &found {
            Found::Match(answer, span) => {
                next.is_some_and(|next| action(next) == Some(*answer) && next.span.end == span.end)
            }
            Found::Miss(..) | Found::End => true,
        };
        if !(starts_right && ends_right) {
            fail(&oracle.source, text, &next, &found);
        }
        found
    };
    items.iter().enumerate().map(answer).collect()
}
