//! Plans the *batch kernel*, with which `Tokens` lexes many tokens at once without branching on each.
//!
//! The kernel is written once, in the runtime. It cuts the source into *segments* by a few sets of
//! bytes, and then looks each segment up in a hash table. The planner supplies the sets and the table:
//!
//! 1. `choose` reads the sets off the DFA by heuristics. A bad choice can only cost speed.
//! 2. `model` states, as a small automaton, how the kernel cuts with those sets.
//! 3. `proof` runs that automaton beside the DFA, and finds the segments that are exactly one token.
//! 4. `lookup` gives those segments their action. Any other segment goes to the scanner.
//!
//! For example, with the rules of C, `x+=-1` is cut into `x`, `+=-` and `1`. The first and the last
//! are proved to be tokens. The table has no entry for `+=-`, so the scanner splits it.

mod choose;
mod lookup;
mod model;
mod proof;
mod sets;

pub use lookup::Lookup;
pub use sets::{ByteClass, LineComment, Sets};

use std::collections::BTreeSet;

use lexgen_core::bytes::ByteSet;
use lexgen_core::syntax::Neighbour;
use lexgen_core::{ModeId, StateId};

use super::Action;
use super::fast::strategies::spaces;
use super::fast::support::byte_dfa::ByteDfa;
use crate::automata::Checked;
use crate::model::{Definition, Dialect};
use proof::Proof;

/// A larger DFA gets no kernel, because the proof would slow the build down.
const MOST_STATES: usize = 20_000;
/// A start condition shares the kernel of the first if they differ on at most this many first bytes.
const MOST_DIFFERENCES: usize = 3;

/// The tables of the batch kernel for one lexer.
pub struct Batch {
    /// The start conditions in which the kernel runs. They are all below 64.
    pub conditions: Vec<ModeId>,
    /// The first bytes on which those conditions differ, so that only the scanner can match the token.
    pub conditional: ByteSet,
    /// How the source is cut into segments.
    pub sets: Sets,
    /// The action of each segment.
    pub lookup: Lookup,
    /// The first bytes of the tokens that the kernel never finishes by itself.
    pub unproved: ByteSet,
}

/// Why a lexer has no batch kernel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The DFA is too large.
    Size,
    /// The kernel would leave most tokens to the scanner.
    Shape,
    /// The layout has to see each token.
    Layout,
    /// A rule depends on the token before it.
    PreviousToken,
    /// The lexer has logos's interface, which has no `Tokens`.
    Logos,
}

impl Obstacle {
    /// The reason, to follow "because".
    pub fn reason(self) -> &'static str {
        match self {
            Self::Logos => "`Tokens` needs `#[derive(Lexer)]`",
            Self::Layout => "`layout` has to see each token in turn",
            Self::PreviousToken => "`after` and `not_after` have to see each token in turn",
            Self::Size => "the automaton has too many states",
            Self::Shape => {
                "most tokens are not words, numbers, operators, quoted strings or line comments"
            }
        }
    }
}

pub(super) fn plan(
    definition: &Definition,
    checked: &Checked,
    byte_dfa: &ByteDfa,
) -> Result<Batch, Obstacle> {
    if matches!(definition.dialect, Dialect::Logos) {
        return Err(Obstacle::Logos);
    }
    if checked.layout.is_some() {
        return Err(Obstacle::Layout);
    }
    if checked.starts.classes() > 1 {
        return Err(Obstacle::PreviousToken);
    }
    let dfa = byte_dfa.dfa;
    if dfa.count() > MOST_STATES {
        return Err(Obstacle::Size);
    }
    let conditions = similar_conditions(byte_dfa);
    let starts: BTreeSet<StateId> = (conditions.iter())
        .flat_map(|&condition| Neighbour::ALL.map(|before| dfa.start(condition, before)))
        .collect();
    let starts = Vec::from_iter(starts);
    let spaces = |id| {
        let first = byte_dfa.branches(dfa.start(id, Neighbour::Other));
        spaces::find(byte_dfa, id, &first)
    };
    let spaces = (conditions.iter()).fold(ByteSet::ASCII, |all, &id| all & spaces(id));
    let start = dfa.start(conditions[0], Neighbour::Other);
    let mut sets = choose::sets(byte_dfa, start, spaces);
    let mut proof = Proof::new(byte_dfa, &sets, &starts);
    if !proof.confirms_skipped_comments(&sets) {
        sets = choose::sets_without_comments(byte_dfa, start, spaces);
        proof = Proof::new(byte_dfa, &sets, &starts);
    }
    let (lookup, mut proved) = Lookup::new(&proof, choose::ignores_case(byte_dfa, start));
    if let Some(comment) = &sets.line_comment
        && comment.action == Action::SKIP
    {
        proved.insert(comment.opener[0]);
    }

    let is_live = |byte: u8| dfa.next(start, byte_dfa.class_of(byte)) != StateId::DEAD;
    let first = (0..0x80).filter(|&byte| is_live(byte)).collect::<ByteSet>() & !spaces;
    let unproved = first & !proved;
    if 2 * unproved.len() >= first.len() {
        return Err(Obstacle::Shape);
    }
    let conditional = (conditions.iter())
        .map(|&condition| differences(byte_dfa, conditions[0], condition))
        .fold(ByteSet::EMPTY, |all, bytes| all | bytes);
    Ok(Batch {
        conditions,
        conditional,
        sets,
        lookup,
        unproved,
    })
}

/// The first start condition, and those that differ from it only in white space and a few symbols.
fn similar_conditions(byte_dfa: &ByteDfa) -> Vec<ModeId> {
    let is_similar = |&condition: &ModeId| {
        let bytes = differences(byte_dfa, ModeId::new(0), condition);
        bytes.iter().filter(|&byte| byte > b' ').count() <= MOST_DIFFERENCES
    };
    byte_dfa.dfa.modes().take(64).filter(is_similar).collect()
}

/// The first bytes that lead to different states in two start conditions. Non-ASCII bytes are
/// included either all or not at all.
fn differences(byte_dfa: &ByteDfa, a: ModeId, b: ModeId) -> ByteSet {
    let dfa = byte_dfa.dfa;
    let starts = Neighbour::ALL.map(|before| (dfa.start(a, before), dfa.start(b, before)));
    let differs = |class| (starts.iter()).any(|&(a, b)| dfa.next(a, class) != dfa.next(b, class));
    sets::bytes_where(byte_dfa, differs)
}
