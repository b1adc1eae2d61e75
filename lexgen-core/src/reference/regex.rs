//! Regexes as trees. Every operator is built by `Regex::new`, which enforces the limits.

use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use super::{Error, nullable};

/// How deep a regex may nest. Sequences and alternatives nest to the right, so `abc` has depth 3.
pub const MAX_DEPTH: usize = 1_000;
/// How large a regex may be, as [`Regex::size`] counts.
pub const MAX_SIZE: usize = 200_000;

/// A regex, in the shape in which it was built. It is cheap to clone.
///
/// It prints in the notation of the equations: `0`, `1`, `r·s`, `r + s`, `r*` and `(x:r)`. A
/// character that is not a letter is quoted, and a long class is cut short.
///
/// The constructors that return a `Result` fail past [`MAX_DEPTH`] or [`MAX_SIZE`].
///
/// ```
/// use lexgen_core::reference::Regex;
///
/// assert_eq!(Regex::parse("ab?")?.to_string(), "a·(b + 1)");
/// # Ok::<(), lexgen_core::reference::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Regex(Arc<Node>);

#[derive(PartialEq, Eq)]
struct Node {
    /// The first field, so that comparing unequal trees nearly always stops at the root.
    hash: u64,
    depth: usize,
    size: usize,
    kind: Kind,
}

/// The outermost operator of a [`Regex`].
///
/// ```
/// use lexgen_core::reference::{Kind, Regex};
///
/// assert_eq!(*Regex::parse("a*")?.kind(), Kind::Star(Regex::char('a')));
/// # Ok::<(), lexgen_core::reference::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// `0` matches nothing.
    Zero,
    /// `1` matches the empty string.
    One,
    /// One character.
    Char(char),
    /// One character from any of the ranges.
    Class(Vec<RangeInclusive<char>>),
    /// `r1 + r2`
    Alt(Regex, Regex),
    /// `r1·r2`
    Seq(Regex, Regex),
    /// `r*`
    Star(Regex),
    /// `r{n,m}`: `n` iterations that may be empty, then at most `m - n` that may not.
    Repeat(Regex, u32, Option<u32>),
    /// `(x:r)`, a record.
    Rec(Arc<str>, Regex),
}

impl Regex {
    /// `0`, which matches nothing.
    pub fn zero() -> Self {
        Self::node(Kind::Zero, 1, 1)
    }

    /// `1`, which matches the empty string.
    pub fn one() -> Self {
        Self::node(Kind::One, 1, 1)
    }

    /// The character `c`.
    pub fn char(c: char) -> Self {
        Self::node(Kind::Char(c), 1, 1)
    }

    /// One character from any of `ranges`.
    pub fn class(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        Self::node(Kind::Class(ranges.into_iter().collect()), 1, 1)
    }

    /// `r1 + r2`
    pub fn alt(r1: Self, r2: Self) -> Result<Self, Error> {
        let (depth, size) = (r1.depth().max(r2.depth()), r1.size() + r2.size());
        Self::new(Kind::Alt(r1, r2), depth, size)
    }

    /// `r1·r2`
    pub fn seq(r1: Self, r2: Self) -> Result<Self, Error> {
        let (depth, size) = (r1.depth().max(r2.depth()), r1.size() + r2.size());
        Self::new(Kind::Seq(r1, r2), depth, size)
    }

    /// `r*`
    pub fn star(r: Self) -> Result<Self, Error> {
        let (depth, size) = (r.depth(), r.size());
        Self::new(Kind::Star(r), depth, size)
    }

    /// `r{min,max}`, or `r{min,}` with no `max`. Its value is a [`Stars`](super::Value::Stars).
    /// It is an error if `min` is above `max`.
    pub fn repeat(r: Self, min: u32, max: Option<u32>) -> Result<Self, Error> {
        if max.is_some_and(|max| min > max) {
            return Err(Error::MinAboveMax);
        }
        let copies = if nullable(&r) { min.max(1) } else { 1 };
        let (depth, size) = (r.depth(), r.size().saturating_mul(copies as usize));
        Self::new(Kind::Repeat(r, min, max), depth, size)
    }

    /// `(name:r)`
    pub fn rec(name: &str, r: Self) -> Result<Self, Error> {
        let (depth, size) = (r.depth(), r.size());
        Self::new(Kind::Rec(name.into(), r), depth, size)
    }

    /// The outermost operator.
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The number of nodes on the longest path from the root to a leaf.
    pub fn depth(&self) -> usize {
        self.0.depth
    }

    /// The number of nodes. In `r{n,m}` a nullable `r` counts `n` times, since
    /// [`mkeps`](super::mkeps) writes those iterations out.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// An operator over operands that have this depth and size together.
    fn new(kind: Kind, depth: usize, size: usize) -> Result<Self, Error> {
        if depth >= MAX_DEPTH {
            return Err(Error::TooDeep);
        }
        if size >= MAX_SIZE {
            return Err(Error::TooLarge);
        }
        Ok(Self::node(kind, depth + 1, size + 1))
    }

    fn node(kind: Kind, depth: usize, size: usize) -> Self {
        Self(Arc::new(Node {
            hash: FxBuildHasher.hash_one(&kind),
            depth,
            size,
            kind,
        }))
    }
}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}
