//! The loop behind every derived lexer.

use lexgen::__private::{Cursor, Step, prevent_jump_threading};
use lexgen::__v2::{Action, Automaton, DEAD, Label, Reading};

use crate::callback::Outcome;
use crate::lexer::States;
use crate::{Lexer, Logos, Source};

/// The dialect has one mode.
const MODE: u16 = 0;

/// What `Logos::lex` returns.
pub type Item<'s, T> = Option<Result<T, <T as Logos<'s>>::Error>>;

/// The item after `lexer`'s span, by the automaton `A`.
///
/// `unit` knows the first `UNITS` actions, which only name a variant, `act` performs the others, and `error` makes
/// the error that has no cause of its own.
#[inline(always)]
pub fn next<'s, T: Logos<'s>, A: Automaton, const UNITS: Action>(
    lexer: &mut Lexer<'s, T>,
    unit: impl Fn(Action) -> Option<T>,
    act: impl Fn(&mut Lexer<'s, T>, Action) -> Outcome<T, T::Error>,
    error: impl FnOnce(&mut Lexer<'s, T>) -> T::Error,
) -> Item<'s, T> {
    loop {
        let Lexer { source, cursor, .. } = lexer;
        let from = cursor.end;
        let action = match T::Source::__bytes(source) {
            None => step_bytewise::<A, T::Source>(cursor, source)?,
            Some(bytes) => match cursor.step::<A>(bytes, MODE) {
                Step::Match(action) => Some(action),
                Step::Error(_) => None,
                Step::End => return None,
                Step::Incomplete => {
                    *cursor = before_open_match::<A>(cursor.clone(), bytes, from);
                    return None;
                }
            },
        };
        let Some(action) = action else {
            // An automaton that reads bytes may be reading some wrapper of text.
            if !matches!(A::READING, Reading::Chars) {
                cursor.end = T::Source::find_boundary(source, cursor.end);
            }
            break;
        };
        // Without the comparison, the optimiser merges the `match` in `unit` with that in `act`, and
        // a table look-up becomes an indirect jump.
        if action < UNITS
            && let Some(token) = unit(action)
        {
            return Some(Ok(prevent_jump_threading(token)));
        }
        match act(lexer, action) {
            Outcome::Token(token) => return Some(Ok(token)),
            Outcome::Error(returned) => return Some(Err(returned)),
            Outcome::Refused => break,
            Outcome::Skip => {}
        }
    }
    Some(Err(error(lexer)))
}

/// The item at the start of `lexer`'s span, which is what `Logos::lex` gives.
pub fn again<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    if lexer.cursor.start != lexer.cursor.end {
        lexer.cursor = rewound(lexer.cursor.clone(), lexer.cursor.start);
    }
    T::__next(lexer)
}

/// `cursor` at an earlier offset, less what it knew of the text ahead.
fn rewound(cursor: Cursor<States>, to: usize) -> Cursor<States> {
    let mut cursor = cursor.forget();
    (cursor.start, cursor.end) = (to, to);
    cursor
}

/// Where a partial lexer has to stop when it has run out of input.
///
/// The fast path passes spaces without asking whether their match is over. logos stops before such
/// a match, so the text from `from` on is gone over again. The cursor comes by value, since a
/// pointer to it would keep it out of registers.
#[cold]
#[inline(never)]
fn before_open_match<A: Automaton>(
    incomplete: Cursor<States>,
    bytes: &[u8],
    from: usize,
) -> Cursor<States> {
    let mut cursor = rewound(incomplete.clone(), from);
    while cursor.end < incomplete.start
        && matches!(cursor.step_slowly::<A>(bytes, MODE), Step::Match(_))
    {}
    cursor.start = cursor.end;
    cursor
}

/// Finds the next match, or else the text of an error, in a source that is not in one piece.
/// `None` is the end of the input.
///
/// The derive gives such a source an automaton that reads bytes and has no assertion.
fn step_bytewise<A: Automaton, S: Source + ?Sized>(
    cursor: &mut Cursor<States>,
    source: &S,
) -> Option<Option<Action>> {
    let start = cursor.end;
    cursor.start = start;
    let (mut state, mut at, mut best) = (A::start(MODE, None), start, None);
    loop {
        let Some(byte) = source.read::<u8>(at) else {
            let is_open = || (0..A::CLASSES).any(|class| A::next(state, class) != DEAD);
            if at == start || cursor.partial && is_open() {
                return None;
            }
            break;
        };
        state = A::next(state, A::byte_class(byte));
        if state == DEAD {
            break;
        }
        at += 1;
        if let Label::Accept(action) = A::label(state) {
            best = Some((action, at));
        }
    }
    cursor.end = best.map_or(at.max(start + 1), |(_, end)| end);
    Some(best.map(|(action, _)| action))
}
