//! The sets of bytes by which the kernel cuts a source into segments.
//!
//! `model.rs` defines what the sets mean. A set holds either all the non-ASCII bytes or none.

use lexgen_core::ClassId;
use lexgen_core::bytes::ByteSet;

use crate::plan::Action;
use crate::plan::fast::support::byte_dfa::ByteDfa;

/// The most entries of [`Sets::marked_pairs`] that the runtime reads.
pub(super) const MOST_MARKED_PAIRS: usize = 6;

/// The most entries of [`Sets::joined_pairs`] that the runtime reads.
pub(super) const MOST_JOINED_PAIRS: usize = 3;

/// How the kernel cuts a source. The runtime's `BatchTables` has the same fields.
///
/// Adjacent bytes are *joined* into one segment, or else a segment ends between them. A segment that
/// is *marked* is not guessed at all: the fast path matches the token that starts there.
#[derive(Clone, Debug, Default)]
pub struct Sets {
    /// The bytes that are skipped between tokens.
    pub spaces: ByteSet,
    /// The bytes of words, which are joined to each other.
    pub word: ByteSet,
    /// Whether those are the bytes of an identifier, and not a default.
    pub has_identifier: bool,
    /// The bytes that are joined to a following letter, as `%` is in `%rax`.
    pub sigils: ByteSet,
    /// The bytes that are joined to a following digit, as `-` is in JSON.
    pub signs: ByteSet,
    /// The digits, if they start tokens.
    pub digits: ByteSet,
    /// Whether a number may have a point and more digits.
    pub fractions: bool,
    /// Whether a number is marked if it starts with a zero and another digit.
    pub marks_leading_zero: bool,
    /// The bytes that mark a number which they follow.
    pub number_stops: ByteSet,
    /// A byte of the first set is joined to a following byte of the second, as in `+=`.
    pub operators: (ByteSet, ByteSet),
    /// Further pairs of bytes that are joined, such as `[[` and CRLF. Their bytes also appear beside
    /// many other symbols, so in `operators` they would join pairs that are no token, such as `[]`.
    pub joined_pairs: Vec<[u8; 2]>,
    /// A byte of the first set is joined to a following run of the second. They form tokens of white
    /// space, such as a line end with its indentation.
    pub blanks: (ByteSet, ByteSet),
    /// The quotes, of which there are at most two. A string runs to the next quote.
    pub quotes: Vec<u8>,
    /// The bytes that mark a string which holds them.
    pub string_stops: ByteSet,
    /// The comment that runs to the end of the line.
    pub line_comment: Option<LineComment>,
    /// The bytes that are always marked, outside strings and comments.
    pub marked: ByteSet,
    /// A byte of a first set is marked if a byte of the second follows it, as in `/*`.
    pub marked_pairs: Vec<(ByteSet, ByteSet)>,
}

/// A comment that runs to the end of the line.
#[derive(Clone, Debug)]
pub struct LineComment {
    /// The one or two bytes that start it.
    pub opener: Vec<u8>,
    /// The bytes before which it ends.
    pub stops: ByteSet,
    /// Its action. A comment that is skipped is not a segment.
    pub action: Action,
}

/// The cheapest SIMD test for a set. The runtime's `ByteClass` has the same variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteClass {
    /// No byte.
    Empty,
    /// One byte.
    Byte(u8),
    /// All the non-ASCII bytes.
    NonAscii,
    /// ASCII bytes whose low nibbles differ. The table holds each at the index of its low nibble.
    Distinct([u8; 16]),
    /// Any ASCII bytes. The entry of a low nibble has a bit for each high nibble.
    Bitmap([u8; 16]),
    /// All the bytes that are not in such a bitmap.
    NotBitmap([u8; 16]),
}

impl ByteClass {
    /// The test for `set`.
    pub fn new(set: ByteSet) -> Self {
        let bitmap = |set: ByteSet| {
            let mut rows = [0_u8; 16];
            for byte in set.iter() {
                rows[usize::from(byte & 0xF)] |= 1 << (byte >> 4);
            }
            rows
        };
        match set.iter().next() {
            None => Self::Empty,
            Some(0x80..) => Self::NonAscii,
            Some(byte) if set.len() == 1 => Self::Byte(byte),
            _ if set.contains(0x80) => Self::NotBitmap(bitmap(!set)),
            _ if bitmap(set).iter().all(|row| row.count_ones() <= 1) => {
                // An unused entry holds a byte with another low nibble, which can never be equal.
                let mut table = std::array::from_fn(|nibble| nibble as u8 ^ 1);
                for byte in set.iter() {
                    table[usize::from(byte & 0xF)] = byte;
                }
                Self::Distinct(table)
            }
            _ => Self::Bitmap(bitmap(set)),
        }
    }
}

/// Each class of symbols with its bytes. A class of non-ASCII symbols gets all the non-ASCII bytes,
/// and a class with both kinds of symbols appears twice.
pub(super) fn classes<'a>(byte_dfa: &'a ByteDfa) -> impl Iterator<Item = (ClassId, ByteSet)> + 'a {
    let single = byte_dfa.byte_classes.iter();
    let ascii = single
        .clone()
        .map(|&(id, bytes)| (id, bytes & ByteSet::ASCII));
    let high = single.filter(|(_, bytes)| *bytes & ByteSet::ASCII != *bytes);
    let non_ascii = high
        .map(|&(id, _)| id)
        .chain(byte_dfa.non_ascii.iter().copied());
    (ascii.filter(|(_, bytes)| !bytes.is_empty())).chain(non_ascii.map(|id| (id, !ByteSet::ASCII)))
}

/// The bytes of the classes that satisfy `test`.
pub(super) fn bytes_where(byte_dfa: &ByteDfa, test: impl Fn(ClassId) -> bool) -> ByteSet {
    let passing = classes(byte_dfa).filter(|&(class, _)| test(class));
    passing.fold(ByteSet::EMPTY, |all, (_, bytes)| all | bytes)
}
