//! Choosing the instruction set at run time.
//!
//! A [`Kernel`] is a loop written once against the [`Simd`] trait. `Detected.run(kernel)` runs it
//! with AVX2 if the processor has that, and otherwise with the target's [`Baseline`]. The choice
//! costs a call that cannot be inlined, so it suits long inputs and not single tokens.

use core::ops::{BitAnd, BitOr, Not};

use super::arch::{Block, Lanes, Sums};

/// The smallest [`Simd::WIDTH`] of any instruction set that the target may choose.
pub(crate) const MIN_WIDTH: usize = Block::WIDTH;

/// Three look-up tables that sort pairs of bytes into eight classes, one bit each. They are indexed
/// by the first byte's high nibble, its low nibble, and the second byte's high nibble. A pair is in
/// a class if all three entries have that bit.
pub(crate) type PairTables = [[u8; 16]; 3];

/// An instruction set. A value of the type proves that the processor has it.
pub(crate) trait Simd: Copy {
    /// The bytes that passed a test.
    type Lanes: Copy
        + BitOr<Output = Self::Lanes>
        + BitAnd<Output = Self::Lanes>
        + Not<Output = Self::Lanes>;

    /// One eight-bit counter for each lane. The caller must not count past 255.
    type Sums: Copy;

    /// How many bytes are tested at once. It divides 64.
    const WIDTH: usize;

    /// The lanes of the first `WIDTH` bytes that lie in `low..=high`, as for [`Block::within`].
    fn within(self, bytes: &[u8], low: u8, high: u8) -> Self::Lanes;

    /// The lanes that are not ASCII. The result must not be passed to [`count`](Self::count).
    #[inline(always)]
    fn high(self, bytes: &[u8]) -> Self::Lanes {
        self.within(bytes, 0x80, 0xFF)
    }

    /// The lanes whose byte forms, with the next byte, a pair in any class of `tables`. In the
    /// `required` lanes the last class is expected instead: such a lane is set unless its pair is in
    /// that class alone. Returns `None` if the instruction set has no byte shuffle.
    #[inline(always)]
    fn pairs(
        self,
        _bytes: &[u8],
        _tables: &PairTables,
        _required: Self::Lanes,
    ) -> Option<Self::Lanes> {
        None
    }

    /// The empty set of lanes.
    #[inline(always)]
    fn none(self) -> Self::Lanes {
        self.within(&[0; 64], 1, 1)
    }

    /// A bit for each lane.
    fn bits(self, lanes: Self::Lanes) -> u64;

    /// Counters that are all zero.
    fn zeros(self) -> Self::Sums;

    /// Adds one to the counter of each of `lanes`.
    fn count(self, sums: Self::Sums, lanes: Self::Lanes) -> Self::Sums;

    /// The sum of all the counters.
    fn total(self, sums: Self::Sums) -> usize;
}

/// A loop that is generic over the instruction set. Every SIMD operation has to be inlined into
/// `run`, or it is compiled without the target feature.
pub(crate) trait Kernel {
    type Output;

    fn run<V: Simd>(self, simd: V) -> Self::Output;
}

/// A way to choose the instruction set for a kernel.
pub(crate) trait Dispatch: Copy {
    fn run<K: Kernel>(self, kernel: K) -> K::Output;
}

/// Chooses the widest instruction set that the processor has.
#[derive(Clone, Copy)]
pub(crate) struct Detected;

impl Dispatch for Detected {
    #[inline]
    fn run<K: Kernel>(self, kernel: K) -> K::Output {
        #[cfg(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            feature = "std",
            not(feature = "portable")
        ))]
        if let Some(avx2) = super::avx2::Avx2::detect() {
            return avx2.run(kernel);
        }
        Baseline.run(kernel)
    }
}

/// The instruction set that every processor of the target has.
#[derive(Clone, Copy)]
pub(crate) struct Baseline;

impl Dispatch for Baseline {
    #[inline]
    fn run<K: Kernel>(self, kernel: K) -> K::Output {
        kernel.run(self)
    }
}

impl Simd for Baseline {
    type Lanes = Lanes;
    type Sums = Sums;

    const WIDTH: usize = Block::WIDTH;

    #[inline(always)]
    fn within(self, bytes: &[u8], low: u8, high: u8) -> Lanes {
        let mut block = [0; 16];
        block[..Self::WIDTH].copy_from_slice(&bytes[..Self::WIDTH]);
        Block::new(&block).within(low, high)
    }

    #[inline(always)]
    fn bits(self, lanes: Lanes) -> u64 {
        lanes.bits()
    }

    #[inline(always)]
    fn zeros(self) -> Sums {
        Sums::zeros()
    }

    #[inline(always)]
    fn count(self, sums: Sums, lanes: Lanes) -> Sums {
        sums.count(lanes)
    }

    #[inline(always)]
    fn total(self, sums: Sums) -> usize {
        sums.total()
    }
}
