//! A target without a byte shuffle. `Bitmaps` has no values here, so the batch kernel never runs.

use crate::batch::ByteClass;

#[derive(Clone, Copy)]
pub(crate) enum Bitmaps {}

/// If this had no values either, the compiler would warn that the kernel is unreachable.
#[derive(Clone, Copy)]
pub(crate) struct Vectors;

impl Bitmaps {
    #[inline]
    pub fn detect() -> Option<Self> {
        None
    }

    pub fn run<S: ?Sized, R>(self, _: &mut S, _: impl FnOnce(&mut S) -> R) -> R {
        match self {}
    }

    pub fn load(self, _: &[u8; 64]) -> Vectors {
        Vectors
    }

    pub fn test(self, _: Vectors, _: &ByteClass) -> u64 {
        match self {}
    }

    pub fn parity(self, _: u64) -> u64 {
        match self {}
    }

    pub(super) fn eight_offsets(self, _: &[u8; 8], _: [u16; 8], _: u16) -> [u16; 8] {
        match self {}
    }
}
