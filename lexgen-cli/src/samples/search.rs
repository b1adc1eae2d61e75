//! Finding inputs for every rule and transition.
//!
//! A shortest path through the DFA gives a token's text. A token in another mode, or one with a
//! look-behind, also needs a *prefix*: text that takes the lexer to the right start state. Prefixes
//! are made of the samples found so far, breadth first. A prefix may merge with the text after it, so
//! every input is lexed before it counts.
//!
//! For example, if `"` pushes a mode for strings, the sample `"` becomes the prefix of the samples
//! of that mode, such as `"a`.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lexgen_codegen::Compiled;
use lexgen_codegen::simulate::Simulator;
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::matcher::Text;
use lexgen_core::syntax::Neighbour;
use lexgen_core::{ClassId, ModeId, RuleId, StateId};

use super::paths::{Paths, Tree};
use super::{Sample, Samples};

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

/// A text after which the lexer is in `mode`, in `state`.
#[derive(Clone)]
struct Prefix {
    initial_mode: ModeId,
    text: Vec<u8>,
    mode: ModeId,
    state: StateId,
}

/// A transition in a mode: its source, its target, and what tells it from others between the two.
type Transition = (ModeId, StateId, StateId, usize);

struct Search<'a> {
    lexer: &'a Compiled,
    lexer_dfa: &'a LexerDfa,
    paths: &'a Paths<'a>,
    coverage: Coverage,
    pending: VecDeque<Prefix>,
    /// For each mode and start state, the last bytes of its prefixes.
    prefixes: BTreeMap<(ModeId, StateId), BTreeSet<Option<u8>>>,
    rules: BTreeSet<(ModeId, RuleId)>,
    transitions: BTreeSet<Transition>,
    inputs: BTreeSet<(ModeId, Vec<u8>, usize)>,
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
    for mode in lexer_dfa.dfa.modes() {
        if search.prefixes.keys().all(|&(reached, _)| reached != mode) {
            search.add_prefix(mode, &[], mode, Neighbour::Edge);
        }
        while let Some(prefix) = search.pending.pop_front() {
            search.explore(&prefix);
        }
    }
    search.finish()
}

impl Search<'_> {
    fn add_prefix(&mut self, initial_mode: ModeId, text: &[u8], mode: ModeId, before: Neighbour) {
        let state = self.lexer_dfa.dfa.start(mode, before);
        let known = self.prefixes.entry((mode, state)).or_default();
        if known.len() < MAX_PREFIXES && known.insert(text.last().copied()) {
            let text = text.to_vec();
            self.pending.push_back(Prefix {
                initial_mode,
                text,
                mode,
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
        let mut is_stuck = false;
        for &state in &tree.order {
            for (class, target) in self.paths.steps(state) {
                let transition = self.transition(prefix.mode, state, class);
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
        let starts = Neighbour::ALL.map(|before| self.lexer_dfa.dfa.start(prefix.mode, before));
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
            let is_known = self.rules.contains(&(prefix.mode, candidate.rule));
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

    /// The input of `prefix` and `path`, if an item starts between them. That item makes a new prefix.
    fn lex(&mut self, prefix: &Prefix, path: &[ClassId]) -> Option<Sample> {
        let mut text = prefix.text.clone();
        text.extend(self.lexer_dfa.alphabet.example(path.iter().copied()));
        let mut items = Simulator::new(self.lexer, &text).in_mode(prefix.initial_mode);
        let item = items.find(|item| item.span.end > prefix.text.len())?;
        if item.span.start != prefix.text.len() || item.mode != prefix.mode {
            return None;
        }
        let before = items.text().before(item.span.end);
        self.add_prefix(
            prefix.initial_mode,
            &text[..item.span.end],
            items.mode(),
            before,
        );
        Some(Sample {
            initial_mode: prefix.initial_mode,
            text,
            span: item.span,
            mode: item.mode,
            rule: item.rule,
        })
    }

    /// Adds `sample`, and notes the rule and the transitions that it reaches.
    fn keep(&mut self, prefix: &Prefix, sample: Sample) {
        self.rules
            .extend(sample.rule.map(|rule| (prefix.mode, rule)));
        if self.coverage != Coverage::TokenEnds {
            let text = Text::new(&self.lexer_dfa.alphabet, &sample.text);
            let mut state = prefix.state;
            for (_, class) in text.symbols(sample.span.start) {
                self.transitions
                    .insert(self.transition(prefix.mode, state, class));
                state = self.lexer_dfa.dfa.next(state, class);
            }
        }
        if self
            .inputs
            .insert((sample.initial_mode, sample.text.clone(), sample.span.start))
        {
            self.samples.push(sample);
        }
    }

    fn transition(&self, mode: ModeId, state: StateId, class: ClassId) -> Transition {
        let kind = match self.coverage {
            Coverage::Transitions => 0,
            Coverage::Classes => class.index(),
            Coverage::TokenEnds => self.lexer_dfa.alphabet.example([class]).is_ascii().into(),
        };
        (mode, state, self.lexer_dfa.dfa.next(state, class), kind)
    }

    fn finish(mut self) -> Samples {
        self.samples
            .sort_by_key(|sample| (sample.rule.is_none(), sample.rule));
        let dfa = &self.lexer_dfa.dfa;
        let mut missed = BTreeSet::new();
        for mode in dfa.modes() {
            let starts = BTreeSet::from(Neighbour::ALL.map(|before| dfa.start(mode, before)));
            for state in starts
                .into_iter()
                .flat_map(|start| self.paths.tree_from(start).order)
            {
                let all = self
                    .paths
                    .steps(state)
                    .map(|(class, _)| self.transition(mode, state, class));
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
