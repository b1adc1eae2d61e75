//! The input of the core: a lexer's rules, with no trace of the syntax that declared them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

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
    /// Breaks a tie between equal priorities, mode by mode. The lower tier wins, and a mode that is
    /// not listed has tier 0.
    pub tiers: BTreeMap<ModeId, u32>,
    /// Breaks a tie between equal tiers.
    pub form: Form,
    /// Whether the rule may match the empty string where that depends on the text after it: at the
    /// end of a line or of the input, or under a look-ahead. Any other empty match is a defect.
    pub may_be_empty: bool,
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
            tiers: BTreeMap::new(),
            form: Form::Regex,
            may_be_empty: false,
        }
    }

    /// A key that sorts rules of the given tiers so that the winner of a tie comes first. Rules with
    /// equal keys keep their order of declaration.
    pub fn precedence(&self, tier: u32) -> impl Ord + use<> {
        (Reverse(self.priority), tier, self.form)
    }

    /// The rule's tier in `mode`.
    pub fn tier(&self, mode: ModeId) -> u32 {
        self.tiers.get(&mode).copied().unwrap_or(0)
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

    /// All rules in the order in which they win among matches of equal length, were there no tiers:
    /// by priority, then literals before regexes, then by declaration.
    pub fn precedence(&self) -> Vec<RuleId> {
        let mut order: Vec<_> = (0..self.rules.len()).map(RuleId::new).collect();
        order.sort_by_key(|id| self.rules[id.index()].precedence(0));
        order
    }

    /// For each mode, its rules in the order in which they win among matches of equal length.
    pub fn precedence_by_mode(&self) -> Vec<Vec<RuleId>> {
        let mut orders = vec![Vec::new(); self.modes];
        for (index, rule) in self.rules.iter().enumerate() {
            for mode in &rule.modes {
                orders[mode.index()].push(RuleId::new(index));
            }
        }
        for (mode, order) in orders.iter_mut().enumerate() {
            // A rule may name a mode twice.
            order.dedup();
            order.sort_by_cached_key(|id| {
                let rule = &self.rules[id.index()];
                rule.precedence(rule.tier(ModeId::new(mode)))
            });
        }
        orders
    }

    /// Every regex of every rule.
    pub fn regexes(&self) -> impl Iterator<Item = &Regex> {
        self.rules.iter().flat_map(|rule| {
            std::iter::once(&rule.regex).chain(rule.conditions.iter().map(|(_, regex)| regex))
        })
    }
}
