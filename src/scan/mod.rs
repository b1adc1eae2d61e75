//! Finding the next match: the generated fast path first, and the tables for what it leaves.

mod known;
mod queue;
mod run;
mod symbol;

pub use known::StateSet;
pub(crate) use known::{Known, Memo};
pub use queue::Queue;
#[cfg(feature = "alloc")]
pub(crate) use run::Probe;
pub(crate) use run::Run;
pub(crate) use symbol::Input;

use crate::__v1::{Action, Automaton, Caution, DEAD, Label, Reading, SKIP, SLOW, State};
use crate::error::{Cause, Found};
use crate::source::{BYTE_ORDER_MARK, round_up};
use crate::{Error, Span};

/// What lies at the cursor.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// A rule matched.
    Match(Action),
    /// None did.
    Error(Failure),
    /// The input is used up.
    End,
    /// More of a partial input is needed to tell.
    Starved,
}

/// How far a scan got that matched nothing.
#[derive(Clone, Copy, Debug)]
pub struct Failure {
    state: State,
    /// The offset of the first symbol that no rule could take.
    pub stop: usize,
}

/// A place in some bytes, and what is known of the bytes ahead. `S` holds the tracked states.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<S> {
    /// The start of the last match.
    pub start: usize,
    /// Its end, where the next begins.
    pub end: usize,
    /// The offset of the bytes in the whole input.
    pub(crate) base: usize,
    /// Whether more input may follow the bytes.
    pub partial: bool,
    /// Whether a byte order mark that no rule matches is skipped.
    pub skips_mark: bool,
    pub(crate) memo: Memo<S>,
}

impl<S: StateSet> Default for Cursor<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: StateSet> Cursor<S> {
    /// The start of a complete input.
    #[inline]
    pub fn new() -> Self {
        Self {
            start: 0,
            end: 0,
            base: 0,
            partial: false,
            skips_mark: true,
            memo: Memo::EMPTY,
        }
    }

    /// The same place, for another automaton.
    #[inline]
    pub fn forget<R: StateSet>(self) -> Cursor<R> {
        Cursor {
            start: self.start,
            end: self.end,
            base: self.base,
            partial: self.partial,
            skips_mark: self.skips_mark,
            memo: Memo::EMPTY,
        }
    }

    /// Where the last match lies in the whole input.
    #[inline]
    pub fn span(&self) -> Span {
        self.base + self.start..self.base + self.end
    }

    #[inline]
    pub(crate) fn input<'a>(&self, bytes: &'a [u8]) -> Input<'a> {
        Input {
            bytes,
            partial: self.partial,
        }
    }

    /// Moves to the next match in `bytes`. Only a token of one byte, or one that is queued, is
    /// taken without a call.
    #[inline(always)]
    pub fn step<A: Automaton>(&mut self, queue: &mut Queue, bytes: &[u8], mode: u16) -> Step {
        if !A::BATCHES {
            if let Some(action) = self.find::<A>(bytes, mode, self.caution()) {
                return Step::Match(action);
            }
            if self.start >= bytes.len() && !self.partial {
                return Step::End;
            }
            // The call gets a copy. With no pointer to it taken, the cursor can stay in registers.
            let mut copy = *self;
            let step = copy.slow::<A>(self.input(bytes), mode, &mut None);
            (self.end, self.memo) = (copy.end, copy.memo);
            return step;
        }
        loop {
            if let Some(action) = self.pop::<A>(queue, mode) {
                return Step::Match(action);
            }
            if queue.stops_at::<A>(bytes.len(), mode) && !self.partial {
                (self.start, self.end) = (bytes.len(), bytes.len());
                return Step::End;
            }
            if !self.refill::<A>(queue, bytes, mode, self.caution()) {
                match self.queue_slowly::<A>(queue, bytes, mode) {
                    Ok(()) => {}
                    Err(Some(failure)) => return Step::Error(failure),
                    Err(None) if self.partial => return Step::Starved,
                    Err(None) => return Step::End,
                }
            }
        }
    }

    /// Moves to the next match by the tables alone, so skipped text is a match too.
    pub fn step_slowly<A: Automaton>(&mut self, bytes: &[u8], mode: u16) -> Step {
        self.start = self.end;
        self.slow::<A>(self.input(bytes), mode, &mut None)
    }

    /// Moves to the next match by the fast path, or else to the start of what that leaves.
    #[inline(always)]
    pub(crate) fn find<A: Automaton>(
        &mut self,
        bytes: &[u8],
        mode: u16,
        caution: Caution,
    ) -> Option<Action> {
        let at = self.end;
        let Some(&byte) = bytes.get(at) else {
            self.start = at;
            return None;
        };
        let lone = A::lone(byte, mode);
        if lone != SLOW {
            (self.start, self.end) = (at, at + 1);
            return Some(lone);
        }
        let (packed, end) = find_longer::<A>(bytes, at, mode, caution);
        let (action, length) = (packed as Action, (packed >> Action::BITS) as usize);
        (self.start, self.end) = (end - length, end);
        if action == SLOW {
            self.end = self.start;
            return None;
        }
        Some(action)
    }

    #[inline]
    pub(crate) fn caution(&self) -> Caution {
        Caution {
            partial: self.partial,
            wary: S::CAPACITY > 0 && self.memo.is_live,
        }
    }

    /// Moves to the next match, if it has been found already.
    #[inline]
    pub(crate) fn pop<A: Automaton>(&mut self, queue: &mut Queue, mode: u16) -> Option<Action> {
        let action;
        (action, self.start, self.end) = queue.pop::<A>(mode)?;
        Some(action)
    }

    /// Queues matches by the fast path. If it finds none, moves to the start of what it leaves.
    #[inline(never)]
    pub(crate) fn refill<A: Automaton>(
        &mut self,
        queue: &mut Queue,
        bytes: &[u8],
        mode: u16,
        caution: Caution,
    ) -> bool {
        let filled = queue.refill::<A>(bytes, self.end, mode, caution);
        filled
            .map_err(|start| (self.start, self.end) = (start, start))
            .is_ok()
    }

    /// A match goes through the queue like any other, so that the inlined code takes it in one place.
    #[cold]
    #[inline(never)]
    fn queue_slowly<A: Automaton>(
        &mut self,
        queue: &mut Queue,
        bytes: &[u8],
        mode: u16,
    ) -> Result<(), Option<Failure>> {
        match self.slow::<A>(self.input(bytes), mode, &mut None) {
            Step::Match(action) => queue.hold(action, self.start, self.end),
            Step::Error(failure) => return Err(Some(failure)),
            Step::End | Step::Starved => return Err(None),
        }
        Ok(())
    }

    /// Finds the match at `start` by the tables. If it starves, it leaves its run in `pending`.
    #[cold]
    #[inline(never)]
    pub(crate) fn slow<A: Automaton>(
        &mut self,
        input: Input<'_>,
        mode: u16,
        pending: &mut Option<Run<S>>,
    ) -> Step {
        let (bytes, start) = (input.bytes, self.start);
        if start >= bytes.len() {
            return if input.partial {
                Step::Starved
            } else {
                Step::End
            };
        }
        let run = pending.get_or_insert_with(|| {
            let known = self.memo.at::<A>(input, start);
            Run::new(A::start(mode, self.before::<A>(input, start)), known)
        });
        let Some(outcome) = run.resume::<A>(input, start) else {
            return Step::Starved;
        };
        let is_mark = outcome.action.is_none() && self.skips_mark && self.base + start == 0;
        if is_mark && input.partial && bytes.len() < 3 && BYTE_ORDER_MARK.starts_with(bytes) {
            return Step::Starved;
        }
        *pending = None;
        self.end = start + outcome.length;
        self.memo = Memo::new(outcome.known, self.end);
        if let Some(action) = outcome.action {
            return Step::Match(action);
        }
        if is_mark && bytes.starts_with(BYTE_ORDER_MARK) {
            (self.end, self.memo) = (BYTE_ORDER_MARK.len(), Memo::EMPTY);
            return Step::Match(SKIP);
        }
        let failure = Failure {
            state: outcome.state,
            stop: self.end,
        };
        self.end = error_end::<A>(bytes, start, failure);
        Step::Error(failure)
    }

    /// The class of the symbol before `at`. There is none at the start, a byte order mark aside.
    pub(crate) fn before<A: Automaton>(&self, input: Input<'_>, at: usize) -> Option<usize> {
        let first = at == 0 || self.skips_mark && input.bytes.get(..at) == Some(BYTE_ORDER_MARK);
        if !A::LOOKS_BACK || first && self.base == 0 {
            return None;
        }
        input.class_before::<A>(at)
    }

    /// The error for the failure that the cursor stands on.
    #[cold]
    #[inline(never)]
    pub(crate) fn error<A: Automaton>(self, bytes: &[u8], failure: Failure) -> Error {
        let (rule, at) = match A::label(failure.state) {
            Label::Within(rule) if failure.stop > self.start => (Some(rule), failure.stop),
            _ => (None, self.start),
        };
        let found = bytes.get(at).and_then(|&byte| match (A::READING, byte) {
            (_, ..0x80) => Some(Found::Char(byte.into())),
            (Reading::Chars, _) => {
                char::from_u32(self.input(bytes).decode(at, byte).0).map(Found::Char)
            }
            _ => Some(Found::Byte(byte)),
        });
        let is_odd = |found: &Found| !matches!(found, Found::Char('\n' | '\r'));
        let cause = match rule {
            Some(rule) => Cause::Unterminated(A::rule_name(rule), found.filter(is_odd)),
            None => Cause::Unexpected(found.unwrap_or(Found::Byte(0))),
        };
        Error::new(self.span(), cause)
    }
}

/// The length and the action in one word, and the end: two words come back in registers.
#[inline(never)]
fn find_longer<A: Automaton>(bytes: &[u8], at: usize, mode: u16, caution: Caution) -> (u64, usize) {
    let found = A::find(bytes, at, mode, caution);
    let length = (found.end - found.start) as u64;
    (length << Action::BITS | u64::from(found.action), found.end)
}

/// Whether some class that passes `test` leads on from `state`.
#[inline]
fn goes_on<A: Automaton>(state: State, test: impl Fn(usize) -> bool) -> bool {
    // This is seldom run, and unrolled for a known count it would be the size of a small lexer.
    (0..core::hint::black_box(A::CLASSES)).any(|class| test(class) && A::next(state, class) != DEAD)
}

/// An error runs to the first byte that no rule can take, and holds whole characters, one at least.
fn error_end<A: Automaton>(bytes: &[u8], start: usize, failure: Failure) -> usize {
    let Failure { state, stop } = failure;
    if !matches!(A::READING, Reading::Chars) {
        return stop.max(start + 1);
    }
    let takes = |lead: u8| {
        let starts = |class| A::first_bytes(class) >> (lead - 0xC0) & 1 == 1;
        goes_on::<A>(state, starts)
    };
    match bytes.get(stop) {
        Some(&lead) if stop == start || lead >= 0xC0 && takes(lead) => round_up(bytes, stop + 1),
        _ => stop,
    }
}
