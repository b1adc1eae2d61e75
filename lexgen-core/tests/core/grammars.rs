//! Grammars as text, written in a table or generated at random.

use lexgen_core::ModeId;
use lexgen_core::grammar::{Condition, Form, Grammar, Rule};
use lexgen_core::syntax::{Regex, Unit};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::random::{GREEDY, Pieces};

#[derive(Clone, Debug)]
pub struct RuleText {
    pub pattern: String,
    pub conditions: Vec<(Condition, String)>,
    pub modes: Vec<ModeId>,
    pub priority: i128,
    pub form: Form,
}

impl RuleText {
    pub fn new(pattern: &str) -> Self {
        Self {
            pattern: pattern.to_owned(),
            conditions: Vec::new(),
            modes: vec![ModeId::MAIN],
            priority: 0,
            form: Form::Regex,
        }
    }

    pub fn with(mut self, condition: Condition, pattern: &str) -> Self {
        self.conditions.push((condition, pattern.to_owned()));
        self
    }
}

pub const MODES: [ModeId; 2] = [ModeId::MAIN, ModeId::new(1)];

pub fn grammar(unit: Unit, rules: &[RuleText]) -> Grammar {
    let parse = |text: &str| Regex::parse(text, unit).unwrap();
    let rule = |text: &RuleText| Rule {
        tiers: Default::default(),
        may_be_empty: false,
        regex: parse(&text.pattern),
        conditions: text
            .conditions
            .iter()
            .map(|(c, p)| (*c, parse(p)))
            .collect(),
        modes: text.modes.clone(),
        priority: text.priority,
        form: text.form,
    };
    Grammar {
        modes: MODES.len(),
        ..Grammar::new(unit, rules.iter().map(rule).collect())
    }
}

/// Characters of every width, some with the same first byte, and the Kelvin sign that folds to `k`.
pub const UNICODE: Pieces = Pieces {
    leaves: &[
        "a",
        "a",
        "b",
        "ab",
        "k",
        "é",
        "😀",
        "[ab]",
        "[a-é]",
        "[^a]",
        ".",
        r"\p{Cyrillic}",
        r"\s",
        "[\u{D7FF}\u{E000}]",
        "[^\u{D7FF}\u{E000}]",
        "[a&&b]",
        "",
    ],
    repeats: GREEDY,
    groups: &["(?i:", "(?s:", "("],
};

pub const UNICODE_LETTERS: &[&str] = &[
    "a",
    "a",
    "a",
    "a",
    "b",
    "b",
    "b",
    "A",
    "k",
    "\u{212A}",
    "é",
    "É",
    "ü",
    "ж",
    "😀",
    "😁",
    "\n",
    "\u{D7FF}",
    "\u{E000}",
    "\u{10FFFF}",
];

pub const BYTES: Pieces = Pieces {
    leaves: &[
        "a",
        "a",
        "b",
        "ab",
        "k",
        "é",
        "[a-é]",
        ".",
        r"(?-u:\xFF)",
        r"(?-u:\xC3)",
        "(?-u:[^a])",
        r"(?-u:[\x80-\xBF])",
        "",
    ],
    ..UNICODE
};

/// What a random grammar is made of.
#[derive(Clone, Copy)]
pub struct Recipe {
    pub pieces: Pieces,
    /// Each rule gets up to two of these.
    pub conditions: &'static [Condition],
}

impl Recipe {
    pub fn rules(self) -> impl Strategy<Value = Vec<RuleText>> {
        // Most random patterns match the empty string, and such a rule gives no token.
        let pattern = (self.pieces.pattern(3), self.pieces.pattern(1), 0..3);
        let pattern = pattern.prop_map(|(long, short, order)| match order {
            0 => long,
            1 => long + &short,
            _ => short + &long,
        });
        let conditions = match self.conditions {
            [] => Just(Vec::new()).boxed(),
            some => vec((select(some), self.pieces.pattern(2)), 0..3).boxed(),
        };
        let modes = select(vec![&MODES[..], &MODES[..], &MODES[..1], &MODES[1..]]);
        let priority = select(&[0, 0, 0, 0, 1, -1][..]);
        let form = select(&[Form::Regex, Form::Regex, Form::Literal][..]);
        let rule = (pattern, conditions, modes, priority, form);
        let rule = rule.prop_map(|(pattern, conditions, modes, priority, form)| RuleText {
            pattern,
            conditions,
            modes: modes.to_vec(),
            priority,
            form,
        });
        vec(rule, 1..5)
    }
}

/// Some short texts of `letters`.
pub fn texts<L>(letters: &'static [L]) -> impl Strategy<Value = Vec<Vec<u8>>>
where
    L: AsRef<[u8]> + Clone + std::fmt::Debug,
{
    let bytes = |text: Vec<L>| text.iter().flat_map(L::as_ref).copied().collect();
    vec(vec(select(letters), 0..12).prop_map(bytes), 1..12)
}
