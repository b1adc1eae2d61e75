//! Derivatives that keep the POSIX order of their alternatives, after Sulzmann and Lu.
//!
//! A derivative is a list of alternatives, the preferred one first. `(a + b)·k` is not distributed
//! into `a·k + b·k`, because in the first form the longer match of `a + b` wins, and in the second
//! `a` does. A position is a [`Part::One`]. Its *continuation*, which is all that it still has to
//! match, is the list of the [`Rest`]s on the path to it. Of two positions with the same
//! continuation the later can never win, so it is dropped. That keeps the number of derivatives
//! finite.
//!
//! For example, `(a + aa)*` has two ways to have finished an iteration after `aa`. Both continue
//! with `(a + aa)*`, so only the preferred one, a single iteration `aa`, is kept.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Context, Mark, Origin, Policy, SlotId};
use crate::alphabet::Alphabet;
use crate::ids::{ClassId, id};
use crate::limits::{Budget, TooLarge};
use crate::syntax::{Look, Regex};

id!(NodeId);

/// A node of the regex, with the paper's constructors: `Seq` is a concatenation and `Rec` a record.
enum Node {
    Set(Rc<[ClassId]>),
    Look(Look),
    Seq(NodeId, NodeId),
    Alt(Vec<NodeId>),
    Repeat(Iterations),
    Rec(SlotId, NodeId),
}

/// The iterations of a repeat that are still to come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Iterations {
    body: NodeId,
    min: u32,
    max: Option<u32>,
}

impl Iterations {
    fn less_one(self) -> Self {
        Self {
            body: self.body,
            min: self.min.saturating_sub(1),
            max: self.max.map(|max| max - 1),
        }
    }
}

/// What remains to be matched after a part that has begun.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Rest {
    Node(NodeId),
    Iterations(Iterations),
    Close(SlotId),
}

/// One alternative of a derivative, with a `T` at each position.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Part<T> {
    /// The paper's `ONE`: the last symbol was matched here.
    One(T),
    /// The alternatives of a part that has begun, and what follows that part.
    Seq(Vec<Part<T>>, Rest),
}

/// A derivative whose positions are numbered from the left.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Derivative(Rc<[Part<usize>]>);

/// The POSIX [`Policy`] for one regex.
pub(super) struct Posix {
    /// Each node, with the neighbours between which it is nullable.
    nodes: Vec<(Node, Look)>,
    root: NodeId,
}

impl Posix {
    pub fn new(regex: &Regex, alphabet: &Alphabet) -> Self {
        let mut posix = Self {
            nodes: Vec::new(),
            root: NodeId::new(0),
        };
        posix.root = posix.add(regex, alphabet, &mut 0);
        posix
    }

    /// Adds the nodes of `regex`, numbering its records from `slots`, and returns its root.
    fn add(&mut self, regex: &Regex, alphabet: &Alphabet, slots: &mut usize) -> NodeId {
        let slot = SlotId::new(*slots);
        *slots += usize::from(matches!(regex, Regex::Record { .. }));
        let children = regex.children().iter();
        let parts: Vec<_> = children.map(|c| self.add(c, alphabet, slots)).collect();
        let node = match *regex {
            Regex::Empty => Node::Look(Look::ALWAYS),
            Regex::Look(look) => Node::Look(look),
            Regex::Set(ref set) => Node::Set(alphabet.members(set).clone()),
            Regex::Alt(_) => Node::Alt(parts),
            Regex::Record { .. } => Node::Rec(slot, parts[0]),
            Regex::Repeat { min, max, .. } => Node::Repeat(Iterations {
                body: parts[0],
                min,
                max,
            }),
            Regex::Concat(_) => {
                let nest = |rest, first| self.push(Node::Seq(first, rest));
                match parts.into_iter().rev().reduce(nest) {
                    Some(whole) => return whole,
                    None => Node::Look(Look::ALWAYS),
                }
            }
        };
        self.push(node)
    }

    fn push(&mut self, node: Node) -> NodeId {
        let of = |id: &NodeId| self.nodes[id.index()].1;
        let nullable = match &node {
            Node::Set(_) => Look::NEVER,
            Node::Look(look) => *look,
            Node::Seq(first, rest) => of(first) & of(rest),
            Node::Alt(parts) => parts.iter().map(of).fold(Look::NEVER, |a, b| a | b),
            Node::Repeat(Iterations { min: 0, .. }) => Look::ALWAYS,
            Node::Repeat(Iterations { body, .. }) | Node::Rec(_, body) => of(body),
        };
        self.nodes.push((node, nullable));
        NodeId::new(self.nodes.len() - 1)
    }

    fn at<'a>(&'a self, context: Context, budget: &'a mut Budget) -> Walk<'a> {
        Walk {
            nodes: &self.nodes,
            context,
            budget,
        }
    }
}

impl Policy for Posix {
    type State = Derivative;

    fn start(&self) -> Derivative {
        let whole = Part::Seq(vec![Part::One(0)], Rest::Node(self.root));
        Derivative(Rc::new([whole]))
    }

    fn step(
        &self,
        state: &Derivative,
        context: Context,
        class: ClassId,
        budget: &mut Budget,
    ) -> Result<(Derivative, Vec<Origin>), TooLarge> {
        let mut parts = Vec::new();
        self.at(context, budget).der(&state.0, class, &mut parts)?;
        let mut simp = Simp::default();
        let parts = simp.keep_first(parts, 0);
        Ok((Derivative(parts.into()), simp.origins))
    }

    fn finish(
        &self,
        state: &Derivative,
        context: Context,
        budget: &mut Budget,
    ) -> Result<Option<Origin>, TooLarge> {
        self.at(context, budget).mkeps(&state.0)
    }
}

/// Computes `der` and `mkeps` between one pair of neighbours.
struct Walk<'a> {
    nodes: &'a [(Node, Look)],
    context: Context,
    budget: &'a mut Budget,
}

impl Walk<'_> {
    fn nullable(&self, rest: Rest) -> bool {
        match rest {
            Rest::Close(_) | Rest::Iterations(Iterations { min: 0, .. }) => true,
            Rest::Node(node) | Rest::Iterations(Iterations { body: node, .. }) => {
                self.context.satisfies(self.nodes[node.index()].1)
            }
        }
    }

    /// The preferred position from which `parts` match the empty string, and the marks that the
    /// empty match passes.
    fn mkeps(&mut self, parts: &[Part<usize>]) -> Result<Option<Origin>, TooLarge> {
        for part in parts {
            self.budget.spend(1)?;
            match *part {
                Part::One(position) => {
                    let marks = Vec::new();
                    return Ok(Some(Origin { position, marks }));
                }
                Part::Seq(ref first, rest) if self.nullable(rest) => {
                    if let Some(mut origin) = self.mkeps(first)? {
                        self.pass(rest, &mut origin.marks)?;
                        return Ok(Some(origin));
                    }
                }
                Part::Seq(..) => {}
            }
        }
        Ok(None)
    }

    /// Adds the marks of the empty match of `rest`, which is nullable.
    fn pass(&mut self, mut rest: Rest, marks: &mut Vec<Mark>) -> Result<(), TooLarge> {
        loop {
            self.budget.spend(1)?;
            rest = match rest {
                Rest::Close(slot) => {
                    marks.push(Mark::Close(slot));
                    return Ok(());
                }
                Rest::Iterations(Iterations { min: 0, .. }) => return Ok(()),
                Rest::Iterations(iterations) => {
                    self.pass(Rest::Node(iterations.body), marks)?;
                    Rest::Iterations(iterations.less_one())
                }
                Rest::Node(node) => match self.nodes[node.index()].0 {
                    Node::Set(_) | Node::Look(_) => return Ok(()),
                    Node::Repeat(iterations) => Rest::Iterations(iterations),
                    Node::Seq(first, second) => {
                        self.pass(Rest::Node(first), marks)?;
                        Rest::Node(second)
                    }
                    Node::Alt(ref parts) => {
                        let mut parts = parts.iter().map(|&part| Rest::Node(part));
                        match parts.find(|&part| self.nullable(part)) {
                            Some(leftmost) => leftmost,
                            None => return Ok(()),
                        }
                    }
                    Node::Rec(slot, body) => {
                        marks.push(Mark::Open(slot));
                        self.pass(Rest::Node(body), marks)?;
                        Rest::Close(slot)
                    }
                },
            }
        }
    }

    /// Adds the alternatives of the derivative of `parts` to `out`.
    fn der(
        &mut self,
        parts: &[Part<usize>],
        class: ClassId,
        out: &mut Vec<Part<Origin>>,
    ) -> Result<(), TooLarge> {
        for part in parts {
            if let Part::Seq(ref first, rest) = *part {
                let mut inner = Vec::new();
                self.der(first, class, &mut inner)?;
                self.seq(inner, rest, out)?;
                if let Some(origin) = self.mkeps(first)? {
                    self.enter(rest, origin, class, out)?;
                }
            }
        }
        Ok(())
    }

    /// Adds the alternatives of the derivative of `rest`, which is reached by `origin`.
    fn enter(
        &mut self,
        mut rest: Rest,
        mut origin: Origin,
        class: ClassId,
        out: &mut Vec<Part<Origin>>,
    ) -> Result<(), TooLarge> {
        loop {
            self.budget.spend(3 + origin.marks.len() / 8)?;
            // The part that may consume the symbol, what follows that part, and whether the part
            // may match the empty string instead.
            let (first, then, optional) = match rest {
                Rest::Close(_) | Rest::Iterations(Iterations { max: Some(0), .. }) => return Ok(()),
                Rest::Iterations(iterations) => (
                    iterations.body,
                    Rest::Iterations(iterations.less_one()),
                    iterations.min > 0,
                ),
                Rest::Node(node) => match self.nodes[node.index()].0 {
                    Node::Set(ref classes) if classes.binary_search(&class).is_ok() => {
                        out.push(Part::One(origin));
                        return Ok(());
                    }
                    Node::Set(_) | Node::Look(_) => return Ok(()),
                    Node::Alt(ref parts) => {
                        let mut parts = parts.iter().map(|&part| Rest::Node(part));
                        return parts.try_for_each(|p| self.enter(p, origin.clone(), class, out));
                    }
                    Node::Repeat(iterations) => {
                        rest = Rest::Iterations(iterations);
                        continue;
                    }
                    Node::Seq(first, second) => (first, Rest::Node(second), true),
                    Node::Rec(slot, body) => {
                        origin.marks.push(Mark::Open(slot));
                        (body, Rest::Close(slot), false)
                    }
                },
            };
            let first = Rest::Node(first);
            let mut inner = Vec::new();
            self.enter(first, origin.clone(), class, &mut inner)?;
            self.seq(inner, then, out)?;
            if !optional || !self.nullable(first) {
                return Ok(());
            }
            self.pass(first, &mut origin.marks)?;
            rest = then;
        }
    }

    /// Adds `first` followed by `rest` to `out`, unless `first` has no alternative left. Keeping a part
    /// allocates, so it is charged more of the budget than dropping one.
    fn seq(
        &mut self,
        first: Vec<Part<Origin>>,
        rest: Rest,
        out: &mut Vec<Part<Origin>>,
    ) -> Result<(), TooLarge> {
        if first.is_empty() {
            return self.budget.spend(2);
        }
        out.push(Part::Seq(first, rest));
        self.budget.spend(30)
    }
}

/// Drops each position that has the continuation of an earlier one, and numbers the others.
#[derive(Default)]
struct Simp {
    /// Numbers the continuations from 1. A key is the enclosing continuation and one more `Rest`,
    /// or `None` at a position.
    continuations: FxHashMap<(usize, Option<Rest>), usize>,
    origins: Vec<Origin>,
}

impl Simp {
    /// `enclosing` is the number of the continuation that all of `parts` share, or 0 at the root.
    fn keep_first(&mut self, parts: Vec<Part<Origin>>, enclosing: usize) -> Vec<Part<usize>> {
        let mut kept = Vec::new();
        for part in parts {
            let new = self.continuations.len() + 1;
            match part {
                Part::One(origin) => {
                    if *self.continuations.entry((enclosing, None)).or_insert(new) == new {
                        kept.push(Part::One(self.origins.len()));
                        self.origins.push(origin);
                    }
                }
                Part::Seq(first, rest) => {
                    let continuation = *self
                        .continuations
                        .entry((enclosing, Some(rest)))
                        .or_insert(new);
                    let first = self.keep_first(first, continuation);
                    if !first.is_empty() {
                        kept.push(Part::Seq(first, rest));
                    }
                }
            }
        }
        kept
    }
}
