//! Checkpoints: the places from which [`Tokens::edit`](super::Tokens::edit) can lex again.
//!
//! A state for every token would double the memory, so there is one for about every 2 KB.

use alloc::vec::Vec;

use super::{Storable, StoredState};
use crate::machine::Modes;
use crate::source::Sealed;
use crate::{Lex, Scanner};

/// The usual distance between checkpoints, in bytes of the source.
const SPACING: usize = 2 * 1024;
/// Each this many pushed modes add the usual distance again, which keeps the copies of a deep stack
/// linear in the source.
const MODES_PER_SPACING: usize = 32;
/// The most checkpoints for extras that are costly to clone.
const MOST_COSTLY: usize = 64;

/// The scanner as it was after some item, or at the start of the source.
pub(super) struct Checkpoint<T: Storable> {
    /// The end of the item.
    pub offset: usize,
    /// How many tokens there were up to here.
    pub tokens: usize,
    /// How many errors there were up to here.
    pub errors: usize,
    /// No change from this offset on can alter the items up to here.
    pub examined: usize,
    /// Whether a callback since the checkpoint before this one was given the text before its token.
    pub follows_read_before: bool,
    pub state: StoredState<T>,
}

/// Whether the tokens are being lexed for the first time, or after an edit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Occasion {
    First,
    Edit,
}

/// The checkpoints of one source.
pub(super) struct Checkpoints<T: Storable> {
    /// In order. There are none if the extras cannot be cloned.
    pub list: Vec<Checkpoint<T>>,
    /// The length of the source.
    pub length: usize,
    /// Whether a callback after the last checkpoint was given the text before its token.
    pub ends_with_read_before: bool,
    /// The offset from which the next checkpoint is to be taken.
    pub due: usize,
    spacing: usize,
    /// [`SPACING`], except in tests.
    pub usual_spacing: usize,
}

impl<T: Storable> Checkpoints<T> {
    pub const NONE: Self = Self {
        list: Vec::new(),
        length: 0,
        ends_with_read_before: false,
        due: usize::MAX,
        spacing: usize::MAX,
        usual_spacing: SPACING,
    };

    /// Starts afresh, for lexing a source of that `length` from the offset `from`.
    ///
    /// Extras such as an interner can take longer to clone than the source takes to lex. So those get
    /// few checkpoints, and only once the user has shown that there will be edits.
    #[inline]
    pub fn restart(&mut self, length: usize, from: usize, occasion: Occasion) {
        let is_cheap = !core::mem::needs_drop::<T::Extras>() && size_of::<T::Extras>() <= 256;
        self.spacing = match occasion {
            _ if is_cheap => self.usual_spacing,
            Occasion::Edit => self.usual_spacing.max(length / MOST_COSTLY),
            Occasion::First => usize::MAX,
        };
        self.list.clear();
        (self.length, self.due) = (length, from.saturating_add(self.spacing));
    }

    /// Adds a checkpoint for `scanner`, which has given so many `tokens` and `errors`.
    #[inline(never)]
    pub fn add<'s>(&mut self, scanner: &mut Scanner<'s, T>, tokens: usize, errors: usize)
    where
        T: Lex<'s>,
    {
        let Some(state) = T::__state(scanner) else {
            self.due = usize::MAX;
            return;
        };
        let (offset, depth) = (scanner.cursor.end, scanner.machine.modes.depth());
        let distance = self
            .spacing
            .saturating_add(depth.saturating_mul(self.usual_spacing / MODES_PER_SPACING));
        self.due = offset.saturating_add(distance);
        self.list.push(Checkpoint {
            offset,
            tokens,
            errors,
            examined: scanner
                .cursor
                .examined::<<T as Lex<'s>>::Automaton>(scanner.source.raw()),
            follows_read_before: scanner.cursor.take_reads_before(),
            state,
        });
    }

    /// Adds the checkpoint at the start of the source, which no change can affect.
    #[inline]
    pub fn add_first<'s>(&mut self, scanner: &Scanner<'s, T>)
    where
        T: Lex<'s>,
    {
        self.list
            .extend(T::__state(scanner).map(|state| Checkpoint {
                offset: 0,
                tokens: 0,
                errors: 0,
                examined: 0,
                follows_read_before: false,
                state,
            }));
    }
}

impl<T: Storable<Extras: Clone>> Clone for Checkpoints<T> {
    fn clone(&self) -> Self {
        let copy = |checkpoint: &Checkpoint<T>| Checkpoint {
            state: checkpoint.state.clone(),
            ..*checkpoint
        };
        Self {
            list: self.list.iter().map(copy).collect(),
            ..*self
        }
    }
}
