//! The error where no rule matches: how far it reaches, and what it says.
//!
//! With the rule `"[a-z]*"`, the input `"ab!` gives an error over `"ab`, which says that a string is
//! unterminated. Lexing continues at the `!`.

use super::run::goes_on;
use super::symbol::decode;
use super::{Cursor, StateSet};
use crate::automaton::{Automaton, Label, Reading, State};
use crate::error::{Cause, Found};
use crate::source::round_up;
use crate::{Error, Span};

/// How far a scan got that matched nothing. It is small, so that a step comes back in a register.
/// It is aligned, so that a debug build does not load it from two stores, which stalls.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub struct Failure {
    /// For [`Stop::InsideToken`], the index of the rule's name.
    rule: u16,
    stop: Stop,
    /// How many of the error's bytes lie after those that were read.
    excess: u8,
}

/// Where a scan that matched nothing stopped.
#[derive(Clone, Copy, Debug)]
enum Stop {
    /// At the first symbol, or where no one rule can be named.
    AtStart,
    /// After the beginning of a token.
    InsideToken,
    /// After a whole token whose look-ahead failed.
    AfterToken,
}

impl Failure {
    /// The failure of a scan that could not take its first symbol.
    pub(super) const AT_START: Self = Self {
        rule: 0,
        stop: Stop::AtStart,
        excess: 0,
    };

    /// The failure of a scan that consumed `read` to get to `state`, and the end of its error.
    ///
    /// An error runs to the first byte that no rule can take, and holds whole characters, one at least.
    #[inline]
    pub(super) fn new<A: Automaton>(bytes: &[u8], read: Span, state: State) -> (Self, usize) {
        let takes = |lead: u8| {
            let starts = |class| A::first_bytes(class) >> (lead - 0xC0) & 1 == 1;
            goes_on::<A>(state, starts)
        };
        let end = match (A::READING, bytes.get(read.end)) {
            (Reading::Chars, Some(&lead)) if read.is_empty() || lead >= 0xC0 && takes(lead) => {
                round_up(bytes, read.end + 1)
            }
            _ => read.end.max(read.start + 1),
        };
        let (rule, stop) = match A::label(state) {
            _ if read.is_empty() => (0, Stop::AtStart),
            Label::Within(rule) => (rule as u16, Stop::InsideToken),
            Label::Guarded(_) if A::LOOKS_AHEAD => (0, Stop::AfterToken),
            _ => (0, Stop::AtStart),
        };
        let failure = Self {
            rule,
            stop,
            excess: (end - read.end) as u8,
        };
        (failure, end)
    }
}

impl<S: StateSet> Cursor<S> {
    /// The error for the failure at the cursor.
    ///
    /// It is inlined and cannot panic. So the caller's code sees that there is nothing to drop, and
    /// one that ignores the error holds none of this.
    #[inline(always)]
    pub(crate) fn error<A: Automaton>(&self, bytes: &[u8], failure: Failure) -> Error {
        let at = self.end.wrapping_sub(failure.excess as usize);
        match failure.stop {
            Stop::InsideToken => {
                let name = A::rule_name(failure.rule.into());
                Error::new(
                    self.span(),
                    Cause::Unterminated(name, found::<A>(bytes, at)),
                )
            }
            Stop::AfterToken if A::LOOKS_AHEAD => {
                let (found, at) = (found::<A>(bytes, at), self.base.wrapping_add(at));
                let error = Error::new(self.span(), Cause::Unexpected(found));
                error.with_at(at..at.wrapping_add(found.width()))
            }
            _ => Error::new(
                self.span(),
                Cause::Unexpected(found::<A>(bytes, self.start)),
            ),
        }
    }
}

/// The symbol at `at`.
#[cold]
#[inline]
fn found<A: Automaton>(bytes: &[u8], at: usize) -> Found {
    if at >= bytes.len() {
        return Found::END;
    }
    match (A::READING, bytes[at]) {
        (_, byte @ ..0x80) => Found::code_point(byte as u32),
        (Reading::Chars, lead) => Found::code_point(decode(bytes, at, lead).0),
        (_, byte) => Found::byte(byte),
    }
}
