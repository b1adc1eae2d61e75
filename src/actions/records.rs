//! Finding a token's records (named capture groups) with its rule's value automaton.
//!
//! The token is walked forward, and each step that moves a position or passes a mark is put on a
//! trail. `mkeps` of the last state picks a position, and the trail is undone from there: that is
//! Sulzmann and Lu's injection, by table. For `(?<host>[a-z.]+)\.(?<top>[a-z]+)` on `a.b.c`, either
//! dot may end `host` going forward. Going backward from the end, only the second one does.
//!
//! A long trail is never held whole. The forward walk keeps a checkpoint for each segment of about 500
//! steps, and each segment is walked again just before it is undone. A token of 50 million steps
//! needs about 2 MB.

use crate::automaton::{Automaton, State};
use crate::error::Cause;
use crate::scan::Input;
use crate::source::Sealed;
use crate::{Error, Lex, Scanner, Span};

/// The trail of most tokens has no more steps than this.
const SHORT_TRAIL: usize = 16;
/// The steps of a longer trail that are held at once. Without `alloc`, it is the limit.
const SEGMENT: usize = 512;

/// One end of the record in a slot.
#[derive(Clone, Copy, Debug)]
pub enum Mark {
    /// It starts here.
    Open(usize),
    /// It ends here.
    Close(usize),
}

/// The value automaton of one rule, over the classes of its lexer.
///
/// An *origin* says which position a position came from, and which marks lie between. A step has
/// one for each position after it, at consecutive indexes.
pub trait Records {
    /// Whether the symbols around the token matter.
    const LOOKS_AROUND: bool;

    /// The first state.
    fn start(before: Option<usize>) -> State;

    /// The next state and the step's first origin, which is 0 if it changes nothing.
    fn step(state: State, class: usize) -> (State, usize);

    /// The origin with which the match ends in `state`.
    fn finish(state: State, after: Option<usize>) -> usize;

    /// The position that `origin` came from, and the index of its last mark.
    fn origin(origin: usize) -> (usize, usize);

    /// The mark at `index`. The one before it is at the next index, until there is none.
    fn mark(index: usize) -> Option<Mark>;
}

/// A step's first origin, and the offset of its symbol.
type Entry = (usize, usize);

/// Calls `found` with the slot and the span of each record of the match, last opened first.
///
/// # Errors
///
/// Without `alloc`, if the trail does not fit.
#[inline]
pub fn records<'s, T: Lex<'s>, R: Records, const SLOTS: usize>(
    scanner: &Scanner<'s, T>,
    mut found: impl FnMut(usize, Span),
) -> Result<(), T::Error> {
    let cursor = &scanner.cursor;
    let input = cursor.input(scanner.source.raw());
    let before = R::LOOKS_AROUND.then(|| cursor.before::<T::Automaton>(input, cursor.start));
    let start = Forward {
        state: R::start(before.flatten()),
        at: cursor.start,
    };
    let (mut forward, mut trail) = (start, [(0, 0); SHORT_TRAIL + 1]);
    if let Some(length) = forward.fill::<T::Automaton, R>(input, cursor.end, &mut trail) {
        trail[length] = forward.finish::<T::Automaton, R>(input);
        let mut backward = Backward::<SLOTS>::START;
        backward.undo::<R>(&trail[..=length], &mut found);
        return Ok(());
    }
    in_segments::<T::Automaton, R, SLOTS>(input, start, cursor.end, &mut found)
        .map_err(|cause| Error::new(scanner.span(), cause).convert())
}

/// Finds the records of a token whose trail is long, holding one segment of the trail at a time.
#[inline(never)]
fn in_segments<A: Automaton, R: Records, const SLOTS: usize>(
    input: Input<'_>,
    mut forward: Forward,
    end: usize,
    found: &mut impl FnMut(usize, Span),
) -> Result<(), Cause> {
    let mut trail = [(0, 0); SEGMENT + 1];
    #[cfg(feature = "alloc")]
    let mut checkpoints = alloc::vec::Vec::new();
    #[cfg(feature = "alloc")]
    let length = loop {
        let checkpoint = forward;
        match forward.fill::<A, R>(input, end, &mut trail) {
            Some(length) => break length,
            None => checkpoints.push(checkpoint),
        }
    };
    #[cfg(not(feature = "alloc"))]
    let length = forward
        .fill::<A, R>(input, end, &mut trail)
        .ok_or(Cause::PastTrailLimit(SEGMENT))?;

    trail[length] = forward.finish::<A, R>(input);
    let mut backward = Backward::<SLOTS>::START;
    backward.undo::<R>(&trail[..=length], found);
    #[cfg(feature = "alloc")]
    for mut checkpoint in checkpoints.into_iter().rev() {
        checkpoint.fill::<A, R>(input, end, &mut trail);
        backward.undo::<R>(&trail, found);
    }
    Ok(())
}

/// Where the forward walk is. A copy is a checkpoint, from which the walk can be repeated.
#[derive(Clone, Copy)]
struct Forward {
    state: State,
    at: usize,
}

impl Forward {
    /// Walks to `end`, writes the steps to `trail`, and returns their number, which leaves room for
    /// one more entry. Returns `None` instead as soon as `trail` is full.
    #[inline]
    fn fill<A: Automaton, R: Records>(
        &mut self,
        input: Input<'_>,
        end: usize,
        trail: &mut [Entry],
    ) -> Option<usize> {
        let mut length = 0;
        loop {
            let entry = trail.get_mut(length)?;
            if self.at >= end {
                return Some(length);
            }
            let Some((class, width)) = input.read::<A>(self.at) else {
                return Some(length);
            };
            let (next, origins) = R::step(self.state, class);
            // An idle step is written too, and then overwritten, which saves a branch.
            *entry = (origins, self.at);
            length += usize::from(origins != 0);
            (self.state, self.at) = (next, self.at + width);
        }
    }

    /// The last entry of the trail: `mkeps` of the state at the token's end.
    #[inline]
    fn finish<A: Automaton, R: Records>(self, input: Input<'_>) -> Entry {
        let after = R::LOOKS_AROUND.then(|| input.read::<A>(self.at)).flatten();
        (
            R::finish(self.state, after.map(|(class, _)| class)),
            self.at,
        )
    }
}

/// Where the backward walk is.
struct Backward<const SLOTS: usize> {
    position: usize,
    /// The end of each record whose start has not been reached yet.
    ends: [usize; SLOTS],
}

impl<const SLOTS: usize> Backward<SLOTS> {
    const START: Self = Self {
        position: 0,
        ends: [0; SLOTS],
    };

    /// Undoes the steps of `trail`, last first, and reports each record that starts in them.
    #[inline]
    fn undo<R: Records>(&mut self, trail: &[Entry], found: &mut impl FnMut(usize, Span)) {
        for &(origins, at) in trail.iter().rev() {
            let (earlier, mut index) = R::origin(origins + self.position);
            while let Some(mark) = R::mark(index) {
                match mark {
                    Mark::Close(slot) => self.ends[slot] = at,
                    Mark::Open(slot) => found(slot, at..self.ends[slot]),
                }
                index += 1;
            }
            self.position = earlier;
        }
    }
}
