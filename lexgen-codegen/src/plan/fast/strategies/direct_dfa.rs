//! The general arm: a piece of the automaton as code, a node for each state.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lexgen_core::StateId;
use lexgen_core::bytes::ByteSet;

use super::prefixes::Prefixes;
use crate::plan::fast::support::blocks::{self, Block};
use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa, targets};
use crate::plan::fast::{Jump, Miss};

/// The most nodes that the graphs of one mode have. The states nearest the start get them.
const MOST_NODES: usize = 128;
/// The most nodes that follow a word.
const MOST_AFTER_WORD: usize = 24;
/// A loop over fewer bytes than this, such as a number's suffix, is too short for a vector.
const FEWEST_IN_RUN: usize = 5;
/// The longest text that is compared at once.
const LONGEST_TEXT: usize = 32;

/// How many digits before a point are tested one by one. There are mostly few, and a branch that is
/// predicted costs less than the wait for a vector.
const SHORT_NUMBER: usize = 3;

/// Code that starts with a choice on one byte.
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
    /// Whether it has to give way to a remembered failure.
    pub memoised: bool,
    /// The scan over the bytes on which it loops.
    pub run: Option<Run>,
    /// How it is left.
    pub step: Step,
}

/// A vector scan.
#[derive(Clone, Debug)]
pub struct Run {
    /// The bytes that end it.
    pub stops: ByteSet,
    /// How many bytes to test one by one first.
    pub singly: usize,
    /// A faster scan to do first.
    pub pairs: Option<Pairs>,
}

/// A scan that passes a stop which the next byte undoes, as in a comment a `*` with no `/` after it.
#[derive(Clone, Debug)]
pub struct Pairs {
    /// The bytes that make a stop count.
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
    /// Only this text can come. The jump takes its last byte.
    Text(Vec<u8>, Jump),
}

impl Node {
    fn new(byte_dfa: &ByteDfa, state: StateId, mut branches: Branches) -> Self {
        let own = branches.bytes(|jump| jump == Jump::To(state));
        let run = (own.len() >= FEWEST_IN_RUN || own.contains(b' ')).then(|| Run {
            stops: !own,
            singly: if is_whole_part(own, &branches) {
                SHORT_NUMBER
            } else {
                0
            },
            pairs: pairs(byte_dfa, state, &branches),
        });
        if run.is_some() {
            branches.remove(own);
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

/// Whether a loop over `own` is that of the digits before a point.
fn is_whole_part(own: ByteSet, branches: &Branches) -> bool {
    own.iter().all(|byte| byte.is_ascii_digit()) && matches!(branches.on(b'.'), Some(Jump::To(_)))
}

/// The text of two bytes or more that alone can follow `state`.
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

/// Looks for a state that `state` steps into, and that does as `state` does on nearly every byte.
fn pairs(byte_dfa: &ByteDfa, state: StateId, branches: &Branches) -> Option<Pairs> {
    const MOST_SECONDS: usize = 3;
    branches.0.iter().find_map(|&(first, jump)| {
        let Jump::To(twin) = jump else { return None };
        let twins = byte_dfa.branches(twin);
        let same =
            |byte| matches!(twins.on(byte), jump @ Some(Jump::To(_)) if jump == branches.on(byte));
        let second = ByteSet::from_fn(|byte| !same(byte));
        let is_single_byte = ((first | second) & byte_dfa.non_ascii_bytes).is_empty();
        let fits = twin != state && is_single_byte && (1..=MOST_SECONDS).contains(&second.len());
        // A run with other stops is a string's. It is short, and its escapes are few.
        let is_only_stop = first == branches.bytes(|own| own != Jump::To(state));
        (fits && is_only_stop).then_some(Pairs { second })
    })
}

/// The nodes of the `limit` states nearest to `entry`. Jumps to any other state become slow.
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
    /// The bytes that enter it.
    pub fn first(&self) -> ByteSet {
        self.entry
            .iter()
            .fold(ByteSet::EMPTY, |all, (bytes, _)| all | *bytes)
    }

    /// Orders the nodes, unless the copies that its loops need are too many.
    fn lay_out(mut self) -> Option<Self> {
        let entries = targets(&self.entry).collect();
        self.blocks = blocks::lay_out(&self.nodes, entries)?;
        Some(self)
    }
}

/// Tries `build` with ever fewer nodes. With none, there is nothing to lay out.
fn shrinking<T: Default>(limit: usize, build: impl FnMut(usize) -> Option<T>) -> T {
    let mut limits = std::iter::successors(Some(limit), |&limit| (limit > 0).then_some(limit / 2));
    limits.find_map(build).unwrap_or_default()
}

/// One graph for all of `entry`.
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

/// A graph for each group of first bytes that share states, and the bytes that get none.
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
            let own: Vec<_> = direct_dfa.nodes.keys().copied().collect();
            let shares =
                |other: &mut DirectDfa| own.iter().any(|state| other.nodes.contains_key(state));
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
