//! The subpatterns of a grammar, and the cache and the size limit that its patterns share.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::leaf::Flags;
use super::lower::Lowering;
use super::{Assertions, Case, Pattern, Regex, SyntaxError, Unit};
use crate::limits::MAX_TOTAL_NODES;

/// What the patterns of one grammar share.
#[derive(Debug)]
pub struct Scope {
    pub(super) unit: Unit,
    pub(super) subpatterns: BTreeMap<String, Pattern>,
    pub(super) broken: Vec<String>,
    /// Caches each translated leaf with its number of nodes. Translating a class or folding a
    /// letter is slow, and grammars repeat the same ones.
    pub(super) leaves: RefCell<FxHashMap<(String, Flags), (Regex, usize)>>,
    /// The total number of nodes in the patterns lowered so far.
    pub(super) nodes: Cell<usize>,
}

impl Scope {
    /// A scope with no subpatterns.
    pub fn new(unit: Unit) -> Self {
        Self {
            unit,
            subpatterns: BTreeMap::new(),
            broken: Vec::new(),
            leaves: RefCell::default(),
            nodes: Cell::new(0),
        }
    }

    /// Makes `(?&name)` stand for `pattern`.
    pub fn define(&mut self, name: &str, pattern: Pattern) {
        self.subpatterns.insert(name.to_owned(), pattern);
    }

    /// Whether the total is past [`MAX_TOTAL_NODES`], so that every further pattern is refused.
    pub fn is_full(&self) -> bool {
        self.nodes.get() > MAX_TOTAL_NODES
    }

    /// Declares a subpattern that failed to parse. A use of it is then reported as an error in that
    /// subpattern, and not as an unknown name.
    pub fn define_broken(&mut self, name: &str) {
        self.broken.push(name.to_owned());
    }

    /// The regex that `pattern` stands for.
    pub fn lower(
        &self,
        pattern: &Pattern,
        case: Case,
        assertions: Assertions,
    ) -> Result<Regex, SyntaxError> {
        let mut lowering = Lowering::new(self, pattern, case);
        let regex = lowering.lower(&pattern.ast)?;
        lowering.assertions.check(assertions)?;
        Ok(regex)
    }

    /// Checks the subpattern `name` alone, so that its errors are found even if no rule uses it.
    pub fn check(&self, name: &str) -> Result<(), SyntaxError> {
        let Some((name, pattern)) = self.subpatterns.get_key_value(name) else {
            return Ok(());
        };
        let mut lowering = Lowering::new(self, pattern, Case::Sensitive);
        lowering.open.push(name);
        lowering.lower(&pattern.ast).map(drop)
    }
}
