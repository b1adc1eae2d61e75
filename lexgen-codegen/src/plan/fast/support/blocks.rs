//! Orders the nodes of a direct-coded DFA as structured control flow, because Rust has no `goto`.
//!
//! Every jump must go forward, by `break`, or back to the head of an enclosing loop, by `continue`.
//! Each strongly connected component becomes a loop with one head. A loop can be entered only at
//! its head, so any other node that is reached from outside is copied in front of the loop (node
//! splitting).
//!
//! For example, if A and B jump to each other and both are entered from outside, the layout is `B';
//! loop { A; B }`.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::StateId;

use crate::plan::fast::Node;

/// How many copies of each node there may be, on average.
const MOST_COPIES: usize = 3;

type States = BTreeSet<StateId>;

/// One copy of a state's node in the layout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// The state.
    pub state: StateId,
    /// If it heads a loop, the other blocks of the loop.
    pub body: Option<Vec<Block>>,
}

pub(in crate::plan) fn lay_out(
    nodes: &BTreeMap<StateId, Node>,
    entries: States,
) -> Option<Vec<Block>> {
    let mut layout = Layout {
        nodes,
        successors: nodes
            .iter()
            .map(|(&s, node)| (s, node.successors()))
            .collect(),
        room: MOST_COPIES * nodes.len(),
    };
    layout.blocks(&nodes.keys().copied().collect(), entries)
}

struct Layout<'a> {
    nodes: &'a BTreeMap<StateId, Node>,
    successors: BTreeMap<StateId, Vec<StateId>>,
    room: usize,
}

impl Layout<'_> {
    /// The blocks for those of `states` that `entries` reach within them.
    fn blocks(&mut self, states: &States, mut entries: States) -> Option<Vec<Block>> {
        let mut blocks = Vec::new();
        for mut component in self.components(states) {
            let entered: States = &component & &entries;
            // Most time is spent in a node with a scan, so such a node is the best head.
            let scan = component
                .iter()
                .find(|state| self.nodes[state].run.is_some());
            let Some(&head) = entered.first().map(|first| scan.unwrap_or(first)) else {
                continue;
            };
            self.room = self.room.checked_sub(1)?;
            entries.extend(component.iter().flat_map(|state| &self.successors[state]));
            component.remove(&head);
            let continuation: States = self.successors[&head].iter().copied().collect();
            let mut body = None;
            if !component.is_empty() || continuation.contains(&head) {
                blocks.extend(self.blocks(&component, entered)?);
                body = Some(self.blocks(&component, continuation)?);
            }
            blocks.push(Block { state: head, body });
        }
        Some(blocks)
    }

    /// The strongly connected components of `states`, each before those that it leads to.
    fn components(&self, states: &States) -> Vec<States> {
        let reach: BTreeMap<_, _> = states.iter().map(|&s| (s, self.reach(s, states))).collect();
        let mut order: Vec<_> = states.iter().copied().collect();
        order.sort_by_key(|state| std::cmp::Reverse(reach[state].len()));
        let mut placed = States::new();
        let mut components = Vec::new();
        for state in order {
            if !placed.contains(&state) {
                let mutual = reach[&state]
                    .iter()
                    .filter(|other| reach[other].contains(&state));
                let component: States = mutual.copied().collect();
                placed.extend(&component);
                components.push(component);
            }
        }
        components
    }

    /// What `from` reaches within `states`, itself included.
    fn reach(&self, from: StateId, states: &States) -> States {
        let mut found = States::from([from]);
        let mut stack = vec![from];
        while let Some(state) = stack.pop() {
            let within = self.successors[&state]
                .iter()
                .filter(|next| states.contains(next));
            stack.extend(within.filter(|&&next| found.insert(next)));
        }
        found
    }
}
