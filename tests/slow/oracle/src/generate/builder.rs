//! A grammar under construction, and how it is written as an enum.

use std::fmt::Write;

use fastrand::Rng;
use lexgen_core::syntax::{Regex, Unit};
use lexgen_core::value::{Occurrence, occurrences};

use crate::Oracle;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Skip,
    Token,
    Regex,
}

pub struct Rule {
    kind: Kind,
    pattern: String,
    keys: String,
}

impl Rule {
    pub fn key(&mut self, key: &str) -> &mut Self {
        self.keys += &format!(", {key}");
        self
    }

    pub fn condition(&mut self, key: &str, pattern: &str) -> &mut Self {
        self.key(&format!("{key} = {pattern:?}"))
    }
}

pub struct Builder {
    pub rng: Rng,
    pub unit: Unit,
    rules: Vec<Rule>,
}

impl Builder {
    pub fn new(mut rng: Rng) -> Self {
        let unit = [Unit::Byte, Unit::Char][usize::from(rng.u8(..4) > 0)];
        let rules = Vec::new();
        Self { rng, unit, rules }
    }

    pub fn one_in(&mut self, count: u32) -> bool {
        self.rng.u32(..count) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    /// From `min` to `max` of `letters`.
    pub fn string(&mut self, letters: &str, min: usize, max: usize) -> String {
        let letters: Vec<_> = letters.chars().collect();
        let length = self.rng.usize(min..=max);
        (0..length).map(|_| self.pick(&letters)).collect()
    }

    pub fn add(&mut self, kind: Kind, pattern: &str) -> &mut Rule {
        let (pattern, keys, index) = (pattern.to_owned(), String::new(), self.rules.len());
        self.rules.push(Rule {
            kind,
            pattern,
            keys,
        });
        &mut self.rules[index]
    }

    /// Adds a rule for one of `patterns`.
    pub fn add_any(&mut self, kind: Kind, patterns: &[&str]) -> &mut Rule {
        let pattern = self.pick(patterns);
        self.add(kind, pattern)
    }

    /// Spreads the rules over two modes, and adds rules that change between them.
    pub fn add_modes(&mut self) {
        // Only the first two modes are inlined, so some grammars have a third.
        let both = self.pick(&["mode(Main, Inner)", "mode(Main, Inner, Last)"]);
        for index in 0..self.rules.len() {
            let modes = self.pick(&["mode = Main", "mode = Inner", both, both]);
            self.rules[index].key(modes);
            if self.one_in(8) {
                let change = self.pick(&["push = Inner", "push = Main", "pop", "switch = Inner"]);
                self.rules[index].key(change);
            }
        }
        self.add(Kind::Token, "{").key("push = Inner, priority = 2");
        let kind = self.pick(&[Kind::Token, Kind::Skip]);
        let back = self.pick(&["pop", "pop", "switch = Main"]);
        self.add(kind, "~").key(both).key("priority = 2").key(back);
        if both.contains("Last") {
            let keys = "push = Last, priority = 2";
            self.add(Kind::Token, "}").key(both).key(keys);
        }
    }

    /// The grammar less its rules that give no token, unless it has other errors.
    pub fn finish(mut self) -> Option<Oracle> {
        // The generator numbers skip rules first.
        self.rules.sort_by_key(|rule| rule.kind != Kind::Skip);
        let mut oracle = Oracle::new(&self.source());
        if !oracle.compiled.errors.is_empty() {
            let checked = &oracle.compiled.checked;
            let mut is_live = vec![false; self.rules.len()];
            for (id, rule) in checked.ids().zip(&checked.rules) {
                is_live[rule.written] = checked
                    .lexer_dfa
                    .defects
                    .iter()
                    .all(|defect| defect.0 != id);
            }
            let mut is_live = is_live.into_iter();
            self.rules.retain(|_| is_live.next() == Some(true));
            oracle = Oracle::new(&self.source());
        }
        let has_tokens = self.rules.iter().any(|rule| rule.kind != Kind::Skip);
        (has_tokens && oracle.compiled.errors.is_empty()).then_some(oracle)
    }

    fn source(&self) -> String {
        let mut head = format!("#[lexer(utf8 = {})]\n", self.unit == Unit::Char);
        let mut body = String::new();
        for (index, rule) in self.rules.iter().enumerate() {
            let arguments = format!("({:?}{})", rule.pattern, rule.keys);
            let written = match rule.kind {
                Kind::Skip => writeln!(head, "#[lexer(skip{arguments})]"),
                Kind::Token => writeln!(body, "    #[token{arguments}] V{index},"),
                Kind::Regex => {
                    let fields = self.fields(&rule.pattern);
                    writeln!(body, "    #[regex{arguments}] V{index}{fields},")
                }
            };
            written.expect("a string takes any text");
        }
        format!("{head}pub enum Token {{\n{body}}}")
    }

    /// A field for each record of `pattern`. Without records, some variants take the whole match.
    fn fields(&self, pattern: &str) -> String {
        if !pattern.contains("(?<") {
            return ["(Span)", "", ""][pattern.len() % 3].to_owned();
        }
        let records = Regex::parse(pattern, self.unit).map(|regex| occurrences(&regex));
        let fields = records.into_iter().flatten().map(|record| match record {
            (name, Occurrence::Once) => format!("{name}: Span, "),
            (name, Occurrence::Optional) => format!("{name}: Option<Span>, "),
            (name, Occurrence::Many) => format!("{name}: Vec<Span>, "),
        });
        format!(" {{ {}}}", fields.collect::<String>())
    }
}
