//! Turns a set of bytes into a few SIMD range comparisons.
//!
//! The set or its complement is covered with ranges, and a range that appears in both cases is
//! tested once. For example, `[0-9A-Z_a-z]` takes three comparisons: `0-9`, `_`, and `a-z` after
//! setting the bit `0x20`.

use lexgen_core::bytes::ByteSet;

/// The bit that turns an upper-case ASCII letter into lower case.
pub(in crate::plan) const FOLD: u8 = 0x20;

/// A membership test for a set of bytes that is neither empty nor full.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BytePredicate {
    /// A byte is a member if any of these comparisons holds.
    pub comparisons: Vec<Comparison>,
    /// Whether the result is inverted.
    pub negated: bool,
}

/// One comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comparison {
    /// The lowest byte that passes.
    pub low: u8,
    /// The highest byte that passes.
    pub high: u8,
    /// Whether the byte has the bit `0x20` set first, so that one range serves both cases.
    pub folded: bool,
}

impl BytePredicate {
    /// The cheapest test for `set`.
    pub fn new(set: ByteSet) -> Self {
        let cost = |test: &Self| -> usize {
            let of = |term: &Comparison| {
                2 + usize::from(term.low < term.high) + usize::from(term.folded)
            };
            test.comparisons.iter().map(of).sum()
        };
        let test = |set, negated| Self {
            comparisons: comparisons(set),
            negated,
        };
        std::cmp::min_by_key(test(set, false), test(!set, true), cost)
    }
}

fn comparisons(set: ByteSet) -> Vec<Comparison> {
    let in_both_cases = |&byte: &u8| byte & FOLD != 0 && set.contains(byte ^ FOLD);
    let mut plain = set.ranges();
    let mut comparisons = Vec::new();
    for (low, high) in set
        .iter()
        .filter(in_both_cases)
        .collect::<ByteSet>()
        .ranges()
    {
        let covers =
            |&(first, last): &(u8, u8)| (first..=last).all(|b| (low..=high).contains(&(b | FOLD)));
        if plain.iter().filter(|range| covers(range)).count() >= 2 {
            plain.retain(|range| !covers(range));
            let folded = true;
            comparisons.push(Comparison { low, high, folded });
        }
    }
    let folded = false;
    comparisons.extend(
        plain
            .into_iter()
            .map(|(low, high)| Comparison { low, high, folded }),
    );
    comparisons
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passing(test: &BytePredicate) -> ByteSet {
        ByteSet::from_fn(|byte| {
            let passes =
                |t: &Comparison| (t.low..=t.high).contains(&(byte | (FOLD * u8::from(t.folded))));
            test.comparisons.iter().any(passes) != test.negated
        })
    }

    #[test]
    fn a_test_passes_its_set_and_nothing_else() {
        let ends = [
            0, 1, 0x1F, 0x20, b'@', b'A', b'F', b'Z', b'[', b'a', b'f', b'z', 0x80, 0xFE,
        ];
        let ranges: Vec<_> = ends.iter().flat_map(|&a| ends.map(|b| a..=b)).collect();
        for first in ranges.iter().filter(|range| !range.is_empty()) {
            for second in &ranges {
                let set = first.clone().chain(second.clone()).collect();
                assert_eq!(passing(&BytePredicate::new(set)), set);
            }
        }
    }

    #[test]
    fn the_end_of_an_identifier_takes_three_comparisons() {
        let stops = ByteSet::from_fn(|byte| !byte.is_ascii_alphanumeric() && byte != b'_');
        assert_eq!(BytePredicate::new(stops).comparisons.len(), 3);
    }
}
