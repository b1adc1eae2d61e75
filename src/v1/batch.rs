//! What only older generated files call.
//!
//! Such a file may have [`Automaton::fill`] in the place of `find`, with a sweep between its tokens.
//! Both may stop at any token. So a batch holds one match and a sweep takes none, and what is left
//! of the file's code does what `find` does.

use super::{Action, Automaton, Block, Caution, Lanes, Match, SLOW};

/// Room for a match.
#[derive(Debug)]
pub struct Batch<'a>(&'a mut Option<Match>);

/// Where the fast path stopped.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Stop {
    /// The start of the token that it did not take. All before it is a match or skipped text.
    pub start: usize,
    /// About how far it read.
    pub end: usize,
}

impl Batch<'_> {
    /// Whether no more matches fit.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.0.is_some()
    }

    /// Adds a match, unless the batch is full.
    #[inline]
    pub fn push(&mut self, action: Action, start: usize, end: usize) {
        self.0.get_or_insert(Match { action, start, end });
    }

    /// Ends the batch before the token at `start`, having read up to `end`.
    #[inline]
    pub fn stop(self, start: usize, end: usize) -> Stop {
        Stop { start, end }
    }
}

/// [`Automaton::find`] by way of `fill`.
#[inline(always)]
pub(super) fn first<A: Automaton + ?Sized>(
    bytes: &[u8],
    at: usize,
    mode: u16,
    caution: Caution,
) -> Match {
    let mut found = None;
    let Stop { start, end } = A::fill(bytes, at, mode, caution, Batch(&mut found));
    let action = SLOW;
    found.unwrap_or(Match { action, start, end })
}

/// What a sweep is told of one mode.
pub trait Sweep {
    /// The bytes that are skipped between tokens.
    fn spaces(block: Block) -> Lanes;

    /// The bytes of which words are runs.
    fn letters(block: Block) -> Lanes;

    /// The bytes of which numbers are runs.
    fn digits(block: Block) -> Lanes;

    /// The bytes of which a third kind of token is a run.
    fn blanks(block: Block) -> Lanes;

    /// What a token is that starts with `first` and is followed by `next`.
    fn guess(first: u8, next: u8) -> Guess;

    /// The action of the first `length` bytes of `text` if they are a keyword, or else `guess`.
    fn keyword(text: [u8; 16], length: usize, guess: Action) -> Option<Action>;
}

/// What a token is, unless it is a keyword.
#[derive(Clone, Copy, Debug)]
pub struct Guess {
    /// Its action.
    pub action: Action,
    /// The most bytes that it may have for that to hold.
    pub longest: u8,
    /// Odd if it takes the byte after it too.
    pub more: usize,
}

/// What sweeps keep between them.
#[derive(Debug, Default)]
pub struct Tail(());

impl Tail {
    /// Nothing yet.
    #[inline]
    pub fn new() -> Self {
        Self(())
    }
}

/// Gives where a sweep from `at` stops.
#[inline]
pub fn sweep<S: Sweep>(_: &[u8], at: usize, _: &mut Batch<'_>, _: &mut Tail) -> usize {
    at
}
