//! A grammar under construction, and how it is written as an enum.

use fastrand::Rng;
use lexgen_core::syntax::{Regex, Unit};
use lexgen_core::value::{Occurrence, occurrences};

use crate::Oracle;

/// Leaving out a rule can make another one wrong, so the generator is asked up to this many times.
const MAX_ROUNDS: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Skip,
    Reject,
    Token,
    Regex,
    Fallback,
}

pub struct Rule {
    pub kind: Kind,
    pattern: String,
    /// Its keys, each after a comma.
    pub keys: String,
    /// The name of its variant. Rules that share one have no fields.
    pub variant: String,
    /// The fields of its variant, as they are written.
    pub fields: String,
    /// The keys of its variant, if it is that variant's first rule.
    pub variant_keys: Vec<&'static str>,
}

impl Rule {
    pub fn key(&mut self, key: &str) -> &mut Self {
        self.keys += &format!(", {key}");
        self
    }

    pub fn condition(&mut self, key: &str, pattern: &str) -> &mut Self {
        self.key(&format!("{key} = {pattern:?}"))
    }

    /// Makes it a rule of the variant `name`, which has no fields.
    pub fn of_variant(&mut self, name: &str) -> &mut Self {
        (self.variant, self.fields) = (name.to_owned(), String::new());
        self
    }

    pub fn has_variant(&self) -> bool {
        !matches!(self.kind, Kind::Skip | Kind::Reject)
    }

    fn attribute(&self) -> String {
        let Self { pattern, keys, .. } = self;
        match self.kind {
            Kind::Skip => format!("#[lexer(skip({pattern:?}{keys}))]"),
            Kind::Reject => format!(
                "#[lexer(reject({pattern:?}, \"no {}\"{keys}))]",
                self.variant
            ),
            Kind::Token => format!("    #[token({pattern:?}{keys})]"),
            Kind::Regex => format!("    #[regex({pattern:?}{keys})]"),
            Kind::Fallback => format!("    #[lexer(fallback{keys})]"),
        }
    }
}

pub struct Builder {
    pub rng: Rng,
    pub unit: Unit,
    pub rules: Vec<Rule>,
    /// The keys of the enum.
    pub settings: Vec<String>,
    /// The variants that have no rule, with their keys.
    pub bare_variants: Vec<(&'static str, Vec<&'static str>)>,
}

/// The lines of an enum, each with the index of the rule that it holds.
type Lines = Vec<(String, Option<usize>)>;

impl Builder {
    pub fn new(mut rng: Rng) -> Self {
        Self {
            unit: [Unit::Byte, Unit::Char][usize::from(rng.u8(..4) > 0)],
            rng,
            rules: Vec::new(),
            settings: Vec::new(),
            bare_variants: Vec::new(),
        }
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
        let index = self.rules.len();
        self.rules.push(Rule {
            kind,
            pattern: pattern.to_owned(),
            keys: String::new(),
            variant: format!("V{index}"),
            fields: match kind {
                Kind::Regex => self.fields(pattern),
                _ => String::new(),
            },
            variant_keys: Vec::new(),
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
        let both = self.pick(&["mode(Main, Inner)", "mode(Main, Inner, Last)"]);
        // Modes share their code only if few rules tell them apart.
        let rarity = self.pick(&[2, 2, 10]);
        for index in 0..self.rules.len() {
            let modes = match self.one_in(rarity) {
                true => self.pick(&["mode = Main", "mode = Inner"]),
                false => both,
            };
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

    /// The grammar less the rules that the generator refuses, unless it has other errors.
    pub fn finish(mut self) -> Option<Oracle> {
        for _ in 0..MAX_ROUNDS {
            let (lines, rules): (Vec<_>, Vec<_>) = self.lines().into_iter().unzip();
            let oracle = Oracle::new(&lines.join("\n"));
            let errors = oracle.compiled.errors.iter();
            let refused = errors.map(|error| rules[error.span.first.start().line - 1]);
            let refused: Vec<_> = refused.collect::<Option<_>>()?;
            if refused.is_empty() {
                let has_tokens = self.rules.iter().any(Rule::has_variant);
                return has_tokens.then_some(oracle);
            }
            let mut indexes = 0..;
            (self.rules).retain(|_| indexes.next().is_some_and(|i| !refused.contains(&i)));
        }
        None
    }

    /// The enum, with each attribute on a line of its own.
    fn lines(&self) -> Lines {
        let setting = |key: &String| (format!("#[lexer({key})]"), None);
        let mut lines = vec![setting(&format!("utf8 = {}", self.unit == Unit::Char))];
        lines.extend(self.settings.iter().map(setting));
        let attribute = |(index, rule): (usize, &Rule)| (rule.attribute(), Some(index));
        let rules = self.rules.iter().enumerate();
        lines.extend((rules.clone().filter(|(_, rule)| !rule.has_variant())).map(attribute));
        lines.push(("pub enum Token {".to_owned(), None));
        let variant = |lines: &mut Lines, keys: &[&str], declaration: String| {
            lines.extend(
                keys.iter()
                    .map(|key| (format!("    #[lexer({key})]"), None)),
            );
            lines.push((format!("    {declaration},"), None));
        };
        let rules = rules.filter(|(_, rule)| rule.has_variant());
        for (index, first) in rules.clone() {
            let siblings = rules.clone().filter(|(_, r)| r.variant == first.variant);
            if siblings.clone().all(|(sibling, _)| sibling >= index) {
                lines.extend(siblings.map(attribute));
                let declaration = first.variant.clone() + &first.fields;
                variant(&mut lines, &first.variant_keys, declaration);
            }
        }
        for (name, keys) in &self.bare_variants {
            variant(&mut lines, keys, (*name).to_owned());
        }
        lines.push(("}".to_owned(), None));
        lines
    }

    /// A field for each record of `pattern`. Without records, some variants take the whole match.
    fn fields(&self, pattern: &str) -> String {
        if !pattern.contains("(?<") {
            return ["(Span)", "", ""][pattern.len() % 3].to_owned();
        }
        let records = Regex::parse(pattern, self.unit).map(|regex| occurrences(&regex));
        let records = Vec::from_iter(records.into_iter().flatten());
        let ty = |occurrence| match occurrence {
            Occurrence::Once => "Span",
            Occurrence::Optional => "Option<Span>",
            Occurrence::Many => "Vec<Span>",
        };
        if pattern.len().is_multiple_of(4) {
            let mut in_order = records;
            in_order.sort_by_key(|(name, _)| pattern.find(&format!("(?<{name}>")));
            let types = Vec::from_iter(in_order.into_iter().map(|record| ty(record.1)));
            return format!("({})", types.join(", "));
        }
        let field = |(name, occurrence)| format!("{name}: {}, ", ty(occurrence));
        format!(
            " {{ {}}}",
            String::from_iter(records.into_iter().map(field))
        )
    }
}
