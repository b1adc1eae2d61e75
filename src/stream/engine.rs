//! What both kinds of stream are made of: the step to the next item, inlined into the user's loop.

use alloc::boxed::Box;
use core::cell::Cell;
use core::fmt;

use super::advance::{Ready, Refill};
use super::inner::{Inner, Position};
use super::{Item, Streamable, failed};
use crate::automaton::{Action, Automaton, Caution, Match, SKIP, SLOW};
use crate::hint::prevent_jump_threading_again;
use crate::machine::{Admitted, Change, Machine, ModeStack, SavedState};
use crate::source::Sealed;
use crate::{Error, Lex, Location, Span, cold_path, prevent_jump_threading};

/// A stream that gets its input from `R`.
///
/// Out-of-line calls get a pointer to the box, and none to the engine itself. So `position` can stay
/// in registers.
pub(super) struct Engine<T: Streamable, R> {
    /// The last match. The inner cursor is equal to it only from a [`CursorGuard`] until the fast path
    /// next matches. That includes all the time for which the stream waits.
    position: Position,
    boxed: Box<Boxed<T, R>>,
}

/// The input comes first, so that it is dropped before the extras.
struct Boxed<T: Streamable, R> {
    input: R,
    inner: Inner<T>,
}

/// The calls that leave the user's loop. They take one pointer, so the loop keeps only one.
impl<T: Streamable, R: Refill> Boxed<T, R> {
    #[cold]
    #[inline(never)]
    fn decide(&mut self, start: usize, end: usize) -> Result<Ready, R::Error> {
        self.inner.decide(start, end, &mut self.input)
    }

    #[cold]
    #[inline(never)]
    fn read_ahead(&mut self, action: Action) -> Result<Ready, R::Error> {
        self.inner.read_ahead(action, &mut self.input)
    }
}

/// Access to a stream for work that may move its cursor. When it is dropped, after a panic too, the
/// engine's position is set to the cursor's.
struct CursorGuard<'a, T: Streamable, R> {
    boxed: &'a mut Boxed<T, R>,
    position: &'a mut Position,
}

impl<'a, T: Streamable, R> CursorGuard<'a, T, R> {
    /// Puts the cursor at `position` first.
    #[inline(always)]
    fn new(boxed: &'a mut Boxed<T, R>, position: &'a mut Position) -> Self {
        (boxed.inner.cursor.start, boxed.inner.cursor.end) = (position.start, position.end);
        Self { boxed, position }
    }
}

impl<T: Streamable, R> Drop for CursorGuard<'_, T, R> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.position = Position::of(&self.boxed.inner.cursor);
    }
}

/// When it is dropped, after a panic too, it updates `position` if an action has `moved` the match.
struct PositionGuard<'a> {
    position: &'a mut Position,
    moved: &'a Cell<Option<Position>>,
}

impl Drop for PositionGuard<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(position) = self.moved.get() {
            cold_path();
            *self.position = position;
        }
    }
}

impl<T: Streamable, R> Engine<T, R> {
    #[inline]
    pub fn new(input: R, inner: Inner<T>) -> Self {
        Self {
            position: Position::of(&inner.cursor),
            boxed: Box::new(Boxed { input, inner }),
        }
    }

    #[inline]
    pub fn inner(&self) -> &Inner<T> {
        &self.boxed.inner
    }

    /// The stream, for work that does not read or move the cursor's start and end.
    #[inline]
    pub fn inner_mut(&mut self) -> &mut Inner<T> {
        &mut self.boxed.inner
    }

    #[inline(always)]
    fn with_cursor<V>(&mut self, work: impl FnOnce(&mut Inner<T>) -> V) -> V {
        work(
            &mut CursorGuard::new(&mut self.boxed, &mut self.position)
                .boxed
                .inner,
        )
    }

    #[cfg(feature = "std")]
    pub fn into_input(self) -> R {
        self.boxed.input
    }

    #[inline]
    pub fn feed(&mut self, bytes: &[u8]) {
        self.with_cursor(|inner| inner.feed(bytes));
    }

    #[inline]
    pub fn span(&self) -> Span {
        let base = self.inner().cursor.base;
        base + self.position.start..base + self.position.end
    }

    #[inline]
    pub fn slice(&self) -> &T::Source {
        let Position { start, end } = self.position;
        self.inner().buffer.text().part(start, end)
    }

    /// The input that has been taken in but lies after the last item.
    pub fn buffered(&self) -> &[u8] {
        self.inner().buffer.input_from(self.position.end)
    }

    #[inline]
    pub fn location(&mut self) -> Location {
        self.boxed.inner.location(self.position.start)
    }

    #[inline]
    pub fn end_location(&mut self) -> Location {
        let Position { start, end } = self.position;
        self.boxed.inner.end_location(start..end)
    }

    pub fn state(&self) -> SavedState<T::Automaton, T::Extras>
    where
        T::Extras: Clone,
    {
        let (inner, mut machine) = (self.inner(), self.inner().machine.clone());
        if inner.waiting.holds_empty_match() {
            machine.take_back(&mut inner.cursor.clone(), self.position.end, true);
        }
        SavedState {
            machine: machine.saved(self.span().end),
            extras: inner.extras().clone(),
        }
    }

    /// `Debug`, for the stream of that `name`.
    pub fn describe(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(name)
            .field("span", &self.span())
            .field("buffered", &self.inner().buffer.filled())
            .finish_non_exhaustive()
    }
}

impl<T: Streamable<Automaton: Automaton<Modes = ModeStack>>, R> Engine<T, R> {
    /// Makes `change`, as if the last item had asked for it.
    pub fn change_mode(&mut self, change: Change) -> Result<(), Error> {
        self.with_cursor(|inner| {
            inner.abandon_match();
            let text = || &inner.buffer.text().raw()[inner.cursor.start..inner.cursor.end];
            inner
                .machine
                .modes
                .change(change, inner.cursor.span(), text)
        })
    }
}

impl<T: Streamable, R: Refill> Engine<T, R> {
    /// The next item. An error of the input leaves the stream as it was.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn next(&mut self) -> Result<Option<Item<'_, T>>, R::Error> {
        loop {
            if const { Machine::<T::Automaton>::TRACKS_TOKENS } && self.inner().machine.owes() {
                let owed = self.with_cursor(|inner| inner.machine.take_owed(&mut inner.cursor));
                return Ok(owed.map_or_else(
                    |error| Some(failed(error)),
                    |unit| Lex::__unit(unit).map(Ok),
                ));
            }
            // The end of what is shown never ends a token. The tables take the last one.
            let inner = &self.boxed.inner;
            let caution = Caution {
                partial: true,
                ..inner.cursor.caution()
            };
            let (bytes, condition) = (inner.buffer.shown(), inner.machine.condition());
            let Match {
                mut action,
                start,
                end,
            } = T::Automaton::find(bytes, self.position.end, condition, caution);
            self.position = Position { start, end };
            if const { !Machine::<T::Automaton>::TRACKS_TOKENS }
                && action < T::Automaton::UNITS
                && let Some(token) = <T::Token<'_> as Lex<'_>>::__unit(action)
            {
                return Ok(Some(Ok(prevent_jump_threading(token))));
            }
            if action == SKIP {
                cold_path();
                continue;
            }
            if action == SLOW || !self.boxed.inner.can_run(action, end) {
                cold_path();
                let (boxed, position) = (&mut *self.boxed, &mut self.position);
                let ready = match action {
                    // A stream that waits has its cursor in the right place already.
                    SLOW => CursorGuard { boxed, position }.boxed.decide(start, end),
                    _ => CursorGuard::new(boxed, position).boxed.read_ahead(action),
                };
                match ready? {
                    Ready::Action(decided) => action = decided,
                    other => return Ok(self.boxed.inner.error(other).map(failed)),
                }
                if const { !Machine::<T::Automaton>::TRACKS_TOKENS }
                    && let Some(token) = <T::Token<'_> as Lex<'_>>::__unit(action)
                {
                    return Ok(Some(Ok(prevent_jump_threading_again(token))));
                }
            }
            if const { Machine::<T::Automaton>::TRACKS_TOKENS } {
                let admitted = self.with_cursor(|inner| {
                    let bytes = inner.buffer.text().raw();
                    inner
                        .machine
                        .admit::<T::Extras>(action, &mut inner.cursor, bytes)
                });
                match admitted {
                    Admitted::Unit(unit) => {
                        return Ok(Lex::__unit(unit).map(|token| Ok(prevent_jump_threading(token))));
                    }
                    Admitted::Other(_) => {}
                    Admitted::Nothing => continue,
                }
            }
            // SAFETY: this reborrow is either returned, or over before the box is used again, since
            // `None` holds nothing of it, and the extras and errors of a `Streamable` cannot. The
            // borrow checker does not yet follow a borrow that is returned on one branch only.
            let inner = unsafe { &mut *core::ptr::from_mut(&mut self.boxed.inner) };
            let moved = Cell::new(None);
            let guard = PositionGuard {
                position: &mut self.position,
                moved: &moved,
            };
            if let Some(item) = inner.act(action, *guard.position, &moved) {
                return Ok(Some(item));
            }
        }
    }
}
