//! Keywords in a mode that has no identifier rule, such as an assembler's mnemonics and registers.
//!
//! If there are too many for a direct-coded DFA, they get a short run with a keyword table. For
//! example, at `movq %rax` the run `movq` is hashed and found. The run `movqmovq` is not found, and
//! goes to the out-of-line path.
//!
//! They get no arm that scans words of any length. A word that is not in the table may hold many
//! tokens, and scanning to its end for each of them would take quadratic time.

use std::collections::BTreeSet;

use lexgen_core::bytes::ByteSet;
use lexgen_core::{ClassId, StateId};

use crate::plan::Action;
use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa, closure, targets};
use crate::plan::fast::support::keyword_table::{
    KEY, Keyword, KeywordTable, is_pattern, spellings,
};
use crate::plan::fast::support::predicate::FOLD;
use crate::plan::fast::{Jump, Lookup, ShortRun};

/// Keywords that take fewer DFA states than this are as fast in a direct-coded DFA.
const FEWEST_STATES: usize = 64;
/// The most words that are enumerated under one first byte.
const MOST_WORDS: usize = 4096;

/// The short run for the keywords whose first bytes are in `first`.
pub(in crate::plan) fn find(byte_dfa: &ByteDfa, first: &Branches) -> Option<ShortRun> {
    let members = ByteSet::from_fn(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let classes = byte_dfa
        .byte_classes
        .iter()
        .filter(|(_, bytes)| !(*bytes & members).is_empty());
    let continuation = |state| {
        classes
            .clone()
            .map(move |&(class, _)| byte_dfa.dfa.next(state, class))
    };
    if closure(targets(&first.0), continuation).len() < FEWEST_STATES {
        return None;
    }
    let walk = |fold| Walk::new(byte_dfa, members, fold);
    let (folded, exact) = (walk(FOLD).all(first), walk(0).all(first));
    // A case-insensitive keyword is listed once if folded, and otherwise once for each spelling. So
    // the two lists are compared by their number of actions.
    let kinds = |(_, keywords): &(_, Vec<Keyword>)| {
        BTreeSet::from_iter(keywords.iter().map(|keyword| keyword.action)).len()
    };
    let is_folded = kinds(&folded) >= kinds(&exact);
    let (first, keywords) = if is_folded { folded } else { exact };
    (!keywords.is_empty()).then(|| ShortRun {
        first,
        members,
        continuation: byte_dfa.non_ascii_bytes,
        lookup: Lookup::Keywords(KeywordTable::new(keywords, is_folded, Action::SLOW)),
    })
}

/// Enumerates the words over `members`, with the bits of `fold` set in each byte.
struct Walk<'a> {
    byte_dfa: &'a ByteDfa<'a>,
    members: ByteSet,
    fold: u8,
    /// Each member as it appears in a key, with the classes of its spellings.
    letters: Vec<(u8, Vec<ClassId>)>,
}

impl<'a> Walk<'a> {
    fn new(byte_dfa: &'a ByteDfa<'a>, members: ByteSet, fold: u8) -> Self {
        let letters: ByteSet = members.iter().map(|byte| byte | fold).collect();
        let with_classes = |letter| {
            let spelling = spellings(letter, fold) & members;
            let classes = spelling.iter().map(|byte| byte_dfa.class_of(byte));
            (letter, classes.collect())
        };
        Self {
            byte_dfa,
            members,
            fold,
            letters: letters.iter().map(with_classes).collect(),
        }
    }

    /// The first bytes that start a keyword of two bytes or more, and all the keywords under them.
    fn all(&self, first: &Branches) -> (ByteSet, Vec<Keyword>) {
        let (mut initials, mut keywords) = (ByteSet::EMPTY, Vec::new());
        for byte in (b'!'..=b'~').filter(|byte| byte | self.fold == *byte) {
            let (mut bytes, mut states) = (ByteSet::EMPTY, Vec::new());
            for spelling in spellings(byte, self.fold).iter() {
                if let Some(Jump::To(state)) = first.on(spelling) {
                    bytes.insert(spelling);
                    states.push(state);
                }
            }
            let found = self.from(byte, states).unwrap_or_default();
            if found.iter().any(|keyword| keyword.bytes().count() > 1) {
                initials = initials | bytes;
                keywords.extend(found);
            }
        }
        (initials, keywords)
    }

    /// The keywords that start with `byte`, which leads to `states`. Returns `None` if the words
    /// come from a pattern and are too many to list.
    fn from(&self, byte: u8, states: Vec<StateId>) -> Option<Vec<Keyword>> {
        let dfa = self.byte_dfa.dfa;
        let (mut keywords, mut seen, mut words) = (Vec::new(), BTreeSet::new(), 0);
        let mut stack = Vec::from_iter((!states.is_empty()).then(|| (vec![byte], states)));
        while let Some((word, mut states)) = stack.pop() {
            states.sort_unstable();
            states.dedup();
            seen.extend(states.iter().copied());
            words += 1;
            if is_pattern(words, seen.len()) || words > MOST_WORDS {
                return None;
            }
            keywords.extend(
                self.action(&states)
                    .map(|action| Keyword::new(&word, action, false)),
            );
            for (letter, classes) in self.letters.iter().filter(|_| word.len() + 1 < KEY) {
                if dfa.next(states[0], classes[0]) == StateId::DEAD {
                    continue;
                }
                let next = |&state| classes.iter().map(move |&class| dfa.next(state, class));
                let targets: Vec<_> = states.iter().flat_map(next).collect();
                if !targets.contains(&StateId::DEAD) {
                    stack.push(([&word[..], &[*letter]].concat(), targets));
                }
            }
        }
        Some(keywords)
    }

    /// The action with which all of `states` end their token before every single-byte symbol
    /// outside `members`, if there is one.
    fn action(&self, states: &[StateId]) -> Option<Action> {
        let accept @ Jump::Accept(action) = self.byte_dfa.at_end(states[0]) else {
            return None;
        };
        let byte_classes = self.byte_dfa.byte_classes.iter();
        let mut terminators =
            byte_classes.filter(|(_, bytes)| !(*bytes & !self.members).is_empty());
        let ends = |&(class, _): &_| {
            states
                .iter()
                .all(|&state| self.byte_dfa.on(state, class) == accept)
        };
        terminators.all(ends).then_some(action)
    }
}
