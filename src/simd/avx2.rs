//! Thirty-two bytes a step with AVX2, where the processor turns out to have it.
//!
//! Only `detect` makes an `Avx2`, and only an `Avx2` makes `Lanes`. So a value of either type shows
//! that the intrinsics here can run.

use core::arch::x86_64::{
    __m256i, _mm256_add_epi8, _mm256_and_si256, _mm256_cmpgt_epi8, _mm256_loadu_si256,
    _mm256_movemask_epi8, _mm256_or_si256, _mm256_set1_epi8, _mm256_xor_si256,
};
use core::ops::{BitAnd, BitOr, Not};
use std::is_x86_feature_detected;

use super::{Pass, Vectors};

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

#[derive(Clone, Copy)]
pub(super) struct Lanes(__m256i);

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")).then_some(Self(()))
    }

    #[inline]
    pub fn run<P: Pass>(self, pass: P) -> P::Output {
        #[target_feature(enable = "avx2,popcnt")]
        fn compiled<P: Pass>(avx2: Avx2, pass: P) -> P::Output {
            pass.run(avx2)
        }
        // SAFETY: `detect` found both features.
        unsafe { compiled(self, pass) }
    }
}

impl Vectors for Avx2 {
    type Lanes = Lanes;

    const WIDTH: usize = 32;

    #[inline(always)]
    fn within(self, bytes: &[u8], low: u8, high: u8) -> Lanes {
        let bytes = &bytes[..Self::WIDTH];
        // The comparison is of signed bytes, so the range is moved to start at -128.
        let shift = 0x80_u8.wrapping_sub(low) as i8;
        let past = high.wrapping_sub(low).wrapping_add(0x81) as i8;
        // SAFETY: the processor has AVX2, and the load reads just `bytes`, with no alignment.
        Lanes(unsafe {
            let block = _mm256_loadu_si256(bytes.as_ptr().cast());
            let moved = _mm256_add_epi8(block, _mm256_set1_epi8(shift));
            _mm256_cmpgt_epi8(_mm256_set1_epi8(past), moved)
        })
    }

    #[inline(always)]
    fn bits(self, lanes: Lanes) -> u64 {
        // SAFETY: the processor has AVX2.
        u64::from(unsafe { _mm256_movemask_epi8(lanes.0) } as u32)
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        // SAFETY: the processor has AVX2.
        Self(unsafe { _mm256_or_si256(self.0, other.0) })
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        // SAFETY: the processor has AVX2.
        Self(unsafe { _mm256_and_si256(self.0, other.0) })
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: the processor has AVX2.
        Self(unsafe { _mm256_xor_si256(self.0, _mm256_set1_epi8(-1)) })
    }
}
