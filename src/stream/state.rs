//! All that a stream holds, but for its last match and its reader.

use super::Streamable;
use super::advance::Waiting;
use super::buffer::Buffer;
use crate::Location;
use crate::automaton::Automaton;
use crate::location::Lines;
use crate::scan::{Cursor, Run};

// A 16-bit target has only 64 KiB in all.
const DEFAULT_WINDOW: usize = 1 << if usize::BITS > 16 { 16 } else { 8 };
const DEFAULT_TOKEN_LIMIT: usize = 1 << if usize::BITS > 16 { 26 } else { 12 };

pub(super) const LOST_EXTRAS: &str = "a callback panicked while it held the stream's extras";

type States<T> = <<T as Streamable>::Automaton as Automaton>::States;

/// Where a match lies in the buffer.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub start: usize,
    pub end: usize,
}

pub(super) struct State<T: Streamable> {
    pub buffer: Buffer<T::Source>,
    pub cursor: Cursor<States<T>>,
    pub modes: <T::Automaton as Automaton>::Modes,
    pub lines: Lines,
    /// It is lent to the scanner that an action runs on, and lost if a callback panics.
    pub extras: Option<T::Extras>,
    pub waiting: Waiting,
    /// The scan that `Waiting::Match` will go on with.
    pub run: Option<Run<States<T>>>,
    pub window: usize,
    pub token_limit: usize,
    /// Input was refused because its offsets would not fit, and that is not reported yet.
    pub overflowed: bool,
}

impl<T: Streamable> State<T> {
    pub fn new(extras: T::Extras) -> Self {
        let mut cursor = Cursor::new();
        cursor.partial = true;
        Self {
            buffer: Buffer::new(),
            cursor,
            modes: Default::default(),
            lines: Lines::START,
            extras: Some(extras),
            waiting: Waiting::Nothing,
            run: None,
            window: DEFAULT_WINDOW,
            token_limit: DEFAULT_TOKEN_LIMIT,
            overflowed: false,
        }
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

    /// Where the cursor is.
    #[inline(always)]
    pub fn place(&self) -> Place {
        let Cursor { start, end, .. } = self.cursor;
        Place { start, end }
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
