//! Finds the records (named capture groups) of a token, with an automaton built at compile time.
//!
//! A *value automaton* is a DFA whose states are derivatives. The *positions* of a state are the
//! different ways in which the regex may have matched so far. Each step carries Sulzmann and Lu's
//! `inj` and its rectification, reduced to what records need: for each position after the step, the
//! position before it and the records that open or close in between. To find the records, walk the
//! token forward, let `mkeps` pick a position of the last state, and undo the steps from last to
//! first.
//!
//! For `(?<x>a|ab)(?<y>bc|c)`, the state after `ab` has one position where `x` is `ab`, and one
//! where `x` is `a` and `y` has begun. The step on `c` continues the first, which POSIX prefers, so
//! undoing the steps gives `x = ab` and `y = c`.

mod direct;
mod occurrence;
mod ordered;
mod posix;

use std::hash::Hash;
use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use direct::{Cut, cuts};
pub use occurrence::{Occurrence, occurrences};

use crate::alphabet::Alphabet;
use crate::ids::{ClassId, StateId, id};
use crate::limits::{Budget, TooLarge};
use crate::syntax::{Look, Neighbour, Regex};

id!(
    /// One named group of a regex, numbered in the order of its opening. Several slots may have the
    /// same name.
    pub SlotId
);

/// The name of each slot of `regex`.
pub fn slots(regex: &Regex) -> Vec<Rc<str>> {
    let mut names = Vec::new();
    regex.walk(&mut |node| {
        if let Regex::Record { name, .. } = node {
            names.push(name.clone());
        }
    });
    names
}

/// One end of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    /// The record starts here.
    Open(SlotId),
    /// The record ends here.
    Close(SlotId),
}

/// How a position was reached, or how a match ends.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Origin {
    /// The position in the previous state.
    pub position: usize,
    /// The marks passed since that position, in order. They lie before the symbol that the step
    /// consumes.
    pub marks: Vec<Mark>,
}

/// A transition.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    /// The state that the transition leads to.
    pub target: StateId,
    /// The origin of each position of the target.
    pub origins: Vec<Origin>,
}

/// A disambiguation policy: POSIX, or leftmost-first as in the `regex` crate.
trait Policy {
    type State: Clone + Eq + Hash;

    /// The state before any symbol. It has one position.
    fn start(&self) -> Self::State;

    /// The state after a symbol of `class`. It is dead if there are no origins.
    fn step(
        &self,
        state: &Self::State,
        context: Context,
        class: ClassId,
        budget: &mut Budget,
    ) -> Result<(Self::State, Vec<Origin>), TooLarge>;

    /// How the match ends in `state`, if it can.
    fn finish(
        &self,
        state: &Self::State,
        context: Context,
        budget: &mut Budget,
    ) -> Result<Option<Origin>, TooLarge>;
}

/// The symbols on both sides of an offset in the text.
#[derive(Clone, Copy, Debug)]
struct Context {
    before: Neighbour,
    after: Neighbour,
}

impl Context {
    fn satisfies(self, look: Look) -> bool {
        look.holds(self.before, self.after)
    }
}

/// The value automaton of one regex.
#[derive(Clone, Debug)]
pub struct ValueAutomaton {
    /// The column of `steps` for each class. One regex distinguishes fewer classes than its whole
    /// grammar does.
    pub columns: Vec<usize>,
    /// The steps of each state, by column.
    pub steps: Vec<Vec<Option<Step>>>,
    /// How a match ends in each state, for each [`Neighbour`] that may follow.
    pub finishes: Vec<[Option<Origin>; 6]>,
    starts: [StateId; 6],
}

impl ValueAutomaton {
    /// Builds the automaton that finds the records of `regex`. A regex with a lazy repeat gets the
    /// `regex` crate's submatches, and any other gets those of its POSIX value.
    pub fn new(regex: &Regex, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, TooLarge> {
        if regex.is_lazy() {
            let policy = ordered::Ordered::new(regex, alphabet, budget)?;
            Self::explore(&policy, regex, alphabet, budget)
        } else {
            Self::explore(&posix::Posix::new(regex, alphabet), regex, alphabet, budget)
        }
    }

    fn explore<P: Policy>(
        policy: &P,
        regex: &Regex,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, TooLarge> {
        let mut looks = Vec::new();
        regex.walk(&mut |node| {
            if let Regex::Look(look) = node {
                looks.push(*look);
            }
        });
        let seen = Neighbour::ALL.map(|side| match looks.iter().any(|l| l.distinguishes(side)) {
            true => side,
            false => Neighbour::Other,
        });
        let side_of = |class| seen[alphabet.neighbour(class) as usize];
        let (columns, examples) = columns(regex, alphabet, side_of);

        let mut ids = FxHashMap::default();
        let mut keys = Vec::new();
        let mut intern = |key: (Neighbour, P::State), keys: &mut Vec<_>| {
            *ids.entry(key).or_insert_with_key(|key| {
                keys.push(key.clone());
                StateId::new(keys.len() - 1)
            })
        };
        let mut automaton = Self {
            columns,
            steps: Vec::new(),
            finishes: Vec::new(),
            starts: seen.map(|before| intern((before, policy.start()), &mut keys)),
        };
        while let Some((before, state)) = keys.get(automaton.steps.len()).cloned() {
            budget.allow_states(keys.len())?;
            let mut row = Vec::new();
            for &class in &examples {
                let after = side_of(class);
                let (next, origins) =
                    policy.step(&state, Context { before, after }, class, budget)?;
                budget.spend(30 + 20 * origins.len())?;
                row.push((!origins.is_empty()).then(|| Step {
                    target: intern((after, next), &mut keys),
                    origins,
                }));
            }
            automaton.steps.push(row);
            let other = Neighbour::Other;
            let mut finish = |after| policy.finish(&state, Context { before, after }, budget);
            let plain = finish(other)?;
            let mut finishes = seen.map(|_| plain.clone());
            for after in seen.into_iter().filter(|&side| side != other) {
                finishes[after as usize] = finish(after)?;
            }
            automaton.finishes.push(finishes);
        }
        Ok(automaton)
    }

    /// The state in which a match starts, after the symbol `before`.
    pub fn start(&self, before: Neighbour) -> StateId {
        self.starts[before as usize]
    }

    /// The step from `state` on `class`, or `None` if no match continues that way.
    pub fn step(&self, state: StateId, class: ClassId) -> Option<&Step> {
        self.steps[state.index()][self.columns[class.index()]].as_ref()
    }

    /// The neighbours before which a match can end in `state`.
    pub(crate) fn ends(&self, state: StateId) -> Look {
        let finishes = &self.finishes[state.index()];
        Look::new(|_, after| finishes[after as usize].is_some())
    }
}

/// Groups the classes that `regex` does not distinguish into columns. Returns the column of each
/// class, and one representative class for each column.
fn columns(
    regex: &Regex,
    alphabet: &Alphabet,
    side_of: impl Fn(ClassId) -> Neighbour,
) -> (Vec<usize>, Vec<ClassId>) {
    let mut sets = FxHashMap::default();
    let mut memberships = vec![Vec::new(); alphabet.count()];
    regex.walk(&mut |node| {
        let number = sets.len();
        if let Regex::Set(set) = node
            && *sets.entry(set).or_insert(number) == number
        {
            for class in alphabet.members(set).iter() {
                memberships[class.index()].push(number);
            }
        }
    });
    let mut known = FxHashMap::default();
    let mut examples = Vec::new();
    let column = |(class, sets)| {
        *known.entry((side_of(class), sets)).or_insert_with(|| {
            examples.push(class);
            examples.len() - 1
        })
    };
    let columns = alphabet.classes().zip(memberships).map(column).collect();
    (columns, examples)
}
