//! SIMD scans: finding where a run of bytes ends, a block at a time.
//!
//! Each instruction set has one file, which defines the same two types: a `Block` of bytes, and the
//! `Lanes` of a block that pass a test. Generated code writes its byte tests with them, and the
//! loops in this file are shared by all instruction sets. For the body of a string, generated code calls
//!
//! ```text
//! scan(br#"one two" x"#, 0, b'"', |block| block.is(b'"') | block.is(b'\\'))
//! ```
//!
//! which tests sixteen bytes at once and returns 7, the offset of the quote.
//!
//! A scan calls an out-of-line function only if the whole input is shorter than sixteen bytes. Where
//! the optimiser can rule that out, the caller has no registers to save.
//!
//! A debug build inlines only what is marked `#[inline(always)]`. So the code that runs for every
//! token avoids `min`, `get`, `zip` and the like, each of which would be a call there.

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
#[cfg_attr(any(not(debug_assertions), test, miri), path = "sse2.rs")]
#[cfg_attr(all(debug_assertions, not(test), not(miri)), path = "sse2_debug.rs")]
mod arch;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[cfg(not(feature = "portable"))]
#[path = "simd128.rs"]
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
        all(target_arch = "wasm32", target_feature = "simd128"),
    ))
))]
#[path = "portable.rs"]
mod arch;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    feature = "std",
    not(feature = "portable")
))]
mod avx2;
#[cfg(feature = "alloc")]
pub(crate) mod bitmaps;
mod dispatch;
#[cfg(test)]
mod tests;

pub use arch::{Block, Lanes};
#[cfg(test)]
pub(crate) use dispatch::Baseline;
pub(crate) use dispatch::{Detected, Dispatch, Kernel, MIN_WIDTH, PairTables, Simd};

use crate::cold_path;

/// `a.min(b)`, which optimises better than a comparison, but is three calls in a debug build.
#[inline(always)]
fn lesser(a: usize, b: usize) -> usize {
    if cfg!(debug_assertions) {
        if a < b { a } else { b }
    } else {
        a.min(b)
    }
}

/// The sixteen bytes at `at`, if that many remain. In a loop this costs one comparison, where
/// [`window`](crate::lookup::window) costs two.
#[inline(always)]
fn load(bytes: &[u8], at: usize) -> Option<&[u8; 16]> {
    if at >= bytes.len().saturating_sub(15) {
        return None;
    }
    #[cfg(feature = "portable")]
    return crate::lookup::window(bytes, at);
    #[cfg(not(feature = "portable"))]
    // SAFETY: `at + 16 <= bytes.len()` by the test above, and an array of bytes needs no alignment.
    Some(unsafe { &*(bytes.as_ptr().wrapping_add(at) as *const [u8; 16]) })
}

/// The sixteen bytes at `at`, with `pad` for those past the end.
#[inline(always)]
pub fn sixteen(bytes: &[u8], at: usize, pad: u8) -> [u8; 16] {
    match load(bytes, at) {
        Some(block) => *block,
        None => padded(bytes, at, pad),
    }
}

/// [`sixteen`], where fewer bytes remain.
#[cfg_attr(not(debug_assertions), inline(always))]
fn padded(bytes: &[u8], at: usize, pad: u8) -> [u8; 16] {
    cold_path();
    let padding = u128::from_le_bytes([pad; 16]);
    let rest = bytes.get(at..).unwrap_or_default();
    let all = match bytes.last_chunk() {
        _ if rest.is_empty() => padding,
        Some(&last) => {
            let bits = 8 * rest.len();
            u128::from_le_bytes(last) >> (128 - bits) | padding << bits
        }
        None => prepend(rest, padding),
    };
    all.to_le_bytes()
}

/// Shifts `bytes` in at the low end of the little-endian value `all`.
#[cold]
#[inline(never)]
fn prepend(bytes: &[u8], all: u128) -> u128 {
    bytes
        .iter()
        .rfold(all, |all, &byte| all << 8 | u128::from(byte))
}

/// The offset of the first byte from `at` that passes the test `stops`, or the length of `bytes`.
/// `pad` must be a byte that passes the test: it fills the last block past the end of the input.
#[inline(always)]
pub fn scan(bytes: &[u8], mut at: usize, pad: u8, stops: impl Fn(Block) -> Lanes) -> usize {
    while let Some(block) = load(bytes, at) {
        if let Some(lane) = stops(Block::new(block)).first() {
            return at + lane;
        }
        at += Block::WIDTH;
    }
    scan_tail(bytes, at, pad, stops)
}

/// [`scan`], where fewer than sixteen bytes remain.
#[cfg_attr(not(debug_assertions), inline(always))]
fn scan_tail(bytes: &[u8], at: usize, pad: u8, stops: impl Fn(Block) -> Lanes) -> usize {
    cold_path();
    match bytes.last_chunk() {
        // Test the last sixteen bytes of the input, and shift out the lanes before `at`.
        Some(last) if Block::WIDTH == 16 => {
            let passed = (at + 16 - bytes.len()).min(16);
            let bits = (stops(Block::new(last)).bits() as u32 | 1 << 16) >> passed;
            at + bits.trailing_zeros() as usize
        }
        _ => scan_padded(bytes, at, pad, stops),
    }
}

/// The tail of [`scan`] where the input is shorter than a block, or a block is a machine word.
#[cold]
#[inline(never)]
fn scan_padded(bytes: &[u8], mut at: usize, pad: u8, stops: impl Fn(Block) -> Lanes) -> usize {
    loop {
        if let Some(lane) = stops(Block::new(&sixteen(bytes, at, pad))).first() {
            return at + lane;
        }
        at += Block::WIDTH;
    }
}

/// Like [`scan`], but returns `end` if no byte before `end` passes the test.
#[inline]
pub fn scan_to(bytes: &[u8], mut at: usize, end: usize, stops: impl Fn(Block) -> Lanes) -> usize {
    while at < end {
        let block = match load(bytes, at) {
            Some(block) => Block::new(block),
            None => Block::new(&padded(bytes, at, 0)),
        };
        if let Some(lane) = stops(block).first() {
            return lesser(end, at + lane);
        }
        at += Block::WIDTH;
    }
    end
}

/// Whether any of the first `length` bytes passes the test. The rest of `bytes` only lets whole blocks
/// be loaded. Up to 32 bytes take one branch, so the length of a short text need not be predicted.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn any_of_first(bytes: &[u8], length: usize, stops: impl Fn(Block) -> Lanes) -> bool {
    let mut at = 0;
    while Block::WIDTH == 16
        && let Some(second) = load(bytes, at + 16)
        && let Some(first) = load(bytes, at)
    {
        let (first, second) = (stops(Block::new(first)), stops(Block::new(second)));
        let bits = first.bits() | second.bits() << 16 | 1 << 32;
        let clear = bits.trailing_zeros() as usize;
        if at + clear >= length {
            return false;
        } else if clear < 32 {
            return true;
        }
        at += 32;
    }
    scan_to(bytes, at, length, stops) < length
}

/// The offset of the first byte of `window` that passes the test `stops`, or else its length.
#[inline(always)]
pub fn scan_window<const LENGTH: usize>(
    window: &[u8; LENGTH],
    stops: impl Fn(Block) -> Lanes,
) -> usize {
    let mut at = 0;
    // Most runs end in the first block, whose lane is then the result with nothing to add.
    if let Some(block) = crate::lookup::window(window, 0) {
        if let Some(lane) = stops(Block::new(block)).first() {
            return lane;
        }
        at = Block::WIDTH;
        if const { Block::WIDTH == 16 && !cfg!(debug_assertions) } {
            cold_path();
        }
    }
    scan_to(window, at, LENGTH, stops)
}

/// The offset of the first of sixteen bytes that passes the test `stops`, if any does.
#[inline(always)]
pub fn scan_sixteen(window: &[u8; 16], stops: impl Fn(Block) -> Lanes) -> Option<usize> {
    if const { Block::WIDTH == 16 } {
        return stops(Block::new(window)).first();
    }
    let offset = scan_window(window, stops);
    if offset < 16 { Some(offset) } else { None }
}

/// How many of the last bytes of `window` are equal to `byte`.
#[inline(always)]
pub(crate) fn trailing_run(window: &[u8; 32], byte: u8) -> u32 {
    let (mut at, mut bits) = (0, 0);
    while at < 32 {
        bits |= Block::new(&sixteen(window, at, 0)).is(byte).bits() << at;
        at += Block::WIDTH;
    }
    (bits as u32).leading_ones()
}

/// Searches from `at` for two adjacent bytes that pass the test `stop`, such as `*/`, and returns
/// the offset of the first. In the last block of the input it may return an earlier offset, from
/// which the caller continues byte by byte.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_pairs(bytes: &[u8], mut at: usize, stop: impl Fn(Block, Block) -> Lanes) -> usize {
    let end = bytes.len().saturating_sub(16);
    while at < end {
        #[cfg(feature = "portable")]
        let Some(both) = crate::lookup::window::<17>(bytes, at) else {
            break;
        };
        #[cfg(not(feature = "portable"))]
        // SAFETY: `at + 17 <= bytes.len()` by the loop's test, and an array of bytes needs no alignment.
        let both = unsafe { &*(bytes.as_ptr().wrapping_add(at) as *const [u8; 17]) };
        let ([these @ .., _], [_, next @ ..]) = (both, both);
        if let Some(lane) = stop(Block::new(these), Block::new(next)).first() {
            return at + lane;
        }
        at += Block::WIDTH;
    }
    at
}

/// Like [`word`], for keywords of up to eight bytes. A longer word gives 0, which equals no key.
#[inline(always)]
pub fn short_word(text: [u8; 16], length: usize, set: u8) -> u64 {
    const KEEP: &[u64; 64] = &{
        let mut masks = [0; 64];
        let mut length = 1;
        while length <= 8 {
            masks[length] = u64::MAX >> (64 - 8 * length);
            length += 1;
        }
        masks
    };
    let set = set as u64 * 0x0101_0101_0101_0101;
    (u128::from_le_bytes(text) as u64 | set) & KEEP[lesser(length, 63)]
}

/// The key of a word in a keyword table: the first `length` bytes of `text`, little-endian and
/// padded with zeros. `set` is ORed into each of those bytes, so `0x20` folds ASCII case.
#[inline(always)]
pub fn word(text: [u8; 16], length: usize, set: u8) -> u128 {
    const KEEP: &[u128; 64] = &{
        let mut masks = [u128::MAX; 64];
        let mut length = 0;
        while length < 16 {
            masks[length] = (1 << (8 * length)) - 1;
            length += 1;
        }
        masks
    };
    let set = (set as u128).wrapping_mul(const { u128::MAX / 0xFF });
    (u128::from_le_bytes(text) | set) & KEEP[lesser(length, 63)]
}
