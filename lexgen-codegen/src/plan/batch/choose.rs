//! Chooses the kernel's sets of bytes by looking for familiar shapes in the DFA.
//!
//! These are heuristics, and nothing here has to be right: the proof decides which segments may be
//! trusted. The aim is that common tokens are segments, and that long tokens of any other shape are
//! marked, so that the kernel does not cut up their insides.
//!
//! For example, in C the state after `/` continues on `=`, `/` and `*`. After `/=` the token is over,
//! so the pair is joined as an operator. After `//` the DFA loops until a line feed, so that is the
//! line comment. After `/*` nearly any byte can follow, so the pair is marked.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lexgen_core::StateId;
use lexgen_core::bytes::ByteSet;

use super::sets::{LineComment, MOST_JOINED_PAIRS, MOST_MARKED_PAIRS, Sets, bytes_where};
use crate::plan::Action;
use crate::plan::fast::Jump;
use crate::plan::fast::support::byte_dfa::ByteDfa;

/// A state that continues on this many ASCII bytes is inside free text, not inside an operator.
const FEWEST_IN_TEXT: usize = 48;
/// A loop over fewer bytes than this is not an identifier's.
const FEWEST_IN_WORD: usize = 10;
/// The longest prefix of a string that is looked for, as in `u8"text"`.
const LONGEST_PREFIX: usize = 2;

/// The sets for the DFA that begins in `start` and skips `spaces`.
pub(super) fn sets(byte_dfa: &ByteDfa, start: StateId, spaces: ByteSet) -> Sets {
    Chooser::new(byte_dfa, start, spaces).finish(true)
}

/// As [`sets`], but a line comment is marked like any other long token.
pub(super) fn sets_without_comments(byte_dfa: &ByteDfa, start: StateId, spaces: ByteSet) -> Sets {
    Chooser::new(byte_dfa, start, spaces).finish(false)
}

/// Whether most keywords can start with a letter in either case.
pub(super) fn ignores_case(byte_dfa: &ByteDfa, start: StateId) -> bool {
    let next = |state, byte| byte_dfa.dfa.next(state, byte_dfa.class_of(byte));
    let vote = |letter: u8| match next(start, letter) {
        state if state != next(start, letter.to_ascii_uppercase()) => -1,
        state => i32::from(next(state, letter) != state),
    };
    (b'a'..=b'z').map(vote).sum::<i32>() > 0
}

fn set(bytes: impl IntoIterator<Item = u8>) -> ByteSet {
    bytes.into_iter().collect()
}

struct Chooser<'a> {
    byte_dfa: &'a ByteDfa<'a>,
    start: StateId,
    sets: Sets,
}

impl<'a> Chooser<'a> {
    fn new(byte_dfa: &'a ByteDfa<'a>, start: StateId, spaces: ByteSet) -> Self {
        let sets = Sets {
            spaces,
            marked: !ByteSet::ASCII,
            ..Sets::default()
        };
        Self {
            byte_dfa,
            start,
            sets,
        }
    }

    fn finish(mut self, with_comments: bool) -> Sets {
        self.strings();
        let identifier = self.word();
        self.sets.has_identifier = identifier.is_some();
        self.blanks();
        if with_comments {
            self.sets.line_comment = self.line_comment();
        }
        self.operators();
        self.leaders();
        self.numbers();
        self.word_stops(identifier);
        self.remaining_symbols();
        self.sets
    }

    fn next(&self, state: StateId, byte: u8) -> StateId {
        self.byte_dfa.dfa.next(state, self.byte_dfa.class_of(byte))
    }

    fn after(&self, text: &[u8]) -> StateId {
        (text.iter()).fold(self.start, |state, &byte| self.next(state, byte))
    }

    /// The action of the token if the input ends in `state`.
    fn action(&self, state: StateId) -> Option<Action> {
        match self.byte_dfa.at_end(state) {
            Jump::Accept(action) => Some(action),
            _ => None,
        }
    }

    /// The bytes before which a token in `state` does not end as it would at the end of the input.
    fn continuations(&self, state: StateId) -> ByteSet {
        let at_end = self.byte_dfa.at_end(state);
        bytes_where(self.byte_dfa, |class| {
            self.byte_dfa.on(state, class) != at_end
        })
    }

    /// The bytes that always lead from `state` to itself.
    fn looping(&self, state: StateId) -> ByteSet {
        let leaves = |class| self.byte_dfa.dfa.next(state, class) != state;
        match state {
            StateId::DEAD => ByteSet::EMPTY,
            _ => !bytes_where(self.byte_dfa, leaves),
        }
    }

    /// The looping state that a run of `byte` soon reaches from `state`.
    fn settle(&self, state: StateId, byte: u8) -> Option<StateId> {
        let run = std::iter::successors(Some(state), |&state| Some(self.next(state, byte)));
        let found = run.take(5).find(|&state| self.next(state, byte) == state);
        found.filter(|&state| state != StateId::DEAD)
    }

    fn is_in_text(&self, state: StateId) -> bool {
        (self.continuations(state) & ByteSet::ASCII).len() >= FEWEST_IN_TEXT
    }

    /// The ASCII bytes that have no part in words, numbers, strings or white space.
    fn symbols(&self) -> ByteSet {
        let Sets { spaces, word, .. } = self.sets;
        let quotes = set(self.sets.quotes.iter().copied());
        ByteSet::ASCII & !(spaces | word | quotes | set(b'0'..=b'9') | self.sets.blanks.0)
    }

    /// Marks a byte of `first` that is followed by one of `second`.
    fn mark_pairs(&mut self, first: ByteSet, second: ByteSet) {
        if first.is_empty() || second.is_empty() {
            return;
        }
        let pairs = &mut self.sets.marked_pairs;
        let equal = pairs.iter().position(|pair| pair.1 == second);
        let last = (pairs.len() == MOST_MARKED_PAIRS).then_some(MOST_MARKED_PAIRS - 1);
        match equal.or(last) {
            Some(index) => pairs[index] = (pairs[index].0 | first, pairs[index].1 | second),
            None => pairs.push((first, second)),
        }
    }

    fn strings(&mut self) {
        let (mut stops, mut after_closer) = (ByteSet::EMPTY, ByteSet::EMPTY);
        for quote in *b"\"'`" {
            let Some(body) = self.settle(self.after(&[quote]), b' ') else {
                continue;
            };
            let closed = self.next(body, quote);
            let is_string = self.is_in_text(body) && self.action(closed).is_some();
            let is_free = !self.sets.spaces.contains(quote) && self.sets.quotes.len() < 2;
            if is_string && is_free && !self.is_in_text(closed) {
                self.sets.quotes.push(quote);
                stops = stops | !self.looping(body);
                let empty = self.after(&[quote, quote]);
                after_closer = after_closer | self.continuations(closed);
                if !self.is_in_text(empty) {
                    after_closer = after_closer | self.continuations(empty);
                }
            }
        }
        let quotes = set(self.sets.quotes.iter().copied());
        self.sets.string_stops = stops & !quotes;
        self.mark_pairs(quotes, after_closer);
    }

    /// Chooses the bytes of words. Returns the looping state of the identifier, if there is one.
    fn word(&mut self) -> Option<StateId> {
        let mut votes = BTreeMap::new();
        for letter in (b'a'..=b'z').chain(b'A'..=b'Z') {
            if let Some(state) = self.settle(self.after(&[letter]), letter) {
                *votes.entry(state).or_insert(0) += 1;
            }
        }
        let votes = votes.into_iter().filter(|&(state, _)| {
            let bytes = self.looping(state);
            self.action(state).is_some() && bytes.len() >= FEWEST_IN_WORD && !bytes.contains(b' ')
        });
        let identifier = votes
            .max_by_key(|&(_, count)| count)
            .map(|(state, _)| state);
        let usual = ByteSet::from_fn(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let mut word = identifier.map_or(usual, |state| self.looping(state));
        let digits = set(b'0'..=b'9');
        if word & digits != digits {
            word = word & !digits;
        }
        let quotes = set(self.sets.quotes.iter().copied());
        self.sets.word = word & set(b'!'..=b'~') & !(quotes | self.sets.spaces);
        identifier
    }

    fn word_stops(&mut self, identifier: Option<StateId>) {
        let word = self.sets.word;
        let mut stops = identifier.map_or(ByteSet::EMPTY, |state| self.continuations(state));
        // A short word may be a prefix. A common symbol after a word is not worth a mark, though:
        // the proof then leaves just that word to the scanner.
        let is_token = |byte| self.action(self.after(&[byte])).is_some();
        let rare = !set((0..0x80).filter(|&byte| is_token(byte)));
        let mut states = BTreeSet::from([self.start]);
        let mut bytes = word & !set(b'0'..=b'9');
        for _ in 0..LONGEST_PREFIX {
            let steps = (states.iter()).flat_map(|&s| bytes.iter().map(move |byte| (s, byte)));
            states = steps.map(|(state, byte)| self.next(state, byte)).collect();
            for &state in states.iter().filter(|&&state| Some(state) != identifier) {
                stops = stops | self.continuations(state) & rare;
            }
            bytes = word;
        }
        self.mark_pairs(word, stops & !word);
    }

    fn blanks(&mut self) {
        let white = set(*b" \t\n\r\x0B\x0C");
        let run = |byte| {
            let state = self.after(&[byte]);
            let members = self.looping(state) & white;
            (self.action(state).is_some() && !members.is_empty()).then_some((state, members))
        };
        let candidates = white & !self.sets.spaces;
        let Some((state, members)) = candidates.iter().filter_map(run).last() else {
            return;
        };
        let first = set(candidates.iter().filter(|&b| self.after(&[b]) == state));
        self.sets.blanks = (first, members);
        self.mark_pairs(first | members, self.continuations(state) & !members);
    }

    fn line_comment(&self) -> Option<LineComment> {
        let comment = |opener: Vec<u8>| {
            let state = self.after(&opener);
            let (action, stops) = (self.action(state)?, !self.looping(state));
            let is_comment = stops.contains(b'\n')
                && stops.iter().all(|byte| byte < b' ')
                && self.continuations(state) == !stops;
            is_comment.then_some(LineComment {
                opener,
                stops,
                action,
            })
        };
        let symbols = self.symbols() & set(b'!'..=b'~');
        symbols.iter().find_map(|first| {
            let seconds = self.continuations(self.after(&[first])) & symbols;
            let mut openers = seconds.iter().map(|second| vec![first, second]);
            comment(vec![first]).or_else(|| openers.find_map(comment))
        })
    }

    fn opener(&self) -> &[u8] {
        (self.sets.line_comment.as_ref()).map_or(&[], |comment| &comment.opener)
    }

    /// Joins the pairs of symbols that occur in operators, and marks those that lead into free text.
    fn operators(&mut self) {
        let symbols = self.symbols();
        let followers = symbols | self.sets.blanks.0;
        // The first byte of a comment token has to stand for that token in the lookup.
        let comment = self.sets.line_comment.as_ref();
        let reserved = comment.and_then(|c| (c.action != Action::SKIP).then_some(c.opener[0]));
        let mut queue: VecDeque<_> = (symbols.iter())
            .map(|byte| (self.after(&[byte]), vec![byte]))
            .filter(|(state, _)| !self.is_in_text(*state))
            .collect();
        let mut seen = BTreeSet::new();
        while let Some((state, text)) = queue.pop_front() {
            let last = text[text.len() - 1];
            let mut marked = ByteSet::EMPTY;
            for byte in (self.continuations(state) & followers).iter() {
                let (target, longer) = (self.next(state, byte), [&text[..], &[byte]].concat());
                if longer == self.opener() {
                    continue;
                }
                // A pair that ends in skipped text, such as a line continuation, is rare.
                let is_skipped = self.action(target) == Some(Action::SKIP);
                if self.is_in_text(target) || is_skipped || reserved == Some(last) {
                    marked.insert(byte);
                    continue;
                }
                self.join([last, byte]);
                if symbols.contains(byte) && seen.insert((target, byte)) {
                    queue.push_back((target, longer));
                }
            }
            if text.len() == 1 && self.action(state).is_none() && !marked.is_empty() {
                self.sets.marked.insert(last);
            } else {
                self.mark_pairs(set([last]), marked);
            }
        }
    }

    fn join(&mut self, pair: [u8; 2]) {
        let pairs = &mut self.sets.joined_pairs;
        if pairs.contains(&pair) {
            return;
        }
        let has_separator = pair.iter().any(|byte| b"()[]{},;\r\n".contains(byte));
        if has_separator && pairs.len() < MOST_JOINED_PAIRS {
            pairs.push(pair);
        } else {
            self.sets.operators.0.insert(pair[0]);
            self.sets.operators.1.insert(pair[1]);
        }
    }

    /// Chooses the symbols that lead a word or a number.
    fn leaders(&mut self) {
        let letters = self.sets.word & !set(b'0'..=b'9');
        for byte in (self.symbols() & !self.sets.operators.0 & !self.sets.marked).iter() {
            if self.opener().first() == Some(&byte) {
                continue;
            }
            let state = self.after(&[byte]);
            let starts_word = |letter| {
                let settled = self.settle(self.next(state, letter), letter);
                settled.is_none_or(|state| !self.looping(state).contains(b' '))
            };
            let followers = self.continuations(state) & letters;
            if !followers.is_empty() && followers.iter().all(starts_word) {
                self.sets.sigils.insert(byte);
            }
            if self.action(state).is_none() && self.is_number(self.next(state, b'1')) {
                self.sets.signs.insert(byte);
            }
        }
    }

    fn is_number(&self, state: StateId) -> bool {
        self.action(state).is_some() && !self.is_in_text(state)
    }

    fn numbers(&mut self) {
        let digits = set(b'0'..=b'9');
        let (zero, one, integer) = (self.after(b"0"), self.after(b"1"), self.after(b"11"));
        if !self.is_number(integer) || !(digits & self.sets.spaces).is_empty() {
            self.sets.signs = ByteSet::EMPTY;
            return;
        }
        let action = self.action(integer);
        self.sets.digits = digits;
        self.sets.marks_leading_zero = self.action(self.after(b"01")) != action;
        // Where a point is also a token, fractions are too rare to pay for their test.
        self.sets.fractions = self.symbols().contains(b'.')
            && self.after(b".") == StateId::DEAD
            && self.action(self.after(b"1.1")) == action;
        let mut states = vec![zero, one, integer];
        states.extend(self.sets.signs.iter().map(|sign| self.after(&[sign, b'1'])));
        states.extend(self.sets.fractions.then(|| self.after(b"1.1")));
        let stops = states.into_iter().map(|state| self.continuations(state));
        let point = set(self.sets.fractions.then_some(b'.'));
        self.sets.number_stops = stops.fold(self.sets.word, |a, b| a | b) & !(digits | point);
    }

    /// Marks each symbol before the bytes that continue its token and are not joined to it.
    fn remaining_symbols(&mut self) {
        let digits = set(b'0'..=b'9');
        for byte in (self.symbols() & !self.sets.marked).iter() {
            if self.opener() == [byte] {
                continue;
            }
            let state = self.after(&[byte]);
            let mut unjoined = self.continuations(state);
            let (is_sigil, is_sign) = (
                self.sets.sigils.contains(byte),
                self.sets.signs.contains(byte),
            );
            if !self.is_in_text(state) {
                unjoined = unjoined & !(self.symbols() | self.sets.blanks.0);
            } else if !is_sigil {
                self.sets.marked.insert(byte);
                continue;
            }
            if is_sigil {
                unjoined = unjoined & !(self.sets.word & !digits);
            }
            if is_sign {
                unjoined = unjoined & !digits;
            }
            self.mark_pairs(set([byte]), unjoined);
        }
    }
}
