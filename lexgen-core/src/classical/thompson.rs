//! Thompson's construction: each operator joins the automata of its operands with ε-edges.
//!
//! ```text
//! a|b      start --ε--> 1 --a--> 2 --ε--> end
//!          start --ε--> 3 --b--> 4 --ε--> end
//! ```

use super::{Edge, Error, Feature, Nfa, Node, NodeId};
use crate::grammar::{Condition, Grammar, Rule};
use crate::ids::RuleId;
use crate::limits::{Budget, TooLarge};
use crate::syntax::{Regex, SymbolSet};

/// The work of adding a state. A keyword takes two states for each letter, and a Unicode class in a
/// byte grammar takes thousands, so the NFA is bounded by work and not by the limit on a DFA's
/// states.
const WORK_PER_NODE: usize = 20;

impl Nfa {
    /// The automaton of `grammar`, unless a rule is inexpressible or it is too large.
    pub fn new(grammar: &Grammar) -> Result<Self, Error> {
        Self::within(grammar, &mut Budget::new(grammar.max_states))
    }

    pub(super) fn within(grammar: &Grammar, budget: &mut Budget) -> Result<Self, Error> {
        for (index, rule) in grammar.rules.iter().enumerate() {
            if let Some(feature) = Feature::of(rule) {
                return Err(Error::Inexpressible(RuleId::new(index), feature));
            }
        }
        let nfa = Self {
            unit: grammar.unit,
            nodes: vec![Node::default(); grammar.modes],
            starts: (0..grammar.modes).map(NodeId::new).collect(),
            ranks: vec![None; grammar.rules.len()],
        };
        let mut builder = Builder { nfa, budget };
        for (rank, id) in grammar.precedence().into_iter().enumerate() {
            builder.rule(id, &grammar.rules[id.index()], rank)?;
        }
        Ok(builder.nfa)
    }
}

impl Feature {
    /// What keeps `rule` out of an NFA, if anything does.
    pub fn of(rule: &Rule) -> Option<Self> {
        match rule.conditions.first() {
            Some((Condition::Except | Condition::And, _)) => Some(Self::SetOperation),
            Some((Condition::FollowedBy | Condition::NotFollowedBy, _)) => Some(Self::LookAhead),
            None if rule.regex.is_lazy() => Some(Self::LazyRepeat),
            None => rule.regex.has_assertions().then_some(Self::Assertion),
        }
    }
}

/// The NFA of a subexpression. None of its own edges enters `start` or leaves `end`.
#[derive(Clone, Copy)]
struct Fragment {
    start: NodeId,
    end: NodeId,
}

type Built = Result<Fragment, TooLarge>;

struct Builder<'a> {
    nfa: Nfa,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn rule(&mut self, id: RuleId, rule: &Rule, rank: usize) -> Result<(), TooLarge> {
        let Fragment { start, end } = self.regex(&rule.regex)?;
        self.nfa.nodes[end.index()].accepts = Some(id);
        if !self.nfa.closure([start]).contains(&end) {
            self.nfa.ranks[id.index()] = Some(rank);
        }
        for &mode in &rule.modes {
            self.epsilon(self.nfa.start(mode), start);
        }
        Ok(())
    }

    fn regex(&mut self, regex: &Regex) -> Built {
        match regex {
            Regex::Empty => self.basis(None),
            Regex::Set(set) => self.basis(Some(set.clone())),
            Regex::Look(_) => unreachable!("a rule with an assertion is refused"),
            Regex::Alt(parts) => self.union(parts),
            Regex::Concat(parts) => {
                let parts = parts.iter().map(|part| self.regex(part));
                let parts = parts.collect::<Result<Vec<_>, _>>()?;
                self.concatenation(&parts)
            }
            Regex::Repeat { body, min, max, .. } => self.repeat(body, *min, *max),
            Regex::Record { body, .. } => self.regex(body),
        }
    }

    fn basis(&mut self, on: Option<SymbolSet>) -> Built {
        let whole = self.fragment()?;
        self.edge(whole.start, on, whole.end);
        Ok(whole)
    }

    fn union(&mut self, parts: &[Regex]) -> Built {
        let whole = self.fragment()?;
        for part in parts {
            let part = self.regex(part)?;
            self.epsilon(whole.start, part.start);
            self.epsilon(part.end, whole.end);
        }
        Ok(whole)
    }

    fn concatenation(&mut self, parts: &[Fragment]) -> Built {
        let Some((first, last)) = parts.first().zip(parts.last()) else {
            return self.basis(None);
        };
        for pair in parts.windows(2) {
            self.epsilon(pair[0].end, pair[1].start);
        }
        Ok(Fragment {
            start: first.start,
            end: last.end,
        })
    }

    /// Makes a copy of `body` for each iteration. With no `max`, the last copy loops.
    fn repeat(&mut self, body: &Regex, min: u32, max: Option<u32>) -> Built {
        let whole = self.fragment()?;
        let mut reached = whole.start;
        let copies = max.unwrap_or(min.max(1));
        for taken in 0..copies {
            if taken >= min {
                self.epsilon(reached, whole.end);
            }
            let copy = self.regex(body)?;
            self.epsilon(reached, copy.start);
            if max.is_none() && taken + 1 == copies {
                self.epsilon(copy.end, copy.start);
            }
            reached = copy.end;
        }
        self.epsilon(reached, whole.end);
        Ok(whole)
    }

    /// Two new states, not yet joined.
    fn fragment(&mut self) -> Built {
        self.budget.spend(2 * WORK_PER_NODE)?;
        let first = self.nfa.count();
        self.nfa.nodes.resize_with(first + 2, Node::default);
        Ok(Fragment {
            start: NodeId::new(first),
            end: NodeId::new(first + 1),
        })
    }

    fn epsilon(&mut self, source: NodeId, target: NodeId) {
        self.edge(source, None, target);
    }

    fn edge(&mut self, source: NodeId, on: Option<SymbolSet>, target: NodeId) {
        let edges = &mut self.nfa.nodes[source.index()].edges;
        edges.push(Edge { on, target });
    }
}
