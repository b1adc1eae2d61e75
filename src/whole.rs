//! The POSIX value of `(r1|...|rn)*` over a whole input.
//!
//! With the rules `ab`, `a` and `bc`, maximal munch takes `ab` from `abc` and is stuck. This gives `a`
//! and `bc`: at each offset, the longest token after which the rest can still be lexed.
//!
//! The derivative of that star is a list of unfinished tokens, each a state of the lexer's own
//! automaton, in order of preference: a token that goes on comes before one that starts where it
//! could have ended. Of two in the same state the later can never win, so the list stays short and
//! the time linear. Each place keeps the best token that ends there, and those lead back to the start.

use alloc::vec::Vec;

use crate::automaton::{Action, Automaton, DEAD, HOLDS, Label, SKIP, State};
use crate::error::Cause;
use crate::machine::Machine;
use crate::scan::{Cursor, Input, LookAheadRun, MemoSet, StateSet, Step};
use crate::source::{BYTE_ORDER_MARK, Sealed};
use crate::{Error, Lex, Scanner, Span};

impl<'s, T: Lex<'s>> Scanner<'s, T> {
    /// Lexes all the rest, taking at each place the longest token that leaves a rest that can
    /// still be lexed. `Token::lex_whole(source)` does this on a new scanner.
    ///
    /// Callbacks run once every token's place is known. If there is no way to lex the input, those
    /// before the first error of longest match run, to see whether one of them moves the cursor.
    ///
    /// # Errors
    ///
    /// If there is no way to lex it, the error at the furthest place that any way reaches. Else the
    /// first error of a field or a callback. A lexer with modes, `until`, `fallback`, `after`,
    /// `layout` or empty matches, or a callback that moves the cursor, gives [`ErrorKind::Unsupported`](crate::ErrorKind::Unsupported).
    pub fn lex_whole(&mut self) -> Result<Vec<(T, Span)>, T::Error> {
        if !Machine::<T::Automaton>::IS_TRIVIAL || T::Automaton::HAS_DELIMITERS {
            return Err(Error::new(self.span(), Cause::WholeWithContext).convert());
        }
        let bytes = self.source.raw();
        self.cursor.note_read(bytes.len());
        let matches = match longest_first::<T::Automaton>(self.cursor.clone(), bytes) {
            Ok(matches) => matches,
            Err(before_error) => match search::<T::Automaton>(self.cursor.clone(), bytes) {
                Ok(matches) => matches,
                Err(error) => {
                    // The text may be meant for a callback to bump over, and then that is the cause.
                    for (action, span) in before_error {
                        if action >= T::Automaton::FIRST_READER {
                            let _ = self.item_at(action, span)?;
                        }
                    }
                    return Err(error.convert());
                }
            },
        };
        let mut tokens = Vec::with_capacity(matches.len());
        for (action, span) in matches {
            if let Some(token) = self.item_at(action, span)?? {
                tokens.push((token, self.span()));
            }
        }
        (self.cursor.start, self.cursor.end) = (bytes.len(), bytes.len());
        Ok(tokens)
    }

    /// The item of a match. The outer error is for a callback that moved the cursor.
    fn item_at(&mut self, action: Action, span: Span) -> Result<Item<T, T::Error>, T::Error> {
        (self.cursor.start, self.cursor.end) = (span.start, span.end);
        let item = T::__unit(action).map_or_else(|| T::__act(self, action), |unit| Ok(Some(unit)));
        if self.cursor.end != span.end {
            return Err(Error::new(self.span(), Cause::WholeWithBump).convert());
        }
        Ok(item)
    }
}

type Item<T, E> = Result<Option<T>, E>;
type Matches = Vec<(Action, Span)>;

/// Plain maximal munch. If it reaches the end, its matches are the POSIX value. Otherwise the error
/// holds the matches that it found.
fn longest_first<A: Automaton>(
    mut cursor: Cursor<A::States>,
    bytes: &[u8],
) -> Result<Matches, Matches> {
    let mut matches = Vec::new();
    loop {
        match cursor.step::<A>(bytes, 0) {
            Step::Match(SKIP) => {}
            Step::Match(action) => matches.push((action, cursor.start..cursor.end)),
            Step::End => return Ok(matches),
            Step::Error(_) | Step::Incomplete => return Err(matches),
        }
    }
}

/// A place where a token can end, and the best such token.
struct Boundary {
    offset: usize,
    action: Action,
    /// The boundary at which the token starts.
    previous: usize,
}

fn search<A: Automaton>(mut cursor: Cursor<A::States>, bytes: &[u8]) -> Result<Matches, Error> {
    let mut boundaries = boundaries::<A>(&cursor, bytes, cursor.end);
    let stuck_at_start = boundaries.len() == 1 && cursor.base + cursor.end == 0;
    if stuck_at_start && bytes.starts_with(BYTE_ORDER_MARK) {
        boundaries = self::boundaries::<A>(&cursor, bytes, BYTE_ORDER_MARK.len());
    }
    let mut last = &boundaries[boundaries.len() - 1];
    cursor.end = last.offset;
    // No token starts at the furthest boundary, so this is an error unless the input ends there.
    if let Step::Error(failure) = cursor.step::<A>(bytes, 0) {
        return Err(cursor.error::<A>(bytes, failure));
    }
    let mut matches = Vec::new();
    while last.offset > boundaries[0].offset {
        let previous = &boundaries[last.previous];
        matches.push((last.action, previous.offset..last.offset));
        last = previous;
    }
    matches.reverse();
    Ok(matches)
}

/// Every place that some sequence of tokens from `at` reaches, in order.
fn boundaries<A: Automaton>(
    cursor: &Cursor<A::States>,
    bytes: &[u8],
    mut at: usize,
) -> Vec<Boundary> {
    let input = Input {
        bytes,
        partial: false,
    };
    let start = |at| A::start(0, cursor.before::<A>(input, at));
    let mut boundaries = Vec::from([Boundary {
        offset: at,
        action: SKIP,
        previous: 0,
    }]);
    // Each unfinished token, as its state and the boundary at which it began.
    let mut threads = Vec::from([(start(at), 0)]);
    let mut last_seen_at = alloc::vec![usize::MAX; A::STATES];
    let mut memo = MemoSet::<A::States>::EMPTY;
    while let (Some((class, width)), false) = (input.read::<A>(at), threads.is_empty()) {
        at += width;
        memo.advance::<A>(class);
        threads.retain_mut(|(state, _)| {
            *state = A::next(*state, class);
            *state != DEAD && core::mem::replace(&mut last_seen_at[*state], at) != at
        });
        let ending = threads
            .iter()
            .enumerate()
            .find_map(|(rank, &(state, from))| {
                accepts::<A, _>(state, input, at, &mut memo).map(|action| (rank, action, from))
            });
        if let Some((rank, action, previous)) = ending {
            threads.insert(rank + 1, (start(at), boundaries.len()));
            boundaries.push(Boundary {
                offset: at,
                action,
                previous,
            });
        }
    }
    boundaries
}

fn accepts<A: Automaton, S: StateSet>(
    state: State,
    input: Input<'_>,
    at: usize,
    memo: &mut MemoSet<S>,
) -> Option<Action> {
    let mut candidate = match A::label(state) {
        Label::Accept(action) => return Some(action),
        Label::Guarded(first) => A::candidate(first),
        _ => return None,
    };
    while candidate.guard != HOLDS
        && LookAheadRun::new(candidate.guard, *memo).resume::<A>(input, at, memo) != Some(true)
    {
        candidate = A::candidate(candidate.next?);
    }
    Some(candidate.action)
}
