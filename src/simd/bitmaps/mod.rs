//! The vector operations of the batch kernel: from 64 bytes to bitmaps, and from bitmaps to offsets.
//!
//! They need a byte shuffle, so only AVX2 and NEON provide them. For example, testing `ab c` for
//! letters gives the bitmap `0b1011`, whose offsets are 0, 1 and 3.

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    feature = "std",
    not(feature = "portable")
))]
#[path = "avx2.rs"]
mod arch;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "portable")
))]
#[path = "neon.rs"]
mod arch;
#[cfg(any(
    feature = "portable",
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2", feature = "std"),
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ),
    ))
))]
#[path = "absent.rs"]
mod arch;
#[cfg(test)]
mod tests;

/// The instruction set. `Bitmaps::detect` makes a value only if the processor has it, and each
/// implementation has these methods:
///
/// - `run(state, job)` calls `job(state)` in a function that is compiled for the instruction set. The closure,
///   and all that it calls on `Bitmaps`, has to be `#[inline(always)]`.
/// - `load(bytes)` gives the `Vectors` of 64 bytes.
/// - `test(vectors, class)` gives a bit for each byte that is in the class.
/// - `parity(bits)` sets each bit to the xor of the bits up to and including it.
/// - `eight_offsets(row, base, addend)` gives each byte of `row`, plus its lane of `base` and `addend`.
pub(crate) use arch::Bitmaps;

/// The positions of the set bits of each byte, in order.
static POSITIONS: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut bits, mut count) = (byte as u8, 0);
        while bits != 0 {
            table[byte][count] = bits.trailing_zeros() as u8;
            (bits, count) = (bits & (bits - 1), count + 1);
        }
        byte += 1;
    }
    table
};

impl Bitmaps {
    /// Writes the base plus the position of each set bit, in order and without a branch. `base` holds
    /// the base in every lane. The entries after those are overwritten with numbers that mean nothing.
    ///
    /// No store's address depends on a load. Where speculative store bypass is disabled, as it is on
    /// many virtual machines, each load would otherwise wait for the one before.
    #[inline(always)]
    pub fn offsets(self, bits: u64, base: [u16; 8], out: &mut [u16; 64]) {
        for (index, byte) in bits.to_le_bytes().into_iter().enumerate() {
            let eight = self.eight_offsets(&POSITIONS[usize::from(byte)], base, 8 * index as u16);
            let before = (bits & !(u64::MAX << (8 * index))).count_ones() as usize;
            // SAFETY: at most 56 bits come before this byte, so `before + 8 <= 64`.
            unsafe { out.as_mut_ptr().add(before).cast::<[u16; 8]>().write(eight) };
        }
    }
}
