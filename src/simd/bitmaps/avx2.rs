//! Bitmaps with AVX2, if it is detected at run time.
//!
//! Only `detect` makes a `Bitmaps`, so a value proves that the processor can run these intrinsics.

use core::arch::x86_64::{
    __m128i, __m256i, _mm_add_epi16, _mm_clmulepi64_si128, _mm_cvtepu8_epi16, _mm_cvtsi64_si128,
    _mm_cvtsi128_si64, _mm_set1_epi8, _mm_set1_epi16, _mm256_and_si256, _mm256_cmpeq_epi8,
    _mm256_movemask_epi8, _mm256_set1_epi8, _mm256_shuffle_epi8, _mm256_srli_epi16,
};
use core::mem::transmute;
use std::is_x86_feature_detected;

use crate::batch::ByteClass;

#[derive(Clone, Copy)]
pub(crate) struct Bitmaps(());

#[derive(Clone, Copy)]
pub(crate) struct Vectors([__m256i; 2]);

impl Bitmaps {
    #[inline]
    pub fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt")
            && is_x86_feature_detected!("pclmulqdq");
        found.then_some(Self(()))
    }

    #[inline(always)]
    pub fn run<S: ?Sized, R>(self, state: &mut S, job: impl FnOnce(&mut S) -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
        #[inline(never)]
        fn compiled<S: ?Sized, R>(state: &mut S, job: impl FnOnce(&mut S) -> R) -> R {
            job(state)
        }
        // SAFETY: `detect` found all these features.
        unsafe { compiled(state, job) }
    }

    #[inline(always)]
    pub fn load(self, bytes: &[u8; 64]) -> Vectors {
        // SAFETY: both types are 64 bytes, and any bits are valid in each.
        Vectors(unsafe { transmute::<[u8; 64], [__m256i; 2]>(*bytes) })
    }

    #[inline(always)]
    pub fn test(self, Vectors([low, high]): Vectors, class: &ByteClass) -> u64 {
        let bits = match class {
            ByteClass::Empty => return 0,
            _ => u64::from(self.compare(low, class)) | u64::from(self.compare(high, class)) << 32,
        };
        match class {
            ByteClass::Bitmap(_) => !bits,
            _ => bits,
        }
    }

    /// The members of `class`, except that for a `Bitmap` it is the other bytes.
    #[inline(always)]
    fn compare(self, bytes: __m256i, class: &ByteClass) -> u32 {
        const ROWS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
        // SAFETY: the processor has AVX2.
        unsafe {
            _mm256_movemask_epi8(match class {
                ByteClass::Empty | ByteClass::NonAscii => bytes,
                ByteClass::Byte(byte) => _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(*byte as i8)),
                ByteClass::Distinct(table) => _mm256_cmpeq_epi8(bytes, self.shuffle(table, bytes)),
                ByteClass::Bitmap(table) | ByteClass::NotBitmap(table) => {
                    let high =
                        _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
                    let bit =
                        _mm256_and_si256(self.shuffle(table, bytes), self.shuffle(&ROWS, high));
                    _mm256_cmpeq_epi8(bit, _mm256_set1_epi8(0))
                }
            }) as u32
        }
    }

    /// The entry of `table` for the low nibble of each byte, or 0 for a non-ASCII byte.
    #[inline(always)]
    fn shuffle(self, table: &[u8; 16], bytes: __m256i) -> __m256i {
        // SAFETY: the processor has AVX2, and any 32 bytes are a valid vector.
        unsafe { _mm256_shuffle_epi8(transmute::<[[u8; 16]; 2], __m256i>([*table; 2]), bytes) }
    }

    /// A carry-less product with all ones is the running xor.
    #[inline(always)]
    pub fn parity(self, bits: u64) -> u64 {
        // SAFETY: the processor has PCLMULQDQ.
        unsafe {
            let product =
                _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(bits as i64), _mm_set1_epi8(-1));
            _mm_cvtsi128_si64(product) as u64
        }
    }

    #[inline(always)]
    pub(super) fn eight_offsets(self, row: &[u8; 8], base: [u16; 8], addend: u16) -> [u16; 8] {
        // SAFETY: the processor has AVX2, and any bits are valid in a vector and in eight `u16`.
        unsafe {
            let row = _mm_cvtepu8_epi16(_mm_cvtsi64_si128(i64::from_le_bytes(*row)));
            let base = transmute::<[u16; 8], __m128i>(base);
            let base = _mm_add_epi16(base, _mm_set1_epi16(addend as i16));
            transmute::<__m128i, [u16; 8]>(_mm_add_epi16(row, base))
        }
    }
}
