//! A walk through the tables that never backtracks, for most of what the fast path leaves.
//!
//! A word such as `größe`, a token that its mode overrides, and a character that starts no token need
//! neither the memo nor a record of the last accepting state. So this loop is tried before the
//! general one in [`run`](super::run). Like the fast path, it answers only where the DFA stops in an
//! accepting state, reads one symbol past the token, and is not used while the memo is active.

use super::Input;
use super::run::loop_end;
use crate::automaton::{Action, Automaton, DEAD, Label, SLOW, State};
use crate::source::BYTE_ORDER_MARK;

/// Returns the action and the end of the match at `start`. The action [`SLOW`] with the end `start`
/// means that the general loop has to decide. With a later end, it means that the one symbol up to
/// there starts no match. The pair comes back in two registers.
#[inline(never)]
pub(super) fn walk<A: Automaton>(
    bytes: &[u8],
    start: usize,
    condition: u16,
    partial: bool,
) -> (Action, usize) {
    let (input, undecided) = (Input { bytes, partial }, (SLOW, start));
    // A byte order mark is no error, and no symbol for look-behind.
    let is_near_mark = start <= BYTE_ORDER_MARK.len();
    let before = match A::LOOKS_BEHIND {
        true if is_near_mark => return undecided,
        true => input.class_before::<A>(start),
        false => None,
    };
    let Some((class, mut width)) = input.read::<A>(start) else {
        return undecided;
    };
    let mut state = A::next(A::start(condition, before), class);
    if state == DEAD {
        return (SLOW, if is_near_mark { start } else { start + width });
    }
    let mut at = start;
    loop {
        at += width;
        if width == 2 {
            at = two_byte_loop_end::<A>(bytes, at, state);
        } else if width > 2 {
            at = loop_end::<A>(input, at, state);
        }
        let class;
        (class, width) = match input.read::<A>(at) {
            Some(symbol) => symbol,
            None if partial => return undecided,
            None => break,
        };
        match A::next(state, class) {
            DEAD => break,
            next => state = next,
        }
    }
    match A::label(state) {
        Label::Accept(action) => (action, at),
        _ => undecided,
    }
}

/// [`loop_end`] for characters of two bytes, of which the words of most alphabets consist.
#[inline(always)]
fn two_byte_loop_end<A: Automaton>(bytes: &[u8], mut at: usize, state: State) -> usize {
    while at + 1 < bytes.len() && matches!(bytes[at], 0xC0..0xE0) {
        let symbol = ((bytes[at] & 0x1F) as u32) << 6 | (bytes[at + 1] & 0x3F) as u32;
        if A::next(state, A::non_ascii_class(symbol)) != state {
            break;
        }
        at += 2;
    }
    at
}
