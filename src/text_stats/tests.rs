use super::chunk::Chunk;
use super::extent::{Extent, LastLine};
use super::{Counts, ROW};
use crate::simd::{Baseline, Detected, Dispatch};

const SHORT: usize = 3 * ROW + 8;
const LONG: usize = 2 * Chunk::ROWS * ROW + 2 * ROW + 8;

/// The counts of `bytes`, on which both instruction sets agree.
fn counts<const VALIDATE: bool>(bytes: &[u8]) -> Option<Counts> {
    let counts = Counts::with_simd::<VALIDATE>(Detected, bytes);
    assert_eq!(
        Counts::with_simd::<VALIDATE>(Baseline, bytes),
        counts,
        "{bytes:x?}"
    );
    counts
}

/// The extent of `bytes` by the scalar loop, after checking that the kernels give the same.
fn extent(bytes: &[u8]) -> Extent {
    let scalar = Extent::scalar(bytes);
    let counts = counts::<false>(bytes).unwrap();
    assert_eq!(Counts::scalar(bytes), counts, "{bytes:?}");
    assert_eq!(Extent::with::<str>(bytes, counts), scalar, "{bytes:?}");
    assert_eq!(Baseline.run(LastLine(bytes)), Detected.run(LastLine(bytes)));
    scalar
}

/// Calls `test` with a text of letters that holds `part`, and the offset of `part`. It tries every
/// offset of a short text, and the offsets where chunks meet in a long one.
fn at_each_offset(part: &[u8], test: impl Fn(&[u8], usize)) {
    let seams = [1, 2].map(|chunks| ROW + chunks * Chunk::ROWS * ROW);
    let long = seams.into_iter().flat_map(|seam| seam - 4..=seam);
    let short = (0..=SHORT - part.len()).map(|at| (SHORT, at));
    for (length, at) in short.chain(long.map(|at| (LONG, at))) {
        let bytes = &mut [b'a'; LONG][..length];
        bytes[at..][..part.len()].copy_from_slice(part);
        test(bytes, at);
    }
}

#[test]
fn a_line_end_counts_once_wherever_it_lies() {
    for end in ["\n", "\r", "\r\n"] {
        at_each_offset(end.as_bytes(), |bytes, at| {
            let (found, after) = (extent(bytes), at + end.len());
            assert_eq!((found.line_ends, found.chars), (1, bytes.len() - after));
            assert_eq!(extent(&bytes[..at]).line_ends, 0);
            assert_eq!(extent(&bytes[..after]).line_ends, 1);
        });
    }
}

#[test]
fn no_lane_overflows_where_every_byte_counts() {
    for (byte, line_ends, continuations, pairs) in [
        (b'\n', LONG, 0, 0),
        (b'\r', LONG, 0, 0),
        (0x80, 0, LONG, 0),
        (0xF0, 0, 0, LONG),
    ] {
        let expected = Counts {
            line_ends,
            continuations,
            surrogate_pairs: pairs,
        };
        assert_eq!(counts::<false>(&[byte; LONG]), Some(expected));
    }
}

#[test]
fn only_the_characters_after_the_last_line_end_count() {
    for (character, pairs) in [("é", 0), ("€", 0), ("😀", 1)] {
        at_each_offset(character.as_bytes(), |bytes, at| {
            let found = extent(bytes);
            assert_eq!(found.chars, bytes.len() + 1 - character.len());
            assert_eq!(found.surrogate_pairs, pairs);
            for end in (0..bytes.len()).step_by(bytes.len() / 20) {
                let copy = &mut [0; LONG][..bytes.len()];
                copy.copy_from_slice(bytes);
                if core::mem::replace(&mut copy[end], b'\n') == b'a' {
                    assert_eq!(extent(copy).surrogate_pairs, pairs * usize::from(end < at));
                }
            }
        });
    }
}

fn check_utf8(bytes: &[u8]) {
    let expected = str::from_utf8(bytes).ok().map(|text| Counts {
        line_ends: text.matches(['\n', '\r']).count(),
        continuations: text.len() - text.chars().count(),
        surrogate_pairs: text.encode_utf16().count() - text.chars().count(),
    });
    assert_eq!(counts::<true>(bytes), expected, "{bytes:x?}");
}

#[test]
fn every_kind_of_sequence_is_judged_as_core_judges_it() {
    let seconds = || (0..16).flat_map(|high| [high << 4, high << 4 | 0xF]);
    let tails: [&[u8]; 6] = [
        b"",
        b"\x80",
        b"\xBF\x80",
        b"\x80\x80\xBF",
        b"a\x80",
        b"\x80\xC2\x80",
    ];
    for (first, second) in (0..=u8::MAX).flat_map(|first| seconds().map(move |b| (first, b))) {
        for tail in tails {
            let mut bytes = [first, second, b'a', b'a', b'a'];
            bytes[2..][..tail.len()].copy_from_slice(tail);
            check_utf8(&bytes);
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
        at_each_offset(sequence, |bytes, at| {
            check_utf8(bytes);
            check_utf8(&bytes[..at + sequence.len()]);
        });
    }
}
