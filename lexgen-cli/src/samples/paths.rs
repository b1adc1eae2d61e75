//! Shortest paths through the DFA, spelt with its most readable characters.
//!
//! For example, with the rule `[0-9]+\.[0-9]+`, the sample for the loop on the first digits is the
//! path to that state, `9`, one more step, `9`, and the path from there to the token's end, `.9`.

use std::collections::{BTreeMap, VecDeque};

use lexgen_core::dfa::{Dfa, Label};
use lexgen_core::lexer_dfa::LexerDfa;
use lexgen_core::{ClassId, StateId};

pub struct Paths<'a> {
    dfa: &'a Dfa,
    /// The classes that have a member, the most readable first.
    pub classes: Vec<ClassId>,
    /// For each state, the first step to where a token ends or a look-ahead holds.
    toward_end: Vec<Option<ClassId>>,
}

/// A breadth-first search tree: the states that one start state leads to, nearest first.
pub struct Tree {
    pub order: Vec<StateId>,
    /// The state before each, and the class between them. No class lies between a token and its look-ahead.
    parents: BTreeMap<StateId, Option<(StateId, Option<ClassId>)>>,
}

impl<'a> Paths<'a> {
    pub fn new(LexerDfa { dfa, alphabet, .. }: &'a LexerDfa) -> Self {
        let unreadability = |class: &ClassId| match alphabet.example([*class])[..] {
            [b'a'..=b'z'] => Some(0),
            [b'A'..=b'Z' | b'0'..=b'9'] => Some(1),
            [b' '] => Some(2),
            [b'!'..=b'~'] => Some(3),
            [b'\n'] => Some(4),
            [] => None,
            ref text if String::from_utf8_lossy(text).starts_with(char::is_alphabetic) => Some(5),
            _ => Some(6),
        };
        let mut classes: Vec<_> = alphabet
            .classes()
            .filter(|c| unreadability(c).is_some())
            .collect();
        classes.sort_by_cached_key(unreadability);

        let mut sources = vec![Vec::new(); dfa.count()];
        for state in dfa.states() {
            for &class in &classes {
                let sources = &mut sources[dfa.next(state, class).index()];
                if sources.last().is_none_or(|&(last, _)| last != state) {
                    sources.push((state, class));
                }
            }
        }
        let is_end = |&state: &StateId| *dfa.label(state) != Label::None;
        let mut toward_end = vec![None; dfa.count()];
        let mut queue: VecDeque<_> = dfa.states().filter(is_end).collect();
        while let Some(state) = queue.pop_front() {
            for &(source, class) in &sources[state.index()] {
                if !is_end(&source) && toward_end[source.index()].is_none() {
                    toward_end[source.index()] = Some(class);
                    queue.push_back(source);
                }
            }
        }
        Self {
            dfa,
            classes,
            toward_end,
        }
    }

    /// The transitions out of `state`, except those to the dead state and those after a look-ahead holds.
    pub fn steps(&self, state: StateId) -> impl Iterator<Item = (ClassId, StateId)> {
        let steps = self
            .classes
            .iter()
            .map(move |&class| (class, self.dfa.next(state, class)));
        steps.filter(move |&(_, target)| target != StateId::DEAD && state != StateId::HOLDS)
    }

    /// The path from `state` to the end of a token, or to where a look-ahead holds.
    pub fn path_to_end(&self, mut state: StateId) -> Vec<ClassId> {
        let step =
            || self.toward_end[state.index()].inspect(|&class| state = self.dfa.next(state, class));
        std::iter::from_fn(step).collect()
    }

    /// Texts that take `look_ahead` to each of its states and one step further, and then on to where it holds.
    pub fn test_texts(&self, look_ahead: StateId) -> impl Iterator<Item = Vec<ClassId>> {
        let tree = self.tree_from(look_ahead);
        tree.order.clone().into_iter().flat_map(move |state| {
            let steps = self
                .classes
                .iter()
                .map(move |&class| (vec![class], self.dfa.next(state, class)));
            let (path, steps) = (
                tree.path_to(state),
                [(Vec::new(), state)].into_iter().chain(steps),
            );
            steps.map(move |(step, to)| [path.clone(), step, self.path_to_end(to)].concat())
        })
    }

    pub fn tree_from(&self, start: StateId) -> Tree {
        let mut tree = Tree {
            order: vec![start],
            parents: BTreeMap::from([(start, None)]),
        };
        let mut done = 0;
        while let Some(&state) = tree.order.get(done) {
            done += 1;
            let look_aheads = self
                .dfa
                .label(state)
                .candidates()
                .iter()
                .map(|c| (None, c.look_ahead));
            for (class, target) in self
                .steps(state)
                .map(|(c, to)| (Some(c), to))
                .chain(look_aheads)
            {
                tree.parents.entry(target).or_insert_with(|| {
                    tree.order.push(target);
                    Some((state, class))
                });
            }
        }
        tree
    }
}

impl Tree {
    /// The path from the start to `state`.
    pub fn path_to(&self, mut state: StateId) -> Vec<ClassId> {
        let mut path = Vec::new();
        while let Some((parent, class)) = self.parents[&state] {
            path.extend(class);
            state = parent;
        }
        path.reverse();
        path
    }
}
