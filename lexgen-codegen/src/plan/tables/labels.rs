//! Encodes what each state accepts as one number: a [`LabelKind`] in the low bits, and an operand
//! above them. For example, a state that accepts with action 5 is `5 << 3 | 2`.

use std::collections::BTreeMap;

use lexgen_core::dfa::Label;

use crate::plan::{Action, Actions};

/// What a state's entry in [`Tables::labels`](super::Tables::labels) means.
#[derive(Clone, Copy, Debug)]
pub enum LabelKind {
    /// The state does not accept.
    None,
    /// The state does not accept. The operand indexes the name of the rule being matched, for error
    /// messages.
    Within,
    /// The state accepts. The operand is the action.
    Accept,
    /// The state accepts skipped text.
    Skip,
    /// Acceptance depends on look-ahead. The operand indexes the first candidate.
    LookAhead,
    /// The state belongs to a look-ahead automaton, and succeeds at the end of the input.
    HoldsAtEnd,
}

impl LabelKind {
    /// How many bits a kind takes.
    pub const BITS: usize = 3;
}

#[derive(Default)]
pub(super) struct Labels {
    pub entries: Vec<usize>,
    pub candidates: Vec<usize>,
    pub names: Vec<String>,
    name_numbers: BTreeMap<String, usize>,
}

impl Labels {
    /// The index of `name` in `names`, to which it is added if it is new.
    pub fn name_index(&mut self, name: String) -> usize {
        *self.name_numbers.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            self.names.len() - 1
        })
    }

    pub fn add(
        &mut self,
        label: &Label,
        attempt: Option<String>,
        actions: &Actions,
        numbers: &[usize],
    ) {
        let (kind, number) = match (label.candidates(), attempt) {
            _ if *label == Label::HoldsAtEnd => (LabelKind::HoldsAtEnd, 0),
            ([], None) => (LabelKind::None, 0),
            ([], Some(name)) => (LabelKind::Within, self.name_index(name)),
            ([only], _) if label.is_sure() => match actions.of(only.rule) {
                Action::SKIP => (LabelKind::Skip, 0),
                action => (LabelKind::Accept, action.0.into()),
            },
            (candidates, _) => {
                let first = self.candidates.len() / 3;
                for (place, candidate) in candidates.iter().enumerate() {
                    let action = actions.of(candidate.rule).0.into();
                    let more = (place + 1 < candidates.len()).into();
                    self.candidates
                        .extend([numbers[candidate.look_ahead.index()], action, more]);
                }
                (LabelKind::LookAhead, first)
            }
        };
        self.entries.push(number << LabelKind::BITS | kind as usize);
    }
}
