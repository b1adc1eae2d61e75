//! Straight-line code for common tokens.
//!
//! Tokens are short, so the time goes to mispredicted branches and to calls. A fast path has few: it
//! passes spaces before it dispatches, and sends the first byte to a handful of arms. It keeps no
//! earlier match to back off to. It answers only where the automaton stops in a state that accepts,
//! and leaves all else to the tables, which start the token again.

mod interpret;
mod strategies;
pub(super) mod support;

pub use interpret::Found;
pub use strategies::direct_dfa::{DirectDfa, Node, Pairs, Run, Step};
pub use strategies::identifiers::Identifiers;
pub use strategies::look_behind::LookBehind;
pub use strategies::operators::{Cell, Length, OperatorTable, Operators};
pub use strategies::short_runs::{Lookup, ShortRun};
pub use support::blocks::Block;
pub use support::keyword_table::{Keyword, KeywordTable};
pub use support::perfect_hash::PerfectHash;
pub use support::predicate::{BytePredicate, Comparison};

use lexgen_core::bytes::ByteSet;
use lexgen_core::dfa::Backtracking;
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::syntax::Neighbour;
use lexgen_core::{ModeId, StateId};

use super::{Action, Actions};
use strategies::prefixes::Prefixes;
use strategies::{direct_dfa, identifiers, short_runs, spaces};
use support::byte_dfa::{Branches, ByteDfa};

/// How many modes have their front inlined.
const MOST_INLINED: usize = 2;

/// The fast path of one mode.
///
/// The spaces, the shortcuts and the operators are its *front*, which takes most tokens in under a
/// kilobyte of code. A call would cost as much as such a token, so only the other arms get one.
pub struct FastPath {
    /// Whether its front is copied to wherever a token is asked for.
    pub is_inlined: bool,
    /// The tokens that no arm may take.
    pub look_behind: LookBehind,
    /// The bytes that are skipped between tokens whatever stands around them.
    pub spaces: ByteSet,
    /// What takes the commonest runs before their arms are tried.
    pub short_runs: Vec<ShortRun>,
    /// The arms that scan a word and look it up.
    pub identifiers: Vec<Identifiers>,
    /// The arm that reads punctuation off a table. What it cannot finish goes on to a graph.
    pub operators: Option<Operators>,
    /// The arms that follow the automaton state by state.
    pub direct_dfas: Vec<DirectDfa>,
    /// The first bytes that are left to the tables.
    pub to_tables: Vec<(ByteSet, Miss)>,
}

impl FastPath {
    /// The action of `byte` if it is a token whatever follows.
    pub fn single_byte_action(&self, byte: u8) -> Option<Action> {
        let table = &self.operators.as_ref()?.table;
        let row = &table.cells[table.row_of[usize::from(byte)]];
        let (action, length) = row[0]?;
        let is_lone = length == Length::One && row.iter().all(|cell| *cell == row[0]);
        (is_lone && action != Action::SKIP).then_some(action)
    }
}

/// Where a byte leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Jump {
    /// Take it, and go on in this state.
    To(StateId),
    /// Take it, which ends the token.
    Take(Action),
    /// The token ended before it.
    Accept(Action),
    /// Leave the token to the tables.
    Slow(Miss),
}

/// Why a token is left to the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Miss {
    /// The scan has to back off, or is an error.
    Backtrack,
    /// A character above ASCII has to be decoded.
    NonAscii,
    /// A look-ahead needs more than one symbol.
    LookAhead,
    /// The symbol before the token matters.
    LookBehind,
    /// The state is past the limit on code.
    Size,
    /// The word's table cannot decide it.
    Keyword,
}

impl Miss {
    /// The reason, to follow "because".
    pub fn reason(self) -> &'static str {
        match self {
            Self::Backtrack => "the scan backs off from a longer attempt",
            Self::NonAscii => "it depends on which character above ASCII comes",
            Self::LookAhead => "its look-ahead needs more than one character",
            Self::LookBehind => "a rule that starts the same way asserts what comes before it",
            Self::Size => "the states before it use up the limit on straight-line code",
            Self::Keyword => {
                "its first word is a keyword that is over 15 bytes, folds case unlike the others, \
                 goes on where an identifier does, or is one of too many that start longer tokens"
            }
        }
    }
}

pub(super) fn plan(
    lexer_dfa: &LexerDfa,
    actions: &Actions,
    backtracking: &Backtracking,
) -> Vec<FastPath> {
    let byte_dfa = ByteDfa::new(lexer_dfa, actions, backtracking);
    lexer_dfa
        .dfa
        .modes()
        .map(|mode| plan_mode(&byte_dfa, mode))
        .collect()
}

fn plan_mode(byte_dfa: &ByteDfa, mode: ModeId) -> FastPath {
    let mut first = byte_dfa.branches(byte_dfa.dfa.start(mode, Neighbour::Other));
    let look_behind = LookBehind::new(byte_dfa, mode, &first);
    let spaces = spaces::find(byte_dfa, mode, &first);
    first.remove(spaces);
    let identifiers = identifiers::find(byte_dfa, &first);
    let prefixes = Prefixes::new(byte_dfa, &first, &identifiers);
    let mut others = first.clone();
    for arm in &identifiers {
        others.remove(arm.first);
        first.remove(arm.first & !prefixes.first);
    }
    let short_runs = short_runs::find(byte_dfa, &identifiers, &others);
    short_runs.iter().for_each(|own| others.remove(own.first));
    let operators = Operators::new(byte_dfa, &others);
    if let Some(operators) = &operators {
        first.remove(operators.first & !operators.unfinished);
    }
    let (direct_dfas, to_tables) = direct_dfa::arms(byte_dfa, first, &prefixes);
    FastPath {
        is_inlined: mode.index() < MOST_INLINED,
        look_behind,
        spaces,
        short_runs,
        identifiers,
        operators,
        direct_dfas,
        to_tables,
    }
}

/// Where `byte` leads among `branches`, if anywhere.
fn jump_on(branches: &[(ByteSet, Jump)], byte: u8) -> Option<Jump> {
    let branch = branches.iter().find(|(bytes, _)| bytes.contains(byte));
    branch.map(|&(_, jump)| jump)
}

impl Branches {
    fn on(&self, byte: u8) -> Option<Jump> {
        jump_on(&self.0, byte)
    }
}
