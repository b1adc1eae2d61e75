//! All that a stream holds, but for its last match.

use alloc::boxed::Box;

use super::Streamable;
use super::advance::Waiting;
use super::buffer::Buffer;
use super::next::Place;
use crate::__v1::Automaton;
use crate::Location;
use crate::location::Lines;
use crate::scan::{Cursor, Run};
use crate::source::Sealed;

const DEFAULT_WINDOW: usize = 64 << 10;
const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;

type States<T> = <<T as Streamable>::Automaton as Automaton>::States;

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
    pub fn new(extras: T::Extras) -> Box<Self> {
        let mut cursor = Cursor::new();
        cursor.partial = true;
        Box::new(Self {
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
        })
    }

    /// Where the cursor is.
    #[inline(always)]
    pub fn place(&self) -> Place {
        let Cursor { start, end, .. } = self.cursor;
        Place { start, end }
    }

    /// The location of the offset `at` of the buffer.
    pub fn location(&mut self, at: usize) -> Location {
        self.lines
            .locate(self.buffer.text().raw(), self.cursor.base, at)
    }
}
