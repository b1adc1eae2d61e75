//! Finds the segments that are exactly one token, by running the kernel's model beside the DFA.
//!
//! The batch kernel cuts the source into *segments*, which are its guesses at tokens, and *marks* a
//! segment that it leaves to the fast path. `model.rs` describes these choices as an automaton.
//!
//! This file builds the product of the two automata. A node of the product is a state of the model
//! with a state of the DFA.
//!
//! Wherever the model ends a segment, the DFA must stop and accept, with the same action before every
//! byte that ends the segment. Otherwise the segment's outcome is [`Action::SLOW`], which sends it to
//! the scanner.
//!
//! For example, take the rules `[0-9]+` and `[0-9]+%`. If the sets let `%` end a number, the DFA
//! continues where the model ends, and all numbers are slow. If `%` marks a number, that case is
//! gone, and every remaining number is proved to be a token.

use std::collections::BTreeMap;

use lexgen_core::bytes::ByteSet;
use lexgen_core::{ClassId, StateId};

use super::model::{Cut, Position};
use super::sets::{Sets, classes};
use crate::plan::Action;
use crate::plan::fast::Jump;
use crate::plan::fast::support::byte_dfa::ByteDfa;

/// The actions of a set of segments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    /// There is no such segment.
    Impossible,
    /// They all have this action, which may be [`Action::SLOW`].
    Always(Action),
    /// Their actions differ.
    Mixed,
}

impl Outcome {
    /// The outcome of the union of two sets of segments.
    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Impossible, only) | (only, Self::Impossible) => only,
            (Self::Always(a), Self::Always(b)) if a.0 == b.0 => self,
            _ => Self::Mixed,
        }
    }

    /// Whether giving each of the segments `action` is right.
    pub fn allows(self, action: Action) -> bool {
        self.or(Self::Always(action)) != Self::Mixed
    }

    /// An action that is right for all the segments.
    pub fn action(self) -> Action {
        match self {
            Self::Always(action) => action,
            Self::Impossible | Self::Mixed => Action::SLOW,
        }
    }
}

/// The index of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NodeId(usize);

/// A state of the product.
pub(super) struct Node {
    /// The outcome of the segments that end here.
    pub here: Outcome,
    /// The outcome of the segments that end here or at any node after this one.
    pub onward: Outcome,
    /// For the bytes that extend the segment, the node that each leads to.
    pub edges: Vec<(ByteSet, NodeId)>,
}

/// The product of the model and the DFA.
pub(super) struct Proof {
    nodes: Vec<Node>,
    /// For each ASCII byte, the nodes in which a segment that starts with it can be.
    first: Vec<Vec<NodeId>>,
}

impl Proof {
    /// `starts` are all the states in which the DFA may be when a segment starts.
    pub fn new(byte_dfa: &ByteDfa, sets: &Sets, starts: &[StateId]) -> Self {
        let mut product = Product {
            byte_dfa,
            sets,
            positions: BTreeMap::new(),
            rows: Vec::new(),
            pairs: Vec::new(),
        };
        let first = (0..0x80).map(|byte| {
            let Some(position) = sets.begin(byte) else {
                return Vec::new();
            };
            let (row, class) = (product.row(position), byte_dfa.class_of(byte));
            let states = starts.iter().map(|&start| byte_dfa.dfa.next(start, class));
            states.map(|state| product.node(row, state)).collect()
        });
        let first = first.collect();
        let mut nodes = Vec::new();
        while nodes.len() < product.pairs.len() {
            nodes.push(product.expand(NodeId(nodes.len())));
        }
        propagate(&mut nodes);
        Self { nodes, first }
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }

    /// The nodes after the first byte of a segment.
    pub fn first(&self, byte: u8) -> &[NodeId] {
        self.first.get(usize::from(byte)).map_or(&[], |nodes| nodes)
    }

    /// The nodes that any of `bytes` leads to from any of `nodes`.
    pub fn successors(&self, nodes: &[NodeId], bytes: ByteSet) -> Vec<NodeId> {
        let edges = nodes.iter().flat_map(|&id| &self.node(id).edges);
        let taken = edges.filter(|edge| !(edge.0 & bytes).is_empty());
        let mut targets: Vec<_> = taken.map(|edge| edge.1).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// The union of one of the outcomes of each of `nodes`.
    pub fn outcome(&self, nodes: &[NodeId], of: fn(&Node) -> Outcome) -> Outcome {
        (nodes.iter()).fold(Outcome::Impossible, |all, &id| all.or(of(self.node(id))))
    }

    /// Whether all that the kernel skips as a comment is skipped text. Such text is not looked up,
    /// so nothing could send it to the scanner later.
    pub fn confirms_skipped_comments(&self, sets: &Sets) -> bool {
        let Some([first, others @ ..]) = sets.skipped_opener() else {
            return true;
        };
        let mut nodes = self.first(*first).to_vec();
        for &byte in others {
            nodes = self.successors(&nodes, [byte].into_iter().collect());
        }
        self.outcome(&nodes, |node| node.onward) == Outcome::Always(Action::SKIP)
    }
}

/// What one state of the model does with each class of symbols, and the nodes that have that state.
#[derive(Default)]
struct Row {
    /// The classes before which the segment can end.
    ends: Vec<ClassId>,
    /// The bytes that extend the segment, each set with its class and the next row.
    joins: Vec<(ByteSet, ClassId, usize)>,
    /// The node of each state of the DFA.
    nodes: Vec<Option<NodeId>>,
}

/// The product under construction.
struct Product<'a> {
    byte_dfa: &'a ByteDfa<'a>,
    sets: &'a Sets,
    /// The index in `rows` of each state of the model.
    positions: BTreeMap<Position, usize>,
    rows: Vec<Row>,
    /// The row and the DFA's state of each node.
    pairs: Vec<(usize, StateId)>,
}

impl Product<'_> {
    /// The row of `position`. The model has a few dozen states, which bounds the recursion.
    fn row(&mut self, position: Position) -> usize {
        if let Some(&index) = self.positions.get(&position) {
            return index;
        }
        let index = self.rows.len();
        self.positions.insert(position, index);
        self.rows.push(Row::default());
        let mut row = Row {
            nodes: vec![None; self.byte_dfa.dfa.count()],
            ..Row::default()
        };
        for (class, bytes) in classes(self.byte_dfa) {
            let mut cuts = BTreeMap::new();
            // One non-ASCII byte stands for them all.
            for byte in bytes.iter().take_while(|&byte| byte <= 0x80) {
                let cut = self.sets.step(position, byte);
                cuts.entry(cut).or_insert(ByteSet::EMPTY).insert(byte);
            }
            for (cut, bytes) in cuts {
                match cut {
                    Cut::Join(next) => row.joins.push((bytes, class, self.row(next))),
                    Cut::End => row.ends.push(class),
                    Cut::Mark => {}
                }
            }
        }
        self.rows[index] = row;
        index
    }

    /// The node of a pair of states. A new one is queued in `pairs`, to be expanded later.
    fn node(&mut self, row: usize, state: StateId) -> NodeId {
        *self.rows[row].nodes[state.index()].get_or_insert_with(|| {
            self.pairs.push((row, state));
            NodeId(self.pairs.len() - 1)
        })
    }

    /// Finds the outcome and the edges of a node. [`propagate`] completes `onward` afterwards.
    fn expand(&mut self, id: NodeId) -> Node {
        let (row, state) = self.pairs[id.0];
        let mut here = Outcome::Impossible;
        for &class in &self.rows[row].ends {
            here = here.or(Outcome::Always(match self.byte_dfa.on(state, class) {
                Jump::Accept(action) => action,
                _ => Action::SLOW,
            }));
        }
        if here == Outcome::Mixed {
            here = Outcome::Always(Action::SLOW);
        }
        let targets = self.byte_dfa.dfa.row(state);
        let mut edges: Vec<(ByteSet, NodeId)> = Vec::new();
        for index in 0..self.rows[row].joins.len() {
            let (bytes, class, next) = self.rows[row].joins[index];
            let target = self.node(next, targets[class.index()]);
            match edges.iter_mut().find(|edge| edge.1.0 == target.0) {
                Some(edge) => edge.0 = edge.0 | bytes,
                None => edges.push((bytes, target)),
            }
        }
        let onward = here;
        Node {
            here,
            onward,
            edges,
        }
    }
}

/// Adds the outcome of each node to `onward` of all the nodes that lead to it.
fn propagate(nodes: &mut [Node]) {
    let mut predecessors = vec![Vec::new(); nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        for edge in &node.edges {
            predecessors[edge.1.0].push(index);
        }
    }
    // An outcome changes at most twice, so this takes linear time.
    let mut changed: Vec<_> = (0..nodes.len()).collect();
    while let Some(index) = changed.pop() {
        for &before in &predecessors[index] {
            let union = nodes[before].onward.or(nodes[index].onward);
            if std::mem::replace(&mut nodes[before].onward, union) != union {
                changed.push(before);
            }
        }
    }
}
