//! The classical construction of a lexer's DFA: Thompson's NFA, then the subset construction.
//!
//! It uses no derivatives, so it serves as an oracle for the construction that does. The two share
//! only the alphabet and the minimisation. Minimal DFAs are numbered canonically, so [`compare`]
//! can test them for equality.

mod nfa;
mod subset;
mod thompson;

use std::fmt;

pub use nfa::{Edge, Nfa, Node, NodeId};

use crate::dfa::Dfa;
use crate::grammar::Grammar;
use crate::ids::{RuleId, StateId};
use crate::lexer_dfa::LexerDfa;
use crate::limits::{Budget, TooLarge};

/// A feature of a rule that Thompson's construction cannot express.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// An assertion, such as `^`, `$` or `\b`.
    Assertion,
    /// A lazy repeat, such as `*?`.
    LazyRepeat,
    /// Complement or intersection.
    SetOperation,
    /// Positive or negative look-ahead.
    LookAhead,
}

/// Why the classical construction gives no DFA, or a different one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// This rule has a feature that an NFA cannot express.
    Inexpressible(RuleId, Feature),
    /// An automaton outgrew its budget.
    TooLarge,
    /// The two minimal automata differ, first in this state.
    Differ(StateId),
}

impl From<TooLarge> for Error {
    fn from(_: TooLarge) -> Self {
        Self::TooLarge
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Assertion => "an assertion",
            Self::LazyRepeat => "a lazy repeat",
            Self::SetOperation => "`except` or `and`",
            Self::LookAhead => "look-ahead",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inexpressible(rule, feature) => write!(
                f,
                "rule {} uses {feature}, which Thompson's construction cannot express",
                rule.index() + 1
            ),
            Self::TooLarge => f.write_str("the automaton is past the limit on its size"),
            Self::Differ(state) => write!(
                f,
                "the minimal automata from subsets and from derivatives differ in state {}",
                state.index()
            ),
        }
    }
}

impl std::error::Error for Error {}

/// The number of states at each stage, when both constructions agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Agreement {
    /// Thompson's NFA.
    pub nfa: usize,
    /// The DFA of its subsets.
    pub subsets: usize,
    /// The minimal DFA, which is the same for both.
    pub minimal: usize,
}

/// Builds the minimal DFA of `grammar` by both constructions, and checks that the results are equal
/// state for state. Each construction gets the grammar's whole budget.
pub fn compare(grammar: &Grammar) -> Result<Agreement, Error> {
    let mut budget = Budget::new(grammar.max_states);
    let nfa = Nfa::within(grammar, &mut budget)?;
    let derived = LexerDfa::new(grammar).map_err(|_| Error::TooLarge)?;
    let subsets = nfa.determinize(&derived.alphabet, &mut budget)?;
    let (minimal, _) = subsets.minimize();
    match first_difference(&minimal, &derived.dfa) {
        Some(state) => Err(Error::Differ(state)),
        None => Ok(Agreement {
            nfa: nfa.count(),
            subsets: subsets.count(),
            minimal: minimal.count(),
        }),
    }
}

/// The first start state that differs between `a` and `b`, or else the first state that does.
fn first_difference(a: &Dfa, b: &Dfa) -> Option<StateId> {
    if a == b {
        return None;
    }
    let starts = a.starts.iter().flatten().zip(b.starts.iter().flatten());
    let start = starts.filter(|(a, b)| a != b).map(|(a, _)| *a).next();
    let shared = StateId::new(a.count().min(b.count()));
    let differs = |&s: &StateId| s == shared || a.row(s) != b.row(s) || a.label(s) != b.label(s);
    Some(start.or_else(|| a.states().find(differs)).unwrap_or(shared))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::Rule;
    use crate::syntax::{Regex, Unit};

    fn dfa(text: &str) -> Dfa {
        let rule = Rule::new(Regex::parse(text, Unit::Char).unwrap());
        let grammar = Grammar::new(Unit::Char, vec![rule]);
        LexerDfa::new(&grammar).unwrap().dfa
    }

    #[test]
    fn automata_differ_where_a_label_or_a_transition_does() {
        for (a, b, expected) in [
            ("a+", "a*a", None),
            ("aa", "aa?", Some(3)),
            ("aa", "aaa", Some(4)),
            ("aa", "aa+", Some(4)),
        ] {
            let found = first_difference(&dfa(a), &dfa(b));
            assert_eq!(found.map(StateId::index), expected, "{a} and {b}");
        }
    }
}
