//! The step from one item to the next, which is inlined into the user's loop.

use super::advance::{Ready, Supply};
use super::state::State;
use super::{Item, PushStream, Streamable, failed};
use crate::__v1::{Automaton, Caution, Match, SKIP, SLOW};
use crate::modes::Modes;
use crate::{Lex, looked_up, seldom};

/// Where the last match lies in the buffer. The cursor has that only during a [`Loan`].
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub start: usize,
    pub end: usize,
}

/// A stream's state, for work that may move the cursor. The place follows it after a panic too.
pub(super) struct Loan<'a, T: Streamable> {
    pub state: &'a mut State<T>,
    place: &'a mut Place,
}

impl<T: Streamable> Drop for Loan<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.place = self.state.place();
    }
}

impl<T: Streamable> PushStream<T> {
    /// The state, with its cursor at the last match.
    #[inline(always)]
    pub(super) fn lend(&mut self) -> Loan<'_, T> {
        let (state, place) = (&mut *self.state, &mut self.place);
        (state.cursor.start, state.cursor.end) = (place.start, place.end);
        Loan { state, place }
    }

    /// The next item. An error of `supply` leaves the stream as it was.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn next_with<S: Supply>(
        &mut self,
        supply: &mut S,
    ) -> Result<Option<Item<'_, T>>, S::Error> {
        loop {
            // The end of what is shown never ends a token. The tables take the last one.
            let caution = Caution {
                partial: true,
                ..self.state.cursor.caution()
            };
            let (bytes, mode) = (self.state.buffer.shown(), self.state.modes.current());
            let Match {
                mut action,
                start,
                end,
            } = T::Automaton::find(bytes, self.place.end, mode, caution);
            self.place = Place { start, end };
            if let Some(token) = <T::Token<'_> as Lex<'_>>::__unit(action) {
                return Ok(Some(Ok(looked_up(token))));
            }
            if action == SKIP {
                seldom();
                continue;
            }
            if action == SLOW || !self.state.can_run(action, end) {
                seldom();
                let ready = match action {
                    SLOW => {
                        // A stream that waits has its cursor in the right place already.
                        let (state, place) = (&mut *self.state, &mut self.place);
                        Loan { state, place }.state.decide(start, end, supply)
                    }
                    _ => self.lend().state.widen(action, supply),
                };
                match ready? {
                    Ready::Action(own) => action = own,
                    Ready::Error(error) => return Ok(Some(failed(error))),
                    Ready::End => return Ok(None),
                }
                if let Some(token) = <T::Token<'_> as Lex<'_>>::__unit(action) {
                    return Ok(Some(Ok(looked_up(token))));
                }
            }
            // SAFETY: this reborrow is either returned, or over before `self` is used again, since
            // `None` holds nothing of it, and the extras and errors of a `Streamable` cannot. The
            // borrow checker does not yet follow a borrow that is returned on one branch only.
            let state = unsafe { &mut *core::ptr::from_mut(&mut *self.state) };
            let mut moved = None;
            let item = state.act(action, self.place, &mut moved);
            if let Some(place) = moved {
                seldom();
                self.place = place;
            }
            if let Some(item) = item {
                return Ok(Some(item));
            }
        }
    }
}
