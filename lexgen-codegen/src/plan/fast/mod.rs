//! Straight-line code for common tokens.
//!
//! Tokens are short, so the time goes to mispredicted branches and to calls. A fast path has few: it
//! passes spaces before it dispatches, and sends the first byte to a handful of arms. It keeps no
//! earlier match to back off to. It answers only where the automaton stops in a state that accepts,
//! and leaves all else to the tables, which start the token again.

mod blocks;
mod dictionary;
mod edges;
mod graph;
mod hash;
mod interpret;
mod look_back;
mod names;
mod operators;
mod prefixes;
mod shortcuts;
mod spaces;
mod test;
mod words;

pub use blocks::Block;
pub use dictionary::{Dictionary, Keyword};
pub use graph::{Graph, Node, Pairs, Run, Step};
pub use hash::PerfectHash;
pub use interpret::Found;
pub use look_back::LookBack;
pub use operators::{Cell, Grid, Length, Operators};
pub use shortcuts::{Lookup, Shortcut};
pub use test::{Term, Test};
pub use words::Words;

use lexgen_core::bytes::ByteSet;
use lexgen_core::dfa::Backoff;
use lexgen_core::lexicon::Lexicon;
use lexgen_core::syntax::Neighbour;
use lexgen_core::{ModeId, StateId};

use super::{Action, Actions};
use edges::{Branches, Edges};
use prefixes::Prefixes;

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
    pub look_back: LookBack,
    /// The bytes that are skipped between tokens whatever stands around them.
    pub spaces: ByteSet,
    /// What takes the commonest runs before their arms are tried.
    pub shortcuts: Vec<Shortcut>,
    /// The arms that scan a word and look it up.
    pub words: Vec<Words>,
    /// The arm that reads punctuation off a table. What it cannot finish goes on to a graph.
    pub operators: Option<Operators>,
    /// The arms that follow the automaton state by state.
    pub graphs: Vec<Graph>,
    /// The first bytes that are left to the tables.
    pub left: Vec<(ByteSet, Miss)>,
}

impl FastPath {
    /// The action of `byte` if it is a token whatever follows.
    pub fn lone(&self, byte: u8) -> Option<Action> {
        let grid = &self.operators.as_ref()?.grid;
        let row = &grid.cells[grid.row_of[usize::from(byte)]];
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
    BackOff,
    /// A character above ASCII has to be decoded.
    Wide,
    /// A look-ahead needs more than one symbol.
    LookAhead,
    /// The symbol before the token matters.
    LookBack,
    /// The state is past the limit on code.
    Size,
    /// The word's table cannot decide it.
    Keyword,
}

impl Miss {
    /// The reason, to follow "because".
    pub fn reason(self) -> &'static str {
        match self {
            Self::BackOff => "the scan backs off from a longer attempt",
            Self::Wide => "it depends on which character above ASCII comes",
            Self::LookAhead => "its look-ahead needs more than one character",
            Self::LookBack => "a rule that starts the same way asserts what comes before it",
            Self::Size => "the states before it use up the limit on straight-line code",
            Self::Keyword => {
                "its first word is a keyword that is over 15 bytes, folds case unlike the others, \
                 goes on where an identifier does, or is one of too many that start longer tokens"
            }
        }
    }
}

pub(super) fn plan(lexicon: &Lexicon, actions: &Actions, backoff: &Backoff) -> Vec<FastPath> {
    let edges = Edges::new(lexicon, actions, backoff);
    lexicon
        .dfa
        .modes()
        .map(|mode| plan_mode(&edges, mode))
        .collect()
}

fn plan_mode(edges: &Edges, mode: ModeId) -> FastPath {
    let mut first = edges.branches(edges.dfa.start(mode, Neighbour::Other));
    let look_back = LookBack::new(edges, mode, &first);
    let spaces = spaces::find(edges, mode, &first);
    first.remove(spaces);
    let words = words::find(edges, &first);
    let prefixes = Prefixes::new(edges, &first, &words);
    let mut others = first.clone();
    for arm in &words {
        others.remove(arm.first);
        first.remove(arm.first & !prefixes.first);
    }
    let shortcuts = shortcuts::find(edges, &words, &others);
    shortcuts.iter().for_each(|own| others.remove(own.first));
    let operators = Operators::new(edges, &others);
    if let Some(operators) = &operators {
        first.remove(operators.first & !operators.unfinished);
    }
    let (graphs, left) = graph::arms(edges, first, &prefixes);
    FastPath {
        is_inlined: mode.index() < MOST_INLINED,
        look_back,
        spaces,
        shortcuts,
        words,
        operators,
        graphs,
        left,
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
