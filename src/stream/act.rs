//! Running an action in a stream. Fields and callbacks are written for a [`Scanner`], so the stream
//! builds one over its buffer, and moves its state machine and its extras into it for the call.

use core::cell::Cell;

use super::inner::{Inner, LOST_EXTRAS, Position, States};
use super::{Item, Streamable, failed};
use crate::automaton::{Action, Automaton, SKIP};
use crate::error::Cause;
use crate::location::Lines;
use crate::machine::Machine;
use crate::scan::Cursor;
use crate::source::Sealed;
use crate::{Error, Scanner};

/// A scanner over a stream's buffer. When it is dropped, the stream gets its parts back, so a stream
/// can go on after a callback has panicked.
pub(super) struct ScannerGuard<'a, 'b, T: Streamable> {
    /// It is `None` only during the drop.
    scanner: Option<Scanner<'b, T::Token<'b>>>,
    source: &'b T::Source,
    /// Where the scanner's match was at first.
    position: Position,
    /// Gets the new position, if the match is changed.
    moved: &'a Cell<Option<Position>>,
    cursor: &'a mut Cursor<States<T>>,
    lines: &'a mut Lines,
    machine: &'a mut Machine<T::Automaton>,
    extras: &'a mut Option<T::Extras>,
}

impl<'a, 'b: 'a, T: Streamable> ScannerGuard<'a, 'b, T> {
    /// A scanner whose last match is at `position` of the buffer of `inner`.
    #[inline(always)]
    pub fn new(
        inner: &'b mut Inner<T>,
        position: Position,
        moved: &'a Cell<Option<Position>>,
    ) -> Self {
        let source = inner.buffer.text();
        let mut cursor = inner.cursor.clone();
        (cursor.start, cursor.end, cursor.has_overrun) = (position.start, position.end, false);
        let scanner = Scanner {
            source,
            cursor,
            extras: inner.extras.take().expect(LOST_EXTRAS),
            machine: core::mem::take(&mut inner.machine),
            lines: inner.lines,
        };
        Self {
            scanner: Some(scanner),
            source,
            position,
            moved,
            cursor: &mut inner.cursor,
            lines: &mut inner.lines,
            machine: &mut inner.machine,
            extras: &mut inner.extras,
        }
    }

    #[inline(always)]
    pub fn scanner(&mut self) -> &mut Scanner<'b, T::Token<'b>> {
        self.scanner
            .as_mut()
            .expect("only the drop takes the scanner")
    }
}

impl<T: Streamable> ScannerGuard<'_, '_, T> {
    /// Whether the stream can continue from the scanner's cursor. A callback may have replaced the
    /// scanner with any other, whose offsets mean nothing here.
    #[inline(always)]
    fn is_in_stream(&self) -> bool {
        let Some(Scanner {
            source,
            cursor,
            machine,
            ..
        }) = &self.scanner
        else {
            return false;
        };
        let Position { start, end } = self.position;
        let origin = |cursor: &Cursor<_>| (cursor.base, cursor.partial);
        // `truncate` shortens the match, and layout may take all of it back.
        let has_progressed =
            cursor.end >= end || cursor.start >= start && (cursor.end > start || machine.owes());
        core::ptr::eq(*source, self.source)
            && origin(cursor) == origin(self.cursor)
            && has_progressed
    }
}

impl<T: Streamable> Drop for ScannerGuard<'_, '_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        let has_changed = self.scanner.as_ref().is_some_and(|scanner| {
            let Position { start, end } = self.position;
            let has_moved = (scanner.cursor.start, scanner.cursor.end) != (start, end);
            has_moved || !scanner.lines.is_at(self.lines)
        });
        let follows = has_changed && self.is_in_stream();
        let Some(scanner) = self.scanner.take() else {
            return;
        };
        // What these two replace is empty, so forgetting it only saves the tests of a drop.
        core::mem::forget(core::mem::replace(self.machine, scanner.machine));
        core::mem::forget(self.extras.replace(scanner.extras));
        if follows {
            self.moved.set(Some(Position::of(&scanner.cursor)));
            (*self.cursor, *self.lines) = (scanner.cursor, scanner.lines);
        }
    }
}

impl<T: Streamable> Inner<T> {
    /// The item of `action` on the match at `position`, unless it is skipped. If the action changes
    /// the match, `moved` gets its new position.
    #[inline]
    pub(super) fn act(
        &mut self,
        action: Action,
        position: Position,
        moved: &Cell<Option<Position>>,
    ) -> Option<Item<'_, T>> {
        if action == SKIP {
            return None;
        }
        let needs = T::Automaton::needs(action);
        let token_end = if needs.closer {
            self.closer_end
        } else {
            position.end
        };
        let (stream_window, length) = (self.window, self.buffer.text().raw().len());
        let mut guard = ScannerGuard::new(self, position, moved);
        let item = guard.scanner().perform(action);
        let cursor = &guard.scanner().cursor;
        if action >= T::Automaton::FIRST_READER && cursor.partial && cursor.end == length {
            // A rule's own window may be used up. The stream's is meant never to be reached.
            let bumped = length - token_end.min(length);
            let (span, window) = (cursor.span(), needs.window());
            let is_past = match window {
                Some(window) => cursor.has_overrun || bumped > window,
                None => bumped > 0,
            };
            if is_past && guard.is_in_stream() {
                let cause = Cause::PastWindow(window.unwrap_or(stream_window));
                return Some(failed(Error::new(span, cause)));
            }
        }
        item
    }
}
