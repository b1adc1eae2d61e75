//! What the runtime asks of a generated automaton.
//!
//! A wrong implementation gives wrong tokens or a panic, never undefined behaviour.

use super::batch::{self, Batch, Stop};
use crate::modes::Modes;
use crate::scan::StateSet;

/// What to do with a match. The generated code numbers its actions from 0.
pub type Action = u16;
/// Drop the match.
pub const SKIP: Action = 0xFFFE;
/// No action: slower code has to decide.
pub const SLOW: Action = 0xFFFF;

/// A state, of a token or of a guard.
pub type State = usize;
/// Nothing matches from here.
pub const DEAD: State = 0;
/// A guard holds whatever follows.
pub const HOLDS: State = 1;
/// The first of the states that can read on without bound in vain.
pub const FIRST_TRACKED: State = 2;

/// What a symbol is.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Reading {
    /// A character.
    Chars,
    /// A byte.
    Bytes,
    /// A byte, plus `0x80` if it is above ASCII and lies in a word character.
    BytesInWords,
}

/// What a state says of the text that leads to it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Label {
    /// Nothing.
    None,
    /// It is the beginning of a token, which [`Automaton::rule_name`] names.
    Within(usize),
    /// It matches.
    Accept(Action),
    /// It matches the first candidate from this index whose guard holds.
    Guarded(usize),
    /// The guard holds if the input ends here.
    HoldsAtEnd,
}

/// A match that depends on what follows.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    /// The state in which the look-ahead starts.
    pub guard: State,
    /// The action if it holds.
    pub action: Action,
    /// The candidate to try if not.
    pub next: Option<usize>,
}

/// When the fast path has to give way.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Caution {
    /// More input may follow, so the end of the bytes decides nothing.
    pub partial: bool,
    /// An earlier scan failed far ahead, so no tracked state may loop.
    pub wary: bool,
}

/// The answer of [`Automaton::find`].
#[derive(Clone, Copy, Debug)]
pub struct Match {
    /// What matched, which may be [`SKIP`], or else [`SLOW`].
    pub action: Action,
    /// Where. All before it is skipped text.
    pub start: usize,
    /// The end of the match. With [`SLOW`], about how far the fast path read.
    pub end: usize,
}

/// A lexer's automaton, as code for the common cases and as tables for all.
pub trait Automaton {
    /// `[u64; N]`, with a bit for each tracked state.
    type States: StateSet;
    /// [`OneMode`](super::OneMode) or [`ModeStack`](super::ModeStack).
    type Modes: Modes;

    /// What a symbol is.
    const READING: Reading;
    /// How many classes of symbols there are.
    const CLASSES: usize;
    /// How many states there are.
    const STATES: usize;
    /// How many states are tracked, from [`FIRST_TRACKED`] on.
    const TRACKED: usize;
    /// Whether any state is [`Label::Guarded`].
    const GUARDS: bool;
    /// Whether anything depends on the symbol before a token.
    const LOOKS_BACK: bool;
    /// The actions from this one on may read past their match, as a callback does.
    const FIRST_READER: Action;
    /// Whether the fast path is [`fill`](Self::fill). The runtime need not know.
    const BATCHES: bool = false;

    /// The next match at or after `at`, as far as straight-line code can tell it.
    ///
    /// It is inlined wherever a token is asked for, so it should call for all that is rare.
    #[inline(never)]
    fn find(bytes: &[u8], at: usize, mode: u16, caution: Caution) -> Match {
        batch::first::<Self>(bytes, at, mode, caution)
    }

    /// The same, put in `batch`.
    fn fill(_bytes: &[u8], at: usize, _mode: u16, _caution: Caution, batch: Batch<'_>) -> Stop {
        batch.stop(at, at)
    }

    /// The action of `byte` if it is a token whatever stands around it, and else [`SLOW`]. The runtime
    /// need not ask.
    fn lone(_byte: u8, _mode: u16) -> Action {
        SLOW
    }

    /// The state in which a token starts, after a symbol of the class `before`.
    fn start(mode: u16, before: Option<usize>) -> State;

    /// The state after a symbol of `class`.
    fn next(state: State, class: usize) -> State;

    /// What `state` accepts.
    fn label(state: State) -> Label;

    /// The class of a symbol that is one byte.
    fn byte_class(byte: u8) -> usize;

    /// The class of any other symbol.
    fn wide_class(_symbol: u32) -> usize {
        0
    }

    /// The bytes that start the wide characters of `class`: bit `n` is the byte `0xC0 + n`.
    fn first_bytes(_class: usize) -> u64 {
        0
    }

    /// For [`Reading::BytesInWords`], whether a character is one of `\w`.
    fn is_word(_character: u32) -> bool {
        false
    }

    /// The candidate at `index`.
    fn candidate(_index: usize) -> Candidate {
        Candidate {
            guard: DEAD,
            action: SKIP,
            next: None,
        }
    }

    /// The name for a [`Label::Within`].
    fn rule_name(index: usize) -> &'static str;

    /// The name of a mode.
    fn mode_name(_mode: u16) -> &'static str {
        "Main"
    }
}
