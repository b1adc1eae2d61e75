//! A quick check of UTF-8. A stream's soundness rests on its never passing what `core` would refuse.

use crate::simd::{PairKinds, Vectors};

/// How many bytes before a byte decide what it may be.
pub(super) const BEHIND: usize = 3;

/// Sets of halves of bytes, with a bit for each value.
const ANY: u16 = halves(0x0, 0xF);
const ASCII: u16 = halves(0x0, 0x7);
const CONTINUING: u16 = halves(0x8, 0xB);

const fn halves(low: u32, high: u32) -> u16 {
    ((2_u32 << high) - (1 << low)) as u16
}

/// The pairs of bytes that are wrong. The last kind is right where its second byte is the third or
/// fourth of a character. The method is Keiser and Lemire's ("Validating UTF-8 in less than one
/// instruction per byte", 2021).
const WRONG: PairKinds = kinds([
    // A first byte with no second, and a second with no first.
    [halves(0xC, 0xF), ANY, !CONTINUING],
    [ASCII, ANY, CONTINUING],
    // Two or three bytes where fewer would do.
    [1 << 0xC, halves(0x0, 0x1), ANY],
    [1 << 0xE, 1 << 0x0, halves(0x8, 0x9)],
    // A surrogate.
    [1 << 0xE, 1 << 0xD, halves(0xA, 0xB)],
    // Four bytes where fewer would do, or past the last character.
    [1 << 0xF, 1 << 0x0 | halves(0x5, 0xF), 1 << 0x8],
    [1 << 0xF, halves(0x4, 0xF), halves(0x9, 0xB)],
    [CONTINUING, ANY, CONTINUING],
]);

const fn kinds(sets: [[u16; 3]; 8]) -> PairKinds {
    let (mut tables, mut index) = ([[0; 16]; 3], 0);
    while index < 8 * 3 * 16 {
        let (kind, table, half) = (index / 48, index / 16 % 3, index % 16);
        tables[table][half] |= ((sets[kind][table] >> half & 1) << kind) as u8;
        index += 1;
    }
    tables
}

/// The bytes from `BEHIND` on that cannot follow those before, by table 3-7 of the Unicode standard.
#[inline(always)]
pub(super) fn faults<V: Vectors>(v: V, bytes: &[u8]) -> V::Lanes {
    let (third, second, last, own) = (bytes, &bytes[1..], &bytes[2..], &bytes[3..]);
    let in_long = v.within(second, 0xE0, 0xFF) | v.within(third, 0xF0, 0xFF);
    if let Some(wrong) = v.pairs(last, &WRONG, in_long) {
        return wrong;
    }
    let must_continue = v.within(last, 0xC0, 0xFF) | in_long;
    let continues = v.within(own, 0x80, 0xBF);
    let starts_nothing = v.within(last, 0xC0, 0xC1) | v.within(last, 0xF5, 0xFF);
    let (below_a0, below_90) = (v.within(own, 0x80, 0x9F), v.within(own, 0x80, 0x8F));
    let overlong = v.within(last, 0xE0, 0xE0) & below_a0 | v.within(last, 0xF0, 0xF0) & below_90;
    let surrogate = v.within(last, 0xED, 0xED) & !below_a0;
    let too_large = v.within(last, 0xF4, 0xF4) & !below_90;
    let misplaced = must_continue & !continues | continues & !must_continue;
    misplaced | starts_nothing | overlong | surrogate | too_large
}
