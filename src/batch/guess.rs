//! Guessing the segments of a block of 64 bytes, with operations on bitmaps.
//!
//! Bit `n` of a bitmap describes byte `n`, so `x << 1` says "the byte before is in `x`", and `x >> 1`
//! says "the byte after is". A byte is *joined* if it continues the segment of the byte before it.
//!
//! ```text
//! bytes    x += "a b" // c
//! covered  1.11.11111.....
//! joined   ...1..1111.....
//! starts   1.1..1.........
//! ends     .1..1.....1....
//! ```
//!
//! Blocks overlap by two bytes. The last byte serves only as look-ahead, and the first repeats the
//! last decided byte of the block before. So only the runs that cross a boundary need a [`Carry`].
//!
//! The generator's proof is about a scalar model of this file, `plan/batch/model.rs`. This file must
//! mark wherever the model does, and otherwise cut the same segments.

use super::{BatchTables, ByteClass};
use crate::simd::bitmaps::Bitmaps;

/// The distance from one block to the next.
pub(super) const STRIDE: usize = 62;

/// What the first byte of a block is part of. For a run, that is the bits of the block's
/// first two bytes. For a string, it is all ones or zero.
#[derive(Clone, Copy)]
pub(super) struct Carry {
    /// The bytes that the block decides.
    decided: u64,
    comment: u64,
    string: u64,
    /// In a string that the second quote opened.
    second_string: u64,
    blanks: u64,
    integer: u64,
    fraction: u64,
}

impl Carry {
    /// A block whose first byte starts a token.
    pub const START: Self = Self {
        decided: u64::MAX >> 1,
        comment: 0,
        string: 0,
        second_string: 0,
        blanks: 0,
        integer: 0,
        fraction: 0,
    };
}

/// The segments of a block. Nothing after the first mark can be trusted.
pub(super) struct Guess {
    /// The first byte of each segment.
    pub starts: u64,
    /// The byte after each segment.
    pub ends: u64,
    /// Bytes of the segments that the fast path has to match.
    pub marks: u64,
    /// The bytes of skipped line comments.
    pub comments: u64,
}

/// The `seeds`, and the run of `members` after each. An addition carries through a run.
#[inline(always)]
fn extend(seeds: u64, members: u64) -> u64 {
    let first = seeds << 1 & members;
    seeds | first | (first.wrapping_add(members) ^ members) & members
}

/// All ones if the last bit is set, or else zero.
#[inline(always)]
fn spread_last(bits: u64) -> u64 {
    (bits as i64 >> 63) as u64
}

/// Guesses the segments of `bytes`, and updates `carry` for the block that starts [`STRIDE`] later.
#[inline(always)]
pub(super) fn guess(
    simd: Bitmaps,
    tables: &BatchTables,
    bytes: &[u8; 64],
    carry: &mut Carry,
) -> Guess {
    let vectors = simd.load(bytes);
    // A closure would be compiled without the target's features, unless it happened to be inlined.
    macro_rules! test {
        ($class:expr) => {
            simd.test(vectors, &$class)
        };
    }
    macro_rules! byte {
        ($byte:expr) => {
            test!(ByteClass::Byte($byte))
        };
    }
    let decided = carry.decided;

    // Comments come first, so that their quotes are ignored. One that opens in a string is marked.
    let openers = match *tables.comment_opener {
        [only] => byte!(only),
        [first, second] => byte!(first) & byte!(second) >> 1,
        _ => 0,
    };
    let comment = extend(
        openers & decided | carry.comment,
        !test!(tables.comment_stops),
    );
    let comment_tail = comment & comment << 1;

    // A string is its opening quote and its body. The closing quote counts as outside it.
    let (mut string, mut marks) = (0, 0);
    if let [first, others @ ..] = tables.quotes {
        let eligible = decided & !comment;
        let second = match *others {
            [second] => byte!(second) & eligible,
            _ => 0,
        };
        let quotes = byte!(*first) & eligible | second;
        string = simd.parity(quotes) ^ carry.string;
        marks = string & (test!(tables.string_stops) | comment);
        if !others.is_empty() {
            // If a string is closed by the other quote, the number of second quotes is odd there.
            let second_string = simd.parity(second) ^ carry.second_string;
            marks |= quotes & !string & second_string;
            carry.second_string = spread_last(second_string);
        }
    }
    let outside = !(string | comment);

    let (word, digits) = (test!(tables.word), test!(tables.digits));
    let in_word =
        (word & outside) << 1 & word | (test!(tables.sigils) & outside) << 1 & word & !digits;
    let mut joined = in_word
        | (test!(tables.signs) & outside) << 1 & digits
        | (test!(tables.operators[0]) & outside) << 1 & test!(tables.operators[1]);

    macro_rules! join_pairs {
        ($($index:literal)*) => {$(
            if let Some(&[first, second]) = tables.joined_pairs.get($index) {
                joined |= (byte!(first) & outside) << 1 & byte!(second);
            }
        )*};
    }
    join_pairs!(0 1 2);

    let first_digits = digits & outside & decided & !(in_word | digits << 1);
    let integer = extend(first_digits | carry.integer, digits);
    let mut fraction = 0;
    if tables.fractions {
        // The digits after a point count as an integer too, which does no harm.
        let points = byte!(b'.');
        let after_integer = integer << 1 & points;
        fraction = extend(after_integer | carry.fraction, digits);
        marks |= after_integer & !(digits >> 1) | fraction & points >> 1;
    }
    if tables.marks_leading_zero {
        marks |= first_digits & !fraction & byte!(b'0') & digits >> 1;
    }
    marks |= integer & (word & !digits | test!(tables.number_stops)) >> 1;
    joined |= integer << 1 & integer | fraction;

    let blanks = extend(
        test!(tables.blanks[0]) & outside & decided | carry.blanks,
        test!(tables.blanks[1]),
    );
    joined |= blanks << 1 & test!(tables.blanks[1]);

    // A comment's opener that is joined to the byte before it may be part of an operator.
    marks |= comment & joined & !comment_tail;
    let mut covered = !test!(tables.spaces) | string | blanks;
    let mut doubtful = test!(tables.marked);
    macro_rules! mark_pairs {
        ($($index:literal)*) => {$(
            if let Some([first, second]) = tables.marked_pairs.get($index) {
                doubtful |= test!(*first) & test!(*second) >> 1;
            }
        )*};
    }
    mark_pairs!(0 1 2 3 4 5);
    marks |= doubtful & outside & covered;

    joined |= string << 1;
    if tables.skips_comments {
        (covered, joined) = (covered & !comment, joined & !comment);
    } else {
        (covered, joined) = (covered | comment, joined | comment_tail);
    }

    *carry = Carry {
        decided: u64::MAX >> 1 & !1,
        comment: comment >> STRIDE,
        string: spread_last(string),
        second_string: carry.second_string,
        blanks: blanks >> STRIDE,
        integer: integer >> STRIDE,
        fraction: fraction >> STRIDE,
    };
    Guess {
        starts: covered & !joined & decided,
        ends: covered << 1 & !joined & decided,
        marks: marks & decided,
        comments: if tables.skips_comments { comment } else { 0 },
    }
}
