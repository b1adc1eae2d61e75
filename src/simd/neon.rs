//! Blocks of sixteen bytes, with NEON.
//!
//! This file is compiled only where the target has NEON, which is all that its intrinsics need.

use core::arch::aarch64::{
    uint8x16_t, vaddlvq_u8, vaddv_u8, vandq_u8, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_high_u8,
    vget_lane_u64, vget_low_u8, vmvnq_u8, vorrq_u8, vreinterpret_u64_u8, vreinterpretq_u16_u8,
    vshrn_n_u16, vsubq_u8,
};
use core::ops::{BitAnd, BitOr, Not};

/// Bytes that are tested at once.
#[derive(Clone, Copy, Debug)]
pub struct Block(uint8x16_t);

/// The bytes of a block that passed a test.
#[derive(Clone, Copy, Debug)]
pub struct Lanes(uint8x16_t);

impl Block {
    pub(super) const WIDTH: usize = 16;

    #[inline(always)]
    pub(super) fn new(&bytes: &[u8; 16]) -> Self {
        // SAFETY: both types are sixteen bytes, and any bits are valid in each.
        Self(unsafe { core::mem::transmute::<[u8; 16], uint8x16_t>(bytes) })
    }

    /// The bytes equal to `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        // SAFETY: the target has NEON.
        Lanes(unsafe { vceqq_u8(self.0, vdupq_n_u8(byte)) })
    }

    /// The bytes from `low` to `high`, which must be in order and not span every byte.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Lanes {
        let span = high.wrapping_sub(low);
        // SAFETY: the target has NEON.
        Lanes(unsafe { vcleq_u8(vsubq_u8(self.0, vdupq_n_u8(low)), vdupq_n_u8(span)) })
    }

    /// Each byte with the bit `0x20` set, which maps an ASCII capital to lower case.
    #[inline(always)]
    #[must_use]
    pub fn fold(self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, vdupq_n_u8(0x20)) })
    }
}

impl Lanes {
    /// One bit for each lane. Lane `n` is masked to the bit `n % 8`, and each half is summed to a byte.
    #[inline(always)]
    pub(super) fn bits(self) -> u64 {
        let places = Block::new(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        let kept = (self & Self(places.0)).0;
        // SAFETY: the target has NEON.
        let halves = unsafe { [vaddv_u8(vget_low_u8(kept)), vaddv_u8(vget_high_u8(kept))] };
        u16::from_le_bytes(halves).into()
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<usize> {
        // NEON has no `movemask`. Narrowing each pair of lanes to a byte gives four bits a lane.
        // SAFETY: the target has NEON.
        let bits = unsafe {
            let nibbles = vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0));
            vget_lane_u64::<0>(vreinterpret_u64_u8(nibbles))
        };
        let lane = bits.trailing_zeros() as usize / 4;
        if bits != 0 { Some(lane) } else { None }
    }
}

/// One eight-bit counter for each lane. The caller must not count past 255.
#[derive(Clone, Copy)]
pub(crate) struct Sums(uint8x16_t);

impl Sums {
    #[inline(always)]
    pub(super) fn zeros() -> Self {
        Self(Block::new(&[0; 16]).0)
    }

    #[inline(always)]
    pub(super) fn count(self, lanes: Lanes) -> Self {
        // SAFETY: the target has NEON. A lane that passed is -1.
        Self(unsafe { vsubq_u8(self.0, lanes.0) })
    }

    #[inline(always)]
    pub(super) fn total(self) -> usize {
        // SAFETY: the target has NEON.
        unsafe { vaddlvq_u8(self.0) }.into()
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vmvnq_u8(self.0) })
    }
}
