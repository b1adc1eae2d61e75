//! Where no rule matches: how far the error reaches, and what it says.

use super::run::goes_on;
use super::symbol::decode;
use super::{Cursor, StateSet};
use crate::automaton::{Automaton, Label, Reading, State};
use crate::error::{Cause, Found};
use crate::source::round_up;
use crate::{Error, Span};

/// How far a scan got that matched nothing. It is small, so that a step comes back in a register.
#[derive(Clone, Copy, Debug)]
pub struct Failure {
    /// The number of the name of the rule that had begun, if `has_begun`.
    rule: u16,
    has_begun: bool,
    /// How many of the error's bytes lie after those that were read.
    excess: u8,
}

impl Failure {
    /// The failure of a scan that took `read` to get to `state`, and the end of its error.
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
        let (rule, has_begun) = match A::label(state) {
            Label::Within(rule) => (rule as u16, !read.is_empty()),
            _ => (0, false),
        };
        let failure = Self {
            rule,
            has_begun,
            excess: (end - read.end) as u8,
        };
        (failure, end)
    }
}

impl<S: StateSet> Cursor<S> {
    /// The error for the failure that the cursor stands on.
    ///
    /// It is inlined and cannot panic. So the caller's code sees that there is nothing to drop, and
    /// one that ignores the error holds none of this.
    #[inline(always)]
    pub(crate) fn error<A: Automaton>(&self, bytes: &[u8], failure: Failure) -> Error {
        let (rule, at) = match failure.has_begun {
            true => (
                Some(A::rule_name(failure.rule.into())),
                self.end.wrapping_sub(failure.excess.into()),
            ),
            false => (None, self.start),
        };
        let found = match (A::READING, symbol::<A>(bytes, at)) {
            (Reading::Chars, symbol) | (_, symbol @ ..0x80) => {
                char::from_u32(symbol).map(Found::Char)
            }
            (_, symbol) => u8::try_from(symbol).ok().map(Found::Byte),
        };
        let cause = match rule {
            Some(rule) => Cause::Unterminated(rule, found.filter(Found::is_odd)),
            None => Cause::Unexpected(found.unwrap_or(Found::Byte(0))),
        };
        Error::new(self.span(), cause)
    }
}

/// The symbol at `at`. At the end it is a number that no symbol has.
#[cold]
#[inline]
fn symbol<A: Automaton>(bytes: &[u8], at: usize) -> u32 {
    match (A::READING, bytes.get(at)) {
        (_, None) => u32::MAX,
        (Reading::Chars, Some(&lead @ 0x80..)) => decode(bytes, at, lead).0,
        (_, Some(&byte)) => byte.into(),
    }
}
