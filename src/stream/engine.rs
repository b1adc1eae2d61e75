//! What both kinds of stream are made of: the step to the next item, inlined into the user's loop.

use alloc::boxed::Box;
use core::fmt;

use super::advance::{Ready, Supply};
use super::state::{Place, State};
use super::{Item, Streamable, failed};
use crate::automaton::{Action, Automaton, Caution, Match, SKIP, SLOW};
use crate::hint::prevent_jump_threading_again;
use crate::modes::Modes;
use crate::source::Sealed;
use crate::{Lex, Location, Span, cold_path, prevent_jump_threading};

/// A stream that gets its input from `S`.
///
/// Calls get a pointer to the box, and none to the engine itself. So `place` can stay in registers.
pub(super) struct Engine<T: Streamable, S> {
    /// The last match. The state's cursor has it from a [`Loan`] until the fast path next matches, and
    /// so all the while that the stream waits.
    place: Place,
    boxed: Box<Boxed<T, S>>,
}

/// The supply comes first, so that it is dropped before the extras.
struct Boxed<T: Streamable, S> {
    supply: S,
    state: State<T>,
}

/// The calls that leave the user's loop. They take one pointer, so the loop keeps only one.
impl<T: Streamable, S: Supply> Boxed<T, S> {
    #[cold]
    #[inline(never)]
    fn decide(&mut self, start: usize, end: usize) -> Result<Ready, S::Error> {
        self.state.decide(start, end, &mut self.supply)
    }

    #[cold]
    #[inline(never)]
    fn widen(&mut self, action: Action) -> Result<Ready, S::Error> {
        self.state.widen(action, &mut self.supply)
    }
}

/// A stream's state, for work that may move the cursor. The place follows it, after a panic too.
struct Loan<'a, T: Streamable, S> {
    boxed: &'a mut Boxed<T, S>,
    place: &'a mut Place,
}

impl<'a, T: Streamable, S> Loan<'a, T, S> {
    /// Puts the cursor at `place` first.
    #[inline(always)]
    fn new(boxed: &'a mut Boxed<T, S>, place: &'a mut Place) -> Self {
        (boxed.state.cursor.start, boxed.state.cursor.end) = (place.start, place.end);
        Self { boxed, place }
    }
}

impl<T: Streamable, S> Drop for Loan<'_, T, S> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.place = self.boxed.state.place();
    }
}

impl<T: Streamable, S> Engine<T, S> {
    #[inline]
    pub fn new(supply: S, extras: T::Extras) -> Self {
        let state = State::new(extras);
        Self {
            place: state.place(),
            boxed: Box::new(Boxed { supply, state }),
        }
    }

    #[inline]
    pub fn state(&self) -> &State<T> {
        &self.boxed.state
    }

    /// The state, for work that does not read or move the cursor's start and end.
    #[inline]
    pub fn state_mut(&mut self) -> &mut State<T> {
        &mut self.boxed.state
    }

    #[inline]
    pub fn feed(&mut self, bytes: &[u8]) {
        let loan = Loan::new(&mut self.boxed, &mut self.place);
        loan.boxed.state.feed(bytes);
    }

    #[inline]
    pub fn span(&self) -> Span {
        let base = self.state().cursor.base;
        base + self.place.start..base + self.place.end
    }

    #[inline]
    pub fn slice(&self) -> &T::Source {
        let Place { start, end } = self.place;
        self.state().buffer.text().part(start, end)
    }

    #[inline]
    pub fn location(&mut self) -> Location {
        self.boxed.state.location(self.place.start)
    }

    #[inline]
    pub fn end_location(&mut self) -> Location {
        self.boxed
            .state
            .end_location(self.place.start..self.place.end)
    }

    /// `Debug`, for the stream of that `name`.
    pub fn describe(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(name)
            .field("span", &self.span())
            .field("buffered", &self.state().buffer.filled())
            .finish_non_exhaustive()
    }
}

impl<T: Streamable, S: Supply> Engine<T, S> {
    /// The next item. An error of the supply leaves the stream as it was.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn next(&mut self) -> Result<Option<Item<'_, T>>, S::Error> {
        loop {
            // The end of what is shown never ends a token. The tables take the last one.
            let caution = Caution {
                partial: true,
                ..self.boxed.state.cursor.caution()
            };
            let (bytes, mode) = (
                self.boxed.state.buffer.shown(),
                self.boxed.state.modes.current(),
            );
            let Match {
                mut action,
                start,
                end,
            } = T::Automaton::find(bytes, self.place.end, mode, caution);
            self.place = Place { start, end };
            if let Some(token) = <T::Token<'_> as Lex<'_>>::__unit(action) {
                return Ok(Some(Ok(prevent_jump_threading(token))));
            }
            if action == SKIP {
                cold_path();
                continue;
            }
            if action == SLOW || !self.boxed.state.can_run(action, end) {
                cold_path();
                let (boxed, place) = (&mut *self.boxed, &mut self.place);
                let ready = match action {
                    // A stream that waits has its cursor in the right place already.
                    SLOW => Loan { boxed, place }.boxed.decide(start, end),
                    _ => Loan::new(boxed, place).boxed.widen(action),
                };
                match ready? {
                    Ready::Action(own) => action = own,
                    other => return Ok(self.boxed.state.error(other).map(failed)),
                }
                if let Some(token) = <T::Token<'_> as Lex<'_>>::__unit(action) {
                    return Ok(Some(Ok(prevent_jump_threading_again(token))));
                }
            }
            // SAFETY: this reborrow is either returned, or over before the box is used again, since
            // `None` holds nothing of it, and the extras and errors of a `Streamable` cannot. The
            // borrow checker does not yet follow a borrow that is returned on one branch only.
            let state = unsafe { &mut *core::ptr::from_mut(&mut self.boxed.state) };
            let mut moved = None;
            let item = state.act(action, self.place, &mut moved);
            if let Some(place) = moved {
                cold_path();
                self.place = place;
            }
            if let Some(item) = item {
                return Ok(Some(item));
            }
        }
    }
}
