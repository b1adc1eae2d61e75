//! The nondeterministic automaton, its ε-closure, and matching on it.

use rustc_hash::FxHashSet;

use crate::ids::{ModeId, RuleId, id};
use crate::syntax::{SymbolSet, Unit};

id!(
    /// A state of an [`Nfa`].
    pub NodeId
);

/// A transition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The symbols that the edge consumes, or `None` for ε.
    pub on: Option<SymbolSet>,
    /// The state that the edge leads to.
    pub target: NodeId,
}

/// A state.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Node {
    /// The outgoing transitions.
    pub edges: Vec<Edge>,
    /// The rule that this state accepts.
    pub accepts: Option<RuleId>,
}

/// Thompson's automaton for a grammar: a mode's start has an ε-edge to each of its rules.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(super) unit: Unit,
    pub(super) nodes: Vec<Node>,
    pub(super) starts: Vec<NodeId>,
    /// Each rule's rank in the order of precedence. A rule that matches the empty string has no
    /// rank, because it produces no token.
    pub(super) ranks: Vec<Option<usize>>,
}

impl Nfa {
    /// How many states there are.
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// Every state, with its id.
    pub fn nodes(&self) -> impl Iterator<Item = (NodeId, &Node)> {
        (0..).map(NodeId::new).zip(&self.nodes)
    }

    /// The state `id`.
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    /// Where a token of `mode` starts.
    pub fn start(&self, mode: ModeId) -> NodeId {
        self.starts[mode.index()]
    }

    /// The ε-closure of `from`, sorted.
    pub fn closure(&self, from: impl IntoIterator<Item = NodeId>) -> Vec<NodeId> {
        let mut pending: Vec<_> = from.into_iter().collect();
        let mut seen = FxHashSet::default();
        let mut closure = Vec::new();
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                closure.push(id);
                let free = self.node(id).edges.iter().filter(|edge| edge.on.is_none());
                pending.extend(free.map(|edge| edge.target));
            }
        }
        closure.sort_unstable();
        closure
    }

    /// The rule that gets the longest match at the start of `text`, and its length in bytes.
    pub fn longest(&self, mode: ModeId, text: &[u8]) -> Option<(RuleId, usize)> {
        let mut current = self.closure([self.start(mode)]);
        let mut best = None;
        for (offset, symbol) in self.unit.symbols(text) {
            let takes = |edge: &&Edge| edge.on.as_ref().is_some_and(|set| set.contains(symbol));
            let taken = self.edges(&current).filter(takes);
            current = self.closure(taken.map(|edge| edge.target));
            if current.is_empty() {
                break;
            }
            let end = offset + self.unit.width(symbol);
            best = self.winner(&current).map(|rule| (rule, end)).or(best);
        }
        best
    }

    pub(super) fn edges(&self, from: &[NodeId]) -> impl Iterator<Item = &Edge> {
        from.iter().flat_map(|&id| &self.node(id).edges)
    }

    /// The rule of the highest precedence that one of `states` accepts.
    pub(super) fn winner(&self, states: &[NodeId]) -> Option<RuleId> {
        let rules = states.iter().filter_map(|&id| self.node(id).accepts);
        let ranked = rules.filter_map(|rule| Some((self.ranks[rule.index()]?, rule)));
        ranked.min().map(|(_, rule)| rule)
    }
}
