//! Blocks of sixteen bytes, with SSE2, for a debug build.
//!
//! Unoptimised code calls each intrinsic as a function, and passes each vector through memory
//! several times. So here a test is one piece of assembly that ends in a bit mask, and tests are
//! combined as integers. The results are those of `sse2.rs`.

use core::arch::asm;
use core::arch::x86_64::__m128i;
use core::ops::{BitAnd, BitOr, Not};

/// A vector for each byte, with that byte in every lane.
static SPLATS: [__m128i; 256] = {
    let mut table = [[0; 16]; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = [byte as u8; 16];
        byte += 1;
    }
    // SAFETY: both types are 256 times sixteen bytes, and any bits are valid in each.
    unsafe { core::mem::transmute::<[[u8; 16]; 256], [__m128i; 256]>(table) }
};

/// Bytes that are tested at once.
#[derive(Clone, Copy, Debug)]
pub struct Block(__m128i);

/// The bytes of a block that passed a test, as one bit each.
#[derive(Clone, Copy, Debug)]
pub struct Lanes(u16);

impl Block {
    pub(super) const WIDTH: usize = 16;

    #[inline(always)]
    pub(super) fn new(bytes: &[u8; 16]) -> Self {
        let vector;
        // SAFETY: the target has SSE2, and the load reads just `bytes`, with no alignment.
        unsafe {
            asm!(
                "movdqu {}, [{}]",
                out(xmm_reg) vector,
                in(reg) bytes,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        Self(vector)
    }

    /// The bytes equal to `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        let bits;
        // SAFETY: the target has SSE2, and the instructions touch only these registers.
        unsafe {
            asm!(
                "pcmpeqb {bytes}, {wanted}",
                "pmovmskb {bits:e}, {bytes}",
                bytes = inout(xmm_reg) self.0 => _,
                wanted = in(xmm_reg) SPLATS[byte as usize],
                bits = lateout(reg) bits,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        Lanes(bits)
    }

    /// The bytes from `low` to `high`, which must be in order and not span every byte.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Lanes {
        let bits;
        // SSE2 compares signed bytes, so the range is moved to start at -128.
        // SAFETY: the target has SSE2, and the instructions touch only these registers.
        unsafe {
            asm!(
                "psubb {bytes}, {shift}",
                "pcmpgtb {past}, {bytes}",
                "pmovmskb {bits:e}, {past}",
                bytes = inout(xmm_reg) self.0 => _,
                shift = in(xmm_reg) SPLATS[(low ^ 0x80) as usize],
                past = inout(xmm_reg) SPLATS[((high - low + 1) ^ 0x80) as usize] => _,
                bits = lateout(reg) bits,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        Lanes(bits)
    }

    /// Each byte with the bit `0x20` set, which maps an ASCII capital to lower case.
    #[inline(always)]
    #[must_use]
    pub fn fold(self) -> Self {
        let folded;
        // SAFETY: the target has SSE2, and the instruction touches only these registers.
        unsafe {
            asm!(
                "por {}, {}",
                inout(xmm_reg) self.0 => folded,
                in(xmm_reg) SPLATS[0x20],
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        Self(folded)
    }
}

impl Lanes {
    #[inline(always)]
    pub(super) fn bits(self) -> u64 {
        self.0 as u64
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<usize> {
        match self.0 {
            0 => None,
            bits => Some(bits.trailing_zeros() as usize),
        }
    }
}

/// A count of lanes.
#[derive(Clone, Copy)]
pub(crate) struct Sums(u32);

impl Sums {
    #[inline(always)]
    pub(super) fn zeros() -> Self {
        Self(0)
    }

    #[inline(always)]
    pub(super) fn count(self, lanes: Lanes) -> Self {
        Self(self.0 + lanes.0.count_ones())
    }

    #[inline(always)]
    pub(super) fn total(self) -> usize {
        self.0 as usize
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
