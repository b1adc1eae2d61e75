//! Blocks of eight bytes in a `u64` (SIMD within a register), for any target.

#![forbid(unsafe_code)]

use core::ops::{BitAnd, BitOr, Not};

#[inline(always)]
const fn splat(byte: u8) -> u64 {
    byte as u64 * 0x0101_0101_0101_0101
}

const HIGH: u64 = splat(0x80);
const LOW: u64 = splat(0x7F);

/// Bytes that are tested at once.
#[derive(Clone, Copy, Debug)]
pub struct Block(u64);

/// The bytes of a block that passed a test. Only the high bit of each has a meaning.
#[derive(Clone, Copy, Debug)]
pub struct Lanes(u64);

impl Block {
    pub(super) const WIDTH: usize = 8;

    #[inline(always)]
    pub(super) fn new(&bytes: &[u8; 16]) -> Self {
        Self(u128::from_le_bytes(bytes) as u64)
    }

    /// The bytes equal to `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        !Self(self.0 ^ splat(byte)).at_least(1)
    }

    /// The bytes from `low` to `high`, which must be in order and not span every byte.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Lanes {
        match high {
            0xFF => self.at_least(low),
            _ => self.at_least(low) & !self.at_least(high + 1),
        }
    }

    /// Adding to the low seven bits carries into the eighth and never into the next byte.
    #[inline(always)]
    fn at_least(self, bound: u8) -> Lanes {
        let low_bits_reach = (self.0 & LOW) + splat(0x80 - (bound & 0x7F));
        Lanes(match bound {
            ..0x80 => low_bits_reach | self.0,
            _ => low_bits_reach & self.0,
        })
    }

    /// Each byte with the bit `0x20` set, which maps an ASCII capital to lower case.
    #[inline(always)]
    #[must_use]
    pub fn fold(self) -> Self {
        Self(self.0 | splat(0x20))
    }
}

impl Lanes {
    /// The multiplication moves the high bit of byte `n` to bit `56 + n`, with no carry.
    #[inline(always)]
    pub(super) fn bits(self) -> u64 {
        (self.0 & HIGH).wrapping_mul(0x0002_0408_1020_4081) >> 56
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<usize> {
        let bits = self.0 & HIGH;
        let lane = bits.trailing_zeros() as usize / 8;
        if bits != 0 { Some(lane) } else { None }
    }
}

/// One eight-bit counter for each lane. The caller must not count past 255.
#[derive(Clone, Copy)]
pub(crate) struct Sums(u64);

impl Sums {
    #[inline(always)]
    pub(super) fn zeros() -> Self {
        Self(0)
    }

    #[inline(always)]
    pub(super) fn count(self, lanes: Lanes) -> Self {
        Self(self.0 + ((lanes.0 & HIGH) >> 7))
    }

    #[inline(always)]
    pub(super) fn total(self) -> usize {
        self.0.to_le_bytes().map(usize::from).iter().sum()
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}
