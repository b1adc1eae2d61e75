//! Bitmaps with NEON.
//!
//! This file is compiled only where the target has NEON, which is all that its intrinsics need.

use core::arch::aarch64::{
    uint8x8_t, uint8x16_t, uint8x16x4_t, uint16x8_t, vaddq_u16, vaddw_u8, vandq_u8, vceqq_u8,
    vcgeq_u8, vdupq_n_u8, vdupq_n_u16, vget_lane_u64, vld4q_u8, vqtbl1q_u8, vreinterpret_u64_u8,
    vreinterpretq_u16_u8, vshrn_n_u16, vshrq_n_u8, vsriq_n_u8, vtstq_u8,
};
use core::mem::transmute;

use crate::batch::ByteClass;

#[derive(Clone, Copy)]
pub(crate) struct Bitmaps(());

/// Vector `n` holds the bytes whose offset is `n` modulo 4, which makes a bitmap cheap to gather.
#[derive(Clone, Copy)]
pub(crate) struct Vectors(uint8x16x4_t);

impl Bitmaps {
    #[inline]
    pub fn detect() -> Option<Self> {
        Some(Self(()))
    }

    #[inline(never)]
    pub fn run<S: ?Sized, R>(self, state: &mut S, job: impl FnOnce(&mut S) -> R) -> R {
        job(state)
    }

    #[inline(always)]
    pub fn load(self, bytes: &[u8; 64]) -> Vectors {
        // SAFETY: the target has NEON, and the load reads just `bytes`, with no alignment.
        Vectors(unsafe { vld4q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    pub fn test(self, Vectors(bytes): Vectors, class: &ByteClass) -> u64 {
        if let ByteClass::Empty = class {
            return 0;
        }
        // Shifts with insertion put the results of four neighbouring bytes into both nibbles of a
        // lane. Narrowing each pair of lanes then keeps one nibble of each.
        // SAFETY: the target has NEON.
        let bits = unsafe {
            let low = vsriq_n_u8::<1>(self.compare(bytes.1, class), self.compare(bytes.0, class));
            let high = vsriq_n_u8::<1>(self.compare(bytes.3, class), self.compare(bytes.2, class));
            let nibbles = vsriq_n_u8::<2>(high, low);
            let doubled = vreinterpretq_u16_u8(vsriq_n_u8::<4>(nibbles, nibbles));
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(doubled)))
        };
        match class {
            ByteClass::NotBitmap(_) => !bits,
            _ => bits,
        }
    }

    /// The members of `class`, except that for a `NotBitmap` it is the other bytes.
    #[inline(always)]
    fn compare(self, bytes: uint8x16_t, class: &ByteClass) -> uint8x16_t {
        const ROWS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
        // SAFETY: the target has NEON.
        unsafe {
            let low = vandq_u8(bytes, vdupq_n_u8(15));
            match class {
                ByteClass::Empty | ByteClass::NonAscii => vcgeq_u8(bytes, vdupq_n_u8(0x80)),
                ByteClass::Byte(byte) => vceqq_u8(bytes, vdupq_n_u8(*byte)),
                ByteClass::Distinct(table) => vceqq_u8(bytes, self.shuffle(table, low)),
                ByteClass::Bitmap(table) | ByteClass::NotBitmap(table) => {
                    let row = self.shuffle(&ROWS, vshrq_n_u8::<4>(bytes));
                    vtstq_u8(self.shuffle(table, low), row)
                }
            }
        }
    }

    #[inline(always)]
    fn shuffle(self, table: &[u8; 16], nibbles: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON, and any sixteen bytes are a valid vector.
        unsafe { vqtbl1q_u8(transmute::<[u8; 16], uint8x16_t>(*table), nibbles) }
    }

    #[inline(always)]
    pub fn parity(self, bits: u64) -> u64 {
        ([1, 2, 4, 8, 16, 32].iter()).fold(bits, |bits, shift| bits ^ bits << shift)
    }

    #[inline(always)]
    pub(super) fn eight_offsets(self, row: &[u8; 8], base: [u16; 8], addend: u16) -> [u16; 8] {
        // SAFETY: the target has NEON, and any bits are valid in these vectors and arrays.
        unsafe {
            let base = vaddq_u16(transmute::<[u16; 8], uint16x8_t>(base), vdupq_n_u16(addend));
            let row = transmute::<[u8; 8], uint8x8_t>(*row);
            transmute::<uint16x8_t, [u16; 8]>(vaddw_u8(base, row))
        }
    }
}
