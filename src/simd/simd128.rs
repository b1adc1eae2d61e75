//! Blocks of sixteen bytes, with WebAssembly's 128-bit SIMD.
//!
//! WebAssembly cannot detect a feature at run time, so this file is compiled only with
//! `-C target-feature=+simd128`.

use core::arch::wasm32::{
    u8x16_bitmask, u8x16_eq, u8x16_le, u8x16_splat, u8x16_sub, v128, v128_and, v128_not, v128_or,
};
use core::mem::transmute;
use core::ops::{BitAnd, BitOr, Not};

/// Bytes that are tested at once.
#[derive(Clone, Copy, Debug)]
pub struct Block(v128);

/// The bytes of a block that passed a test.
#[derive(Clone, Copy, Debug)]
pub struct Lanes(v128);

impl Block {
    pub(super) const WIDTH: usize = 16;

    #[inline(always)]
    pub(super) fn new(&bytes: &[u8; 16]) -> Self {
        // SAFETY: both types are sixteen bytes, and any bits are valid in each.
        Self(unsafe { transmute::<[u8; 16], v128>(bytes) })
    }

    /// The bytes equal to `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        Lanes(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    /// The bytes from `low` to `high`, which must be in order and not span every byte.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Lanes {
        let moved = u8x16_sub(self.0, u8x16_splat(low));
        Lanes(u8x16_le(moved, u8x16_splat(high - low)))
    }

    /// Each byte with the bit `0x20` set, which maps an ASCII capital to lower case.
    #[inline(always)]
    #[must_use]
    pub fn fold(self) -> Self {
        Self(v128_or(self.0, u8x16_splat(0x20)))
    }
}

impl Lanes {
    #[inline(always)]
    pub(super) fn bits(self) -> u64 {
        u8x16_bitmask(self.0) as u64
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<usize> {
        let bits = u8x16_bitmask(self.0) as u32;
        let lane = bits.trailing_zeros() as usize;
        if bits != 0 { Some(lane) } else { None }
    }
}

/// One eight-bit counter for each lane. The caller must not count past 255.
#[derive(Clone, Copy)]
pub(crate) struct Sums(v128);

impl Sums {
    #[inline]
    pub(super) fn zeros() -> Self {
        Self(u8x16_splat(0))
    }

    #[inline]
    pub(super) fn count(self, lanes: Lanes) -> Self {
        // A lane that passed is -1.
        Self(u8x16_sub(self.0, lanes.0))
    }

    #[inline]
    pub(super) fn total(self) -> usize {
        // SAFETY: both types are sixteen bytes, and any bits are valid in each.
        let counters = unsafe { transmute::<v128, [u8; 16]>(self.0) };
        counters.into_iter().map(usize::from).sum()
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(v128_not(self.0))
    }
}
