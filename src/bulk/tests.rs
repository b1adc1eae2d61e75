use super::ROW;
use super::lines::{Rows, Tally};
use crate::simd::{Baseline, Pass};

const LENGTH: usize = 3 * ROW + 8;

/// The tally of `bytes[..length]` a byte at a time, after checking that the rows give the same.
fn tally(bytes: &[u8], length: usize) -> Tally {
    let plain = |length| {
        let mut tally = Tally::default();
        tally.add(bytes, length);
        tally
    };
    assert_eq!(Tally::of(bytes, length), plain(length), "{bytes:?}");
    let whole = (bytes.len() - 1) / ROW * ROW;
    assert_eq!(Rows(&bytes[..=whole]).run(Baseline), plain(whole));
    plain(length)
}

#[test]
fn a_line_end_counts_once_wherever_it_lies() {
    for end in ["\n", "\r", "\r\n"] {
        for at in 0..=LENGTH - end.len() {
            let mut bytes = [b'a'; LENGTH];
            bytes[at..][..end.len()].copy_from_slice(end.as_bytes());
            let found = tally(&bytes, LENGTH);
            let chars = LENGTH - at - end.len();
            assert_eq!((found.line_ends, found.chars), (1, chars));
            assert_eq!(tally(&bytes, at + end.len() - 1).line_ends, 0);
        }
    }
    for byte in [b'\n', b'\r'] {
        assert_eq!(tally(&[byte; LENGTH], LENGTH).line_ends, LENGTH);
    }
}

#[test]
fn only_the_characters_after_the_last_line_end_count() {
    for (wide, pairs) in [("é", 0), ("€", 0), ("😀", 1)] {
        for at in 0..=LENGTH - wide.len() {
            let mut bytes = [b'a'; LENGTH];
            bytes[at..][..wide.len()].copy_from_slice(wide.as_bytes());
            let found = tally(&bytes, LENGTH);
            assert_eq!((found.chars, found.pairs), (LENGTH + 1 - wide.len(), pairs));
            for end in (0..LENGTH).filter(|&end| bytes[end] == b'a') {
                let mut bytes = bytes;
                bytes[end] = b'\n';
                assert_eq!(tally(&bytes, LENGTH).pairs, pairs * usize::from(end < at));
            }
        }
    }
}

#[cfg(feature = "alloc")]
mod utf8 {
    use super::super::utf8::{SurelyValid, surely_valid};
    use super::{Baseline, LENGTH, Pass, ROW};

    /// Both sides of each bound in the definition of UTF-8.
    const EDGES: [u8; 24] = [
        0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xEC,
        0xED, 0xEE, 0xEF, 0xF0, 0xF1, 0xF3, 0xF4, 0xF5, 0xFF,
    ];

    fn check(bytes: &[u8]) {
        let longest = str::from_utf8(bytes).map_or_else(|fault| fault.valid_up_to(), str::len);
        for found in [surely_valid(bytes), SurelyValid(bytes).run(Baseline)] {
            assert!(str::from_utf8(&bytes[..found]).is_ok(), "{bytes:x?}");
            assert!(found + ROW + 4 > longest, "{bytes:x?}");
        }
    }

    #[test]
    fn every_kind_of_sequence_is_judged_as_core_judges_it() {
        let mut bytes = [b'a'; 2 * ROW];
        let continuing = [0x7F, 0x80, 0xBF, 0xC2];
        for (first, second) in EDGES.iter().flat_map(|&a| EDGES.map(|b| (a, b))) {
            for (third, fourth) in continuing.iter().flat_map(|&a| continuing.map(|b| (a, b))) {
                bytes[5..9].copy_from_slice(&[first, second, third, fourth]);
                check(&bytes);
            }
        }
    }

    #[test]
    fn a_sequence_is_judged_alike_at_every_offset() {
        let whole = ["é", "€", "😀"].map(str::as_bytes);
        let cut = whole
            .iter()
            .flat_map(|all| (1..=all.len()).map(|n| &all[..n]));
        let bad: [&[u8]; 7] = [
            b"\x80",
            b"\xFF",
            b"\xC0\x80",
            b"\xE0\x9F\x80",
            b"\xED\xA0\x80",
            b"\xF0\x8F\x80\x80",
            b"\xF4\x90\x80\x80",
        ];
        for sequence in cut.chain(bad) {
            for at in 0..=LENGTH - sequence.len() {
                let mut bytes = [b'a'; LENGTH];
                bytes[at..][..sequence.len()].copy_from_slice(sequence);
                check(&bytes);
                check(&bytes[..at + sequence.len()]);
            }
        }
    }
}
