//! The vector operations against their scalar definitions, where the processor has them.

use alloc::vec::Vec;
use core::array::from_fn;

use super::Bitmaps;
use crate::batch::ByteClass;

fn patterns() -> impl Iterator<Item = u64> {
    let scrambled = (0..200_u64).map(|n| n.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    (0..64)
        .map(|bit| 1 << bit)
        .chain(scrambled)
        .chain([u64::MAX])
}

#[test]
fn each_kind_of_class_finds_its_members_in_every_lane() {
    let Some(simd) = Bitmaps::detect() else {
        return;
    };
    let digits = from_fn(|nibble| if nibble < 10 { b'0' + nibble as u8 } else { 0 });
    let rows: [u8; 16] = from_fn(|nibble| (nibble as u8).wrapping_mul(37) ^ 0x5A);
    let in_rows = |byte: u8| byte < 0x80 && rows[usize::from(byte & 15)] >> (byte >> 4) & 1 == 1;
    let cases: [(ByteClass, &dyn Fn(u8) -> bool); 6] = [
        (ByteClass::Empty, &|_| false),
        (ByteClass::Byte(b'"'), &|byte| byte == b'"'),
        (ByteClass::NonAscii, &|byte| byte >= 0x80),
        (ByteClass::Distinct(digits), &|byte| byte.is_ascii_digit()),
        (ByteClass::Bitmap(rows), &in_rows),
        (ByteClass::NotBitmap(rows), &|byte| !in_rows(byte)),
    ];
    for (class, is_member) in cases {
        for first in 0..=u8::MAX {
            let bytes: [u8; 64] = from_fn(|lane| first.wrapping_add(3 * lane as u8));
            let expected = bytes
                .iter()
                .rfold(0, |bits, &b| bits << 1 | u64::from(is_member(b)));
            assert_eq!(simd.test(simd.load(&bytes), &class), expected, "{class:?}");
        }
    }
}

#[test]
fn parity_and_offsets_follow_the_set_bits() {
    let Some(simd) = Bitmaps::detect() else {
        return;
    };
    for bits in patterns() {
        let is_odd = |bit: u32| u64::from((bits << (63 - bit)).count_ones() & 1) << bit;
        assert_eq!(simd.parity(bits), (0..64).map(is_odd).sum());

        let expected: Vec<_> = (0..64)
            .filter(|bit| bits >> bit & 1 == 1)
            .map(|bit| 1000 + bit)
            .collect();
        let mut out = [0; 64];
        simd.offsets(bits, [1000; 8], &mut out);
        assert_eq!(out[..expected.len()], expected);
    }
}
