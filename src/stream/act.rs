//! How a stream lends its buffer to a scanner, for a field or a callback.

use super::state::{LOST_EXTRAS, Place, State};
use super::{Item, Streamable, failed};
use crate::automaton::{Action, SKIP};
use crate::error::Cause;
use crate::scan::Cursor;
use crate::source::Sealed;
use crate::{Error, Lex, Scanner};

impl<T: Streamable> State<T> {
    /// The item of `action` on the match at `place`, unless it is skipped. If a callback changes the
    /// match, `moved` gets its new place.
    #[inline]
    pub(super) fn act(
        &mut self,
        action: Action,
        place: Place,
        moved: &mut Option<Place>,
    ) -> Option<Item<'_, T>> {
        if action == SKIP {
            return None;
        }
        let (source, Place { start, end }) = (self.buffer.text(), place);
        let mut scanner = Scanner::<T::Token<'_>> {
            source,
            cursor: Cursor {
                start,
                end,
                ..self.cursor
            },
            modes: core::mem::take(&mut self.modes),
            lines: self.lines,
            extras: self.extras.take().expect(LOST_EXTRAS),
        };
        let item = Lex::__act(&mut scanner, action).transpose();
        (self.modes, self.extras) = (scanner.modes, Some(scanner.extras));
        let has_moved = (scanner.cursor.start, scanner.cursor.end) != (start, end);
        if !has_moved && scanner.lines.is_at(&self.lines) {
            return item;
        }
        // A callback may have put any scanner in the place of ours, so its offsets are checked.
        let origin = |cursor: &Cursor<_>| (cursor.base, cursor.partial);
        let is_ours = core::ptr::eq(scanner.source, source)
            && origin(&scanner.cursor) == origin(&self.cursor);
        if !is_ours || scanner.cursor.end < end {
            return item;
        }
        (self.cursor, self.lines) = (scanner.cursor, scanner.lines);
        let place = moved.insert(self.place());
        if place.end > end && self.cursor.partial && place.end == source.raw().len() {
            let error = Error::new(self.cursor.span(), Cause::PastWindow(self.window));
            return Some(failed(error));
        }
        item
    }
}
