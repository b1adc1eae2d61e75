//! Blocks of sixteen bytes, with SSE2.
//!
//! This file is compiled only where the target has SSE2, which is all that its intrinsics need.

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_movemask_epi8,
    _mm_or_si128, _mm_sad_epu8, _mm_set1_epi8, _mm_sub_epi8, _mm_xor_si128,
};
use core::ops::{BitAnd, BitOr, Not};

/// Bytes that are tested at once.
#[derive(Clone, Copy, Debug)]
pub struct Block(__m128i);

/// The bytes of a block that passed a test.
#[derive(Clone, Copy, Debug)]
pub struct Lanes(__m128i);

#[inline(always)]
fn splat(byte: u8) -> __m128i {
    // SAFETY: the target has SSE2.
    unsafe { _mm_set1_epi8(byte as i8) }
}

impl Block {
    pub(super) const WIDTH: usize = 16;

    #[inline(always)]
    pub(super) fn new(&bytes: &[u8; 16]) -> Self {
        // SAFETY: both types are sixteen bytes, and any bits are valid in each.
        Self(unsafe { core::mem::transmute::<[u8; 16], __m128i>(bytes) })
    }

    /// The bytes equal to `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        // SAFETY: the target has SSE2.
        Lanes(unsafe { _mm_cmpeq_epi8(self.0, splat(byte)) })
    }

    /// The bytes from `low` to `high`, which must be in order and not span every byte.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Lanes {
        // SSE2 compares signed bytes, so the range is moved to start at -128.
        let shift = splat(0x80_u8.wrapping_sub(low));
        let past = splat(high.wrapping_sub(low).wrapping_add(0x81));
        // SAFETY: the target has SSE2.
        Lanes(unsafe { _mm_cmpgt_epi8(past, _mm_add_epi8(self.0, shift)) })
    }

    /// Each byte with the bit `0x20` set, which maps an ASCII capital to lower case.
    #[inline(always)]
    #[must_use]
    pub fn fold(self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, splat(0x20)) })
    }
}

impl Lanes {
    #[inline(always)]
    pub(super) fn bits(self) -> u64 {
        // SAFETY: the target has SSE2.
        u64::from(unsafe { _mm_movemask_epi8(self.0) } as u16)
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<usize> {
        let bits = self.bits();
        (bits != 0).then_some(bits.trailing_zeros() as usize)
    }
}

/// One eight-bit counter for each lane. The caller must not count past 255.
#[derive(Clone, Copy)]
pub(crate) struct Sums(__m128i);

impl Sums {
    #[inline(always)]
    pub(super) fn zeros() -> Self {
        Self(splat(0))
    }

    #[inline(always)]
    pub(super) fn count(self, lanes: Lanes) -> Self {
        // SAFETY: the target has SSE2. A lane that passed is -1.
        Self(unsafe { _mm_sub_epi8(self.0, lanes.0) })
    }

    #[inline(always)]
    pub(super) fn total(self) -> usize {
        // SAFETY: the target has SSE2, and any sixteen bytes are two `u64`.
        let halves: [u64; 2] = unsafe { core::mem::transmute(_mm_sad_epu8(self.0, splat(0))) };
        halves.iter().sum::<u64>() as usize
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_xor_si128(self.0, splat(0xFF)) })
    }
}
