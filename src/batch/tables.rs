//! What generated code tells the batch kernel about a lexer.
//!
//! The tables are constants, so the kernel is compiled without the tests that a lexer does not use.
//! Wrong tables give wrong tokens or a panic, never undefined behaviour.

use crate::automaton::Action;

/// A set of bytes, in the form of its cheapest SIMD test.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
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

/// The batch kernel's tables for one lexer. Generated code ends its value with
/// `..BatchTables::EMPTY`, so that fields can be added.
#[derive(Clone, Copy, Debug)]
pub struct BatchTables {
    /// A bit for each start condition in which the tables hold.
    pub conditions: u64,
    /// The first bytes on which those conditions differ.
    pub conditional: &'static [u8],
    /// The actions below this one only name a variant.
    pub units: Action,
    /// Whether the lexer has an identifier. The scanner mispredicts few branches without one.
    pub has_identifier: bool,

    /// The bytes that are skipped between tokens.
    pub spaces: ByteClass,
    /// The bytes of words, which are joined to each other.
    pub word: ByteClass,
    /// The bytes that are joined to a following byte of a word that is not a digit.
    pub sigils: ByteClass,
    /// The bytes that are joined to a following digit.
    pub signs: ByteClass,
    /// The digits, if they start tokens.
    pub digits: ByteClass,
    /// Whether a number may have a point and more digits.
    pub fractions: bool,
    /// Whether a number is marked if it starts with a zero and another digit.
    pub marks_leading_zero: bool,
    /// The bytes that mark a number which they follow, besides those of words.
    pub number_stops: ByteClass,
    /// A byte of the first set is joined to a following byte of the second.
    pub operators: [ByteClass; 2],
    /// Up to three further pairs of bytes that are joined.
    pub joined_pairs: &'static [[u8; 2]],
    /// A byte of the first set is joined to a following run of the second.
    pub blanks: [ByteClass; 2],
    /// The quotes, of which there are at most two.
    pub quotes: &'static [u8],
    /// The bytes that mark a string which holds them.
    pub string_stops: ByteClass,
    /// The one or two bytes that start a line comment, or none.
    pub comment_opener: &'static [u8],
    /// The bytes before which a line comment ends.
    pub comment_stops: ByteClass,
    /// Whether a line comment is skipped text, and not a segment.
    pub skips_comments: bool,
    /// The bytes that are always marked, outside strings and comments.
    pub marked: ByteClass,
    /// Up to six pairs. A byte of a first set is marked if a byte of the second follows it.
    pub marked_pairs: &'static [[ByteClass; 2]],

    /// The bits that are set in each byte of a key of two bytes or more.
    pub fold: u8,
    /// The multiplier of the hash. The top bits of the product are a slot.
    pub multiplier: u64,
    /// The multiplier that chooses one of the `displacements`.
    pub chooser: u64,
    /// The numbers to xor a slot with, or none. Each takes two bytes if there are over 256 slots.
    pub displacements: &'static [u8],
    /// The key in each slot, in eight bytes. The number of slots is a power of two.
    pub keys: &'static [u8],
    /// In two bytes each: the default action for each low byte of a key, then the action of each slot.
    pub actions: &'static [u8],
}

impl BatchTables {
    /// The tables of a lexer without a kernel.
    pub const EMPTY: Self = Self {
        conditions: 0,
        conditional: &[],
        units: 0,
        has_identifier: false,
        spaces: ByteClass::Empty,
        word: ByteClass::Empty,
        sigils: ByteClass::Empty,
        signs: ByteClass::Empty,
        digits: ByteClass::Empty,
        fractions: false,
        marks_leading_zero: false,
        number_stops: ByteClass::Empty,
        operators: [ByteClass::Empty; 2],
        joined_pairs: &[],
        blanks: [ByteClass::Empty; 2],
        quotes: &[],
        string_stops: ByteClass::Empty,
        comment_opener: &[],
        comment_stops: ByteClass::Empty,
        skips_comments: false,
        marked: ByteClass::Empty,
        marked_pairs: &[],
        fold: 0,
        multiplier: 0,
        chooser: 0,
        displacements: &[],
        keys: &[],
        actions: &[],
    };

    /// Whether the tables hold in a start condition.
    #[inline]
    pub const fn serves(&self, condition: u16) -> bool {
        condition < 64 && self.conditions >> condition & 1 == 1
    }
}
