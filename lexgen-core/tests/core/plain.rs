//! A naive tokenizer: each rule alone on each prefix, by the `regex` crate's engines.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::ops::Range;

use lexgen_core::grammar::Condition;
use lexgen_core::{ModeId, RuleId};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::{primitives::StateID, start, syntax};
use regex_automata::{Anchored, Input, MatchKind};

use crate::grammars::RuleText;

/// One pattern. Unlike `regex::Regex`, it can match a part of a text while assertions see it all.
pub struct Matcher(PikeVM);

impl Matcher {
    /// With `MatchKind::All` it finds the longest match, and otherwise the preferred one.
    fn new(pattern: &str, kind: MatchKind) -> Self {
        let built = PikeVM::builder()
            .configure(PikeVM::config().match_kind(kind))
            .syntax(syntax::Config::new().utf8(false))
            .thompson(thompson::Config::new().utf8(false))
            .build(pattern);
        Self(built.unwrap())
    }

    /// Where the match ends that starts with `span` and lies in it.
    fn end(&self, text: &[u8], span: Range<usize>) -> Option<usize> {
        let input = Input::new(text).span(span).anchored(Anchored::Yes);
        Some(self.0.find(&mut self.0.create_cache(), input)?.end())
    }

    fn matches(&self, text: &[u8], span: Range<usize>) -> bool {
        self.end(text, span.clone()) == Some(span.end)
    }
}

pub struct PlainRule<'r> {
    pub id: RuleId,
    text: &'r RuleText,
    lazy: bool,
    pattern: Matcher,
    conditions: Vec<(Condition, Matcher)>,
}

impl<'r> PlainRule<'r> {
    pub fn new(id: RuleId, text: &'r RuleText, lazy: bool) -> Self {
        let kind = match lazy {
            true => MatchKind::LeftmostFirst,
            false => MatchKind::All,
        };
        let condition = |(c, pattern): &(_, String)| (*c, Matcher::new(pattern, MatchKind::All));
        Self {
            id,
            text,
            lazy,
            pattern: Matcher::new(&text.pattern, kind),
            conditions: text.conditions.iter().map(condition).collect(),
        }
    }

    /// Whether `span` of `text` is a token of this rule.
    pub fn matches(&self, text: &[u8], span: Range<usize>) -> bool {
        let reach = if self.lazy { text.len() } else { span.end };
        let holds = |(condition, other): &(Condition, Matcher)| match condition {
            Condition::And => other.matches(text, span.clone()),
            Condition::Except => !other.matches(text, span.clone()),
            Condition::FollowedBy => other.end(text, span.end..text.len()).is_some(),
            Condition::NotFollowedBy => other.end(text, span.end..text.len()).is_none(),
        };
        self.pattern.end(text, span.start..reach) == Some(span.end)
            && self.conditions.iter().all(holds)
    }

    pub fn is_active(&self, mode: ModeId) -> bool {
        self.text.modes.contains(&mode)
    }
}

/// The rule and the end of the token at `start`: the longest match, then the higher priority, then
/// a literal, then the first rule.
pub fn token(
    rules: &[PlainRule<'_>],
    mode: ModeId,
    text: &[u8],
    start: usize,
) -> Option<(RuleId, usize)> {
    (start + 1..=text.len()).rev().find_map(|end| {
        let active = rules.iter().filter(|rule| rule.is_active(mode));
        let matching = active.filter(|rule| rule.matches(text, start..end));
        let best = matching.min_by_key(|r| (Reverse(r.text.priority), r.text.form, r.id))?;
        Some((best.id, end))
    })
}

/// The texts that some token of a rule starts with, for a rule that looks at nothing around it.
pub struct Prefixes {
    /// The automaton of each of its regexes, and whether a token has to match it or must not.
    parts: Vec<(dense::DFA<Vec<u32>>, bool)>,
}

impl Prefixes {
    pub fn new(rule: &PlainRule<'_>) -> Self {
        let config = dense::Config::new()
            .match_kind(MatchKind::All)
            .start_kind(StartKind::Anchored)
            .accelerate(false);
        let mut builder = dense::Builder::new();
        builder.configure(config);
        let dfa = |matcher: &Matcher| builder.build_from_nfa(matcher.0.get_nfa()).unwrap();
        let mut parts = vec![(dfa(&rule.pattern), true)];
        for (condition, matcher) in &rule.conditions {
            parts.push((dfa(matcher), *condition == Condition::And));
        }
        Self { parts }
    }

    /// Whether `prefix` can be continued to a token.
    pub fn contains(&self, prefix: &[u8]) -> bool {
        let anchored = start::Config::new().anchored(Anchored::Yes);
        let starts = self
            .parts
            .iter()
            .map(|p| p.0.start_state(&anchored).unwrap());
        let reached = prefix
            .iter()
            .fold(starts.collect(), |states: Vec<_>, &b| self.step(&states, b));
        let mut seen = HashSet::new();
        let mut pending = vec![reached];
        while let Some(states) = pending.pop() {
            if self.parts[0].0.is_dead_state(states[0]) || !seen.insert(states.clone()) {
                continue;
            }
            let mut parts = self.parts.iter().zip(&states);
            if parts.all(|((dfa, wanted), &s)| dfa.is_match_state(dfa.next_eoi_state(s)) == *wanted)
            {
                return true;
            }
            let mut next: Vec<_> = (0..=u8::MAX).map(|byte| self.step(&states, byte)).collect();
            next.dedup();
            pending.extend(next);
        }
        false
    }

    fn step(&self, states: &[StateID], byte: u8) -> Vec<StateID> {
        let parts = self.parts.iter().zip(states);
        parts
            .map(|((dfa, _), &s)| dfa.next_state(s, byte))
            .collect()
    }
}
