//! Scanning many bytes a step.
//!
//! Each instruction set gives the same two types: a `Block` of bytes, and the `Lanes` of it that
//! pass a test. Generated code writes its tests with them, and the loops here are the same for all.
//!
//! Only input of under sixteen bytes makes a scan call anything. Where the optimiser knows that there
//! is none, the caller need save no registers.

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
#[cfg(not(feature = "portable"))]
#[path = "neon.rs"]
mod arch;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg(not(feature = "portable"))]
#[path = "sse2.rs"]
mod arch;
#[cfg(any(
    feature = "portable",
    not(any(
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ),
        all(target_arch = "x86_64", target_feature = "sse2"),
    ))
))]
#[path = "portable.rs"]
mod arch;
#[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "portable")))]
mod avx2;
#[cfg(test)]
mod tests;
mod widest;

pub use arch::{Block, Lanes};
#[cfg(test)]
pub(crate) use widest::Baseline;
pub(crate) use widest::{NARROWEST, PairKinds, Pass, Runner, Vectors, Widest};

use crate::seldom;

/// The sixteen bytes at `at`, if there are so many. It takes one comparison, where `get` takes two.
#[inline]
fn chunk(bytes: &[u8], at: usize) -> Option<[u8; 16]> {
    if at >= bytes.len().saturating_sub(15) {
        return None;
    }
    #[cfg(feature = "portable")]
    return bytes.get(at..)?.first_chunk().copied();
    #[cfg(not(feature = "portable"))]
    // SAFETY: `at + 16 <= bytes.len()` by the test above, and an array of bytes needs no alignment.
    Some(unsafe { bytes.as_ptr().add(at).cast::<[u8; 16]>().read() })
}

/// The sixteen bytes at `at`, with `pad` for those past the end.
#[inline(always)]
pub fn sixteen(bytes: &[u8], at: usize, pad: u8) -> [u8; 16] {
    if let Some(block) = chunk(bytes, at) {
        return block;
    }
    seldom();
    let padding = u128::from_le_bytes([pad; 16]);
    let rest = bytes.get(at..).unwrap_or_default();
    let all = match bytes.last_chunk() {
        _ if rest.is_empty() => padding,
        Some(&last) => {
            let bits = 8 * rest.len();
            u128::from_le_bytes(last) >> (128 - bits) | padding << bits
        }
        None => put_before(rest, padding),
    };
    all.to_le_bytes()
}

#[cold]
#[inline(never)]
fn put_before(bytes: &[u8], all: u128) -> u128 {
    bytes
        .iter()
        .rfold(all, |all, &byte| all << 8 | u128::from(byte))
}

/// The first offset from `at` whose byte `stops`, or the end. `pad` is any byte that stops.
#[inline(always)]
pub fn scan(bytes: &[u8], mut at: usize, pad: u8, stops: impl Fn(Block) -> Lanes) -> usize {
    while let Some(block) = chunk(bytes, at) {
        if let Some(lane) = stops(Block::new(block)).first() {
            return at + lane;
        }
        at += Block::WIDTH;
    }
    seldom();
    match bytes.last_chunk() {
        Some(&last) if Block::WIDTH == 16 => {
            let passed = (at + 16 - bytes.len()).min(16);
            let bits = (stops(Block::new(last)).bits() as u32 | 1 << 16) >> passed;
            at + bits.trailing_zeros() as usize
        }
        _ => scan_padded(bytes, at, pad, stops),
    }
}

#[cold]
#[inline(never)]
fn scan_padded(bytes: &[u8], mut at: usize, pad: u8, stops: impl Fn(Block) -> Lanes) -> usize {
    loop {
        if let Some(lane) = stops(Block::new(sixteen(bytes, at, pad))).first() {
            return at + lane;
        }
        at += Block::WIDTH;
    }
}

/// The first offset from `at` whose byte `stops`, or `end` if that comes first.
#[inline]
pub fn scan_to(bytes: &[u8], mut at: usize, end: usize, stops: impl Fn(Block) -> Lanes) -> usize {
    while at < end {
        if let Some(lane) = stops(Block::new(sixteen(bytes, at, 0))).first() {
            return end.min(at + lane);
        }
        at += Block::WIDTH;
    }
    end
}

/// Moves on from `at`, but not past an offset where the byte and the one after it `stop`. Near the
/// end it may give up sooner.
#[inline]
pub fn scan_pairs(bytes: &[u8], mut at: usize, stop: impl Fn(Block, Block) -> Lanes) -> usize {
    while let Some((these, next)) = chunk(bytes, at).zip(chunk(bytes, at.wrapping_add(1))) {
        if let Some(lane) = stop(Block::new(these), Block::new(next)).first() {
            return at + lane;
        }
        at += Block::WIDTH;
    }
    at
}

/// As [`word`], for up to eight bytes. A longer word gives 0.
#[inline]
pub fn short_word(text: [u8; 16], length: usize, set: u8) -> u64 {
    const KEEP: [u64; 64] = {
        let mut masks = [0; 64];
        let mut length = 1;
        while length <= 8 {
            masks[length] = u64::MAX >> (64 - 8 * length);
            length += 1;
        }
        masks
    };
    (u64::from_le_bytes(text.as_chunks().0[0]) | u64::from_le_bytes([set; 8]))
        & KEEP[length.min(63)]
}

/// The first `length` bytes of `text`, little-endian and filled up with zeros. The bits of `set`
/// are set in each of those bytes.
#[inline]
pub fn word(text: [u8; 16], length: usize, set: u8) -> u128 {
    const KEEP: [u128; 64] = {
        let mut masks = [u128::MAX; 64];
        let mut length = 0;
        while length < 16 {
            masks[length] = (1 << (8 * length)) - 1;
            length += 1;
        }
        masks
    };
    (u128::from_le_bytes(text) | u128::from_le_bytes([set; 16])) & KEEP[length.min(63)]
}
