//! A drawing of an automaton, in no particular language.

use std::collections::{BTreeMap, BTreeSet};

use super::label::Label;

/// Nodes and edges, ready to be printed.
#[derive(Default)]
pub struct Picture {
    /// The name of the lexer.
    pub name: String,
    /// A sentence for each rule that could not be drawn.
    pub omissions: Vec<String>,
    /// By the number of the state. Entries come after all states.
    pub(super) nodes: BTreeMap<usize, Node>,
    pub(super) edges: Vec<Edge>,
    /// Lines that say how to read it.
    pub(super) legend: Vec<String>,
}

pub struct Node {
    pub lines: Vec<String>,
    pub shape: Shape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// The name of a mode, which points at its start state.
    Entry,
    Plain,
    Accepting,
    /// The prefix of a keyword: it accepts only what its default state does.
    Prefix,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: Label,
    pub line: Line,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Line {
    Solid,
    /// It leads to a state whose other transitions are implied.
    Dashed,
    /// It takes no symbol, and leads to a look-ahead automaton or to the base of a start state.
    Dotted,
}

impl Picture {
    /// Adds an entry with `caption` that points at `state`.
    pub(super) fn add_entry(&mut self, id: usize, caption: Vec<String>, state: usize) {
        self.nodes.insert(
            id,
            Node {
                lines: caption,
                shape: Shape::Entry,
            },
        );
        self.edges.push(Edge {
            from: id,
            to: state,
            label: Label::default(),
            line: Line::Solid,
        });
    }

    /// Drops the nodes that no entry leads to, by edges or by the `implied` links.
    pub(super) fn keep_reachable(&mut self, implied: impl IntoIterator<Item = (usize, usize)>) {
        let entries = self
            .nodes
            .iter()
            .filter(|(_, node)| node.shape == Shape::Entry);
        let kept = closure(
            entries.map(|(&id, _)| id),
            self.edges.iter().map(|e| (e.from, e.to)).chain(implied),
        );
        self.nodes.retain(|id, _| kept.contains(id));
        self.edges.retain(|edge| kept.contains(&edge.from));
    }

    /// Replaces each chain of states with one edge in and one edge out by a single edge.
    pub(super) fn join_chains(&mut self) {
        let mut around: BTreeMap<usize, (Vec<usize>, Vec<usize>)> = BTreeMap::new();
        for (index, edge) in self.edges.iter().enumerate() {
            around.entry(edge.to).or_default().0.push(index);
            around.entry(edge.from).or_default().1.push(index);
        }
        let mut edges: Vec<_> = std::mem::take(&mut self.edges)
            .into_iter()
            .map(Some)
            .collect();
        // Only an edge that has taken a symbol is extended, so the branches of an NFA keep their ε.
        for index in 0..edges.len() {
            let Some(mut edge) = edges[index].take() else {
                continue;
            };
            while let ([_], &[out]) = (&around[&edge.to].0[..], &around[&edge.to].1[..]) {
                let is_unlabelled =
                    matches!(self.nodes[&edge.to].shape, Shape::Plain | Shape::Prefix);
                let fits = |next: &mut Edge| {
                    is_unlabelled && edge.label.has_room() && next.line == edge.line
                };
                let Some(next) = edges[out].take_if(fits) else {
                    break;
                };
                self.nodes.remove(&edge.to);
                edge.label.append(next.label);
                edge.to = next.to;
            }
            edges[index] = Some(edge);
        }
        self.edges = edges.into_iter().flatten().collect();
    }
}

/// `from`, and everything that is reachable from it by `links`.
pub fn closure<T: Copy + Ord>(
    from: impl IntoIterator<Item = T>,
    links: impl IntoIterator<Item = (T, T)>,
) -> BTreeSet<T> {
    let mut next: BTreeMap<T, Vec<T>> = BTreeMap::new();
    for (source, target) in links {
        next.entry(source).or_default().push(target);
    }
    let (mut reached, mut pending) = (BTreeSet::new(), Vec::from_iter(from));
    while let Some(item) = pending.pop() {
        reached.insert(item);
        pending.extend(next.remove(&item).unwrap_or_default());
    }
    reached
}
