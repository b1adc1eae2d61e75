//! Finding every occurrence of a literal (the needle), in linear time and with no allocation.
//!
//! A SIMD scan finds the places where two bytes of the needle are in position. A short needle is then
//! simply compared. A long one comes from the input, as the hashes of a raw string do, and could make
//! that quadratic. It uses the Two-Way algorithm of Crochemore and Perrin (1991).
//!
//! Two-Way splits the needle in two at a *critical position*: `aab` into `aa` and `b`. It compares the
//! right part first. A mismatch there moves the needle past all that was compared, and otherwise it
//! moves by its period. If the needle overlaps itself, the part that is known to match after such a
//! move is remembered, and is not compared again.

use core::cmp::Ordering;

use crate::simd::{scan_pairs, scan_to};

/// A needle of up to this length is compared in full at each candidate.
const SHORT: usize = 8;

/// A literal that need not be in one piece.
pub(super) trait Needle: Copy {
    fn len(self) -> usize;

    fn byte(self, index: usize) -> u8;
}

/// The parts, joined.
impl Needle for &[&[u8]] {
    #[inline]
    fn len(self) -> usize {
        self.iter().map(|part| part.len()).sum()
    }

    #[inline]
    fn byte(self, mut index: usize) -> u8 {
        for part in self {
            match part.get(index) {
                Some(&byte) => return byte,
                None => index -= part.len(),
            }
        }
        0
    }
}

#[derive(Clone, Copy, Debug)]
enum Shifts {
    /// The needle is short, and moves by one byte.
    Naive,
    /// The needle repeats itself with this period.
    Periodic(usize),
    /// The needle's period is at least this long.
    Aperiodic(usize),
}

/// A search for one needle. It can stop where the text does, and resume when there is more.
#[derive(Clone, Copy, Debug)]
pub(super) struct Searcher {
    length: usize,
    critical: usize,
    shifts: Shifts,
    /// No occurrence starts before this offset, apart from those that have been returned.
    position: usize,
    /// How many bytes of the needle are known to match at `position`.
    memory: usize,
}

impl Searcher {
    #[inline]
    pub fn new(needle: impl Needle) -> Self {
        let length = needle.len();
        let (critical, shifts) = match length {
            ..=SHORT => (0, Shifts::Naive),
            _ => factorise(needle, length),
        };
        Self {
            length,
            critical,
            shifts,
            position: 0,
            memory: 0,
        }
    }

    #[inline]
    pub fn needle_length(&self) -> usize {
        self.length
    }

    /// The start of the next occurrence that lies wholly in `text`. Occurrences may overlap.
    pub fn next(&mut self, needle: impl Needle, text: &[u8]) -> Option<usize> {
        let (length, critical) = (self.length, self.critical);
        let last_start = text.len().checked_sub(length)?;
        loop {
            if self.memory == 0 && self.position <= last_start {
                self.position = self.next_candidate(needle, text, last_start);
            }
            let start = self.position;
            let window = text.get(start..start + length)?;
            let differs = |&index: &usize| window[index] != needle.byte(index);
            let right = (critical.max(self.memory)..length).find(differs);
            let is_match = right.is_none() && !(self.memory..critical).rev().any(|i| differs(&i));
            let (shift, memory) = match (self.shifts, right) {
                (Shifts::Naive, _) => (1, 0),
                (_, Some(mismatch)) => (mismatch - critical + 1, 0),
                (Shifts::Periodic(period), None) => (period, length - period),
                (Shifts::Aperiodic(shift), None) => (shift, 0),
            };
            (self.position, self.memory) = (start + shift, memory);
            if is_match {
                return Some(start);
            }
        }
    }

    /// The first start from `position` on at which the right part may begin as it should, or else
    /// `last_start + 1`.
    #[inline]
    fn next_candidate(&self, needle: impl Needle, text: &[u8], last_start: usize) -> usize {
        let (first, end) = (needle.byte(self.critical), last_start + self.critical + 1);
        let mut at = self.position + self.critical;
        if self.critical + 1 < self.length {
            let second = needle.byte(self.critical + 1);
            at = scan_pairs(&text[..=end], at, |these, next| {
                these.is(first) & next.is(second)
            });
        }
        scan_to(text, at, end, |block| block.is(first)) - self.critical
    }

    /// Whether more text could complete an occurrence that starts before `limit`. The search must
    /// have reached the end of `text`.
    pub fn may_find_before(&self, needle: impl Needle, text: &[u8], limit: usize) -> bool {
        let begins_at = |start: usize| {
            let mut rest = text[start..].iter().enumerate();
            self.length > SHORT || rest.all(|(index, &byte)| byte == needle.byte(index))
        };
        (self.position..limit.min(text.len())).any(begins_at)
    }
}

/// A critical position of `needle`, and how the needle moves.
#[inline(never)]
fn factorise(needle: impl Needle, length: usize) -> (usize, Shifts) {
    let [one, other] =
        [Ordering::Less, Ordering::Greater].map(|it| greatest_suffix(needle, length, it));
    let (critical, period) = one.max(other);
    let repeats = (0..critical).all(|index| needle.byte(index) == needle.byte(index + period));
    match repeats {
        true => (critical, Shifts::Periodic(period)),
        false => (
            critical,
            Shifts::Aperiodic(critical.max(length - critical) + 1),
        ),
    }
}

/// The start and the period of the lexicographically greatest suffix, where a byte is the greater of
/// two if it compares as `greater` to the other.
fn greatest_suffix(needle: impl Needle, length: usize, greater: Ordering) -> (usize, usize) {
    let (mut best, mut period) = (0, 1);
    let (mut rival, mut agreed) = (1, 0);
    while rival + agreed < length {
        match needle.byte(rival + agreed).cmp(&needle.byte(best + agreed)) {
            Ordering::Equal if agreed + 1 == period => (rival, agreed) = (rival + period, 0),
            Ordering::Equal => agreed += 1,
            order if order == greater => (best, period, rival, agreed) = (rival, 1, rival + 1, 0),
            _ => {
                (rival, agreed) = (rival + agreed + 1, 0);
                period = rival - best;
            }
        }
    }
    (best, period)
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use alloc::vec::Vec;
    use core::cell::Cell;

    use super::*;

    /// A needle that counts how many of its bytes are read.
    impl Needle for (&[u8], &Cell<usize>) {
        fn len(self) -> usize {
            self.0.len()
        }

        fn byte(self, index: usize) -> u8 {
            self.1.set(self.1.get() + 1);
            self.0[index]
        }
    }

    /// Every occurrence, when the text arrives `piece` bytes at a time.
    fn occurrences(needle: impl Needle, text: &[u8], piece: usize) -> Vec<usize> {
        let (mut searcher, mut found) = (Searcher::new(needle), Vec::new());
        for end in (0..text.len()).step_by(piece).chain([text.len()]) {
            found.extend(core::iter::from_fn(|| searcher.next(needle, &text[..end])));
        }
        found
    }

    #[test]
    fn every_needle_of_two_letters_is_found_wherever_it_occurs() {
        for length in 1..=11 {
            for bits in 0..1_u32 << length {
                let needle: Vec<u8> = (0..length).map(|i| b'a' + (bits >> i & 1) as u8).collect();
                // Each prefix before the whole needle makes for overlaps and near misses.
                let prefixes = (0..=length).map(|end| [&needle[..end], &needle[..]].concat());
                let text: Vec<u8> = prefixes.flatten().collect();
                let expected: Vec<_> = (0..text.len())
                    .filter(|&i| text[i..].starts_with(&needle))
                    .collect();
                let parts = [&needle[..length / 2], &[], &needle[length / 2..]];
                for piece in [3, 1000] {
                    assert_eq!(
                        occurrences(&parts[..], &text, piece),
                        expected,
                        "{needle:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn long_and_nearly_matching_needles_take_linear_time() {
        let run = |byte, count| alloc::vec![byte; count];
        let text = run(b'#', 20_000);
        for needle in [
            run(b'#', 1_000),
            [run(b'#', 1_000), run(b'"', 1)].concat(),
            [run(b'"', 1), run(b'#', 1_000)].concat(),
            [run(b'#', 500), run(b'$', 1), run(b'#', 500)].concat(),
        ] {
            for piece in [1, 20_000] {
                let reads = Cell::new(0);
                occurrences((&needle[..], &reads), &text, piece);
                assert!(reads.get() < 5 * text.len(), "{} reads", reads.get());
            }
        }
    }
}
