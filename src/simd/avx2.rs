//! Blocks of thirty-two bytes, with AVX2 if it is detected at run time.
//!
//! Only `detect` makes an `Avx2`, and only an `Avx2` makes `Lanes`. A value of either type therefore
//! proves that the processor can run the intrinsics in this file.

use core::arch::x86_64::{
    __m256i, _mm256_add_epi8, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_cmpgt_epi8,
    _mm256_loadu_si256, _mm256_movemask_epi8, _mm256_or_si256, _mm256_sad_epu8, _mm256_set1_epi8,
    _mm256_shuffle_epi8, _mm256_srli_epi16, _mm256_sub_epi8, _mm256_xor_si256,
};
use core::ops::{BitAnd, BitOr, Not};
use std::is_x86_feature_detected;

use super::{Kernel, PairTables, Simd};

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

#[derive(Clone, Copy)]
pub(super) struct Lanes(__m256i);

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    #[inline]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx2")]
        fn compiled<K: Kernel>(avx2: Avx2, kernel: K) -> K::Output {
            kernel.run(avx2)
        }
        // SAFETY: `detect` found AVX2.
        unsafe { compiled(self, kernel) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        let bytes = &bytes[..Self::WIDTH];
        // SAFETY: the processor has AVX2, and the load reads just `bytes`, with no alignment.
        unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) }
    }

    /// The entry of `table` for the low nibble of each byte.
    #[inline(always)]
    fn look_up(self, table: [u8; 16], bytes: __m256i) -> __m256i {
        let (table, low_nibble) = (self.load([table; 2].as_flattened()), self.load(&[0xF; 32]));
        // SAFETY: the processor has AVX2.
        unsafe { _mm256_shuffle_epi8(table, _mm256_and_si256(bytes, low_nibble)) }
    }
}

impl Simd for Avx2 {
    type Lanes = Lanes;
    type Sums = __m256i;

    const WIDTH: usize = 32;

    #[inline(always)]
    fn within(self, bytes: &[u8], low: u8, high: u8) -> Lanes {
        // The comparison is of signed bytes, so the range is moved to start at -128.
        let shift = 0x80_u8.wrapping_sub(low) as i8;
        let past = high.wrapping_sub(low).wrapping_add(0x81) as i8;
        // SAFETY: the processor has AVX2.
        Lanes(unsafe {
            let moved = _mm256_add_epi8(self.load(bytes), _mm256_set1_epi8(shift));
            _mm256_cmpgt_epi8(_mm256_set1_epi8(past), moved)
        })
    }

    /// Only the high bit of each lane has a meaning, which is all that `bits` reads.
    #[inline(always)]
    fn high(self, bytes: &[u8]) -> Lanes {
        Lanes(self.load(bytes))
    }

    #[inline(always)]
    fn pairs(self, bytes: &[u8], tables: &PairTables, required: Lanes) -> Option<Lanes> {
        let (first, second) = (self.load(bytes), self.load(&bytes[1..]));
        let expected = required & Lanes(self.load(&[0x80; 32]));
        // SAFETY: the processor has AVX2.
        Some(!Lanes(unsafe {
            let found = Lanes(self.look_up(tables[0], _mm256_srli_epi16::<4>(first)))
                & Lanes(self.look_up(tables[1], first))
                & Lanes(self.look_up(tables[2], _mm256_srli_epi16::<4>(second)));
            _mm256_cmpeq_epi8(found.0, expected.0)
        }))
    }

    #[inline(always)]
    fn bits(self, lanes: Lanes) -> u64 {
        // SAFETY: the processor has AVX2.
        u64::from(unsafe { _mm256_movemask_epi8(lanes.0) } as u32)
    }

    #[inline(always)]
    fn zeros(self) -> __m256i {
        // SAFETY: the processor has AVX2.
        unsafe { _mm256_set1_epi8(0) }
    }

    #[inline(always)]
    fn count(self, sums: __m256i, lanes: Lanes) -> __m256i {
        // SAFETY: the processor has AVX2. A lane that passed is -1.
        unsafe { _mm256_sub_epi8(sums, lanes.0) }
    }

    #[inline(always)]
    fn total(self, sums: __m256i) -> usize {
        // SAFETY: the processor has AVX2, and any thirty-two bytes are four `u64`.
        let parts: [u64; 4] = unsafe { core::mem::transmute(_mm256_sad_epu8(sums, self.zeros())) };
        parts.iter().sum::<u64>() as usize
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
