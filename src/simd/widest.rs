//! Choosing the widest vectors at run time. That pays only for a pass over many bytes.

use core::ops::{BitAnd, BitOr, Not};

use super::arch::{Block, Lanes, Sums};

/// The least [`Vectors::WIDTH`] that the target can run with.
pub(crate) const NARROWEST: usize = Block::WIDTH;

/// Eight kinds of pairs of bytes, with a bit each. A pair is of a kind if its bit is set for each of
/// three halves of bytes: the first byte's high and low half, and the second's high half.
pub(crate) type PairKinds = [[u8; 16]; 3];

/// An instruction set. A value of the type shows that the processor has it.
pub(crate) trait Vectors: Copy {
    /// The bytes that passed a test.
    type Lanes: Copy
        + BitOr<Output = Self::Lanes>
        + BitAnd<Output = Self::Lanes>
        + Not<Output = Self::Lanes>;

    /// A count for each lane, of 255 at most.
    type Sums: Copy;

    /// How many bytes are tested at once. It divides 64.
    const WIDTH: usize;

    /// Those of the first `WIDTH` bytes that pass [`Block::within`].
    fn within(self, bytes: &[u8], low: u8, high: u8) -> Self::Lanes;

    /// Those of them that are not ASCII. The result is not fit to [`count`](Self::count).
    #[inline(always)]
    fn high(self, bytes: &[u8]) -> Self::Lanes {
        self.within(bytes, 0x80, 0xFF)
    }

    /// The lanes whose byte and the next are a pair of any of the `kinds`. An `excepted` lane is set
    /// unless its pair is of the last kind and no other. `None` if the set cannot look bytes up.
    #[inline(always)]
    fn pairs(
        self,
        _bytes: &[u8],
        _kinds: &PairKinds,
        _excepted: Self::Lanes,
    ) -> Option<Self::Lanes> {
        None
    }

    /// No lane.
    #[inline(always)]
    fn none(self) -> Self::Lanes {
        self.within(&[0; 64], 1, 1)
    }

    /// A bit for each lane.
    fn bits(self, lanes: Self::Lanes) -> u64;

    /// Sums that have counted nothing.
    fn zeros(self) -> Self::Sums;

    /// Adds one to the sum of each of `lanes`.
    fn count(self, sums: Self::Sums, lanes: Self::Lanes) -> Self::Sums;

    /// The sum of all lanes.
    fn total(self, sums: Self::Sums) -> usize;
}

/// Work that any instruction set can do. All that it calls on vectors has to be inlined into `run`.
pub(crate) trait Pass {
    type Output;

    fn run<V: Vectors>(self, vectors: V) -> Self::Output;
}

/// A choice of instruction set.
pub(crate) trait Runner: Copy {
    fn run<P: Pass>(self, pass: P) -> P::Output;
}

/// The widest vectors that the processor has.
#[derive(Clone, Copy)]
pub(crate) struct Widest;

impl Runner for Widest {
    #[inline]
    fn run<P: Pass>(self, pass: P) -> P::Output {
        #[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "portable")))]
        if let Some(avx2) = super::avx2::Avx2::detect() {
            return avx2.run(pass);
        }
        Baseline.run(pass)
    }
}

/// What every processor of the target has.
#[derive(Clone, Copy)]
pub(crate) struct Baseline;

impl Runner for Baseline {
    #[inline]
    fn run<P: Pass>(self, pass: P) -> P::Output {
        pass.run(self)
    }
}

impl Vectors for Baseline {
    type Lanes = Lanes;
    type Sums = Sums;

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
