//! The DFA as tables, for the runtime's table-driven loop.
//!
//! That loop is the complete matcher. It backtracks to the last accepting state, decodes non-ASCII
//! characters, runs look-ahead automata and reports errors. One step maps a symbol to its class
//! (`byte_classes` or `non_ascii`), a state and a class to the next state (`transitions`), and a
//! state to what it accepts (`labels`).

mod labels;
mod non_ascii;
mod transitions;

pub use labels::LabelKind;
pub use non_ascii::{NonAscii, Ranges};
pub use transitions::Transitions;
pub(super) use transitions::usual_target;

use std::collections::BTreeMap;

use lexgen_core::RuleId;
use lexgen_core::dfa::Backtracking;
use lexgen_core::syntax::{Neighbour, Regex, Unit};

use super::{Actions, Table};
use crate::automata::Checked;
use crate::model::{Change, Definition};
use labels::Labels;
use non_ascii::first_bytes;

/// The tables of one lexer. States are renumbered so that the memoised ones are consecutive.
pub struct Tables {
    /// How many states there are.
    pub states: usize,
    /// How many states are memoised. The runtime remembers where a scan through such a state
    /// failed, which keeps lexing linear.
    pub memoised: usize,
    /// The class of each byte that is a whole symbol.
    pub byte_classes: Table,
    /// The classes of the other symbols.
    pub non_ascii: NonAscii,
    /// For each class, a bit mask of the UTF-8 lead bytes of its non-ASCII characters. It is `None`
    /// if all such characters have one class.
    pub first_bytes: Option<Table>,
    /// For a byte lexer with Unicode word boundaries: 1 for each word character.
    pub words: Option<Ranges>,
    /// The start state, by mode and [`Neighbour`].
    pub starts: Table,
    /// The [`Neighbour`] of each class, if any rule has an assertion.
    pub neighbours: Option<Table>,
    /// The transitions.
    pub transitions: Transitions,
    /// For each state, a [`LabelKind`] in the low bits and its number above them.
    pub labels: Table,
    /// Three entries for each candidate: the start state of its look-ahead automaton, its action,
    /// and 1 if the state has another candidate after it.
    pub candidates: Option<Table>,
    /// The rule names that error messages use. That of a rule with no name is empty.
    pub names: Vec<String>,
    /// For each rule that pushes a mode, the index of its name.
    pub opener_names: BTreeMap<RuleId, usize>,
    /// The number of each state of the DFA in these tables.
    pub numbers: Vec<usize>,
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
            let name = attempt.map(|rule| definition.rule_name(rule).unwrap_or_default());
            labels.add(dfa.label(state), name, actions, &numbers);
        }

        let pushes = |id: &RuleId| {
            matches!(
                checked.rules[id.index()].change,
                Some(Change::Push(_) | Change::SwitchAndPush { .. })
            )
        };
        let with_name = |id| {
            let name = definition.rule_name(checked.written(definition, id));
            (id, labels.name_index(name.unwrap_or_default()))
        };
        let opener_names = checked.ids().filter(pushes).map(with_name).collect();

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
            opener_names,
            numbers,
        }
    }
}
