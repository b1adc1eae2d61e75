//! Blocks of sixteen bytes, with SSE2.
//!
//! This file is compiled only where the target has SSE2, which is all that its instructions need.
//!
//! A debug build calls each intrinsic as a function, so there the same instructions are written as
//! inline assembly.

use core::arch::x86_64::{self, __m128i};
use core::mem::transmute;
use core::ops::{BitAnd, BitOr, Not};

/// Whether instructions are written as assembly. Beside AVX code their older encoding is slow.
/// This crate's unit tests run the intrinsics, and all other tests the assembly.
const ASSEMBLY: bool = cfg!(all(
    debug_assertions,
    not(test),
    not(miri),
    not(target_feature = "avx")
));

/// The SSE2 instruction with two vector operands that has this intrinsic and this mnemonic.
macro_rules! binary {
    ($intrinsic:ident, $mnemonic:literal, $left:expr, $right:expr) => {{
        let (mut left, right) = ($left, $right);
        // SAFETY: the target has SSE2, and the instruction touches only these two registers.
        unsafe {
            if ASSEMBLY {
                core::arch::asm!(
                    concat!($mnemonic, " {}, {}"),
                    inout(xmm_reg) left,
                    in(xmm_reg) right,
                    options(pure, nomem, nostack, preserves_flags),
                );
                left
            } else {
                x86_64::$intrinsic(left, right)
            }
        }
    }};
}

/// A vector with `byte` in every lane. A debug build reads it from a table.
#[inline(always)]
fn splat(byte: u8) -> __m128i {
    static TABLE: [Block; 256] = {
        let mut table = [Block::new([0; 16]); 256];
        let mut byte = 0;
        while byte < 256 {
            table[byte] = Block::new([byte as u8; 16]);
            byte += 1;
        }
        table
    };
    if ASSEMBLY {
        return TABLE[byte as usize].0;
    }
    // SAFETY: the target has SSE2.
    unsafe { x86_64::_mm_set1_epi8(byte as i8) }
}

/// Bytes that are tested at once.
#[derive(Clone, Copy, Debug)]
pub struct Block(__m128i);

/// The bytes of a block that passed a test.
#[derive(Clone, Copy, Debug)]
pub struct Lanes(__m128i);

impl Block {
    pub(super) const WIDTH: usize = 16;

    #[inline(always)]
    pub(super) const fn new(bytes: [u8; 16]) -> Self {
        // SAFETY: both types are sixteen bytes, and any bits are valid in each.
        unsafe { transmute::<[u8; 16], Self>(bytes) }
    }

    /// The bytes equal to `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        Lanes(binary!(_mm_cmpeq_epi8, "pcmpeqb", self.0, splat(byte)))
    }

    /// The bytes from `low` to `high`, which must be in order and not span every byte.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Lanes {
        // SSE2 compares signed bytes, so the range is moved to start at -128.
        let moved = binary!(_mm_sub_epi8, "psubb", self.0, splat(low ^ 0x80));
        let past = splat((high - low + 1) ^ 0x80);
        Lanes(binary!(_mm_cmpgt_epi8, "pcmpgtb", past, moved))
    }

    /// Each byte with the bit `0x20` set, which maps an ASCII capital to lower case.
    #[inline(always)]
    #[must_use]
    pub fn fold(self) -> Self {
        Self(binary!(_mm_or_si128, "por", self.0, splat(0x20)))
    }
}

impl Lanes {
    #[inline(always)]
    pub(super) fn bits(self) -> u64 {
        let bits: i32;
        // SAFETY: the target has SSE2, and the instruction touches only these two registers.
        unsafe {
            if ASSEMBLY {
                core::arch::asm!(
                    "pmovmskb {:e}, {}",
                    out(reg) bits,
                    in(xmm_reg) self.0,
                    options(pure, nomem, nostack, preserves_flags),
                );
            } else {
                bits = x86_64::_mm_movemask_epi8(self.0);
            }
        }
        bits as u16 as u64
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<usize> {
        let bits = self.bits();
        let lane = bits.trailing_zeros() as usize;
        if bits != 0 { Some(lane) } else { None }
    }
}

/// One eight-bit counter for each lane. The caller must not count past 255.
#[derive(Clone, Copy)]
pub(crate) struct Sums(__m128i);

impl Sums {
    #[inline]
    pub(super) fn zeros() -> Self {
        Self(splat(0))
    }

    #[inline]
    pub(super) fn count(self, lanes: Lanes) -> Self {
        // A lane that passed is -1.
        Self(binary!(_mm_sub_epi8, "psubb", self.0, lanes.0))
    }

    #[inline]
    pub(super) fn total(self) -> usize {
        let halves = binary!(_mm_sad_epu8, "psadbw", self.0, splat(0));
        // SAFETY: any sixteen bytes are two `u64`.
        let [low, high] = unsafe { transmute::<__m128i, [u64; 2]>(halves) };
        (low + high) as usize
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(binary!(_mm_or_si128, "por", self.0, other.0))
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(binary!(_mm_and_si128, "pand", self.0, other.0))
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(binary!(_mm_xor_si128, "pxor", self.0, splat(0xFF)))
    }
}
