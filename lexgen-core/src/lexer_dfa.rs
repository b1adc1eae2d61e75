//! The passes from a grammar to its minimal DFA: alphabet, derivatives, minimisation.
//!
//! They also find the rules that overlap or can never win. Given `[a-z]+` and then `if`, both as
//! regexes, the result has one [`Overlap`] with the example `if`, and the second rule is
//! [`RuleDefect::Shadowed`].

use crate::alphabet::Alphabet;
use crate::dfa::{Dfa, build};
use crate::grammar::Grammar;
use crate::ids::{ModeId, RuleId, StateId};
use crate::limits::Budget;
use crate::syntax::Neighbour;

/// A grammar's minimal DFA, and what building it showed about the rules.
#[derive(Clone, Debug)]
pub struct LexerDfa {
    /// The equivalence classes of symbols that the DFA reads.
    pub alphabet: Alphabet,
    /// The minimal DFA.
    pub dfa: Dfa,
    /// Each pair of rules that match a common text, ordered by the length of that text.
    pub overlaps: Vec<Overlap>,
    /// The rules that can never produce a token, in the order of declaration.
    pub defects: Vec<(RuleId, RuleDefect)>,
}

/// Two rules that match the same text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overlap {
    /// The rule that gets the text, if its look-ahead holds.
    pub winner: RuleId,
    /// The rule that loses the tie.
    pub loser: RuleId,
    /// A shortest text that both rules match.
    pub example: Vec<u8>,
}

/// Why a rule can never produce a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleDefect {
    /// The rule matches the empty string where it may not, so the DFA leaves it out.
    MatchesEmpty,
    /// The rule's language is empty.
    MatchesNothing,
    /// Rules of higher precedence match every text that this rule matches. The overlaps name them.
    Shadowed,
}

/// An automaton exceeded the limit on its states, or on the work of building it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateLimitExceeded {
    /// The rule that contributed most to the size.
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

    /// The rule of `mode` that matches exactly the ASCII `text` inside a line, whatever follows.
    pub fn sure_match(&self, mode: ModeId, text: &str) -> Option<RuleId> {
        let step = |state, byte: u8| self.dfa.next(state, self.alphabet.class_of(byte.into()));
        let end = text
            .bytes()
            .fold(self.dfa.start(mode, Neighbour::Other), step);
        match self.dfa.label(end).candidates() {
            [only] if only.look_ahead == StateId::HOLDS => Some(only.rule),
            _ => None,
        }
    }

    /// Like [`Self::new`], but spends from a `budget` that further automata share.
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
        for (rule, state) in &derived.win_conditions {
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
