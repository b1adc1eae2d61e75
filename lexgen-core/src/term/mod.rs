//! Hash-consed regex terms, from which the token DFA is built.
//!
//! A term only describes a language. Unlike a [`Regex`] it has no named groups and does not keep
//! the shape that was written, and it adds intersection and complement. The smart constructors
//! normalise terms, so that a regex has finitely many distinct derivatives:
//!
//! - A `Seq` nests to the right, and neither side is `VOID` or `EPSILON`.
//! - An `Alt` or an `And` is flat, sorted and without duplicates, and has at least two members.
//! - Alternatives that differ only in a leading counted repeat are merged if their counts overlap
//!   or touch: `a{1,2}b | a{3,5}b` is `a{1,5}b`.

mod der;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::alphabet::Alphabet;
use crate::ids::{ClassId, id};
use crate::syntax::{Look, Neighbour, Regex};

pub(crate) use der::Row;

id!(pub(crate) TermId);

impl TermId {
    /// Matches nothing.
    pub const VOID: Self = Self(0);
    /// Matches the empty string.
    pub const EPSILON: Self = Self(1);
    /// Matches everything.
    pub const ALL: Self = Self(2);
}

/// The upper bound of an unbounded repeat.
const UNBOUNDED: u32 = u32::MAX;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Node {
    Set(Rc<[ClassId]>),
    Look(Look),
    Seq(TermId, TermId),
    Alt(Rc<[TermId]>),
    And(Rc<[TermId]>),
    Not(TermId),
    Repeat(TermId, u32, u32),
}

struct Term {
    node: Node,
    nullable: Look,
    looks_behind: bool,
    /// The cached derivatives. Those of a term that looks behind are in `Terms::rows_after`.
    row: Option<Row>,
}

/// The arena that holds the terms of one grammar. Equal terms have equal ids.
pub(crate) struct Terms<'a> {
    alphabet: &'a Alphabet,
    terms: Vec<Term>,
    ids: FxHashMap<Node, TermId>,
    /// Caches the right-nested form of `Seq(a, b)` where `a` is itself a `Seq`.
    nested: FxHashMap<(TermId, TermId), TermId>,
    rows_after: FxHashMap<(TermId, Neighbour), Row>,
    /// Work done and not yet charged to a budget.
    work: usize,
}

/// The work of one look-up in a hash table.
const LOOKUP: usize = 10;

impl<'a> Terms<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let mut terms = Self {
            alphabet,
            terms: Vec::new(),
            ids: FxHashMap::default(),
            nested: FxHashMap::default(),
            rows_after: FxHashMap::default(),
            work: 0,
        };
        terms.intern(Node::Look(Look::NEVER));
        terms.intern(Node::Look(Look::ALWAYS));
        terms.intern(Node::Not(TermId::VOID));
        terms
    }

    /// The pairs of neighbours between which `term` matches the empty string.
    #[inline(always)]
    pub fn nullable(&self, term: TermId) -> Look {
        self.terms[term.index()].nullable
    }

    /// Whether `term` holds an assertion on the symbol before it.
    #[inline(always)]
    pub fn looks_behind(&self, term: TermId) -> bool {
        self.terms[term.index()].looks_behind
    }

    #[inline(always)]
    fn node(&self, term: TermId) -> &Node {
        &self.terms[term.index()].node
    }

    fn intern(&mut self, node: Node) -> TermId {
        self.work += LOOKUP;
        if let Some(&id) = self.ids.get(&node) {
            return id;
        }
        self.work += 2 * LOOKUP;
        let (nullable, looks_behind) = self.properties(&node);
        let id = TermId::new(self.terms.len());
        self.ids.insert(node.clone(), id);
        self.terms.push(Term {
            node,
            nullable,
            looks_behind,
            row: None,
        });
        id
    }

    fn properties(&self, node: &Node) -> (Look, bool) {
        let fold = |parts: &[TermId], join: fn(Look, Look) -> Look, unit: Look| {
            parts
                .iter()
                .fold((unit, false), |(nullable, behind), &part| {
                    let behind = behind || self.looks_behind(part);
                    (join(nullable, self.nullable(part)), behind)
                })
        };
        match *node {
            Node::Set(_) => (Look::NEVER, false),
            Node::Look(look) => (look, look != look.given(Neighbour::Other)),
            Node::Seq(a, b) => fold(&[a, b], |a, b| a & b, Look::ALWAYS),
            Node::Alt(ref parts) => fold(parts, |a, b| a | b, Look::NEVER),
            Node::And(ref parts) => fold(parts, |a, b| a & b, Look::ALWAYS),
            Node::Not(a) => (!self.nullable(a), self.looks_behind(a)),
            Node::Repeat(a, 0, _) => (Look::ALWAYS, self.looks_behind(a)),
            Node::Repeat(a, ..) => (self.nullable(a), self.looks_behind(a)),
        }
    }

    /// The term for the language of `regex`.
    pub fn of(&mut self, regex: &Regex) -> TermId {
        match regex {
            Regex::Empty => TermId::EPSILON,
            Regex::Set(set) => match self.alphabet.members(set) {
                classes if classes.is_empty() => TermId::VOID,
                classes => self.intern(Node::Set(classes.clone())),
            },
            Regex::Look(look) => self.look(*look),
            Regex::Concat(parts) => parts.iter().rfold(TermId::EPSILON, |rest, part| {
                let first = self.of(part);
                self.seq(first, rest)
            }),
            Regex::Alt(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.of(part)).collect();
                self.alt(&parts)
            }
            Regex::Repeat { body, min, max, .. } => {
                let body = self.of(body);
                self.repeat(body, *min, max.unwrap_or(UNBOUNDED))
            }
            Regex::Record { body, .. } => self.of(body),
        }
    }

    pub fn look(&mut self, look: Look) -> TermId {
        self.intern(Node::Look(look))
    }

    pub fn seq(&mut self, mut first: TermId, rest: TermId) -> TermId {
        match (first, rest) {
            (TermId::VOID, _) | (_, TermId::VOID) => return TermId::VOID,
            (TermId::EPSILON, only) | (only, TermId::EPSILON) => return only,
            _ => {}
        }
        let mut spine = Vec::new();
        let mut result = loop {
            let Node::Seq(head, tail) = *self.node(first) else {
                break self.intern(Node::Seq(first, rest));
            };
            self.work += 2 * LOOKUP;
            if let Some(&known) = self.nested.get(&(first, rest)) {
                break known;
            }
            spine.push((first, head));
            first = tail;
        };
        while let Some((whole, head)) = spine.pop() {
            result = self.intern(Node::Seq(head, result));
            self.nested.insert((whole, rest), result);
        }
        result
    }

    /// The first factor of `term`, and the rest.
    #[inline(always)]
    fn split(&self, term: TermId) -> (TermId, TermId) {
        match *self.node(term) {
            Node::Seq(head, tail) => (head, tail),
            _ => (term, TermId::EPSILON),
        }
    }

    fn repeat(&mut self, body: TermId, min: u32, max: u32) -> TermId {
        match body {
            _ if max == 0 => TermId::EPSILON,
            TermId::VOID if min == 0 => TermId::EPSILON,
            TermId::VOID | TermId::EPSILON => body,
            _ if self.nullable(body) == Look::ALWAYS => self.intern(Node::Repeat(body, 0, max)),
            _ => self.intern(Node::Repeat(body, min, max)),
        }
    }

    pub fn alt(&mut self, parts: &[TermId]) -> TermId {
        if let [only] = *parts {
            return only;
        }
        let mut flat = Vec::with_capacity(parts.len());
        for &part in parts {
            match self.node(part) {
                _ if part == TermId::ALL => return TermId::ALL,
                _ if part == TermId::VOID => {}
                Node::Alt(inner) => flat.extend_from_slice(inner),
                _ => flat.push(part),
            }
        }
        self.merge_counters(&mut flat);
        self.set_of(flat, Node::Alt, TermId::VOID)
    }

    /// Merges `r{a,b} t | r{c,d} t` into one alternative if the two ranges overlap or touch.
    fn merge_counters(&mut self, parts: &mut Vec<TermId>) {
        let mut counted = Vec::new();
        parts.retain(|&part| {
            let (head, tail) = self.split(part);
            let Node::Repeat(body, min, max) = *self.node(head) else {
                return true;
            };
            counted.push(((body, tail), min, max, Some(part)));
            false
        });
        self.work += sorting(counted.len());
        counted.sort_unstable();
        counted.dedup_by(|next, kept| {
            let meets = next.0 == kept.0 && next.1 <= kept.2.saturating_add(1);
            if meets && next.2 > kept.2 {
                (kept.2, kept.3) = (next.2, None);
            }
            meets
        });
        for ((body, tail), min, max, unchanged) in counted {
            parts.push(unchanged.unwrap_or_else(|| {
                let head = self.repeat(body, min, max);
                self.seq(head, tail)
            }));
        }
    }

    pub fn and(&mut self, parts: &[TermId]) -> TermId {
        let mut flat = Vec::with_capacity(parts.len());
        for &part in parts {
            match self.node(part) {
                _ if part == TermId::VOID => return TermId::VOID,
                _ if part == TermId::ALL => {}
                Node::And(inner) => flat.extend_from_slice(inner),
                _ => flat.push(part),
            }
        }
        self.set_of(flat, Node::And, TermId::ALL)
    }

    fn set_of(
        &mut self,
        mut parts: Vec<TermId>,
        node: fn(Rc<[TermId]>) -> Node,
        identity: TermId,
    ) -> TermId {
        self.work += sorting(parts.len());
        parts.sort_unstable();
        parts.dedup();
        match *parts {
            [] => identity,
            [only] => only,
            _ => self.intern(node(parts.into())),
        }
    }

    pub fn not(&mut self, term: TermId) -> TermId {
        match *self.node(term) {
            Node::Not(inner) => inner,
            _ => self.intern(Node::Not(term)),
        }
    }
}

/// The work of sorting `count` items.
fn sorting(count: usize) -> usize {
    count * (count | 1).ilog2() as usize + count
}
