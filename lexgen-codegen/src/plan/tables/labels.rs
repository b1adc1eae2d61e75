//! What each state accepts, as one number.

use std::collections::BTreeMap;

use lexgen_core::dfa::Label;

use crate::plan::{Action, Actions};

/// What a state's entry in [`Tables::labels`](super::Tables::labels) means.
#[derive(Clone, Copy, Debug)]
pub enum LabelKind {
    /// Nothing.
    None,
    /// The number is a name.
    Within,
    /// The number is an action.
    Accept,
    /// The match is dropped.
    Skip,
    /// The number is a candidate.
    LookAhead,
    /// A guard holds at the end.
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
            ([], Some(name)) => {
                let number = self.name_numbers.entry(name).or_insert_with_key(|name| {
                    self.names.push(name.clone());
                    self.names.len() - 1
                });
                (LabelKind::Within, *number)
            }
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
