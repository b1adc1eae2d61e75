//! All that a stream holds, apart from the position of its last match and its reader.

use super::Streamable;
use super::advance::Waiting;
use super::buffer::Buffer;
use super::closer::PendingCloser;
use crate::Location;
use crate::automaton::Automaton;
use crate::location::Lines;
use crate::machine::{Machine, SavedState};
use crate::scan::{Cursor, Progress};
use crate::source::Sealed;

// A 16-bit target has only 64 KiB in all.
const DEFAULT_WINDOW: usize = 1 << if usize::BITS > 16 { 16 } else { 8 };
const DEFAULT_TOKEN_LIMIT: usize = 1 << if usize::BITS > 16 { 26 } else { 12 };

pub(super) const LOST_EXTRAS: &str = "the extras are away only while an action runs";

pub(super) type States<T> = <<T as Streamable>::Automaton as Automaton>::States;

/// Where a match lies in the buffer.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub start: usize,
    pub end: usize,
}

impl Position {
    #[inline(always)]
    pub fn of<S>(cursor: &Cursor<S>) -> Self {
        Self {
            start: cursor.start,
            end: cursor.end,
        }
    }
}

pub(super) struct Inner<T: Streamable> {
    pub buffer: Buffer<T::Source>,
    pub cursor: Cursor<States<T>>,
    pub machine: Machine<T::Automaton>,
    pub lines: Lines,
    /// It is `None` while it is in the scanner that an action runs on.
    pub extras: Option<T::Extras>,
    pub waiting: Waiting,
    /// The scan that `Waiting::Match` will resume.
    pub progress: Progress<States<T>>,
    pub closer: PendingCloser,
    /// Where the token ends whose action is about to run, if its rule has `until`.
    pub closer_end: usize,
    pub window: usize,
    pub token_limit: usize,
    /// Input was refused because its offsets would not fit, and that is not reported yet.
    pub overflowed: bool,
}

impl<T: Streamable> Inner<T> {
    pub fn new(extras: T::Extras) -> Self {
        let mut cursor = Cursor::new();
        cursor.partial = true;
        Self {
            buffer: Buffer::new(),
            cursor,
            machine: Machine::default(),
            lines: Lines::START,
            extras: Some(extras),
            waiting: Waiting::Nothing,
            progress: Progress::START,
            closer: PendingCloser::default(),
            closer_end: 0,
            window: DEFAULT_WINDOW,
            token_limit: DEFAULT_TOKEN_LIMIT,
            overflowed: false,
        }
    }

    /// A stream in `state`, whose input starts at `offset` and comes after the text `before`.
    #[track_caller]
    pub fn resume_from(
        before: &T::Source,
        offset: usize,
        state: SavedState<T::Automaton, T::Extras>,
    ) -> Self {
        let length = before.raw().len();
        assert!(
            length <= offset,
            "`resume` was given more text before the offset than fits there"
        );
        let mut inner = Self::new(state.extras);
        inner.machine = state.machine.resumed(offset);
        inner.cursor.base = offset - length;
        inner.lines = Lines::starting_at(inner.cursor.base);
        inner.feed(before.raw());
        (inner.cursor.start, inner.cursor.end) = (length, length);
        inner
    }

    pub fn set_token_limit(&mut self, bytes: usize) {
        self.token_limit = bytes;
        self.buffer.show(0);
    }

    #[inline]
    pub fn extras(&self) -> &T::Extras {
        self.extras.as_ref().expect(LOST_EXTRAS)
    }

    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(LOST_EXTRAS)
    }

    /// The location of the offset `at` of the buffer.
    pub fn location(&mut self, at: usize) -> Location {
        self.lines.locate(self.buffer.text(), self.cursor.base, at)
    }

    /// The location of the end of `span` in the buffer.
    pub fn end_location(&mut self, span: crate::Span) -> Location {
        self.lines
            .locate_end(self.buffer.text(), self.cursor.base, span)
    }
}
