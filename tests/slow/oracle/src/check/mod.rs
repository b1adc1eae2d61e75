//! The comparisons. Each panics with the grammar and the input if it fails.

mod resuming;
mod tokens;

pub use resuming::{examined, resume};
pub use tokens::{Document, tokens};

use std::collections::HashSet;
use std::fmt::Debug;

use lexgen::{ErrorKind, Span};
use lexgen_codegen::plan::Action;
use lexgen_codegen::plan::fast::Found;
use lexgen_codegen::simulate::{self, Error, Lexeme, Outcome};
use lexgen_core::matcher::Mismatch;

use crate::{Item, Oracle, Subject, callbacks};

#[track_caller]
fn fail(source: &str, text: &[u8], expected: &dyn Debug, found: &dyn Debug) -> ! {
    let text = text.escape_ascii();
    panic!("{source}\n   input: b\"{text}\"\nexpected: {expected:?}\n   found: {found:?}")
}

/// The scanner gives the simulator's items, less the skipped ones, and those items tile `text`. It
/// runs each callback once. Returns the simulator's items.
///
/// The comparison ends at the first callback that the simulator does not know.
pub fn scanner(oracle: &Oracle, subject: &Subject, text: &[u8]) -> Vec<simulate::Item> {
    callbacks::take_calls();
    let found = subject.scan(text, 0);
    let is_invalid =
        |item: &&Item| matches!(&item.value, Err(e) if e.kind() == ErrorKind::InvalidValue);
    let invalid = HashSet::<_>::from_iter(found.iter().filter(is_invalid).map(|item| &item.span));
    let items = Vec::from_iter(oracle.simulator(text, |span| invalid.contains(&span)));
    tiling(oracle, text, &items);

    let mut found = found.iter();
    for expected in &items {
        if expected
            .rule()
            .is_some_and(|rule| !oracle.can_simulate(rule))
        {
            return items;
        }
        if expected.outcome == Outcome::Skipped {
            continue;
        }
        let item = found.next();
        if !item.is_some_and(|item| agree(oracle, text, expected, item)) {
            let expected = (expected, shown(oracle, text, expected));
            let message = item.and_then(|item| Some(item.value.as_ref().err()?.to_string()));
            fail(&oracle.source, text, &expected, &(item, message));
        }
    }
    if let Some(extra) = found.next() {
        fail(&oracle.source, text, &"the end", extra);
    }
    calls(oracle, text, &items);
    items
}

/// No byte of `text` is lost.
fn tiling(oracle: &Oracle, text: &[u8], items: &[simulate::Item]) {
    let starts = items.iter().map(|item| item.span.start).chain([text.len()]);
    let ends = [0]
        .into_iter()
        .chain(items.iter().map(|item| item.span.end));
    if !starts.eq(ends) {
        fail(&oracle.source, text, &"items that tile the text", &items);
    }
}

/// A callback has run once for each of `items` whose rule has one, and for nothing else. Layout
/// may add calls, since it matches the first token of a line again.
fn calls(oracle: &Oracle, text: &[u8], items: &[simulate::Item]) {
    let is_closed =
        |item: &&simulate::Item| !matches!(item.outcome, Outcome::Error(Error::NoCloser(_)));
    let lexemes = items.iter().filter(is_closed).flat_map(|item| &item.lexeme);
    let called = lexemes.filter(|lexeme| oracle.written(lexeme.rule).callback.is_some());
    let expected = Vec::from_iter(called.map(|lexeme| lexeme.span.clone()));
    let found = callbacks::take_calls();
    let mut remaining = found.iter();
    let is_right = match oracle.compiled.checked.layout {
        Some(_) => expected.iter().all(|span| remaining.any(|it| it == span)),
        None => found == expected,
    };
    if !is_right {
        fail(&oracle.source, text, &("calls at", expected), &found);
    }
}

/// The token as `Debug` prints it, or the report on the error.
fn shown(oracle: &Oracle, text: &[u8], item: &simulate::Item) -> String {
    match &item.outcome {
        Outcome::Error(error) => {
            format!(
                "{:?}",
                oracle.messages.of(&oracle.compiled, text, item, error)
            )
        }
        Outcome::Token(variant) => oracle.printed(*variant, item.lexeme.as_ref(), text),
        Outcome::Skipped => String::new(),
    }
}

fn agree(oracle: &Oracle, text: &[u8], expected: &simulate::Item, found: &Item) -> bool {
    let same_value = match (&expected.outcome, &found.value) {
        (Outcome::Token(variant), Ok(token)) => {
            oracle.is_token(*variant, expected.lexeme.as_ref(), text, token)
        }
        (Outcome::Error(expected_error), Err(error)) => {
            let report = (oracle.messages).of(&oracle.compiled, text, expected, expected_error);
            // The oracle does not know what a field's parser says.
            let same_report = error.kind() == ErrorKind::InvalidValue
                || (error.to_string(), error.at()) == (report.message, report.at);
            kind(oracle, expected, expected_error) == error.kind()
                && error.span() == expected.span
                && same_report
        }
        _ => false,
    };
    same_value && found.span == expected.span && found.slice == text[expected.span.clone()]
}

fn kind(oracle: &Oracle, item: &simulate::Item, error: &Error) -> ErrorKind {
    match error {
        Error::NoMatch(Mismatch { state, stop, .. }) => {
            let is_token = !oracle.lexer_dfa().dfa.label(*state).candidates().is_empty();
            match *stop == item.span.start || is_token {
                true => ErrorKind::Unexpected,
                false => ErrorKind::Unterminated,
            }
        }
        Error::Rejected => ErrorKind::Rejected,
        Error::NoCloser(_) => ErrorKind::Unterminated,
        Error::InvalidValue { .. } => ErrorKind::InvalidValue,
        Error::NothingToPop => ErrorKind::NothingToPop,
        Error::TooDeep | Error::TooManyBlocks => ErrorKind::TooDeep,
        Error::UnclosedMode { .. } => ErrorKind::UnclosedMode,
        Error::UnmatchedDedent | Error::InconsistentTabs => ErrorKind::Indentation,
    }
}

/// `items`, which were found as `how` says, are the `expected` ones: tokens, fields, errors, spans and
/// locations.
#[track_caller]
pub fn same_items(
    subject: &Subject,
    text: &[u8],
    how: &dyn Debug,
    expected: &[Item],
    items: &[Item],
) {
    if let Some(i) = (0..=expected.len()).find(|&i| expected.get(i) != items.get(i)) {
        fail(subject.source, text, &expected.get(i), &(items.get(i), how));
    }
}

/// `lex_whole` gives what its definition does. The lexer must have `lex_whole`.
/// Returns whether `text` can be lexed.
pub fn whole(oracle: &Oracle, subject: &Subject, text: &[u8]) -> bool {
    let lex_whole = subject.whole.expect("the lexer has `lex_whole`");
    let (mut expected, found) = (oracle.whole(text), lex_whole(text));
    if let Ok(matches) = &mut expected {
        matches.retain(|&(rule, _)| oracle.written(rule).variant.is_some());
    }
    let agree = match (&expected, &found) {
        (Ok(matches), Ok(tokens)) => {
            let same = |((rule, span), (token, found_span)): (&(_, Span), &(String, _))| {
                let (rule, span, body) = (*rule, span.clone(), None);
                let lexeme = Lexeme { rule, span, body };
                let is_token = |variant| oracle.is_token(variant, Some(&lexeme), text, token);
                lexeme.span == *found_span && oracle.written(rule).variant.is_some_and(is_token)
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
    let action = |item: &simulate::Item| item.rule().map(|rule| plan.actions.of(rule));
    let answer = |(index, item): (usize, &simulate::Item)| {
        let found = plan.fast.find(item.condition, text, item.span.start);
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
            // Layout may have put an item before the match.
            Found::Match(..) if next.is_some_and(|next| next.span.is_empty()) => true,
            Found::Match(answer, span) => {
                let lexeme = next.and_then(|next| next.lexeme.as_ref());
                let expected = lexeme.map(|l| (plan.actions.of(l.rule), l.opener().end));
                expected == Some((*answer, span.end))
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
