//! Finding inputs for every rule and transition.
//!
//! A shortest path through the DFA gives a token's text. A token in another mode, or one with a
//! look-behind or an `after`, also needs a *prefix*: text that takes the lexer to the right start
//! state. Prefixes are made of the samples found so far, breadth first. A prefix may merge with the
//! text after it, so every input is lexed before it counts.
//!
//! For example, if `"` pushes a mode for strings, the sample `"` becomes the prefix of the samples
//! of that mode, such as `"a`.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lexgen_codegen::Compiled;
use lexgen_codegen::check::{StartId, TokenClass};
use lexgen_codegen::simulate::{Error, Item, Outcome, Simulator};
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::matcher::Text;
use lexgen_core::syntax::Neighbour;
use lexgen_core::{ClassId, ModeId, RuleId, StateId};

use super::paths::{Paths, Tree};
use super::{Sample, Samples};
use crate::show;

/// How many prefixes are tried for one start state.
const MAX_PREFIXES: usize = 8;

/// What the inputs have to cover.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Coverage {
    /// Enough to go from each state to each of its successors.
    Transitions,
    /// Enough to do so on each class.
    Classes,
    /// As for transitions, with ASCII and the rest apart, and an input for each that ends soon after.
    TokenEnds,
}

/// A text after which the lexer is in `condition`, and starts in `state`.
#[derive(Clone)]
struct Prefix {
    initial_mode: ModeId,
    text: Vec<u8>,
    condition: StartId,
    before: Neighbour,
    state: StateId,
}

/// A transition in a start condition: its source, its target, and what tells it from others between the two.
type Transition = (StartId, StateId, StateId, usize);

struct Search<'a> {
    lexer: &'a Compiled,
    lexer_dfa: &'a LexerDfa,
    paths: &'a Paths<'a>,
    coverage: Coverage,
    pending: VecDeque<Prefix>,
    /// For each start condition and start state, the last bytes of its prefixes.
    prefixes: BTreeMap<(StartId, StateId), BTreeSet<Option<u8>>>,
    rules: BTreeSet<(StartId, RuleId)>,
    transitions: BTreeSet<Transition>,
    inputs: BTreeSet<(ModeId, Vec<u8>, usize, Option<RuleId>)>,
    samples: Vec<Sample>,
}

/// Searches for samples of `lexer`.
pub fn search(lexer: &Compiled, coverage: Coverage) -> Samples {
    let lexer_dfa = &lexer.checked.lexer_dfa;
    let mut search = Search {
        lexer,
        lexer_dfa,
        paths: &Paths::new(lexer_dfa),
        coverage,
        pending: VecDeque::new(),
        prefixes: BTreeMap::new(),
        rules: BTreeSet::new(),
        transitions: BTreeSet::new(),
        inputs: BTreeSet::new(),
        samples: Vec::new(),
    };
    for mode in (0..lexer.checked.modes.len()).map(ModeId::new) {
        let conditions = show::conditions(lexer, mode);
        let mut reached = search.prefixes.keys();
        if !reached.any(|(condition, _)| conditions.contains(condition)) {
            let condition = lexer.checked.starts.of(mode, TokenClass::START);
            search.add_prefix(mode, &[], condition, Neighbour::Edge);
        }
        while let Some(prefix) = search.pending.pop_front() {
            search.explore(&prefix);
        }
    }
    search.finish()
}

impl Search<'_> {
    fn add_prefix(
        &mut self,
        initial_mode: ModeId,
        text: &[u8],
        condition: StartId,
        before: Neighbour,
    ) {
        let state = self.lexer_dfa.dfa.start(condition, before);
        let known = self.prefixes.entry((condition, state)).or_default();
        if known.len() < MAX_PREFIXES && known.insert(text.last().copied()) {
            let text = text.to_vec();
            self.pending.push_back(Prefix {
                initial_mode,
                text,
                condition,
                before,
                state,
            });
        }
    }

    /// Looks for the rules and transitions that are not yet covered, after `prefix`.
    fn explore(&mut self, prefix: &Prefix) {
        let tree = self.paths.tree_from(prefix.state);
        for &state in &tree.order {
            self.reach_rules(prefix, &tree, state);
        }
        self.reach_empty_rules(prefix);
        self.reach_fallback(prefix);
        let mut is_stuck = false;
        for &state in &tree.order {
            for (class, target) in self.paths.steps(state) {
                let transition = self.transition(prefix.condition, state, class);
                if self.transitions.contains(&transition) {
                    continue;
                }
                let path = [
                    tree.path_to(state),
                    vec![class],
                    self.paths.path_to_end(target),
                ]
                .concat();
                let Some(sample) = self.lex(prefix, &path) else {
                    is_stuck = true;
                    continue;
                };
                self.keep(prefix, sample);
                self.transitions.insert(transition);
            }
        }
        // A single symbol, even one that is an error, may separate this prefix from the text that it
        // merges with, or be what a look-behind needs.
        let starts =
            Neighbour::ALL.map(|before| self.lexer_dfa.dfa.start(prefix.condition, before));
        if is_stuck || starts != [prefix.state; 6] {
            for &class in &self.paths.classes {
                self.lex(prefix, &[class]);
            }
        }
    }

    /// Tries to end a token in `state` with each of its rules, by varying what comes after it.
    fn reach_rules(&mut self, prefix: &Prefix, tree: &Tree, state: StateId) {
        let paths = self.paths;
        let candidates = self.lexer_dfa.dfa.label(state).candidates();
        for candidate in candidates {
            let is_known = self.rules.contains(&(prefix.condition, candidate.rule));
            if is_known && (self.coverage != Coverage::TokenEnds || !prefix.text.is_empty()) {
                continue;
            }
            // Its own look-ahead has to hold, and those of the rules before it have to fail.
            let look_aheads = [candidate].into_iter().chain(candidates);
            let token = tree.path_to(state);
            let found = look_aheads
                .flat_map(|c| paths.test_texts(c.look_ahead))
                .find_map(|after| {
                    let sample = self.lex(prefix, &[token.clone(), after].concat())?;
                    (sample.rule == Some(candidate.rule)).then_some(sample)
                });
            if let Some(sample) = found {
                self.keep(prefix, sample);
            }
        }
    }

    /// Tries each rule that can match the empty string after `prefix`, with texts for its look-ahead.
    fn reach_empty_rules(&mut self, prefix: &Prefix) {
        let (paths, dfa) = (self.paths, &self.lexer_dfa.dfa);
        for empty in dfa.empty_matches(prefix.condition, prefix.before) {
            if self.rules.contains(&(prefix.condition, empty.rule)) {
                continue;
            }
            let found = paths.test_texts(empty.look_ahead).find_map(|after| {
                let text = self.spell(prefix, &after);
                self.find(prefix, text, |item| item.rule() == Some(empty.rule))
            });
            if let Some(sample) = found {
                self.keep(prefix, sample);
            }
        }
    }

    /// Looks for a symbol at which no rule matches.
    fn reach_fallback(&mut self, prefix: &Prefix) {
        let fallback = self.lexer.checked.starts.fallback(prefix.condition);
        if fallback.is_none_or(|rule| self.rules.contains(&(prefix.condition, rule))) {
            return;
        }
        let mut samples =
            (self.paths.classes.iter()).filter_map(|&class| self.lex(prefix, &[class]));
        if let Some(sample) = samples.find(|sample| sample.rule == fallback) {
            self.keep(prefix, sample);
        }
    }

    fn spell(&self, prefix: &Prefix, path: &[ClassId]) -> Vec<u8> {
        let rest = self.lexer_dfa.alphabet.example(path.iter().copied());
        [&prefix.text[..], &rest].concat()
    }

    /// The input of `prefix` and `path`, if an item that takes text starts between them.
    fn lex(&mut self, prefix: &Prefix, path: &[ClassId]) -> Option<Sample> {
        self.find(prefix, self.spell(prefix, path), |item| {
            !item.span.is_empty()
        })
    }

    /// The sample for the first wanted item that starts right after `prefix` in `text`. If that item
    /// lacks its closer, the closer is added. The item makes a new prefix.
    fn find(
        &mut self,
        prefix: &Prefix,
        mut text: Vec<u8>,
        is_wanted: impl Fn(&Item) -> bool,
    ) -> Option<Sample> {
        let (lexer, start) = (self.lexer, prefix.text.len());
        let run = |text: &[u8]| {
            let mut items = Simulator::new(lexer, text).in_mode(prefix.initial_mode);
            let is_last =
                |item: &Item| item.span.end > start || item.span.start == start && is_wanted(item);
            let item = items.find(is_last)?;
            let before = items.text().before(item.span.end);
            (item.span.start == start && is_wanted(&item))
                .then(|| (item, items.condition(), before))
        };
        let mut found = run(&text)?;
        if let Outcome::Error(Error::NoCloser(closer)) = &found.0.outcome {
            text.extend(closer);
            found = run(&text)?;
        }
        let (item, next_condition, before) = found;
        if item.condition != prefix.condition {
            // An empty item has come between, and has changed the mode or the previous token.
            self.add_prefix(
                prefix.initial_mode,
                &prefix.text,
                item.condition,
                prefix.before,
            );
            return None;
        }
        self.add_prefix(
            prefix.initial_mode,
            &text[..item.span.end],
            next_condition,
            before,
        );
        Some(Sample {
            initial_mode: prefix.initial_mode,
            text,
            rule: item.rule(),
            span: item.span,
            mode: item.mode,
            condition: item.condition,
        })
    }

    /// Adds `sample`, and notes the rule and the transitions that it reaches.
    fn keep(&mut self, prefix: &Prefix, sample: Sample) {
        self.rules
            .extend(sample.rule.map(|rule| (prefix.condition, rule)));
        if self.coverage != Coverage::TokenEnds {
            let text = Text::new(&self.lexer_dfa.alphabet, &sample.text);
            let mut state = prefix.state;
            for (_, class) in text.symbols(sample.span.start) {
                self.transitions
                    .insert(self.transition(prefix.condition, state, class));
                state = self.lexer_dfa.dfa.next(state, class);
            }
        }
        let input = (
            sample.initial_mode,
            sample.text.clone(),
            sample.span.start,
            sample.rule,
        );
        if self.inputs.insert(input) {
            self.samples.push(sample);
        }
    }

    fn transition(&self, condition: StartId, state: StateId, class: ClassId) -> Transition {
        let kind = match self.coverage {
            Coverage::Transitions => 0,
            Coverage::Classes => class.index(),
            Coverage::TokenEnds => self.lexer_dfa.alphabet.example([class]).is_ascii().into(),
        };
        (
            condition,
            state,
            self.lexer_dfa.dfa.next(state, class),
            kind,
        )
    }

    fn finish(mut self) -> Samples {
        self.samples
            .sort_by_key(|sample| (sample.rule.is_none(), sample.rule));
        let dfa = &self.lexer_dfa.dfa;
        let mut missed = BTreeSet::new();
        for condition in dfa.modes() {
            let starts = BTreeSet::from(Neighbour::ALL.map(|before| dfa.start(condition, before)));
            for state in starts
                .into_iter()
                .flat_map(|start| self.paths.tree_from(start).order)
            {
                let all = self
                    .paths
                    .steps(state)
                    .map(|(class, _)| self.transition(condition, state, class));
                missed.extend(all.filter(|transition| !self.transitions.contains(transition)));
            }
        }
        let reached: BTreeSet<_> = self.rules.iter().map(|&(_, rule)| rule).collect();
        Samples {
            missed_rules: self
                .lexer
                .checked
                .ids()
                .filter(|rule| !reached.contains(rule))
                .collect(),
            missed_transitions: missed.len(),
            samples: self.samples,
        }
    }
}
