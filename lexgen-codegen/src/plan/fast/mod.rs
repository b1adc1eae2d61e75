//! Plans the *fast path*: generated code that matches common tokens without the transition table.
//!
//! Tokens are short, so a lexer's time goes to mispredicted branches and to calls. The fast path
//! has few of both. It skips spaces first, then dispatches on the token's first byte to one of a
//! handful of arms. It never backtracks: it returns a token only where the DFA stops in an
//! accepting state. In every other case the table-driven loop matches the token again from its
//! start.
//!
//! Each file in `strategies/` recognises one shape in the DFA, and `support/` holds what they
//! share. For example, in a lexer for C:
//!
//! ```text
//! if (count >= 0x1F) "text"
//!
//! if, count   short_runs, or identifiers if the word is long
//! ( )         one_byte
//! >=          operators
//! 0x1F "text" direct_dfa
//! the blanks  spaces
//! ```

mod families;
mod interpret;
mod overrides;
pub(super) mod strategies;
pub(super) mod support;

pub use families::{Exception, Family};
pub use interpret::Found;
pub use overrides::Overrides;
pub use strategies::direct_dfa::{DirectDfa, Node, Pairs, Run, Step};
pub use strategies::identifiers::Identifiers;
pub use strategies::look_behind::LookBehind;
pub use strategies::operators::{Cell, OperatorTable, Operators};
pub use strategies::short_runs::{Lookup, ShortRun};
pub use support::blocks::Block;
pub use support::keyword_table::{Keyword, KeywordTable};
pub use support::perfect_hash::PerfectHash;
pub use support::predicate::{BytePredicate, Comparison};

use lexgen_core::bytes::ByteSet;
use lexgen_core::dfa::Backtracking;
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::{ModeId, StateId};

use super::{Action, Actions};
use strategies::prefixes::Prefixes;
use strategies::{direct_dfa, identifiers, short_runs};
use support::byte_dfa::{Branches, ByteDfa};

/// The most direct-coded states of an out-of-line path that is inlined.
const MOST_INLINED_STATES: usize = 32;

/// The fast paths of all modes.
pub struct FastPaths {
    /// Each mode is in exactly one family. The first holds the start mode.
    pub families: Vec<Family>,
}

impl FastPaths {
    /// Whether the out-of-line path is inlined after all. In a data format such as JSON it is small,
    /// and with no identifier to match inline, up to half of the tokens would pay for the call.
    pub fn is_all_inlined(&self) -> bool {
        let [
            Family {
                shared, exceptions, ..
            },
        ] = &self.families[..]
        else {
            return false;
        };
        let states: usize = shared.direct_dfas.iter().map(|dfa| dfa.nodes.len()).sum();
        exceptions.is_empty() && shared.identifiers.is_empty() && states <= MOST_INLINED_STATES
    }

    pub(super) fn new(
        lexer_dfa: &LexerDfa,
        actions: &Actions,
        backtracking: &Backtracking,
    ) -> Self {
        let families = families::plan(&ByteDfa::new(lexer_dfa, actions, backtracking));
        Self { families }
    }

    /// The family that `mode` is in.
    pub fn family(&self, mode: ModeId) -> &Family {
        let mut families = self.families.iter();
        let found = families.find(|family| family.modes.contains(&mode));
        found.expect("every mode is in a family")
    }
}

/// The fast path for some first bytes of some modes.
///
/// Spaces, short runs and operators form the *inline dispatch*, which matches most tokens in under
/// a kilobyte of code. It is inlined because a call would cost as much as such a token. The other
/// arms form the *out-of-line path*, which is a function.
pub struct FastPath {
    /// The tokens that depend on the preceding symbol. No arm may match them.
    pub look_behind: LookBehind,
    /// The bytes that are skipped between tokens in every context.
    pub spaces: ByteSet,
    /// The most common short tokens, which are tried before the arms below.
    pub short_runs: Vec<ShortRun>,
    /// The arms that scan an identifier and look it up among the keywords.
    pub identifiers: Vec<Identifiers>,
    /// The arm that looks punctuation up in a table. A token that it cannot finish goes to a
    /// direct-coded DFA.
    pub operators: Option<Operators>,
    /// The arms that run a part of the DFA as code.
    pub direct_dfas: Vec<DirectDfa>,
    /// The first bytes that go straight to the table-driven loop, with the reason.
    pub to_tables: Vec<(ByteSet, Miss)>,
}

impl FastPath {
    /// The arms for the tokens that start with the branches `first`.
    fn new(byte_dfa: &ByteDfa, mut first: Branches) -> Self {
        let identifiers = identifiers::find(byte_dfa, &first);
        let prefixes = Prefixes::new(byte_dfa, &first, &identifiers);
        let mut others = first.clone();
        for arm in &identifiers {
            others.remove(arm.first);
            first.remove(arm.first & !prefixes.first);
        }
        let short_runs = short_runs::find(byte_dfa, &identifiers, &others);
        short_runs.iter().for_each(|run| others.remove(run.first));
        let operators = Operators::new(byte_dfa, &others);
        if let Some(operators) = &operators {
            first.remove(operators.first & !operators.unfinished);
        }
        let (direct_dfas, to_tables) = direct_dfa::arms(byte_dfa, first, &prefixes);
        Self {
            look_behind: LookBehind::default(),
            spaces: ByteSet::EMPTY,
            short_runs,
            identifiers,
            operators,
            direct_dfas,
            to_tables,
        }
    }

    /// Whether it has any arm that is not inlined.
    pub fn has_out_of_line_arms(&self) -> bool {
        !self.identifiers.is_empty() || !self.direct_dfas.is_empty()
    }

    /// Whether it leaves every token to the table-driven loop.
    pub fn is_empty(&self) -> bool {
        !self.has_out_of_line_arms() && self.short_runs.is_empty() && self.operators.is_none()
    }

    /// The bytes that start no match, whatever precedes them.
    pub fn unexpected(&self) -> ByteSet {
        let dead = self.to_tables.iter().filter(|it| it.1 == Miss::Backtrack);
        dead.fold(ByteSet::EMPTY, |all, it| all | it.0) & !self.look_behind.first
    }

    /// The action of `byte`, if it is a one-byte token whatever follows it.
    pub fn single_byte_action(&self, byte: u8) -> Option<Action> {
        self.operators.as_ref()?.one_byte.unconditional(byte)
    }
}

/// What the fast path does on reading a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Jump {
    /// Consume the byte, and continue in this state.
    To(StateId),
    /// Consume the byte, which is the token's last.
    Take(Action),
    /// Do not consume the byte: the token ended before it.
    Accept(Action),
    /// Leave the token to the table-driven loop.
    Slow(Miss),
}

impl Jump {
    /// Whether it leaves the token to the table-driven loop.
    pub fn is_slow(self) -> bool {
        matches!(self, Self::Slow(_))
    }
}

/// Why a token is left to the table-driven loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Miss {
    /// The match needs backtracking, or is an error.
    Backtrack,
    /// A non-ASCII character has to be decoded.
    NonAscii,
    /// A look-ahead needs more than one symbol.
    LookAhead,
    /// The symbol before the token matters.
    LookBehind,
    /// The state was left out to limit the size of the code.
    Size,
    /// The keyword table cannot decide the word.
    Keyword,
    /// The mode shares the code of a mode in which the token is different.
    Overridden,
}

impl Miss {
    /// The reason, to follow "because".
    pub fn reason(self) -> &'static str {
        match self {
            Self::Backtrack => "the match backtracks from a longer attempt",
            Self::NonAscii => "it depends on which non-ASCII character comes",
            Self::LookAhead => "its look-ahead needs more than one character",
            Self::LookBehind => "a rule that starts the same way asserts what comes before it",
            Self::Size => "the states before it use up the limit on generated code",
            Self::Overridden => "its mode shares the code of one in which the token is different",
            Self::Keyword => {
                "it starts like an identifier or another rule that repeats, and the keyword table \
                 cannot tell the two apart"
            }
        }
    }
}

/// The jump that `branches` has for `byte`, if any.
fn jump_on(branches: &[(ByteSet, Jump)], byte: u8) -> Option<Jump> {
    let branch = branches.iter().find(|(bytes, _)| bytes.contains(byte));
    branch.map(|&(_, jump)| jump)
}

impl Branches {
    fn on(&self, byte: u8) -> Option<Jump> {
        jump_on(&self.0, byte)
    }

    /// The branches on `bytes` alone.
    fn only(&self, bytes: ByteSet) -> Self {
        let mut branches = self.clone();
        branches.remove(!bytes);
        branches
    }
}
