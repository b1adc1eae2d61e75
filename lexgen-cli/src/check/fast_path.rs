//! Reports which rules miss the fast path, and why.
//!
//! Each sample token of a rule is run through the plan's interpreter. The text after a token can
//! also cause a miss, so a sample counts as one only if it misses before a space, before a line
//! feed and at the end of the input. A rule *always* misses if no following symbol lets any of its
//! samples through.
//!
//! For example, with the identifier `\p{XID_Start}+`, the sample `a` takes the fast path and `é`
//! does not, so the rule "misses it on some inputs".

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use lexgen_codegen::Compiled;
use lexgen_codegen::diagnostic::quoted;
use lexgen_codegen::model::Role;
use lexgen_codegen::plan::fast::Found;
use lexgen_codegen::simulate::Simulator;
use lexgen_core::alphabet::Alphabet;
use lexgen_core::{ClassId, RuleId};

use crate::samples::{Coverage, Sample, search};
use crate::show::{counted, described};

/// Hundreds of keywords may miss in the same way. Only this many of them are shown with an example.
const MAX_EXAMPLES: usize = 8;

/// What the samples of one rule showed.
#[derive(Default)]
struct Verdict {
    is_ever_fast: bool,
    /// For each reason, the shortest token that misses, with the text that its look-ahead reads.
    misses: BTreeMap<&'static str, Vec<u8>>,
}

/// How the samples of each rule fare on the fast path.
pub struct FastPathReport {
    /// How many rules take it on every sample.
    pub fast_rules: usize,
    /// How many rules take text by a pattern.
    pub rules: usize,
    /// The rules that miss it, in groups that miss in the same way.
    pub slow_rules: Vec<Vec<SlowRule>>,
}

/// A rule that misses the fast path on some sample.
pub struct SlowRule {
    /// The rule, in words.
    pub rule: String,
    /// Whether some other sample takes the fast path.
    pub is_ever_fast: bool,
    /// For each reason, the shortest token that misses, with the text that its look-ahead reads.
    pub misses: BTreeMap<&'static str, Vec<u8>>,
}

impl FastPathReport {
    pub(super) fn new(lexer: &Compiled) -> Self {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        let mut fast_rules = 0;
        for (
            rule,
            Verdict {
                is_ever_fast,
                misses,
            },
        ) in verdicts(lexer)
        {
            if misses.is_empty() {
                fast_rules += 1;
                continue;
            }
            let key = (is_ever_fast, Vec::from_iter(misses.keys().copied()));
            let rule = described(lexer, rule);
            groups.entry(key).or_default().push(SlowRule {
                rule,
                is_ever_fast,
                misses,
            });
        }
        Self {
            fast_rules,
            rules: (lexer
                .checked
                .ids()
                .filter(|&rule| has_fast_path(lexer, rule)))
            .count(),
            slow_rules: groups.into_values().collect(),
        }
    }
}

impl Display for FastPathReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (fast, all) = (self.fast_rules, counted(self.rules, "rule"));
        match fast == self.rules {
            true => writeln!(f, "  every rule takes it")?,
            false => writeln!(f, "  taken by {fast} of {all} on every sample")?,
        }
        for group in &self.slow_rules {
            let (shown, others) = group.split_at(group.len().min(MAX_EXAMPLES));
            for slow in shown {
                let when = match slow.is_ever_fast {
                    true => "misses it on some inputs",
                    false => "always misses it",
                };
                writeln!(f, "  {} {when}", slow.rule)?;
                for (reason, token) in &slow.misses {
                    writeln!(f, "    such as {}, because {reason}", quoted(token))?;
                }
            }
            for line in others.chunks(MAX_EXAMPLES) {
                let names: Vec<_> = line.iter().map(|slow| slow.rule.as_str()).collect();
                writeln!(f, "  likewise {}", names.join(", "))?;
            }
        }
        Ok(())
    }
}

/// A fallback and an empty match apply only where no pattern takes text, so they are never fast.
fn has_fast_path(lexer: &Compiled, rule: RuleId) -> bool {
    let written = lexer.checked.written(&lexer.definition, rule);
    written.role != Role::Fallback && lexer.checked.grammar.rules[rule.index()].regex.consumes()
}

fn verdicts(lexer: &Compiled) -> BTreeMap<RuleId, Verdict> {
    let alphabet = &lexer.checked.lexer_dfa.alphabet;
    let others: Vec<_> = alphabet
        .classes()
        .map(|class| alphabet.example([class]))
        .collect();
    let mut verdicts = BTreeMap::<_, Verdict>::new();
    let (samples, non_ascii) = (
        search(lexer, Coverage::TokenEnds).samples,
        non_ascii_members(alphabet),
    );
    let variations: Vec<_> = samples
        .iter()
        .flat_map(|sample| with_non_ascii(sample, alphabet, &non_ascii))
        .collect();
    for sample in samples.into_iter().chain(variations) {
        let Some(rule) = sample.rule.filter(|&rule| has_fast_path(lexer, rule)) else {
            continue;
        };
        if sample.span.is_empty() {
            continue;
        }
        let verdict = verdicts.entry(rule).or_default();
        let plain = [&b" "[..], b"\n", b""].map(|after| followed(lexer, &sample, after));
        let plain: Vec<_> = plain.into_iter().flatten().collect();
        let is_fast = plain.contains(&Ok(()));
        verdict.is_ever_fast |= is_fast;
        let (Some(&Err(reason)), false) = (plain.first(), is_fast) else {
            continue;
        };
        let token = &sample.text[sample.span.start..];
        let shortest = verdict
            .misses
            .entry(reason)
            .or_insert_with(|| token.to_vec());
        if token.len() < shortest.len() {
            *shortest = token.to_vec();
        }
        let mut others = others
            .iter()
            .filter_map(|after| followed(lexer, &sample, after));
        verdict.is_ever_fast = verdict.is_ever_fast || others.any(|answer| answer.is_ok());
    }
    verdicts
}

/// A non-ASCII member of each class that has one: a familiar letter if possible, or else the first
/// member.
fn non_ascii_members(alphabet: &Alphabet) -> BTreeMap<ClassId, Vec<u8>> {
    let unit = alphabet.unit();
    let firsts = alphabet.intervals().filter(|&((_, high), _)| high >= 0x80);
    let symbols = "éÉж中"
        .chars()
        .map(u32::from)
        .chain(firsts.map(|((low, _), _)| low.max(0x80)));
    let mut members = BTreeMap::new();
    for symbol in symbols.filter(|&symbol| symbol <= unit.max_symbol()) {
        let text = unit.text([symbol]);
        if !text.is_empty() {
            members.entry(alphabet.class_of(symbol)).or_insert(text);
        }
    }
    members
}

/// Copies of `sample`, each with one ASCII symbol of the token replaced by a non-ASCII symbol of
/// the same class. The DFA treats the two alike, but the fast path reads bytes and may not.
fn with_non_ascii(
    sample: &Sample,
    alphabet: &Alphabet,
    non_ascii: &BTreeMap<ClassId, Vec<u8>>,
) -> Vec<Sample> {
    let Sample { text, span, .. } = sample;
    let ascii = span.clone().filter(|&at| text[at].is_ascii());
    let swapped = ascii.filter_map(|at| {
        let member = non_ascii.get(&alphabet.class_of(text[at].into()))?;
        Some(Sample {
            text: [&text[..at], member, &text[at + 1..]].concat(),
            span: span.start..span.end + member.len() - 1,
            ..*sample
        })
    });
    swapped.collect()
}

/// Whether the fast path matches the token of `sample` when `after` is appended, or else the reason
/// for the miss. Returns `None` if appending changes the token.
fn followed(lexer: &Compiled, sample: &Sample, after: &[u8]) -> Option<Result<(), &'static str>> {
    let text = [&sample.text, after].concat();
    let item = Simulator::new(lexer, &text)
        .in_mode(sample.initial_mode)
        .find(|item| item.span.end > sample.span.start)?;
    if (item.rule(), &item.span) != (sample.rule, &sample.span) {
        return None;
    }
    Some(
        match lexer
            .plan
            .fast
            .find(sample.condition, &text, sample.span.start)
        {
            // A miss beyond the sample belongs to the token after it: the sample was skipped as
            // spaces.
            Found::Miss(miss, at) if at < sample.span.end => Err(miss.reason()),
            _ => Ok(()),
        },
    )
}
