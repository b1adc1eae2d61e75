//! Measures time and memory, and checks that the competitors agree.

use std::fmt::Debug;
use std::hint::black_box;

use anyhow::{Result, bail};
pub use bench_common::race::{race, timed};
use peak_alloc::PeakAlloc;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// A job's result, and the most bytes of heap it held at once.
pub fn peak_heap<T>(job: impl FnOnce() -> T) -> (T, usize) {
    let before = ALLOCATOR.current_usage();
    ALLOCATOR.reset_peak_usage();
    let result = black_box(job());
    (result, ALLOCATOR.peak_usage().saturating_sub(before))
}

/// A job's result, and the bytes of heap that it holds.
pub fn retained_heap<T>(job: impl FnOnce() -> T) -> (T, usize) {
    let before = ALLOCATOR.current_usage();
    let result = black_box(job());
    (result, ALLOCATOR.current_usage().saturating_sub(before))
}

/// Fails, showing the first difference, unless a competitor's items are those of logos.
pub fn agree<T: Debug + PartialEq>(name: &str, items: &[T], logos: &[T]) -> Result<()> {
    match (0..items.len().max(logos.len())).find(|&at| items.get(at) != logos.get(at)) {
        Some(at) => bail!(
            "item {at} differs: {name} gives {:?}, logos gives {:?}",
            items.get(at),
            logos.get(at)
        ),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_changed_missing_or_extra_item_is_a_disagreement() {
        assert!(super::agree("lexgen", &[1, 2], &[1, 2]).is_ok());
        for (items, place) in [
            (&[1, 3][..], "item 1"),
            (&[1], "item 1"),
            (&[1, 2, 3], "item 2"),
        ] {
            let error = super::agree("lexgen", items, &[1, 2]).unwrap_err();
            assert!(error.to_string().starts_with(place), "{error}");
        }
    }
}
