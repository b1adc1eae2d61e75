//! The passes from a grammar to its minimal automaton.

use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, build};
use crate::grammar::Grammar;
use crate::ids::{RuleId, StateId};
use crate::limits::Budget;

/// A grammar's automaton, and what it shows about the rules.
#[derive(Clone, Debug)]
pub struct LexerDfa {
    /// The classes that the automaton reads.
    pub alphabet: Alphabet,
    /// The minimal automaton.
    pub dfa: Dfa,
    /// Each pair of rules where one takes a text from the other, shortest texts first.
    pub overlaps: Vec<Overlap>,
    /// The rules that give no token, in order.
    pub defects: Vec<(RuleId, RuleDefect)>,
}

/// Two rules that match the same text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overlap {
    /// The rule that gets the text, if its look-ahead holds.
    pub winner: RuleId,
    /// The rule that does not.
    pub loser: RuleId,
    /// A shortest such text.
    pub example: Vec<u8>,
}

/// Why a rule gives no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleDefect {
    /// It matches the empty string, and is left out of the automaton.
    MatchesEmpty,
    /// It matches no text at all.
    MatchesNothing,
    /// Other rules take all that it matches. The overlaps name them.
    Shadowed,
}

/// An automaton grew past its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateLimitExceeded {
    /// The rule that is most to blame.
    pub rule: RuleId,
}

impl LexerDfa {
    /// Builds the automaton of `grammar`.
    pub fn new(grammar: &Grammar) -> Result<Self, StateLimitExceeded> {
        Self::within(grammar, &mut Budget::new(grammar.max_states))
    }

    /// An automaton that matches nothing in each mode of `grammar`.
    pub fn without_rules(grammar: &Grammar) -> Self {
        let alphabet = Alphabet::new(grammar.unit, []);
        let mut dfa = Dfa::new(alphabet.count());
        dfa.starts = vec![[StateId::DEAD; 6]; grammar.modes];
        Self {
            alphabet,
            dfa,
            overlaps: Vec::new(),
            defects: Vec::new(),
        }
    }

    /// Builds it out of a budget that further automata will share.
    pub fn within(grammar: &Grammar, budget: &mut Budget) -> Result<Self, StateLimitExceeded> {
        let alphabet = Alphabet::within(grammar.unit, grammar.regexes(), budget).map_err(|_| {
            let size = |&rule: &usize| grammar.rules[rule].regex.size();
            let largest = (0..grammar.rules.len()).max_by_key(size);
            StateLimitExceeded {
                rule: RuleId::new(largest.unwrap_or(0)),
            }
        })?;
        let derived = build::build(grammar, &alphabet, budget)?;
        let (dfa, live) = derived.dfa.minimize();

        let mut defects = vec![Some(RuleDefect::MatchesNothing); grammar.rules.len()];
        for rule in &derived.empty {
            defects[rule.index()] = Some(RuleDefect::MatchesEmpty);
        }
        for overlap in &derived.overlaps {
            defects[overlap.loser.index()] = Some(RuleDefect::Shadowed);
        }
        for (rule, state) in &derived.chances {
            if live[state.index()] {
                defects[rule.index()] = None;
            }
        }
        let defects = defects.into_iter().enumerate();
        Ok(Self {
            alphabet,
            dfa,
            overlaps: derived.overlaps,
            defects: defects
                .filter_map(|(rule, defect)| Some((RuleId::new(rule), defect?)))
                .collect(),
        })
    }
}
