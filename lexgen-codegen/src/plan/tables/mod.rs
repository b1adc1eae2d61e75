//! The automaton as tables, for the runtime's own loop.

mod labels;
mod non_ascii;
mod transitions;

pub use labels::LabelKind;
pub use non_ascii::{NonAscii, Ranges};
pub use transitions::Transitions;
pub(super) use transitions::usual_target;

use lexgen_core::dfa::Backtracking;
use lexgen_core::syntax::{Neighbour, Regex, Unit};

use super::{Actions, Table};
use crate::automata::Checked;
use crate::model::Definition;
use labels::Labels;
use non_ascii::first_bytes;

/// The tables of one lexer. States are renumbered so that the tracked ones stand together.
pub struct Tables {
    /// How many states there are.
    pub states: usize,
    /// How many of them are tracked.
    pub memoised: usize,
    /// The class of each byte that is a symbol.
    pub byte_classes: Table,
    /// The classes of the other symbols.
    pub non_ascii: NonAscii,
    /// For each class, the first bytes of its wide characters, where those are told apart.
    pub first_bytes: Option<Table>,
    /// Where bytes are told apart by it, 1 for each word character.
    pub words: Option<Ranges>,
    /// The start state, by mode and [`Neighbour`].
    pub starts: Table,
    /// The [`Neighbour`] of each class, if anything looks back.
    pub neighbours: Option<Table>,
    /// The transitions.
    pub transitions: Transitions,
    /// For each state, a [`LabelKind`] in the low bits and its number above them.
    pub labels: Table,
    /// Three entries a candidate: its guard, its action, and 1 if another follows.
    pub candidates: Option<Table>,
    /// The names that [`LabelKind::Within`] refers to.
    pub names: Vec<String>,
}

impl Tables {
    pub(super) fn new(
        definition: &Definition,
        checked: &Checked,
        actions: &Actions,
        backtracking: &Backtracking,
    ) -> Self {
        let (dfa, alphabet) = (&checked.lexer_dfa.dfa, &checked.lexer_dfa.alphabet);
        let mut order: Vec<_> = dfa.states().collect();
        order[2..].sort_by_key(|&state| !backtracking.is_memoised(state));
        let mut numbers = vec![0; order.len()];
        for (number, state) in order.iter().enumerate() {
            numbers[state.index()] = number;
        }

        let attempts = dfa.attempts();
        let mut labels = Labels::default();
        for &state in &order {
            let attempt = attempts[state.index()].map(|id| checked.written(definition, id));
            let name = attempt.map(|rule| definition.name(rule));
            labels.add(dfa.label(state), name, actions, &numbers);
        }

        let looks = checked.grammar.regexes().any(Regex::has_assertions);
        let starts = dfa
            .modes()
            .flat_map(|m| Neighbour::ALL.map(|side| dfa.start(m, side)));
        let non_ascii = NonAscii::new(alphabet);
        let neighbour = |class| alphabet.neighbour(class) as usize;
        let class_of_byte = |byte| alphabet.class_of(byte).index();
        Self {
            states: order.len(),
            memoised: order
                .iter()
                .filter(|&&s| backtracking.is_memoised(s))
                .count(),
            byte_classes: Table::new(match alphabet.unit() {
                Unit::Char => (0..0x80).map(class_of_byte),
                Unit::Byte => (0..0x100).map(class_of_byte),
            }),
            first_bytes: (alphabet.unit() == Unit::Char && !matches!(non_ascii, NonAscii::Same(_)))
                .then(|| first_bytes(alphabet)),
            non_ascii,
            words: alphabet.words().map(|words| {
                let ends = words.ranges().iter().flat_map(|r| [(r.0, 1), (r.1 + 1, 0)]);
                Ranges::new(std::iter::once((0, 0)).chain(ends))
            }),
            starts: Table::new(starts.map(|state| numbers[state.index()])),
            neighbours: looks.then(|| Table::new(alphabet.classes().map(neighbour))),
            transitions: Transitions::new(dfa, &order, &numbers),
            labels: Table::new(labels.entries),
            candidates: (!labels.candidates.is_empty()).then(|| Table::new(labels.candidates)),
            names: labels.names,
        }
    }
}
