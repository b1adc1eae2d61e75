//! The general strategy: a direct-coded DFA, in which each state is a piece of code.
//!
//! A state becomes a [`Node`]. A state that loops gets a SIMD scan, and a chain of states with one
//! way forward becomes one comparison with a literal. For example, `"([^"\\]|\\.)*"` becomes:
//!
//! ```text
//! body:    scan to `"` or `\`; on `"` the token ends; on `\` go to escape
//! escape:  on a line feed give up; on any other byte go to body
//! ```
//!
//! Only the states nearest the start get nodes. A jump to any other state leaves the token to the
//! table-driven loop.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lexgen_core::StateId;
use lexgen_core::bytes::ByteSet;

use super::prefixes::Prefixes;
use crate::plan::fast::support::blocks::{self, Block};
use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa, targets};
use crate::plan::fast::{Jump, Miss};

/// The most nodes in the direct-coded DFAs of one mode.
const MOST_NODES: usize = 128;
/// The most nodes in the continuation of an identifier.
const MOST_AFTER_WORD: usize = 24;
/// A loop over fewer distinct bytes than this, such as a number's suffix, gets no SIMD scan: its
/// runs are too short.
const FEWEST_IN_RUN: usize = 5;
/// The longest literal that is compared at once.
const LONGEST_TEXT: usize = 32;

/// How many digits of a number's integer part are tested one at a time. There are usually few, and
/// a predicted branch costs less than the latency of a SIMD scan.
const SHORT_NUMBER: usize = 3;

/// A part of the DFA as code, entered by a branch on one byte.
#[derive(Default)]
pub struct DirectDfa {
    /// Where that byte leads.
    pub entry: Vec<(ByteSet, Jump)>,
    /// The code of each state that it can reach.
    pub nodes: BTreeMap<StateId, Node>,
    /// The order of the nodes.
    pub blocks: Vec<Block>,
}

/// The code of one state.
#[derive(Clone, Debug)]
pub struct Node {
    /// Whether the state is memoised. If so, the node gives up while the memo is active.
    pub memoised: bool,
    /// The scan over the bytes on which the state loops.
    pub run: Option<Run>,
    /// How control leaves the node.
    pub step: Step,
}

/// A SIMD scan.
#[derive(Clone, Debug)]
pub struct Run {
    /// The bytes that end the scan.
    pub stops: ByteSet,
    /// How many bytes to test one by one first.
    pub singly: usize,
    /// A faster scan to do first.
    pub pairs: Option<Pairs>,
}

/// A scan that stops only at a pair of bytes. In a block comment, it passes every `*` that no `/`
/// follows.
#[derive(Clone, Debug)]
pub struct Pairs {
    /// The scan stops only if one of these bytes follows the stop byte.
    pub second: ByteSet,
}

/// The way out of a node.
#[derive(Clone, Debug)]
pub enum Step {
    /// A choice on the next byte.
    Branch {
        /// Where each byte leads.
        branches: Vec<(ByteSet, Jump)>,
        /// What the end of the input does.
        at_end: Jump,
    },
    /// Only this literal can follow. The jump consumes its last byte.
    Text(Vec<u8>, Jump),
}

impl Node {
    fn new(byte_dfa: &ByteDfa, state: StateId, mut branches: Branches) -> Self {
        let looping = branches.bytes(|jump| jump == Jump::To(state));
        let run = (looping.len() >= FEWEST_IN_RUN || looping.contains(b' ')).then(|| Run {
            stops: !looping,
            singly: if is_integer_part(looping, &branches) {
                SHORT_NUMBER
            } else {
                0
            },
            pairs: pairs(byte_dfa, state, &branches),
        });
        if run.is_some() {
            branches.remove(looping);
        }
        let at_end = byte_dfa.at_end(state);
        Self {
            memoised: byte_dfa.backtracking.is_memoised(state)
                && !byte_dfa.dfa.label(state).is_sure(),
            step: text(byte_dfa, state)
                .filter(|_| run.is_none())
                .unwrap_or(Step::Branch {
                    branches: branches.0,
                    at_end,
                }),
            run,
        }
    }

    fn jumps_mut(&mut self) -> Vec<&mut Jump> {
        match &mut self.step {
            Step::Branch { branches, .. } => branches.iter_mut().map(|(_, jump)| jump).collect(),
            Step::Text(_, jump) => vec![jump],
        }
    }

    pub(in crate::plan) fn successors(&self) -> Vec<StateId> {
        match &self.step {
            Step::Branch { branches, .. } => targets(branches).collect(),
            Step::Text(_, jump) => targets(&[(ByteSet::EMPTY, *jump)]).collect(),
        }
    }
}

/// Whether a loop over `looping` scans the digits before a decimal point.
fn is_integer_part(looping: ByteSet, branches: &Branches) -> bool {
    looping.iter().all(|byte| byte.is_ascii_digit())
        && matches!(branches.on(b'.'), Some(Jump::To(_)))
}

/// The literal of two bytes or more that must follow `state`, if there is one.
fn text(byte_dfa: &ByteDfa, state: StateId) -> Option<Step> {
    let mut text = Vec::new();
    let mut jump = Jump::To(state);
    while let Jump::To(state) = jump
        && text.len() < LONGEST_TEXT
        && byte_dfa.dfa.label(state).candidates().is_empty()
    {
        let mut branches = byte_dfa.branches(state);
        branches
            .0
            .retain(|(_, jump)| *jump != Jump::Slow(Miss::Backtrack));
        match branches.0[..] {
            [(bytes, next @ (Jump::To(_) | Jump::Take(_)))] if bytes.len() == 1 => {
                text.extend(bytes.iter());
                jump = next;
            }
            _ => break,
        }
    }
    (text.len() >= 2).then_some(Step::Text(text, jump))
}

/// Looks for a successor of `state` that behaves like `state` on nearly every byte, as the state
/// after `*` does in a block comment.
fn pairs(byte_dfa: &ByteDfa, state: StateId, branches: &Branches) -> Option<Pairs> {
    const MOST_SECONDS: usize = 3;
    branches.0.iter().find_map(|&(first, jump)| {
        let Jump::To(successor) = jump else { return None };
        let successor_branches = byte_dfa.branches(successor);
        let same =
            |byte| matches!(successor_branches.on(byte), jump @ Some(Jump::To(_)) if jump == branches.on(byte));
        let second = ByteSet::from_fn(|byte| !same(byte));
        let is_single_byte = ((first | second) & byte_dfa.non_ascii_bytes).is_empty();
        let fits = successor != state && is_single_byte && (1..=MOST_SECONDS).contains(&second.len());
        // A loop with other stop bytes is a string's body. Strings are short and have few escapes,
        // so a pair scan would not pay.
        let is_only_stop = first == branches.bytes(|jump| jump != Jump::To(state));
        (fits && is_only_stop).then_some(Pairs { second })
    })
}

/// The nodes of the `limit` states nearest to `entry`. A jump to any other state becomes a miss.
fn nearest(
    byte_dfa: &ByteDfa,
    entry: &mut Branches,
    prefixes: &Prefixes,
    limit: usize,
) -> BTreeMap<StateId, Node> {
    let mut nodes = BTreeMap::new();
    let mut queue: VecDeque<_> = targets(&entry.0).collect();
    while let Some(state) = queue.pop_front().filter(|_| nodes.len() < limit) {
        nodes.entry(state).or_insert_with(|| {
            let node = Node::new(byte_dfa, state, prefixes.branches(byte_dfa, state));
            queue.extend(node.successors());
            node
        });
    }
    let kept: BTreeSet<_> = nodes.keys().copied().collect();
    let from_entry = entry.0.iter_mut().map(|(_, jump)| jump);
    for jump in nodes
        .values_mut()
        .flat_map(Node::jumps_mut)
        .chain(from_entry)
    {
        if matches!(jump, Jump::To(state) if !kept.contains(state)) {
            *jump = Jump::Slow(Miss::Size);
        }
    }
    nodes
}

/// The nodes that `entry` reaches.
fn reached(entry: &[(ByteSet, Jump)], nodes: &BTreeMap<StateId, Node>) -> BTreeMap<StateId, Node> {
    let mut found = BTreeMap::new();
    let mut stack: Vec<_> = targets(entry).collect();
    while let Some(state) = stack.pop() {
        found.entry(state).or_insert_with(|| {
            stack.extend(nodes[&state].successors());
            nodes[&state].clone()
        });
    }
    found
}

impl DirectDfa {
    /// The first bytes that enter this DFA.
    pub fn first(&self) -> ByteSet {
        self.entry
            .iter()
            .fold(ByteSet::EMPTY, |all, (bytes, _)| all | *bytes)
    }

    /// Orders the nodes as blocks. Returns `None` if the loops would need too many copies of nodes.
    fn lay_out(mut self) -> Option<Self> {
        let entries = targets(&self.entry).collect();
        self.blocks = blocks::lay_out(&self.nodes, entries)?;
        Some(self)
    }
}

/// Calls `build` with a limit on nodes that is halved until it succeeds. A limit of 0 always
/// succeeds.
fn shrinking<T: Default>(limit: usize, build: impl FnMut(usize) -> Option<T>) -> T {
    let mut limits = std::iter::successors(Some(limit), |&limit| (limit > 0).then_some(limit / 2));
    limits.find_map(build).unwrap_or_default()
}

/// One direct-coded DFA for all of `entry`.
pub(in crate::plan) fn single(byte_dfa: &ByteDfa, entry: Branches) -> DirectDfa {
    shrinking(MOST_AFTER_WORD, |limit| {
        let mut entry = entry.clone();
        let nodes = nearest(byte_dfa, &mut entry, &Prefixes::default(), limit);
        let (entry, blocks) = (entry.0, Vec::new());
        DirectDfa {
            entry,
            nodes,
            blocks,
        }
        .lay_out()
    })
}

/// A direct-coded DFA for each group of first bytes that share states, and the first bytes that get
/// none.
pub(in crate::plan) fn arms(
    byte_dfa: &ByteDfa,
    first: Branches,
    prefixes: &Prefixes,
) -> (Vec<DirectDfa>, Vec<(ByteSet, Miss)>) {
    shrinking(MOST_NODES, |limit| {
        let mut first = first.clone();
        let nodes = nearest(byte_dfa, &mut first, prefixes, limit);
        let (mut direct_dfas, mut to_tables) = (Vec::<DirectDfa>::new(), Vec::new());
        for (bytes, jump) in first.0 {
            if let Jump::Slow(miss) = jump {
                to_tables.push((bytes, miss));
                continue;
            }
            let mut direct_dfa = DirectDfa::default();
            direct_dfa.entry.push((bytes, jump));
            direct_dfa.nodes = reached(&direct_dfa.entry, &nodes);
            let states: Vec<_> = direct_dfa.nodes.keys().copied().collect();
            let shares =
                |other: &mut DirectDfa| states.iter().any(|state| other.nodes.contains_key(state));
            for other in direct_dfas.extract_if(.., shares) {
                direct_dfa.entry.extend(other.entry);
                direct_dfa.nodes.extend(other.nodes);
            }
            direct_dfas.push(direct_dfa);
        }
        let direct_dfas = direct_dfas.into_iter().map(DirectDfa::lay_out);
        Some((direct_dfas.collect::<Option<_>>()?, to_tables))
    })
}
