//! Parses the text of a pattern and lowers it to a [`Regex`].
//!
//! [`Pattern::parse`] checks the syntax. [`Scope::lower`] then applies flags and expands
//! subpatterns: with `digit = [0-9]`, `(?i)x(?&digit)+` becomes `[Xx][0-9]+`.
//!
//! A `Regex` keeps the shape that was written, because POSIX values depend on that shape. It nests
//! no deeper than [`MAX_NESTING`](crate::limits::MAX_NESTING), so walks over it may recurse.

mod class;
mod error;
mod excerpt;
mod fold;
mod leaf;
mod look;
mod lower;
mod nearest;
mod pattern;
mod scope;
mod set;
mod sites;
mod utf8;

use std::rc::Rc;

pub use error::{Help, SyntaxError};
pub use excerpt::Excerpt;
pub use look::{Look, Neighbour};
pub use nearest::nearest;
pub use pattern::{Pattern, Spelling};
pub use scope::Scope;
pub use set::{SymbolSet, Unit};
pub use sites::Assertions;

/// A regex with its flags applied and its subpatterns expanded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Regex {
    /// The empty string.
    Empty,
    /// One symbol of a set.
    Set(SymbolSet),
    /// An assertion about the symbols on both sides.
    Look(Look),
    /// A concatenation, which associates to the right.
    Concat(Vec<Regex>),
    /// An alternation, which associates to the right. `r?` is `r|ε`.
    Alt(Vec<Regex>),
    /// `min` iterations that may be empty, then non-empty iterations, up to `max` in all.
    Repeat {
        /// What is repeated.
        body: Box<Regex>,
        /// The minimum number of iterations.
        min: u32,
        /// The maximum number of iterations, if there is one.
        max: Option<u32>,
        /// Whether more iterations are preferred, or fewer.
        greed: Greed,
    },
    /// A named capture group.
    Record {
        /// The name of the group, and of the field that it fills.
        name: Rc<str>,
        /// The regex inside the group.
        body: Box<Regex>,
    },
}

/// Whether a repeat prefers more iterations or fewer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Greed {
    /// `r*`
    Greedy,
    /// `r*?`
    Lazy,
}

impl Regex {
    /// Parses a pattern that has no subpatterns, with assertions allowed anywhere.
    pub fn parse(text: &str, unit: Unit) -> Result<Self, SyntaxError> {
        Scope::new(unit).lower(
            &Pattern::without_subpatterns(text, Spelling::Text)?,
            Case::Sensitive,
            Assertions::Anywhere,
        )
    }

    /// The direct subexpressions.
    pub fn children(&self) -> &[Regex] {
        match self {
            Self::Empty | Self::Set(_) | Self::Look(_) => &[],
            Self::Concat(parts) | Self::Alt(parts) => parts,
            Self::Repeat { body, .. } | Self::Record { body, .. } => std::slice::from_ref(body),
        }
    }

    /// Calls `visit` on every node, parents first, left to right.
    pub fn walk<'r>(&'r self, visit: &mut dyn FnMut(&'r Regex)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        1 + self.children().iter().map(Self::size).sum::<usize>()
    }

    /// Whether `test` holds for this node or any below it.
    fn any(&self, test: fn(&Regex) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.any(test))
    }

    /// Whether the regex contains a lazy repeat.
    pub fn is_lazy(&self) -> bool {
        self.any(|node| matches!(node, Self::Repeat { greed, .. } if *greed == Greed::Lazy))
    }

    /// Whether the regex contains a named group.
    pub fn has_records(&self) -> bool {
        self.any(|node| matches!(node, Self::Record { .. }))
    }

    /// Whether the regex contains an assertion.
    pub fn has_assertions(&self) -> bool {
        self.any(|node| matches!(node, Self::Look(_)))
    }

    /// Whether the regex contains anything that consumes a symbol.
    pub fn consumes(&self) -> bool {
        self.any(|node| matches!(node, Self::Set(_)))
    }

    /// The same regex with its records as plain groups and its repeats greedy.
    pub fn plain(self) -> Self {
        let all = |parts: Vec<Self>| parts.into_iter().map(Self::plain).collect();
        match self {
            Self::Empty | Self::Set(_) | Self::Look(_) => self,
            Self::Concat(parts) => Self::Concat(all(parts)),
            Self::Alt(parts) => Self::Alt(all(parts)),
            Self::Repeat { body, min, max, .. } => Self::Repeat {
                body: Box::new(body.plain()),
                min,
                max,
                greed: Greed::Greedy,
            },
            Self::Record { body, .. } => body.plain(),
        }
    }
}

/// Whether letters match in either case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// As written.
    Sensitive,
    /// With simple case folding.
    Ignored,
}
