//! UTF-8 validation with SIMD. Streams are sound only if it accepts nothing that `core` refuses.
//!
//! Each byte is checked against the three before it, so all lanes are independent. In `E0 9F 80`,
//! the pair `E0 9F` is in the class "overlong". In `E2 82 41`, the `41` is two bytes after a
//! three-byte lead and is no continuation byte.

use crate::simd::{PairTables, Simd};

/// How many bytes before a byte decide what it may be.
pub(super) const CONTEXT: usize = 3;

/// Sets of nibbles, with a bit for each of the sixteen values.
const ANY: u16 = nibbles(0x0, 0xF);
const ASCII: u16 = nibbles(0x0, 0x7);
const CONTINUATION: u16 = nibbles(0x8, 0xB);

const fn nibbles(low: u32, high: u32) -> u16 {
    ((2_u32 << high) - (1 << low)) as u16
}

/// The classes of invalid pairs of bytes. A pair of the last class is valid, and required, where its
/// second byte is the third or fourth of a character.
/// The method is Keiser and Lemire's ("Validating UTF-8 in less than one
/// instruction per byte", 2021).
const INVALID_PAIRS: PairTables = tables([
    // A lead byte with no continuation byte, and a continuation byte with no lead.
    [nibbles(0xC, 0xF), ANY, !CONTINUATION],
    [ASCII, ANY, CONTINUATION],
    // Overlong forms of two and three bytes.
    [1 << 0xC, nibbles(0x0, 0x1), ANY],
    [1 << 0xE, 1 << 0x0, nibbles(0x8, 0x9)],
    // A surrogate.
    [1 << 0xE, 1 << 0xD, nibbles(0xA, 0xB)],
    // Overlong forms of four bytes, and values above U+10FFFF.
    [1 << 0xF, 1 << 0x0 | nibbles(0x5, 0xF), 1 << 0x8],
    [1 << 0xF, nibbles(0x4, 0xF), nibbles(0x9, 0xB)],
    // Two continuation bytes.
    [CONTINUATION, ANY, CONTINUATION],
]);

/// Builds the look-up tables from the three sets of nibbles of each class.
const fn tables(sets: [[u16; 3]; 8]) -> PairTables {
    let (mut tables, mut index) = ([[0; 16]; 3], 0);
    while index < 8 * 3 * 16 {
        let (class, table, nibble) = (index / 48, index / 16 % 3, index % 16);
        tables[table][nibble] |= ((sets[class][table] >> nibble & 1) << class) as u8;
        index += 1;
    }
    tables
}

/// The lanes of `bytes[CONTEXT..]` that cannot follow the bytes before them, by table 3-7 of the
/// Unicode standard.
#[inline(always)]
pub(super) fn errors<V: Simd>(simd: V, bytes: &[u8]) -> V::Lanes {
    let (back3, back2, back1, current) = (bytes, &bytes[1..], &bytes[2..], &bytes[3..]);
    let third_or_fourth = simd.within(back2, 0xE0, 0xFF) | simd.within(back3, 0xF0, 0xFF);
    if let Some(invalid) = simd.pairs(back1, &INVALID_PAIRS, third_or_fourth) {
        return invalid;
    }
    let must_continue = simd.within(back1, 0xC0, 0xFF) | third_or_fourth;
    let continues = simd.within(current, 0x80, 0xBF);
    let invalid_lead = simd.within(back1, 0xC0, 0xC1) | simd.within(back1, 0xF5, 0xFF);
    let (below_a0, below_90) = (
        simd.within(current, 0x80, 0x9F),
        simd.within(current, 0x80, 0x8F),
    );
    let overlong =
        simd.within(back1, 0xE0, 0xE0) & below_a0 | simd.within(back1, 0xF0, 0xF0) & below_90;
    let surrogate = simd.within(back1, 0xED, 0xED) & !below_a0;
    let too_large = simd.within(back1, 0xF4, 0xF4) & !below_90;
    let misplaced = must_continue & !continues | continues & !must_continue;
    misplaced | invalid_lead | overlong | surrogate | too_large
}
