//! What the runtime asks of a generated automaton.
//!
//! A wrong implementation gives wrong tokens or a panic, never undefined behaviour. Released
//! generated files spell the names of the types here, so a few keep an unusual word. Their comments
//! give the usual one.

use crate::batch::BatchTables;
use crate::modes::Modes;
use crate::scan::StateSet;

/// What to do with a match. The generated code numbers its actions from 0.
pub type Action = u16;
/// The action that drops the match.
pub const SKIP: Action = 0xFFFE;
/// The fast path's answer where it cannot tell the action, so that the tables have to decide.
pub const SLOW: Action = 0xFFFF;

/// A state of the token DFA or of a look-ahead automaton. Both are in one table.
pub type State = usize;
/// The state from which nothing matches.
pub const DEAD: State = 0;
/// The state in which a look-ahead holds whatever follows.
pub const HOLDS: State = 1;
/// The first memoised state. Those are the states from which a scan can read arbitrarily far and
/// still fail, so the runtime remembers their failures.
pub const FIRST_MEMOISED: State = 2;

/// What one symbol of the input is.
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
    /// The text does not match.
    None,
    /// The text is the beginning of a token, which [`Automaton::rule_name`] names.
    Within(usize),
    /// The text matches.
    Accept(Action),
    /// The text matches the first [`Candidate`] from this index whose look-ahead holds.
    Guarded(usize),
    /// The look-ahead holds if the input ends here.
    HoldsAtEnd,
}

/// A match that depends on the text after it.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    /// The start state of the look-ahead automaton.
    pub guard: State,
    /// The action if the look-ahead holds.
    pub action: Action,
    /// The candidate to try if it does not.
    pub next: Option<usize>,
}

impl Candidate {
    /// A candidate that never matches.
    pub(crate) const NONE: Self = Self {
        guard: DEAD,
        action: SKIP,
        next: None,
    };
}

/// The conditions under which the fast path has to leave more to the tables.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Caution {
    /// More input may follow, so the end of the bytes does not end a token.
    pub partial: bool,
    /// The memo is active: an earlier scan failed far ahead. The fast path does not consult the
    /// memo, so it must not loop in a memoised state.
    pub wary: bool,
}

/// The answer of [`Automaton::find`].
#[derive(Clone, Copy, Debug)]
pub struct Match {
    /// The action of the match, which may be [`SKIP`], or else [`SLOW`].
    pub action: Action,
    /// The start of the match. All text between the given offset and here is skipped text.
    pub start: usize,
    /// The end of the match. With [`SLOW`], about how far the fast path read.
    pub end: usize,
}

/// A lexer's automaton, as code for the common cases (the fast path) and as tables for all.
pub trait Automaton {
    /// `[u64; N]`, with a bit for each memoised state.
    type States: StateSet;
    /// `OneMode` or `ModeStack`.
    type Modes: Modes;

    /// What a symbol is.
    const READING: Reading;
    /// The number of equivalence classes of symbols.
    const CLASSES: usize;
    /// The number of states.
    const STATES: usize;
    /// The number of memoised states. They are numbered from [`FIRST_MEMOISED`].
    const MEMOISED: usize;
    /// Whether any state is [`Label::Guarded`].
    const LOOKS_AHEAD: bool;
    /// Whether any rule depends on the symbol before a token.
    const LOOKS_BEHIND: bool;
    /// The actions from this one on may read past their match, as a callback does.
    const FIRST_READER: Action;
    /// The tables of the batch kernel.
    const BATCH: &'static BatchTables = &BatchTables::EMPTY;

    /// The fast path: the next match at or after `at`, as far as code without backtracking can tell.
    ///
    /// It is inlined wherever a token is asked for, so it should call a function for all that is rare.
    fn find(bytes: &[u8], at: usize, mode: u16, caution: Caution) -> Match;

    /// The state in which a token starts, after a symbol of the class `before`.
    fn start(mode: u16, before: Option<usize>) -> State;

    /// The state after a symbol of `class`.
    fn next(state: State, class: usize) -> State;

    /// What `state` accepts.
    fn label(state: State) -> Label;

    /// The class of a symbol that is one byte.
    fn byte_class(byte: u8) -> usize;

    /// The class of any other symbol.
    fn non_ascii_class(symbol: u32) -> usize;

    /// The bytes that start the non-ASCII characters of `class`: bit `n` is the byte `0xC0 + n`.
    fn first_bytes(_class: usize) -> u64 {
        0
    }

    /// For [`Reading::BytesInWords`], whether a character is one of `\w`.
    fn is_word(_character: u32) -> bool {
        false
    }

    /// The candidate at `index`.
    fn candidate(_index: usize) -> Candidate {
        Candidate::NONE
    }

    /// The name for a [`Label::Within`].
    fn rule_name(index: usize) -> &'static str;

    /// The name of a mode.
    fn mode_name(_mode: u16) -> &'static str {
        "Main"
    }
}
