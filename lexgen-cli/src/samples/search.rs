//! Finding inputs for every rule and transition.
//!
//! The automaton gives a token's text, but a token in another mode, or one that looks back, also
//! needs a *lead*: text before it that sets the scene. Leads are made of the samples found so far.
//! A lead may run into the text after it, so every input is lexed before it counts.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::Range;

use lexgen_codegen::Compiled;
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::syntax::Neighbour;
use lexgen_core::{ClassId, ModeId, RuleId, StateId};

use super::paths::{Paths, Tree};
use crate::scan::Scan;

/// How many leads are tried for one start state.
const MOST_LEADS: usize = 8;

/// How many inputs are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Thoroughness {
    /// Enough to go from each state to each of its successors.
    Transitions,
    /// Enough to do so on each class.
    Classes,
    /// As for transitions, with ASCII and the rest apart, and an input for each that ends soon after.
    WaysToEnd,
}

/// An input, and the item of it that it was made for.
pub struct Sample {
    /// The mode to lex it from: the start mode, unless only a callback leads to `mode`.
    pub start: ModeId,
    pub text: Vec<u8>,
    pub span: Range<usize>,
    pub mode: ModeId,
    /// `None` if the item is an error, as where a look-ahead fails.
    pub rule: Option<RuleId>,
}

pub struct Found {
    pub samples: Vec<Sample>,
    pub missed_rules: Vec<RuleId>,
    pub missed_transitions: usize,
}

/// A text after which the lexer is in `mode`, in `state`.
#[derive(Clone)]
struct Lead {
    start: ModeId,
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
    thoroughness: Thoroughness,
    pending: VecDeque<Lead>,
    /// For each mode and start state, the last bytes of its leads.
    leads: BTreeMap<(ModeId, StateId), BTreeSet<Option<u8>>>,
    rules: BTreeSet<(ModeId, RuleId)>,
    transitions: BTreeSet<Transition>,
    inputs: BTreeSet<(ModeId, Vec<u8>, usize)>,
    samples: Vec<Sample>,
}

pub fn search(lexer: &Compiled, thoroughness: Thoroughness) -> Found {
    let lexer_dfa = &lexer.checked.lexer_dfa;
    let mut search = Search {
        lexer,
        lexer_dfa,
        paths: &Paths::new(lexer_dfa),
        thoroughness,
        pending: VecDeque::new(),
        leads: BTreeMap::new(),
        rules: BTreeSet::new(),
        transitions: BTreeSet::new(),
        inputs: BTreeSet::new(),
        samples: Vec::new(),
    };
    for mode in lexer_dfa.dfa.modes() {
        if search.leads.keys().all(|&(reached, _)| reached != mode) {
            search.offer(mode, &[], mode, Neighbour::Edge);
        }
        while let Some(lead) = search.pending.pop_front() {
            search.follow(&lead);
        }
    }
    search.finish()
}

impl Search<'_> {
    fn offer(&mut self, start: ModeId, text: &[u8], mode: ModeId, before: Neighbour) {
        let state = self.lexer_dfa.dfa.start(mode, before);
        let known = self.leads.entry((mode, state)).or_default();
        if known.len() < MOST_LEADS && known.insert(text.last().copied()) {
            let text = text.to_vec();
            self.pending.push_back(Lead {
                start,
                text,
                mode,
                state,
            });
        }
    }

    /// Looks for what is still wanted after `lead`.
    fn follow(&mut self, lead: &Lead) {
        let tree = self.paths.from(lead.state);
        for &state in &tree.order {
            self.reach_rules(lead, &tree, state);
        }
        let mut is_stuck = false;
        for &state in &tree.order {
            for (class, target) in self.paths.steps(state) {
                let transition = self.transition(lead.mode, state, class);
                if self.transitions.contains(&transition) {
                    continue;
                }
                let path = [tree.to(state), vec![class], self.paths.finish(target)].concat();
                let Some(sample) = self.lex(lead, &path) else {
                    is_stuck = true;
                    continue;
                };
                self.keep(lead, sample);
                self.transitions.insert(transition);
            }
        }
        // A single symbol, even one that is an error, may part this lead from what it runs into, or be
        // what a look back needs.
        let starts = Neighbour::ALL.map(|before| self.lexer_dfa.dfa.start(lead.mode, before));
        if is_stuck || starts != [lead.state; 6] {
            for &class in &self.paths.classes {
                self.lex(lead, &[class]);
            }
        }
    }

    /// Tries to end a token in `state` with each of its rules, by varying what comes after it.
    fn reach_rules(&mut self, lead: &Lead, tree: &Tree, state: StateId) {
        let paths = self.paths;
        let candidates = self.lexer_dfa.dfa.label(state).candidates();
        for candidate in candidates {
            let is_known = self.rules.contains(&(lead.mode, candidate.rule));
            if is_known && (self.thoroughness != Thoroughness::WaysToEnd || !lead.text.is_empty()) {
                continue;
            }
            // Its own guard has to hold, and those of the rules before it have to fail.
            let guards = [candidate].into_iter().chain(candidates);
            let token = tree.to(state);
            let found = guards
                .flat_map(|c| paths.probes(c.look_ahead))
                .find_map(|after| {
                    let sample = self.lex(lead, &[token.clone(), after].concat())?;
                    (sample.rule == Some(candidate.rule)).then_some(sample)
                });
            if let Some(sample) = found {
                self.keep(lead, sample);
            }
        }
    }

    /// The input of `lead` and `path`, if an item starts between them. That item makes a new lead.
    fn lex(&mut self, lead: &Lead, path: &[ClassId]) -> Option<Sample> {
        let mut text = lead.text.clone();
        text.extend(self.lexer_dfa.alphabet.example(path.iter().copied()));
        let mut scan = Scan::new(self.lexer, &text, lead.start);
        let item = scan.find(|item| item.span.end > lead.text.len())?;
        if item.span.start != lead.text.len() || item.mode != lead.mode {
            return None;
        }
        let (before, ..) = scan.tokenizer().symbols(&(item.span.end..item.span.end));
        self.offer(lead.start, &text[..item.span.end], scan.mode(), before);
        Some(Sample {
            start: lead.start,
            text,
            span: item.span,
            mode: item.mode,
            rule: item.rule,
        })
    }

    /// Adds `sample`, and notes the rule and the transitions that it reaches.
    fn keep(&mut self, lead: &Lead, sample: Sample) {
        self.rules.extend(sample.rule.map(|rule| (lead.mode, rule)));
        if self.thoroughness != Thoroughness::WaysToEnd {
            let symbols = self.lexer_dfa.alphabet.read(&sample.text);
            let mut state = lead.state;
            for &(_, class) in symbols
                .iter()
                .filter(|symbol| symbol.0 >= sample.span.start)
            {
                self.transitions
                    .insert(self.transition(lead.mode, state, class));
                state = self.lexer_dfa.dfa.next(state, class);
            }
        }
        if self
            .inputs
            .insert((sample.start, sample.text.clone(), sample.span.start))
        {
            self.samples.push(sample);
        }
    }

    fn transition(&self, mode: ModeId, state: StateId, class: ClassId) -> Transition {
        let kind = match self.thoroughness {
            Thoroughness::Transitions => 0,
            Thoroughness::Classes => class.index(),
            Thoroughness::WaysToEnd => self.lexer_dfa.alphabet.example([class]).is_ascii().into(),
        };
        (mode, state, self.lexer_dfa.dfa.next(state, class), kind)
    }

    fn finish(self) -> Found {
        let dfa = &self.lexer_dfa.dfa;
        let mut missed = BTreeSet::new();
        for mode in dfa.modes() {
            let starts = BTreeSet::from(Neighbour::ALL.map(|before| dfa.start(mode, before)));
            for state in starts
                .into_iter()
                .flat_map(|start| self.paths.from(start).order)
            {
                let all = self
                    .paths
                    .steps(state)
                    .map(|(class, _)| self.transition(mode, state, class));
                missed.extend(all.filter(|transition| !self.transitions.contains(transition)));
            }
        }
        let reached: BTreeSet<_> = self.rules.iter().map(|&(_, rule)| rule).collect();
        Found {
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
