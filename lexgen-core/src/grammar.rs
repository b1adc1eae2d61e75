//! The input of the core: a lexer's rules, with no trace of the syntax that declared them.

use std::cmp::Reverse;

use crate::ids::{ModeId, RuleId};
use crate::limits::DEFAULT_MAX_STATES;
use crate::syntax::{Regex, Unit};

/// A regex with the conditions under which its match is a token.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The text of the token. A regex with a lazy repeat must have no conditions.
    pub regex: Regex,
    /// Further regexes that restrict the token or the text after it.
    pub conditions: Vec<(Condition, Regex)>,
    /// The modes in which the rule is active.
    pub modes: Vec<ModeId>,
    /// Among matches of equal length, the higher priority wins.
    pub priority: i128,
    /// Breaks a tie between equal priorities.
    pub form: Form,
}

/// How the regex of a condition restricts a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// Complement: the token must not match the regex.
    Except,
    /// Intersection: the token must match the regex too.
    And,
    /// Look-ahead: the text after the token must start with a match of the regex.
    FollowedBy,
    /// Negative look-ahead: the text after the token must not start with a match of the regex.
    NotFollowedBy,
}

/// How a rule was written. A literal wins a tie against a regex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// As literal text.
    Literal,
    /// As a regex.
    Regex,
}

impl Rule {
    /// A regex rule of the start mode, with no condition and priority 0.
    pub fn new(regex: Regex) -> Self {
        Self {
            regex,
            conditions: Vec::new(),
            modes: vec![ModeId::MAIN],
            priority: 0,
            form: Form::Regex,
        }
    }
}

/// All the rules of one lexer.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Whether the source is characters or bytes. The regexes must be lowered for this unit.
    pub unit: Unit,
    /// The rules in the order of declaration. A [`RuleId`] indexes them.
    pub rules: Vec<Rule>,
    /// How many modes there are.
    pub modes: usize,
    /// The limit on each automaton's states.
    pub max_states: usize,
}

impl Grammar {
    /// A grammar of one mode, with the default limit.
    pub fn new(unit: Unit, rules: Vec<Rule>) -> Self {
        Self {
            unit,
            rules,
            modes: 1,
            max_states: DEFAULT_MAX_STATES,
        }
    }

    /// The rules in the order in which they win among matches of equal length: by priority, then
    /// literals before regexes, then by declaration.
    pub fn precedence(&self) -> Vec<RuleId> {
        let mut order: Vec<_> = (0..self.rules.len()).map(RuleId::new).collect();
        order.sort_by_key(|id| {
            let rule = &self.rules[id.index()];
            (Reverse(rule.priority), rule.form)
        });
        order
    }

    /// Every regex of every rule.
    pub fn regexes(&self) -> impl Iterator<Item = &Regex> {
        self.rules.iter().flat_map(|rule| {
            std::iter::once(&rule.regex).chain(rule.conditions.iter().map(|(_, regex)| regex))
        })
    }
}
