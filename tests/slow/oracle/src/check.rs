//! The comparisons. Each panics with the grammar and the input if it fails.

use std::fmt::Debug;
use std::ops::Range;

use lexgen::ErrorKind;
use lexgen_codegen::plan::Action;
use lexgen_codegen::plan::fast::Found;
use lexgen_core::RuleId;
use lexgen_core::tokenizer::Tokenizer;

use crate::oracle::BYTE_ORDER_MARK;
use crate::{Item, Oracle, Piece, Subject};

#[track_caller]
fn fail(source: &str, text: &[u8], expected: &dyn Debug, found: &dyn Debug) -> ! {
    let text = text.escape_ascii();
    panic!("{source}\n   input: b\"{text}\"\nexpected: {expected:?}\n   found: {found:?}")
}

/// The scanner's items are the oracle's pieces less the skipped ones, and the pieces tile `text`.
pub fn scanner(oracle: &Oracle, subject: &Subject, text: &[u8]) {
    let pieces = oracle.pieces(text);
    let tokenizer = Tokenizer::new(oracle.lexer_dfa(), text);
    let mut items = (subject.scan)(text, usize::MAX).into_iter();
    let mut at = pieces.first().map_or(text.len(), |piece| piece.span.start);
    if !matches!(&text[..at], [] | BYTE_ORDER_MARK) {
        fail(&oracle.source, text, &"a piece at the start", &pieces);
    }
    for piece in &pieces {
        if std::mem::replace(&mut at, piece.span.end) != piece.span.start {
            fail(&oracle.source, text, &"pieces that tile", &pieces);
        }
        let written = piece.rule.map(|rule| oracle.written(rule));
        if written.is_some_and(|rule| rule.callback.is_some()) {
            return;
        }
        if written.is_some_and(|rule| rule.variant.is_none()) && piece.fault.is_none() {
            continue;
        }
        let item = items.next();
        let fits = |item: &Item| is_item_of(oracle, &tokenizer, piece, item);
        if !item.as_ref().is_some_and(fits) {
            let token = piece
                .rule
                .map(|id| oracle.printed(id, &tokenizer, &piece.span));
            fail(&oracle.source, text, &(piece, token), &item);
        }
    }
    if at != text.len() || items.len() > 0 {
        fail(&oracle.source, text, &("the end", at), &items.next());
    }
}

fn is_item_of(oracle: &Oracle, text: &Tokenizer, piece: &Piece, item: &Item) -> bool {
    let fits = match (&item.value, piece.rule, piece.fault) {
        (Err(error), ..) if error.span() != piece.span => false,
        (Err(error), _, Some(fault)) => error.kind() == fault,
        (Err(error), None, None) => {
            [ErrorKind::Unexpected, ErrorKind::Unterminated].contains(&error.kind())
        }
        (Err(error), Some(rule), None) => {
            let is_parsed = oracle.printed(rule, text, &piece.span).is_none();
            is_parsed && error.kind() == ErrorKind::InvalidValue
        }
        (Ok(token), Some(rule), None) => is_token_of(oracle, text, (rule, &piece.span), token),
        (Ok(_), ..) => false,
    };
    fits && item.span == piece.span
}

fn is_token_of(
    oracle: &Oracle,
    text: &Tokenizer,
    (rule, span): (RuleId, &Range<usize>),
    token: &str,
) -> bool {
    match oracle.printed(rule, text, span) {
        Some(printed) => token == printed,
        None => {
            let name = oracle.compiled.definition.name(oracle.written(rule));
            token.split(['(', ' ']).next() == Some(&name)
        }
    }
}

/// A stream's `items` are the scanner's, `expected`: tokens, fields, errors, spans and locations.
pub fn stream(subject: &Subject, text: &[u8], how: &dyn Debug, expected: &[Item], items: &[Item]) {
    if let Some(i) = (0..=expected.len()).find(|&i| expected.get(i) != items.get(i)) {
        fail(subject.source, text, &expected.get(i), &(items.get(i), how));
    }
}

/// `lex_whole` gives what its definition does. The lexer must have no modes and no callbacks.
/// Says whether `text` can be lexed.
pub fn whole(oracle: &Oracle, subject: &Subject, text: &[u8]) -> bool {
    let drivers = subject.drivers.expect("the lexer has `lex_whole`");
    let tokenizer = Tokenizer::new(oracle.lexer_dfa(), text);
    let (mut expected, found) = (oracle.whole(text), (drivers.whole)(text));
    if let Ok(matches) = &mut expected {
        matches.retain(|&(rule, _)| oracle.written(rule).variant.is_some());
    }
    let agree = match (&expected, &found) {
        (Ok(matches), Ok(tokens)) => {
            let same = |((rule, span), (token, own)): (&(_, _), &(String, _))| {
                span == own && is_token_of(oracle, &tokenizer, (*rule, span), token)
            };
            matches.len() == tokens.len() && matches.iter().zip(tokens).all(same)
        }
        (Ok(matches), Err(error)) => matches.iter().any(|(rule, span)| {
            let is_parsed = oracle.printed(*rule, &tokenizer, span).is_none();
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

/// Whatever the planned fast path answers at the start of a piece is right. Gives the answers.
pub fn plan(oracle: &Oracle, text: &[u8]) -> Vec<Found> {
    let (plan, pieces) = (&oracle.compiled.plan, oracle.pieces(text));
    let action = |piece: &Piece| piece.rule.map(|rule| plan.actions.of(rule));
    let answer = |(index, piece): (usize, &Piece)| {
        let found = plan.fast.find(piece.mode, text, piece.span.start);
        let start = match &found {
            Found::Match(_, span) => span.start,
            Found::Miss(_, at) => *at,
            Found::End => text.len(),
        };
        let is_skipped = |piece: &Piece| action(piece) == Some(Action::SKIP);
        let is_passed = |piece: &&Piece| piece.span.end <= start && is_skipped(piece);
        let next = pieces[index..].iter().find(|piece| !is_passed(piece));
        // The fast path may pass the spaces at the front of skipped text, and match the rest.
        let starts_right = next.is_none_or(|next| next.span.start == start || is_skipped(next));
        let ends_right = match &found {
            Found::Match(own, span) => {
                next.is_some_and(|next| action(next) == Some(*own) && next.span.end == span.end)
            }
            Found::Miss(..) | Found::End => true,
        };
        if !(starts_right && ends_right) {
            fail(&oracle.source, text, &next, &found);
        }
        found
    };
    pieces.iter().enumerate().map(answer).collect()
}
