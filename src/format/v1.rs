//! All that generated code of format 1 calls: most of format 2, and an older `Automaton` trait.
//!
//! Some files of this format have [`Automaton::fill`] in the place of `find`. It collects a batch of
//! matches, and calls [`sweep`] between them to take simple tokens in bulk. Both may stop at any
//! token. So here a batch holds one match and a sweep takes none, and the file's remaining code does
//! what `find` does.

pub use super::v2::*;
pub use crate::actions::field::named;
pub use crate::automaton::HOLDS;
pub use crate::simd::{Block, Lanes};

use crate::automaton;
use crate::machine::Modes;
use crate::scan::StateSet;

/// The first memoised state.
pub const FIRST_TRACKED: State = automaton::FIRST_MEMOISED;

/// The automaton of a file of format 1. Its items mean what those of format 2 do.
#[expect(missing_docs, reason = "the trait of format 2 documents them")]
pub trait Automaton {
    type States: StateSet;
    type Modes: Modes;

    const READING: Reading;
    const CLASSES: usize;
    const STATES: usize;
    /// The number of memoised states.
    const TRACKED: usize;
    /// Whether any rule has a look-ahead.
    const GUARDS: bool;
    /// Whether any rule has a look-behind.
    const LOOKS_BACK: bool;
    const FIRST_READER: Action;
    /// Whether the fast path is [`fill`](Self::fill). The runtime does not read it.
    const BATCHES: bool = false;

    #[inline(never)]
    fn find(bytes: &[u8], at: usize, mode: u16, caution: Caution) -> Match {
        let mut found = None;
        let Stop { start, end } = Self::fill(bytes, at, mode, caution, Batch(&mut found));
        let action = SLOW;
        found.unwrap_or(Match { action, start, end })
    }

    /// Puts the next matches in `batch`.
    fn fill(_bytes: &[u8], at: usize, _mode: u16, _caution: Caution, batch: Batch<'_>) -> Stop {
        batch.stop(at, at)
    }

    /// The action of a one-byte token. The runtime does not call it.
    fn lone(_byte: u8, _mode: u16) -> Action {
        SLOW
    }

    fn start(mode: u16, before: Option<usize>) -> State;
    fn next(state: State, class: usize) -> State;
    fn label(state: State) -> Label;
    fn byte_class(byte: u8) -> usize;
    fn rule_name(index: usize) -> &'static str;

    /// The class of a symbol above ASCII.
    fn wide_class(_symbol: u32) -> usize {
        0
    }

    fn first_bytes(_class: usize) -> u64 {
        0
    }

    fn is_word(_character: u32) -> bool {
        false
    }

    fn candidate(_index: usize) -> Candidate {
        Candidate::NONE
    }

    fn mode_name(_mode: u16) -> &'static str {
        "Main"
    }
}

/// Implements each function of format 2's trait by calling the one of format 1 after the `=`.
macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $old:ident;)*) => {$(
        #[inline(always)]
        fn $name($($argument: $type),*) -> $result {
            <A as Automaton>::$old($($argument),*)
        }
    )*};
}

impl<A: Automaton> automaton::Automaton for A {
    type States = <A as Automaton>::States;
    type Modes = <A as Automaton>::Modes;
    type Previous = Unused;
    type EmptyMatches = Unused;
    type Layout = Unused;

    const READING: Reading = <A as Automaton>::READING;
    const CLASSES: usize = <A as Automaton>::CLASSES;
    const STATES: usize = <A as Automaton>::STATES;
    const MEMOISED: usize = A::TRACKED;
    const LOOKS_AHEAD: bool = A::GUARDS;
    const LOOKS_BEHIND: bool = A::LOOKS_BACK;
    const FIRST_READER: Action = <A as Automaton>::FIRST_READER;

    forward! {
        fn find(bytes: &[u8], at: usize, mode: u16, caution: Caution) -> Match = find;
        fn start(mode: u16, before: Option<usize>) -> State = start;
        fn next(state: State, class: usize) -> State = next;
        fn label(state: State) -> Label = label;
        fn byte_class(byte: u8) -> usize = byte_class;
        fn non_ascii_class(symbol: u32) -> usize = wide_class;
        fn first_bytes(class: usize) -> u64 = first_bytes;
        fn is_word(character: u32) -> bool = is_word;
        fn candidate(index: usize) -> Candidate = candidate;
        fn mode_name(mode: u16) -> &'static str = mode_name;
    }

    /// Format 1 has a name for every skip rule, and messages no longer use it.
    #[inline]
    fn rule_name(index: usize) -> &'static str {
        match <A as Automaton>::rule_name(index) {
            "skipped text" => "",
            name => name,
        }
    }
}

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
