//! What the runtime asks of a generated automaton.
//!
//! A wrong implementation gives wrong tokens or a panic, never undefined behaviour. Released
//! generated files spell the names of the types here, so a few keep an unusual word. Their comments
//! give the usual one.

use crate::batch::BatchTables;
use crate::machine::{Feature, LayoutActions, Modes, Role};
use crate::scan::{EmptyRule, Fallback, StateSet};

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
    /// The text matches the first [`Candidate`] from this index whose look-ahead holds. Released
    /// generated files fix the spelling: a "guard" is a look-ahead automaton.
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

/// What a stream has to have read before it runs an action.
#[derive(Clone, Copy, Debug)]
pub struct Needs {
    /// Whether the match is an opener, and the token runs through a closer.
    pub closer: bool,
    /// How many bytes after the token the action reads. `None` stands for the stream's window.
    pub window: Option<u32>,
}

impl Needs {
    /// What a callback needs if its rule has no `window`.
    pub const STREAM_WINDOW: Self = Self {
        closer: false,
        window: None,
    };

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn window(self) -> Option<usize> {
        (self.window).map(|bytes| usize::try_from(bytes).unwrap_or(usize::MAX))
    }
}

/// A lexer's automaton, as code for the common cases (the fast path) and as tables for all.
///
/// A *start condition* is a set of rules that are active together. It follows from the mode and the
/// class of the previous token. In a lexer without `after`, its number is the mode's.
pub trait Automaton {
    /// `[u64; N]`, with a bit for each memoised state.
    type States: StateSet;
    /// `OneMode` or `ModeStack`.
    type Modes: Modes;
    /// `Used` if a rule has `after` or `not_after`, or else `Unused`.
    type Previous: Feature;
    /// `Used` if a rule can match no text.
    type EmptyMatches: Feature;
    /// `Used` if the lexer has `layout`.
    type Layout: Feature;

    /// What a symbol is.
    const READING: Reading;
    /// The number of equivalence classes of symbols.
    const CLASSES: usize;
    /// The number of states.
    const STATES: usize;
    /// The number of memoised states. They are numbered from `FIRST_MEMOISED`.
    const MEMOISED: usize;
    /// Whether any state is [`Label::Guarded`].
    const LOOKS_AHEAD: bool;
    /// Whether any rule depends on the symbol before a token.
    const LOOKS_BEHIND: bool;
    /// The actions from this one on may read past their match, as a callback does.
    const FIRST_READER: Action;
    /// The tables of the batch kernel.
    const BATCH: &'static BatchTables = &BatchTables::EMPTY;
    /// The number of actions that only name a variant. They come first. Without `after` and `layout`,
    /// any larger number will do.
    const UNITS: Action = SKIP;
    /// With `layout`, the actions of its variants.
    const LAYOUT: LayoutActions = LayoutActions::NONE;
    /// Whether any mode has a fallback.
    const HAS_FALLBACK: bool = false;
    /// Whether any rule has `until`.
    const HAS_DELIMITERS: bool = false;

    /// The fast path: the next match at or after `at`, as far as code without backtracking can tell.
    ///
    /// A match that it gives may depend on no more of the input than the symbol after it.
    ///
    /// It is inlined wherever a token is asked for, so it should call a function for all that is rare.
    fn find(bytes: &[u8], at: usize, condition: u16, caution: Caution) -> Match;

    /// Whether no rule that takes text can start with `byte`. The answer `false` is always safe.
    fn is_unexpected(_condition: u16, _byte: u8) -> bool {
        false
    }

    /// The state in which a token starts, after a symbol of the class `before`.
    fn start(condition: u16, before: Option<usize>) -> State;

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

    /// The name for a [`Label::Within`] or for the rule of a push. It is empty if the rule has none.
    fn rule_name(index: usize) -> &'static str;

    /// The name of a mode.
    fn mode_name(_mode: u16) -> &'static str {
        "Main"
    }

    /// The start condition in `mode`, after a token of that `class`.
    #[inline(always)]
    fn condition(mode: u16, _class: u8) -> u16 {
        mode
    }

    /// With `after` or `layout`, the role of the item that `action` gives if no callback changes it.
    #[inline(always)]
    fn role(_action: Action) -> &'static Role {
        &Role::TRIVIA
    }

    /// The rules that can match no text after a symbol of the class `before`, in order of precedence.
    #[inline(always)]
    fn empty_rules(_condition: u16, _before: Option<usize>) -> &'static [EmptyRule] {
        &[]
    }

    /// The fallback of `mode`.
    #[inline(always)]
    fn fallback(_mode: u16) -> Option<Fallback> {
        None
    }

    /// The first offset from `at` at which a rule may match, as far as the byte there can tell, or else
    /// the length of `bytes`. It is asked only for the start condition after a fallback.
    #[inline(always)]
    fn next_possible_match(_bytes: &[u8], at: usize, _condition: u16) -> usize {
        at
    }

    /// What `action` needs, if it is [`FIRST_READER`](Self::FIRST_READER) or later.
    #[inline(always)]
    fn needs(_action: Action) -> Needs {
        Needs::STREAM_WINDOW
    }
}
