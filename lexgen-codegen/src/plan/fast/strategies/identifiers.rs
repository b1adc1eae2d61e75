//! Matches identifiers and keywords together: scan the whole word, then look it up in a perfect
//! hash.
//!
//! The strategy reads the DFA and not the rules, so it does not matter how the keywords were
//! written. It looks for an accepting state that loops on a set of *letters*, and for the first
//! bytes after which all but finitely many words end in that state. The words that end elsewhere
//! are the keywords.
//!
//! For example, with `[a-z]+`, `if` and `r"[^"]*"`, the letters are `a-z`, and the table holds two
//! words. `if` has an action of its own. `r` is an identifier, but is marked as a prefix because a
//! quote continues it.

use std::collections::{BTreeMap, BTreeSet};

use lexgen_core::bytes::ByteSet;
use lexgen_core::{ClassId, StateId};

use super::direct_dfa::{self, DirectDfa};
use crate::plan::Action;
use crate::plan::fast::support::byte_dfa::{Branches, ByteDfa};
use crate::plan::fast::support::keyword_table::{
    KEY, Keyword, KeywordTable, is_pattern, spellings,
};
use crate::plan::fast::support::predicate::FOLD;
use crate::plan::fast::{Jump, Miss};
use crate::plan::tables::usual_target;

/// A loop over fewer bytes than this, apart from digits, is not an identifier's.
const FEWEST_LETTERS: usize = 10;

/// The arm for one kind of identifier.
pub struct Identifiers {
    /// The bytes that start a word.
    pub first: ByteSet,
    /// The bytes that continue a word.
    pub letters: ByteSet,
    /// Whether the looping state is memoised. If so, the arm is bypassed while the memo is active.
    pub memoised: bool,
    /// The keywords, and the action of any other word.
    pub keyword_table: KeywordTable,
    /// What follows an ordinary word when the next byte does not simply end it. A keyword before
    /// such a byte is left to the table-driven loop.
    pub continuation: DirectDfa,
    /// The bytes that continue a keyword which is a prefix. A direct-coded DFA then matches the
    /// token.
    pub longer: ByteSet,
}

pub(in crate::plan) fn find(byte_dfa: &ByteDfa, first: &Branches) -> Vec<Identifiers> {
    let mut by_loop: BTreeMap<StateId, Vec<(u8, StateId)>> = BTreeMap::new();
    for &(bytes, jump) in &first.0 {
        let Jump::To(state) = jump else { continue };
        let usual = |&state: &StateId| Some(usual_target(byte_dfa.dfa.row(state)));
        let path = std::iter::successors(Some(state), usual).take(3);
        if let Some(identifier) = path.filter(|s| usual(s) == Some(*s)).last() {
            // A number with a unit ends in a run of letters too, but its digits are no keyword.
            let starts = |&byte: &u8| byte != 0 && !byte.is_ascii_digit();
            let bytes = (bytes & !byte_dfa.non_ascii_bytes).iter().filter(starts);
            by_loop
                .entry(identifier)
                .or_default()
                .extend(bytes.map(|byte| (byte, state)));
        }
    }
    let arm = |(state, first): (_, Vec<_>)| Identifier::new(byte_dfa, state)?.arm(&first);
    by_loop.into_iter().filter_map(arm).collect()
}

/// The looping state, and how it ends a word.
struct Identifier<'a> {
    byte_dfa: &'a ByteDfa<'a>,
    state: StateId,
    action: Action,
    letters: ByteSet,
    letter_classes: Vec<(ClassId, ByteSet)>,
    /// The other single-byte classes, each with the looping state's jump on it.
    terminators: Vec<(ClassId, ByteSet, Jump)>,
}

/// The keywords under some first bytes.
#[derive(Default)]
struct Listing {
    first: ByteSet,
    keywords: Vec<Keyword>,
    longer: ByteSet,
    /// Whether a non-ASCII character after some word does anything but end it.
    non_ascii_matters: bool,
    /// How many words are undecided because their spellings in upper and lower case have different
    /// actions.
    conflicts: usize,
}

impl<'a> Identifier<'a> {
    fn new(byte_dfa: &'a ByteDfa<'a>, state: StateId) -> Option<Self> {
        let Jump::Accept(action) = byte_dfa.at_end(state) else {
            return None;
        };
        // Keys are padded with zeros, so a zero byte must end a word.
        let zero: ByteSet = [0].into_iter().collect();
        let classes = byte_dfa
            .byte_classes
            .iter()
            .flat_map(|&(class, bytes)| [(class, bytes & !zero), (class, bytes & zero)]);
        let loops = |&(class, bytes): &(ClassId, ByteSet)| {
            bytes != zero && byte_dfa.dfa.next(state, class) == state
        };
        let (letter_classes, terminators): (Vec<_>, Vec<_>) = classes
            .filter(|(_, bytes)| !bytes.is_empty())
            .partition(loops);
        let letters = letter_classes
            .iter()
            .fold(ByteSet::EMPTY, |all, (_, bytes)| all | *bytes);
        let terminator =
            |(class, bytes): (ClassId, ByteSet)| (class, bytes, byte_dfa.on(state, class));
        let non_digits = letters.iter().filter(|byte| !byte.is_ascii_digit());
        (non_digits.count() >= FEWEST_LETTERS).then(|| Self {
            byte_dfa,
            state,
            action,
            letters,
            letter_classes,
            terminators: terminators.into_iter().map(terminator).collect(),
        })
    }

    fn arm(&self, first: &[(u8, StateId)]) -> Option<Identifiers> {
        let folded = self.list(first, FOLD);
        let is_clean = folded.conflicts == 0 && folded.first.len() == first.len();
        let exact = (!is_clean).then(|| self.list(first, 0));
        let exact = exact.filter(|exact| {
            exact.first.len() >= folded.first.len() || 2 * folded.conflicts > folded.keywords.len()
        });
        let is_folded = exact.is_none();
        let listing = exact.unwrap_or(folded);
        let is_distinct =
            |keyword: &Keyword| ![self.action, Action::SLOW].contains(&keyword.action);
        if !listing.keywords.iter().any(is_distinct) {
            return None;
        }

        let accept = Jump::Accept(self.action);
        let non_ascii_matters =
            listing.non_ascii_matters || self.byte_dfa.on_non_ascii(self.state) != accept;
        let non_ascii = non_ascii_matters
            .then_some((self.byte_dfa.non_ascii_bytes, Jump::Slow(Miss::NonAscii)));
        let continuation = self
            .terminators
            .iter()
            .map(|&(_, bytes, jump)| (bytes, jump));
        let continuation = continuation
            .filter(|&(_, jump)| jump != accept)
            .chain(non_ascii);
        Some(Identifiers {
            first: listing.first,
            letters: self.letters,
            memoised: self.is_memoised(),
            keyword_table: KeywordTable::new(listing.keywords, is_folded, self.action),
            continuation: direct_dfa::single(self.byte_dfa, continuation.collect()),
            longer: listing.longer,
        })
    }

    /// The keywords, with `fold` set in each of their bytes. First bytes with too many are left out.
    fn list(&self, first: &[(u8, StateId)], fold: u8) -> Listing {
        let mut groups: BTreeMap<u8, (ByteSet, Vec<StateId>)> = BTreeMap::new();
        for &(byte, state) in first {
            let group = groups.entry(byte | fold).or_default();
            group.0.insert(byte);
            group.1.push(state);
        }
        let mut all = Listing::default();
        for (byte, (bytes, states)) in groups {
            if let Some(listing) = self.list_from(byte, states, fold) {
                all.first = all.first | bytes;
                all.keywords.extend(listing.keywords);
                all.longer = all.longer | listing.longer;
                all.non_ascii_matters |= listing.non_ascii_matters;
                all.conflicts += listing.conflicts;
            }
        }
        all
    }

    /// Enumerates the words that start with `byte`, each with the states that its spellings reach.
    /// Returns `None` if they cannot be listed.
    fn list_from(&self, byte: u8, states: Vec<StateId>, fold: u8) -> Option<Listing> {
        let mut listing = Listing::default();
        let mut stack = vec![(vec![byte], states)];
        let (mut seen, mut words) = (BTreeSet::new(), 0);
        while let Some((word, mut states)) = stack.pop() {
            states.sort_unstable();
            states.dedup();
            seen.extend(states.iter().copied());
            words += 1;
            if is_pattern(words, seen.len()) || states.contains(&StateId::DEAD) {
                return None;
            }
            if word.len() == KEY {
                if !self.consumes_all_letters(&states) {
                    return None;
                }
                listing
                    .keywords
                    .push(Keyword::new(&word, Action::SLOW, false));
                continue;
            }
            self.add_if_keyword(&word, &states, &mut listing);
            for (letter, targets) in self.longer_words(&states, fold) {
                stack.push(([&word[..], &[letter]].concat(), targets));
            }
        }
        Some(listing)
    }

    fn is_memoised(&self) -> bool {
        self.byte_dfa.backtracking.is_memoised(self.state)
            && !self.byte_dfa.dfa.label(self.state).is_sure()
    }

    /// Whether a token in one of `states` consumes all the letters that follow, or has its failure
    /// memoised. Otherwise every token within a long word would scan to the word's end, which takes
    /// quadratic time.
    fn consumes_all_letters(&self, states: &[StateId]) -> bool {
        let dfa = self.byte_dfa.dfa;
        let (mut stack, mut seen) = (states.to_vec(), BTreeSet::from([self.state]));
        while let Some(state) = stack.pop() {
            if state == StateId::DEAD || !(dfa.label(state).is_sure() || self.is_memoised()) {
                return false;
            }
            let targets = self.letter_classes.iter().map(|c| dfa.next(state, c.0));
            stack.extend(targets.filter(|&target| seen.insert(target)));
        }
        true
    }

    /// Each letter that leads from one of `states` to a state other than the loop, with the targets
    /// of all its spellings.
    fn longer_words(&self, states: &[StateId], fold: u8) -> BTreeMap<u8, Vec<StateId>> {
        let dfa = self.byte_dfa.dfa;
        let mut special = ByteSet::EMPTY;
        for &state in states {
            for &(class, bytes) in &self.letter_classes {
                if dfa.next(state, class).index() != self.state.index() {
                    special = special | bytes;
                }
            }
        }
        let targets = |letter: u8| {
            let spellings = spellings(letter, fold) & self.letters;
            let classes = spellings.iter().map(|byte| self.byte_dfa.class_of(byte));
            let targets = classes.flat_map(|class| states.iter().map(move |&s| dfa.next(s, class)));
            (letter, targets.collect())
        };
        special.iter().map(|byte| targets(byte | fold)).collect()
    }

    /// Adds `word` to the keywords, unless it ends exactly as an identifier does.
    fn add_if_keyword(&self, word: &[u8], states: &[StateId], listing: &mut Listing) {
        let byte_dfa = self.byte_dfa;
        let usual = byte_dfa.at_end(states[0]);
        let conflicts = states.iter().any(|&state| byte_dfa.at_end(state) != usual);
        let (Jump::Accept(action), false) = (usual, conflicts) else {
            listing.conflicts += usize::from(conflicts);
            return listing
                .keywords
                .push(Keyword::new(word, Action::SLOW, false));
        };
        let (mut differs, mut longer) = (action != self.action, ByteSet::EMPTY);
        for &state in states {
            listing.non_ascii_matters =
                listing.non_ascii_matters || byte_dfa.on_non_ascii(state) != usual;
            if byte_dfa.ends_alike(
                state,
                self.state,
                self.terminators.iter().map(|terminator| terminator.0),
            ) {
                continue;
            }
            for &(class, bytes, identifiers) in &self.terminators {
                let jump = byte_dfa.on(state, class);
                if identifiers != Jump::Accept(self.action) {
                    differs |= jump != identifiers;
                } else if jump != usual {
                    longer = longer | bytes;
                }
            }
        }
        if differs || !longer.is_empty() {
            listing
                .keywords
                .push(Keyword::new(word, action, !longer.is_empty()));
            listing.longer = listing.longer | longer;
        }
    }
}
