//! Builds the DFA from Brzozowski derivatives.
//!
//! A state is the list of the derivatives of the rules that can still match, in order of
//! precedence. Each entry is a *thread*. A transition takes the derivative of every thread, and a
//! state accepts the rules whose derivative is nullable. For the rules `if` and `[a-z]+`:
//!
//! ```text
//! [if, [a-z]+]  --i-->  [f, [a-z]*]  --f-->  [ε, [a-z]*]
//! accepts nothing       accepts rule 2       accepts rule 1, which overlaps rule 2
//! ```
//!
//! A look-ahead `r` becomes the term `r·Σ*`, which all the remaining input has to match. The
//! derivatives of that term are the states of the look-ahead automaton.

mod findings;
mod starts;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Candidate, Dfa, Label};
use crate::alphabet::Alphabet;
use crate::grammar::{Condition, Grammar, Rule};
use crate::ids::{ClassId, RuleId, StateId};
use crate::lexer_dfa::{Overlap, StateLimitExceeded};
use crate::limits::{Budget, TooLarge};
use crate::syntax::{Look, Neighbour};
use crate::term::{TermId, Terms};
use crate::value::ValueAutomaton;

/// What one rule, or one look-ahead, still has to match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Thread {
    Term(RuleId, TermId),
    /// A rule with a lazy repeat prefers some matches to others, which a term cannot express. The
    /// thread is a state of the rule's value automaton instead.
    Lazy(RuleId, StateId),
    /// A term that all the remaining input has to match.
    LookAhead(TermId),
    /// Marks a start state with a nullable rule. It must not accept, unlike a later state with the
    /// same derivatives. The marker has no derivative of its own.
    Start,
}

/// Identifies a state: the previous symbol, if a thread looks behind, and the threads in order of
/// precedence.
type Key = (Neighbour, Rc<[Thread]>);

/// The DFA before minimisation, and what its construction showed about the rules.
pub(crate) struct Derived {
    pub dfa: Dfa,
    /// The rules that match the empty string where they may not. The automaton leaves them out.
    pub empty: Vec<RuleId>,
    pub overlaps: Vec<Overlap>,
    /// Pairs of a rule and a look-ahead state that succeeds exactly where that rule beats the
    /// candidates before it. A rule can win if one of its states here is live.
    pub win_conditions: Vec<(RuleId, StateId)>,
}

pub(crate) fn build(
    grammar: &Grammar,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Derived, StateLimitExceeded> {
    let mut builder = Builder {
        alphabet,
        budget,
        terms: Terms::new(alphabet),
        value_automata: FxHashMap::default(),
        look_aheads: vec![TermId::ALL; grammar.rules.len()],
        keys: Vec::new(),
        ids: FxHashMap::default(),
        parents: Vec::new(),
        overlapping: FxHashSet::default(),
        out: Derived {
            dfa: Dfa::new(alphabet.count()),
            empty: Vec::new(),
            overlaps: Vec::new(),
            win_conditions: Vec::new(),
        },
    };
    builder.intern(Neighbour::Other, &[], None);
    builder.look_ahead_state(Neighbour::Other, TermId::ALL);
    builder.add_starts(grammar)?;
    match builder.explore() {
        Ok(()) => Ok(builder.out),
        Err(TooLarge) => Err(builder.blame(grammar)),
    }
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    budget: &'a mut Budget,
    terms: Terms<'a>,
    value_automata: FxHashMap<RuleId, ValueAutomaton>,
    /// For each rule, the term that the input after its token has to match.
    look_aheads: Vec<TermId>,
    keys: Vec<Key>,
    ids: FxHashMap<Key, StateId>,
    /// The transition that first reached each state. The search is breadth first, so following
    /// these back gives a shortest text.
    parents: Vec<Option<(StateId, ClassId)>>,
    overlapping: FxHashSet<(RuleId, RuleId)>,
    out: Derived,
}

impl Builder<'_> {
    /// Stores the look-ahead term of `rule`, and returns the term that its tokens match.
    fn add_rule(&mut self, id: RuleId, rule: &Rule) -> TermId {
        let terms = &mut self.terms;
        let mut token = vec![terms.of(&rule.regex)];
        let mut after = Vec::new();
        for (condition, regex) in &rule.conditions {
            let term = terms.of(regex);
            match condition {
                Condition::And => token.push(term),
                Condition::Except => token.push(terms.not(term)),
                Condition::FollowedBy => after.push(terms.seq(term, TermId::ALL)),
                Condition::NotFollowedBy => {
                    let refused = terms.seq(term, TermId::ALL);
                    after.push(terms.not(refused));
                }
            }
        }
        self.look_aheads[id.index()] = terms.and(&after);
        terms.and(&token)
    }

    fn looks_behind(&self, thread: Thread) -> bool {
        let look_ahead = |rule: RuleId| self.terms.looks_behind(self.look_aheads[rule.index()]);
        match thread {
            Thread::Term(rule, term) => self.terms.looks_behind(term) || look_ahead(rule),
            Thread::Lazy(..) | Thread::Start => false,
            Thread::LookAhead(term) => self.terms.looks_behind(term),
        }
    }

    fn intern(
        &mut self,
        mut before: Neighbour,
        threads: &[Thread],
        parent: Option<(StateId, ClassId)>,
    ) -> StateId {
        if before != Neighbour::Other && !threads.iter().any(|&t| self.looks_behind(t)) {
            before = Neighbour::Other;
        }
        *self
            .ids
            .entry((before, threads.into()))
            .or_insert_with_key(|key| {
                self.keys.push(key.clone());
                self.parents.push(parent);
                StateId::new(self.keys.len() - 1)
            })
    }

    fn look_ahead_state(&mut self, before: Neighbour, term: TermId) -> StateId {
        match term {
            TermId::VOID => StateId::DEAD,
            TermId::ALL if self.keys.len() > StateId::HOLDS.index() => StateId::HOLDS,
            _ => self.intern(before, &[Thread::LookAhead(term)], None),
        }
    }

    fn explore(&mut self) -> Result<(), TooLarge> {
        let mut targets = vec![Vec::new(); self.alphabet.count()];
        while let Some((before, threads)) = self.keys.get(self.out.dfa.count()).cloned() {
            self.budget.allow_states(self.keys.len())?;
            let state = StateId::new(self.out.dfa.count());
            let label = self.label(state, before, &threads)?;
            self.out.dfa.labels.push(label);
            for &thread in threads.iter() {
                self.step(thread, before, &mut targets)?;
            }
            self.add_row(state, &targets)?;
            targets.iter_mut().for_each(Vec::clear);
        }
        Ok(())
    }

    /// For each class, appends the derivative of `thread` to that class's entry of `targets`.
    fn step(
        &mut self,
        thread: Thread,
        before: Neighbour,
        targets: &mut [Vec<Thread>],
    ) -> Result<(), TooLarge> {
        match thread {
            Thread::Term(_, term) | Thread::LookAhead(term) => {
                let row = self.terms.der(term, before, self.budget)?;
                for &(class, derivative) in row.iter() {
                    targets[class.index()].push(match thread {
                        Thread::Term(rule, _) => Thread::Term(rule, derivative),
                        _ => Thread::LookAhead(derivative),
                    });
                }
                self.budget.spend(2 + row.len())
            }
            Thread::Lazy(rule, state) => {
                let automaton = &self.value_automata[&rule];
                for class in self.alphabet.classes() {
                    if let Some(step) = automaton.step(state, class) {
                        targets[class.index()].push(Thread::Lazy(rule, step.target));
                    }
                }
                self.budget.spend(2 * targets.len())
            }
            Thread::Start => Ok(()),
        }
    }

    fn add_row(&mut self, state: StateId, targets: &[Vec<Thread>]) -> Result<(), TooLarge> {
        // Most classes lead to the same target as one of the last two, and comparing is cheaper
        // than hashing.
        let mut recent: [(&[Thread], Neighbour, StateId); 2] =
            [(&[], Neighbour::Other, StateId::DEAD); 2];
        for (index, threads) in targets.iter().enumerate() {
            let class = ClassId::new(index);
            let side = self.alphabet.neighbour(class);
            if threads.is_empty() {
                self.out.dfa.next.push(StateId::DEAD);
                continue;
            }
            if recent[0].1 != side || recent[0].0 != threads {
                recent.swap(0, 1);
                if recent[0].1 != side || recent[0].0 != threads {
                    self.budget.spend(20 + 2 * threads.len())?;
                    let target = self.intern(side, threads, Some((state, class)));
                    recent[0] = (threads, side, target);
                }
            }
            self.out.dfa.next.push(recent[0].2);
        }
        self.budget.spend(10 + targets.len())
    }

    fn label(
        &mut self,
        state: StateId,
        before: Neighbour,
        threads: &[Thread],
    ) -> Result<Label, TooLarge> {
        let mut candidates: Vec<Candidate> = Vec::new();
        // The remaining inputs on which the look-ahead of every candidate so far fails.
        let mut unclaimed = TermId::ALL;
        for &thread in threads {
            let (rule, ends) = match thread {
                Thread::Term(rule, term) => (rule, self.terms.nullable(term).given(before)),
                Thread::Lazy(rule, state) => (rule, self.value_automata[&rule].ends(state)),
                Thread::LookAhead(term)
                    if self.terms.nullable(term).holds(before, Neighbour::Edge) =>
                {
                    return Ok(Label::HoldsAtEnd);
                }
                Thread::LookAhead(_) | Thread::Start => break,
            };
            if ends == Look::NEVER {
                continue;
            }
            self.budget.spend(10 * candidates.len())?;
            for winner in &candidates {
                self.note_overlap(winner.rule, rule, state)?;
            }
            if unclaimed == TermId::VOID {
                continue;
            }
            let look_ahead = self.look_ahead_term(rule, ends);
            let (wins, failure) = match (unclaimed, look_ahead) {
                (_, TermId::ALL) => (unclaimed, TermId::VOID),
                _ => {
                    let fails = self.terms.not(look_ahead);
                    let both = |last| self.terms.and(&[unclaimed, last]);
                    [look_ahead, fails].map(both).into()
                }
            };
            unclaimed = failure;
            let wins = self.look_ahead_state(before, wins);
            self.out.win_conditions.push((rule, wins));
            let look_ahead = self.look_ahead_state(before, look_ahead);
            candidates.push(Candidate { rule, look_ahead });
        }
        Ok(Label::of(candidates))
    }

    /// The term that the remaining input has to match for `rule` to end here. `ends` holds the
    /// rule's trailing assertions, such as `$`.
    fn look_ahead_term(&mut self, rule: RuleId, ends: Look) -> TermId {
        let written = self.look_aheads[rule.index()];
        if ends == Look::ALWAYS {
            return written;
        }
        let assertion = self.terms.look(ends);
        let asserted = self.terms.seq(assertion, TermId::ALL);
        self.terms.and(&[asserted, written])
    }
}
