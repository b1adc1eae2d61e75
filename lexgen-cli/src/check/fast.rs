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
use std::io::{self, Write};

use lexgen_codegen::Compiled;
use lexgen_codegen::diagnostic::quoted;
use lexgen_codegen::plan::fast::Found;
use lexgen_core::alphabet::Alphabet;
use lexgen_core::{ClassId, RuleId};

use crate::samples::{Sample, Thoroughness, search};
use crate::scan::Scan;
use crate::show::{counted, described};

/// Hundreds of keywords may miss in the same way. Only this many of them are shown with an example.
const MOST_EXAMPLES: usize = 8;

/// What the samples of one rule showed.
#[derive(Default)]
struct Verdict {
    is_ever_fast: bool,
    /// For each reason, the shortest token that misses, with the text that its look-ahead reads.
    misses: BTreeMap<&'static str, Vec<u8>>,
}

pub fn report(lexer: &Compiled, out: &mut impl Write) -> io::Result<()> {
    let mut verdicts = verdicts(lexer);
    let tried = verdicts.len();
    verdicts.retain(|_, verdict| !verdict.misses.is_empty());
    writeln!(out, "\nfast path")?;
    match (tried - verdicts.len(), lexer.checked.rules.len()) {
        (fast, all) if fast == all => writeln!(out, "  every rule takes it")?,
        (fast, all) => writeln!(
            out,
            "  taken by {fast} of {} on every sample",
            counted(all, "rule")
        )?,
    }
    let mut kinds = BTreeMap::<_, Vec<_>>::new();
    for (&rule, verdict) in &verdicts {
        let kind = (verdict.is_ever_fast, Vec::from_iter(verdict.misses.keys()));
        kinds
            .entry(kind)
            .or_default()
            .push((described(lexer, rule), verdict));
    }
    for rules in kinds.values() {
        let (shown, others) = rules.split_at(rules.len().min(MOST_EXAMPLES));
        for (rule, verdict) in shown {
            let when = match verdict.is_ever_fast {
                true => "misses it on some inputs",
                false => "always misses it",
            };
            writeln!(out, "  {rule} {when}")?;
            for (reason, token) in &verdict.misses {
                writeln!(out, "    such as {}, because {reason}", quoted(token))?;
            }
        }
        for line in others.chunks(MOST_EXAMPLES) {
            let names: Vec<_> = line.iter().map(|(rule, _)| rule.as_str()).collect();
            writeln!(out, "  likewise {}", names.join(", "))?;
        }
    }
    Ok(())
}

fn verdicts(lexer: &Compiled) -> BTreeMap<RuleId, Verdict> {
    let alphabet = &lexer.checked.lexer_dfa.alphabet;
    let others: Vec<_> = alphabet
        .classes()
        .map(|class| alphabet.example([class]))
        .collect();
    let mut verdicts = BTreeMap::<_, Verdict>::new();
    let (samples, non_ascii) = (
        search(lexer, Thoroughness::WaysToEnd).samples,
        non_ascii_members(alphabet),
    );
    let variations: Vec<_> = samples
        .iter()
        .flat_map(|sample| with_non_ascii(sample, alphabet, &non_ascii))
        .collect();
    for sample in samples.into_iter().chain(variations) {
        let Some(rule) = sample.rule else {
            continue;
        };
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
    let item =
        Scan::new(lexer, &text, sample.start).find(|item| item.span.end > sample.span.start)?;
    if (item.rule, &item.span) != (sample.rule, &sample.span) {
        return None;
    }
    Some(
        match lexer.plan.fast.find(sample.mode, &text, sample.span.start) {
            // A miss beyond the sample belongs to the token after it: the sample was skipped as
            // spaces.
            Found::Miss(miss, at) if at < sample.span.end => Err(miss.reason()),
            _ => Ok(()),
        },
    )
}
