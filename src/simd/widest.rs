//! Choosing the widest vectors at run time. That pays only for a pass over many bytes.

use core::ops::{BitAnd, BitOr, Not};

use super::{Block, Lanes};

/// An instruction set. A value of the type shows that the processor has it.
pub(crate) trait Vectors: Copy {
    /// The bytes that passed a test.
    type Lanes: Copy
        + BitOr<Output = Self::Lanes>
        + BitAnd<Output = Self::Lanes>
        + Not<Output = Self::Lanes>;

    /// How many bytes are tested at once. It divides 64.
    const WIDTH: usize;

    /// Those of the first `WIDTH` bytes that pass [`Block::within`].
    fn within(self, bytes: &[u8], low: u8, high: u8) -> Self::Lanes;

    /// A bit for each lane.
    fn bits(self, lanes: Self::Lanes) -> u64;
}

/// Work that any instruction set can do. All that it calls on vectors has to be inlined into `run`.
pub(crate) trait Pass {
    type Output;

    fn run<V: Vectors>(self, vectors: V) -> Self::Output;
}

/// Runs `pass` with the widest vectors that the processor has.
#[inline]
pub(crate) fn widest<P: Pass>(pass: P) -> P::Output {
    #[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "portable")))]
    if let Some(avx2) = super::avx2::Avx2::detect() {
        return avx2.run(pass);
    }
    pass.run(Baseline)
}

/// What every processor of the target has.
#[derive(Clone, Copy)]
pub(crate) struct Baseline;

impl Vectors for Baseline {
    type Lanes = Lanes;

    const WIDTH: usize = Block::WIDTH;

    #[inline(always)]
    fn within(self, bytes: &[u8], low: u8, high: u8) -> Lanes {
        let mut block = [0; 16];
        block[..Self::WIDTH].copy_from_slice(&bytes[..Self::WIDTH]);
        Block::new(block).within(low, high)
    }

    #[inline(always)]
    fn bits(self, lanes: Lanes) -> u64 {
        lanes.bits()
    }
}
