//! Finding a token's records with its rule's value automaton.
//!
//! The token is walked forward, and each step that moves a position or passes a mark is put on a
//! trail. `mkeps` of the last state picks a position, and the trail is undone from there: that is
//! Sulzmann and Lu's injection, by table.

use crate::automaton::State;
use crate::scan::Input;
use crate::source::Sealed;
use crate::{Error, Lex, Scanner, Span};

/// The steps that fit the trail of most tokens, and of those that do not need the heap.
const SHORT_TRAIL: usize = 16;
const LONG_TRAIL: usize = 512;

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

/// Calls `found` with the slot and the place of each record of the match, last opened first.
///
/// # Errors
///
/// Without `alloc`, if the trail does not fit.
#[inline]
pub fn records<'s, T: Lex<'s>, R: Records, const SLOTS: usize>(
    scanner: &Scanner<'s, T>,
    mut found: impl FnMut(usize, Span),
) -> Result<(), T::Error> {
    let mut attempt = |trail: &mut [Entry]| {
        let (finish, length) = forward::<T, R>(scanner, trail);
        let trail = trail.get(..length).ok_or(length)?;
        backward::<R, SLOTS>((finish, scanner.cursor.end), trail, &mut found);
        Ok(())
    };
    match attempt(&mut [(0, 0); SHORT_TRAIL]) {
        Ok(()) => Ok(()),
        Err(length) => with_room(length, scanner.span(), &mut attempt).map_err(Error::convert),
    }
}

type Attempt<'a> = &'a mut dyn FnMut(&mut [Entry]) -> Result<(), usize>;

#[inline(never)]
#[cfg_attr(feature = "alloc", expect(unused_variables))]
fn with_room(length: usize, span: Span, attempt: Attempt<'_>) -> Result<(), Error> {
    // The length is known now, so these attempts fit.
    if length <= LONG_TRAIL {
        let _ = attempt(&mut [(0, 0); LONG_TRAIL]);
        return Ok(());
    }
    #[cfg(feature = "alloc")]
    {
        let _ = attempt(&mut alloc::vec![(0, 0); length]);
        Ok(())
    }
    #[cfg(not(feature = "alloc"))]
    Err(Error::new(
        span,
        crate::error::Cause::PastTrailLimit(LONG_TRAIL),
    ))
}

/// Gives the match's last origin and the length of its trail, and writes as much of that as fits.
#[inline]
fn forward<'s, T: Lex<'s>, R: Records>(
    scanner: &Scanner<'s, T>,
    trail: &mut [Entry],
) -> (usize, usize) {
    let cursor = &scanner.cursor;
    let input: Input<'_> = cursor.input(scanner.source.raw());
    let around = |class: &dyn Fn() -> Option<usize>| R::LOOKS_AROUND.then(class).flatten();
    let mut state = R::start(around(&|| {
        cursor.before::<T::Automaton>(input, cursor.start)
    }));
    let (mut at, mut length) = (cursor.start, 0);
    while at < cursor.end {
        let Some((class, width)) = input.read::<T::Automaton>(at) else {
            break;
        };
        let (next, origins) = R::step(state, class);
        // An idle step is written too, and then overwritten, which saves a branch.
        if let Some(entry) = trail.get_mut(length) {
            *entry = (origins, at);
        }
        length += usize::from(origins != 0);
        (state, at) = (next, at + width);
    }
    let after = around(&|| input.read::<T::Automaton>(at).map(|(class, _)| class));
    (R::finish(state, after), length)
}

#[inline]
fn backward<R: Records, const SLOTS: usize>(
    finish: Entry,
    trail: &[Entry],
    found: &mut impl FnMut(usize, Span),
) {
    let mut ends = [0; SLOTS];
    let mut position = 0;
    for &(origins, at) in core::iter::once(&finish).chain(trail.iter().rev()) {
        let (earlier, mut index) = R::origin(origins + position);
        while let Some(mark) = R::mark(index) {
            match mark {
                Mark::Close(slot) => ends[slot] = at,
                Mark::Open(slot) => found(slot, at..ends[slot]),
            }
            index += 1;
        }
        position = earlier;
    }
}
